"""Judges stale walls again and stores the result. It may run at any time, and in several workers at once."""

from collections.abc import Iterable, Mapping
from datetime import date
from itertools import islice
from uuid import UUID

from django.db import IntegrityError, transaction
from django.utils import timezone

from apps.cases.record import Id
from apps.core.grouping import grouped
from apps.core.wiring import wiring
from apps.designs.models import Wall
from apps.judge.judgement import Judgement
from apps.judge.judging import judge
from apps.judge.selection import select_case
from apps.verdicts.loading import organisations_of, with_integrity
from apps.verdicts.models import AwaitedConfirmation, StaleMark, StoredJudgement, Watch
from apps.verdicts.selectors import Summary, earlier_judges, stale
from apps.verdicts.source import LedgerSource
from apps.verdicts.staleness import confirmation_key

# So many walls share what was read for any of them.
BATCH = 25
# A wall whose records change faster than it can be judged stays marked, for the next run.
_MOST_ROUNDS = 4


def judge_stale_walls() -> int:
    """Gives the number of judgements stored."""
    stored = 0
    for _round in range(_MOST_ROUNDS):
        waiting = iter(list(stale(Wall.unscoped.all()).order_by("project", "name").values_list("pk", flat=True)))
        before = stored
        while batch := list(islice(waiting, BATCH)):
            stored += store_judgements(batch)
        if stored == before:
            break
    return stored


def store_judgements(walls: Iterable[UUID]) -> int:
    """A wall watches its keys before its case is read, so whatever is signed meanwhile leaves a mark that stays."""
    waiting, stored = list(walls), 0
    for _round in range(_MOST_ROUNDS):
        marks = grouped(StaleMark.unscoped.filter(wall__in=waiting), "wall_id")
        revisions = dict(StoredJudgement.unscoped.filter(wall__in=waiting).values_list("wall", "revision"))
        source, earlier, unwatched = LedgerSource(), earlier_judges(waiting), []
        for wall in waiting:
            case, watched = select_case(str(wall), source)
            watched = organisations_of(case) | watched
            if _watch_more(wall, watched):
                unwatched.append(wall)
                continue
            judgement = judge(with_integrity(case, source), timezone.now())
            watched |= {str(confirmation_key(UUID(change.record.id))): date.max for change in judgement.changes}
            if _watch_more(wall, watched):
                unwatched.append(wall)
            else:
                summary = Summary.of(judgement, earlier.get(wall))
                stored += _store(wall, judgement, summary, revisions.get(wall), marks[wall], watched)
        if not (waiting := unwatched):
            break
    return stored


def _watches(wall: UUID) -> list[tuple[int, Id, date]]:
    return [
        (pk, str(key), until) for pk, key, until in Watch.unscoped.filter(wall=wall).values_list("pk", "key", "until")
    ]


def _watch_more(wall: UUID, watched: Mapping[Id, date]) -> bool:
    known = {(key, until) for _pk, key, until in _watches(wall)}
    new = [Watch(wall_id=wall, key=key, until=until) for key, until in watched.items() if (key, until) not in known]
    return bool(Watch.unscoped.bulk_create(new))


def _store(
    wall: UUID,
    judgement: Judgement,
    summary: Summary,
    revision: int | None,
    marks: list[StaleMark],
    watched: Mapping[Id, date],
) -> bool:
    """Only if nobody has stored another since this one was begun."""
    values = {
        "revision": (revision or 0) + 1,
        "judge_version": judgement.judge_version,
        "holds_until": judgement.holds_until,
        "verdict": summary.verdict,
        "deciding": list(summary.deciding),
        "decision": summary.decision,
        "passed_under": summary.passed_under,
        "judgement": judgement.model_dump_json(exclude={"accounts"}),
        "accounts": judgement.accounts.model_dump_json() if judgement.accounts else "null",
    }
    awaited = (one for one in judgement.changes if one.confirmation is None)
    try:
        with transaction.atomic():
            if revision is None:
                StoredJudgement.unscoped.create(wall_id=wall, **values)
            elif not StoredJudgement.unscoped.filter(wall=wall, revision=revision).update(**values):
                return False
            StaleMark.unscoped.filter(pk__in=[mark.pk for mark in marks]).delete()
            # Only while it is not marked: another worker may be relying on them.
            outgrown = [pk for pk, key, until in _watches(wall) if key in watched and until != watched[key]]
            if not StaleMark.unscoped.filter(wall=wall).exists():
                Watch.unscoped.filter(pk__in=outgrown).delete()
            AwaitedConfirmation.unscoped.filter(wall=wall).delete()
            AwaitedConfirmation.unscoped.bulk_create(
                AwaitedConfirmation(wall_id=wall, organisation_id=one.confirmed_like.organisation, change=one.record.id)
                for one in awaited
            )
            wiring().after_judgement_stored(judgement)
    except IntegrityError:
        return False
    return True
