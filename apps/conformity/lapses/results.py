"""Failed results. A test counts if it fails today, or if any version of it was signed as failed."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import cache
from typing import Any
from uuid import UUID

from django.db.models import Q

from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse
from apps.conformity.lapses.production import Asked, Production
from apps.engineering.calculator import Result, Verdict
from apps.lab.judging import judge_consistency, judge_series, judge_washout
from apps.lab.models import DAFSTB, BeamSeries, ConsistencyTest, Washout
from apps.plant.models import Mix
from apps.rulebooks.lines import reasons_of
from apps.rulebooks.z_71_2_34.beams import DAFSTB_VALID

# Judges one version of a test against a requirement.
Judge = Callable[[Any, Asked], Result]


def washout_judge(mix: Mix) -> Judge:
    return lambda test, asked: (
        judge_washout(test.samples, mix, required_kg_per_m3=asked.fibre_content_kg_per_m3)
        if mix.has_fibres
        else test.report
    )


def series_judge(mix: Mix) -> Judge:
    return lambda series, asked: judge_series(
        series, mix, required_mpa=asked.f_eq_ctk_2_mpa, classes=asked.dafstb_classes
    )


def consistency_judge(mix: Mix) -> Judge:
    return lambda test, _asked: judge_consistency(test, mix)


def failed_washouts(production: Production) -> Iterator[Lapse]:
    return _of_deliveries(production, Kind.FAILED_WASHOUT, Washout, washout_judge)


def failed_consistency(production: Production) -> Iterator[Lapse]:
    return _of_deliveries(production, Kind.FAILED_CONSISTENCY, ConsistencyTest, consistency_judge)


def _of_deliveries(
    production: Production, kind: Kind, model: Any, judge_for: Callable[[Mix], Judge]
) -> Iterator[Lapse]:
    tests = model.unscoped.filter(delivery__lineage__in=production.tickets.values("lineage"))
    for versions in by_lineage(tests.select_related("delivery")):
        if delivery := production.deliveries.get(versions[-1].delivery.lineage):
            mix = production.mix_of(delivery)
            yield from failure_of(kind, versions, judge_for(mix), production, [delivery.lineage], mix, delivery.day)


def failed_series(production: Production) -> Iterator[Lapse]:
    placed = {series.lineage for _mix, cover in production.covers() for series in (*cover.series, *cover.former)}
    cast = Q(cast_on__range=(production.first, production.last))
    yearly = Q(method=DAFSTB, cast_on__range=(production.first - DAFSTB_VALID, production.last))
    own = BeamSeries.unscoped.filter(mix__lineage__in=list(production.mixes))
    tests = own.filter(lineage__in=own.filter(Q(lineage__in=placed) | cast | yearly).values("lineage"))
    for versions in by_lineage(tests.select_related("mix", "delivery")):
        last = versions[-1]
        mix = production.mixes[last.mix.lineage]
        covered = _covered(production, last)
        yield from failure_of(Kind.FAILED_SERIES, versions, series_judge(mix), production, covered, mix, last.cast_on)


def _covered(production: Production, series: BeamSeries) -> list[UUID]:
    if series.method == DAFSTB:
        return [
            key
            for key, delivery in production.deliveries.items()
            if delivery.mix.lineage == series.mix.lineage
            and series.cast_on <= delivery.day <= series.cast_on + DAFSTB_VALID
            and any(production.demands.on([key]).dafstb_classes)
        ]
    cover = production.coverage.of_series(series)
    return cover.deliveries if cover else []


def by_lineage(tests: Any) -> Iterable[list[Any]]:
    found = defaultdict(list)
    for test in tests.signed().order_by("revision", "signed_at"):
        found[test.lineage].append(test)
    return found.values()


def signed_as_failed(versions: list[Any]) -> dict[Any, Result]:
    return {test: test.report for test in versions if test.verdict == Verdict.FAIL and not test.withdrawn}


def failure_of(
    kind: Kind, versions: list[Any], judge: Judge, production: Production, covered: list[UUID], mix: Mix, day: date
) -> Iterator[Lapse]:
    """Of the deliveries that a series covers, it affects those whose requirement it misses."""
    last, judged, demands = versions[-1], cache(judge), production.demands
    failed = signed_as_failed(versions)
    if not last.withdrawn and (today := judged(last, demands.on(covered))).verdict == Verdict.FAIL:
        failed[last] = today

    def is_hit(key: UUID) -> bool:
        return any(judged(test, demands.on([key])).verdict == Verdict.FAIL for test in failed)

    if failed:
        of_beams = kind in (Kind.FAILED_SERIES, Kind.FAILED_AUDIT_SERIES)
        hit = filter(is_hit, covered) if of_beams else covered
        reason = reasons_of(list(failed.values())[-1])
        subject = last if of_beams else last.delivery
        yield Lapse(kind, last.lineage, day, str(subject), reason, tuple(failed), mix, tuple(hit))
