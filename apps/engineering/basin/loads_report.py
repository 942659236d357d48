"""The working from the dimensions and the soil to the forces at the foot of a wall."""

from apps.engineering.basin.inputs import BAR_AXIS_MM, BasinInputs
from apps.engineering.basin.loads import CONCRETE_MODULUS_MPA, Cantilever, Loads
from apps.engineering.basin.materials import HANDBOOK, OWN_MODEL, grade, worked_example
from apps.engineering.bending_report import write_strengths
from apps.engineering.calculator import Clause, Sheet
from apps.engineering.text import Text

_EARTH = worked_example("3.3")
_EMPTY = worked_example("5.3")
_FULL = worked_example("5.4")


def write_sections(sheet: Sheet, basin: BasinInputs) -> None:
    def depth(name: str, label: Text, equation: str, thickness_m: float) -> None:
        equation += f" - ({{c_nom}} + {BAR_AXIS_MM})/1000"
        value = basin.effective_depth_m(thickness_m=thickness_m)
        sheet.step(name, label, equation, value, clause=worked_example("5.2"), unit="m", digits=3)

    sheet.heading(Text("Sections and materials", "Querschnitte und Baustoffe"))
    label = Text("Effective depth of the walls", "Statische Nutzhöhe der Wände")
    depth("wall_effective_depth_m", label, "d_1 = {h_w}", basin.wall_thickness_m)
    label = Text("Effective depth of the slab", "Statische Nutzhöhe der Sohle")
    depth("slab_effective_depth_m", label, "d_2 = {h_s}", basin.slab_thickness_m)
    concrete = grade(basin.concrete_class)
    write_strengths(sheet, f_ck_mpa=concrete.f_ck_mpa, clause=_EMPTY)
    label = Text("Mean tensile strength", "Mittlere Betonzugfestigkeit")
    sheet.step("f_ctm_mpa", label, "f_ctm", concrete.f_ctm_mpa, clause=HANDBOOK, unit="N/mm²", digits=1)
    label = Text("Basic shear strength", "Grundwert der Schubfestigkeit")
    sheet.step("tau_rd_mpa", label, "τ_Rd", concrete.tau_rd_mpa, clause=concrete.tau_rd_clause, unit="N/mm²")


def write_loads(sheet: Sheet, basin: BasinInputs, loads: Loads) -> None:
    _write_empty(sheet, loads)
    sheet.heading(Text("Load case 2: full and free-standing", "Lastfall 2: gefüllt und freistehend"))
    label = Text("Water pressure at the foot", "Wasserdruck am Wandfuß")
    pressure = loads.full.triangle_kn_per_m2
    sheet.step("water_pressure_kn_per_m2", label, "w = 10 · {t}", pressure, clause=_FULL, unit="kN/m²")
    equations = (
        "M_k,2 = {w} · {t}²/6",
        "M_d,2 = 1.35 · {M_k,2}",
        "V_k,2 = {w} · {t}/2",
        "V_d,2 = 1.35 · {V_k,2}",
    )
    _write_foot(sheet, "full", loads.full, equations, _FULL)

    sheet.heading(Text("Vertical loads", "Lotrechte Lasten"))
    label = Text("Weight of a wall", "Eigenlast einer Wand")
    equation = "G_k = 25 · {h_w} · {t}"
    sheet.step("wall_weight_kn_per_m", label, equation, loads.wall_weight_kn_per_m, clause=_EMPTY, unit="kN/m")
    label = Text("Shear in the slab, from wall and bridge", "Querkraft der Sohle aus Wand und Räumerbrücke")
    equation = "V_d,s = 1.35 · 25 · {h_w} · ({t} + {h_s}) + 1.5 · {p_R}"
    shear = loads.slab_design_shear_kn_per_m
    sheet.step("slab_design_shear_kn_per_m", label, equation, shear, clause=_FULL, unit="kN/m")
    if basin.ground_reaction:
        label = Text("Elastic length of the slab on the ground", "Elastische Länge der gebetteten Sohle")
        equation = f"L_e = (4 · {CONCRETE_MODULUS_MPA} · {{h_s}}³/(12 · {{k_s}}))^(1/4)"
        sheet.step("elastic_length_m", label, equation, loads.elastic_length_m, clause=OWN_MODEL, unit="m", digits=3)


def _write_empty(sheet: Sheet, loads: Loads) -> None:
    sheet.heading(Text("Load case 1: empty, with soil and surcharge", "Lastfall 1: leer, mit Erddruck und Auflast"))
    label = Text("Wall friction", "Wandreibungswinkel")
    sheet.step("wall_friction_deg", label, "δ = 2 · {φ}/3", loads.wall_friction_deg, clause=_EARTH, unit="°")
    label = Text("Active earth pressure coefficient", "Beiwert des aktiven Erddrucks")
    equation = "K_agh = cos({φ})²/(1 + √(sin({φ} + {δ}) · sin({φ})/cos({δ})))²"
    sheet.step("earth_pressure_coefficient", label, equation, loads.coefficient, clause=_EARTH, digits=4)
    soil, surcharge = loads.empty.triangle_kn_per_m2, loads.empty.uniform_kn_per_m2
    label = Text("Earth pressure at the foot", "Erddruck am Wandfuß")
    sheet.step("soil_pressure_kn_per_m2", label, "e_g = {K_agh} · {γ} · {t}", soil, clause=_EMPTY, unit="kN/m²")
    label = Text("Earth pressure from the surcharge", "Erddruck aus der Geländeauflast")
    sheet.step("surcharge_pressure_kn_per_m2", label, "e_q = {K_agh} · {q}", surcharge, clause=_EMPTY, unit="kN/m²")
    equations = (
        "M_k,1 = {e_g} · {t}²/6 + {e_q} · {t}²/2",
        "M_d,1 = 1.35 · {e_g} · {t}²/6 + 1.5 · {e_q} · {t}²/2",
        "V_k,1 = {e_g} · {t}/2 + {e_q} · {t}",
        "V_d,1 = 1.35 · {e_g} · {t}/2 + 1.5 · {e_q} · {t}",
    )
    _write_foot(sheet, "empty", loads.empty, equations, _EMPTY)


def _write_foot(sheet: Sheet, case: str, wall: Cantilever, equations: tuple[str, ...], clause: Clause) -> None:
    forces = (
        ("moment_knm_per_m", Text("Moment at the foot", "Einspannmoment"), wall.moment_knm_per_m(), "kNm/m"),
        (
            "design_moment_knm_per_m",
            Text("Design moment at the foot", "Bemessungswert des Einspannmoments"),
            wall.factored.moment_knm_per_m(),
            "kNm/m",
        ),
        ("shear_kn_per_m", Text("Shear at the foot", "Querkraft am Wandfuß"), wall.shear_kn_per_m(), "kN/m"),
        (
            "design_shear_kn_per_m",
            Text("Design shear at the foot", "Bemessungsquerkraft am Wandfuß"),
            wall.factored.shear_kn_per_m(),
            "kN/m",
        ),
    )
    for (name, label, value, unit), equation in zip(forces, equations, strict=True):
        sheet.step(f"{case}_{name}", label, equation, value, clause=clause, unit=unit)
