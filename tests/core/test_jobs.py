from datetime import timedelta

from celery import current_app
from django.utils import timezone

from apps.core.jobs import enqueue, job
from apps.core.models import Job
from apps.core.tasks import forget_jobs

calls = []


@job("tests.double")
def double(number):
    calls.append(number)
    return 2 * number


def test_jobs_run_in_process_unless_a_broker_is_set():
    assert (current_app.main, double.app.conf.task_always_eager) == ("betonbuch", True)


def test_a_job_starts_only_once_its_transaction_is_committed(cast, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        row = enqueue(double, by=cast.admin, number=21)
        assert Job.unscoped.get(pk=row.pk).status == "waiting"

    row.refresh_from_db()
    assert (row.status, row.result) == ("done", 42)


def test_a_message_that_arrives_twice_does_its_work_once(cast):
    calls.clear()
    row = enqueue(double, by=cast.admin, number=4)

    double(str(row.pk))
    double(str(row.pk))

    assert calls == [4]


def test_a_job_that_raises_is_marked_failed(cast):
    row = enqueue(double, by=cast.admin, number=None)

    double(str(row.pk))

    row.refresh_from_db()
    assert row.status == "failed"


def test_only_old_jobs_that_are_done_and_were_nobodys_are_forgotten(cast):
    old = {"status": "done", "finished_at": timezone.now() - timedelta(days=31)}
    kept = {
        "failed": {"status": "failed"},
        "asked": {"requested_by": cast.site},
        "new": {"finished_at": timezone.now()},
    }
    for task, details in {**kept, "old": {}}.items():
        Job.unscoped.create(task=task, **old | details)
    forget_jobs(str(Job.unscoped.create(task="this").pk))
    assert set(Job.unscoped.values_list("task", flat=True)) == {*kept, "this"}
