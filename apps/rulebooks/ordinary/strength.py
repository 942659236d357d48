"""Compressive strength: the plant's conformity and the site's acceptance, each by its own periods."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from apps.cases.case import Case
from apps.cases.kinds.plant import Mix
from apps.cases.kinds.tests import Casting, Cubes, CubeTest, SiteCubeTest, SiteSpecimens, Specimens
from apps.engineering.calculator import Result, Verdict
from apps.engineering.concrete import f_ck_mpa
from apps.engineering.cubes.series import RESULTS_FOR_SIGMA
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.periods import CUBES
from apps.rulebooks.element import Element
from apps.rulebooks.lines import (
    Line,
    Outcome,
    Party,
    Status,
    as_calculated,
    does_not_apply,
    doubts,
    excludes,
    notes,
    unproven,
    uses,
    warns,
)
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.clauses import DIN_1045_3
from apps.rulebooks.ordinary.cubes import (
    LEAST_SAMPLES,
    confirmed_doubts,
    converted,
    deciding_cubes,
    is_late,
    judge_strengths,
    strengths_of,
    trucks_needed,
    trucks_sampled,
)
from apps.rulebooks.periods import Covered, Plan, covered_by

AT_PLANT = Plan("cubes", CUBES, (CubeTest, Specimens), earlier_results=RESULTS_FOR_SIGMA)
ON_SITE = Plan("site-cubes", CUBES, (SiteCubeTest, SiteSpecimens), on_site=True)

_SEVERE_EXPOSURE = re.compile(r"X[SDAM]|XF[234]|WU")
_USUAL_AGE_DAYS = 28


@dataclass(frozen=True)
class CubePeriods:
    """The two periods that some of the wall's loads fall in."""

    at_plant: Covered
    on_site: Covered


def each_pair_of_periods(element: Element) -> list[CubePeriods]:
    on_site = covered_by(ON_SITE, element)
    return [
        CubePeriods(replace(plants, loads=both), replace(sites, loads=both))
        for plants in covered_by(AT_PLANT, element)
        for sites in on_site
        if (both := tuple(sorted(set(plants.loads) & set(sites.loads), key=lambda load: load.ticket.loaded_at)))
    ]


@obligation(
    Text("Cubes prove the strength class", "Würfel belegen die Festigkeitsklasse"),
    on=each_pair_of_periods,
    topic=Topic.CUBES,
    clause=DIN_1045_3,
    owed_by=Party.PLANT,
    accounts_for=[CubeTest, SiteCubeTest, Specimens, SiteSpecimens],
    lifted_by=[CubeTest, SiteCubeTest],
)
def compressive_strength(periods: CubePeriods, case: Case) -> Outcome:
    """Either party's cubes can prove the class, and either's can fail it."""
    found = [*_cubes(periods.at_plant, CubeTest, case), *_cubes(periods.on_site, SiteCubeTest, case)]
    yield from found
    if not any(line.status in (Status.PASS, Status.FAIL) for line in found):
        load = periods.at_plant.loads[0]
        if load.plant.outside and not load.element.needs_fibres and _is_of_supervision_class_1(load.mix):
            yield does_not_apply("no-cubes-asked", load.mix)
        else:
            party = Party.SITE if load.plant.outside else Party.PLANT
            unfit = any(line.code in ("tested-late", "too-few-trucks") for line in found)
            lacking = (doubts if unfit else unproven)("no-cubes", load.mix, age=load.mix.test_age_days)
            yield lacking.owed(due=periods.at_plant.due, by=party)
    yield from _waiting(periods.at_plant, Specimens, CubeTest, case)
    yield from _waiting(periods.on_site, SiteSpecimens, SiteCubeTest, case)


def _is_of_supervision_class_1(mix: Mix) -> bool:
    is_severe = _SEVERE_EXPOSURE.search(mix.exposure_classes.upper())
    return f_ck_mpa(mix.concrete_class) <= f_ck_mpa("C25/30") and mix.test_age_days <= _USUAL_AGE_DAYS and not is_severe


def _cubes(covered: Covered, kind: type[Cubes], case: Case) -> Outcome:
    mix, tests = covered.mix, covered.of_its_mix(kind, case)
    of_age = [test for test in tests if test.age_days >= mix.test_age_days]
    counted = covered.holding(of_age)
    yield excludes("tested-early", *(test for test in tests if test not in of_age))
    yield excludes("other-period", *of_age)
    yield uses(*counted)
    for test in (one for one in of_age if one not in counted and covered.may_hold(one)):
        if _judged([test], covered, case).verdict == Verdict.FAIL:
            yield warns("weak-cubes-nearby", mix, day=test.cast_on)
    proving = []
    for test in counted:
        yield from (warns("result", test, reason=doubt) for doubt in case.once(_unusual_values, test))
        if is_late(age_days=test.age_days, due_days=mix.test_age_days):
            yield notes("tested-late", test, age=test.age_days, due=mix.test_age_days)
        elif not covered.is_traced(test):
            yield notes("ticket-gone", test)
        else:
            proving.append(test)
    if deciding := deciding_cubes(counted, proving, lambda own: _judged(own, covered, case)):
        yield _proof(deciding, covered, case)


def _unusual_values(test: Cubes) -> list[Text]:
    return list(confirmed_doubts(test))


def _proof(tests: list[Cubes], covered: Covered, case: Case) -> Line:
    told = _told(tests, covered, case)
    if told.status != Status.PASS:
        return told if told.status == Status.FAIL else replace(told, status=Status.NOTE)
    trucks = {covered.truck_of(test) for test in tests if test.delivery}
    sampled = trucks_sampled((covered.truck_of(test), len(test.cubes)) for test in tests)
    needed = trucks_needed(covered.period.truck_count if covered.period else LEAST_SAMPLES)
    if sampled >= needed or all(load.ticket.lineage in trucks for load in covered.loads):
        return told
    return notes("too-few-trucks", *tests, sampled=sampled, needed=needed)


def _told(tests: list[Cubes], covered: Covered, case: Case) -> Line:
    code = "site-cubes" if isinstance(tests[0], SiteCubeTest) else "plant-cubes"
    line = as_calculated(_judged(tests, covered, case), *tests, if_passed=("mean", "single"), code=code)
    return replace(line, about=None)


def _judged(tests: list[Cubes], covered: Covered, case: Case) -> Result:
    mix, before = covered.mix, covered.period.earlier if covered.period else ()
    strengths: tuple[Decimal, ...] = tuple(one for test in tests for one in strengths_of(test, mix.concrete_class))
    of_age = (cube for cube in before if cube.age_days >= mix.test_age_days)
    earlier = tuple(converted(cube.measured_mpa, cube, mix.concrete_class) for cube in of_age)
    return case.once(judge_strengths, strengths, mix.concrete_class, isinstance(tests[0], SiteCubeTest), earlier)


def _waiting(covered: Covered, kind: type[Casting], tested_as: type[Cubes], case: Case) -> Outcome:
    """Cubes that were cast and never tested may have been the weak ones."""
    castings = covered.of_its_mix(kind, case)
    yield excludes("beams", *(one for one in castings if one.shape != "cubes"))
    yield excludes("other-period", *castings)
    party = Party.SITE if kind is SiteSpecimens else Party.PLANT
    for cast in covered.holding(one for one in castings if one.shape == "cubes"):
        yield uses(cast)
        if not case.under(tested_as, "specimens", cast):
            say = doubts if cast.due_on < covered.loads[0].element.today else notes
            yield say("cubes-untested", cast).owed(due=cast.due_on, by=party)
