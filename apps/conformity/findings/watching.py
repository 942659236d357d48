"""Has tests reviewed for failures after each signature that bears on them, and a wall after each judgement."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from typing import Any
from uuid import UUID

from django.db.models import Min, Q

from apps.accounts.models import Workplace
from apps.conformity.findings.opening import review_plant, review_project, review_walls
from apps.conformity.lapses.site import failures_on_site
from apps.conformity.lapses.survey import specific
from apps.core.jobs import enqueue, job, waiting
from apps.core.models import Job
from apps.designs.models import Calculation, Wall
from apps.judge.judgement import Judgement
from apps.lab.models import BeamSeries, CubeTest, SiteCubeTest
from apps.ledger.models import Record
from apps.plant.models import Confirmation, Delivery, Fibre, InitialTest, Mix, Plant
from apps.pours.models import Receipt

# A workplace, one of its mixes by lineage if it is a plant, and the first day to look at.
Scope = tuple[UUID, UUID | None, date]


def after_signing(record: Record) -> None:
    for workplace, mix, since in sorted(_scopes(record), key=lambda scope: scope[2]):
        arguments = {"workplace_id": str(workplace), "mix": str(mix or "")}
        covering = [
            row.pk
            for row in waiting(review)
            if arguments.items() <= row.arguments.items() and row.arguments["since"] <= since.isoformat()
        ]
        # Writing to the waiting job keeps a worker from claiming it before this signature is committed.
        if not (covering and Job.unscoped.filter(Job.free(), attempts=0, pk__in=covering).update(done=0)):
            enqueue(review, by=None, **arguments, since=since.isoformat())


@job("conformity.review")
def review(workplace_id: str, mix: str, since: str) -> None:
    workplace, first = specific(Workplace.unscoped.get(pk=workplace_id)), date.fromisoformat(since)
    if isinstance(workplace, Plant):
        review_plant(workplace, first, mixes=[UUID(mix)] if mix else None)
    else:
        review_project(workplace, first)


def after_judging(judgement: Judgement) -> None:
    """In the transaction that stores it, so that no failure is stored without its review."""
    if failures_on_site(judgement):
        enqueue(review_wall, by=None, wall_id=judgement.wall)


@job("conformity.review_wall")
def review_wall(wall_id: str) -> None:
    for wall in Wall.unscoped.filter(pk=wall_id).select_related("project"):
        review_walls(wall.project, [wall.pk])


def unreviewed_since(mixes: list[UUID]) -> date | None:
    """The first day of these mixes' production whose review is still waiting for a worker. They go by lineage."""
    days = [row.arguments["since"] for row in waiting(review) if row.arguments["mix"] in map(str, mixes)]
    return min(map(date.fromisoformat, days), default=None)


def _scopes(record: Any) -> Iterator[Scope]:
    """Of every version, since a correction also changes what the record no longer names."""
    if isinstance(record, Delivery) and record.revision == 1:
        yield record.plant_id, record.mix.lineage, _day_before(record.loaded_at)
    elif isinstance(record, Calculation):
        receipts = Receipt.unscoped.filter(walls__in=record.versions().values("walls"))
        yield from _of_tickets(Q(lineage__in=receipts.values("delivery__lineage")), on_site=False)
    elif isinstance(record, Mix):
        yield from _of_tickets(Q(mix__lineage=record.lineage), on_site=False)
    elif isinstance(record, InitialTest | Confirmation):
        tested = record if isinstance(record, InitialTest) else record.initial_test
        yield from _of_tickets(Q(mix__lineage=tested.mix.lineage), on_site=False)
    elif isinstance(record, Fibre):
        yield from _of_tickets(Q(mix__fibre__lineage=record.lineage), on_site=False)
    elif isinstance(record, Delivery):
        yield from _of_tickets(Q(lineage=record.lineage), on_site=True)
    else:
        versions = record.versions()
        if getattr(record, "delivery", None):
            tickets = Q(lineage__in=versions.values("delivery__lineage"))
            yield from _of_tickets(tickets, on_site=isinstance(record, SiteCubeTest))
        if isinstance(record, BeamSeries | CubeTest):
            yield record.mix.plant_id, record.mix.lineage, min(versions.values_list("cast_on", flat=True))


def _of_tickets(which: Q, *, on_site: bool) -> Iterator[Scope]:
    tickets = Delivery.unscoped.filter(which).values_list("plant", "mix__lineage", "project")
    for plant, mix, project, loaded_at in tickets.annotate(first=Min("loaded_at")):
        since = _day_before(loaded_at)
        yield plant, mix, since
        if on_site:
            yield project, None, since


def _day_before(moment: datetime) -> date:
    """No local day begins more than a day before the same one in UTC."""
    return moment.astimezone(UTC).date() - timedelta(days=1)
