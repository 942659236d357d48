"""Compressive strength, which is judged by period: at the plant, and on each site."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse, worded
from apps.conformity.lapses.production import Production
from apps.conformity.lapses.results import by_lineage, signed_as_failed
from apps.designs.models import Project
from apps.engineering.calculator import Verdict
from apps.lab.cube_periods import CubePeriod, SiteCubePeriods
from apps.lab.models import CubeTest, SiteCubeTest
from apps.lab.strength import LEAST_SAMPLES
from apps.rulebooks.lines import reasons_of


def failed_cubes(production: Production) -> Iterator[Lapse]:
    lineages = CubeTest.unscoped.filter(production.cube_periods.cast_within).values("lineage")
    tests = CubeTest.unscoped.filter(lineage__in=lineages).select_related("mix", "delivery")
    yield from _failed(tests, production.cube_periods.of_cast, production.first, production.last)


def missing_cubes(production: Production) -> Iterator[Lapse]:
    """What an outside plant has tested is not known here."""
    for mix in [] if production.plant.outside else production.mixes:
        yield from _missing(production.cube_periods.of_mix(mix), production.first, production.last)


def site_cubes(project: Project, first: date, last: date) -> Iterator[Lapse]:
    periods = SiteCubePeriods([project.pk])
    tests = SiteCubeTest.unscoped.filter(project=project).select_related("delivery__mix")
    yield from _failed(tests, periods.of_test, first, last)
    if not project.is_outside:
        yield from _missing(periods.of_project(project.pk), first, last)


def _failed(tests: Any, period_of: Callable[[Any], CubePeriod | None], first: date, last: date) -> Iterator[Lapse]:
    """Tests that pass alone can fail together. That lapse goes under the period's first test."""
    for versions in by_lineage(tests):
        test, period = versions[-1], period_of(versions[-1])
        days = [test.cast_on, *(period.period.days if period else [])]
        if max(days) < first or min(days) > last:
            continue
        failed = signed_as_failed(versions)
        if period and period.result and period.result.verdict == Verdict.FAIL:
            named = [one for one in period.tests if one.verdict == Verdict.FAIL] or period.tests[:1]
            if test in named:
                failed[test] = period.result
        if failed:
            reason = reasons_of(list(failed.values())[-1])
            mix, keys = period.mix if period else test.tested_mix, tuple(period.deliveries if period else ())
            yield Lapse(Kind.FAILED_CUBES, test.lineage, test.cast_on, str(test), reason, tuple(failed), mix, keys)


def _missing(periods: Iterable[CubePeriod], first: date, last: date) -> Iterator[Lapse]:
    sentence = _(
        "The deliveries from %(first)s to %(last)s have %(count)s of %(least)s cubes from different trucks, tested in "
        "time or not yet due."
    )
    for period in periods:
        count = period.samples_in_time
        touches = period.first_day <= last and period.last_day >= first
        # A site may leave the cubes of plain concrete to its plant.
        is_owed = period.mix.has_fibres or not period.on_site
        if touches and is_owed and period.is_closed and count < LEAST_SAMPLES:
            reason = worded(sentence, first=period.first_day, last=period.last_day, count=count, least=LEAST_SAMPLES)
            mix, keys = period.mix, tuple(period.deliveries)
            of = f"site:{keys[0]}" if period.on_site else keys[0]
            yield Lapse(Kind.MISSING_CUBES, of, period.last_day, str(mix), reason, (mix, *period.overdue), mix, keys)
