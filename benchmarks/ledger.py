"""Verify an organisation's chain, against reading the same entries and hashing their content."""

import hashlib
from collections.abc import Iterator

from django.db import transaction

from apps.accounts.models import Organisation
from apps.ledger.models import Entry
from apps.ledger.verification import verify, verify_chain
from apps.plant.models import Delivery, Plant
from apps.plant.services.deliveries import Dispatch
from benchmarks.figures import Figure, duration, ratio
from benchmarks.installations import databases, in_django, installation
from benchmarks.measuring import seconds, side_by_side
from benchmarks.producer import producer

_BATCH = 1000


def run(quick: bool) -> Iterator[Figure]:
    sizes = (20,) if quick else (10_000, 100_000)
    for database in databases(quick):
        with installation(database):
            outcomes = []
            for size in sizes:
                in_django(_grow_to, size)
                outcomes.append(in_django(_times))
        walk, baseline, full = outcomes[-1].value
        yield ratio(f"Verify a chain of {size:,} deliveries, {database}", walk, baseline, at_most=3)
        each = f"{duration(full / size)} an entry"
        yield Figure(f"The same, with each signature checked and each row compared, {database}", full, "s", each)
        basis = f"{outcomes[0].peak_mb:.0f} MB for {sizes[0]:,}"
        yield Figure(f"Memory for both, {database}", outcomes[-1].peak_mb, "MB", basis, at_most=300)


@transaction.atomic
def _grow_to(size: int) -> None:
    works = producer()
    for start in range(Delivery.unscoped.count(), size, _BATCH):
        tickets = list(works.tickets(range(start, min(start + _BATCH, size))))
        dispatch = Dispatch(works.plant, by=works.user)
        dispatch.look_up(ticket["ticket"] for ticket in tickets)
        for ticket in tickets:
            dispatch.add(**ticket)
        dispatch.issue()


def _times() -> list[float]:
    organisation, reports = Plant.unscoped.get().organisation, []
    times = side_by_side(lambda: reports.append(verify_chain(organisation)), lambda: _hash_all(organisation), rounds=3)
    times.append(seconds(lambda: reports.append(verify(organisation))))
    assert all(report.intact and report.entries == Entry.unscoped.count() for report in reports)
    return times


def _hash_all(organisation: Organisation) -> None:
    entries = Entry.unscoped.filter(organisation=organisation).order_by("number")
    for content in entries.values_list("content", flat=True).iterator(_BATCH):
        hashlib.sha256(content.encode()).hexdigest()
