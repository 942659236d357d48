"""A cellar wall of steel fibre concrete, to Z-71.2-34.

`design` and what it imports hold the numbers. The `..._report` modules write them down as steps and checks.
"""

from apps.engineering.calculator import Calculator, Requirement, Sheet
from apps.engineering.limits import round_up
from apps.engineering.text import Text, number
from apps.engineering.z_71_2_34.clauses import APPROVAL, stated
from apps.engineering.z_71_2_34.wall.bending_report import write_bending, write_weak_fibres
from apps.engineering.z_71_2_34.wall.design import Design
from apps.engineering.z_71_2_34.wall.drawing import draw
from apps.engineering.z_71_2_34.wall.forces_report import write_earth_pressure, write_forces, write_section
from apps.engineering.z_71_2_34.wall.inputs import WallInputs
from apps.engineering.z_71_2_34.wall.openings_report import write_openings
from apps.engineering.z_71_2_34.wall.presets import EXAMPLE, PRESETS
from apps.engineering.z_71_2_34.wall.proposal import write_proposal
from apps.engineering.z_71_2_34.wall.scope import write_scope
from apps.engineering.z_71_2_34.wall.service_report import write_uncracked
from apps.engineering.z_71_2_34.wall.shear_report import write_joints, write_shear
from apps.engineering.z_71_2_34.wall.slenderness_report import write_slenderness
from apps.engineering.z_71_2_34.wall.take_off import write_take_off

_FOR_THE_DRAWINGS = Text(
    "To be stated on the drawings (3.1.1): {concrete}, consistency at most {consistency}, f_eq,ctk,II ≥ {strength} "
    "N/mm², approval {approval}. Every beam series must also reach f_eq,ctm,II = 0.4 N/mm² (2.1.3).",
    "In den Ausführungsplänen anzugeben (3.1.1): {concrete}, Konsistenz höchstens {consistency}, f_eq,ctk,II ≥ "
    "{strength} N/mm², Zulassung {approval}. Jede Balkenserie muss außerdem f_eq,ctm,II = 0,4 N/mm² erreichen (2.1.3).",
)


def calculate(wall: WallInputs, sheet: Sheet) -> None:
    design = Design(wall)
    write_scope(sheet, design.forces)
    write_section(sheet, design)
    write_earth_pressure(sheet, design.forces)
    write_forces(sheet, design.forces)
    write_bending(sheet, design)
    write_weak_fibres(sheet, design)
    write_shear(sheet, design)
    write_joints(sheet, design)
    write_slenderness(sheet, design.slenderness)
    write_uncracked(sheet, design)
    if wall.openings:
        write_openings(sheet, design.forces)
    sheet.heading(Text("Result", "Ergebnis"))
    _write_requirement(sheet, design)
    write_proposal(sheet, wall)
    write_take_off(sheet, wall)
    draw(sheet, design.forces)


def _write_requirement(sheet: Sheet, design: Design) -> None:
    """A wall that crushes gets no requirement, since no concrete could meet it."""
    wall, required = design.wall, design.required_f_eq_ctk_mpa
    if required is None:
        return
    needs = "{f_req,M}; {f_req,κ}; {f_req,V}" if design.weak_fibres else "{f_req,M}; {f_req,V}"
    label = Text("Equivalent tensile strength needed", "Erforderliche äquivalente Zugfestigkeit")
    equation = f"f_req = max({needs})"
    sheet.step("required_f_eq_ctk_2_mpa", label, equation, required, clause=stated("3.2.3"), unit="N/mm²", digits=3)
    strength = float(round_up(required))
    sheet.requirement = Requirement(
        wall.concrete_class, softest_consistency=wall.consistency, f_eq_ctk_2_mpa=strength, approval=APPROVAL
    )
    note = _FOR_THE_DRAWINGS.format(
        concrete=wall.concrete_class, consistency=wall.consistency, strength=number(strength, 2), approval=APPROVAL
    )
    sheet.notes.insert(0, note)


CALCULATOR = Calculator(
    kind="fibre-wall",
    rule_version=1,
    title=Text("Fibre-concrete cellar wall", "Kellerwand aus Stahlfaserbeton"),
    summary=Text(
        "The fibre strength and thickness that a cellar wall needs under earth pressure, to Z-71.2-34.",
        "Erforderliche äquivalente Zugfestigkeit und Dicke einer Kellerwand unter Erddruck, nach Z-71.2-34.",
    ),
    inputs=WallInputs,
    calculate=calculate,
    example=EXAMPLE,
    presets=PRESETS,
)
