"""The working and the checks for shear, in the wall and in its joints with slab and floor. Z-71.2-34, 3.2.3.3."""

from functools import partial

from apps.engineering.calculator import Clause, Evidence, Sheet, Verdict
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import modelled, stated
from apps.engineering.z_71_2_34.wall.design import Design
from apps.engineering.z_71_2_34.wall.equations import THICKEST_TABULATED_M
from apps.engineering.z_71_2_34.wall.forces_report import on_pier

_SHEAR = Text("Shear", "Querkraft")
_JOINT = Clause("DIN 1045-1, 10.3.6", Evidence.SOURCE)

_TOO_SHORT = Text(
    "Tabelle 3 holds only from a length of 5 h = {least} m. A section of {length} m needs a design to DIN 1045-1.",
    "Tabelle 3 gilt erst ab einer Länge von 5 h = {least} m. Ein Abschnitt von {length} m ist nach DIN 1045-1 zu "
    "bemessen.",
)
_THICKER_THAN_TABULATED = Text(
    "Tabelle 3 ends at 0.30 m. The shear resistance of this wall is extrapolated.",
    "Tabelle 3 endet bei 0,30 m. Die Querkrafttragfähigkeit dieser Wand ist extrapoliert.",
)


def write_shear(sheet: Sheet, design: Design) -> None:
    forces = design.forces
    extrapolated = design.h > THICKEST_TABULATED_M
    if extrapolated:
        sheet.warn(_THICKER_THAN_TABULATED)
    table = modelled("Tabelle 3") if extrapolated else stated("Tabelle 3")
    sheet.heading(_SHEAR)
    step = partial(sheet.step, clause=stated("3.2.3.3"), unit="kN/m")
    label = Text("Distance of the section from each support", "Abstand des Schnitts vom Auflager")
    step("shear_section_m", label, "x_V = min(0.88 · {h}; {l}/2)", design.shear_section_m, unit="m", digits=3)
    foot, head = design.end_shears_kn_per_m
    load = on_pier(forces, "{q_d}")
    label = Text("Shear near the foot", "Querkraft am unteren Wandende")
    step("foot_shear_kn_per_m", label, f"V_u = |{{A}} - {load} · min({{x_V}}; {{l_e}})|", foot)
    label = Text("Shear near the head", "Querkraft am oberen Wandende")
    step("head_shear_kn_per_m", label, f"V_o = |{{A}} - {load} · min({{l}} - {{x_V}}; {{l_e}})|", head)
    label = Text("Design shear", "Bemessungsquerkraft")
    step("design_shear_kn_per_m", label, f"V_Ed = max({{V_u}}; {{V_o}}){_eccentric(design)}", design.shear_kn_per_m)
    label = Text("Characteristic value needed", "Erforderlicher charakteristischer Wert")
    equation = "f_req,V = {V_Ed}/(350 · (1.6 - {h}) · {h})"
    step("shear_f_eq_ctk_2_mpa", label, equation, design.shear_f_eq_ctk_mpa, clause=table, unit="N/mm²", digits=3)
    sheet.let("f_eq,ctk,II", design.counted_f_eq_ctk_mpa)
    label = Text("Shear resistance", "Querkrafttragfähigkeit")
    equation = "V_Rd = 350 · (1.6 - {h}) · {h} · min({f_eq,ctk,II}; 1.2)"
    resistance = step("shear_resistance_kn_per_m", label, equation, design.shear_resistance_kn_per_m, clause=table)
    if design.long_enough_for_shear:
        sheet.at_most("shear", _SHEAR, ("V_Ed", design.shear_kn_per_m), ("V_Rd", resistance), clause=table, unit="kN/m")
    else:
        reason = _TOO_SHORT.format(least=5 * forces.net_thickness_m, length=forces.unbroken_length_m)
        sheet.check("shear", _SHEAR, Verdict.FAIL, reason, clause=stated("3.2.3.3"))


def write_joints(sheet: Sheet, design: Design) -> None:
    sheet.heading(Text("Joints at foot and head", "Fugen an Wandfuß und Wandkopf"))
    step = partial(sheet.step, clause=_JOINT, unit="kN/m")
    label = Text("Resistance of a rough joint without bars", "Tragfähigkeit der rauen, unbewehrten Fuge")
    equation = "V_Rd,j = 1000 · 0.042 · 2.0 · ∛({f_ck}) · {h} + 0.7 · {n_min}"
    resistance = step("joint_resistance_kn_per_m", label, equation, design.joint_resistance_kn_per_m)
    joints = (
        ("foot_joint", Text("Joint at the foot", "Fuge am Wandfuß"), "V_j,u", "{A}"),
        ("head_joint", Text("Joint at the head", "Fuge am Wandkopf"), "V_j,o", "{B}"),
    )
    for (name, label, symbol, reaction), shear in zip(joints, design.joint_shears_kn_per_m, strict=True):
        step(f"{name}_shear_kn_per_m", label, f"{symbol} = {reaction}{_eccentric(design)}", shear)
        sheet.at_most(name, label, (symbol, shear), ("V_Rd,j", resistance), clause=_JOINT, unit="kN/m")


def _eccentric(design: Design) -> str:
    return " + {H_e}" if design.forces.eccentricity_m else ""
