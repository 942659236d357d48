"""Two months of a fictional contractor and plant: walls that pass, walls that fail, and walls still open."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.utils import timezone

from apps.accounts import services as accounts
from apps.core.jobs import enqueue
from apps.designs import services as designs
from apps.designs.models import EXTERNAL, Project, Review, System
from apps.engineering.catalogue import calculator
from apps.example import laboratory, registers, site_office, surveillance
from apps.example.cast import Cast
from apps.example.files import placeholder_pdf
from apps.example.lapses import plant_lapses
from apps.example.site_notes import note_the_pour
from apps.example.works import Works, after, days_ago
from apps.ledger.files import store_file
from apps.ledger.services import Revision
from apps.ledger.tasks import verify_ledger
from apps.plant import services as plants
from apps.plant.models import Delivery, Mix, Plant
from apps.pours.models import Pour

_CELLAR = {
    "clear_height_m": 2.5,
    "thickness_m": 0.25,
    "length_m": 8,
    "concrete_class": "C25/30",
    "fill_height_m": 2.3,
    "friction_angle_deg": 30,
    "soil_unit_weight_kn_per_m3": 19,
    "min_axial_load_kn_per_m": 30,
    "max_design_axial_load_kn_per_m": 90,
}
_PANELS = {"consistency": "F3", "permitted_pressure_kn_per_m2": Decimal(40)}
_BLOCKS = {"consistency": "F5", "formwork": Pour.Formwork.EPS}
_STEADY = {0: "0", 25: "0.8", 55: "1.5", 85: "2.05", 115: "2.5"}


def tell(cast: Cast) -> None:
    works = Works(cast)
    plant = accounts.open_workplace(Plant, name="Werk Musterhausen", address="Kiesweg 1, Musterhausen", by=cast.plant)
    today = timezone.localdate()
    accounts.grant_mandate(
        workplace=plant,
        body=cast.body,
        starts_on=today - timedelta(days=90),
        ends_on=today + timedelta(days=730),
        by=cast.plant,
    )

    fibre = registers.open_registers(cast, plant)

    def project(name: str, address: str) -> Project:
        opened = accounts.open_workplace(Project, name=name, address=address, by=cast.engineer)
        plants.add_supplier(project=opened, plant=plant, by=cast.engineer)
        return opened

    def mix(code: str, concrete_class: str, consistency: str, grain_mm: int, fibres: int | None = None) -> Mix:
        details: dict[str, Any] = {
            "concrete_class": concrete_class,
            "consistency": consistency,
            "max_grain_mm": grain_mm,
        }
        if fibres:
            details |= {"fibre": fibre, "fibre_content_kg_per_m3": fibres}
        return plants.record_mix(plant=plant, code=code, by=cast.plant, **details)

    strong, weak = mix("SF-35", "C25/30", "F3", 16, fibres=35), mix("SF-20", "C25/30", "F3", 16, fibres=22)
    _house(works, project("Einfamilienhaus Musterweg 1", "Musterweg 1, Beispielstadt"), strong, weak)
    _block_house(
        works, project("Doppelhaus Am Beispielhang", "Am Beispielhang 7, Musterdorf"), mix("FB-8", "C25/30", "F5", 8)
    )
    note_the_pour(cast)
    _basin(works, project("Absetzbecken Musterbach", "Klärwerkstraße 2, Musterdorf"))
    plant_lapses(works, plant)
    registers.complete_papers(cast, plant)
    site_office.tell(cast, plant)
    laboratory.tell(works, strong)
    surveillance.tell(cast, plant, strong)
    for organisation in (cast.contractor, cast.producer):
        enqueue(verify_ledger, by=cast.auditor, organisation_id=str(organisation.pk))


def _house(works: Works, project: Project, strong: Mix, weak: Mix) -> None:
    cast = works.cast
    north, south, east, west = (
        works.wall(project, f"Kellerwand {side}", System.FIBRE, "2.5 x 8 x 0.25")
        for side in ("Nord", "Süd", "Ost", "West")
    )
    walls, title = [north, south, east, west], "Kelleraußenwände"
    first = works.calculation(title, "fibre-wall", walls, inputs={**_CELLAR, "fill_height_m": 2.0})
    revision = Revision(first, "Das Gelände wird laut Außenanlagenplan 30 cm höher angefüllt.")
    second = works.calculation(title, "fibre-wall", walls, inputs=_CELLAR, revision=revision)
    designs.review_calculation(calculation=second, outcome=Review.Outcome.AGREED, by=cast.checker)

    # Passes, with a corrected ticket.
    pour = works.plan("Keller Nord und Süd", [north, south], days_ago(52), mix=strong, **_PANELS)
    ticket = works.deliver(pour, strong, -5, "6.5")
    works.deliver(pour, strong, 50, "4.5")
    works.levels(pour, _STEADY)
    works.beams(strong, ticket.day, (17.6, 18.9, 18.2))
    unchanged = {name: getattr(ticket, name) for name in Delivery.shown}
    reason = "Menge beim Abtippen vertauscht; das Chargenprotokoll zeigt 5,6 m³."
    plants.issue_delivery(
        **{**unchanged, "volume_m3": Decimal("5.6")}, revision=Revision(ticket, reason), by=cast.plant
    )

    # Fails: its beam series is too weak.
    pour = works.plan("Keller Ost", [east], days_ago(41), **_PANELS)
    ticket = works.deliver(pour, weak, -5, "5.25")
    works.levels(pour, _STEADY)
    works.beams(weak, ticket.day, (10.9, 12.4, 11.3))

    # Open: a wash-out is missing.
    pour = works.plan("Keller West", [west], days_ago(3), **_PANELS)
    works.deliver(pour, strong, -5, "5.25", washed=False)
    works.levels(pour, _STEADY)

    # Open: calculated by another office, and not yet poured.
    garage = works.wall(project, "Garagenwand", System.FIBRE, "2.4 x 6 x 0.2")
    name = "Statik Garagenwand"
    document = store_file(
        name=f"{name}.pdf", content=placeholder_pdf(name), organisation=cast.contractor, by=cast.engineer
    )
    requirement = {"concrete_class": "C25/30", "f_eq_ctk_2_mpa": Decimal("0.6"), "softest_consistency": "F4"}
    works.calculation(name, EXTERNAL, [garage], document=document, author="Ingenieurbüro Muster", **requirement)
    works.plan("Garage", [garage], days_ago(-2), mix=strong, **_PANELS)


def _block_house(works: Works, project: Project, mix: Mix) -> None:
    slope, valley, gable = (
        works.wall(project, name, System.ICF, "2.7 x 10 x 0.14") for name in ("Hangwand", "Talwand", "Giebelwand")
    )
    inputs = {**calculator("icf-wall").example, "openings": []}
    works.calculation("Kellerwände aus Schalungssteinen", "icf-wall", [slope, valley, gable], inputs=inputs)

    # Passes.
    pour = works.plan("Hangwand", [slope], days_ago(20), mix=mix, **_BLOCKS)
    for minutes, volume in ((-5, "2"), (125, "1.75")):
        works.deliver(pour, mix, minutes, volume)
    works.levels(pour, {0: "0", 15: "1.1", 90: "1.1", 135: "1.7", 180: "2.2", 230: "2.7"})

    # Fails: filled too fast.
    pour = works.plan("Talwand", [valley], days_ago(13), **_BLOCKS)
    works.deliver(pour, mix, -5, "3.75")
    works.levels(pour, {0: "0", 15: "1.1", 50: "1.9", 85: "2.7"})

    # Under way, with the next truck on the road.
    now = timezone.now().replace(second=0, microsecond=0)
    pour = works.plan("Giebelwand", [gable], after(now, -80), mix=mix, **_BLOCKS)
    works.deliver(pour, mix, -5, "1.75")
    works.levels(pour, {0: "0", 20: "0.7", 65: "1.15"})
    works.issue(project, mix, after(now, -10), "2")


def _basin(works: Works, project: Project) -> None:
    """Open: calculated and planned."""
    walls = [works.wall(project, f"Längswand {number}", System.REINFORCED, "3 x 22.8 x 0.4") for number in (1, 2)]
    works.calculation("Absetzbecken", "basin", walls, inputs=calculator("basin").example)
    works.plan("Längswand 1", walls[:1], days_ago(-9), section="long_wall_1", **_PANELS)
    works.wall(project, "Zulaufschacht", System.REINFORCED, "2 x 3.6 x 0.3")
