"""The frame's supports and its anchors, per metre of wall and without load factor."""

from decimal import Decimal
from functools import partial
from math import atan, cos, degrees, radians, sqrt, tan

from apps.engineering.calculator import Frame, Sheet, Verdict
from apps.engineering.limits import settled
from apps.engineering.single_sided.inputs import FRAME, OUR_MODEL, SOURCE, SingleSidedInputs
from apps.engineering.text import Text

ANCHOR_LOADS_KN = {15: 90, 20: 160}

_TIPS_FORWARD = Text(
    "The resultant lies no higher than the pivot, so the rear support does not bear. The model does not cover this.",
    "Die Resultierende liegt nicht über dem Momentennullpunkt, das hintere Auflager trägt nicht. Das deckt das "
    "Modell nicht ab.",
)


def forces(inputs: SingleSidedInputs, pressure_kn_per_m2: Decimal) -> Frame:
    height, pressure = float(inputs.height_m), float(pressure_kn_per_m2)
    base, pivot, angle = float(inputs.frame_base_m), float(inputs.pivot_height_m), float(inputs.anchor_angle_deg)
    depth = float(pressure_kn_per_m2 / inputs.unit_weight_kn_per_m3)
    resultant = pressure * (height - depth / 2)
    lever = pressure * ((height - depth) ** 2 / 2 + depth / 2 * (height - 2 * depth / 3)) / resultant - pivot
    return Frame(
        base_m=base,
        pivot_height_m=pivot,
        anchor_angle_deg=angle,
        lever_arm_m=lever,
        resultant_kn_per_m=resultant,
        anchor_force_kn_per_m=resultant / cos(radians(angle)),
        front_support_kn_per_m=resultant * (tan(radians(angle)) - lever / base),
        rear_support_kn_per_m=resultant * lever / base,
    )


def lifts_when_slow(inputs: SingleSidedInputs) -> bool:
    """A lower pressure has a higher resultant. So uplift limits no rise: it is worst in the slowest pour."""
    return settled(forces(inputs, inputs.pressure_kn_per_m2(Decimal(0))).lever_arm_m) > _longest_lever_m(inputs)


def bearable_resultant_kn_per_m(inputs: SingleSidedInputs) -> float:
    per_frame = inputs.anchors_per_frame * ANCHOR_LOADS_KN[inputs.anchor_diameter_mm]
    return per_frame * cos(radians(inputs.anchor_angle_deg)) / float(inputs.frame_spacing_m)


def bearable_pressure_kn_per_m2(inputs: SingleSidedInputs) -> float | None:
    """The pressure at which the anchors are used up. None if they bear the full hydrostatic pressure."""
    height, weight = float(inputs.height_m), float(inputs.unit_weight_kn_per_m3)
    radicand = settled(height**2 - 2 * bearable_resultant_kn_per_m(inputs) / weight)
    return settled(weight * (height - sqrt(radicand))) if radicand > 0 else None


def check_frame(inputs: SingleSidedInputs, pressure_kn_per_m2: Decimal, sheet: Sheet) -> Frame:
    sheet.heading(FRAME)
    frame, step = forces(inputs, pressure_kn_per_m2), partial(sheet.step, clause=SOURCE)
    label = Text("Resultant of the pressure", "Resultierende des Frischbetondrucks")
    step("resultant_kn_per_m", label, "R = {σ_hk,max} · ({H} − {h_s}/2)", frame.resultant_kn_per_m, unit="kN/m")
    label = Text("Its lever arm about the pivot", "Hebelarm um den Momentennullpunkt")
    equation = "e = {σ_hk,max} · (({H} − {h_s})²/2 + {h_s}/2 · ({H} − 2 · {h_s}/3))/{R} − {h_0}"
    step("lever_arm_m", label, equation, frame.lever_arm_m, unit="m", digits=3)
    label = Text("Rear support", "Hinteres Auflager")
    step("rear_support_kn_per_m", label, "D_1 = {R} · {e}/{b}", frame.rear_support_kn_per_m, unit="kN/m")
    label, equation = Text("Front support", "Vorderes Auflager"), "D_2 = {R} · tan({α}) − {D_1}"
    step("front_support_kn_per_m", label, equation, frame.front_support_kn_per_m, unit="kN/m")
    _check_uplift(inputs, frame, sheet)
    _check_anchors(inputs, frame, sheet)
    return frame


def _longest_lever_m(inputs: SingleSidedInputs) -> float:
    return settled(float(inputs.frame_base_m) * tan(radians(inputs.anchor_angle_deg)))


def _check_uplift(inputs: SingleSidedInputs, frame: Frame, sheet: Sheet) -> None:
    lever, longest, step = settled(frame.lever_arm_m), _longest_lever_m(inputs), partial(sheet.step, clause=SOURCE)
    uplift, limit = Text("Uplift of the frame", "Abheben des Abstützbocks"), ("b · tan α", longest)
    if lever > 0:
        label = Text("Safety against uplift", "Sicherheit gegen Abheben")
        step("uplift_safety", label, "γ = {b}/{e} · tan({α})", longest / lever)
        label = Text("Anchor angle below which the frame lifts", "Ankerneigung, unter der der Bock abhebt")
        angle = degrees(atan(lever / frame.base_m))
        step("critical_anchor_angle_deg", label, "α_min = arctan({e}/{b})", angle, unit="°", digits=1)
        sheet.at_most("uplift", uplift, ("e", lever), limit, unit="m", clause=SOURCE)
    else:
        sheet.check("uplift", uplift, Verdict.OPEN, _TIPS_FORWARD, clause=SOURCE)
    least = inputs.pressure_kn_per_m2(Decimal(0))
    label = Text("Pressure in the slowest pour", "Druck bei langsamster Betonage")
    sheet.step("least_pressure_kn_per_m2", label, "σ_min", least, unit="kN/m²", clause=OUR_MODEL)
    label, lever = Text("Lever arm at that pressure", "Hebelarm bei diesem Druck"), forces(inputs, least).lever_arm_m
    sheet.let("h_s,min", least / inputs.unit_weight_kn_per_m3)
    equation = "e_max = ({H}² − {H} · {h_s,min} + {h_s,min}²/3)/(2 · {H} − {h_s,min}) − {h_0}"
    sheet.step("slow_lever_arm_m", label, equation, lever, unit="m", digits=3, clause=OUR_MODEL)
    label = Text("Uplift in a slower pour", "Abheben bei langsamerer Betonage")
    sheet.at_most("uplift_when_slow", label, ("e_max", settled(lever)), limit, unit="m", clause=OUR_MODEL)


def _check_anchors(inputs: SingleSidedInputs, frame: Frame, sheet: Sheet) -> None:
    pull, permitted = frame.anchor_force_kn_per_m, ANCHOR_LOADS_KN[inputs.anchor_diameter_mm]
    step = partial(sheet.step, clause=SOURCE)
    step("anchor_force_kn_per_m", Text("Anchor force", "Ankerzugkraft"), "Z = {R}/cos({α})", pull, unit="kN/m")
    label = Text("Permitted load of an anchor", "Zulässige Tragkraft eines Ankers")
    step("permitted_anchor_force_kn", label, "F_zul", permitted, unit="kN", digits=0)
    label = Text("Largest mean spacing of the anchors", "Größter mittlerer Ankerabstand")
    step("max_anchor_spacing_m", label, "a_max = {F_zul}/{Z}", permitted / pull, unit="m", digits=3)
    label = Text("Force in one anchor", "Zugkraft je Anker")
    each = settled(pull * float(inputs.frame_spacing_m) / inputs.anchors_per_frame)
    step("force_per_anchor_kn", label, "Z_A = {Z} · {l_G}/{n}", each, unit="kN")
    sheet.at_most("anchor", Text("Anchors", "Anker"), ("Z_A", each), ("F_zul", permitted), unit="kN", clause=SOURCE)
