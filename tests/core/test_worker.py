"""The serving process's own worker. tests/operations runs its thread in a real server."""

import threading
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

from apps.conformity.models import Finding
from apps.core import schedule, worker
from apps.core.models import Job
from apps.verdicts.models import StoredJudgement
from config import wiring


@pytest.fixture
def committed(django_capture_on_commit_callbacks):
    return lambda: django_capture_on_commit_callbacks(execute=True)


def test_a_burst_of_signatures_is_followed_up_once_and_after_the_answer_even_by_a_new_process(world, committed):
    with wiring.own_worker().taking_jobs(), committed():
        world.readings(world.pour(world.wall()), {0: "0", 5: "1", 10: "2", 15: "2.5"})
    assert list(Job.unscoped.values_list("task", "status")) == [("verdicts.judge_stale", "waiting")]
    assert (StoredJudgement.unscoped.count(), Finding.unscoped.count()) == (0, 0)

    restarted = wiring.own_worker()
    # The judgement, and then the review of its failure.
    assert [restarted.run_waiting() for _turn in range(3)] == [1, 1, 0]
    assert (StoredJudgement.unscoped.get().verdict, Finding.unscoped.count()) == ("fail", 1)


@pytest.mark.parametrize("lapse", [{"holds_until": timezone.now() - timedelta(days=1)}, {"judge_version": 1}, None])
def test_each_minute_takes_up_a_judgement_that_ran_out_or_was_never_made(lapse, world, committed, monkeypatch):
    monkeypatch.setattr(schedule, "DAILY", {})
    with committed():
        world.wall()
    StoredJudgement.unscoped.update(**lapse) if lapse else StoredJudgement.unscoped.all().delete()
    for _minute in range(2):
        with committed():
            schedule.start_due_jobs()
    assert list(Job.unscoped.order_by("created_at").values_list("result", flat=True)) == [1, 1]
    assert StoredJudgement.unscoped.get().holds_until is None


def test_a_lasting_fault_in_judging_is_tried_again_only_after_a_pause(world):
    world.wall()
    for minutes, jobs in ((59, 1), (61, 2)):
        Job.unscoped.update(status="failed", finished_at=timezone.now() - timedelta(minutes=minutes))
        wiring.each_minute()
        assert Job.unscoped.count() == jobs


def test_it_stands_back_while_a_request_writes(monkeypatch):
    monkeypatch.setattr(worker, "PATIENCE_S", 600)
    own, events = worker.Worker([], list), []
    query = threading.Thread(target=own.writers.give_way, args=(events.append, "query"))

    def application(environ, start_response):
        query.start()
        query.join(0.05)
        events.append("answer")

    own.serving(application)({"REQUEST_METHOD": "POST"}, None)
    query.join()
    assert events == ["answer", "query"]


@pytest.mark.parametrize(("patience_s", "in_transaction"), [(0.01, False), (600, True)])
def test_it_waits_neither_for_ever_nor_with_the_lock_in_hand(patience_s, in_transaction, monkeypatch):
    monkeypatch.setattr(worker, "PATIENCE_S", patience_s)
    monkeypatch.setattr(worker, "connection", SimpleNamespace(in_atomic_block=in_transaction))
    writers = worker.Writers()
    with writers.writing():
        assert writers.give_way(str.upper, "ran") == "RAN"
