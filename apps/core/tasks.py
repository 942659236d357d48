from celery import shared_task

from apps.core import schedule, statistics
from apps.core.jobs import daily


@shared_task(name="core.start_due_jobs")
def start_due_jobs() -> None:
    """The one task that Celery beat sends."""
    schedule.start_due_jobs()


@daily("core.analyse_tables", hour=1)
def analyse_tables() -> None:
    statistics.analyse()
