"""The thinnest wall that works, and how the usual thicknesses compare."""

from apps.engineering.calculator import Column, Sheet, Table
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import modelled
from apps.engineering.z_71_2_34.wall import scope
from apps.engineering.z_71_2_34.wall.design import Design
from apps.engineering.z_71_2_34.wall.inputs import WallInputs

_SEARCHED_M = tuple(centimetres / 100 for centimetres in range(15, 61))
_USUAL_M = (0.15, 0.175, 0.20, 0.24, 0.25, 0.30, 0.365)
# A reading from a chart belongs to one thickness.
_NO_READINGS = dict.fromkeys(("chart_alpha_sys", "chart_f_eq_ctd_2_mpa", "chart_weak_f_eq_ctd_2_mpa"))

_NONE_WORKS = Text(
    "No thickness up to 0.60 m passes every check with these inputs.",
    "Mit diesen Eingaben erfüllt keine Wanddicke bis 0,60 m alle Nachweise.",
)


def write_proposal(sheet: Sheet, wall: WallInputs) -> None:
    thinnest = next((design for design in _variants(wall, _SEARCHED_M) if _works(design)), None)
    if thinnest is None:
        sheet.note(_NONE_WORKS)
        return
    label = Text("Thinnest wall that passes every check", "Kleinste Wanddicke, die alle Nachweise erfüllt")
    sheet.step("min_thickness_m", label, "h_min", thinnest.wall.thickness_m, clause=modelled("3.2"), unit="m")
    columns = [
        Column(Text("Thickness", "Wanddicke"), "m", 3),
        Column(Text("f_eq,ctk,II needed", "Erforderliches f_eq,ctk,II"), "N/mm²", 3),
        Column(Text("Tensile stress in service", "Zugspannung im Gebrauchszustand"), "N/mm²", 3),
        Column(Text("Every check passes", "Alle Nachweise erfüllt")),
    ]
    rows: list[list[Text | float | None]] = [
        [
            design.wall.thickness_m,
            design.required_f_eq_ctk_mpa,
            design.service_stress_mpa,
            Text("yes", "ja") if _works(design) else Text("no", "nein"),
        ]
        for design in _variants(wall, tuple(sorted({*_USUAL_M, thinnest.wall.thickness_m})))
    ]
    label = Text("Other thicknesses, by our model", "Andere Wanddicken, nach eigenem Modell")
    sheet.tables.append(Table("thicknesses", label, columns, rows))


def _variants(wall: WallInputs, thicknesses_m: tuple[float, ...]) -> list[Design]:
    return [
        Design(wall.model_copy(update={"thickness_m": thickness_m, **_NO_READINGS}))
        for thickness_m in thicknesses_m
        if thickness_m > wall.chase_depth_m + 0.01
    ]


def _works(design: Design) -> bool:
    return all(holds for holds, _ in scope.conditions(design.forces)) and design.holds
