"""Reading judgements. A stale one is never given out: the wall is judged afresh, or counts as open for now.

Unscoped: the caller has found the walls through a user's scope.
"""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import (
    Case,
    CharField,
    Count,
    Exists,
    Expression,
    F,
    OuterRef,
    Q,
    Value,
    When,
)
from django.utils import timezone

from apps.designs.models import Wall, WallData
from apps.engineering.calculator import Verdict
from apps.judge.judgement import REMOVE, Accounts, Judgement
from apps.judge.versions import VERSION
from apps.verdicts.loading import fresh_judgements
from apps.verdicts.models import StaleMark, StoredJudgement

# A page judges at most so many stale walls itself. Any more wait for the worker.
MOST_JUDGED_ON_READING = 30
# In place of a decision's outcome, while the engineer lets a wall stand that still lacks other evidence.
INCOMPLETE = "incomplete"
_SUMMARY = ("verdict", "deciding", "decision", "passed_under")


@dataclass(frozen=True)
class Summary:
    """What lists show of a judgement. See `StoredJudgement`."""

    verdict: Verdict
    deciding: tuple[str, ...] = ()
    decision: str = ""
    passed_under: int | None = None
    # It is stale, and has not been judged again yet.
    is_waiting: bool = False

    @classmethod
    def of(cls, judgement: Judgement, earlier_judge: int | None = None) -> "Summary":
        verdict, decision = judgement.verdict, judgement.deviation.outcome if judgement.deviation else ""
        if decision not in ("", REMOVE) and not judgement.is_accepted_with_deviation:
            decision = INCOMPLETE
        return cls(
            verdict,
            tuple(check.topic.value for check in judgement.checks if check.verdict == verdict != Verdict.PASS),
            decision,
            earlier_judge if earlier_judge and judgement.passed_under(earlier_judge) else None,
        )


WAITING = Summary(Verdict.OPEN, is_waiting=True)


def _is_stale() -> Q:
    return (
        Q(stored_judgement__isnull=True)
        | Q(stored_judgement__judge_version__lt=VERSION)
        | Q(stored_judgement__judge_version__gt=VERSION)
        | Q(stored_judgement__holds_until__lte=timezone.now())
        | Q(pk__in=StaleMark.unscoped.values("wall"))
    )


def stale(walls: Any) -> Any:
    return walls.filter(_is_stale())


def earlier_judges(walls: Collection[UUID]) -> dict[UUID, int]:
    """The version of the judge under which each wall may have passed. The first stored nothing, and signed no walls."""
    signed = Exists(WallData.unscoped.filter(wall=OuterRef("pk")))
    columns = ("pk", "stored_judgement__judge_version", "stored_judgement__passed_under", signed)
    found = {}
    for pk, version, passed_under, is_signed in Wall.unscoped.filter(pk__in=walls).values_list(*columns):
        if version is None and not is_signed:
            found[pk] = 1
        elif passed_under or (version and version < VERSION):
            found[pk] = passed_under or version
    return found


def afresh(walls: Collection[UUID]) -> dict[UUID, tuple[Judgement, Summary]]:
    earlier = earlier_judges(walls) if walls else {}
    return {wall: (one, Summary.of(one, earlier.get(wall))) for wall, one in fresh_judgements(walls).items()}


def judgements_of(walls: Collection[UUID], *, with_accounts: bool = False) -> dict[UUID, tuple[Judgement, Summary]]:
    """Stored where that still holds, and otherwise afresh."""
    found = holding_judgements(walls, with_accounts=with_accounts)
    return found | afresh([wall for wall in walls if wall not in found])


def holding_judgements(
    walls: Collection[UUID], *, with_accounts: bool = False
) -> dict[UUID, tuple[Judgement, Summary]]:
    holding = StoredJudgement.unscoped.filter(
        Q(holds_until=None) | Q(holds_until__gt=timezone.now()),
        ~Exists(StaleMark.unscoped.filter(wall=OuterRef("wall"))),
        wall__in=walls,
        judge_version=VERSION,
    )
    found = {}
    for row in holding if with_accounts else holding.defer("accounts"):
        judgement = Judgement.model_validate_json(row.judgement)
        if with_accounts and row.accounts != "null":
            judgement = judgement.model_copy(update={"accounts": Accounts.model_validate_json(row.accounts)})
        found[row.wall_id] = judgement, Summary.of(judgement, row.passed_under)
    return found


def with_summaries(walls: Any) -> Any:
    """Saves `Verdicts.of` its query."""
    stored = {f"stored_{name}": F(f"stored_judgement__{name}") for name in _SUMMARY}
    return walls.annotate(is_stale=Case(When(_is_stale(), then=True), default=False), **stored)


class Verdicts:
    """The verdicts of all walls of a query, however many, for counting, sorting and filtering."""

    def __init__(self, walls: Any) -> None:
        self.walls = walls
        self._renewed: dict[UUID, Summary] = {}

    @cached_property
    def _first_stale(self) -> list[UUID]:
        return list(stale(self.walls).values_list("pk", flat=True)[: MOST_JUDGED_ON_READING + 1])

    @property
    def has_waiting(self) -> bool:
        return len(self._first_stale) > MOST_JUDGED_ON_READING

    def _renew(self, walls: list[UUID]) -> None:
        wanted = [wall for wall in walls if wall not in self._renewed][: MOST_JUDGED_ON_READING - len(self._renewed)]
        self._renewed |= {wall: summary for wall, (_judgement, summary) in afresh(wanted).items()}

    def verdict(self) -> Expression:
        """To ask of the walls."""
        self._renew(self._first_stale)
        renewed = [When(pk=wall, then=Value(summary.verdict.value)) for wall, summary in self._renewed.items()]
        waiting = When(_is_stale(), then=Value(Verdict.OPEN.value))
        return Case(*renewed, waiting, default=F("stored_judgement__verdict"), output_field=CharField())

    def annotated(self) -> Any:
        """The walls, each with its `verdict`."""
        return self.walls.annotate(verdict=self.verdict())

    def counts(self) -> Counter[Verdict]:
        """In one query while none is stale."""
        if "_first_stale" not in vars(self):
            stored = Case(When(_is_stale(), then=Value("")), default=F("stored_judgement__verdict"))
            if "" not in (found := _counted(self.walls.annotate(verdict=stored))):
                self._first_stale = []
                return Counter({Verdict(verdict): count for verdict, count in found.items()})
        return Counter({Verdict(verdict): count for verdict, count in _counted(self.annotated()).items()})

    def of(self, walls: Iterable[Wall]) -> dict[UUID, Summary]:
        """For some of its walls, such as a list's page, in their order."""
        rows: list[Any] = list(walls)
        if not all(hasattr(row, "is_stale") for row in rows):
            found = with_summaries(Wall.unscoped.all()).in_bulk([row.pk for row in rows])
            rows = [found[row.pk] for row in rows]
        self._renew([row.pk for row in rows if row.is_stale])
        return {row.pk: self._renewed.get(row.pk) or _stored_summary(row) for row in rows}


def _counted(walls: Any) -> dict[str, int]:
    return dict(walls.order_by().values_list("verdict").annotate(Count("pk")))


def _stored_summary(wall: Any) -> Summary:
    if wall.is_stale:
        return WAITING
    return Summary(
        Verdict(wall.stored_verdict), tuple(wall.stored_deciding), wall.stored_decision, wall.stored_passed_under
    )
