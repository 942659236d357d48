"""Keeps the moments at which a mix's periods begin, and gives them up from where a ticket changes."""

import json
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db import transaction
from django.utils.crypto import salted_hmac

from apps.accounts.access import lock
from apps.lab.models import PeriodMarks
from apps.lab.periods.tickets import FOR_BEAMS, FOR_CUBES, Counting, Ticket, tickets_of
from apps.ledger.models import Record
from apps.plant.models import Delivery, Mix


@dataclass
class MarkedMix:
    zone: ZoneInfo
    outside: bool
    versions: list[UUID] = field(default_factory=list)
    starts: dict[str, list[int]] = field(default_factory=dict)

    def marks(self, counting: Counting) -> list[int]:
        return self.starts.get(counting.name, [])


def marked_mixes(lineages: Collection[UUID]) -> dict[UUID, MarkedMix]:
    """Marks are not signed, so those that this installation did not seal are ignored."""
    mixes: dict[UUID, MarkedMix] = {}
    versions = Mix.unscoped.filter(lineage__in=lineages)
    for pk, lineage, zone, outside in versions.values_list("pk", "lineage", "plant__time_zone", "plant__outside"):
        mixes.setdefault(lineage, MarkedMix(ZoneInfo(zone), outside)).versions.append(pk)
    for kept in PeriodMarks.unscoped.filter(mix__in=mixes):
        mix = mixes[kept.mix]
        if kept.seal == _seal(kept.mix, mix.zone, kept.starts):
            mix.starts = {name: [at for at in own if at < kept.valid_before] for name, own in kept.starts.items()}
    return mixes


@transaction.atomic
def renew_marks(mix: Mix) -> None:
    """An outside plant gets none: its series may state any days, and it has only one customer's tickets."""
    if mix.plant.outside:
        return
    lock(mix.organisation)
    tickets, zone = tickets_of(Delivery.unscoped.filter(mix__lineage=mix.lineage)), mix.plant.zone
    starts = {counting.name: _starts(counting, tickets, zone) for counting in (FOR_BEAMS, FOR_CUBES)}
    last = max((at for own in starts.values() for at in own), default=0)
    PeriodMarks(mix.lineage, starts, last + 1, _seal(mix.lineage, zone, starts)).save()


def after_signing(record: Record) -> None:
    if isinstance(record, Delivery):
        version: Any
        for version in filter(None, (record, record.supersedes)):
            at = int(version.loaded_at.timestamp())
            PeriodMarks.unscoped.filter(mix=version.mix.lineage, valid_before__gt=at).update(valid_before=at)


def _starts(counting: Counting, tickets: list[Ticket], zone: ZoneInfo) -> list[int]:
    """A period that begins in the second in which the last one ends gets no mark."""
    seconds = [int(ticket.at) for ticket in counting.counted(tickets)]
    places = accumulate(len(period.keys) for period in counting.periods(tickets, zone)[:-1])
    return [seconds[place] for place in places if seconds[place - 1] < seconds[place]]


def _seal(mix: UUID, zone: ZoneInfo, starts: object) -> str:
    content = json.dumps([str(mix), zone.key, starts], sort_keys=True)
    return salted_hmac(__name__, content, algorithm="sha256").hexdigest()
