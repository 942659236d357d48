"""The working and the check that the wall stays uncracked in service. Z-71.2-34, 3.2.4.3."""

from functools import partial

from apps.engineering.calculator import Sheet
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import stated
from apps.engineering.z_71_2_34.wall.design import Design
from apps.engineering.z_71_2_34.wall.equations import F_CTK_005_MPA
from apps.engineering.z_71_2_34.wall.forces_report import horizontal_moment, vertical_moment

_LABEL = Text("Uncracked in service", "Ungerissen im Gebrauchszustand")
_CLAUSE = stated("3.2.4.3")


def write_uncracked(sheet: Sheet, design: Design) -> None:
    forces = design.forces
    sheet.heading(_LABEL)
    step = partial(sheet.step, clause=_CLAUSE, unit="N/mm²", digits=3)
    label = Text("Moment in service", "Feldmoment im Gebrauchszustand")
    moment = forces.vertical_moment_knm_per_m(forces.service_kn_per_m2)
    step("service_moment_knm_per_m", label, f"m_k = {vertical_moment(forces, '{q_k}')}", moment, unit="kNm/m")

    stresses = ["{σ_y}"]
    label = Text("Vertical stress, least axial load", "Lotrechte Randspannung, kleinste Normalkraft")
    stress = design.vertical_stress_mpa(forces.least_axial_kn_per_m)
    step("vertical_stress_mpa", label, f"σ_y = {_vertical_stress('{n_min}')}", stress)
    if forces.eccentricity_m:
        stresses.append("{σ_y,max}")
        label = Text("Greatest axial load in service, at most", "Größte Normalkraft im Gebrauchszustand, höchstens")
        axial = design.greatest_service_axial_kn_per_m
        step("service_axial_load_kn_per_m", label, "n_k = max({n_Ed}/1.35; {n_min})", axial, unit="kN/m", digits=2)
        label = Text("Vertical stress, greatest axial load", "Lotrechte Randspannung, größte Normalkraft")
        equation = f"σ_y,max = {_vertical_stress('{n_k}')}"
        step("greatest_axial_stress_mpa", label, equation, design.vertical_stress_mpa(axial))
    if design.horizontal_stress_mpa:
        stresses.append("{σ_x}")
        label = Text("Horizontal stress", "Waagerechte Randspannung")
        equation = f"σ_x = 6 · {horizontal_moment(forces, '{q_k}')}/(1000 · {{h}}²)"
        step("horizontal_stress_mpa", label, equation, design.horizontal_stress_mpa)
    label = Text("Greatest tensile stress", "Größte Zugspannung")
    equation = f"σ_ct = max({'; '.join(stresses)})" if len(stresses) > 1 else "σ_ct = {σ_y}"
    stress = step("service_stress_mpa", label, equation, design.service_stress_mpa)

    sheet.let("f_ctk;0.05", F_CTK_005_MPA[design.f_ck_mpa])
    label = Text("Design tensile strength", "Bemessungswert der Betonzugfestigkeit")
    limit = step("permitted_stress_mpa", label, "f_ctd = {f_ctk;0.05}/1.5", design.permitted_stress_mpa)
    sheet.at_most("uncracked", _LABEL, ("σ_ct", stress), ("f_ctd", limit), clause=_CLAUSE, unit="N/mm²", digits=3)


def _vertical_stress(axial: str) -> str:
    return f"(6 · ({{m_k}} + {axial} · {{e}})/{{h}}² - {axial}/{{h}})/1000"
