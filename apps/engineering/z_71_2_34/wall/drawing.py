"""The wall's section, with its lines of pressure, shear and moment."""

from apps.engineering.calculator import Diagram, Section, Sheet
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.wall.forces import Forces

_SLICES = 24


def draw(sheet: Sheet, forces: Forces) -> None:
    wall = forces.wall
    height, fill, load = wall.clear_height_m, wall.fill_height_m, forces.line_load_kn_per_m2
    sheet.section = Section(height, wall.thickness_m, fill, wall.groundwater_height_m)
    if not fill:
        return
    peak = forces.foot_reaction_kn_per_m / load
    heights = sorted({height * (index / _SLICES) for index in range(_SLICES + 1)} | {fill, peak})
    pressures = [(0.0, load), (fill, load)] + ([(fill, 0.0), (height, 0.0)] if fill < height else [])
    shears = [(at, forces.shear_at_kn_per_m(at)) for at in sorted({0.0, fill, height})]
    moments = [(at, forces.moment_at_knm_per_m(at)) for at in heights]
    sheet.diagrams += [
        Diagram("pressure", Text("Design earth pressure", "Bemessungserddruck"), "kN/m²", pressures),
        Diagram("shear", Text("Shear from earth pressure", "Querkraft aus Erddruck"), "kN/m", shears),
        Diagram("moment", Text("Moment from earth pressure", "Moment aus Erddruck"), "kNm/m", moments),
    ]
