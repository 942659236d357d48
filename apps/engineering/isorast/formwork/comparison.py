"""The approved rise was derived for consistency K3. This shows what DIN 18218:2010 says of the concrete really used."""

from decimal import Decimal

from apps.engineering.calculator import Sheet
from apps.engineering.din_18218 import terms
from apps.engineering.din_18218.pressure import STANDARD, FreshConcrete
from apps.engineering.isorast.formwork.inputs import EpsFormworkInputs
from apps.engineering.isorast.formwork.webs import UNIT_WEIGHT_KN_PER_M3, WEB_STRESS, web_stress_mpa
from apps.engineering.text import Text, join, number

_OVERSTRESSED = Text(
    "The limit of {limit} m/h was derived for the former consistency K3. By DIN 18218:2010, {name} at that rate "
    "presses {pressure} kN/m² on webs that bear {permitted} kN/m²: a web stress of {stress} N/mm² against the "
    "permitted {permitted_stress} N/mm².",
    "Die Grenze von {limit} m/h wurde für die frühere Konsistenz K3 hergeleitet. Nach DIN 18218:2010 drückt {name} "
    "dabei mit {pressure} kN/m² auf Stege, die {permitted} kN/m² tragen: eine Stegspannung von {stress} N/mm² bei "
    "zulässigen {permitted_stress} N/mm².",
)
_SLOWER = Text("At {rise} m/h the permitted stress is kept.", "Mit {rise} m/h wird die zulässige Spannung eingehalten.")
_NO_RISE_WILL_DO = Text(
    "By that standard, no rate of rise keeps the permitted stress.",
    "Nach dieser Norm hält keine Steiggeschwindigkeit die zulässige Spannung ein.",
)
_EXTRAPOLATED = Text(
    "For {name}, DIN 18218 covers concrete up to {most} K colder. The comparison is extrapolated.",
    "Für {name} gilt DIN 18218 bis {most} K unter der Referenztemperatur. Der Vergleich ist extrapoliert.",
)


def compare_with_standard(
    inputs: EpsFormworkInputs,
    concrete: FreshConcrete,
    sheet: Sheet,
    *,
    max_rise: Decimal,
    carried: Decimal,
    permitted: Decimal,
) -> None:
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
    sheet.step("din_18218_web_stress_mpa", WEB_STRESS, equation, stress, unit="N/mm²", digits=3, clause=STANDARD)
    rise = min(concrete.max_rise_m_per_h(permitted_kn_per_m2=permitted), max_rise)
    equation = f"v_DIN = min({law.rise_formula()}; {{v_zul}})" if rise else "v_DIN"
    sheet.step("din_18218_max_rise_m_per_h", terms.MAX_RISE, equation, rise, unit="m/h", clause=STANDARD)
    if inputs.colder_by_k > law.coldest_k:
        sheet.note(_EXTRAPOLATED.format(name=inputs.consistency, most=law.coldest_k))
    if pressure <= permitted:
        return
    figures = _OVERSTRESSED.format(
        limit=number(max_rise, 2),
        name=inputs.consistency,
        pressure=number(pressure, 1),
        permitted=number(permitted, 1),
        stress=number(stress, 3),
        permitted_stress=inputs.permitted_web_stress_mpa,
    )
    sheet.warn(join([figures, _SLOWER.format(rise=number(rise, 2)) if rise else _NO_RISE_WILL_DO]))
