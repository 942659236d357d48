"""Seeded random histories through the services. After each step, stored equals fresh equals the dossier's.

tests/judge/test_properties.py plays many more without a database, for what the judge alone must hold.
"""

import random
from contextlib import suppress
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from apps.designs.models import Wall
from apps.dossier.building import write_dossier
from apps.dossier.subjects import Subject
from apps.lab.models import BeamSeries, CubeTest, SiteCubeTest, Washout
from apps.lab.periods.marks import renew_marks
from apps.plant.models import Certificate, Delivery
from apps.pours.models import Observation, Reading, Receipt
from apps.proof.verifier import recomputed_judgements
from apps.verdicts.loading import fresh_judgements
from apps.verdicts.selectors import judgements_of, stale
from apps.verdicts.storing import judge_stale_walls
from tests import pouring
from tests.cast import person
from tests.outcomes import confirm_all
from tests.revising import correct, resize, withdraw
from tests.world import STRONG, WEAK, at

SEEDS, STEPS = [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 12))], 10
WITHDRAWN = (Washout, BeamSeries, CubeTest, SiteCubeTest, Reading, Receipt, Observation, Delivery, Certificate)


class History:
    def __init__(self, world, seed):
        self.world, self.random, self.made = world, random.Random(seed), world.story()
        self.colleagues = [person("lab", (world.cast.producer, ["plant"])), world.cast.site, world.cast.checker]
        # It shares the mix, and gets the first wall's truck or one of its own as the history goes.
        self.neighbour = world.wall(length_m=1)
        self.pours = [self.made.pour, world.pour(self.neighbour)]
        self.walls = [self.made.wall, self.neighbour]

    def any(self, *models):
        rows = [row for model in models for row in model.unscoped.current().order_by("signed_at")]
        return self.random.choice(rows) if rows else None

    def enter(self):
        world, mix, truck, bad = self.world, self.made.mix, self.any(Delivery), self.random.random() < 0.6
        entries = [
            lambda: world.washout(truck, (400 if bad else 450,) * 3),
            lambda: world.series(mix, WEAK if bad else STRONG, cast_on=truck.day),
            lambda: world.cubes(truck, (36 if bad else 50,) * 3, on_site=self.random.random() < 0.5),
            lambda: world.readings(self.made.pour, {45: "1.7"}, confirmed=True),
            lambda: pouring.observation(world, self.made.pour, at=at(700), concrete_c=-2 if bad else 15),
            lambda: world.delivery(mix, loaded_at=at(days=self.random.randint(-7, 7)), volume_m3=Decimal(100)),
            lambda: world.receipt(self.random.choice(self.pours), truck, water_added_l=10 * bad),
            lambda: world.works.batch(truck, Decimal(100)),
        ]
        if truck:
            self.random.choice(entries)()

    def correct(self):
        changes = [
            (Washout, {"samples": [{"volume_l": 15, "fibre_mass_g": 450}] * 3}),
            (Receipt, {"water_added_l": self.random.choice([0, 30])}),
            (Delivery, {"loaded_at": at(-30, days=self.random.randint(-3, 0))}),
            (type(self.made.mix), {"test_age_days": self.random.choice([28, 56])}),
            (type(self.made.pour), {"permitted_pressure_kn_per_m2": self.random.choice([30, 100])}),
        ]
        model, change = self.random.choice(changes)
        if record := self.any(model):
            correct(record, **change)

    def withdraw(self):
        signed = [row for model in WITHDRAWN for row in model.unscoped.current()]
        last = sorted(signed, key=lambda row: row.signed_at)[-3:]
        withdraw(self.random.choice(last) if self.random.random() < 0.7 else self.any(*WITHDRAWN))

    def reissue(self):
        if (receipt := self.any(Receipt)) and receipt.delivery.is_current():
            old = withdraw(receipt.delivery)
            correct(
                receipt, delivery=self.world.delivery(self.made.mix, ticket=f"{old.ticket}a", loaded_at=old.loaded_at)
            )

    def resize(self):
        resize(self.neighbour, self.world.cast.engineer, length_m=self.random.choice([2, 9]))

    def confirm(self):
        for wall in self.walls:
            for colleague in self.colleagues:
                with suppress(PermissionDenied):
                    confirm_all(wall, colleague)

    def step(self):
        steps = [self.enter] * 4 + [self.correct, self.withdraw] * 2 + [self.reissue, self.resize, self.confirm]
        with suppress(ValidationError):  # Such as a truck that this pour has already received.
            self.random.choice(steps)()
        if self.random.random() < 0.3:
            renew_marks(self.made.mix)


@pytest.mark.parametrize("seed", SEEDS)
def test_stored_equals_fresh_equals_the_dossiers(world, tmp_path, seed):
    history, verdicts = History(world, seed), set()
    ids = [wall.pk for wall in history.walls]
    for step in range(STEPS):
        judge_stale_walls()
        history.step()
        judge_stale_walls()
        assert not stale(Wall.unscoped.all()).exists()
        fresh = {wall: one.outcome() for wall, one in fresh_judgements(ids).items()}
        assert {wall: one.outcome() for wall, (one, _summary) in judgements_of(ids).items()} == fresh, step
        write_dossier(tmp_path / "dossier.zip", Subject(), reader=None)
        recomputed = recomputed_judgements(tmp_path / "dossier.zip")
        assert {wall: recomputed[str(wall)].outcome() for wall in ids} == fresh, step
        verdicts.add(recomputed[str(ids[0])].verdict)
    assert verdicts - {"pass"}
