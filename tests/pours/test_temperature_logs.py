"""A logger's file as one record."""

import pytest

from apps.ledger.services import Revision
from apps.pours.temperature_logs import correct_log
from tests import pouring
from tests.outcomes import refused, report_of
from tests.pouring import probe
from tests.revising import withdraw
from tests.world import at

TWO_DAYS = 48 * 30 + 1


def cured_for_two_days(world):
    """Medium concrete needs two days from 15 °C, and four from 10 °C."""
    made = world.story(without=("curing",))
    pouring.curing(world, made.pour)
    pouring.observation(world, made.pour, at=at(120 + 48 * 60), air_c=None, measure="ended")
    return made


def curing_of(wall):
    return {check.name: check.verdict for check in report_of(wall).checks}["curing"]


@pytest.mark.parametrize(("dip", "verdict"), [("15", "pass"), ("14.99", "fail")])
def test_one_reading_among_many_decides_the_curing_time(world, dip, verdict):
    made, celsius = cured_for_two_days(world), [18] * TWO_DAYS
    celsius[707] = dip
    pouring.temperature_log(world, made.pour, probe("surface", celsius, every=2))
    assert curing_of(made.wall) == verdict


def test_a_correction_says_which_probe_is_the_surface(world):
    made = cured_for_two_days(world)
    probes = probe("surface", [30] * TWO_DAYS, every=2), probe("other", [12] * TWO_DAYS, every=2)
    log = pouring.temperature_log(world, made.pour, *probes)
    assert curing_of(made.wall) == "pass"
    log = correct_log(
        pour=made.pour, measures=["core", "surface"], revision=Revision(log, "Mixed up"), by=log.signed_by
    )
    assert curing_of(made.wall) == "fail"
    withdraw(log)
    assert curing_of(made.wall) != "pass"


def test_unlikely_temperatures_are_questioned_and_impossible_ones_refused(world):
    pour = world.story().pour
    with refused("confirmed"):
        pouring.temperature_log(world, pour, probe("air", [20, 45]))
    with refused("measures"):
        pouring.temperature_log(world, pour, probe("air", [20, 70]), confirmed=True)
    assert pouring.temperature_log(world, pour, probe("core", [20, 70]), probe("air", [9])).reading_count == 3
