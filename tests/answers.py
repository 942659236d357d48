"""Builds slips, failures and what people sign about them."""

from decimal import Decimal

from apps.verdicts.services import confirm_change, decide_on_wall
from tests.cast import person
from tests.findings import LIGHT
from tests.revising import correct
from tests.world import PDF, STEADY, WEAK

CORES = PDF + b"% cores\n"


def colleague(world, role="plant"):
    organisation = world.cast.producer if role == "plant" else world.cast.contractor
    return person(world._name(f"second-{role}").replace(" ", "-"), (organisation, [role]))


def mistyped_washout(world):
    """A wall that would pass, and the `change` by which the plant mended its light wash-out."""
    made = world.story(without=["washout"])
    made.slip = world.washout(made.delivery, LIGHT)
    samples = [{"volume_l": 15, "fibre_mass_g": mass} for mass in (438, 461, 455)]
    made.change = correct(made.slip, samples=samples, reason="Read from the wrong row")
    return made


def mistyped_level(world):
    """From 1 m to 2.45 m in 40 minutes is too fast. The `change` makes it 1.8 m."""
    made = world.story(without=["readings"])
    made.slip = world.readings(made.pour, STEADY | {80: "2.45"})[2]
    world.curing(made.pour)
    made.change = correct(made.slip, level_m=Decimal("1.8"), reason="Slipped on the keys")
    return made


def confirmation(world, made, **details):
    return confirm_change(wall=made.wall, change=made.change, **{"by": world.cast.auditor} | details)


def failed(world, **options):
    """A wall with all its evidence, whose beam series is too weak."""
    made = world.story(without=["series", *options.get("without", ())])
    made.series = world.series(made.mix, WEAK)
    return made


def decision(world, wall, **details):
    by = world.cast.engineer
    usual = {"outcome": "accept", "grounds": "Three cores hold.", "documents": [world.file(by, CORES, "cores.pdf")]}
    return decide_on_wall(wall=wall, **{"by": by, **usual} | details)
