import pytest
from django.utils import timezone

from apps.example.clock import Clock


def test_threads_are_told_in_the_order_of_time_and_stop_at_the_present(db):
    clock, told, today = Clock(days_back=30), [], timezone.localdate()

    def thread(*days_ago):
        for days in days_ago:
            yield clock.ago(days)
            told.append((today - timezone.localdate()).days)

    with clock.turned_back():
        clock.start(thread(20, 5, -3), thread(25, 10))
    assert told == [25, 20, 10, 5]
    assert timezone.now() >= clock.present


def test_the_clock_runs_true_again_after_a_fault(db):
    clock = Clock(days_back=30)
    with pytest.raises(ZeroDivisionError), clock.turned_back():
        raise ZeroDivisionError
    assert timezone.now() >= clock.present


def test_it_is_never_turned_back_where_people_have_joined(cast):
    with pytest.raises(RuntimeError), Clock(days_back=30).turned_back():
        pass
