"""The plant's tests: a wash-out for each delivery, and a beam series for each period."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from apps.conformity.checks.lines import Line, line, no_concrete, reasons_of
from apps.conformity.evidence import WallEvidence
from apps.core.display import local, show
from apps.engineering.calculator import Verdict
from apps.lab.coverage import Cover
from apps.lab.judging import cautions_of, judge_consistency, judge_series, judge_washout
from apps.lab.models import BeamSeries, SeriesCheck, Washout
from apps.plant.models import Delivery, Mix


def washouts(evidence: WallEvidence) -> Iterator[Line]:
    if not evidence.loads:
        yield no_concrete()
    required = evidence.requirement and evidence.requirement.fibre_content_kg_per_m3
    for tested in evidence.loads:
        yield from washout_lines(tested.load.delivery, tested.load.mix, tested.washouts, required)


def washout_lines(delivery: Delivery, mix: Mix, tests: Sequence[Washout], required: Any = None) -> Iterator[Line]:
    """A passing repeat does not undo a failed test."""
    counted = [test for test in tests if not test.withdrawn and mix.has_fibres]
    if not counted:
        yield line(Verdict.OPEN, _("It has no signed wash-out."), delivery, about=delivery)
    for test in counted:
        result = judge_washout(test.samples, mix, required_kg_per_m3=required)
        content = _("%(found)s were found, for a target of %(target)s.") % {
            "found": show(result.values["content_kg_per_m3"], "kg/m³", 1),
            "target": show(mix.fibre_content_kg_per_m3, "kg/m³"),
        }
        yield line(result.verdict, f"{content} {reasons_of(result, if_passed=())}".strip(), test, about=delivery)
    for test in tests:
        if test.withdrawn:
            judged = judge_washout(test.samples, mix, required_kg_per_m3=required) if mix.has_fibres else test.report
            text = _("A wash-out was withdrawn. Its verdict was: %(verdict)s.") % {"verdict": show(judged.verdict)}
            yield line(None, text, test, about=delivery)


def beam_series(evidence: WallEvidence) -> Iterator[Line]:
    if not evidence.loads:
        yield no_concrete()
    required = evidence.requirement and evidence.requirement.f_eq_ctk_2_mpa
    if evidence.loads and required is None:
        yield line(Verdict.OPEN, _("No signed calculation states the f_eq,ctk,II that this wall needs."))
    periods = {tested.cover or tested.load.delivery: tested for tested in evidence.loads}
    for tested in periods.values():
        yield from series_lines(tested.load.delivery, tested.load.mix, tested.cover, required)
    yield from misfiled_lines(evidence, evidence.tests.misfiled_series)


def misfiled_lines(evidence: WallEvidence, misfiled: Mapping[UUID, Sequence[Any]]) -> Iterator[Line]:
    """A test stays under its mix when its ticket is corrected to another, but it is still of this wall's concrete."""
    for delivery in (tested.load.delivery for tested in evidence.loads):
        for test in misfiled[delivery.lineage]:
            if not test.withdrawn and test.delivery and test.delivery.lineage == delivery.lineage:
                text = _("A test of this truck stands under another mix. Withdraw it, and enter it under this one.")
                yield line(Verdict.OPEN, text, test, about=delivery)
            else:
                text = _("A test of this truck stood under another mix. It was corrected or withdrawn.")
                yield line(None, text, test, about=delivery)


def series_lines(delivery: Delivery, mix: Mix, cover: Cover | None, required: Any = None) -> Iterator[Line]:
    """Every series of the period must hold: a later, stronger one does not undo a weak one."""
    if cover is None or not cover.series:
        closed = cover and cover.is_closed
        text = (
            _("Its testing period is over, and has no signed series.")
            if closed
            else _("No signed series covers it yet.")
        )
        yield line(Verdict.OPEN, text, delivery, about=delivery)
    for series in cover.series if cover else []:
        result = judge_series(series, mix, required_mpa=required)
        yield line(
            result.verdict, reasons_of(result, if_passed=("minimum_mean", "required_strength")), series, about=series
        )
        for warning in cautions_of(series, mix):
            yield line(None, local(warning), series, about=series)
        if cover and not series.stated_days and series.cast_on not in cover.period.days:
            yield line(None, _("It was cast on a day with no delivery of this mix."), series, about=series)
        if cover and series in cover.overstretched:
            text = _("The days that it states hold more than 6 production days or 500 m³.")
            yield line(Verdict.OPEN, text, series, about=series)
        if cover:
            yield from _second_checks(series, cover.checks.get(series.lineage, []))
        if cover and not series.stated_days and series.delivery and series.delivery.lineage not in cover.deliveries:
            yield _ticket_gone(series)
    if cover:
        yield from _uncounted(delivery, mix, cover, required)


def _ticket_gone(series: BeamSeries) -> Line:
    text = _("The ticket that it was sampled from is withdrawn, or now names another mix. Correct the series.")
    return line(Verdict.OPEN, text, series, about=series)


def _second_checks(series: BeamSeries, checks: Sequence[SeriesCheck]) -> Iterator[Line]:
    """An objection outlasts a correction, until the corrected series is checked."""
    for check in checks:
        if check.revision > 1:
            yield line(None, _("A second check of it was corrected or withdrawn."), check, about=series)
    standing = [check for check in checks if not check.withdrawn]
    last_checked = max((check.series.revision for check in standing), default=0)
    for check in standing:
        if check.outcome == check.Outcome.OBJECTED and check.series.revision == last_checked:
            yield line(Verdict.OPEN, _("A second person objects to it."), check, about=series)
        elif check.series_id == series.pk:
            yield line(Verdict.PASS, _("A second person has checked it."), check, about=series)


def _uncounted(delivery: Delivery, mix: Mix, cover: Cover, required: Any) -> Iterator[Line]:
    """Series that do not count. They are judged as if they did, since a signed verdict knows no wall."""

    def verdict(series: BeamSeries) -> Verdict:
        return judge_series(series, mix, required_mpa=required).verdict

    for series in cover.former:
        text = _("It was withdrawn, or moved to another period. Its verdict was: %(verdict)s.")
        yield line(None, text % {"verdict": show(verdict(series))}, series, about=series)
    stated = {series.supersedes_id for series in cover.former if series.withdrawn}
    for series in cover.superseded:
        if series.pk not in stated and verdict(series) == Verdict.FAIL:
            yield _failed_before(series)
    for series in cover.nearby:
        if verdict(series) == Verdict.FAIL:
            text = _("A series of this mix, cast on %(day)s, is too weak. It counts as outside this testing period.")
            yield line(None, text % {"day": show(series.cast_on)}, delivery, about=delivery)


def _failed_before(series: BeamSeries) -> Line:
    text = _("Before it was corrected, revision %(revision)d failed.") % {"revision": series.revision}
    return line(None, text, series, about=series)


def performance_class(evidence: WallEvidence) -> Iterator[Line]:
    """Only a series by the guideline's own method proves a DAfStb class, and every one of the past year must."""
    asked = evidence.requirement
    if not (asked and (asked.dafstb_l1 or asked.dafstb_l2)):
        return
    if not evidence.loads:
        yield no_concrete()
    judged: dict[BeamSeries, Mix] = {}
    corrected: dict[BeamSeries, Mix] = {}
    for load in (tested.load for tested in evidence.loads):
        covering = evidence.tests.dafstb_series(load.delivery)
        judged |= dict.fromkeys(covering, load.mix)
        corrected |= dict.fromkeys(evidence.tests.corrected_dafstb_series(load.delivery), load.mix)
        if all(series.withdrawn for series in covering):
            text = _("No series by the DAfStb guideline was cast in the year before it.")
            yield line(Verdict.OPEN, text, load.delivery, about=load.delivery)
    for series, mix in judged.items():
        result = judge_series(series, mix, classes=(asked.dafstb_l1, asked.dafstb_l2))
        if series.withdrawn:
            text = _("It was withdrawn. Its verdict was: %(verdict)s.") % {"verdict": show(result.verdict)}
            yield line(None, text, series, about=series)
            continue
        yield line(result.verdict, reasons_of(result, if_passed=("required_l1", "required_l2")), series, about=series)
        yield from (line(None, local(warning), series, about=series) for warning in cautions_of(series, mix))
        yield from _second_checks(series, evidence.tests.second_checks[series.lineage])
        if series in evidence.tests.dafstb_ticket_gone:
            yield _ticket_gone(series)
    for series, mix in corrected.items():
        if judge_series(series, mix, classes=(asked.dafstb_l1, asked.dafstb_l2)).verdict == Verdict.FAIL:
            yield _failed_before(series)
    yield from misfiled_lines(evidence, evidence.tests.misfiled_dafstb)


def consistency(evidence: WallEvidence) -> Iterator[Line]:
    for load in (tested.load for tested in evidence.loads):
        for test in evidence.tests.consistency[load.delivery.lineage]:
            result = judge_consistency(test, load.mix)
            if not test.withdrawn:
                yield line(result.verdict, reasons_of(result, if_passed=("look", "flow")), test, about=load.delivery)
            elif result.verdict == Verdict.FAIL:
                yield line(None, _("A failed consistency test was withdrawn."), test, about=load.delivery)
