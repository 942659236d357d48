"""How fast EPS formwork blocks may be filled before their webs tear. isorast type statics."""

from dataclasses import replace
from decimal import Decimal

from apps.engineering.calculator import Calculator, Clause, Evidence, Inputs, Sheet, Verdict, entry
from apps.engineering.concrete import Consistency, softness
from apps.engineering.din_18218 import terms
from apps.engineering.din_18218.pressure import LAWS, STANDARD, FreshConcrete
from apps.engineering.limits import check_scope, round_down
from apps.engineering.text import Text, join, number

UNIT_WEIGHT_KN_PER_M3 = Decimal("21.92")  # 24 kN/m³, less the volume of the webs
LEVELLING_COURSE_M = Decimal("0.0625")

_STATICS = Clause("isorast Typenstatik, Betondruck", Evidence.SOURCE)
_BLOCKS = Text("Formwork blocks", "Schalungssteine")
_WEB_STRESS = Text("Tensile stress in the webs", "Zugspannung in den Stegen")


class EpsFormworkInputs(Inputs):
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
        help=Text("Leave empty to use the permitted rate.", "Leer lassen, um mit der zulässigen zu rechnen."),
    )
    consistency: Consistency = entry(
        Text("Consistency class", "Konsistenzklasse"),
        default="F5",
        heading=terms.CONCRETE,
        choices={"SCC": Text("SCC", "SVB")},
        help=Text("The 2005 extension prescribes F5.", "Die Verlängerung von 2005 schreibt F5 vor."),
    )
    setting_time_h: Decimal = terms.setting_time_entry()
    colder_by_k: Decimal = terms.colder_by_entry()
    levelling_course: bool = entry(
        Text("With a levelling course", "Mit Ausgleichsschicht"),
        default=False,
        heading=_BLOCKS,
        help=Text(
            "A 62.5 mm course without webs, whose pressure the next webs carry.",
            "62,5 mm hohe Schicht ohne Stege, deren Druck die benachbarten Stege tragen.",
        ),
    )
    web_area_mm2_per_m: Decimal = entry(
        Text("Web area of one course", "Stegfläche einer Schicht"),
        default=Decimal(24000),
        unit="mm²/m",
        symbol="A_Steg",
        heading=_BLOCKS,
        ge=100,
        le=500_000,
    )
    permitted_web_stress_mpa: Decimal = entry(
        Text("Permitted web stress", "Zulässige Stegspannung"),
        default=Decimal("0.274"),
        unit="N/mm²",
        symbol="σ_Steg,zul",
        heading=_BLOCKS,
        gt=0,
        le=10,
        help=Text(
            "The foam's tensile strength over its safety factor: 0.37/1.35 for isorast.",
            "Zugfestigkeit des Hartschaums geteilt durch die Sicherheit: 0,37/1,35 bei isorast.",
        ),
    )
    course_height_m: Decimal = entry(
        Text("Height of a course", "Schichthöhe"),
        default=Decimal("0.25"),
        unit="m",
        symbol="h_Stein",
        heading=_BLOCKS,
        ge=Decimal("0.05"),
        le=2,
    )
    approved_rise_m_per_h: Decimal = entry(
        Text("Approved rate of rise", "Steiggeschwindigkeit laut Typenprüfung"),
        default=Decimal("0.77"),
        unit="m/h",
        symbol="v_Typ",
        heading=_BLOCKS,
        gt=0,
        le=7,
        help=Text(
            "The permitted rate never exceeds it. Change it only for another block system.",
            "Die zulässige Steiggeschwindigkeit liegt nie darüber. Nur für andere Steinsysteme ändern.",
        ),
    )


def pressure_kn_per_m2(*, rise_m_per_h: Decimal, correction: Decimal, height_m: Decimal) -> Decimal:
    """The pressure of the former consistency K3, at most hydrostatic."""
    return min((14 * rise_m_per_h + 18) * correction * UNIT_WEIGHT_KN_PER_M3 / 24, UNIT_WEIGHT_KN_PER_M3 * height_m)


def web_stress_mpa(*, pressure_kn_per_m2: Decimal, carried_height_m: Decimal, web_area_mm2_per_m: Decimal) -> Decimal:
    return 1000 * pressure_kn_per_m2 * carried_height_m / web_area_mm2_per_m


def max_rise_m_per_h(*, permitted_kn_per_m2: Decimal, correction: Decimal, approved_m_per_h: Decimal) -> Decimal:
    weight = UNIT_WEIGHT_KN_PER_M3 * correction
    rise = (24 * permitted_kn_per_m2 - 18 * weight) / (14 * weight)
    return round_down(max(min(rise, approved_m_per_h), Decimal(0)))


def calculate(inputs: EpsFormworkInputs, sheet: Sheet) -> None:
    # K3 has the pressure law of today's F3. Warmth is not counted, as nothing may raise the approved limit.
    as_approved = FreshConcrete(
        law=LAWS["F3"],
        setting_time_h=inputs.setting_time_h,
        colder_by_k=max(inputs.colder_by_k, Decimal(0)),
        unit_weight_kn_per_m3=UNIT_WEIGHT_KN_PER_M3,
    )
    _check_scope(inputs, as_approved, sheet)
    carried, permitted = _capacity(inputs, sheet)
    correction = as_approved.k_1 * as_approved.temperature_factor
    max_rise = _limits(inputs, permitted, correction, sheet)
    rise = max_rise if inputs.rise_m_per_h is None else inputs.rise_m_per_h
    sheet.let("v", rise)
    _check_webs(inputs, rise, correction, carried, sheet)
    _check_rise(rise, max_rise, at_once=UNIT_WEIGHT_KN_PER_M3 * inputs.height_m <= permitted, sheet=sheet)
    _compare_with_standard(
        inputs, replace(as_approved, law=LAWS[inputs.consistency]), max_rise, carried, permitted, sheet
    )
    sheet.note(
        Text(
            "Use no vibrators: compact by tapping or light rodding.",
            "Keine Rüttler verwenden: durch Klopfen oder leichtes Stochern verdichten.",
        )
    )
    sheet.note(
        Text(
            "No cut or damaged blocks low in the wall. Fire-wall blocks go in the first and last course.",
            "Unten keine eingeschnittenen oder beschädigten Steine. Erste und letzte Schicht aus Brandwandsteinen.",
        )
    )
    sheet.note(
        Text(
            "Concrete for isorast blocks: C25/30, 8 mm grain, F5 (before 2005: C20/25, 16 mm, F4).",
            "Beton für isorast-Steine: C25/30, Größtkorn 8 mm, F5 (vor 2005: C20/25, 16 mm, F4).",
        )
    )


def _check_scope(inputs: EpsFormworkInputs, concrete: FreshConcrete, sheet: Sheet) -> None:
    too_soft = Text(
        "The type statics cover no concrete softer than F5.", "Die Typenstatik deckt keinen weicheren Beton als F5 ab."
    )
    conditions = [(softness(inputs.consistency) <= softness("F5"), too_soft), *concrete.conditions()]
    within = Text(
        "Consistency, setting and temperature are covered.", "Konsistenz, Erstarren und Temperatur sind abgedeckt."
    )
    check_scope(sheet, conditions, within=within, clause=_STATICS)
    if softness(inputs.consistency) < softness("F5"):
        sheet.warn(
            Text(
                "The 2005 extension prescribes F5. Stiffer concrete may not fill the chambers without a vibrator.",
                "Die Verlängerung von 2005 schreibt F5 vor. Steiferer Beton füllt die Kammern ohne Rüttler womöglich nicht.",
            )
        )


def _capacity(inputs: EpsFormworkInputs, sheet: Sheet) -> tuple[Decimal, Decimal]:
    """The height that one row of webs carries, and the pressure that it bears."""
    sheet.heading(_BLOCKS)
    label = Text("Unit weight of the concrete, less the webs", "Betonwichte abzüglich der Stege")
    sheet.step("unit_weight_kn_per_m3", label, "γ_c", UNIT_WEIGHT_KN_PER_M3, unit="kN/m³", clause=_STATICS)
    carried = inputs.course_height_m + (LEVELLING_COURSE_M if inputs.levelling_course else 0)
    equation = "h_Steg = {h_Stein} + 0.0625" if inputs.levelling_course else "h_Steg = {h_Stein}"
    label = Text("Height carried by one row of webs", "Einflusshöhe einer Stegreihe")
    sheet.step("carried_height_m", label, equation, carried, unit="m", digits=4, clause=_STATICS)
    permitted = inputs.permitted_web_stress_mpa * inputs.web_area_mm2_per_m / (1000 * carried)
    label = Text("Pressure that the webs bear", "Von den Stegen aufnehmbarer Druck")
    equation = "σ_zul = {σ_Steg,zul} · {A_Steg}/(1000 · {h_Steg})"
    sheet.step("permitted_pressure_kn_per_m2", label, equation, permitted, unit="kN/m²", digits=3, clause=_STATICS)
    return carried, permitted


def _limits(inputs: EpsFormworkInputs, permitted: Decimal, correction: Decimal, sheet: Sheet) -> Decimal:
    sheet.heading(terms.MAX_RISE)
    free_height = permitted / UNIT_WEIGHT_KN_PER_M3
    sheet.step(
        "free_height_m", terms.FREE_HEIGHT, "h_zul = {σ_zul}/{γ_c}", free_height, unit="m", digits=3, clause=_STATICS
    )
    label = Text("Factor for retarded or cold concrete", "Faktor für verzögerten oder kalten Beton")
    equation = "K = (1 + 0.077 · max({t_E} − 5; 0)) · (1 + 0.03 · max({ΔT}; 0))"
    sheet.step("correction", label, equation, correction, digits=3, clause=STANDARD)
    rise = max_rise_m_per_h(
        permitted_kn_per_m2=permitted, correction=correction, approved_m_per_h=inputs.approved_rise_m_per_h
    )
    equation = "v_zul = ⌊100 · max(min((24 · {σ_zul}/({γ_c} · {K}) − 18)/14; {v_Typ}); 0)⌋/100"
    sheet.step("max_rise_m_per_h", terms.MAX_RISE, equation, rise, unit="m/h", clause=_STATICS)
    label = Text("Shortest time for the pour", "Kürzeste Betonierdauer")
    if inputs.height_m <= free_height:
        sheet.step("min_duration_h", label, "t_min", 0, unit="h", clause=_STATICS)
    elif rise:
        sheet.step("min_duration_h", label, "t_min = {H}/{v_zul}", inputs.height_m / rise, unit="h", clause=_STATICS)
    return rise


def _check_webs(inputs: EpsFormworkInputs, rise: Decimal, correction: Decimal, carried: Decimal, sheet: Sheet) -> None:
    sheet.heading(_WEB_STRESS)
    area = inputs.web_area_mm2_per_m
    pressure = pressure_kn_per_m2(rise_m_per_h=rise, correction=correction, height_m=inputs.height_m)
    equation = "σ_h = min((14 · {v} + 18) · {K} · {γ_c}/24; {γ_c} · {H})"
    sheet.step("pressure_kn_per_m2", terms.PRESSURE, equation, pressure, unit="kN/m²", digits=3, clause=_STATICS)
    stress = web_stress_mpa(pressure_kn_per_m2=pressure, carried_height_m=carried, web_area_mm2_per_m=area)
    equation = "σ_Steg = 1000 · {σ_h} · {h_Steg}/{A_Steg}"
    sheet.step("web_stress_mpa", _WEB_STRESS, equation, stress, unit="N/mm²", digits=3, clause=_STATICS)
    limit = ("σ_Steg,zul", inputs.permitted_web_stress_mpa)
    sheet.at_most("web_stress", _WEB_STRESS, ("σ_Steg", stress), limit, unit="N/mm²", digits=3, clause=_STATICS)
    full = UNIT_WEIGHT_KN_PER_M3 * inputs.height_m
    sheet.step(
        "single_fill_web_stress_mpa",
        Text("Web stress if the wall were filled at once", "Stegspannung beim Füllen in einem Guss"),
        "σ_Steg,hyd = 1000 · {γ_c} · {H} · {h_Steg}/{A_Steg}",
        web_stress_mpa(pressure_kn_per_m2=full, carried_height_m=carried, web_area_mm2_per_m=area),
        unit="N/mm²",
        digits=3,
        clause=_STATICS,
    )


def _check_rise(rise: Decimal, max_rise: Decimal, *, at_once: bool, sheet: Sheet) -> None:
    if at_once:
        reason = Text(
            "The wall is within the free height, so any rate will do.",
            "Die Wand bleibt innerhalb der freien Schütthöhe, jede Steiggeschwindigkeit ist zulässig.",
        )
        sheet.check("rise", terms.RISE, Verdict.PASS, reason, clause=_STATICS)
    elif not max_rise:
        sheet.check("rise", terms.RISE, Verdict.FAIL, terms.NO_RISE, clause=_STATICS)
    else:
        sheet.at_most("rise", terms.RISE, ("v", rise), ("v_zul", max_rise), unit="m/h", clause=_STATICS)


def _compare_with_standard(
    inputs: EpsFormworkInputs,
    concrete: FreshConcrete,
    max_rise: Decimal,
    carried: Decimal,
    permitted: Decimal,
    sheet: Sheet,
) -> None:
    """The approved rise was derived for K3. This shows what today's standard says of the concrete really used."""
    sheet.heading(
        Text("Comparison: {name} by DIN 18218:2010", "Vergleich: {name} nach DIN 18218:2010").format(
            name=inputs.consistency
        )
    )
    law = concrete.law
    equation = f"K_1 = 1 + {law.setting_per_h} · max({{t_E}} − 5; 0)"
    sheet.step("din_18218_k_1", terms.SETTING_FACTOR, equation, concrete.k_1, digits=3, clause=STANDARD)
    equation = f"K_T = 1 + {law.cold_per_k} · max({{ΔT}}; 0)"
    sheet.step(
        "din_18218_temperature_factor",
        terms.TEMPERATURE_FACTOR,
        equation,
        concrete.temperature_factor,
        digits=3,
        clause=STANDARD,
    )
    pressure = min(concrete.pressure_kn_per_m2(rise_m_per_h=max_rise), UNIT_WEIGHT_KN_PER_M3 * inputs.height_m)
    basic = law.pressure_formula(rise="{v_zul}")
    equation = f"σ_DIN = min(max(({basic}) · {{K_T}}; {law.minimum_kn_per_m2}) · {{γ_c}}/25; {{γ_c}} · {{H}})"
    sheet.step("din_18218_pressure_kn_per_m2", terms.PRESSURE, equation, pressure, unit="kN/m²", clause=STANDARD)
    stress = web_stress_mpa(
        pressure_kn_per_m2=pressure, carried_height_m=carried, web_area_mm2_per_m=inputs.web_area_mm2_per_m
    )
    equation = "σ_Steg,DIN = 1000 · {σ_DIN} · {h_Steg}/{A_Steg}"
    sheet.step("din_18218_web_stress_mpa", _WEB_STRESS, equation, stress, unit="N/mm²", digits=3, clause=STANDARD)
    rise = min(concrete.max_rise_m_per_h(permitted_kn_per_m2=permitted), max_rise)
    equation = f"v_DIN = min({law.rise_formula()}; {{v_zul}})" if rise else "v_DIN"
    sheet.step("din_18218_max_rise_m_per_h", terms.MAX_RISE, equation, rise, unit="m/h", clause=STANDARD)
    if pressure <= permitted:
        return
    figures = Text(
        "The limit of {limit} m/h was derived for the former consistency K3. By DIN 18218:2010, {name} at that rate "
        "presses {pressure} kN/m² on webs that bear {permitted} kN/m²: a web stress of {stress} N/mm² against the "
        "permitted {permitted_stress} N/mm².",
        "Die Grenze von {limit} m/h wurde für die frühere Konsistenz K3 hergeleitet. Nach DIN 18218:2010 drückt {name} "
        "dabei mit {pressure} kN/m² auf Stege, die {permitted} kN/m² tragen: eine Stegspannung von {stress} N/mm² bei "
        "zulässigen {permitted_stress} N/mm².",
    ).format(
        limit=number(max_rise, 2),
        name=inputs.consistency,
        pressure=number(pressure, 1),
        permitted=number(permitted, 1),
        stress=number(stress, 3),
        permitted_stress=inputs.permitted_web_stress_mpa,
    )
    if rise:
        advice = Text(
            "At {rise} m/h the permitted stress is kept.", "Mit {rise} m/h wird die zulässige Spannung eingehalten."
        )
    else:
        advice = Text(
            "By that standard, no rate of rise keeps the permitted stress.",
            "Nach dieser Norm hält keine Steiggeschwindigkeit die zulässige Spannung ein.",
        )
    sheet.warn(join([figures, advice.format(rise=number(rise, 2))]))


CALCULATOR = Calculator(
    kind="eps-formwork",
    rule_version=1,
    title=Text("Filling EPS formwork blocks", "Betonieren in EPS-Schalungssteinen"),
    summary=Text(
        "Permitted rate of rise, free height and web stress of isorast and similar blocks.",
        "Zulässige Steiggeschwindigkeit, freie Schütthöhe und Stegspannung für isorast und ähnliche Steine.",
    ),
    inputs=EpsFormworkInputs,
    calculate=calculate,
    example={"height_m": 2.75, "rise_m_per_h": 0.77},
)
