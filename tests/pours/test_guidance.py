from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from random import Random

import pytest

from apps.designs.models import Wall
from apps.engineering import rise_log
from apps.pours import charts
from apps.pours.guidance import Guidance, guidance_for
from apps.pours.limits import Limits, formwork_result
from apps.pours.log import WallLog
from apps.pours.models import Pour, Reading
from tests.world import START, at

EPS = {"formwork": "eps", "consistency": "F5"}


def empty_log(height_m, **plan):
    pour = Pour(height_m=height_m, **plan)
    pour.result = formwork_result(pour, pour.consistency).stored()
    return WallLog(pour, Wall(height_m=height_m), [], [])


def logged(log, moment, level_m):
    return replace(log, readings=[*log.readings, Reading(at=moment, level_m=Decimal(level_m))])


def test_after_the_first_lift_in_eps_blocks_the_site_waits():
    """1.45 m at 0.77 m/h take 112.99 min from the start."""
    log = empty_log(Decimal("2.75"), **EPS)
    assert guidance_for(log, START) == Guidance("start", Decimal("1.2"))
    log = logged(logged(log, START, 0), at(15), "1.2")
    advice = guidance_for(log, at(15))
    assert (advice.action, advice.level_m, advice.wait_min) == ("wait", Decimal("1.45"), 98)
    assert guidance_for(log, at(120)) == Guidance("start", Decimal("1.54"))


def test_formwork_that_bears_no_rise_says_stop():
    log = empty_log(Decimal(3), consistency="F3", permitted_pressure_kn_per_m2=24)
    assert guidance_for(log, START) == Guidance("stop")


@pytest.mark.parametrize("seed", range(30))
def test_a_pour_that_follows_the_guidance_passes(seed):
    random = Random(seed)
    system = {"consistency": random.choice(["F2", "F4", "F6"]), "permitted_pressure_kn_per_m2": random.randint(35, 80)}
    plan = random.choice([system, EPS, EPS | {"levelling_course": True}])
    log, now, level = empty_log(Decimal(random.randint(1000, 5000)) / 1000, **plan), START, Decimal(0)
    for _ in range(200):
        advice = guidance_for(log, now)
        if advice.action == "done":
            break
        if advice.action == "wait":
            now += timedelta(minutes=advice.wait_min)
            assert guidance_for(log, now).action != "wait"
            continue
        if advice.action == "start":
            log = logged(log, now, level)
        assert advice.level_m == round(advice.level_m, 2) > level
        level = random.choice([advice.level_m, min(advice.level_m, level + Decimal("0.3"))])
        now += timedelta(seconds=random.choice([1, 60, 300]))
        log = logged(log, now, level)
        now += timedelta(minutes=random.choice([0, 0, 10, 45, 200]))
    is_within_free_height = log.wall.height_m <= log.limits.free_height_m
    assert (advice.action, is_within_free_height or log.result.verdict == "pass") == ("done", True)


@pytest.mark.parametrize(("seconds", "minutes"), [(0, 0), (1, 1), (59, 1), (60, 1)])
def test_the_minute_from_which_to_pour_is_never_early(seconds, minutes):
    assert Guidance("wait", at=START + timedelta(seconds=seconds)).from_minute == at(minutes)


@pytest.mark.parametrize("rise", ["0", "0.77", "3"])
def test_the_charts_line_is_what_the_whole_log_permits(rise):
    random, figures = Random(1), {"max_rise_m_per_h": Decimal(rise), "free_height_m": Decimal("1.2")}
    minutes = sorted(random.sample(range(600), 40))
    levels = [rise_log.Reading(at(one), Decimal(one + random.randint(0, 150)) / 100) for one in minutes]
    permitted = charts._permitted(levels, Limits(**figures, consistency="F3"), levels[0].at)
    for moment in map(at, range(minutes[0] + 1, 700, 7)):
        earlier = [one for one in levels if one.at < moment]
        assert permitted(moment) == float(rise_log.allowed_level_m(earlier, at=moment, **figures))
