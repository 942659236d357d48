"""Gaps in the plant's papers and tests."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.audit.review.files import Files, Gap, absent, breach
from apps.conformity.lapses.kinds import FAILURES, Kind
from apps.core.display import show
from apps.designs.approvals import validity_warning
from apps.designs.models import Approval, Family
from apps.engineering.calculator import Verdict
from apps.lab.cube_periods import CubePeriods, SiteCubePeriods
from apps.lab.models import ConsistencyTest
from apps.lab.periods.days import Days
from apps.plant.mix_rules import breaches_of
from apps.plant.models import Equipment
from apps.plant.standing import Duty

# What a contractor copies from an outside plant. Of anything else, silence proves nothing.
_COPIED = {Duty.INITIAL_TEST, Duty.CONFIRMATION, Duty.CERTIFICATE}


def lapses(*kinds: Kind, files: Files) -> Iterator[Gap]:
    for answered in files.lapses_of(kinds):
        lapse = answered.lapse
        text = f"{lapse.kind.label}: {lapse.subject}, {show(lapse.day)}. {lapse.text}"
        records = (*lapse.records, *filter(None, [answered.finding]))
        yield Gap(Verdict.FAIL if lapse.kind in FAILURES else Verdict.OPEN, text, records)


def papers(*duties: Duty, files: Files) -> Iterator[Gap]:
    for delivery in files.deliveries:
        for lack in files.papers[delivery.lineage].lacks:
            if lack.duty in duties:
                yield (breach if lack.failed else absent)(lack.text, *lack.records, delivery)
        if delivery.plant.outside and not _COPIED.issuperset(duties):
            yield absent(_("Check at the outside plant: its papers are not kept here."), delivery)


def mixes(files: Files) -> Iterator[Gap]:
    return (breach(text, mix) for mix in files.mixes for text in breaches_of(mix))


def dosing(files: Files) -> Iterator[Gap]:
    yield from lapses(Kind.FAILED_DOSING, files=files)
    yield from papers(Duty.BATCH_WEIGHTS, Duty.DOSING, files=files)


def calibrations(files: Files) -> Iterator[Gap]:
    yield from lapses(Kind.EXPIRED_CALIBRATION, files=files)
    told = {key for one in files.lapses_of([Kind.EXPIRED_CALIBRATION]) for key in one.lapse.deliveries}
    yield from (gap for gap in papers(Duty.CALIBRATION, files=files) if gap.records[-1].lineage not in told)
    listed = set(Equipment.unscoped.current().filter(plant__in=files.tickets.values("plant")).values_list("plant"))
    for delivery in files.deliveries:
        if (delivery.plant_id,) not in listed and not delivery.plant.outside:
            yield absent(_("The plant's register holds no equipment."), delivery.plant)


def mark(files: Files) -> Iterator[Gap]:
    for delivery in files.fibre_deliveries:
        if files.papers[delivery.lineage].against_the_mark and not delivery.plant.outside:
            yield absent(_("These tickets must not bear the Ü mark."), delivery)


def approval(files: Files) -> Iterator[Gap]:
    """Extensions are on file with the contractors."""
    approvals = list(Approval.unscoped.current().filter(organisation__in=files.tickets.values("project__organisation")))
    for delivery in files.fibre_deliveries:
        own = [one for one in approvals if one.organisation_id == delivery.project.organisation_id]
        if validity_warning(Family.FIBRE_WALLS, delivery.day, own):
            yield absent(_("The approval had expired, and no extension on record covers these deliveries."), delivery)


def consistency(files: Files) -> Iterator[Gap]:
    yield from lapses(Kind.FAILED_CONSISTENCY, files=files)
    tests = files.by_delivery(ConsistencyTest)
    for delivery in files.fibre_deliveries:
        if not tests[delivery.lineage]:
            yield absent(_("No consistency test of the batch is on record."), delivery)


def washouts(files: Files) -> Iterator[Gap]:
    return _tests(files, "washouts", Kind.FAILED_WASHOUT, Kind.MISSING_WASHOUT)


def series(files: Files) -> Iterator[Gap]:
    return _tests(files, "series", Kind.FAILED_SERIES, Kind.MISSING_SERIES)


def _tests(files: Files, name: str, *kinds: Kind) -> Iterator[Gap]:
    """The lapses, and then whatever else keeps a delivery from passing, such as a test that is still to come."""
    yield from lapses(*kinds, files=files)
    told = {key for one in files.lapses_of(kinds) for key in one.lapse.deliveries}
    for delivery, standing in files.tests.items():
        for line in getattr(standing, name):
            if line.verdict in (Verdict.FAIL, Verdict.OPEN) and delivery.lineage not in told:
                yield Gap(line.verdict, line.text, (*line.records, delivery))


def cubes(files: Files) -> Iterator[Gap]:
    kinds = (Kind.FAILED_CUBES, Kind.MISSING_CUBES)
    yield from lapses(*kinds, files=files)
    told = {key for one in files.lapses_of(kinds) for key in one.lapse.deliveries}
    days = Days.of_deliveries(files.fibre_deliveries)
    periods = CubePeriods(days) if files.is_plant else SiteCubePeriods([files.workplace.pk])
    for delivery in files.fibre_deliveries:
        period = periods.of_delivery(delivery.lineage)
        verdict = period.result.verdict if period and period.result else Verdict.OPEN
        if verdict != Verdict.PASS and delivery.lineage not in told:
            yield Gap(verdict, _("No cubes prove the strength of these deliveries."), (delivery,))


def measures(files: Files) -> Iterator[Gap]:
    for answered in files.lapses_of(FAILURES):
        lapse, finding = answered.lapse, answered.finding
        about = f"{lapse.kind.label}: {lapse.subject}."
        if lapse.of_supplier:
            yield absent(f"{about} " + _("Check the measures at the plant."), *lapse.records)
        elif finding is None:
            yield absent(f"{about} " + _("No measure is on record."), *lapse.records)
        elif not getattr(finding, "is_closed", False):
            yield absent(f"{about} " + _("The finding is not closed yet."), finding)
