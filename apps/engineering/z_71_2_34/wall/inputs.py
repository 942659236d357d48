"""What an engineer states about a fibre-concrete wall."""

from typing import Annotated, Literal

from pydantic import Field

from apps.engineering.calculator import Conflicts, Inputs, cross_check, entry
from apps.engineering.concrete import ConcreteClass, Consistency
from apps.engineering.limits import exact
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.wall.equations import EdgesHeld

_WALL = Text("Wall", "Wand")
_CONCRETE = Text("Concrete", "Beton")
_SOIL = Text("Soil and surcharge", "Boden und Auflast")
_AXIAL = Text("Axial load", "Normalkraft")
_BREAKS = Text("Openings, joints and chases", "Öffnungen, Fugen und Schlitze")
_CHART = Text("Values read from the approval's charts", "Ablesewerte aus den Diagrammen der Zulassung")
_READ_AGAIN = Text(
    "The greatest reading for the pairs ν, μ in the report. It replaces our model; read it again after any change.",
    "Größter Ablesewert für die Paare ν, μ im Bericht. Er ersetzt unser Modell; nach jeder Änderung neu ablesen.",
)


class Opening(Inputs):
    start_m: float = entry(Text("From the left end", "Abstand vom linken Wandende"), unit="m", ge=0.01, le=200)
    width_m: float = entry(Text("Clear width", "Lichte Weite"), unit="m", ge=0.01, le=20)
    height_m: float = entry(Text("Clear height", "Lichte Höhe"), unit="m", ge=0.01, le=10)
    depth_above_m: float = entry(Text("Wall above it", "Überdeckung"), unit="m", ge=0, le=10)
    direct_load_kn_per_m: float | None = entry(
        Text("Design load from the floor directly above", "Bemessungslast aus der Decke unmittelbar darüber"),
        default=None, unit="kN/m", ge=0, le=20_000, folded=True,
        help=Text("If empty, the whole axial load counts.", "Ohne Angabe zählt die gesamte Normalkraft."),
    )  # fmt: skip
    reinforced_lintel: bool = entry(
        Text("Reinforced lintel, designed separately", "Bewehrter Sturz, gesondert bemessen"), default=False
    )


def _exclusion(en: str, de: str) -> bool:
    return entry(Text(en, de), default=False, folded=True)


class Exclusions(Inputs):
    not_housing: bool = _exclusion("Not a cellar wall in housing", "Keine Kellerwand im Wohnungsbau")
    watertight: bool = _exclusion("Must be watertight", "Wasserundurchlässige Konstruktion")
    dynamic_load: bool = _exclusion("Loads are not mainly static", "Nicht vorwiegend ruhende Lasten")
    point_load: bool = _exclusion(
        "Horizontal point loads, or vertical ones near an opening",
        "Horizontale Einzellasten oder vertikale im Bereich von Öffnungen",
    )
    not_pinned: bool = _exclusion("Cantilever or fixed-end wall", "Auskragende oder eingespannte Wand")
    beam: bool = _exclusion("Deep beam or transfer beam", "Wandartiger Träger oder Abfangträger")
    bracing_in_tension: bool = _exclusion("Bracing wall with tension", "Aussteifende Wand mit Zugspannungen")


class WallInputs(Inputs):
    clear_height_m: float = entry(
        Text("Clear height", "Lichte Höhe"), unit="m", symbol="l", heading=_WALL, ge=0.5, le=10
    )
    thickness_m: float = entry(Text("Thickness", "Wanddicke"), unit="m", symbol="h_w", heading=_WALL, ge=0.05, le=1)
    length_m: float = entry(
        Text("Length", "Wandlänge"), unit="m", symbol="b", heading=_WALL, ge=0.1, le=200,
        help=Text("Between corners or stiffening cross walls.", "Zwischen Ecken oder aussteifenden Querwänden."),
    )  # fmt: skip
    spanning: Literal["one-way", "two-way"] = entry(
        Text("Spanning", "Lastabtrag"), default="one-way", heading=_WALL,
        choices={"one-way": Text("One-way, vertical", "Einachsig, lotrecht"), "two-way": Text("Two-way", "Zweiachsig")},
        help=Text(
            "Two-way needs a stiffening cross wall at each end, and no joint or restraint crack between them.",
            "Zweiachsig nur mit aussteifenden Querwänden an beiden Enden und ohne Fugen oder Zwangrisse im Feld.",
        ),
    )  # fmt: skip
    edges_held: EdgesHeld = entry(
        Text("Edges held against buckling", "Halterung gegen Knicken"), default="two", heading=_WALL, folded=True,
        choices={
            "two": Text("Head and foot", "Zweiseitig"),
            "three": Text("Head, foot and one end", "Dreiseitig"),
            "four": Text("All four", "Vierseitig"),
        },
    )  # fmt: skip

    concrete_class: ConcreteClass = entry(Text("Strength class", "Druckfestigkeitsklasse"), heading=_CONCRETE)
    consistency: Consistency = entry(
        Text("Softest consistency", "Weichste Konsistenzklasse"), default="F4", heading=_CONCRETE
    )
    f_eq_ctk_2_mpa: float | None = entry(
        Text("Equivalent tensile strength", "Äquivalente Zugfestigkeit"),
        default=None, unit="N/mm²", symbol="f_eq,ctk,II", heading=_CONCRETE, ge=0, le=10,
        help=Text(
            "Of the intended mix. Leave it empty to find what the wall needs.",
            "Der vorgesehenen Betonsorte. Leer lassen, um den erforderlichen Wert zu ermitteln.",
        ),
    )  # fmt: skip

    fill_height_m: float = entry(
        Text("Fill height", "Anschütthöhe"), unit="m", symbol="l_e", heading=_SOIL, ge=0, le=10,
        help=Text("Above the foot of the wall; 0 for an inner wall.", "Über dem Wandfuß; 0 bei Innenwänden."),
    )  # fmt: skip
    friction_angle_deg: float = entry(
        Text("Friction angle", "Reibungswinkel"), unit="°", symbol="φ", heading=_SOIL, ge=5, le=50
    )
    soil_unit_weight_kn_per_m3: float = entry(
        Text("Unit weight of the soil", "Wichte des Bodens"), unit="kN/m³", symbol="γ", heading=_SOIL, ge=5, le=30
    )
    surcharge_kn_per_m2: float = entry(
        Text("Surcharge", "Geländeauflast"), default=5, unit="kN/m²", symbol="p", heading=_SOIL, ge=0, le=500
    )
    wall_friction_deg: float = entry(
        Text("Wall friction", "Wandreibungswinkel"),
        default=0, unit="°", symbol="δ", heading=_SOIL, folded=True, ge=0, le=50,
        help=Text("0 behind a waterproofing or drainage sheet.", "0 bei Abdichtungs- oder Dränbahnen."),
    )  # fmt: skip
    groundwater_height_m: float = entry(
        Text("Groundwater above the foot", "Grundwasser über dem Wandfuß"),
        default=0, unit="m", heading=_SOIL, folded=True, ge=0, le=10,
        help=Text("The approval covers none.", "Die Zulassung deckt kein Grundwasser ab."),
    )  # fmt: skip

    min_axial_load_kn_per_m: float = entry(
        Text("Least axial load", "Kleinste Normalkraft"), unit="kN/m", symbol="n_min", heading=_AXIAL, ge=0, le=20_000,
        help=Text(
            "Permanent load with factor 1.0 that already acts when the wall is backfilled. No self-weight is added.",
            "Ständige Last mit Beiwert 1,0, die beim Verfüllen schon wirkt. Eigengewicht wird nicht ergänzt.",
        ),
    )  # fmt: skip
    max_design_axial_load_kn_per_m: float = entry(
        Text("Greatest axial load, design value", "Größte Normalkraft, Bemessungswert"),
        unit="kN/m", symbol="n_max", heading=_AXIAL, ge=0, le=20_000,
    )  # fmt: skip
    eccentricity_m: float = entry(
        Text("Eccentricity", "Lastausmitte"),
        default=0, unit="m", symbol="e_0", heading=_AXIAL, folded=True, ge=0, le=1,
        help=Text(
            "From the floor's bearing. It counts in full, on the unfavourable side.",
            "Aus der Deckenauflagerung. Sie wird voll und ungünstig wirkend angesetzt.",
        ),
    )  # fmt: skip

    openings: tuple[Opening, ...] = entry(Text("Opening", "Öffnung"), default=(), heading=_BREAKS, max_length=20)
    joints_at_m: tuple[Annotated[float, Field(ge=0.01, le=200)], ...] = entry(
        Text("Vertical joints, from the left end", "Vertikalfugen, vom linken Wandende"),
        default=(), unit="m", heading=_BREAKS, folded=True, max_length=20,
    )  # fmt: skip
    chase_depth_m: float = entry(
        Text("Deepest chase or recess", "Größte Tiefe von Schlitzen und Aussparungen"),
        default=0, unit="m", symbol="t_s", heading=_BREAKS, folded=True, ge=0, le=1,
    )  # fmt: skip

    exclusions: Exclusions | None = entry(
        Text("Uses that the approval excludes", "Verwendungen außerhalb der Zulassung"),
        default=None, help=Text("Tick whatever applies to this wall.", "Bitte ankreuzen, was auf die Wand zutrifft."),
    )  # fmt: skip

    chart_alpha_sys: float | None = entry(
        Text("Size factor from Bild 2", "Beiwert zum Gestalteinfluss nach Bild 2"),
        default=None, heading=_CHART, folded=True, ge=0.5, le=1,
    )  # fmt: skip
    chart_f_eq_ctd_2_mpa: float | None = entry(
        Text("f_eq,ctd,II from Anlage 4, for bending", "f_eq,ctd,II nach Anlage 4, für Biegung"),
        default=None, unit="N/mm²", heading=_CHART, folded=True, ge=0, le=10, help=_READ_AGAIN,
    )  # fmt: skip
    chart_weak_f_eq_ctd_2_mpa: float | None = entry(
        Text("f_eq,ctd,II from Anlage 4, for weak fibres", "f_eq,ctd,II nach Anlage 4, für verminderte Faserwirkung"),
        default=None, unit="N/mm²", heading=_CHART, folded=True, ge=0, le=10, help=_READ_AGAIN,
    )  # fmt: skip

    @cross_check
    def _fill_is_within_the_height(self) -> Conflicts:
        if self.fill_height_m > self.clear_height_m:
            yield "fill_height_m", Text("Cannot exceed the clear height.", "Darf die lichte Höhe nicht übersteigen.")

    @cross_check
    def _wall_friction_is_possible(self) -> Conflicts:
        if self.wall_friction_deg > self.friction_angle_deg:
            why = Text("Cannot exceed the friction angle.", "Darf den Reibungswinkel nicht übersteigen.")
            yield "wall_friction_deg", why

    @cross_check
    def _axial_loads_are_in_order(self) -> Conflicts:
        if self.max_design_axial_load_kn_per_m < self.min_axial_load_kn_per_m:
            why = Text("Cannot be below the least axial load.", "Darf nicht unter der kleinsten Normalkraft liegen.")
            yield "max_design_axial_load_kn_per_m", why

    @cross_check
    def _chase_leaves_a_wall(self) -> Conflicts:
        if exact(self.thickness_m) - exact(self.chase_depth_m) < exact(0.01):
            why = Text("This goes through the wall. Enter an opening.", "Das durchbricht die Wand: Öffnung eingeben.")
            yield "chase_depth_m", why

    @cross_check
    def _joints_are_within_the_wall(self) -> Conflicts:
        if any(joint >= self.length_m for joint in self.joints_at_m):
            yield "joints_at_m", Text("Joints must lie within the wall.", "Fugen müssen innerhalb der Wand liegen.")

    @cross_check
    def _openings_are_in_place(self) -> Conflicts:
        reached = exact(0)
        for place, opening in sorted(enumerate(self.openings), key=lambda pair: pair[1].start_m):
            if exact(opening.start_m) <= reached:
                why = Text("Touches or overlaps another opening.", "Berührt oder überschneidet eine andere Öffnung.")
                yield f"openings.{place}.start_m", why
            reached = exact(opening.start_m) + exact(opening.width_m)
            if reached >= exact(self.length_m):
                why = Text("Must end before the wall does.", "Muss vor dem Wandende enden.")
                yield f"openings.{place}.width_m", why
            if exact(opening.height_m) + exact(opening.depth_above_m) > exact(self.clear_height_m):
                why = Text(
                    "With the wall above it, this exceeds the clear height.",
                    "Mit der Überdeckung ist das mehr als die lichte Wandhöhe.",
                )
                yield f"openings.{place}.height_m", why
            if (opening.direct_load_kn_per_m or 0) > self.max_design_axial_load_kn_per_m:
                why = Text("Cannot exceed the greatest axial load.", "Darf die größte Normalkraft nicht übersteigen.")
                yield f"openings.{place}.direct_load_kn_per_m", why
