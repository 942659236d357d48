"""Jobs: a row first, then a Celery message once that row is committed."""

import logging
from collections.abc import Callable
from typing import Any

from celery import Task, shared_task
from django.db import transaction
from django.utils import timezone

from apps.core.models import Job

logger = logging.getLogger(__name__)


def job(name: str) -> Callable[[Callable[..., Any]], Task]:
    """Make a function into a task that takes a Job's id. It may run twice, so it must be safe to repeat."""

    def declare(work: Callable[..., Any]) -> Task:
        def run(job_id: str) -> None:
            row = Job.unscoped.get(pk=job_id)
            if row.status != Job.Status.WAITING:
                return
            try:
                row.result, row.status = work(**row.arguments), Job.Status.DONE
            except Exception:
                logger.exception("Job %s (%s) failed", row.pk, name)
                row.status = Job.Status.FAILED
            row.finished_at = timezone.now()
            row.save()

        return shared_task(name=name)(run)

    return declare


def enqueue(task: Task, *, by: Any, **arguments: Any) -> Job:
    row = Job.unscoped.create(task=task.name, arguments=arguments, requested_by=by)
    # Robust: an unreachable broker leaves the job waiting, and never undoes the user's write.
    transaction.on_commit(lambda: task.delay(str(row.pk)), robust=True)
    return row
