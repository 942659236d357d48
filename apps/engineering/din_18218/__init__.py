"""The calculator for the pressure of fresh concrete and the permitted rise. DIN 18218:2010."""

from decimal import Decimal

from apps.engineering.calculator import Calculator, Clause, Evidence, Inputs, Sheet, Verdict, entry, refuse
from apps.engineering.concrete import Consistency
from apps.engineering.din_18218 import terms
from apps.engineering.din_18218.pressure import LAWS, MAX_HEIGHT_M, MAX_RISE_M_PER_H, STANDARD, FreshConcrete
from apps.engineering.limits import check_scope
from apps.engineering.text import Text, number

_OUR_READING = Clause(STANDARD.citation, Evidence.UNCONFIRMED)
_FORMWORK = Text("Formwork", "Schalung")


class FreshPressureInputs(Inputs):
    consistency: Consistency = entry(
        Text("Consistency class", "Konsistenzklasse"), heading=terms.CONCRETE, choices={"SCC": Text("SCC", "SVB")}
    )
    setting_time_h: Decimal = terms.setting_time_entry()
    colder_by_k: Decimal = terms.colder_by_entry()
    unit_weight_kn_per_m3: Decimal = entry(
        Text("Unit weight of the fresh concrete", "Frischbetonwichte"),
        default=Decimal(25),
        unit="kN/m³",
        symbol="γ_c",
        heading=terms.CONCRETE,
        ge=5,
        le=60,
    )
    height_m: Decimal = entry(
        Text("Height of the pour", "Betonierhöhe"), unit="m", symbol="H", heading=terms.POUR, gt=0, le=100
    )
    rise_m_per_h: Decimal | None = entry(
        terms.RISE,
        default=None,
        unit="m/h",
        symbol="v",
        heading=terms.POUR,
        gt=0,
        le=100,
        help=Text("Or give the placing rate and the plan area.", "Oder Einbauleistung und Grundfläche angeben."),
    )
    placing_rate_m3_per_h: Decimal | None = entry(
        Text("Placing rate", "Einbauleistung"), default=None, unit="m³/h", symbol="Q", heading=terms.POUR, gt=0, le=1000
    )
    plan_area_m2: Decimal | None = entry(
        Text("Plan area of the pour", "Grundfläche des Betonierabschnitts"),
        default=None,
        unit="m²",
        symbol="A",
        heading=terms.POUR,
        gt=0,
        le=10_000,
    )
    placed_from_above: bool = entry(Text("Placed from above", "Einbau von oben"), default=True, heading=terms.POUR)
    permitted_pressure_kn_per_m2: Decimal | None = entry(
        Text("Permitted pressure on the formwork", "Zulässiger Frischbetondruck der Schalung"),
        default=None,
        unit="kN/m²",
        symbol="σ_zul",
        heading=_FORMWORK,
        gt=0,
        le=1000,
        help=Text(
            "From the formwork's maker. Gives the permitted rate of rise.",
            "Nach Angabe des Schalungsherstellers. Ergibt die zulässige Steiggeschwindigkeit.",
        ),
    )


def calculate(inputs: FreshPressureInputs, sheet: Sheet) -> None:
    concrete = FreshConcrete(
        law=LAWS[inputs.consistency],
        setting_time_h=inputs.setting_time_h,
        colder_by_k=inputs.colder_by_k,
        unit_weight_kn_per_m3=inputs.unit_weight_kn_per_m3,
    )
    permitted = inputs.permitted_pressure_kn_per_m2
    sheet.heading(terms.PRESSURE)
    rise = _rise(inputs, sheet)
    _check_range(inputs, concrete, rise, sheet)
    _write_factors(concrete, sheet)
    hydrostatic = inputs.unit_weight_kn_per_m3 * inputs.height_m
    label = Text("Full hydrostatic pressure", "Voller hydrostatischer Druck")
    sheet.step(
        "hydrostatic_pressure_kn_per_m2", label, "σ_hyd = {γ_c} · {H}", hydrostatic, unit="kN/m²", clause=STANDARD
    )
    if rise is not None:
        pressure = _pressure(concrete, rise, hydrostatic, sheet)
        if permitted is not None:
            demand, limit = ("σ_hk,max", pressure), ("σ_zul", permitted)
            sheet.at_most("pressure", terms.PRESSURE, demand, limit, unit="kN/m²", clause=STANDARD)
    if permitted is None:
        sheet.note(
            Text(
                "No permitted pressure is given, so the formwork is not checked.",
                "Ohne zulässigen Frischbetondruck wird die Schalung nicht nachgewiesen.",
            )
        )
    else:
        _limit_rise(concrete, permitted, hydrostatic, sheet)


def _rise(inputs: FreshPressureInputs, sheet: Sheet) -> Decimal | None:
    rate, area = inputs.placing_rate_m3_per_h, inputs.plan_area_m2
    if rate is None:
        if inputs.rise_m_per_h is None and inputs.permitted_pressure_kn_per_m2 is None:
            refuse(
                "rise_m_per_h",
                Text(
                    "Give a rate of rise, a placing rate or a permitted pressure.",
                    "Bitte Steiggeschwindigkeit, Einbauleistung oder zulässigen Frischbetondruck angeben.",
                ),
            )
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


def _check_range(inputs: FreshPressureInputs, concrete: FreshConcrete, rise: Decimal | None, sheet: Sheet) -> None:
    conditions = [
        *concrete.conditions(),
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
    # Being in range proves no formwork, so it must not be the one check that makes the verdict a pass.
    if inputs.permitted_pressure_kn_per_m2 is not None or not all(holds for holds, _ in conditions):
        within = Text("Within the range of DIN 18218.", "Im Anwendungsbereich der DIN 18218.")
        check_scope(sheet, conditions, within=within, clause=STANDARD)


def _write_factors(concrete: FreshConcrete, sheet: Sheet) -> None:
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


def _pressure(concrete: FreshConcrete, rise: Decimal, hydrostatic: Decimal, sheet: Sheet) -> Decimal:
    law = concrete.law
    sheet.step(
        "basic_pressure_kn_per_m2",
        Text("Pressure at the reference temperature and 25 kN/m³", "Druck bei Referenztemperatur und 25 kN/m³"),
        "σ_0 = " + law.pressure_formula(rise="{v}"),
        concrete.basic_pressure_kn_per_m2(rise_m_per_h=rise),
        unit="kN/m²",
        clause=STANDARD,
    )
    pressure = min(concrete.pressure_kn_per_m2(rise_m_per_h=rise), hydrostatic)
    equation = f"σ_hk,max = min(max({{σ_0}} · {{K_T}}; {law.minimum_kn_per_m2}) · {{γ_c}}/25; {{σ_hyd}})"
    sheet.step("pressure_kn_per_m2", terms.PRESSURE, equation, pressure, unit="kN/m²", clause=STANDARD)
    label, height = Text("Hydrostatic height", "Hydrostatische Druckhöhe"), pressure / concrete.unit_weight_kn_per_m3
    sheet.step("hydrostatic_height_m", label, "h_s = {σ_hk,max}/{γ_c}", height, unit="m", clause=STANDARD)
    return pressure


def _limit_rise(concrete: FreshConcrete, permitted: Decimal, hydrostatic: Decimal, sheet: Sheet) -> None:
    sheet.heading(terms.MAX_RISE)
    free_height = permitted / concrete.unit_weight_kn_per_m3
    sheet.step(
        "free_height_m", terms.FREE_HEIGHT, "h_zul = {σ_zul}/{γ_c}", free_height, unit="m", digits=3, clause=STANDARD
    )
    if hydrostatic <= permitted:
        rise, equation = MAX_RISE_M_PER_H, "v_zul"
        reason = Text(
            "The formwork bears the full hydrostatic pressure. The standard's range ends at {rise} m/h.",
            "Die Schalung trägt den vollen hydrostatischen Druck. Der Anwendungsbereich der Norm endet bei {rise} m/h.",
        )
    elif rise := concrete.max_rise_m_per_h(permitted_kn_per_m2=permitted):
        equation = f"v_zul = {concrete.law.rise_formula()}"
        reason = Text("The concrete may rise by up to {rise} m/h.", "Der Beton darf mit bis zu {rise} m/h steigen.")
    else:
        equation, reason = "v_zul", terms.NO_RISE
    sheet.step("max_rise_m_per_h", terms.MAX_RISE, equation, rise, unit="m/h", clause=STANDARD)
    verdict = Verdict.PASS if rise else Verdict.FAIL
    sheet.check("bearable_rise", terms.MAX_RISE, verdict, reason.format(rise=number(rise, 2)), clause=STANDARD)


CALCULATOR = Calculator(
    kind="fresh-pressure",
    rule_version=1,
    title=terms.PRESSURE,
    summary=Text(
        "Pressure on upright formwork, and the rate of rise that a formwork permits, by DIN 18218.",
        "Druck auf lotrechte Schalungen und zulässige Steiggeschwindigkeit nach DIN 18218.",
    ),
    inputs=FreshPressureInputs,
    calculate=calculate,
    example={"consistency": "F3", "height_m": 2.75, "rise_m_per_h": 2, "permitted_pressure_kn_per_m2": 60},
)
