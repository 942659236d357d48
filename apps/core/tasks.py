from celery import shared_task

from apps.core import schedule


@shared_task(name="core.start_due_jobs")
def start_due_jobs() -> None:
    """The one task that Celery beat sends."""
    schedule.start_due_jobs()
