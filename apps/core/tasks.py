from datetime import timedelta

from celery import shared_task
from django.utils import timezone

from apps.core import schedule, statistics
from apps.core.jobs import daily
from apps.core.models import Job

_KEPT_FOR = timedelta(days=30)


@shared_task(name="core.start_due_jobs")
def start_due_jobs() -> None:
    """The one task that Celery beat sends."""
    schedule.start_due_jobs()


@daily("core.analyse_tables", hour=1)
def analyse_tables() -> None:
    statistics.analyse()


@daily("core.forget_jobs", hour=1)
def forget_jobs() -> None:
    """Nearly every signature leaves one. Failed jobs stay, and so do those that a person asked for."""
    Job.unscoped.filter(status=Job.Status.DONE, requested_by=None, finished_at__lt=timezone.now() - _KEPT_FOR).delete()
