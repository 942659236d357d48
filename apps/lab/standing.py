"""Any test, judged against the records as they stand today."""

from apps.engineering.calculator import Result
from apps.lab.demands import judge_for_walls
from apps.lab.judging import judge_consistency, judge_washout
from apps.lab.models import BeamSeries, ConsistencyTest, Cubes, Test, Washout
from apps.lab.strength import judge_cubes
from apps.plant.models import Mix


def mix_today(test: Test) -> Mix:
    """A test of a ticket follows it to another mix."""
    if isinstance(test.parent, Mix):
        return test.parent.last_signed()
    return test.delivery.last_signed().mix.last_signed()  # type: ignore[attr-defined]


def judged_today(test: Test) -> Result:
    if isinstance(test, BeamSeries):
        return judge_for_walls(test)
    mix = mix_today(test)
    if isinstance(test, Cubes):
        return judge_cubes(test, mix)
    if isinstance(test, ConsistencyTest):
        return judge_consistency(test, mix)
    return judge_washout(test.samples, mix) if isinstance(test, Washout) and mix.has_fibres else test.report
