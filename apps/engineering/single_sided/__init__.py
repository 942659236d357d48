"""Single-sided wall formwork on anchored frames: its checks, and the highest rise that it bears."""

from decimal import Decimal
from functools import partial

from apps.engineering.calculator import Calculator, Sheet, refuse
from apps.engineering.din_18218 import terms, working
from apps.engineering.din_18218.pressure import STANDARD
from apps.engineering.limits import check_scope, exact, round_down
from apps.engineering.single_sided import frame, members
from apps.engineering.single_sided.inputs import (
    FORMWORK_INPUTS,
    OUR_MODEL,
    SOURCE,
    FormworkInputs,
    SingleSidedInputs,
)
from apps.engineering.text import Text, number

__all__ = ["CALCULATOR", "FORMWORK_INPUTS", "FormworkInputs"]

_PERMITTED = Text("Pressure that the formwork bears", "Von der Schalung aufnehmbarer Druck")
_TOO_HIGH = Text("The pour is higher than the formwork.", "Die Betonage ist höher als die Schalung.")
_LIFTS = Text(
    "The frame can lift at this height, so no pressure or rise is permitted. Use a longer base or steeper anchors.",
    "Der Abstützbock kann bei dieser Höhe abheben, daher sind kein Druck und keine Steiggeschwindigkeit zulässig. "
    "Basis verlängern oder Anker steiler setzen.",
)
_FOOT_SETS = Text(
    "At {rise} m/h the foot of the wall sets before the pour ends. The resultant then lies higher than calculated: "
    "have uplift checked for that state.",
    "Bei {rise} m/h erstarrt der Wandfuß vor dem Ende der Betonage. Die Resultierende liegt dann höher als "
    "gerechnet: Abheben für diesen Zustand prüfen lassen.",
)
_NOT_CHECKED = Text(
    "Not checked: the frame's own members, overhangs of joists and walers, the anchors' hold in the slab, the ground "
    "under the supports, and the wall or shoring opposite.",
    "Nicht nachgewiesen: die Stäbe des Abstützbocks, Kragarme von Trägern und Gurtungen, die Verankerung in der "
    "Sohle, der Untergrund der Auflager und die gegenüberliegende Wand oder der Verbau.",
)


def calculate(inputs: SingleSidedInputs, sheet: Sheet) -> None:
    by_members, by_anchors = members.bearable_pressure_kn_per_m2(inputs), frame.bearable_pressure_kn_per_m2(inputs)
    permitted = round_down(by_members if by_anchors is None else min(by_members, exact(by_anchors)))
    if frame.lifts_when_slow(inputs):
        permitted = Decimal(0)
        sheet.warn(_LIFTS)

    sheet.heading(terms.PRESSURE)
    rise = _rise(inputs, permitted, sheet)
    fits = inputs.formwork_height_m is None or inputs.height_m <= inputs.formwork_height_m
    conditions = [*working.range_conditions(inputs, rise), (fits, _TOO_HIGH)]
    check_scope(sheet, conditions, within=working.IN_RANGE, clause=STANDARD)
    working.write_factors(inputs, sheet)
    pressure = working.write_pressure(inputs, rise, sheet)
    sheet.let("η_max", members.check_members(inputs, pressure, sheet))
    sheet.formwork = working.figure(inputs, pressure, permitted, frame.check_frame(inputs, pressure, sheet))
    _write_permitted(inputs, by_members, by_anchors, permitted, sheet)
    working.write_max_rise(inputs, permitted, sheet)
    if 0 < rise * inputs.setting_time_h < inputs.height_m:
        sheet.warn(_FOOT_SETS.format(rise=number(rise, 2)))
    sheet.note(_NOT_CHECKED)


def _rise(inputs: SingleSidedInputs, permitted: Decimal, sheet: Sheet) -> Decimal:
    rise = working.write_rise(inputs, _plan_area(inputs, sheet), sheet)
    label = terms.RISE
    if rise is None:
        rise = inputs.max_rise_m_per_h(permitted)
        label = Text("Rate of rise: the permitted one, see below", "Steiggeschwindigkeit: die zulässige, siehe unten")
    if inputs.placing_rate_m3_per_h is None:
        sheet.step("rise_m_per_h", label, "v", rise, unit="m/h", digits=3, clause=STANDARD)
    return rise


def _plan_area(inputs: SingleSidedInputs, sheet: Sheet) -> Decimal | None:
    if inputs.placing_rate_m3_per_h is None or inputs.length_m is None:
        return inputs.plan_area_m2
    if inputs.plan_area_m2 is not None:
        why = Text("Give either the plan area or the length.", "Bitte entweder Grundfläche oder Länge angeben.")
        refuse("plan_area_m2", why)
    if inputs.thickness_m is None:
        refuse("thickness_m", Text("A length needs the thickness.", "Zur Länge gehört die Wanddicke."))
    area = inputs.thickness_m * inputs.length_m
    sheet.step("plan_area_m2", Text("Plan area", "Grundfläche"), "A = {d} · {L}", area, unit="m²", clause=SOURCE)
    return area


def _write_permitted(
    inputs: SingleSidedInputs, by_members: Decimal, by_anchors: float | None, permitted: Decimal, sheet: Sheet
) -> None:
    sheet.heading(_PERMITTED)
    step = partial(sheet.step, unit="kN/m²", clause=OUR_MODEL)
    label = Text("By sheathing, joists, walers and flatness", "Nach Schalhaut, Trägern, Gurtungen und Ebenheit")
    step("members_pressure_kn_per_m2", label, "σ_B = {σ_hk,max}/{η_max}", by_members, digits=3)
    label = Text("Resultant that the anchors bear", "Von den Ankern aufnehmbare Resultierende")
    resultant = frame.bearable_resultant_kn_per_m(inputs)
    step("permitted_resultant_kn_per_m", label, "R_zul = {n} · {F_zul} · cos({α})/{l_G}", resultant, unit="kN/m")
    least = "{σ_B}"
    if by_anchors is not None:
        label, least = Text("By the anchors", "Nach den Ankern"), "min({σ_B}; {σ_A})"
        equation = "σ_A = {γ_c} · ({H} − √({H}² − 2 · {R_zul}/{γ_c}))"
        step("anchors_pressure_kn_per_m2", label, equation, by_anchors, digits=3)
    step(
        "permitted_pressure_kn_per_m2", _PERMITTED, f"σ_zul = ⌊100 · {least}⌋/100" if permitted else "σ_zul", permitted
    )


CALCULATOR = Calculator(
    kind="single-sided-formwork",
    rule_version=1,
    title=Text("Single-sided formwork", "Einhäuptige Wandschalung"),
    summary=Text(
        "Sheathing, joists, walers, flatness, frame and anchors, and the highest rate of rise that they bear.",
        "Schalhaut, Träger, Gurtungen, Ebenheit, Abstützbock und Anker sowie die zulässige Steiggeschwindigkeit.",
    ),
    inputs=SingleSidedInputs,
    calculate=calculate,
    example={
        "consistency": "F2",
        "height_m": 2.5,
        "thickness_m": 0.25,
        "length_m": 20,
        "placing_rate_m3_per_h": 15,
        "joist_spacing_m": 0.24,
        "waler_spacing_m": 1.4,
        "frame_spacing_m": 1.25,
        "frame_base_m": 1.54,
        "pivot_height_m": 0.17,
        "anchors_per_frame": 2,
        "anchor_diameter_mm": 15,
    },
)
