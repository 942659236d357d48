"""Daily tasks, progress, and jobs that are picked up again from their rows."""

from datetime import UTC, date, datetime, timedelta

import pytest
from django.core.management import call_command
from django.utils import timezone

from apps.core import jobs, schedule
from apps.core.jobs import job, report_progress
from apps.core.models import Job

pytestmark = pytest.mark.django_db


@job("tests.count")
def count():
    report_progress(2, 5)
    return list(Job.unscoped.values_list("done", "total").get(task="tests.count"))


@job("tests.unreachable")
def unreachable():
    raise ConnectionRefusedError


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Sets the time. No daily task is declared but a test's own."""
    schedule.autodiscover_modules("tasks")
    monkeypatch.setattr(jobs, "DAILY", {})
    monkeypatch.setattr(schedule, "DAILY", jobs.DAILY)
    return lambda moment: monkeypatch.setattr(timezone, "now", lambda: moment)


def test_a_task_reports_its_progress_on_its_row():
    row = Job.unscoped.create(task=count.name)
    count(row.pk)
    report_progress(9, 9)
    row.refresh_from_db()
    assert (row.status, row.result, row.done) == ("done", [2, 5], 2)


@pytest.mark.parametrize("first", [date(2026, 3, 28), date(2026, 10, 24)], ids=["spring", "autumn"])
def test_a_daily_task_runs_once_a_day_across_a_clock_change(first, clock):
    ran = []
    jobs.daily(f"tests.nightly-{first}", hour=2)(lambda: ran.append(timezone.localdate()))
    for half_hours in range(2 * 60):
        clock(datetime(first.year, first.month, first.day, 6, tzinfo=UTC) + timedelta(minutes=30 * half_hours))
        call_command("run_jobs")
    assert ran == [first + timedelta(days=days) for days in range(3)]


def test_a_job_whose_message_was_lost_is_picked_up(clock):
    row = Job.unscoped.create(task=count.name)
    assert schedule.start_due_jobs() == 0
    clock(row.created_at + timedelta(minutes=1))
    assert [schedule.start_due_jobs(), schedule.start_due_jobs()] == [1, 0]
    assert Job.unscoped.get().status == "done"


def test_a_job_in_another_workers_hands_is_left_alone():
    row = Job.unscoped.create(task=count.name, attempts=1, held_until=timezone.now() + timedelta(minutes=1))
    count(row.pk)
    assert Job.unscoped.values_list("status", "attempts").get() == ("waiting", 1)


def test_a_passing_fault_is_tried_ten_times(clock):
    row, states = Job.unscoped.create(task=unreachable.name), []
    for days in range(1, 12):
        clock(row.created_at + timedelta(days=days))
        schedule.start_due_jobs()
        states.append(Job.unscoped.get().status)
    assert states == ["waiting"] * 9 + ["failed"] * 2


def test_a_job_that_kills_every_worker_is_given_up():
    count(Job.unscoped.create(task=count.name, attempts=10).pk)
    assert Job.unscoped.values_list("status", "done").get() == ("failed", 0)
