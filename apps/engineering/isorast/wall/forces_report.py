"""The working from the soil to the design forces."""

from apps.engineering.calculator import Clause, Evidence, Sheet
from apps.engineering.isorast.core import COURSE_M, MOST_AXIAL_LOAD_KN_PER_M, report_clause
from apps.engineering.isorast.wall.design import WallDesign
from apps.engineering.isorast.wall.inputs import WallInputs
from apps.engineering.isorast.wall.loads import (
    AT_REST_SHARE,
    COMBINATIONS,
    UPLIFT_KN_PER_M3,
    WIND_KN_PER_M2,
    Factors,
    Pressures,
)
from apps.engineering.isorast.wall.span import Span
from apps.engineering.text import Text

_EARTH = report_clause("2.4.1.2")
_SURCHARGE = report_clause("2.4.1.3")
_WATER = Clause("isorast, Ergänzungsberechnung 2005, S. 21, 29", Evidence.SOURCE)
_COMBINATION = report_clause("2.4.2")

_HEADINGS = (
    Text("Combination 1: surcharge and wind", "Lastfallkombination 1: Geländeauflast und Wind"),
    Text("Combination 2: surcharge alone", "Lastfallkombination 2: Geländeauflast allein"),
)


def write_pressures(sheet: Sheet, wall: WallInputs, loads: Pressures) -> None:
    def coefficient(name: str, label: Text, equation: str, value: float, clause: Clause = _EARTH) -> None:
        sheet.step(name, label, equation, value, clause=clause, digits=4)

    def pressure(name: str, label: Text, equation: str, value: float, clause: Clause) -> None:
        sheet.step(f"{name}_pressure_kn_per_m2", label, equation, value, clause=clause, unit="kN/m²", digits=3)

    sheet.heading(Text("Characteristic pressures", "Charakteristische Einwirkungen"))
    wet = wall.groundwater_height_m > 0
    label = Text("Wall friction", "Wandreibungswinkel")
    equation = "δ = {φ}/3" if wet else "δ = 2 · {φ}/3"
    sheet.step("wall_friction_deg", label, equation, loads.wall_friction_deg, clause=_EARTH, unit="°")
    label = Text("Active earth pressure coefficient", "Beiwert des aktiven Erddrucks")
    coefficient("active_coefficient", label, "K_agh = " + _coulomb("{δ}"), loads.active)
    label = Text("Earth pressure coefficient at rest", "Erdruhedruckbeiwert")
    coefficient("at_rest_coefficient", label, "K_0 = 1 - sin({φ})", loads.at_rest)
    share = AT_REST_SHARE[wall.compaction]
    label = Text("Earth pressure coefficient, with compaction", "Erddruckbeiwert, mit Verdichtung")
    equation = f"k = {1 - share:g} · {{K_agh}} + {share:g} · {{K_0}}"
    coefficient("earth_pressure_coefficient", label, equation, loads.coefficient)
    label = Text("Earth pressure at the foot", "Erddruck am Wandfuß")
    pressure("soil", label, "e_g = {k} · {γ} · {s_h}", loads.soil_kn_per_m2, _EARTH)
    if wet and wall.submerged_unit_weight_kn_per_m3 is None:
        sheet.step(
            "submerged_unit_weight_kn_per_m3",
            Text("Submerged unit weight", "Wichte unter Auftrieb"),
            f"γ′ = {{γ}} - {UPLIFT_KN_PER_M3}",
            loads.submerged_unit_weight_kn_per_m3,
            clause=_WATER,
            unit="kN/m³",
        )
    label = Text("Water pressure at the foot, less the soil's uplift", "Wasserdruck am Wandfuß, abzüglich Auftrieb")
    equation = "e_w = {h_g} · (10 - {k} · ({γ} - {γ′}))" if wet else "e_w"
    pressure("water", label, equation, loads.water_kn_per_m2, _WATER)
    if wet:
        label = Text("Active coefficient for the surcharge, dry", "Erddruckbeiwert für die Auflast, ohne Grundwasser")
        coefficient("surcharge_coefficient", label, "K_aph = " + _coulomb("2 · {φ}/3"), loads.dry_active, _SURCHARGE)
    label = Text("Earth pressure from the surcharge", "Erddruck aus der Geländeauflast")
    equation = "e_q = {K_aph} · {q}" if wet else "e_q = {K_agh} · {q}"
    pressure("surcharge", label, equation, loads.surcharge_kn_per_m2, _SURCHARGE)
    label = Text("Wind above the fill", "Wind oberhalb des Geländes")
    pressure("wind", label, "w", WIND_KN_PER_M2, report_clause("2.4.1.5"))


def _coulomb(delta: str) -> str:
    return f"cos({{φ}})²/(1 + √(sin({{φ}} + {delta}) · sin({{φ}})/cos({delta})))²"


def write_forces(sheet: Sheet, wall: WallInputs, design: WallDesign) -> None:
    for index, (factors, span) in enumerate(zip(COMBINATIONS, design.spans, strict=True), start=1):
        sheet.heading(_HEADINGS[index - 1])
        _write_combination(sheet, wall, index, factors, span)
    sheet.heading(Text("Design forces", "Bemessungsschnittgrößen"))
    label = Text("Reaction at the foot", "Auflagerkraft am Wandfuß")
    equation = "A_Ed = max({A_1}; {A_2})"
    sheet.step(
        "foot_reaction_kn_per_m", label, equation, design.foot_reaction_kn_per_m, clause=_COMBINATION, unit="kN/m"
    )
    label = Text("Reaction at the head", "Auflagerkraft am Wandkopf")
    equation = "B_Ed = max({B_1}; {B_2})"
    sheet.step(
        "head_reaction_kn_per_m", label, equation, design.head_reaction_kn_per_m, clause=_COMBINATION, unit="kN/m"
    )
    label = Text("Greatest moment", "Größtes Feldmoment")
    equation = "M_Ed = max({M_1}; {M_2})"
    sheet.step("design_moment_knm_per_m", label, equation, design.moment_knm_per_m, clause=_COMBINATION, unit="kNm/m")
    sheet.step(
        "axial_load_kn_per_m",
        Text("Least axial load, with factor 1.0", "Kleinste Normalkraft, mit Beiwert 1,0"),
        "N_Ed = {F_v} + 25 · {b} · {h} · min(1; {l}/2)",
        design.least_axial_kn_per_m,
        clause=report_clause("2.4.1.1"),
        unit="kN/m",
        digits=3,
    )
    stated = MOST_AXIAL_LOAD_KN_PER_M if wall.design_axial_load_kn_per_m is None else "{N_d}"
    sheet.step(
        "greatest_axial_load_kn_per_m",
        Text("Greatest axial load", "Größte Normalkraft"),
        f"N_Ed,max = max({stated}; 1.35 · ({{F_v}} + 25 · {{h}} · {{l}}))",
        design.greatest_axial_kn_per_m,
        clause=report_clause("2.3"),
        unit="kN/m",
    )


def _write_combination(sheet: Sheet, wall: WallInputs, index: int, factors: Factors, span: Span) -> None:
    def step(name: str, label: Text, equation: str, value: float, unit: str) -> None:
        sheet.step(f"combination_{index}_{name}", label, equation, value, clause=_COMBINATION, unit=unit, digits=3)

    soil, water, uniform = "1.35 · {e_g}", "1.35 · {e_w}", f"{factors.surcharge} · {{e_q}}"
    fill, level = "{s_h}", "{h_g}"
    if wall.fill_height_m > wall.clear_height_m:
        soil, uniform, fill = soil + " · {l}/{s_h}", uniform + " + 1.35 · {e_g} · (1 - {l}/{s_h})", "{l}"
    if wall.groundwater_height_m > wall.clear_height_m:
        water, uniform, level = water + " · {l}/{h_g}", uniform + " + 1.35 · {e_w} · (1 - {l}/{h_g})", "{l}"
    wind = "{w_d}" if factors.wind and span.fill_m < span.length_m else ""

    label = Text("Triangular load from the soil", "Dreieckslast aus Boden")
    step("soil_kn_per_m2", label, f"e_gd = {soil}", span.soil_kn_per_m2, "kN/m²")
    if span.groundwater_m:
        label = Text("Triangular load from the water", "Dreieckslast aus Wasser")
        step("water_kn_per_m2", label, f"e_wd = {water}", span.water_kn_per_m2, "kN/m²")
    label = Text("Uniform load over the fill", "Gleichlast über die Anschütthöhe")
    step("uniform_kn_per_m2", label, f"e_qd = {uniform}", span.uniform_kn_per_m2, "kN/m²")
    if wind:
        step("wind_kn_per_m2", Text("Wind", "Wind"), f"w_d = {factors.wind} · {{w}}", span.wind_kn_per_m2, "kN/m²")

    def total(*, soil: str, water: str, uniform: str, in_wind: str) -> str:
        return " + ".join(filter(None, [soil, water if span.groundwater_m else "", uniform, wind and in_wind]))

    moments = total(
        soil=f"{{e_gd}} · {fill}²/6",
        water=f"{{e_wd}} · {level}²/6",
        uniform=f"{{e_qd}} · {fill}²/2",
        in_wind=f"{wind} · ({{l}}² - {fill}²)/2",
    )
    label = Text("Reaction at the head", "Auflagerkraft am Wandkopf")
    step("head_reaction_kn_per_m", label, f"B_{index} = ({moments})/{{l}}", span.head_reaction_kn_per_m, "kN/m")
    forces = total(
        soil=f"{{e_gd}} · {fill}/2",
        water=f"{{e_wd}} · {level}/2",
        uniform=f"{{e_qd}} · {fill}",
        in_wind=f"{wind} · ({{l}} - {fill})",
    )
    label = Text("Reaction at the foot", "Auflagerkraft am Wandfuß")
    equation = f"A_{index} = {forces} - {{B_{index}}}"
    step("foot_reaction_kn_per_m", label, equation, span.foot_reaction_kn_per_m, "kN/m")

    peak = span.peak_height_m
    label = Text("Height above the foot at which the shear is nil", "Höhe der Querkraftnullstelle über dem Wandfuß")
    step("peak_height_m", label, "x_0", peak, "m")
    terms = [f"{{B_{index}}} · ({{l}} - {{x_0}})"]
    if peak < span.fill_m:
        terms += [f"{{e_gd}} · ({fill} - {{x_0}})³/(6 · {fill})", f"{{e_qd}} · ({fill} - {{x_0}})²/2"]
    if peak < span.groundwater_m:
        terms.append(f"{{e_wd}} · ({level} - {{x_0}})³/(6 · {level})")
    if wind:
        arm = f"({{l}} - {fill}) · (({{l}} + {fill})/2 - {{x_0}})" if peak < span.fill_m else "({l} - {x_0})²/2"
        terms.append(f"{wind} · {arm}")
    label = Text("Greatest moment", "Größtes Feldmoment")
    step("moment_knm_per_m", label, f"M_{index} = {' - '.join(terms)}", span.peak_moment_knm_per_m, "kNm/m")

    def shear(height_m: float, at: str) -> str:
        """The load above that height, less the reaction at the head."""
        terms = []
        if height_m < span.fill_m:
            terms += [f"{{e_gd}} · ({fill} - {at})²/(2 · {fill})", f"{{e_qd}} · ({fill} - {at})"]
        if height_m < span.groundwater_m:
            terms.append(f"{{e_wd}} · ({level} - {at})²/(2 · {level})")
        if wind:
            terms.append(f"{wind} · ({{l}} - {fill if height_m < span.fill_m else at})")
        return f"|{' + '.join(terms)} - {{B_{index}}}|" if terms else f"{{B_{index}}}"

    low, high = COURSE_M, span.length_m - COURSE_M
    label = Text("Shear above the first course", "Querkraft über der ersten Schicht")
    equation = f"V_u,{index} = {shear(low, f'{low:g}')}"
    step("foot_web_shear_kn_per_m", label, equation, abs(span.shear_kn_per_m(low)), "kN/m")
    label = Text("Shear below the last course", "Querkraft unter der letzten Schicht")
    equation = f"V_o,{index} = {shear(high, f'{high:g}')}"
    step("head_web_shear_kn_per_m", label, equation, abs(span.shear_kn_per_m(high)), "kN/m")
