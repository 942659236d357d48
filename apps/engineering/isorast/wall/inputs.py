"""What an engineer enters for an isorast cellar wall."""

from typing import Literal

from apps.engineering.calculator import Conflicts, Inputs, cross_check, entry
from apps.engineering.isorast.core_report import SURFACES
from apps.engineering.isorast.wall.bars import BAR_SETS, BarSetName
from apps.engineering.joints import Surface
from apps.engineering.text import Text

Compaction = Literal["none", "simple", "general", "heavy", "at-rest"]

_MOST_UPLIFT_KN_PER_M3 = 12  # water lifts by 10; beyond 12, groundwater could seem to relieve the wall

_GROUND = Text("Backfill", "Hinterfüllung")
_WALL = Text("Wall and its loads", "Wand und Auflast")
_BARS = Text("Bars and joints", "Bewehrung und Fugen")
_QUANTITIES = Text("Length and openings", "Länge und Öffnungen")


class Opening(Inputs):
    width_m: float = entry(Text("Width", "Breite"), unit="m", ge=0.1, le=20)
    height_m: float = entry(Text("Height", "Höhe"), unit="m", ge=0.1, le=6)
    sill_height_m: float | None = entry(
        Text("Height of the sill", "Brüstungshöhe"),
        default=None,
        unit="m",
        help=Text(
            "0 for a door. If empty, the opening ends one course below the floor.",
            "0 bei einer Tür. Ohne Angabe endet die Öffnung eine Schicht unter der Decke.",
        ),
        ge=0,
        le=6,
    )


class WallInputs(Inputs):
    fill_height_m: float = entry(
        Text("Fill height", "Anschütthöhe"),
        unit="m",
        symbol="s_h",
        help=Text("From the top of the base slab to the ground.", "Von Oberkante Sohle bis Oberkante Gelände."),
        heading=_GROUND,
        ge=0,
        le=10,
    )
    friction_angle_deg: float = entry(
        Text("Friction angle", "Reibungswinkel"), unit="°", symbol="φ", heading=_GROUND, ge=10, le=50
    )
    soil_unit_weight_kn_per_m3: float = entry(
        Text("Unit weight of the soil", "Wichte des Bodens"), unit="kN/m³", symbol="γ", heading=_GROUND, ge=10, le=30
    )
    compaction: Compaction = entry(
        Text("Compaction", "Verdichtung"),
        default="none",
        choices={
            "none": Text("Light: active pressure", "Leicht: aktiver Erddruck"),
            "simple": Text("Simple cases: 25 % at rest", "Einfache Fälle: 25 % Ruhedruck"),
            "general": Text("Medium: 50 % at rest", "Mittel: 50 % Ruhedruck"),
            "heavy": Text("Heavy: 75 % at rest", "Stark: 75 % Ruhedruck"),
            "at-rest": Text("Pressure at rest", "Erdruhedruck"),
        },
        heading=_GROUND,
    )
    surcharge_kn_per_m2: float = entry(
        Text("Surcharge", "Geländeauflast"),
        default=5.0,
        unit="kN/m²",
        symbol="q",
        help=Text(
            "5 for housing, 8.9 beside a fire-brigade access, 16.7 beside heavy lorries.",
            "5 im Wohnungsbau, 8,9 an Feuerwehrzufahrten, 16,7 bei schwerem Lkw-Verkehr.",
        ),
        heading=_GROUND,
        ge=0,
        le=200,
    )
    groundwater_height_m: float = entry(
        Text("Groundwater above the slab", "Grundwasser über der Sohle"),
        default=0.0,
        unit="m",
        symbol="h_g",
        help=Text("The highest level to be expected; 0 if dry.", "Der Bemessungswasserstand; 0 ohne Grundwasser."),
        heading=_GROUND,
        ge=0,
        le=10,
    )
    submerged_unit_weight_kn_per_m3: float | None = entry(
        Text("Submerged unit weight", "Wichte unter Auftrieb"),
        default=None,
        unit="kN/m³",
        symbol="γ′",
        help=Text(
            "If empty, γ - 7.1, which fits the type statics of 2005.",
            "Ohne Angabe γ - 7,1, passend zur Typenstatik von 2005.",
        ),
        heading=_GROUND,
        folded=True,
        ge=2,
        le=30,
    )
    clear_height_m: float = entry(
        Text("Clear height", "Lichte Wandhöhe"),
        default=2.7,
        unit="m",
        symbol="l",
        help=Text("The type approval covers up to 2.70 m.", "Die Typenprüfung gilt bis 2,70 m."),
        heading=_WALL,
        ge=0.5,
        le=6,
    )
    head_load_kn_per_m: float = entry(
        Text("Least load on the head", "Kleinste Auflast am Wandkopf"),
        default=10.0,
        unit="kN/m",
        symbol="F_v",
        help=Text(
            "It helps, so enter only the permanent load that is in place before backfilling, without a load factor.",
            "Sie wirkt günstig: nur die ständige Last, die vor dem Verfüllen vorhanden ist, ohne Sicherheitsbeiwert.",
        ),
        heading=_WALL,
        folded=True,
        ge=0,
        le=1000,
    )
    design_axial_load_kn_per_m: float | None = entry(
        Text("Greatest design axial load", "Größte Bemessungsnormalkraft"),
        default=None,
        unit="kN/m",
        symbol="N_d",
        help=Text(
            "With load factors and the wall's own weight. The type approval covers up to 63 kN/m.",
            "Mit Teilsicherheitsbeiwerten und Wandeigenlast. Die Typenprüfung gilt bis 63 kN/m.",
        ),
        heading=_WALL,
        ge=0,
        le=2000,
    )
    centric_load: bool = entry(
        Text("The load on the head is centric", "Die Auflast greift mittig an"), default=True, heading=_WALL
    )
    braced: bool = entry(
        Text("Held by slab and floor in a braced building", "Von Sohle und Decke gehalten, Gebäude ausgesteift"),
        default=True,
        heading=_WALL,
    )
    vertical_bars: BarSetName | None = entry(
        Text("Vertical bars in each chamber", "Lotrechte Stäbe je Kammer"),
        default=None,
        choices={name: bars.label for name, bars in BAR_SETS.items()},
        help=Text("If empty, the lightest bars that hold are chosen.", "Ohne Angabe wird die Bewehrung gewählt."),
        heading=_BARS,
        folded=True,
    )
    joint_surface: Surface = entry(
        Text("Surface of the joints at foot and head", "Oberfläche der Fugen an Wandfuß und Wandkopf"),
        default="rough",
        choices=SURFACES,
        heading=_BARS,
    )
    starter_bars: bool = entry(
        Text("Starter bars from the slab", "Anschlussbewehrung aus der Sohle"),
        default=False,
        help=Text(
            "One for each vertical bar. Needed where the plain joint at the foot fails.",
            "Ein Eisen je lotrechtem Stab. Erforderlich, wenn die unbewehrte Fuge am Wandfuß nicht reicht.",
        ),
        heading=_BARS,
    )
    anchored_at_head: bool = entry(
        Text("Vertical bars anchored in the ring beam", "Lotrechte Stäbe im Ringbalken verankert"),
        default=False,
        help=Text(
            "Needed where the plain joint at the head fails.",
            "Erforderlich, wenn die unbewehrte Fuge am Wandkopf nicht reicht.",
        ),
        heading=_BARS,
    )
    length_m: float | None = entry(
        Text("Length of the wall", "Wandlänge"),
        default=None,
        unit="m",
        symbol="L",
        help=Text(
            "Along the core's centre line. Without it there are no quantities.",
            "In der Achse des Betonkerns. Ohne Angabe werden keine Mengen ermittelt.",
        ),
        heading=_QUANTITIES,
        ge=0.25,
        le=500,
    )
    corners: int = entry(
        Text("Corners counted with this wall", "Zu dieser Wand gezählte Ecken"),
        default=0,
        heading=_QUANTITIES,
        ge=0,
        le=50,
    )
    openings: tuple[Opening, ...] = entry(Text("Opening", "Öffnung"), default=(), heading=_QUANTITIES, max_length=30)

    @cross_check
    def _groundwater_is_below_ground(self) -> Conflicts:
        if self.groundwater_height_m > self.fill_height_m:
            why = Text(
                "Groundwater cannot stand above the fill.", "Das Grundwasser kann nicht über dem Gelände stehen."
            )
            yield "groundwater_height_m", why

    @cross_check
    def _uplift_is_possible(self) -> Conflicts:
        submerged = self.submerged_unit_weight_kn_per_m3
        if submerged and not 0 <= round(self.soil_unit_weight_kn_per_m3 - submerged, 9) <= _MOST_UPLIFT_KN_PER_M3:
            why = Text("Must lie between γ - 12 and γ.", "Muss zwischen γ - 12 und γ liegen.")
            yield "submerged_unit_weight_kn_per_m3", why

    @cross_check
    def _openings_end_below_the_top(self) -> Conflicts:
        for place, opening in enumerate(self.openings):
            if round((opening.sill_height_m or 0) + opening.height_m, 9) > self.clear_height_m:
                why = Text("The opening reaches above the wall.", "Die Öffnung reicht über die Wand hinaus.")
                yield f"openings.{place}.height_m", why

    @cross_check
    def _wall_is_longer_than_its_openings(self) -> Conflicts:
        if self.length_m is not None and round(sum(each.width_m for each in self.openings), 9) >= self.length_m:
            why = Text("The wall must be longer than its openings.", "Die Wand muss länger sein als ihre Öffnungen.")
            yield "length_m", why
