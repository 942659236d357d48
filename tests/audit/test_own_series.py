"""What a surveillance body's own series means for the plant."""

import pytest
from django.core.exceptions import ValidationError

from apps.conformity.findings.blocking import is_blocked
from apps.conformity.models import Notice
from apps.ledger.services import Revision
from tests import surveillance
from tests.findings import close, findings, measure, other_customer
from tests.revising import withdraw
from tests.world import STRONG, WEAK, at


def test_a_passing_one_opens_nothing(world):
    made = world.story()
    surveillance.series(world, made.delivery)
    assert (findings(), is_blocked(made.mix, world.project)) == ([], False)


def test_a_failing_one_blocks_the_mix_and_is_told_to_those_whose_requirement_it_misses(world, browser_of):
    made, rival = world.story(), other_customer(world)
    series = surveillance.series(world, world.delivery(made.mix, project=rival, loaded_at=at(days=1)), WEAK)
    assert is_blocked(made.mix, world.project), "even before a worker has seen it"
    [finding] = findings()
    assert (finding.kind, finding.organisation, finding.records()) == (
        "failed-audit-series",
        world.cast.producer,
        [series],
    )
    assert finding.deliveries == [str(made.delivery.lineage)]
    assert Notice.unscoped.get().project == world.project
    assert series.get_absolute_url() in browser_of(world.cast.plant).get(finding.get_absolute_url()).text


def test_only_the_body_can_repeat_it(world):
    made = world.story()
    surveillance.series(world, made.delivery, WEAK)
    [finding] = findings()
    measure(world, finding)
    later = world.delivery(made.mix, loaded_at=at(days=1))
    with pytest.raises(ValidationError, match="A repeat is"):
        close(world, finding, repeat=world.series(made.mix, cast_on=later.day).pk)
    repeat = surveillance.series(world, later, STRONG, number="A-2")
    assert close(world, finding, repeat=repeat.pk).repeat_test() == repeat
    assert (findings(), is_blocked(made.mix, world.project)) == ([finding], False)
    withdraw(repeat)
    assert is_blocked(made.mix, world.project)


@pytest.mark.parametrize("hidden", ["series", "values", "ticket"])
def test_hiding_it_before_any_review_still_opens_the_finding(world, hidden):
    ticket = world.delivery(world.mix())
    series = surveillance.series(world, ticket, (0.5, 0.6, 0.7))
    if hidden == "values":
        surveillance.series(world, ticket, STRONG, revision=Revision(series, "Mistyped"))
    else:
        withdraw(series if hidden == "series" else ticket)
    assert [(one.kind, one.records()) for one in findings()] == [("failed-audit-series", [series])]
