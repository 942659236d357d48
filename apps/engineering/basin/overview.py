"""The basin at a glance: a wall's section, and its lines of pressure, shear and moment."""

from apps.engineering.basin.inputs import BasinInputs
from apps.engineering.basin.loads import Loads
from apps.engineering.calculator import Diagram, Section, Sheet
from apps.engineering.text import Text, join

_INTERVALS = 24


def draw(sheet: Sheet, basin: BasinInputs, loads: Loads) -> None:
    sheet.section = Section(
        height_m=basin.depth_m,
        thickness_m=basin.wall_thickness_m,
        fill_height_m=basin.depth_m,
        water_inside_m=basin.depth_m,
        slab_thickness_m=basin.slab_thickness_m,
        held_at_head=False,
    )
    heights = [basin.depth_m * (step / _INTERVALS) for step in range(_INTERVALS + 1)]
    for case, state, wall in (
        ("empty", Text("Empty", "Leer"), loads.empty),
        ("full", Text("Full", "Gefüllt"), loads.full),
    ):
        for name, label, unit, line in (
            ("pressure", Text("characteristic pressure", "charakteristischer Druck"), "kN/m²", wall.pressure_kn_per_m2),
            ("shear", Text("design shear", "Bemessungsquerkraft"), "kN/m", wall.factored.shear_kn_per_m),
            ("moment", Text("design moment", "Bemessungsmoment"), "kNm/m", wall.factored.moment_knm_per_m),
        ):
            points = [(height, line(height)) for height in heights]
            sheet.diagrams.append(Diagram(f"{name}-{case}", join([state, label], ": "), unit, points))
