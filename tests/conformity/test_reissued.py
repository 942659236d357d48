"""A ticket that is withdrawn and issued again does not shake off what was found of its truck."""

import pytest

from apps.conformity.redaction import redacted
from apps.plant.services import record_batch
from tests.outcomes import report_of, unmet, warnings_of
from tests.revising import correct, withdraw


def batch(world, ticket, fibres_kg):
    """5.5 m³ at 30 kg/m³ need 165 kg, and 3 % less is 160.05 kg."""
    return record_batch(delivery=ticket, fibres_kg=fibres_kg, by=world.cast.plant)


FAILURES = {
    "dosing": lambda world, ticket: batch(world, ticket, 160),
    "washout": lambda world, ticket: world.washout(ticket, (200, 210, 205)),
    "consistency": lambda world, ticket: world.consistency(ticket, look="bad"),
}


def poured_from(world, made, number):
    ticket = world.delivery(made.mix, ticket=number)
    world.washout(ticket)
    world.receipt(made.pour, ticket)


@pytest.mark.parametrize("failure", FAILURES)
def test_a_failure_on_the_withdrawn_ticket_holds_the_wall_open(world, failure):
    made = world.story(without=["receipt", "washout"])
    failed = FAILURES[failure](world, made.delivery)
    withdraw(made.delivery)
    poured_from(world, made, made.delivery.ticket)
    assert unmet(made.wall) == {"deliveries": "open"}
    (seen,) = redacted([report_of(made.wall)], world.cast.site)
    assert any("withdrawn ticket with this number" in line.text for line in seen.deciding[0].lines)
    withdraw(failed)
    assert unmet(made.wall) == {}
    assert "That record was withdrawn too." in warnings_of(made.wall)


def test_good_results_on_the_withdrawn_ticket_change_nothing(world):
    made = world.story(without=["receipt"])
    batch(world, made.delivery, 161)
    world.consistency(made.delivery)
    withdraw(made.delivery)
    poured_from(world, made, made.delivery.ticket)
    assert unmet(made.wall) == {}
    assert "withdrawn ticket" not in warnings_of(made.wall)


def test_a_renumbered_ticket_keeps_its_failure_to_itself(world):
    made = world.story(without=["receipt", "washout"])
    FAILURES["washout"](world, made.delivery)
    correct(made.delivery, ticket="Another number")
    poured_from(world, made, made.delivery.ticket)
    assert unmet(made.wall) == {}
