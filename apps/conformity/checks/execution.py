"""The duties around a pour: its release, cold weather, and curing. What is absent warns; what fails, fails."""

from collections.abc import Iterator

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.conformity.checks import design
from apps.conformity.checks.lines import Line, line
from apps.conformity.evidence import WallEvidence, evidence_of
from apps.core.display import local, show
from apps.designs.models import System
from apps.engineering.calculator import Verdict
from apps.engineering.hardening.fresh_temperature import LEAST_C, LEAST_IN_COLD_C, check_fresh_temperature
from apps.plant.duties import standing_of_mix
from apps.pours.models import Pour
from apps.pours.releases import planned_mix


def execution(evidence: WallEvidence) -> Iterator[Line]:
    if evidence.log and (evidence.log.readings or evidence.log.loads):
        yield from (*_release(evidence), *_cold_weather(evidence), *_curing(evidence))


def _release(evidence: WallEvidence) -> Iterator[Line]:
    standing, log = evidence.release, evidence.log
    if not (standing and standing.began_at and log):
        return
    if standing.release is None:
        yield line(None, _("It was poured without a release."), log.pour, about=log.pour)
        return
    for reason in standing.outdated:
        text = _("Its release is no longer valid.")
        yield line(None, f"{text} {reason}", standing.release, about=log.pour)
    if standing.entered_late:
        yield line(None, _("Its release was entered only after the pour had begun."), standing.release, about=log.pour)


def _cold_weather(evidence: WallEvidence) -> Iterator[Line]:
    """Concrete outside 5 to 30 °C already fails with its delivery."""
    for load in (tested.load for tested in evidence.loads):
        air, concrete = evidence.hardening.air_c(load) if evidence.hardening else None, load.receipt.temperature_c
        if air is None or air >= LEAST_C:
            continue
        if concrete is None or LEAST_C <= concrete < LEAST_IN_COLD_C:
            check = check_fresh_temperature(concrete_c=concrete, air_c=air)
            text = _("The air had %(air)s.") % {"air": show(air, "°C")}
            verdict = Verdict.FAIL if check.verdict == Verdict.FAIL else None
            yield line(verdict, f"{text} {local(check.reason)}", load.receipt, load.receipt.pour, about=load.delivery)


def _curing(evidence: WallEvidence) -> Iterator[Line]:
    hardening = evidence.hardening
    if evidence.wall.system == System.ICF or not (hardening and evidence.log and evidence.log.is_complete):
        return
    pour = hardening.log.pour
    if not (hardening.curing and hardening.curing_result):
        yield line(None, _("Its curing is not on record."), pour, about=pour)
        return
    check = hardening.curing_result.check("curing")
    verdict = None if check.verdict == Verdict.OPEN else check.verdict
    yield line(verdict, local(check.reason), hardening.curing, about=pour)


def release_objections(pour: Pour) -> Iterator[str]:
    """A pour is released only where calculation and mix would pass the checks that its walls get afterwards."""
    mix = planned_mix(pour)
    if mix:
        day = timezone.localdate(max(pour.planned_at, timezone.now()), mix.plant.zone)
        yield from (f"{mix}: {lack.text}" for lack in standing_of_mix(mix, day).lacks if lack.failed)
    for evidence in evidence_of(list(pour.walls.select_related("project"))):
        unmet = [one.text for one in design.calculation(evidence) if one.verdict in (Verdict.FAIL, Verdict.OPEN)]
        if mix:
            unmet += design.mix_shortfalls(mix, evidence)
            needed, declared = evidence.requirement and evidence.requirement.f_eq_ctk_2_mpa, mix.f_eq_ctk_2_mpa
            if needed and declared is not None and declared < needed:
                text = _("The mix declares f_eq,ctk,II = %(declared)s; required is %(needed)s.")
                unmet.append(text % {"declared": show(declared, "N/mm²"), "needed": show(needed, "N/mm²")})
        yield from (f"{evidence.wall}: {text}" for text in unmet)
