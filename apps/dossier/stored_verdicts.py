"""Stored judgements only save time, so each must equal a fresh one. One that does not is damage, and is mended."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from uuid import UUID

from django.db.models import QuerySet

from apps.designs.models import Wall
from apps.judge.judgement import Judgement
from apps.verdicts.loading import fresh_judgements
from apps.verdicts.models import AwaitedConfirmation, StaleMark, StoredJudgement
from apps.verdicts.selectors import Summary, stale
from apps.verdicts.storing import BATCH, store_judgements


@dataclass(frozen=True)
class Difference:
    wall: Wall
    stored: str
    fresh: str

    def __str__(self) -> str:
        found = f"was {self.stored}, but is {self.fresh}" if self.stored != self.fresh else "had other reasons"
        return f"The stored verdict of {self.wall.project} · {self.wall} ({self.wall.pk}) {found}."


def mend_stored_judgements() -> list[Difference]:
    """Gives those that differed. A stale one is expected to, and is left to its job."""
    walls = list(StoredJudgement.unscoped.order_by("wall__project", "wall__name").values_list("wall", flat=True))
    found: list[Difference] = []
    for start in range(0, len(walls), BATCH):
        if differing := list(_differences(walls[start : start + BATCH])):
            # Marked first, so that they count as stale even if storing them fails.
            StaleMark.unscoped.bulk_create(StaleMark(wall=one.wall) for one in differing)
            store_judgements(one.wall.pk for one in differing)
            found += differing
    return found


def _differences(walls: Sequence[UUID]) -> Iterator[Difference]:
    rows = {row.wall_id: row for row in _holding(walls).defer("accounts")}
    awaited = set(AwaitedConfirmation.unscoped.filter(wall__in=rows).values_list("wall", "organisation", "change"))
    fresh = fresh_judgements(rows)
    differing = [
        wall
        for wall, row in rows.items()
        if not _agrees(row, fresh[wall], {(str(who), str(change)) for own, who, change in awaited if own == wall})
    ]
    # Whatever was signed meanwhile has marked its walls, or has had them stored again.
    for row in _holding(differing).select_related("wall__project").defer("judgement", "accounts"):
        if row.revision == rows[row.wall_id].revision:
            yield Difference(row.wall, row.verdict, fresh[row.wall_id].verdict.value)


def _holding(walls: Sequence[UUID]) -> QuerySet[StoredJudgement]:
    outdated = stale(Wall.unscoped.filter(pk__in=walls)).values("pk")
    return StoredJudgement.unscoped.filter(wall__in=walls).exclude(wall__in=outdated)


def _agrees(row: StoredJudgement, fresh: Judgement, awaited: set[tuple[str, str]]) -> bool:
    try:
        stored = Judgement.model_validate_json(row.judgement)
    except ValueError:
        return False
    summary = Summary.of(fresh, row.passed_under)
    columns = (summary.verdict, list(summary.deciding), summary.decision, summary.passed_under)
    unconfirmed = {(one.confirmed_like.organisation, one.record.id) for one in fresh.changes if not one.confirmation}
    return (
        stored.outcome() == fresh.outcome()
        and (row.verdict, row.deciding, row.decision, row.passed_under) == columns
        and awaited == unconfirmed
    )
