"""Run inside an installation with the example data. Adds what the example lacks, in the test cast's organisations."""

import json
from datetime import date
from decimal import Decimal

from django.db import transaction

from apps.accounts.models import User
from apps.designs import services as designs
from apps.example.files import beam_file
from apps.plant import services as plants
from tests import answers, findings, pouring, surveillance
from tests.cast import assemble
from tests.plant_works import PlantWorks, constituents
from tests.world import World, at


@transaction.atomic
def add():
    """Prints the ids that new records can stand under, and everyone's address."""
    world = World(assemble())
    parents = _parents(world)
    _to_correct(world)
    people = {str(pk): email for pk, email in User.objects.values_list("pk", "email")}
    print(json.dumps({"ids": {name: str(row.pk) for name, row in parents.items()}, "people": people}))


def _parents(world):
    works, cast, mix = PlantWorks(world), world.cast, world.mix(code="SF-1")
    works.composition(mix)
    outside = plants.add_outside_plant(project=world.project, name="Outside works", by=cast.site)
    customer = plants.add_customer(plant=world.plant, customer="A builder", name="A site", by=cast.plant)
    return {
        "contractor": cast.contractor,
        "project": world.project,
        "wall": world.wall(name="Free wall"),
        "pour": world.pour(world.wall(), planned_at=at()),
        "failed wall": _failed_wall(world),
        "plant": world.plant,
        "mix": mix,
        "fibre": works.fibre(),
        "equipment": works.equipment(),
        "delivery": world.delivery(mix),
        "sold delivery": world.delivery(mix, project=customer, wall_sections="Cellar"),
        "outside plant": outside,
        "outside mix": world.mix(plant=outside, by=cast.site),
        "finding": findings.light_washout(world)[1],
        "audit finding": surveillance.finding(world, surveillance.visit(world)),
    }


def _failed_wall(world):
    """Filled too fast."""
    wall = world.wall()
    world.readings(world.pour(wall), {0: "0", 20: "2.5"})
    return wall


def _to_correct(world):
    """Kinds that the example has none of, and values that a form could bend: line ends, seconds, many digits."""
    works, cast = PlantWorks(world), world.cast
    raised = surveillance.finding(world, surveillance.visit(world))
    surveillance.answer(world, raised, description="Moved\ninside.\n", document=world.file(cast.plant))
    days = {"valid_from": date(2020, 1, 1), "valid_until": date(2021, 1, 1)}
    paper = world.file(cast.engineer)
    designs.record_approval(
        family="isorast", number="T-1", document=paper, remarks="Two\nlines", by=cast.engineer, **days
    )

    made = world.mix()
    works.composition(made)
    works.confirmation(works.initial_test(made, number="IT-0"))
    works.composition(changed := works.changed(made), constituents=constituents(cement=330))
    works.judgement(changed)

    file = world.file(cast.plant, beam_file(crack_kn=25, residual_kn=16), "moved.csv")
    moved = {"file": str(file.pk), "first_crack_mm": "0.0475", "first_crack_reason": "Heard", "width_mm": "149.125"}
    left_out = {"f_eq_2_mpa": "1.125", "excluded_because": "Honeycombed"}
    world.series(world.mix(), beams=[moved, left_out], machine="Press", remarks="A\nremark")

    pour = world.pour(world.wall(), planned_at=at(0.51), volume_m3=Decimal("6.25"), rise_limit_m_per_h=Decimal("1.2"))
    world.readings(pour, {1.26: "1.12"}, note="Seen\nfrom above")
    pouring.observation(world, pour, concrete_c=Decimal("12.5"))
    pouring.temperature_log(world, pour)
    answers.decision(world, _failed_wall(world), grounds="Cores hold.\nSee the report.")
