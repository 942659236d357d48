"""The steps from a pour to its pressure, and from a permitted pressure to the permitted rise."""

from decimal import Decimal

from apps.engineering.calculator import Clause, Evidence, Formwork, Frame, Sheet, Verdict, refuse
from apps.engineering.din_18218 import terms
from apps.engineering.din_18218.inputs import PourInputs
from apps.engineering.din_18218.pressure import MAX_HEIGHT_M, MAX_RISE_M_PER_H, STANDARD
from apps.engineering.text import Text, number

IN_RANGE = Text("Within the range of DIN 18218.", "Im Anwendungsbereich der DIN 18218.")
_OUR_READING = Clause(STANDARD.citation, Evidence.UNCONFIRMED)


def write_rise(inputs: PourInputs, area: Decimal | None, sheet: Sheet) -> Decimal | None:
    """The rise as given, or from the placing rate. None if neither is given."""
    rate = inputs.placing_rate_m3_per_h
    if rate is None:
        return inputs.rise_m_per_h
    if inputs.rise_m_per_h is not None:
        refuse(
            "placing_rate_m3_per_h",
            Text(
                "Give either the rate of rise or the placing rate.",
                "Bitte entweder Steiggeschwindigkeit oder Einbauleistung angeben.",
            ),
        )
    if area is None:
        refuse(
            "plan_area_m2", Text("A placing rate needs the plan area.", "Zur Einbauleistung gehört die Grundfläche.")
        )
    sheet.step("rise_m_per_h", terms.RISE, "v = {Q}/{A}", rate / area, unit="m/h", digits=3, clause=STANDARD)
    return rate / area


def range_conditions(inputs: PourInputs, rise: Decimal | None) -> list[tuple[bool, Text]]:
    return [
        *inputs.concrete.conditions(),
        (
            rise is None or rise <= MAX_RISE_M_PER_H,
            Text("DIN 18218 covers a rise of up to 7 m/h.", "DIN 18218 gilt bis 7 m/h Steiggeschwindigkeit."),
        ),
        (
            inputs.height_m <= MAX_HEIGHT_M,
            Text("DIN 18218 covers a height of up to 10 m.", "DIN 18218 gilt bis 10 m Betonierhöhe."),
        ),
        (
            inputs.placed_from_above,
            Text(
                "These formulas hold only for concrete placed from above.",
                "Die Formeln gelten nur für den Einbau von oben.",
            ),
        ),
    ]


def write_factors(inputs: PourInputs, sheet: Sheet) -> None:
    concrete = inputs.concrete
    law = concrete.law
    setting = "{t_E}" if concrete.setting_time_h >= 5 else "max({t_E}; 5)"
    equation = f"K_1 = {setting}/5" if law.flowing else f"K_1 = 1 + {law.setting_per_h} · ({setting} − 5)"
    sheet.step("k_1", terms.SETTING_FACTOR, equation, concrete.k_1, digits=3, clause=STANDARD)
    if concrete.colder_by_k >= 0:
        equation, clause = f"K_T = 1 + {law.cold_per_k} · {{ΔT}}", STANDARD
    else:
        equation, clause = "K_T = max(1 + 0.03 · {ΔT}; 0.7)", _OUR_READING
    sheet.step(
        "temperature_factor", terms.TEMPERATURE_FACTOR, equation, concrete.temperature_factor, digits=3, clause=clause
    )
    label, full = Text("Full hydrostatic pressure", "Voller hydrostatischer Druck"), inputs.hydrostatic_kn_per_m2
    sheet.step("hydrostatic_pressure_kn_per_m2", label, "σ_hyd = {γ_c} · {H}", full, unit="kN/m²", clause=STANDARD)


def write_pressure(inputs: PourInputs, rise: Decimal, sheet: Sheet) -> Decimal:
    concrete = inputs.concrete
    law = concrete.law
    sheet.step(
        "basic_pressure_kn_per_m2",
        Text("Pressure at the reference temperature and 25 kN/m³", "Druck bei Referenztemperatur und 25 kN/m³"),
        "σ_0 = " + law.pressure_formula(rise="{v}"),
        concrete.basic_pressure_kn_per_m2(rise_m_per_h=rise),
        unit="kN/m²",
        clause=STANDARD,
    )
    pressure = inputs.pressure_kn_per_m2(rise)
    equation = f"σ_hk,max = min(max({{σ_0}} · {{K_T}}; {law.minimum_kn_per_m2}) · {{γ_c}}/25; {{σ_hyd}})"
    sheet.step("pressure_kn_per_m2", terms.PRESSURE, equation, pressure, unit="kN/m²", clause=STANDARD)
    label, height = Text("Hydrostatic height", "Hydrostatische Druckhöhe"), pressure / concrete.unit_weight_kn_per_m3
    sheet.step("hydrostatic_height_m", label, "h_s = {σ_hk,max}/{γ_c}", height, unit="m", clause=STANDARD)
    return pressure


def write_max_rise(inputs: PourInputs, permitted: Decimal, sheet: Sheet) -> None:
    concrete, rise = inputs.concrete, inputs.max_rise_m_per_h(permitted)
    sheet.heading(terms.MAX_RISE)
    free_height = permitted / concrete.unit_weight_kn_per_m3
    sheet.step(
        "free_height_m", terms.FREE_HEIGHT, "h_zul = {σ_zul}/{γ_c}", free_height, unit="m", digits=3, clause=STANDARD
    )
    if inputs.hydrostatic_kn_per_m2 <= permitted:
        equation = "v_zul"
        reason = Text(
            "The formwork bears the full hydrostatic pressure. The standard's range ends at {rise} m/h.",
            "Die Schalung trägt den vollen hydrostatischen Druck. Der Anwendungsbereich der Norm endet bei {rise} m/h.",
        )
    elif rise:
        equation = f"v_zul = {concrete.law.rise_formula()}"
        reason = Text("The concrete may rise by up to {rise} m/h.", "Der Beton darf mit bis zu {rise} m/h steigen.")
    else:
        equation, reason = "v_zul", terms.NO_RISE
    sheet.step("max_rise_m_per_h", terms.MAX_RISE, equation, rise, unit="m/h", clause=STANDARD)
    verdict = Verdict.PASS if rise else Verdict.FAIL
    sheet.check("bearable_rise", terms.MAX_RISE, verdict, reason.format(rise=number(rise, 2)), clause=STANDARD)


def figure(inputs: PourInputs, pressure: Decimal, permitted: Decimal | None, frame: Frame | None = None) -> Formwork:
    depth, limit = pressure / inputs.unit_weight_kn_per_m3, None if permitted is None else float(permitted)
    return Formwork(float(inputs.height_m), float(pressure), float(depth), limit, frame)
