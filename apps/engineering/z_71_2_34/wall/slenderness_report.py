"""The working and the check for buckling."""

from functools import partial

from apps.engineering.calculator import Sheet
from apps.engineering.text import Text, join
from apps.engineering.z_71_2_34.clauses import modelled, stated
from apps.engineering.z_71_2_34.wall.equations import STOCKY_UP_TO
from apps.engineering.z_71_2_34.wall.slenderness import SecondOrder, Slenderness

_LABEL = Text("Slenderness", "Schlankheit")
_SECOND_ORDER = Text("Second-order theory", "Theorie II. Ordnung")
_STATED, _MODEL = stated("3.2.3.4"), modelled("3.2.3.4")

_ENDS_NOT_COUNTED = Text(
    "Because of its joints or openings, the wall counts as held against buckling at head and foot only.",
    "Wegen der Fugen oder Öffnungen gilt die Wand gegen Knicken nur als zweiseitig gehalten.",
)
# In the order of Slenderness.second_order.
_CASES = (
    ("greatest_axial", Text("greatest axial load", "größte Normalkraft"), "{n_Ed}"),
    ("least_axial", Text("least load that needs it", "kleinste nachzuweisende Normalkraft"), "max({n_min}; {n_crit})"),
)


def write_slenderness(sheet: Sheet, slenderness: Slenderness) -> None:
    if slenderness.edges_held != slenderness.forces.wall.edges_held:
        sheet.warn(_ENDS_NOT_COUNTED)
    sheet.heading(_LABEL)
    step = partial(sheet.step, clause=_STATED)
    equation = f"l_0 = {_buckling_length(slenderness)}"
    label = Text("Buckling length", "Knicklänge")
    step("buckling_length_m", label, equation, slenderness.buckling_length_m, unit="m", digits=3)
    ratio = step("slenderness", _LABEL, "λ′ = {l_0}/{h}", slenderness.ratio)
    label = Text("Axial load up to which first-order theory will do", "Grenznormalkraft für Theorie I. Ordnung")
    equation = "n_crit = 4.62² · 1000 · {h} · {f_cd} · ({h}/{l_0})²"
    critical = step("critical_axial_load_kn_per_m", label, equation, slenderness.critical_kn_per_m, unit="kN/m")

    check = partial(sheet.at_most, "slenderness", _LABEL)
    if cases := slenderness.second_order:
        for case, (name, heading, axial) in zip(cases, _CASES, strict=True):
            sheet.heading(join([_SECOND_ORDER, heading], ": "))
            _write_second_order(sheet, case, name, axial)
        worst = min(cases, key=lambda case: case.resistance_kn_per_m / case.axial_kn_per_m)
        check(("n", worst.axial_kn_per_m), ("n_Rd", worst.resistance_kn_per_m), clause=_MODEL, unit="kN/m")
    elif (greatest := slenderness.forces.greatest_axial_kn_per_m) <= critical:
        check(("n_Ed", greatest), ("n_crit", critical), clause=_STATED, unit="kN/m")
    else:
        check(("λ′", ratio), ("", STOCKY_UP_TO), clause=_STATED)


def _buckling_length(slenderness: Slenderness) -> str:
    if slenderness.edges_held == "two":
        return "{l}"
    if slenderness.edges_held == "three":
        return "{l}/(1 + ({l}/(3 · {b}))²)"
    return "{l}/(1 + ({l}/{b})²)" if slenderness.forces.alpha >= 1 else "{b}/2"


def _write_second_order(sheet: Sheet, case: SecondOrder, name: str, axial: str) -> None:
    name = f"second_order_{name}"
    force = partial(sheet.step, clause=_MODEL, unit="kN/m")
    length = partial(sheet.step, unit="m", digits=5)
    force(f"{name}_kn_per_m", Text("Axial load", "Normalkraft"), f"n = {axial}", case.axial_kn_per_m)
    label = Text("First-order eccentricity, with imperfection", "Ausmitte nach Theorie I. Ordnung, mit Imperfektion")
    length(f"{name}_e_tot_m", label, "e_tot = {m_y}/{n} + {e} + {l_0}/400", case.e_tot_m, clause=_MODEL)
    label = Text("Added eccentricity", "Zusätzliche Lastausmitte")
    equation = "Δe_II = max(-0.07 · {h} + 0.14 · {e_tot} + 0.01 · {l_0}; 0)"
    length(f"{name}_delta_e_m", label, equation, case.delta_e_m, clause=_STATED)
    label = Text("Resistance without fibres", "Tragfähigkeit ohne Faserwirkung")
    equation = "n_Rd = 1000 · {f_cd} · max({h} - 2 · ({e_tot} + {Δe_II}); 0)"
    force(f"{name}_resistance_kn_per_m", label, equation, case.resistance_kn_per_m)
