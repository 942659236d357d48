"""Builds records through the services. Every step has defaults that lead to a conforming wall."""

from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from functools import cached_property
from itertools import count
from types import SimpleNamespace

from apps.accounts import services as accounts
from apps.designs import services as designs
from apps.designs.models import Project
from apps.lab import services as lab
from apps.ledger.files import store_file
from apps.plant import services as plants
from apps.plant.models import Plant
from apps.pours import afterwards
from apps.pours import services as pours

START = datetime(2026, 6, 10, 6, tzinfo=UTC)  # 08:00 in Berlin
DAY = START.date()
PDF = b"%PDF-1.4\n% synthetic\n"
# Needs f_eq,ctk,II = 0.49 N/mm².
FIBRE_WALL = {
    "clear_height_m": 2.5,
    "thickness_m": 0.25,
    "length_m": 8,
    "fill_height_m": 2.5,
    "concrete_class": "C30/37",
    "friction_angle_deg": 30,
    "soil_unit_weight_kn_per_m3": 19,
    "min_axial_load_kn_per_m": 30,
    "max_design_axial_load_kn_per_m": 90,
}
# Minutes after the start, and metres. F3 on 40 kN/m² may rise 1.57 m/h, with a free height of 1.6 m.
STEADY = {0: "0", 40: "1", 80: "1.8", 120: "2.5"}
# For `story(without=...)`: the plant's papers, and all that follows a pour besides its fibre tests.
PAPERS = ("fibre", "certificate", "initial_test")
AFTERWARDS = ("curing", "cubes")
STRONG, WEAK = (3.1, 3.4, 3.3), (2.0, 2.1, 2.2)  # f_eq,ctk,II of 0.65 and 0.19 N/mm²


def at(minutes=0, days=0):
    return START + timedelta(days=days, minutes=minutes)


class World:
    def __init__(self, cast):
        self.cast = cast
        self._numbers = count(1)

    def _name(self, stem):
        return f"{stem} {next(self._numbers)}"

    @cached_property
    def plant(self):
        """Under a mandate of the cast's surveillance body."""
        plant = accounts.open_workplace(Plant, name="Test plant", by=self.cast.plant)
        period = {"starts_on": date(2020, 1, 1), "ends_on": date(2099, 1, 1)}
        self.mandate = accounts.grant_mandate(workplace=plant, body=self.cast.body, by=self.cast.plant_admin, **period)
        return plant

    @cached_property
    def project(self):
        """Supplied by the plant."""
        project = accounts.open_workplace(Project, name="Test project", by=self.cast.engineer)
        self.supply = plants.add_supplier(project=project, plant=self.plant, by=self.cast.engineer)
        return project

    def file(self, by, content=PDF, name="document.pdf"):
        organisation = self.cast.producer if by == self.cast.plant else self.cast.contractor
        return store_file(name=name, content=content, organisation=organisation, by=by)

    def wall(self, **details):
        sizes = {"height_m": Decimal("2.5"), "length_m": Decimal(8), "thickness_m": Decimal("0.25")}
        usual = {"project": self.project, "name": self._name("Wall"), "by": self.cast.engineer, **sizes}
        return designs.add_wall(**usual | details)

    def calculation(self, *walls, signed=True, **details):
        usual = {
            "title": self._name("Calculation"),
            "kind": "fibre-wall",
            "inputs": FIBRE_WALL,
            "by": self.cast.engineer,
        }
        draft = designs.draft_calculation(project=walls[0].project, walls=walls, **usual | details)
        return designs.sign_calculation(draft, by=(usual | details)["by"], version=draft.version) if signed else draft

    def mix(self, **details):
        concrete = {"concrete_class": "C30/37", "consistency": "F3", "max_grain_mm": 16}
        fibres = {"fibre_shape": "hooked", "fibre_content_kg_per_m3": 30}
        usual = {"plant": self.plant, "code": self._name("Mix"), "by": self.cast.plant, **concrete, **fibres}
        return plants.record_mix(**usual | details)

    def delivery(self, mix, **details):
        usual = {
            "project": self.project,
            "ticket": self._name("Ticket"),
            "loaded_at": at(-30),
            "volume_m3": Decimal("5.5"),
        }
        return plants.issue_delivery(**{"plant": mix.plant, "mix": mix, "by": self.cast.plant, **usual} | details)

    def pour(self, *walls, **details):
        usual = {
            "name": self._name("Pour"),
            "planned_at": START,
            "consistency": "F3",
            "permitted_pressure_kn_per_m2": 40,
        }
        return pours.plan_pour(project=walls[0].project, walls=walls, **{"by": self.cast.site, **usual} | details)

    def readings(self, pour, levels=None, **details):
        return [
            pours.log_level(
                pour=pour,
                at=pour.planned_at + timedelta(minutes=minutes),
                level_m=Decimal(level),
                by=self.cast.site,
                **details,
            )
            for minutes, level in (levels or STEADY).items()
        ]

    def receipt(self, pour, delivery, **details):
        usual = {
            "walls": list(pour.walls.all()),
            "arrived_at": delivery.loaded_at + timedelta(minutes=25),
            "consistency_look": "good",
            "fibres_look": "good",
        }
        return pours.receive_delivery(pour=pour, delivery=delivery, by=self.cast.site, **usual | details)

    def washout(self, delivery, masses_g=(438, 461, 455), *, signed=True, **details):
        usual = {"tested_on": delivery.day, "samples": [{"volume_l": 15, "fibre_mass_g": mass} for mass in masses_g]}
        draft = lab.draft_washout(delivery=delivery, by=self.cast.plant, **usual | details)
        return lab.sign_washout(draft, by=self.cast.plant, version=draft.version) if signed else draft

    def series(self, mix, strengths=STRONG, *, cast_on=DAY, signed=True, **details):
        beams = [{"f_eq_2_mpa": strength} for strength in strengths]
        usual = {"number": self._name("Series"), "tested_on": cast_on + timedelta(days=28), "beams": beams}
        draft = lab.draft_series(mix=mix, cast_on=cast_on, by=self.cast.plant, **usual | details)
        return lab.sign_series(draft, by=self.cast.plant, version=draft.version) if signed else draft

    def cubes(self, sampled, strengths=(44, 46, 45), *, on_site=False, signed=True, **details):
        """Of a delivery. C30/37 needs a mean of 41 at the plant, 38 on site, and 33 of each."""
        by = self.cast.site if on_site else self.cast.plant
        usual = {
            "number": self._name("Cubes"),
            "delivery": sampled,
            "cast_on": sampled.day,
            "tested_on": sampled.day + timedelta(days=28),
            "cubes": [{"strength_mpa": strength} for strength in strengths],
        }
        if on_site:
            draft = lab.draft_site_cubes(project=sampled.project, by=by, **usual | details)
        else:
            draft = lab.draft_cubes(by=by, **{"mix": sampled.mix} | usual | details)
        return lab.sign_cubes(draft, by=by, version=draft.version) if signed else draft

    def specimens(self, sampled, *, on_site=False, **details):
        details = {"delivery": sampled, "cast_on": sampled.day} | details
        if on_site:
            return lab.cast_on_site(project=sampled.project, by=self.cast.site, **details)
        return lab.cast_specimens(mix=sampled.mix, by=self.cast.plant, **details)

    def consistency(self, delivery, **details):
        return lab.record_consistency(delivery=delivery, by=self.cast.plant, **{"look": "good"} | details)

    def curing(self, pour, **details):
        """Medium development at 18 °C takes two days, and the world's walls are full after two hours."""
        usual = {"strength_development": "medium", "exposure_classes": "XC4, XF1"}
        plan = afterwards.plan_curing(pour=pour, by=self.cast.site, **usual | details)
        for hours, measure in ((24, "film"), (48, "film"), (72, "ended")):
            moment = pour.planned_at + timedelta(hours=hours)
            afterwards.log_observation(pour=pour, at=moment, air_c=18, measure=measure, by=self.cast.site)
        return plan

    @cached_property
    def works(self):
        from tests.plant_works import PlantWorks

        return PlantWorks(self)

    @cached_property
    def certificate(self):
        return self.works.certificate()

    @cached_property
    def fibre(self):
        """In the register, with a marked delivery."""
        fibre = self.works.fibre(product="Wire of the story")
        self.works.lot(fibre)
        return fibre

    def initial_test(self, mix, **details):
        """With the mix's composition and, for fibres, the body's confirmation."""
        self.works.composition(mix, **({"fibre_dosing": "packs"} if mix.has_fibres else {}))
        test = self.works.initial_test(mix, number=self._name("Initial test"), **details)
        if mix.has_fibres:
            self.works.confirmation(test)
        return test

    def proven_mix(self, **details):
        """A mix with all the plant's papers."""
        mix = self.mix(**({} if details.get("fibre_shape") == "" else {"fibre": self.fibre}) | details)
        assert self.certificate
        self.initial_test(mix)
        return mix

    def story(self, *, without=()):
        """A fibre-concrete wall with all its evidence, but for the steps named."""
        made = SimpleNamespace(wall=self.wall(), mix=self.mix(**{} if "fibre" in without else {"fibre": self.fibre}))
        made.delivery, made.pour = self.delivery(made.mix), self.pour(made.wall)
        steps = {
            "certificate": lambda: self.certificate,
            "initial_test": lambda: self.initial_test(made.mix),
            "calculation": lambda: self.calculation(made.wall),
            "readings": lambda: self.readings(made.pour),
            "receipt": lambda: self.receipt(made.pour, made.delivery),
            "washout": lambda: self.washout(made.delivery),
            "curing": lambda: "readings" not in without and self.curing(made.pour),
            "series": lambda: self.series(made.mix),
            "cubes": lambda: self.cubes(made.delivery),
        }
        for name, step in steps.items():
            if name not in without:
                setattr(made, name, step())
        return made
