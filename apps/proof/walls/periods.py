"""Holds the periods that one party's dossier states against the tickets and samples that it shows."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import pairwise

from apps.cases.case import Case
from apps.cases.kinds.plant import Delivery, Mix
from apps.cases.kinds.site import Receipt
from apps.cases.record import Id
from apps.cases.statement import Counting
from apps.judge.source import Source, Ticket
from apps.rulebooks.periods import Plan
from apps.rulebooks.table import PLANS


def period_faults(case: Case, source: Source) -> Iterator[str]:
    receipts = (one for one in case.current(Receipt) if case.statement.wall in one.walls)
    trucks = [case.latest(Delivery, receipt.delivery) for receipt in receipts]
    for mix in dict.fromkeys(case.latest(Mix, truck.mix) for truck in trucks):
        own = {one.lineage for one in trucks if case.lineage_of(one.mix) == mix.lineage and not one.withdrawn}
        for plan in PLANS:
            stated = [one for one in case.statement.countings if (one.mix, one.plan) == (mix.lineage, plan.name)]
            if [one.ended_by is None for one in stated] != [True, *[False] * (len(stated) - 1)]:
                found: Iterator[str] = iter(["are not stated once"])
            else:
                found = _faults(stated[0], plan, mix, own, case, source)
            yield from (f"the periods of {mix.label} for {plan.name} {fault}" for fault in found)


def _faults(counting: Counting, plan: Plan, mix: Mix, own: set[Id], case: Case, source: Source) -> Iterator[str]:
    plant, periods = case.statement.plants[mix.plant], counting.periods
    yield from _shape_faults(counting, plan, day_by_day=plan.by_stated_days and plant.outside)
    days = sorted({day for period in periods for day in period.days})
    samples = [one for kind in plan.samples for one in case.signed(kind) if one.delivery]
    versions = source.tickets_with({*own, *counting.sampled, *(one.delivery or "" for one in samples)})
    mixes, project = {one.id for one in case.versions_of(mix)}, case.wall().project if plan.on_site else None
    if days:
        start, end = (datetime.combine(day, time.min, plant.zone) for day in (days[0], days[-1] + timedelta(days=1)))
        versions = [*versions, *source.tickets(mixes, project, (start, end))]
    lineages = {one.id: one.lineage for one in versions}
    latest = {one.lineage: one for one in sorted(versions, key=lambda one: one.revision)}
    standing = {key: one for key, one in latest.items() if one.mix in mixes and not one.withdrawn}

    def day_of(ticket: Ticket) -> date:
        return ticket.loaded_at.astimezone(plant.zone).date()

    # The first and the last day may be shared with a period that is not stated.
    inside = {key for key, one in standing.items() if days and days[0] < day_of(one) < days[-1]}
    own_days = {day_of(standing[key]) for key in own}
    near = inside | {key for key, one in standing.items() if day_of(one) in own_days}
    counted = [truck for period in periods for truck in period.trucks]
    needed = set(own)
    for id in (one.delivery or "" for one in samples):
        if lineages.get(id) in near:
            needed.add(lineages[id])
            if counting.sampled.get(id) != lineages[id]:
                yield f"do not know that ticket {latest[lineages[id]].number} was sampled"
    if any(lineages.get(id, lineage) != lineage for id, lineage in counting.sampled.items()):
        yield "take one ticket for another"
    yield from (f"do not count ticket {latest[key].number} once" for key in sorted(needed) if counted.count(key) != 1)
    yield from (f"lack the day of ticket {latest[key].number}" for key in inside if day_of(latest[key]) not in days)
    for period in periods:
        named = [latest[truck] for truck in period.trucks if truck in latest]
        for ticket in (one for one in named if one.lineage not in standing or day_of(one) not in period.days):
            yield f"count ticket {ticket.number} in a period that it is not of"
        held = {*named, *(one for one in standing.values() if period.days[0] < day_of(one) < period.days[-1])}
        volume_m3 = sum((one.volume_m3 for one in held), Decimal(0))
        if period.truck_count < len(held) or period.volume_m3 < round(volume_m3, 2):
            yield f"state less for {period.days[0]} than the tickets shown"


def _shape_faults(counting: Counting, plan: Plan, *, day_by_day: bool) -> Iterator[str]:
    most_days = 1 if day_by_day else plan.frequency.days
    for period in counting.periods:
        is_full = len(period.days) >= most_days or period.volume_m3 >= plan.frequency.volume_m3
        if list(period.days) != sorted(set(period.days)) or len(period.days) > most_days or period.is_full != is_full:
            yield f"do not follow the test plan from {period.days[0]}"
    for period, following in pairwise(counting.periods):
        shares_a_day = period.days[-1] == following.days[0] and period.volume_m3 >= plan.frequency.volume_m3
        if not (period.is_full and (period.days[-1] < following.days[0] or shares_a_day)):
            yield f"begin anew on {following.days[0]}, though the one before is not over"
