"""An isorast cellar wall under earth, water and surcharge, to the type statics."""

from apps.engineering.bending_report import write_strengths
from apps.engineering.calculator import Calculator, Sheet
from apps.engineering.isorast import core
from apps.engineering.isorast.core_report import write_dimensions
from apps.engineering.isorast.wall.bars import BAR_SETS
from apps.engineering.isorast.wall.checks import (
    BENDING,
    check_joints,
    check_shear,
    check_wall_bending,
    check_wall_scope,
)
from apps.engineering.isorast.wall.design import WallDesign, design_wall
from apps.engineering.isorast.wall.details import write_details
from apps.engineering.isorast.wall.forces_report import write_forces, write_pressures
from apps.engineering.isorast.wall.inputs import WallInputs
from apps.engineering.isorast.wall.loads import UPLIFT_KN_PER_M3
from apps.engineering.isorast.wall.overview import design_table, draw
from apps.engineering.isorast.wall.take_off import write_take_off
from apps.engineering.isorast.wall.type_cases import PRESETS, exceeds_case_12
from apps.engineering.text import Text

_AXIAL_LOAD_UNKNOWN = Text(
    "The greatest axial load is not given, so 63 kN/m is assumed. The result holds only up to that load.",
    "Die größte Normalkraft fehlt; angesetzt sind 63 kN/m. Das Ergebnis gilt nur bis zu dieser Last.",
)
_LIGHT_UNDER_WATER = Text(
    "This submerged unit weight gives less pressure than the type statics of 2005 (γ - 7.1).",
    "Diese Wichte unter Auftrieb ergibt weniger Druck als die Typenstatik von 2005 (γ - 7,1).",
)
_BEYOND_CASE_12 = Text(
    "For this soil and surcharge in groundwater, the type statics stop at 2.0 m of fill (case 12). "
    "This wall needs to be checked as an individual case.",
    "Für diesen Boden mit dieser Auflast im Grundwasser endet die Typenstatik bei 2,0 m Anschütthöhe (Fall 12). "
    "Die Wand ist als Einzelfall zu prüfen.",
)


def calculate(wall: WallInputs, sheet: Sheet) -> None:
    design = design_wall(wall)
    bars = BAR_SETS[wall.vertical_bars] if wall.vertical_bars else design.lightest_bars or BAR_SETS["2x12"]
    sheet.requirement = core.REQUIREMENT
    sheet.heading(Text("Section and materials", "Querschnitt und Baustoffe"))
    write_dimensions(sheet)
    write_strengths(sheet, f_ck_mpa=core.F_CK_MPA, clause=BENDING)
    write_pressures(sheet, wall, design.pressures)
    write_forces(sheet, wall, design)
    check_wall_scope(sheet, wall, design)
    check_wall_bending(sheet, design, bars)
    check_shear(sheet, design, bars)
    check_joints(sheet, wall, design, bars)
    write_details(sheet, wall, bars, holds=design.holds_with(bars))
    _warn(sheet, wall, design)
    draw(sheet, wall, design)
    sheet.tables.append(design_table(wall))
    if wall.length_m is not None:
        write_take_off(sheet, wall, bars, length_m=wall.length_m)


def _warn(sheet: Sheet, wall: WallInputs, design: WallDesign) -> None:
    if wall.design_axial_load_kn_per_m is None:
        sheet.warn(_AXIAL_LOAD_UNKNOWN)
    uplift = round(wall.soil_unit_weight_kn_per_m3 - design.pressures.submerged_unit_weight_kn_per_m3, 9)
    if wall.groundwater_height_m and uplift > UPLIFT_KN_PER_M3:
        sheet.warn(_LIGHT_UNDER_WATER)
    if exceeds_case_12(wall):
        sheet.warn(_BEYOND_CASE_12)


CALCULATOR = Calculator(
    kind="icf-wall",
    rule_version=1,
    title=Text("isorast cellar wall", "isorast-Kellerwand"),
    summary=Text(
        "Forces, bars and joints of a cellar wall in EPS formwork blocks, under earth, groundwater and surcharge.",
        "Schnittgrößen, Bewehrung und Fugen einer Kellerwand aus EPS-Schalungssteinen unter Erddruck, Grundwasser "
        "und Geländeauflast.",
    ),
    inputs=WallInputs,
    calculate=calculate,
    example={
        "fill_height_m": 2.5,
        "friction_angle_deg": 30,
        "soil_unit_weight_kn_per_m3": 19,
        "design_axial_load_kn_per_m": 55,
        "length_m": 10,
        "corners": 1,
        "openings": [{"width_m": 1.0, "height_m": 0.75, "sill_height_m": 1.7}],
    },
    presets=PRESETS,
)
