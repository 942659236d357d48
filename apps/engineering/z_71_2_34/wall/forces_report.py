"""The working from the materials and the soil to the design forces."""

from functools import partial

from apps.engineering.calculator import Clause, Column, Evidence, Sheet, Table
from apps.engineering.concrete import f_ck_mpa
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import modelled, stated
from apps.engineering.z_71_2_34.wall.design import Design
from apps.engineering.z_71_2_34.wall.equations import HIGHEST_F_CK_MPA, partial_fill_term
from apps.engineering.z_71_2_34.wall.forces import Forces

_FORCES = stated("3.2.2")
_TABLE_2 = stated("Tabelle 2")
_PIERS = modelled("3.1.5")
_LOAD_FACTORS = Clause("DIN 1055-100", Evidence.SOURCE)

_ONE_WAY_INSTEAD = Text(
    "Designed one-way instead. Two-way action needs a panel with no joint or opening (3.1.6), at least as long as it "
    "is high, and filled to at least half its height (Tabelle 2).",
    "Stattdessen einachsig bemessen. Zweiachsiger Lastabtrag setzt ein Feld ohne Fugen und Öffnungen voraus (3.1.6), "
    "das mindestens so lang wie hoch und mindestens zur Hälfte angeschüttet ist (Tabelle 2).",
)
_TWO_WAY = Text(
    "Two-way action: no construction joint of any kind within the panel (3.1.6), no vertical cracks from restraint "
    "(3.1.1), and cross walls that are designed for their share of the load (3.1.4).",
    "Zweiachsiger Lastabtrag: keinerlei Betonierfugen im Feld (3.1.6), keine vertikalen Risse aus Zwang (3.1.1) und "
    "Querwände, die für ihren Lastanteil bemessen sind (3.1.4).",
)
_COUNTED_AS_C30 = Text("The concrete counts as C30/37 (2.1.3).", "Der Beton wird als C30/37 angesetzt (2.1.3).")


def write_section(sheet: Sheet, design: Design) -> None:
    sheet.heading(Text("Section and materials", "Querschnitt und Baustoffe"))
    label = Text("Thickness that counts", "Maßgebende Wanddicke")
    sheet.step("net_thickness_m", label, "h = {h_w} - {t_s}", design.h, clause=stated("3.1.3"), unit="m", digits=3)
    label = Text("Eccentricity, with that from chases", "Lastausmitte, mit dem Anteil aus Schlitzen")
    e = design.forces.eccentricity_m
    sheet.step("total_eccentricity_m", label, "e = {e_0} + {t_s}/2", e, clause=stated("3.1.3"), unit="m", digits=3)
    named = f_ck_mpa(design.wall.concrete_class)
    if named > HIGHEST_F_CK_MPA:
        sheet.note(_COUNTED_AS_C30)
    label = Text("Compressive strength that counts", "Anrechenbare Druckfestigkeit")
    equation = f"f_ck = min({named}; {HIGHEST_F_CK_MPA})"
    sheet.step("f_ck_mpa", label, equation, design.f_ck_mpa, clause=stated("2.1.3"), unit="N/mm²", digits=0)
    label = Text("Design compressive strength, without bars", "Bemessungsdruckfestigkeit, unbewehrt")
    equation = "f_cd = 0.85 · {f_ck}/1.8"
    sheet.step("f_cd_mpa", label, equation, design.f_cd_mpa, clause=stated("Anlage 1"), unit="N/mm²", digits=3)
    label = Text("Size factor", "Beiwert zum Gestalteinfluss")
    if design.wall.chart_alpha_sys is None:
        equation, clause = "α_sys = min(max(1 - 0.2 · ({h} - 0.15)/0.45; 0.8); 1)", modelled("Bild 2")
    else:
        equation, clause = "α_sys", stated("Bild 2")
    sheet.step("alpha_sys", label, equation, design.alpha_sys, clause=clause, digits=3)


def write_earth_pressure(sheet: Sheet, forces: Forces) -> None:
    sheet.heading(Text("Earth pressure", "Erddruck"))
    coefficient = partial(sheet.step, clause=_FORCES, digits=4)
    label = Text("Active earth pressure coefficient", "Beiwert des aktiven Erddrucks")
    equation = "K_agh = cos({φ})²/(1 + √(sin({φ} + {δ}) · sin({φ})/cos({δ})))²"
    coefficient("active_coefficient", label, equation, forces.k_agh)
    label = Text("Earth pressure coefficient at rest", "Erdruhedruckbeiwert")
    coefficient("at_rest_coefficient", label, "K_0 = 1 - sin({φ})", forces.k_0)
    label = Text("Coefficient of increased active pressure", "Beiwert des erhöhten aktiven Erddrucks")
    coefficient("earth_pressure_coefficient", label, "k = ({K_agh} + {K_0})/2", forces.k)
    pressure = partial(sheet.step, unit="kN/m²", digits=3)
    label = Text("Earth pressure, uniform over the fill", "Erddruck, rechteckförmig über die Anschütthöhe")
    equation = "q_k = {k} · ({γ} · {l_e}/2 + {p})"
    pressure("earth_pressure_kn_per_m2", label, equation, forces.service_kn_per_m2, clause=_FORCES)
    label = Text("Earth pressure, design value", "Erddruck, Bemessungswert")
    equation = "q_d = {k} · (1.35 · {γ} · {l_e}/2 + 1.5 · {p})"
    pressure("design_pressure_kn_per_m2", label, equation, forces.design_kn_per_m2, clause=_LOAD_FACTORS)


def write_forces(sheet: Sheet, forces: Forces) -> None:
    sheet.heading(Text("Design forces", "Bemessungsschnittgrößen"))
    if not forces.unbroken:
        _write_piers(sheet, forces)
    _write_coefficients(sheet, forces)
    moment = partial(sheet.step, unit="kNm/m", digits=3)
    label = Text("Moment, spanning vertically", "Feldmoment, lotrechte Tragrichtung")
    value = forces.vertical_moment_knm_per_m(forces.design_kn_per_m2)
    moment("design_moment_knm_per_m", label, f"m_y = {vertical_moment(forces, '{q_d}')}", value, clause=_TABLE_2)
    if value := forces.horizontal_moment_knm_per_m(forces.design_kn_per_m2):
        label = Text("Moment, spanning horizontally", "Feldmoment, waagerechte Tragrichtung")
        equation = f"m_x = {horizontal_moment(forces, '{q_d}')}"
        moment("horizontal_moment_knm_per_m", label, equation, value, clause=_TABLE_2 if forces.two_way else _PIERS)
    force = partial(sheet.step, clause=_FORCES, unit="kN/m")
    load = on_pier(forces, "{q_d}")
    label = Text("Reaction at the foot", "Auflagerkraft am Wandfuß")
    force("foot_reaction_kn_per_m", label, f"A = {load} · {{l_e}} · (1 - {{β}}/2)", forces.foot_reaction_kn_per_m)
    label = Text("Reaction at the head", "Auflagerkraft am Wandkopf")
    force("head_reaction_kn_per_m", label, f"B = {load} · {{l_e}} · {{β}}/2", forces.head_reaction_kn_per_m)
    label = Text("Greatest axial load", "Größte Normalkraft")
    force("greatest_axial_load_kn_per_m", label, f"n_Ed = {on_pier(forces, '{n_max}')}", forces.greatest_axial_kn_per_m)
    if forces.eccentricity_m:
        label = Text("Reactions from the eccentricity", "Auflagerkräfte aus der Lastausmitte")
        force("eccentric_reaction_kn_per_m", label, "H_e = {n_Ed} · {e}/{l}", forces.couple_kn_per_m)


def on_pier(forces: Forces, load: str) -> str:
    """The term for a load, raised by the piers' factor where there are openings."""
    return f"{{η}} · {load}" if forces.wall.openings else load


def vertical_moment(forces: Forces, pressure: str) -> str:
    return f"{on_pier(forces, pressure)} · {{l}}²/{{k_y}}" if forces.k_y else "0"


def horizontal_moment(forces: Forces, pressure: str) -> str:
    return f"{pressure} · {{l}}²/{{k_x}}" if forces.two_way else f"{pressure} · {{l_i}}²/8"


def _write_coefficients(sheet: Sheet, forces: Forces) -> None:
    step = partial(sheet.step, clause=_TABLE_2, digits=3)
    step("fill_ratio", Text("Fill ratio", "Anschüttverhältnis"), "β = {l_e}/{l}", forces.beta, digits=4)
    if forces.two_way:
        sheet.note(_TWO_WAY)
        step("aspect_ratio", Text("Aspect ratio", "Seitenverhältnis"), "α = {b}/{l}", forces.alpha)
        label = Text("Term for partial fill", "Hilfswert für die Teilanschüttung")
        equation = "c = 1 - 0.8 · (1 - {β})² · (3 - 2 · (1 - {β})²)"
        step("partial_fill_term", label, equation, partial_fill_term(beta=forces.beta))
    elif forces.wall.spanning == "two-way":
        sheet.warn(_ONE_WAY_INSTEAD)
    label = Text("Share carried vertically", "Anteil der lotrechten Tragwirkung")
    step("vertical_share", label, "φ_e = {α}⁴/({α}⁴ + {c})" if forces.two_way else "φ_e", forces.phi_e, digits=4)
    if forces.k_y:
        label = Text("Moment coefficient, vertical", "Momentenbeiwert, lotrecht")
        step("k_y", label, "k_y = 8/({β}² · (2 - {β})² · {φ_e})", forces.k_y, digits=2)
    if forces.k_x:
        label = Text("Moment coefficient, horizontal", "Momentenbeiwert, waagerecht")
        step("k_x", label, "k_x = 8 · ({α}⁴ + {c})/({c} · {α})", forces.k_x, digits=2)


def _write_piers(sheet: Sheet, forces: Forces) -> None:
    factor = Text("Load factor", "Lasterhöhungsfaktor")
    columns = [
        Column(Text("From the left end", "Ab linkem Wandende"), "m", 3),
        Column(Text("Length", "Länge"), "m", 3),
        Column(Text("Loaded length", "Lasteinzugsbreite"), "m", 3),
        Column(factor, digits=3),
    ]
    rows: list[list[Text | float | None]] = [
        [float(pier.start_m), float(pier.length_m), float(pier.loaded_length_m), pier.load_factor]
        for pier in forces.piers
    ]
    sheet.tables.append(Table("piers", Text("Piers and wall sections", "Pfeiler und Wandabschnitte"), columns, rows))
    if forces.wall.openings:
        worst = max(forces.piers, key=lambda pier: pier.load_factor)
        sheet.let("b_E", worst.loaded_length_m)
        sheet.let("b_P", worst.length_m)
        label = Text("Load factor of the most heavily loaded pier", "Lasterhöhung des höchstbelasteten Pfeilers")
        sheet.step("pier_load_factor", label, "η = {b_E}/{b_P}", forces.pier_factor, clause=_PIERS, digits=3)
    if forces.widest_parapet_m:
        label = Text("Widest span of the wall under an opening", "Größte Spannweite einer Brüstung")
        sheet.step("widest_parapet_m", label, "l_i", forces.widest_parapet_m, clause=_PIERS, unit="m", digits=3)
