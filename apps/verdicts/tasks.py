from datetime import timedelta

from django.utils import timezone

from apps.core.jobs import enqueue, job, waiting
from apps.core.models import Job
from apps.core.wiring import wiring
from apps.designs.models import Wall
from apps.verdicts.selectors import stale
from apps.verdicts.storing import judge_stale_walls

# A failed job is kept, so a lasting fault must not leave one each minute.
_PAUSE_AFTER_FAILURE = timedelta(hours=1)


@job("verdicts.judge_stale")
def judge_stale() -> int:
    stored = judge_stale_walls()
    wiring().after_walls_judged()
    return stored


def have_stale_walls_judged() -> None:
    """Once the running transaction has committed."""
    ids = [row.pk for row in waiting(judge_stale)]
    # Writing to the waiting job keeps a worker from claiming it before the marks are committed.
    if not (ids and Job.unscoped.filter(Job.free(), attempts=0, pk__in=ids).update(done=0)):
        enqueue(judge_stale, by=None)


def have_expired_walls_judged() -> None:
    """No signature marks a judgement that ran out, one by an earlier judge, or a wall that was never judged."""
    if waiting(judge_stale) or not (stale(Wall.unscoped.all()).exists() or wiring().has_stale_standings()):
        return
    failed = Job.unscoped.filter(task=judge_stale.name, status=Job.Status.FAILED)
    if not failed.filter(finished_at__gt=timezone.now() - _PAUSE_AFTER_FAILURE).exists():
        enqueue(judge_stale, by=None)
