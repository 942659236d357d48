"""The contractor's three projects, one for each wall system: walls that pass, walls that fail, and walls still open."""

from decimal import Decimal

from django.utils import timezone

from apps.conformity.declarations import declare_conformity
from apps.conformity.findings.opening import review_project
from apps.designs import services as designs
from apps.designs.models import EXTERNAL, Project, Review, System, Wall
from apps.engineering.catalogue import calculator
from apps.example import laboratory, surveillance
from apps.example.clock import Thread, after
from apps.example.files import placeholder_pdf
from apps.example.site import Site
from apps.ledger.files import store_file
from apps.ledger.services import Revision, withdraw
from apps.plant import services as plants
from apps.plant.models import Delivery
from apps.pours.call_offs import send_call_off
from apps.pours.models import Pour
from apps.pours.notes import add_note
from apps.verdicts.services import confirm_change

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


def house(site: Site) -> Thread:
    """Steel-fibre concrete."""
    cast, clock = site.works.cast, site.works.clock
    yield clock.ago(74, 10)
    project = site.project("Einfamilienhaus Musterweg 1", "Musterweg 1, Beispielstadt")
    north, south, east, west = walls = [
        site.wall(project, f"Kellerwand {side}", System.FIBRE, "2.5 x 8 x 0.25")
        for side in ("Nord", "Süd", "Ost", "West")
    ]
    title = "Kelleraußenwände"
    first = site.calculation(title, "fibre-wall", walls, inputs={**_CELLAR, "fill_height_m": 2.0})
    yield clock.ago(66, 15)
    revision = Revision(first, "Das Gelände wird laut Außenanlagenplan 30 cm höher angefüllt.")
    second = site.calculation(title, "fibre-wall", walls, inputs=_CELLAR, revision=revision)
    yield clock.ago(64, 11)
    designs.review_calculation(calculation=second, outcome=Review.Outcome.AGREED, by=cast.checker)
    clock.start(_passing(site, [north, south]), _too_weak(site, east), _unwashed(site, west), _garage(site, project))


def _passing(site: Site, walls: list[Wall]) -> Thread:
    """With a corrected ticket, and a beam series for an audit to look at."""
    works, clock = site.works, site.works.clock
    yield clock.ago(56, 14)
    pour = site.plan("Keller Nord und Süd", walls, clock.ago(52), mix=works.mixes["SF-35"], **_PANELS)
    yield from site.begin(pour, _STEADY)
    first = yield from site.truck(pour, -5, "5.6")
    clock.start(laboratory.beams(works, first, "BS-17", (17.6, 18.9, 18.2)), site.cure(pour))
    clock.start(laboratory.cubes(works, first, 905), laboratory.site_cubes(works, first, 880, "BW-1"))
    clock.start(surveillance.site_visit(works, first), laboratory.dafstb_beams(works, first.mix))
    second = yield from site.truck(pour, 50, "4.5")
    clock.start(laboratory.beams(works, second, "BS-17a", (18.6, 18.4, 19.0, 10.8), odd=True))
    clock.start(laboratory.site_cubes(works, second, 895, "BW-2"))

    yield clock.ago(51, 9)
    corrected = {**{name: getattr(first, name) for name in Delivery.shown}, "vehicle": "Fahrmischer 4"}
    revision = Revision(first, "Fahrzeug verwechselt; laut Disposition fuhr Fahrmischer 4.")
    plants.issue_delivery(**corrected, revision=revision, by=works.cast.plant)

    yield clock.ago(22, 10)
    declare_conformity(
        project=pour.project, walls=walls, client="Familie Muster", place="Beispielstadt", by=works.cast.site
    )


def _too_weak(site: Site, wall: Wall) -> Thread:
    works, clock = site.works, site.works.clock
    yield clock.ago(44, 14)
    pour = site.plan("Keller Ost", [wall], clock.ago(41), mix=works.mixes["SF-20"], **_PANELS)
    yield from site.begin(pour, _STEADY)
    delivery = yield from site.truck(pour, -5, "5.25")
    clock.start(laboratory.cubes(works, delivery, 915))
    yield from laboratory.beams(works, delivery, "BS-18", (10.9, 12.4, 11.3))
    works.finding_about(delivery)


def _unwashed(site: Site, wall: Wall) -> Thread:
    works, clock = site.works, site.works.clock
    yield clock.ago(6, 14)
    pour = site.plan("Keller West", [wall], clock.ago(3), mix=works.mixes["SF-35"], **_PANELS)
    yield from site.begin(pour, _STEADY)
    delivery = yield from site.truck(pour, -5, "5.25", washed=False)
    clock.start(laboratory.beams(works, delivery, "BS-19", (18.1, 18.5, 17.9)))


def _garage(site: Site, project: Project) -> Thread:
    """Calculated by another office, and called off. Its slab's concrete is tied to no wall."""
    works, cast, clock = site.works, site.works.cast, site.works.clock
    yield clock.ago(17, 9)
    works.wash(works.issue(project, works.mixes["SF-35"], "4"))

    yield clock.ago(9, 11)
    garage, name = site.wall(project, "Garagenwand", System.FIBRE, "2.4 x 6 x 0.2"), "Statik Garagenwand"
    document = store_file(
        name=f"{name}.pdf", content=placeholder_pdf(name), organisation=cast.contractor, by=cast.engineer
    )
    requirement = {"concrete_class": "C25/30", "f_eq_ctk_2_mpa": Decimal("0.6"), "softest_consistency": "F4"}
    site.calculation(name, EXTERNAL, [garage], document=document, author="Ingenieurbüro Muster", **requirement)

    yield clock.ago(1, 15)
    pour = site.plan("Garage", [garage], clock.ago(-2), mix=works.mixes["SF-35"], **_PANELS)
    site.release(pour)
    send_call_off(pour=pour, plant=works.plant, note="Zufahrt über den Hof, rückwärts.", by=cast.site)


def block_house(site: Site) -> Thread:
    """Walls in EPS blocks: one passes, one is filled too fast without a release, and one is being poured."""
    works, clock = site.works, site.works.clock
    yield clock.ago(45, 10)
    project, mix = site.project("Doppelhaus Am Beispielhang", "Am Beispielhang 7, Musterdorf"), works.mixes["FB-8"]
    slope, valley, gable = walls = [
        site.wall(project, name, System.ICF, "2.7 x 10 x 0.14") for name in ("Hangwand", "Talwand", "Giebelwand")
    ]
    inputs = {**calculator("icf-wall").example, "openings": []}
    site.calculation("Kellerwände aus Schalungssteinen", "icf-wall", walls, inputs=inputs)

    # The slab opens the period of the walls, whose own cubes would still be too young.
    yield clock.ago(30)
    clock.start(laboratory.cubes(works, works.issue(project, mix, "8"), 920))
    for number, load_kn in ((4091, 905), (4092, 930)):
        yield after(timezone.now(), 30)
        clock.start(laboratory.cubes(works, works.issue(project, mix, "8", number=number), load_kn, f"W-{number}"))

    yield clock.ago(23, 14)
    pour = site.plan("Hangwand", [slope], clock.ago(20), mix=mix, **_BLOCKS)
    yield from site.begin(pour, {0: "0", 15: "1.1", 90: "1.1", 135: "1.7", 180: "2.2", 230: "2.7"})
    yield from site.truck(pour, -5, "2")
    yield from site.truck(pour, 125, "1.75")
    clock.start(_misfiled(site, slope))

    yield clock.ago(15, 14)
    pour = site.plan("Talwand", [valley], clock.ago(13), mix=mix, **_BLOCKS)
    yield from site.begin(pour, {0: "0", 15: "1.1", 50: "1.9", 85: "2.7"}, released=False)
    yield from site.truck(pour, -5, "3.75")
    yield after(pour.planned_at, 86)
    review_project(project, timezone.localdate())

    yield clock.ago(2, 14)
    start = after(clock.present.replace(second=0, microsecond=0), -80)
    pour = site.plan("Giebelwand", [gable], start, mix=mix, **_BLOCKS)
    yield from site.begin(pour, {0: "0", 20: "0.7", 65: "1.15"})
    yield from site.truck(pour, -5, "1.75")
    for minutes, note in ((-3, "Richtstützen geprüft, Fuge gereinigt."), (30, "Eckstein nachgekeilt.")):
        yield (at := after(start, minutes))
        add_note(pour=pour, at=at, note=note, by=works.cast.site)
    yield after(start, 70)
    works.issue(project, mix, "2")


def _misfiled(site: Site, wall: Wall) -> Thread:
    """A calculation for stronger concrete is filed under a poured wall, and withdrawn. A colleague confirms that."""
    cast, clock, name = site.works.cast, site.works.clock, "Statik Stützwand"
    yield clock.ago(18, 9)
    document = store_file(
        name=f"{name}.pdf", content=placeholder_pdf(name), organisation=cast.contractor, by=cast.engineer
    )
    slip = site.calculation(
        name, EXTERNAL, [wall], document=document, author="Ingenieurbüro Muster", concrete_class="C35/45"
    )
    yield clock.ago(18, 10)
    change = withdraw(
        slip, reason="Falsche Wand angekreuzt; sie gehört zu einem anderen Bauvorhaben.", by=cast.engineer
    )
    yield clock.ago(18, 13)
    confirm_change(wall=wall, change=change, by=cast.checker)


def basin(site: Site) -> Thread:
    """Reinforced concrete: one wall is poured, one planned, and one not yet calculated."""
    clock = site.works.clock
    yield clock.ago(60, 10)
    project = site.project("Absetzbecken Musterbach", "Klärwerkstraße 2, Musterdorf")
    walls = [site.wall(project, f"Längswand {number}", System.REINFORCED, "3 x 22.8 x 0.4") for number in (1, 2)]
    site.calculation("Absetzbecken", "basin", walls, inputs=calculator("basin").example)

    yield clock.ago(39, 14)
    concrete = {"mix": site.works.mixes["WU-30"], **_PANELS}
    pour = site.plan("Längswand 2", walls[1:], clock.ago(35), section="long_wall_2", **concrete)
    yield from site.begin(pour, {0: "0", 35: "0.8", 75: "1.55", 115: "2.3", 155: "3"})
    for minutes in (-5, 38, 78, 118):
        yield from site.truck(pour, minutes, "7")
    clock.start(site.cure(pour, from_min=160))

    yield clock.ago(4, 11)
    site.plan("Längswand 1", walls[:1], clock.ago(-9), section="long_wall_1", **concrete)
    site.wall(project, "Zulaufschacht", System.REINFORCED, "2 x 3.6 x 0.3")
