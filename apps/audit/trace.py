"""From a ticket, specimen, test, wall or mix to everything that it touches, within the reader's scope."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, cast
from uuid import UUID

from django.core.paginator import Page, Paginator
from django.db.models import Q
from django.http import Http404

from apps.accounts.models import User
from apps.audit.models import AuditSeries
from apps.conformity.tracing import walls_by_delivery
from apps.conformity.verdicts import reports_of
from apps.designs.models import Wall
from apps.engineering.calculator import Verdict
from apps.lab.coverage import Coverage
from apps.lab.cube_periods import CubePeriods, SiteCubePeriods
from apps.lab.models import (
    DAFSTB,
    BeamSeries,
    Casting,
    ConsistencyTest,
    CubeTest,
    SiteCubeTest,
    SiteSpecimens,
    Specimens,
    Washout,
)
from apps.lab.periods.days import Days
from apps.plant.models import Delivery, Mix
from apps.plant.selectors import numbered
from apps.pours.models import Receipt

MOST_HITS, DELIVERIES_A_PAGE = 20, 25
_SAMPLES: tuple[Any, ...] = (Specimens, SiteSpecimens, BeamSeries, CubeTest, SiteCubeTest, AuditSeries)
_NAMED_BY: dict[Any, str] = {Delivery: "ticket", Wall: "name", Mix: "code", **dict.fromkeys(_SAMPLES, "number")}


def _standing(model: Any, user: User) -> Any:
    """A withdrawn ticket's concrete may still stand in a wall."""
    rows = model.visible_to(user)
    return rows if model is Wall else rows.last_signed() if model is Delivery else rows.current()


def search(words: str, user: User) -> list[Any]:
    """Exact matches if there are any, else partial ones. A specimen's label, such as 17/2, finds its set."""
    words = "".join(filter(str.isprintable, words)).strip()[:200]
    names = {words, re.sub(r"/[0-9]+$", "", words)} - {""}
    tries = (("exact", {words}), ("iexact", {words}), ("iexact", names - {words}), ("icontains", {words}))
    for lookup, wanted in tries:
        hits = [
            row
            for model, field in _NAMED_BY.items()
            for name in wanted - {""}
            for row in _standing(model, user).filter(**{f"{field}__{lookup}": name}).order_by("-created_at")[:MOST_HITS]
        ]
        if lookup == "exact":
            alike = numbered([words]).exclude(ticket=words).values_list("pk", flat=True)
            hits += _standing(Delivery, user).filter(pk__in=list(alike)).order_by("-created_at")[:MOST_HITS]
        if hits:
            return hits
    return []


def start_of(pk: UUID, user: User) -> Any:
    for model in _NAMED_BY:
        if not model.unscoped.filter(pk=pk).exists():
            continue
        rows = model.visible_to(user, among=[pk])
        if row := (rows if model is Wall else rows.signed()).first():
            return row if model is Wall else row.last_signed()
    raise Http404


@dataclass(frozen=True)
class Trace:
    start: Any
    page: Page[Any]
    mixes: list[Mix]
    tests: list[Any]
    deliveries: list[Delivery]
    walls: dict[Wall, Verdict]
    # Each from left to right: mix, test, delivery, wall.
    links: list[tuple[Any, Any]]


class _Periods:
    """Which deliveries a specimen or test stands for."""

    def __init__(self, days: Days, projects: set[UUID]) -> None:
        self.beams, self.cubes, self.site = Coverage(days), CubePeriods(days), SiteCubePeriods(projects)

    def covered_by(self, test: Any) -> set[UUID]:
        period: Any = None
        if isinstance(test, SiteCubeTest):
            period = self.site.of_test(test)
        elif isinstance(test, SiteSpecimens):
            period = self.site.of_delivery(test.delivery.lineage)
        elif isinstance(test, CubeTest) or getattr(test, "shape", "") == Casting.Shape.CUBES:
            period = self.cubes.of_cast(test)
        elif isinstance(test, Specimens):
            period = self.beams.of_cast(test)
        elif isinstance(test, BeamSeries | AuditSeries):
            period = self.beams.of_series(cast("BeamSeries", test))
        return {*(period.deliveries if period else ()), *([test.delivery.lineage] if test.delivery else ())}


def trace_of(start: Any, user: User, page_number: Any = 1) -> Trace:
    touched = _standing(Delivery, user).filter(_touched_by(start)).select_related("mix", "plant")
    page = Paginator(touched.order_by("-loaded_at", "ticket"), DELIVERIES_A_PAGE).get_page(page_number)
    deliveries = {delivery.lineage: delivery for delivery in reversed(list(page))}
    is_sample = isinstance(start, _SAMPLES)
    lineages = {delivery.mix.lineage for delivery in deliveries.values()}
    if is_sample or isinstance(start, Mix):
        lineages.add(_mix_of(start).lineage)
    mixes = {mix.lineage: mix for mix in Mix.visible_to(user).last_signed().filter(lineage__in=lineages)}
    periods = _Periods(
        Days.of_deliveries(deliveries.values()), {delivery.project_id for delivery in deliveries.values()}
    )
    covered = {test: periods.covered_by(test) for test in _candidates(deliveries, periods, user)}
    tests = {test: [key for key in deliveries if key in keys] for test, keys in covered.items()}
    tests = {test: keys for test, keys in tests.items() if keys}
    if is_sample:
        tests.setdefault(start, [])
    tied = walls_by_delivery(deliveries, user)
    walls = dict.fromkeys(
        [*([start] if isinstance(start, Wall) else []), *(w for key in deliveries for w in tied[key])]
    )
    tested = {key for keys in tests.values() for key in keys}
    links = [
        *((mixes.get(_mix_of(test).lineage), test) for test in tests),
        *((test, deliveries[key]) for test, keys in tests.items() for key in keys),
        *((mixes.get(one.mix.lineage), one) for key, one in deliveries.items() if key not in tested),
        *((one, wall) for key, one in deliveries.items() for wall in tied[key]),
    ]
    order = list(deliveries)
    return Trace(
        start,
        page,
        list(mixes.values()),
        sorted(tests, key=lambda test: order.index(tests[test][0]) if tests[test] else 0),
        list(deliveries.values()),
        {report.wall: report.verdict for report in reports_of(walls)},
        [link for link in links if link[0] is not None],
    )


def _mix_of(row: Any) -> Mix:
    return row if isinstance(row, Mix) else getattr(row, "mix", None) or row.delivery.mix


def _touched_by(start: Any) -> Q:
    if isinstance(start, Delivery):
        return Q(lineage=start.lineage)
    if isinstance(start, Mix):
        return Q(mix__lineage=start.lineage)
    if isinstance(start, Wall):
        return Q(lineage__in=Receipt.unscoped.current().filter(walls=start).values("delivery__lineage"))
    on_site = isinstance(start, SiteCubeTest | SiteSpecimens)
    periods = _Periods(Days(), {start.project_id}) if on_site else _Periods(Days.of_samples([start]), set())
    return Q(lineage__in=periods.covered_by(start))


def _candidates(deliveries: dict[UUID, Delivery], periods: _Periods, user: User) -> Iterator[Any]:
    for fresh in (Washout, ConsistencyTest):
        yield from _standing(fresh, user).filter(delivery__lineage__in=list(deliveries)).select_related("delivery__mix")
    mixes = Q(mix__lineage__in={delivery.mix.lineage for delivery in deliveries.values()})
    at_plant = periods.beams.cast_within | periods.cubes.cast_within
    on_site = Q(project__in={delivery.project_id for delivery in deliveries.values()})
    near: dict[Any, Q] = {
        Specimens: at_plant,
        SiteSpecimens: on_site,
        BeamSeries: at_plant | mixes & Q(method=DAFSTB),
        CubeTest: at_plant,
        SiteCubeTest: on_site,
        AuditSeries: Q(delivery__plant__in={delivery.plant_id for delivery in deliveries.values()}),
    }
    for model, which in near.items():
        rows = model.visible_to(user, among=model.unscoped.filter(which).values("pk")).current()
        path = "mix" if model.under == "mix" else "delivery__mix"
        yield from rows.select_related(path, "delivery__plant").order_by("created_at")
