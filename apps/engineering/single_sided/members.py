"""Sheathing, joists and walers. Moment and deflection as a single span, shear as two spans.

Every demand here is proportional to the pressure, so the pressure that the members bear follows from one ratio.
"""

from decimal import Decimal
from itertools import pairwise

from apps.engineering.calculator import Clause, Evidence, Sheet
from apps.engineering.single_sided.inputs import JOISTS, OUR_MODEL, SHEATHING, SOURCE, WALERS, SingleSidedInputs
from apps.engineering.text import Text, join

LOAD_FACTOR = Decimal("1.5")
_FLATNESS = Clause("DIN 18202, Tabelle 3", Evidence.HANDBOOK)
_DISTANCES_M = (Decimal("0.1"), Decimal(1), Decimal(4), Decimal(10), Decimal(15))
_TOLERANCES_MM = {5: (5, 10, 15, 25, 30), 6: (3, 5, 10, 20, 25), 7: (2, 3, 8, 15, 20)}

_SHEAR, _BENDING = Text("shear", "Schub"), Text("bending", "Biegung")
_FORCE, _MOMENT = Text("Shear force", "Querkraft"), Text("Bending moment", "Biegemoment")
_SHEAR_STRESS, _BENDING_STRESS = Text("Shear stress", "Schubspannung"), Text("Bending stress", "Biegespannung")
_DEFLECTION, _LOAD = Text("Deflection", "Durchbiegung"), Text("Characteristic load", "Charakteristische Last")


def flatness_tolerance_mm(*, line: int, distance_m: Decimal) -> Decimal:
    """DIN 18202 table 3, interpolated, and level beyond its ends."""
    distance = min(max(distance_m, _DISTANCES_M[0]), _DISTANCES_M[-1])
    stretches = pairwise(zip(_DISTANCES_M, _TOLERANCES_MM[line], strict=True))
    (near, low), (far, high) = next(stretch for stretch in stretches if distance <= stretch[1][0])
    return low + (high - low) * (distance - near) / (far - near)


def bearable_pressure_kn_per_m2(inputs: SingleSidedInputs) -> Decimal:
    scrap = Sheet(inputs)
    scrap.let("σ_hk,max", 1)
    return 1 / check_members(inputs, Decimal(1), scrap)


def check_members(inputs: SingleSidedInputs, pressure: Decimal, sheet: Sheet) -> Decimal:
    """Returns the highest utilisation."""
    sheathing, joists, walers = (
        _Member("sheathing", SHEATHING, SOURCE, sheet),
        _Member("joist", JOISTS, SOURCE, sheet),
        _Member("waler", WALERS, OUR_MODEL, sheet),
    )
    deflections = (
        _sheathing(inputs, pressure, sheathing),
        _joists(inputs, pressure, joists),
        _walers(inputs, pressure, walers),
    )
    wall = _Member("flatness", Text("Flatness", "Ebenheit"), _FLATNESS, sheet)
    _flatness(inputs, deflections[0], sum(deflections, Decimal(0)), wall)
    return max(ratio for member in (sheathing, joists, walers, wall) for ratio in member.utilisations)


class _Member:
    """Writes one member's steps and checks under its name, and keeps its utilisations."""

    def __init__(self, name: str, title: Text, clause: Clause, sheet: Sheet) -> None:
        self.name, self.title, self.clause, self.sheet = name, title, clause, sheet
        self.utilisations: list[Decimal] = []
        self._values: dict[str, Decimal] = {}

    def step(self, name: str, label: Text, equation: str, value: Decimal, unit: str, digits: int = 2) -> Decimal:
        self.sheet.heading(self.title)
        self.sheet.step(f"{self.name}_{name}", label, equation, value, unit=unit, digits=digits, clause=self.clause)
        self._values[equation.partition(" = ")[0]] = value
        return value

    def check(self, name: str, what: Text, symbol: str, limit: tuple[str, Decimal], unit: str) -> None:
        """Compare the earlier step `symbol` with a limit."""
        demand = self._values[symbol]
        self.utilisations.append(demand / limit[1])
        label = Text("Utilisation, {what}", "Ausnutzung, {what}").format(what=what)
        self.step(f"{name}_utilisation", label, f"η = {{{symbol}}}/{{{limit[0]}}}", demand / limit[1], "")
        label = join([self.title, what], ": ")
        self.sheet.at_most(f"{self.name}_{name}", label, (symbol, demand), limit, unit=unit, clause=self.clause)


def _shear_kn(load: Decimal, span_m: Decimal) -> Decimal:
    return Decimal("1.25") * LOAD_FACTOR * load * span_m / 2


def _moment_knm(load: Decimal, span_m: Decimal) -> Decimal:
    return LOAD_FACTOR * load * span_m**2 / 8


def _deflection_mm(load: Decimal, span_m: Decimal, stiffness_knm2: Decimal) -> Decimal:
    return 5000 * load * span_m**4 / (384 * stiffness_knm2)


def _sheathing(inputs: SingleSidedInputs, pressure: Decimal, member: _Member) -> Decimal:
    span, thickness, step = inputs.joist_spacing_m, inputs.sheathing_thickness_mm, member.step
    label = Text("Shear force on the clear span", "Querkraft bei lichter Weite")
    shear = _shear_kn(pressure, span - inputs.joist_width_m)
    step("shear_kn_per_m", label, "V_S = 1.25 · 1.5 · {σ_hk,max} · ({l_S} − {b_T})/2", shear, "kN/m")
    step("shear_stress_mpa", _SHEAR_STRESS, "τ_d = 1.5 · {V_S}/{t}", 3 * shear / (2 * thickness), "N/mm²", 3)
    label = Text("Design shear strength", "Bemessungswert der Schubfestigkeit")
    strength = inputs.sheathing_shear_strength_mpa * 7 / 13
    step("design_shear_strength_mpa", label, "f_v,d = {f_v,k} · 0.7/1.3", strength, "N/mm²", 3)
    member.check("shear", _SHEAR, "τ_d", ("f_v,d", strength), "N/mm²")

    moment = _moment_knm(pressure, span)
    step("moment_knm_per_m", _MOMENT, "M_S = 1.5 · {σ_hk,max} · {l_S}²/8", moment, "kNm/m", 4)
    step("bending_stress_mpa", _BENDING_STRESS, "σ_m,d = 6000 · {M_S}/{t}²", 6000 * moment / thickness**2, "N/mm²")
    label = Text("Design bending strength", "Bemessungswert der Biegefestigkeit")
    strength = Decimal("0.875") * inputs.sheathing_permitted_bending_mpa * LOAD_FACTOR
    step("design_bending_strength_mpa", label, "f_m,d = 0.875 · {σ_15} · 1.5", strength, "N/mm²")
    member.check("bending", _BENDING, "σ_m,d", ("f_m,d", strength), "N/mm²")

    label = Text("Stiffness at 20 % moisture", "Biegesteifigkeit bei 20 % Holzfeuchte")
    stiffness = Decimal("0.9167") * inputs.sheathing_modulus_mpa * thickness**3 / 12_000_000
    step("stiffness_knm2_per_m", label, "EI_S = 0.9167 · {E_mean} · {t}³/(12 · 10⁶)", stiffness, "kNm²/m", 3)
    equation = "w_S = 1000 · 5 · {σ_hk,max} · {l_S}⁴/(384 · {EI_S})"
    return step("deflection_mm", _DEFLECTION, equation, _deflection_mm(pressure, span, stiffness), "mm")


def _joists(inputs: SingleSidedInputs, pressure: Decimal, member: _Member) -> Decimal:
    span, step = inputs.waler_spacing_m, member.step
    load = step("load_kn_per_m", _LOAD, "q_T = {σ_hk,max} · {l_S}", pressure * inputs.joist_spacing_m, "kN/m")
    step("shear_kn", _FORCE, "V_T = 1.25 · 1.5 · {q_T} · {l_T}/2", _shear_kn(load, span), "kN")
    member.check("shear", _SHEAR, "V_T", ("V_d", inputs.joist_shear_resistance_kn), "kN")
    step("moment_knm", _MOMENT, "M_T = 1.5 · {q_T} · {l_T}²/8", _moment_knm(load, span), "kNm")
    member.check("bending", _BENDING, "M_T", ("M_d", inputs.joist_moment_resistance_knm), "kNm")
    deflection = _deflection_mm(load, span, inputs.joist_stiffness_knm2)
    return step("deflection_mm", _DEFLECTION, "w_T = 1000 · 5 · {q_T} · {l_T}⁴/(384 · {EI_T})", deflection, "mm")


def _walers(inputs: SingleSidedInputs, pressure: Decimal, member: _Member) -> Decimal:
    span, strength, step = inputs.frame_spacing_m, inputs.waler_strength_mpa, member.step
    equation, width = ("h_G", inputs.waler_load_width_m) if inputs.waler_load_width_m else ("h_G = {H}/2", None)
    width = step(
        "carried_height_m", Text("Height carried", "Einflusshöhe"), equation, width or inputs.height_m / 2, "m", 3
    )
    load = step("load_kn_per_m", _LOAD, "q_G = {σ_hk,max} · {h_G}", pressure * width, "kN/m")
    shear = step("shear_kn", _FORCE, "V_G = 1.25 · 1.5 · {q_G} · {l_G}/2", _shear_kn(load, span), "kN")
    stress = 10 * shear / inputs.waler_shear_area_cm2
    step("shear_stress_mpa", _SHEAR_STRESS, "τ_G = 10 · {V_G}/{A_v}", stress, "N/mm²", 1)
    label, shear_strength = Text("Shear strength", "Schubfestigkeit"), strength / Decimal(3).sqrt()
    step("shear_strength_mpa", label, "τ_Rd = {f_y}/√(3)", shear_strength, "N/mm²", 1)
    member.check("shear", _SHEAR, "τ_G", ("τ_Rd", shear_strength), "N/mm²")
    moment = step("moment_knm", _MOMENT, "M_G = 1.5 · {q_G} · {l_G}²/8", _moment_knm(load, span), "kNm")
    stress = 1000 * moment / inputs.waler_section_modulus_cm3
    step("stress_mpa", _BENDING_STRESS, "σ_G = 1000 · {M_G}/{W_y}", stress, "N/mm²", 1)
    member.check("bending", _BENDING, "σ_G", ("f_y", strength), "N/mm²")
    deflection = _deflection_mm(load, span, inputs.waler_stiffness_knm2)
    return step("deflection_mm", _DEFLECTION, "w_G = 1000 · 5 · {q_G} · {l_G}⁴/(384 · {EI_G})", deflection, "mm")


def _flatness(inputs: SingleSidedInputs, sheathing_mm: Decimal, sum_mm: Decimal, member: _Member) -> None:
    step, line = member.step, inputs.flatness_line
    step(
        "sheathing_mm",
        Text("Deflection between two joists", "Durchbiegung zwischen zwei Trägern"),
        "w_S",
        sheathing_mm,
        "mm",
    )
    label = Text("Tolerance between two joists", "Toleranz zwischen zwei Trägern")
    tolerance = flatness_tolerance_mm(line=line, distance_m=inputs.joist_spacing_m)
    step("sheathing_tolerance_mm", label, "w_S,zul", tolerance, "mm")
    member.check("sheathing", SHEATHING, "w_S", ("w_S,zul", tolerance), "mm")

    # The sum arises along the diagonal of a bay. Its longer side is the shorter, stricter distance.
    distance = max(inputs.waler_spacing_m, inputs.frame_spacing_m)
    label = Text("Distance between measuring points", "Messpunktabstand")
    member.sheet.step("flatness_distance_m", label, "m = max({l_T}; {l_G})", distance, unit="m", clause=OUR_MODEL)
    label = Text("Sum of the deflections", "Summe der Durchbiegungen")
    step("deflection_mm", label, "w = {w_S} + {w_T} + {w_G}", sum_mm, "mm")
    label = Text("Tolerance over that distance", "Toleranz bei diesem Abstand")
    tolerance = step("tolerance_mm", label, "w_zul", flatness_tolerance_mm(line=line, distance_m=distance), "mm")
    member.check("overall", Text("whole formwork", "Gesamtkonstruktion"), "w", ("w_zul", tolerance), "mm")
