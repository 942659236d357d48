"""Beam series: the plant's for each testing period, those for a DAfStb class, and the surveillance body's own."""

from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta

from apps.cases.case import Case
from apps.cases.kinds.tests import AuditSeries, BeamSeries, SeriesCheck
from apps.cases.record import Id
from apps.engineering.beam_methods import DEFAULT_METHOD
from apps.engineering.calculator import Clause, Evidence, Result, Verdict
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import modelled, stated
from apps.engineering.z_71_2_34.periods import BEAMS
from apps.rulebooks.element import Element, Load
from apps.rulebooks.lines import (
    Line,
    Outcome,
    Party,
    Status,
    as_calculated,
    does_not_apply,
    excludes,
    notes,
    passes,
    unproven,
    warns,
)
from apps.rulebooks.objections import standing_objections
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.periods import Covered, Plan, covered_by
from apps.rulebooks.requirement import needs_beam_series, needs_performance_class
from apps.rulebooks.z_71_2_34.series import DAFSTB, cautions_of, judge_series

# The guideline has the test repeated every year.
DAFSTB_VALID = timedelta(days=365)
PLAN = Plan("beams", BEAMS, (BeamSeries, AuditSeries), by_stated_days=True, valid_for=((DAFSTB, DAFSTB_VALID),))
_IF_PASSED = ("minimum_mean", "required_strength", "required_l1", "required_l2")


def each_period(element: Element) -> list[Covered]:
    return covered_by(PLAN, element)


@obligation(
    Text("A beam series for every testing period", "Eine Balkenserie je Prüfzeitraum"),
    on=each_period,
    topic=Topic.BEAM_SERIES,
    clause=stated("Anlage 7, Anlage 8"),
    owed_by=Party.PLANT,
    accounts_for=[BeamSeries, SeriesCheck],
)
def series_of_every_period(covered: Covered, case: Case) -> Outcome:
    """Every series of the period must hold: a later, stronger one does not undo a weak one."""
    load, mix = covered.loads[0], covered.mix
    requirement, of_mix = load.element.requirement, covered.of_its_mix(BeamSeries, case)
    yield excludes("other-revision", *case.current(SeriesCheck))
    if not needs_beam_series(load.element.wall.system, requirement):
        yield excludes("not-asked", *(one for one in case.current(BeamSeries) if one.method != DAFSTB))
        yield does_not_apply("class-instead-of-series")
        return
    by_approval = [one for one in of_mix if one.method == DEFAULT_METHOD]
    counted = [one for one in by_approval if _covers(one, covered)]
    yield excludes("other-method", *(one for one in case.current(BeamSeries) if one.method != DEFAULT_METHOD))
    yield excludes("other-period", *by_approval)
    if requirement is None or requirement.f_eq_ctk_2_mpa is None:
        yield unproven("no-strength-stated").owed(by=Party.ENGINEER)
    lines = [_told(series, covered, case) for series in counted]
    yield from lines
    if not any(line.status.verdict for line in lines):
        yield unproven("no-series", mix, day=load.day).owed(due=covered.due, by=_maker(load))
    for series in by_approval:
        if series in counted:
            yield from (warns("result", series, reason=caution) for caution in cautions_of(series, mix))
            if _is_overstretched(series, covered):
                yield unproven("covers-too-much", series).owed(by=_maker(load))
        elif not series.covers_from and covered.may_hold(series) and _judged(series, load).verdict == Verdict.FAIL:
            yield warns("weak-series-nearby", mix, day=series.cast_on)

    def once_covered(series: BeamSeries) -> bool:
        is_alike = series.method == DEFAULT_METHOD and case.lineage_of(series.mix or "") == mix.lineage
        return is_alike and _covers(series, covered)

    yield from _second_checks(counted, once_covered, case)


def _maker(load: Load) -> Party:
    return Party.SITE if load.plant.outside else Party.PLANT


def _covers(series: BeamSeries, covered: Covered) -> bool:
    if series.covers_from and series.covers_to:
        return covered.period is not None and series.covers_from <= covered.period.days[0] <= series.covers_to
    return bool(covered.holding([series]))


def _is_overstretched(series: BeamSeries, covered: Covered) -> bool:
    """Whether the days that an outside plant's report states hold more than one period can."""
    if not (series.covers_from and series.covers_to and covered.counting):
        return False
    days = [one for one in covered.counting.periods if series.covers_from <= one.days[0] <= series.covers_to]
    return len(days) > BEAMS.days or sum(one.volume_m3 for one in days) > BEAMS.volume_m3


def _judged(series: BeamSeries | AuditSeries, load: Load) -> Result:
    asked = load.element.requirement
    demands = (asked.f_eq_ctk_2_mpa, (asked.dafstb_l1, asked.dafstb_l2)) if asked else ()
    return load.element.case.once(judge_series, series, load.mix, *demands)


def _told(series: BeamSeries, covered: Covered, case: Case) -> Line:
    line = as_calculated(_judged(series, covered.loads[0]), series, if_passed=_IF_PASSED)
    is_traced = series.covers_from or covered.is_traced(series)
    return line if is_traced or line.status == Status.FAIL else notes("ticket-gone", series)


def _second_checks(counted: list[BeamSeries], once_covered: Callable[[BeamSeries], bool], case: Case) -> Outcome:
    def checked(id: Id) -> BeamSeries:
        return case.version(BeamSeries, id)

    def replaces(objected: Id, agreed: Id) -> bool:
        old, new = checked(objected), checked(agreed)
        if any(not one.changed_from(old) and one.changed_from(new) for one in counted):
            return False  # What was objected to is back.
        is_gone = all(one.lineage != old.lineage for one in counted)
        return new.revision > old.revision if old.lineage == new.lineage else is_gone

    lineages = {series.lineage for series in counted}
    own = [
        check
        for check in case.current(SeriesCheck)
        if checked(check.series).lineage in lineages or once_covered(checked(check.series))
    ]
    for check in standing_objections(own, replaces):
        code = "objected" if checked(check.series) in counted else "objected-earlier"
        yield unproven(code, check).of(checked(check.series))
    for check in own:
        if not check.objects and checked(check.series) in counted:
            yield passes("checked", check).of(checked(check.series))


def each_period_of_a_class(element: Element) -> list[Covered | None]:
    if not needs_performance_class(element.requirement):
        return [None]
    return [replace(covered, loads=(load,)) for covered in each_period(element) for load in covered.loads]


@obligation(
    Text("Series prove the DAfStb class, if one is required", "Serien belegen die DAfStb-Klasse, falls gefordert"),
    on=each_period_of_a_class,
    topic=Topic.PERFORMANCE_CLASS,
    clause=Clause("DAfStb-Richtlinie Stahlfaserbeton", Evidence.HANDBOOK),
    owed_by=Party.PLANT,
)
def performance_class(covered: Covered | None, case: Case) -> Outcome:
    """Only a series by the guideline's own method proves a class, and every one of the past year must."""
    if covered is None:
        yield does_not_apply("no-class-required")
        return
    (load,) = covered.loads

    def covers(series: BeamSeries) -> bool:
        is_alike = series.method == DAFSTB and case.lineage_of(series.mix or "") == load.mix.lineage
        return is_alike and series.cast_on <= load.day <= series.cast_on + DAFSTB_VALID

    by_guideline = [one for one in case.current(BeamSeries) if one.method == DAFSTB]
    counted = list(filter(covers, by_guideline))
    yield excludes("other-period", *(one for one in covered.of_its_mix(BeamSeries, case) if one in by_guideline))
    lines = [_told(series, covered, case) for series in counted]
    yield from lines
    if not any(line.status.verdict for line in lines):
        yield unproven("no-class-series", load.mix, day=load.day).owed(due=load.day, by=_maker(load))
    for series in by_guideline:
        if series in counted:
            yield from (warns("result", series, reason=caution) for caution in cautions_of(series, load.mix))
        elif case.lineage_of(series.delivery or "") == load.ticket.lineage:
            yield unproven("unaccounted", series)
    yield from _second_checks(counted, covers, case)


@obligation(
    Text("The surveillance body's own series hold", "Die eigenen Serien der Überwachungsstelle bestehen"),
    on=each_period,
    topic=Topic.SURVEILLANCE,
    clause=modelled("2.3.3"),
    owed_by=Party.BODY,
    accounts_for=[AuditSeries],
    optional=True,
)
def series_of_the_body(covered: Covered, case: Case) -> Outcome:
    """A passing one stands in for none of the plant's. It counts by its day too, whatever becomes of its ticket."""
    days = covered.period.days if covered.period else [load.day for load in covered.loads]
    of_mix = covered.of_its_mix(AuditSeries, case)
    yield excludes("other-period", *of_mix)
    for series in of_mix:
        if series.cast_on in days or (covered.truck_of(series) and covered.holding([series])):
            yield as_calculated(_judged(series, covered.loads[0]), series, if_passed=_IF_PASSED)
