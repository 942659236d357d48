"""Years of synthetic production. Each plant has a producer, a contractor and an auditor of its own.

Every day a plant fills one fibre-concrete wall with a tenth of its trucks, and sells the rest, in three plain mixes, to
an outside customer. Projects and customers change every ten days. Tests are made as often as Anlage 8 asks, and one
ticket in a hundred is corrected. The first of each record goes through its service; the others are signed copies.
A wall passes once its tests are in.
"""

from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import connection, transaction
from django.utils import timezone

from apps.accounts import services as accounts
from apps.accounts.models import Membership, Organisation, User
from apps.accounts.roles import Kind, Role
from apps.core import statistics
from apps.designs import services as designs
from apps.designs.models import Project, Wall, WallData
from apps.example.clock import Clock
from apps.intake.ticket_numbers import ticket_key
from apps.lab import services as lab
from apps.lab.periods.marks import renew_marks
from apps.ledger import triggers
from apps.ledger.models import Entry, Verification
from apps.plant import services as plants
from apps.plant.models import Mix, Plant, Supply, TicketSpelling
from apps.pours import afterwards
from apps.pours import services as pours
from benchmarks.history_copies import Copier
from benchmarks.history_judgements import store_for

DAYS_A_PROJECT = 10
DAY, CURING = timedelta(days=1), timedelta(days=28)
WALL = {"height_m": Decimal("2.5"), "length_m": Decimal(8), "thickness_m": Decimal("0.25")}
STATICS = {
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
FIBRE: dict[str, Any] = {
    "product": "Wire",
    "diameter_mm": 1,
    "length_mm": 60,
    "strength_mpa": 1100,
    "proof": "en-14889-1",
}
RECIPE = {"cement": 320, "water": 176, "aggregate": 1840}
INITIAL_RESULTS: dict[str, Any] = {"water_cement_ratio": "0.55", "cube_strength_mpa": 45}
# Hours after the pour began.
MEASURES = {24: "film", 48: "film", 72: "ended"}
LEVELS = {0: "0", 40: "1", 80: "1.8", 120: "2.5"}


def generate(plant_count: int, day_count: int, trucks_a_day: int) -> None:
    """Up to yesterday, and as the nightly jobs leave it."""
    days = [timezone.localdate() - timedelta(days=ago) for ago in range(day_count, 0, -1)]
    # Signed today, the first tickets would count as entered years late.
    with Clock(days_back=day_count).turned_back():
        works = [Works(number, days[0] - CURING - DAY, trucks_a_day) for number in range(plant_count)]
    triggers.remove(connection)
    copier = Copier()
    for first in range(0, day_count, DAYS_A_PROJECT):
        with transaction.atomic():
            for one in works:
                one.produce(copier, days[first : first + DAYS_A_PROJECT], first)
            copier.flush()
    triggers.install(connection)
    _analyse()
    for mix in Mix.unscoped.all():
        renew_marks(mix)
    for organisation in Organisation.unscoped.all():
        entries = Entry.unscoped.filter(organisation=organisation).count()
        Verification.unscoped.create(organisation=organisation, entries=entries)
    store_for(works[0].plant, works[0].contractor)
    _analyse()


def _analyse() -> None:
    statistics.analyse()
    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")


def _person(role: str, number: int, kind: Kind, *roles: Role) -> tuple[User, Organisation]:
    user = User.objects.create(name=role, email=f"{role}-{number}@bench.example")
    organisation = Organisation.unscoped.create(name=f"{kind} {number}", kind=kind)
    Membership.unscoped.create(user=user, organisation=organisation, roles=[Role.ADMIN, *roles])
    return user, organisation


def _at(day: date, minutes: int = 0) -> datetime:
    return datetime.combine(day, time(6), UTC) + timedelta(minutes=minutes)


class Works:
    """One plant, with the first record of each kind."""

    def __init__(self, number: int, day: date, trucks: int) -> None:
        self.number, self.trucks, self.tickets = number, trucks, 0
        staff, self.producer = _person("plant", number, Kind.PRODUCER, Role.PLANT)
        site, self.contractor = _person("site", number, Kind.CONTRACTOR, Role.ENGINEER, Role.SITE_MANAGER)
        auditor, body = _person("auditor", number, Kind.SURVEILLANCE, Role.AUDITOR)
        self.plant = plant = accounts.open_workplace(Plant, name=f"Plant {number}", by=staff)
        accounts.grant_mandate(workplace=plant, body=body, starts_on=day, ends_on=date(2099, 1, 1), by=staff)
        concrete: dict[str, Any] = {"concrete_class": "C30/37", "consistency": "F3", "max_grain_mm": 16}
        self.plain = [plants.record_mix(plant=plant, code=code, by=staff, **concrete) for code in "ABC"]
        fibre = plants.record_fibre(plant=plant, shape="hooked", loose_wire=True, by=staff, **FIBRE)
        self.mix = mix = plants.record_mix(
            plant=plant, code="F", fibre=fibre, fibre_shape="hooked", fibre_content_kg_per_m3=30, by=staff, **concrete
        )
        plants.receive_fibres(fibre=fibre, number="1", received_on=day - DAY, mark="ce", by=staff)
        self._file_papers(day - DAY, staff, auditor)
        project = self._project("First project")
        wall = designs.add_wall(project=project, name="Wall", by=site, **WALL)
        self.wall_data = WallData.unscoped.get(wall=wall)
        draft: Any = designs.draft_calculation(
            project=project, walls=[wall], title="Cellar", kind="fibre-wall", inputs=STATICS, by=site
        )
        self.calculation = designs.sign_calculation(draft, by=site, version=draft.version)
        formwork: dict[str, Any] = {"consistency": "F3", "permitted_pressure_kn_per_m2": 40}
        self.pour = pours.plan_pour(project=project, walls=[wall], name="P", planned_at=_at(day), by=site, **formwork)
        self.reading = pours.log_level(pour=self.pour, at=_at(day), level_m=Decimal(0), by=site)
        self.delivery = delivery = plants.issue_delivery(
            plant=plant, project=project, mix=mix, ticket="0", loaded_at=_at(day, -30), volume_m3=5, by=staff
        )
        looks: dict[str, Any] = {"consistency_look": "good", "fibres_look": "good"}
        self.receipt = pours.receive_delivery(
            pour=self.pour, delivery=delivery, walls=[wall], arrived_at=_at(day), by=site, **looks
        )
        self.curing = afterwards.plan_curing(
            pour=self.pour, strength_development="medium", exposure_classes="XC4, XF1", by=site
        )
        self.observation = afterwards.log_observation(pour=self.pour, at=_at(day) + DAY, air_c=18, by=site)
        samples = [{"volume_l": 15, "fibre_mass_g": mass} for mass in (438, 461, 455)]
        draft = lab.draft_washout(delivery=delivery, tested_on=day, samples=samples, by=staff)
        self.washout = lab.sign_washout(draft, by=staff, version=draft.version)
        cast: dict[str, Any] = {"mix": mix, "number": "0", "cast_on": day, "by": staff}
        self.specimens = lab.cast_specimens(**cast)
        draft = lab.draft_series(beams=[{"f_eq_2_mpa": f} for f in (3.1, 3.4, 3.3)], tested_on=day + CURING, **cast)
        self.series = lab.sign_series(draft, by=staff, version=draft.version)
        draft = lab.draft_cubes(cubes=[{"strength_mpa": f} for f in (44, 46, 45)], tested_on=day + CURING, **cast)
        self.cubes = lab.sign_cubes(draft, by=staff, version=draft.version)

    def _file_papers(self, day: date, staff: User, auditor: User) -> None:
        plants.record_certificate(
            plant=self.plant, number="1", certifier="Body", scope="both", valid_from=day, by=staff
        )
        constituents = [{"kind": kind, "name": kind, "content_kg_per_m3": amount} for kind, amount in RECIPE.items()]
        for mix in (*self.plain, self.mix):
            dosing = "packs" if mix.has_fibres else ""
            plants.record_composition(
                mix=mix, constituents=constituents, mixing_time_s=90, fibre_dosing=dosing, by=staff
            )
            results: dict[str, Any] = {"f_eq_ctm_2_mpa": "1.2", "f_eq_ctk_2_mpa": "0.7"} if mix.has_fibres else {}
            test = plants.record_initial_test(
                mix=mix, number=mix.code, cast_on=day - CURING, tested_on=day, by=staff, **INITIAL_RESULTS, **results
            )
        plants.confirm_initial_test(initial_test=test, decision="confirmed", decided_on=day, by=auditor)

    def produce(self, copier: Copier, days: list[date], days_before: int) -> None:
        project = self._project(f"Project {days[0]}")
        customer = Project.unscoped.create(organisation=self.producer, name=f"Site {days[0]}", customer="Customer")
        walls = Wall.unscoped.bulk_create(
            Wall(organisation=self.contractor, project=project, name=f"Wall {day}", **WALL) for day in days
        )
        for wall in walls:
            copier.sign(self.wall_data, _at(days[0], -100), wall=wall.pk, project=project.pk, name=wall.name)
        (sizes,) = self.calculation.geometry.values()
        ids = [wall.pk for wall in walls]
        geometry = {str(pk): sizes for pk in ids}
        copier.sign(self.calculation, _at(days[0], -90), project=project.pk, walls=ids, geometry=geometry)
        for count, (day, pk) in enumerate(zip(days, ids, strict=True), start=days_before + 1):
            self._fill(copier, day, project.pk, pk)
            for truck in range(self.trucks - self.trucks // 10):
                self._issue(copier, _at(day, 10 * truck), self.plain[truck % 3], customer.pk, Decimal("7.5"))
            self._test(copier, day, count)

    def _project(self, name: str) -> Project:
        project = Project.unscoped.create(organisation=self.contractor, name=name)
        Supply.unscoped.create(organisation=self.contractor, project=project, plant=self.plant)
        return project

    def _fill(self, copier: Copier, day: date, project: UUID, wall: UUID) -> None:
        pour = copier.sign(
            self.pour, _at(day, -60), project=project, walls=[wall], name=f"Pour {day}", planned_at=_at(day)
        )
        for minutes, level in LEVELS.items():
            at = _at(day, minutes)
            copier.sign(self.reading, at, pour=pour, walls=[wall], level_m=Decimal(level), at=at)
        copier.sign(self.curing, _at(day, 150), pour=pour)
        for hours, measure in MEASURES.items():
            if (at := _at(day, 60 * hours)) < timezone.now():
                copier.sign(self.observation, at, pour=pour, at=at, measure=measure)
        trucks = self.trucks // 10
        for truck in range(trucks):
            at = _at(day, 30 * truck)
            delivery = self._issue(copier, at - timedelta(minutes=25), self.mix, project, Decimal(5) / trucks)
            copier.sign(self.receipt, at, pour=pour, delivery=delivery, walls=[wall], arrived_at=at)
            copier.sign(self.washout, at, delivery=delivery, tested_on=day)

    def _issue(self, copier: Copier, at: datetime, mix: Mix, project: UUID, volume_m3: Decimal) -> UUID:
        self.tickets += 1
        ticket: dict[str, Any] = {
            "ticket": f"LS-{self.number}-{self.tickets}",
            "loaded_at": at,
            "mix": mix.pk,
            "project": project,
        }
        pk = copier.sign(self.delivery, at, volume_m3=volume_m3, **ticket)
        copier.add(TicketSpelling, ticket_key(ticket["ticket"]), ticket["ticket"])
        if self.tickets % 100 == 37:
            correction: dict[str, Any] = {"lineage": pk, "supersedes": pk, "revision": 2, "reason": "Mistyped volume"}
            copier.sign(self.delivery, at + timedelta(hours=1), volume_m3=volume_m3 + 1, **ticket, **correction)
        return pk

    def _test(self, copier: Copier, day: date, count: int) -> None:
        tested_on = day + CURING
        is_due = tested_on < timezone.localdate()
        for mix in [self.mix, *self.plain] if count % 3 == 1 else []:
            cast: dict[str, Any] = {"mix": mix.pk, "number": f"{mix.code}-{count}", "cast_on": day}
            specimens = copier.sign(self.specimens, _at(day), due_on=tested_on, **cast)
            if is_due:
                copier.sign(self.cubes, _at(tested_on), specimens=specimens, tested_on=tested_on, **cast)
        if count % 6 == 1 and is_due:
            copier.sign(self.series, _at(tested_on), number=f"S-{count}", cast_on=day, tested_on=tested_on)
