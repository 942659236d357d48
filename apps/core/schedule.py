"""Finds the jobs that are due: by the day or the minute, or because their message or worker was lost."""

import logging
import time
from datetime import timedelta

from celery import current_app
from django.db import connection
from django.db.models import Q
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from apps.core.jobs import DAILY, lease
from apps.core.models import Job
from apps.core.wiring import wiring

logger = logging.getLogger(__name__)


def start_due_jobs(*, here: bool = False) -> int:
    """Send each to the workers, or run it `here`. Any number of processes may do this at once."""
    autodiscover_modules("tasks")
    _add_daily_jobs()
    wiring().each_minute()
    # A new job's own message gets a head start.
    overdue = Q(created_at__lte=timezone.now() - lease()) | Q(day__isnull=False) | Q(attempts__gt=0)
    due = list(Job.unscoped.filter(Job.free(), overdue, task__in=list(current_app.tasks)).order_by("created_at"))
    for row in due:
        task = current_app.tasks[row.task]
        (task if here else task.delay)(str(row.pk))
    return len(due)


def keep_running_due_jobs() -> None:
    """Stands in for beat and the workers where there is no Redis. It never returns."""
    while True:
        time.sleep(lease().total_seconds())
        try:
            start_due_jobs(here=True)
        except Exception:
            logger.exception("Due jobs could not be started")
        connection.close()


def _add_daily_jobs() -> None:
    """One for the latest day whose hour has come, so that a machine that was off at that hour catches up."""
    now = timezone.localtime(timezone=timezone.get_default_timezone())
    for name, hour in DAILY.items():
        Job.unscoped.get_or_create(task=name, day=now.date() - timedelta(days=now.hour < hour))
