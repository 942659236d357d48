"""The wall at a glance: its drawing, and the design table over fill heights."""

from apps.engineering.calculator import Column, Diagram, Section, Sheet, Table
from apps.engineering.isorast.core import THICKNESS_M
from apps.engineering.isorast.core_report import joint_resistance
from apps.engineering.isorast.wall.design import WallDesign, design_wall
from apps.engineering.isorast.wall.inputs import WallInputs
from apps.engineering.isorast.wall.loads import CHARACTERISTIC, loaded_span
from apps.engineering.isorast.wall.type_cases import FILL_HEIGHTS_M
from apps.engineering.text import Text

_INTERVALS = 36
_PLAIN, _TIED = Text("plain", "unbewehrt"), Text("needs bars", "Bewehrung nötig")


def draw(sheet: Sheet, wall: WallInputs, design: WallDesign) -> None:
    sheet.section = Section(
        height_m=wall.clear_height_m,
        thickness_m=THICKNESS_M,
        fill_height_m=wall.fill_height_m,
        groundwater_height_m=wall.groundwater_height_m,
    )
    loaded = loaded_span(wall, design.pressures, CHARACTERISTIC)
    peak = max(design.spans, key=lambda span: span.peak_moment_knm_per_m).peak_height_m
    even = (wall.clear_height_m * (step / _INTERVALS) for step in range(_INTERVALS + 1))
    heights = sorted({*even, loaded.fill_m, loaded.groundwater_m, peak})
    pressure = [(height, loaded.pressure_kn_per_m2(height)) for height in heights]
    if 0 < loaded.fill_m < loaded.length_m:
        pressure.insert(heights.index(loaded.fill_m) + 1, (loaded.fill_m, loaded.wind_kn_per_m2))
    shear = [(height, max((span.shear_kn_per_m(height) for span in design.spans), key=abs)) for height in heights]
    moment = [(height, max(span.moment_knm_per_m(height) for span in design.spans)) for height in heights]
    sheet.diagrams += [
        Diagram("pressure", Text("Pressure, characteristic", "Belastung, charakteristisch"), "kN/m²", pressure),
        Diagram("shear", Text("Design shear", "Bemessungsquerkraft"), "kN/m", shear),
        Diagram("moment", Text("Design moment", "Bemessungsmoment"), "kNm/m", moment),
    ]


def design_table(wall: WallInputs) -> Table:
    """As in the type statics, groundwater keeps its depth below the ground from row to row."""
    fills = {fill for fill in FILL_HEIGHTS_M if fill <= wall.clear_height_m} | {wall.fill_height_m, wall.clear_height_m}
    return Table(
        "design-table",
        Text("Design table over fill heights", "Bemessungstabelle nach Anschütthöhen"),
        [
            Column(Text("Fill", "Anschütthöhe"), "m"),
            Column(Text("Groundwater", "Grundwasser"), "m"),
            Column(Text("Foot reaction", "Auflager Fuß"), "kN/m"),
            Column(Text("Head reaction", "Auflager Kopf"), "kN/m"),
            Column(Text("Moment", "Moment"), "kNm/m"),
            Column(Text("Steel required", "Erf. Bewehrung"), "cm²/m"),
            Column(Text("Vertical, each chamber", "Lotrecht, je Kammer")),
            Column(Text("Horizontal, each course", "Waagerecht, je Schicht"), "mm", 0),
            Column(Text("Foot joint", "Fuge Fuß")),
            Column(Text("Head joint", "Fuge Kopf")),
        ],
        [_row(wall, fill) for fill in sorted(fills)],
    )


def _row(wall: WallInputs, fill_m: float) -> list[Text | float | None]:
    level_m = wall.groundwater_height_m
    if level_m and fill_m != wall.fill_height_m:
        level_m = max(round(level_m + fill_m - wall.fill_height_m, 9), 0)
    design = design_wall(wall.model_copy(update={"fill_height_m": fill_m, "groundwater_height_m": level_m}))
    bars = design.lightest_bars
    foot = joint_resistance(wall.joint_surface, axial_kn_per_m=design.least_axial_kn_per_m)
    head = joint_resistance(wall.joint_surface, axial_kn_per_m=wall.head_load_kn_per_m)
    return [
        fill_m,
        level_m,
        design.foot_reaction_kn_per_m,
        design.head_reaction_kn_per_m,
        design.moment_knm_per_m,
        design.bending.steel_cm2_per_m,
        bars.label if bars else Text("does not hold", "nicht tragfähig"),
        bars.horizontal_mm if bars else None,
        _PLAIN if design.foot_reaction_kn_per_m <= foot else _TIED,
        _PLAIN if design.head_reaction_kn_per_m <= head else _TIED,
    ]
