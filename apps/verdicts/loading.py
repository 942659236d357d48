"""A wall's case, and its judgement, afresh from the ledger."""

from collections.abc import Iterable
from datetime import date
from uuid import UUID

from django.utils import timezone

from apps.cases.case import Case
from apps.cases.kinds.design import WallData
from apps.cases.record import Id
from apps.judge.judgement import Judgement
from apps.judge.judging import judge
from apps.judge.selection import select_case
from apps.verdicts.source import LedgerSource


def load_case(wall: UUID, source: LedgerSource | None = None) -> Case:
    source = source or LedgerSource()
    return with_integrity(select_case(str(wall), source)[0], source)


def fresh_judgements(walls: Iterable[UUID]) -> dict[UUID, Judgement]:
    source, now = LedgerSource(), timezone.now()
    return {wall: judge(load_case(wall, source), now) for wall in walls}


def with_integrity(case: Case, source: LedgerSource) -> Case:
    """Adds what the installation knows of damage. A wall whose row is not as signed counts as altered data."""
    walls = case.statement.walls
    edited = [data.id for data in case.current(WallData) if data.facts != walls.get(data.wall)]
    found = {
        "altered": tuple(sorted({*source.altered(case.records), *edited})),
        "ledger_damaged": source.is_damaged(organisations_of(case)),
    }
    return Case(case.statement.model_copy(update=found), case.records)


def organisations_of(case: Case) -> dict[Id, date]:
    """As keys to watch: the state of their ledgers bears on the wall."""
    return dict.fromkeys([case.wall().organisation, *(record.organisation for record in case.records)], date.min)
