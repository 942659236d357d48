"""The working and the checks for bending, with sound and with locally weak fibres."""

from dataclasses import dataclass
from functools import partial

from apps.engineering.bending import PARABOLA_END_PERMILLE
from apps.engineering.calculator import Sheet, Verdict
from apps.engineering.text import Text, join, number, telling_digits
from apps.engineering.z_71_2_34.clauses import modelled, stated
from apps.engineering.z_71_2_34.wall.bending import Bending, Case
from apps.engineering.z_71_2_34.wall.design import Design
from apps.engineering.z_71_2_34.wall.equations import HIGHEST_TABULATED_F_EQ_MPA
from apps.engineering.z_71_2_34.wall.forces_report import vertical_moment

_MODEL = modelled("Anlage 4")
_WEAK = stated("3.2.3.2")

_PARABOLA = ("α_R = {ε_c}/2 - {ε_c}²/12", "k_a = (8 - {ε_c})/(24 - 4 · {ε_c})")
_WITH_RECTANGLE = ("α_R = 1 - 2/(3 · {ε_c})", "k_a = (3 · {ε_c}² - 4 · {ε_c} + 2)/(6 · {ε_c}² - 4 · {ε_c})")
_CASES = {
    "least_axial": Text("least axial load", "kleinste Normalkraft"),
    "greatest_axial": Text("greatest axial load", "größte Normalkraft"),
    "horizontal": Text("horizontal, with no axial load", "waagerecht, ohne Normalkraft"),
}
_MODEL_NOTE = Text(
    "The approval's design chart (Anlage 4) was not available. Our own model stands in: parabola-rectangle to 3.5 ‰ "
    "and a uniform tension block to 10 ‰. Enter the chart with ν and μ, and type in what you read to replace it.",
    "Das Bemessungsdiagramm der Zulassung (Anlage 4) lag nicht vor. An seine Stelle tritt ein eigenes Modell: "
    "Parabel-Rechteck bis 3,5 ‰ und Zugspannungsblock bis 10 ‰. Mit ν und μ abgelesene Werte können eingegeben "
    "werden und ersetzen es.",
)
_SIZE_NOTE = Text(
    "The approval's Bild 2 was not available. α_sys is our own straight line, until its value is typed in.",
    "Bild 2 der Zulassung lag nicht vor. α_sys folgt einer eigenen Geraden, solange kein Ablesewert eingegeben ist.",
)
_CHART_BELOW_MODEL = Text(
    "{check}: the chart reading of {chart} N/mm² is below our model's {model} N/mm². Make sure that it was read for "
    "the ν and μ of this report.",
    "{check}: Der Ablesewert {chart} N/mm² liegt unter dem Modellwert {model} N/mm². Bitte prüfen, ob er für ν und μ "
    "dieses Berichts abgelesen wurde.",
)
_CRUSHED = Text(
    "The concrete crushes, whatever its fibres ({cases}). The wall must be thicker or reinforced.",
    "Die Druckzone versagt, unabhängig von den Fasern ({cases}). Die Wand muss dicker oder bewehrt werden.",
)
_BEYOND_THE_TABLE = Text(
    "Needs f_eq,ctk,II = {need} N/mm², more than the 1.2 N/mm² that the approval tabulates. Enter the strength of a "
    "mix that reaches it, or thicken the wall.",
    "Erfordert f_eq,ctk,II = {need} N/mm², mehr als die in der Zulassung tabellierten 1,2 N/mm². Bitte die Festigkeit "
    "einer geeigneten Betonsorte eingeben oder die Wand dicker ausführen.",
)
_CANNOT_GOVERN = Text("Does not govern: κ = {kappa} ≥ {limit}", "Nicht maßgebend: κ = {kappa} ≥ {limit}")
_WEAK_TWO_WAY = Text(
    "Locally weak fibres are checked in the vertical direction, although 3.2.3.2 lets most two-way walls omit this.",
    "Die verminderte Faserwirkung ist lotrecht nachgewiesen, obwohl 3.2.3.2 dies bei zweiachsig gespannten Wänden in "
    "der Regel nicht verlangt.",
)


@dataclass(frozen=True)
class _Situation:
    """How one of the two checks is written. `moment` is a case's moment, with `n` for its axial load."""

    name: str
    label: Text
    mark: str
    f_cd: str
    moment: str
    place: str


_BENDING = _Situation(
    "bending",
    Text("Bending with axial load", "Biegung mit Längskraft"),
    "M",
    "{f_cd}",
    "{{m_y}} + {n} · {{e}}",
    "3.2.3.1",
)
_WEAK_FIBRES = _Situation(
    "weak_fibre",
    Text("Locally weak fibres", "Örtlich verminderte Faserwirkung"),
    "κ",
    "{f_cd,κ}",
    "({{m_a}} + {n} · {{e}})/{{κ}}",
    "3.2.3.2, Anlage 6",
)


def write_bending(sheet: Sheet, design: Design) -> None:
    _write_situation(sheet, design, design.bending, _BENDING)
    situations = [each for each in (design.bending, design.weak_fibres) if each]
    if any(each.chart_f_eq_ctd_mpa is None for each in situations):
        sheet.note(_MODEL_NOTE)
    if design.wall.chart_alpha_sys is None:
        sheet.note(_SIZE_NOTE)


def write_weak_fibres(sheet: Sheet, design: Design) -> None:
    forces = design.forces
    sheet.heading(_WEAK_FIBRES.label)
    step = partial(sheet.step, clause=_WEAK, digits=3)
    label = Text("Shortest unbroken length", "Kürzeste durchgehende Wandlänge")
    step("unbroken_length_m", label, "b_min", forces.unbroken_length_m, unit="m")
    label = Text("Area in tension", "Gezogene Querschnittsfläche")
    step("tension_area_m2", label, "A_ct = 0.6 · {h} · {b_min}", design.tension_area_m2, unit="m²")
    equation = "κ = min(max(0.2 + 0.6 · ln({A_ct}/0.1)/ln(6); 0.2); 0.8)"
    step("kappa", Text("Reduction factor", "Abminderungsfaktor"), equation, design.kappa, clause=stated("Anlage 6"))
    label = Text("The check can govern below", "Der Nachweis wird maßgebend unter")
    step("kappa_limit", label, "κ_lim = 0.8 · {K_agh}/{k}", design.kappa_limit)
    if design.weak_fibres is None:
        reason = _CANNOT_GOVERN.format(kappa=number(design.kappa, 3), limit=number(design.kappa_limit, 3))
        sheet.check(_WEAK_FIBRES.name, _WEAK_FIBRES.label, Verdict.PASS, reason, clause=_WEAK)
        return
    if forces.two_way:
        sheet.note(_WEAK_TWO_WAY)
    pressure = forces.active_design_kn_per_m2
    label = Text("Active earth pressure, design value", "Aktiver Erddruck, Bemessungswert")
    step("active_pressure_kn_per_m2", label, "q_a = 1.35 · {K_agh} · ({γ} · {l_e}/2 + {p})", pressure, unit="kN/m²")
    label = Text("Moment from the active pressure", "Feldmoment aus aktivem Erddruck")
    equation = f"m_a = {vertical_moment(forces, '{q_a}')}"
    step("active_moment_knm_per_m", label, equation, forces.vertical_moment_knm_per_m(pressure), unit="kNm/m")
    label = Text("Compressive strength, with material factor 1.0", "Druckfestigkeit, mit Teilsicherheitsbeiwert 1,0")
    step("weak_fibre_f_cd_mpa", label, "f_cd,κ = 0.85 · {f_ck}", design.weak_fibres.cases[0].f_cd_mpa, unit="N/mm²")
    _write_situation(sheet, design, design.weak_fibres, _WEAK_FIBRES)


def _write_situation(sheet: Sheet, design: Design, bending: Bending, situation: _Situation) -> None:
    for index, case in enumerate(bending.cases, start=1):
        sheet.heading(join([situation.label, _CASES[case.name]], ": "))
        _write_case(sheet, case, situation, index)
    model, chart, need = bending.model_f_eq_ctd_mpa, bending.chart_f_eq_ctd_mpa, bending.f_eq_ctk_mpa
    if model is None or need is None:
        crushed = join((_CASES[case.name] for case in bending.cases if case.f_eq_ctd_mpa is None), "; ")
        sheet.check(situation.name, situation.label, Verdict.FAIL, _CRUSHED.format(cases=crushed), clause=_MODEL)
        return

    sheet.heading(join([situation.label, Text("strength needed", "erforderliche Festigkeit")], ": "))
    step = partial(sheet.step, unit="N/mm²", digits=3)
    label = Text("Design value, by our model", "Bemessungswert, nach eigenem Modell")
    cases = "; ".join(f"{{f_{index}}}" for index in range(1, len(bending.cases) + 1))
    symbol = "f_eq,ctd,II" if chart is None else "f_mod"
    step(f"{situation.name}_model_f_eq_ctd_2_mpa", label, f"{symbol} = max({cases})", model, clause=_MODEL)
    if chart is not None:
        label = Text("Design value, as read from the chart", "Bemessungswert, aus dem Diagramm abgelesen")
        step(f"{situation.name}_chart_f_eq_ctd_2_mpa", label, "f_eq,ctd,II", chart, clause=stated("Anlage 4"))
        if chart < 0.95 * model:
            sheet.warn(_CHART_BELOW_MODEL.format(check=situation.label, chart=chart, model=number(model, 3)))
    label = Text("Characteristic value needed", "Erforderlicher charakteristischer Wert")
    symbol = f"f_req,{situation.mark}"
    equation = f"{symbol} = {{f_eq,ctd,II}} · {bending.gamma_ct:.2f}/(0.85 · {{α_sys}})"
    step(f"{situation.name}_f_eq_ctk_2_mpa", label, equation, need, clause=stated("3.2.3.1"))

    all_read = chart is not None and design.wall.chart_alpha_sys is not None
    # Putting κ on the whole resistance is our reading, whoever reads the chart.
    clause = (stated if all_read and situation is _BENDING else modelled)(situation.place)
    if design.wall.f_eq_ctk_2_mpa is None and need > HIGHEST_TABULATED_F_EQ_MPA:
        reason = _BEYOND_THE_TABLE.format(need=number(need, telling_digits(need, HIGHEST_TABULATED_F_EQ_MPA, 3)))
        sheet.check(situation.name, situation.label, Verdict.OPEN, reason, clause=clause)
    else:
        limit = ("f_eq,ctk,II", design.counted_f_eq_ctk_mpa)
        sheet.at_most(situation.name, situation.label, (symbol, need), limit, clause=clause, unit="N/mm²", digits=3)


def _write_case(sheet: Sheet, case: Case, situation: _Situation, index: int) -> None:
    def step(name: str, label: Text, equation: str, value: float, unit: str = "", digits: int = 4) -> None:
        name = f"{situation.name}_{case.name}_{name}"
        sheet.step(name, label, equation, value, clause=_MODEL, unit=unit, digits=digits)

    f_cd = situation.f_cd
    n = {"least_axial": "{n_min}", "greatest_axial": "{n_Ed}", "horizontal": "0"}[case.name]
    moment = "{m_x}" if case.name == "horizontal" else situation.moment.format(n=n)
    label = Text("Moment to be resisted", "Aufzunehmendes Moment")
    step("moment_knm_per_m", label, f"m_Ed = {moment}", case.moment_knm_per_m, "kNm/m", 3)
    step("nu", Text("Relative axial load", "Bezogene Normalkraft"), f"ν = {n}/(1000 · {{h}} · {f_cd})", case.nu)
    step("mu", Text("Relative moment", "Bezogenes Moment"), f"μ = {{m_Ed}}/(1000 · {{h}}² · {f_cd})", case.mu)
    step("plain_mu", Text("Resisted without fibres", "Ohne Fasern aufnehmbar"), "μ_0", max(case.plain_mu, 0))
    if case.f_eq_ctd_mpa is None:
        return
    equation = f"f_{index}"
    need = Text("No fibres are needed, as μ ≤ μ_0", "Keine Faserwirkung erforderlich, da μ ≤ μ_0")
    if state := case.state:
        label = Text("Compression zone x/h, by iteration", "Druckzonenhöhe x/h, iterativ")
        step("xi", label, "ξ", state.xi)
        label = Text("Concrete strain", "Betonstauchung")
        step("strain_permille", label, "ε_c = min(10 · {ξ}/(1 - {ξ}); 3.5)", state.concrete_permille, "‰", 3)
        fullness, position = _PARABOLA if state.concrete_permille <= PARABOLA_END_PERMILLE else _WITH_RECTANGLE
        step("alpha_r", Text("Fullness of the compression zone", "Völligkeitsbeiwert"), fullness, state.alpha_r)
        step("k_a", Text("Position of its resultant", "Höhenbeiwert"), position, state.k_a)
        label = Text("Relative moment resisted, equal to μ", "Aufnehmbares bezogenes Moment, gleich μ")
        proof = "μ_R = {α_R} · {ξ} · (0.5 - {k_a} · {ξ}) + ({α_R} · {ξ} - {ν}) · {ξ}/2"
        step("resisted_mu", label, proof, state.mu)
        equation += f" = {f_cd} · ({{α_R}} · {{ξ}} - {{ν}})/(1 - {{ξ}})"
        need = Text("Tensile stress that the fibres must carry", "Von den Fasern aufzunehmende Zugspannung")
    step("f_eq_ctd_2_mpa", need, equation, case.f_eq_ctd_mpa, "N/mm²", 3)
