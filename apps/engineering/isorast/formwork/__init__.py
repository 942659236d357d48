"""How fast EPS formwork blocks may be filled before their webs tear. isorast type statics."""

from dataclasses import replace
from decimal import Decimal

from apps.engineering.calculator import Calculator, Clause, Evidence, Formwork, Sheet, Verdict
from apps.engineering.concrete import softness
from apps.engineering.din_18218 import terms
from apps.engineering.din_18218.pressure import LAWS, STANDARD, FreshConcrete
from apps.engineering.isorast.formwork.comparison import compare_with_standard
from apps.engineering.isorast.formwork.inputs import BLOCKS, EpsFormworkInputs
from apps.engineering.isorast.formwork.webs import (
    LEVELLING_COURSE_M,
    UNIT_WEIGHT_KN_PER_M3,
    WEB_STRESS,
    max_rise_m_per_h,
    pressure_kn_per_m2,
    web_stress_mpa,
)
from apps.engineering.limits import check_scope
from apps.engineering.text import Text

_STATICS = Clause("isorast Typenstatik, Betondruck", Evidence.SOURCE)
_TOO_STIFF = Text(
    "The 2005 extension prescribes F5. Stiffer concrete may not fill the chambers without a vibrator.",
    "Die Verlängerung von 2005 schreibt F5 vor. Steiferer Beton füllt die Kammern ohne Rüttler womöglich nicht.",
)
_ON_SITE = (
    Text(
        "Use no vibrators: compact by tapping or light rodding.",
        "Keine Rüttler verwenden: durch Klopfen oder leichtes Stochern verdichten.",
    ),
    Text(
        "No cut or damaged blocks low in the wall. Fire-wall blocks go in the first and last course.",
        "Unten keine eingeschnittenen oder beschädigten Steine. Erste und letzte Schicht aus Brandwandsteinen.",
    ),
    Text(
        "Concrete for isorast blocks: C25/30, 8 mm grain, F5 (before 2005: C20/25, 16 mm, F4).",
        "Beton für isorast-Steine: C25/30, Größtkorn 8 mm, F5 (vor 2005: C20/25, 16 mm, F4).",
    ),
)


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
    pressure = _check_webs(inputs, rise, correction, carried, sheet)
    depth = pressure / UNIT_WEIGHT_KN_PER_M3
    sheet.formwork = Formwork(float(inputs.height_m), float(pressure), float(depth), float(permitted))
    _check_rise(rise, max_rise, at_once=UNIT_WEIGHT_KN_PER_M3 * inputs.height_m <= permitted, sheet=sheet)
    as_poured = replace(as_approved, law=LAWS[inputs.consistency])
    compare_with_standard(inputs, as_poured, sheet, max_rise=max_rise, carried=carried, permitted=permitted)
    sheet.notes += _ON_SITE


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
        sheet.warn(_TOO_STIFF)


def _capacity(inputs: EpsFormworkInputs, sheet: Sheet) -> tuple[Decimal, Decimal]:
    """The height that one row of webs carries, and the pressure that it bears."""
    sheet.heading(BLOCKS)
    label = Text("Unit weight of the concrete, less the webs", "Betonwichte abzüglich der Stege")
    sheet.step("unit_weight_kn_per_m3", label, "γ_c", UNIT_WEIGHT_KN_PER_M3, unit="kN/m³", clause=_STATICS)
    carried = inputs.course_height_m + (LEVELLING_COURSE_M if inputs.levelling_course else 0)
    equation = "h_Steg = {h_Stein} + 0.0625" if inputs.levelling_course else "h_Steg = {h_Stein}"
    label = Text("Height carried by one row of webs", "Einflusshöhe einer Stegreihe")
    sheet.step("carried_height_m", label, equation, carried, unit="m", digits=4, clause=_STATICS)
    permitted = inputs.permitted_web_stress_mpa * inputs.web_area_mm2_per_m / (1000 * carried)
    label = Text("Pressure that the webs bear", "Von den Stegen aufnehmbarer Druck")
    equation = "σ_zul = {σ_Steg,zul} · {A_Steg}/(1000 · {h_Steg})"
    sheet.step("permitted_pressure_kn_per_m2", label, equation, permitted, unit="kN/m²", digits=4, clause=_STATICS)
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


def _check_webs(
    inputs: EpsFormworkInputs, rise: Decimal, correction: Decimal, carried: Decimal, sheet: Sheet
) -> Decimal:
    """Returns the pressure on the webs."""
    sheet.heading(WEB_STRESS)
    area = inputs.web_area_mm2_per_m
    pressure = pressure_kn_per_m2(rise_m_per_h=rise, correction=correction, height_m=inputs.height_m)
    equation = "σ_h = min((14 · {v} + 18) · {K} · {γ_c}/24; {γ_c} · {H})"
    sheet.step("pressure_kn_per_m2", terms.PRESSURE, equation, pressure, unit="kN/m²", digits=3, clause=_STATICS)
    stress = web_stress_mpa(pressure_kn_per_m2=pressure, carried_height_m=carried, web_area_mm2_per_m=area)
    equation = "σ_Steg = 1000 · {σ_h} · {h_Steg}/{A_Steg}"
    sheet.step("web_stress_mpa", WEB_STRESS, equation, stress, unit="N/mm²", digits=3, clause=_STATICS)
    limit = ("σ_Steg,zul", inputs.permitted_web_stress_mpa)
    sheet.at_most("web_stress", WEB_STRESS, ("σ_Steg", stress), limit, unit="N/mm²", digits=3, clause=_STATICS)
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
    return pressure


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
