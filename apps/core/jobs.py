"""Jobs: a row first, then a Celery message once that row is committed. The row alone says what is left to do."""

import logging
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from datetime import timedelta
from typing import Any

from celery import Task, shared_task
from django.conf import settings
from django.db import DatabaseError, InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from apps.core.models import Job

logger = logging.getLogger(__name__)

Work = Callable[..., Any]

# The wait doubles from one lease, by default a minute: the last attempt comes after about eight hours.
MOST_ATTEMPTS = 10
# A mail server or database that is away, or a full disk.
_PASSING_FAULTS = (OSError, OperationalError, InterfaceError)

# By task name, the local hour from which it is due.
DAILY: dict[str, int] = {}
# By task name, what is told of a new job in place of Celery.
_diverted: dict[str, Callable[[], None]] = {}
_running: ContextVar[QuerySet[Job] | None] = ContextVar("running job", default=None)


def job(name: str) -> Callable[[Work], Task]:
    """Make a function into a task that takes a Job's id. It may run twice, so it must be safe to repeat."""

    def declare(work: Work) -> Task:
        def run(job_id: str) -> None:
            if row := _claim(job_id):
                _attempt(row, work)

        return shared_task(name=name)(run)

    return declare


def daily(name: str, *, hour: int) -> Callable[[Work], Task]:
    """A job without arguments, in an app's `tasks.py`, that runs once a day from this hour of local time."""
    DAILY[name] = hour
    return job(name)


def enqueue(task: Task, *, by: Any, **arguments: Any) -> Job:
    """`by` is None where no person asked for it."""
    row = Job.unscoped.create(task=task.name, arguments=arguments, requested_by=by)
    # Robust: an unreachable broker leaves the job waiting, and never undoes the user's write.
    transaction.on_commit(_diverted.get(task.name) or (lambda: task.delay(str(row.pk))), robust=True)
    return row


@contextmanager
def divert(names: Iterable[str], wake: Callable[[], None]) -> Iterator[None]:
    """Meanwhile, in every thread, a new job of these tasks only calls `wake`. See `worker.Worker`."""
    _diverted.update(dict.fromkeys(names, wake))
    try:
        yield
    finally:
        _diverted.clear()


def waiting(task: Task) -> list[Job]:
    """Its jobs that are not finished."""
    # Told the task too, SQLite would go through all of its finished jobs.
    # In SQL, since every signature asks this twice, and the ORM takes longer to build it than the database to answer.
    rows = Job.unscoped.raw(f"SELECT * FROM {Job._meta.db_table} WHERE status = 'waiting'")
    return [row for row in rows if row.task == task.name]


def report_progress(done: int, total: int) -> None:
    """Note how far the running job is. Others see it once committed. Outside a job this does nothing."""
    if (attempt := _running.get()) is not None:
        attempt.update(done=done, total=total)


def lease() -> timedelta:
    return timedelta(seconds=settings.JOB_LEASE_S)


def _claim(job_id: str) -> Job | None:
    """Of the workers that hear of a job, one gets it."""
    free = Job.unscoped.filter(Job.free(), pk=job_id)
    # Such a job took its worker down with it each time.
    free.filter(attempts__gte=MOST_ATTEMPTS).update(status=Job.Status.FAILED, finished_at=timezone.now())
    claimed = free.update(attempts=F("attempts") + 1, held_until=timezone.now() + lease())
    return Job.unscoped.get(pk=job_id) if claimed else None


def _attempt(row: Job, work: Work) -> None:
    # Matches nothing once another worker has taken the job over.
    attempt = Job.unscoped.filter(pk=row.pk, attempts=row.attempts)
    try:
        with _holding(attempt):
            result = work(**row.arguments)
        attempt.update(status=Job.Status.DONE, result=result, finished_at=timezone.now())
    except Exception as error:
        logger.exception("Job %s (%s) failed in attempt %d", row.pk, row.task, row.attempts)
        if isinstance(error, _PASSING_FAULTS) and row.attempts < MOST_ATTEMPTS:
            attempt.update(held_until=timezone.now() + lease() * 2 ** (row.attempts - 1))
        else:
            attempt.update(status=Job.Status.FAILED, finished_at=timezone.now())


@contextmanager
def _holding(attempt: QuerySet[Job]) -> Iterator[None]:
    """Renew the lease for as long as this process lives and works."""
    finished = threading.Event()

    def renew() -> None:
        while not finished.wait(settings.JOB_LEASE_S / 3):
            with suppress(DatabaseError):
                attempt.update(held_until=timezone.now() + lease())
            connection.close()

    threading.Thread(target=renew, daemon=True).start()
    token = _running.set(attempt)
    try:
        yield
    finally:
        _running.reset(token)
        finished.set()
