from apps.core.jobs import enqueue, job, waiting
from apps.core.models import Job
from apps.verdicts.storing import judge_stale_walls


@job("verdicts.judge_stale")
def judge_stale() -> int:
    return judge_stale_walls()


def have_stale_walls_judged() -> None:
    """Once the running transaction has committed."""
    unclaimed = Job.unscoped.filter(Job.free(), attempts=0, pk__in=[row.pk for row in waiting(judge_stale)])
    # Writing to the waiting job keeps a worker from claiming it before the marks are committed.
    if not unclaimed.update(done=0):
        enqueue(judge_stale, by=None)
