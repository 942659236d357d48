"""A stored judgement is the fresh one, or it is marked stale."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from apps.designs.models import Wall
from apps.lab.periods.marks import renew_marks
from apps.ledger.services import keep_verification
from apps.ledger.verification import Fault, Report
from apps.verdicts import selectors, storing
from apps.verdicts.loading import fresh_judgements, load_case
from apps.verdicts.models import AwaitedConfirmation, StaleMark, StoredJudgement
from apps.verdicts.selectors import Verdicts, judgements_of, stale
from apps.verdicts.storing import judge_stale_walls
from tests.outcomes import confirm_all
from tests.revising import correct, withdraw
from tests.world import DAY, WEAK, at


def stale_walls():
    return set(stale(Wall.unscoped.all()))


def stored(wall):
    return StoredJudgement.unscoped.get(wall=wall).verdict


def test_a_signature_marks_the_wall_in_its_transaction_and_has_it_judged_after_the_commit(world, committing):
    made = world.story(without=["washout"])
    assert (stored(made.wall), stale_walls()) == ("open", set())
    world.washout(made.delivery)
    assert (stored(made.wall), stale_walls()) == ("pass", set())


def test_a_stale_pass_is_never_shown(world, monkeypatch):
    made = world.story()
    judge_stale_walls()
    world.washout(made.delivery, (400, 400, 400))
    assert (stored(made.wall), stale_walls()) == ("pass", {made.wall})
    assert judgements_of([made.wall.pk])[made.wall.pk][0].verdict == "fail"
    assert Verdicts(Wall.unscoped.all()).counts() == {"fail": 1}
    monkeypatch.setattr(selectors, "MOST_JUDGED_ON_READING", 0)
    assert Verdicts(Wall.unscoped.all()).counts() == {"open": 1}


def test_a_write_leaves_the_walls_that_it_cannot_touch_alone(world, monkeypatch):
    monkeypatch.setattr("apps.judge.counting.LATE", timedelta.max)  # As if each ticket were signed on its day.
    made, other = world.story(), world.story()
    for number in range(1, 14):
        world.delivery(made.mix, loaded_at=at(days=number))
    judge_stale_walls()
    world.readings(other.pour, {130: "2.5"})
    world.washout(later := world.delivery(made.mix, loaded_at=at(days=20)))
    world.series(made.mix, WEAK, cast_on=later.day)
    assert stale_walls() == {other.wall}
    world.series(made.mix, WEAK, cast_on=DAY + timedelta(days=5))
    assert stale_walls() == {made.wall, other.wall}


def test_the_cached_starts_of_periods_change_no_case(world):
    made = world.story()
    for number in range(-14, 15):
        world.delivery(made.mix, loaded_at=at(days=number), volume_m3=Decimal(100))
    world.series(made.mix, WEAK, cast_on=DAY - timedelta(days=5))
    withdraw(world.delivery(made.mix, loaded_at=at(days=-13), volume_m3=Decimal(100)))
    counted_from_the_start = load_case(made.wall.pk).digest()
    renew_marks(made.mix)
    assert load_case(made.wall.pk).digest() == counted_from_the_start


@pytest.mark.parametrize("moment", ["select_case", "judge"])
def test_what_is_signed_while_a_wall_is_judged_is_not_lost(world, monkeypatch, moment):
    made = world.story(without=["receipt"])
    judge_stale_walls()
    world.receipt(made.pour, made.delivery)
    real, meanwhile = getattr(storing, moment), [lambda: world.washout(made.delivery, (400, 400, 400))]

    def interrupted(*arguments):
        result = real(*arguments)
        while meanwhile:
            meanwhile.pop()()
        return result

    monkeypatch.setattr(storing, moment, interrupted)
    storing.store_judgements([made.wall.pk])
    assert stored(made.wall) == "fail" or stale_walls() == {made.wall}
    judge_stale_walls()
    assert (stored(made.wall), stale_walls()) == ("fail", set())


def test_a_slow_worker_does_not_overwrite_a_later_judgement(world, monkeypatch):
    made = world.story()
    judge_stale_walls()
    real = storing.judge

    def overtaken(*arguments):
        monkeypatch.setattr(storing, "judge", real)
        world.washout(made.delivery, (400, 400, 400))
        judge_stale_walls()
        return real(*arguments)

    monkeypatch.setattr(storing, "judge", overtaken)
    assert storing.store_judgements([made.wall.pk]) == 0
    assert (stored(made.wall), stale_walls()) == ("fail", set())


def test_a_judgement_holds_until_something_falls_due(world, monkeypatch):
    made = world.story()
    due = timezone.localdate() + timedelta(days=2)
    world.specimens(made.delivery, due_on=due)
    judge_stale_walls()
    assert (stored(made.wall), stale_walls()) == ("pass", set())
    later = timezone.now() + timedelta(days=4)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert stale_walls() == {made.wall}
    judge_stale_walls()
    assert stored(made.wall) == "open"


def test_another_version_of_the_judge_makes_every_judgement_stale(world):
    wall = world.wall()
    judge_stale_walls()
    StoredJudgement.unscoped.update(judge_version=1, verdict="pass")
    assert (stale_walls(), judgements_of([wall.pk])[wall.pk][0].verdict) == ({wall}, "open")


def test_a_damaged_ledger_opens_every_wall_that_rests_on_it_until_it_is_whole(world, cast):
    made, unpoured = world.story(), world.wall()
    judge_stale_walls()
    keep_verification(cast.producer, Report(0, [Fault("gap", "3")]))
    assert stale_walls() == {made.wall}
    judge_stale_walls()
    assert stored(made.wall) == "open"
    keep_verification(cast.producer, Report(0, []))
    judge_stale_walls()
    assert (stored(made.wall), stored(unpoured)) == ("pass", "open")


def test_a_wall_whose_row_is_not_as_signed_is_open(world):
    made = world.story()
    Wall.unscoped.filter(pk=made.wall.pk).update(openings_m2=1)
    assert [line.code for line in fresh_judgements([made.wall.pk])[made.wall.pk].lines("open")] == ["altered"]


def test_a_confirmation_is_awaited_until_it_is_signed(world, cast):
    made = world.story()
    change = correct(correct(made.receipt, water_added_l=9), water_added_l=0)
    judge_stale_walls()
    assert [(one.change, one.organisation) for one in AwaitedConfirmation.unscoped.all()] == [
        (change.pk, cast.contractor)
    ]
    confirm_all(made.wall, cast.site)
    assert StaleMark.unscoped.exists()
    judge_stale_walls()
    assert (stored(made.wall), AwaitedConfirmation.unscoped.exists()) == ("pass", False)
