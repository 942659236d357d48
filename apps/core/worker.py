"""Without Redis, a serving process runs some jobs itself, in one thread, after it has answered."""

import logging
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from time import monotonic, sleep
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from celery import Task
from django.db import connection

from apps.core.jobs import divert, lease
from apps.core.models import Job

logger = logging.getLogger(__name__)

# A write joins a job that is still waiting, so this pause makes one job of a burst.
GATHERING_S = 0.25
# Having stood back for so long in all, it works for one turn whoever is writing.
PATIENCE_S, TURN_S = 1.0, 0.25
_READING = ("GET", "HEAD", "OPTIONS")


class Writers:
    """The requests that are writing now. The worker shares SQLite's one write lock, and the interpreter, with them."""

    def __init__(self) -> None:
        self._count = 0
        self._changed = threading.Condition()
        self._waited_s = self._turn_ends = 0.0

    @contextmanager
    def writing(self) -> Iterator[None]:
        with self._changed:
            self._count += 1
        try:
            yield
        finally:
            with self._changed:
                self._count -= 1
                self._changed.notify_all()

    def give_way(self, execute: Callable[..., object], *query: Any) -> object:
        """Wraps the worker's queries. Inside a transaction it hurries on, as a writer may be waiting for its lock."""
        if self._count and not connection.in_atomic_block and (began := monotonic()) >= self._turn_ends:
            with self._changed:
                self._changed.wait_for(lambda: not self._count, PATIENCE_S - self._waited_s)
            self._waited_s += monotonic() - began
            if self._waited_s >= PATIENCE_S:
                self._waited_s, self._turn_ends = 0.0, monotonic() + TURN_S
        return execute(*query)


class Worker:
    """It reads what to do from the jobs' rows, so it also finds those that a stopped process left."""

    def __init__(self, tasks: Sequence[Task], each_minute: Callable[[], None]) -> None:
        self._tasks = {task.name: task for task in tasks}
        self._each_minute = each_minute
        self._woken = threading.Event()
        self.writers = Writers()

    @contextmanager
    def taking_jobs(self) -> Iterator[None]:
        """Meanwhile, this process leaves the jobs of these tasks to `run_waiting`."""
        with divert(self._tasks, self._woken.set):
            yield

    def serving(self, application: WSGIApplication) -> WSGIApplication:
        def counted(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
            if environ["REQUEST_METHOD"] in _READING:
                return application(environ, start_response)
            with self.writers.writing():
                return application(environ, start_response)

        return counted

    def start(self) -> None:
        threading.Thread(target=self._keep_working, name="worker", daemon=True).start()

    def run_waiting(self) -> int:
        """In the order of its tasks. Gives the number of jobs."""
        # Told the tasks too, SQLite would go through all of their finished jobs.
        free = list(Job.unscoped.filter(Job.free()).order_by("created_at").values_list("task", "pk"))
        due = [(task, pk) for name, task in self._tasks.items() for own, pk in free if own == name]
        for task, pk in due:
            task(str(pk))
        return len(due)

    def _keep_working(self) -> None:
        next_minute = monotonic()
        with self.taking_jobs(), connection.execute_wrapper(self.writers.give_way):
            while True:
                try:
                    if monotonic() >= next_minute:
                        next_minute = monotonic() + lease().total_seconds()
                        self._each_minute()
                    self.run_waiting()
                except Exception:
                    logger.exception("Waiting jobs could not be run")
                if self._woken.wait(next_minute - monotonic()):
                    sleep(GATHERING_S)
                    self._woken.clear()
                connection.close_if_unusable_or_obsolete()
