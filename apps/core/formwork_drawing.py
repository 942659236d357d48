"""Filled formwork: the pressure figure, and the frame of single-sided formwork with the forces on it."""

from math import atan2, cos, radians, sin

from django.utils.translation import gettext as _

from apps.core.display import show
from apps.core.svg import AMBER, BLUE, GREY, INK, RED, Point, Svg
from apps.engineering.calculator import Formwork, Frame

_WIDTH, _HEIGHT = 190, 270
_CONCRETE, _GROUND, _TIMBER = "#c9ced4", "#e1e5ea", "#d9c29c"


def formwork_figures(formwork: Formwork) -> list[Svg]:
    """Each figure's title is its caption."""
    return [_pressure(formwork), *([_frame(formwork, formwork.frame)] if formwork.frame else [])]


def _pressure(formwork: Formwork) -> Svg:
    svg = Svg(_WIDTH, _HEIGHT, _("Fresh concrete pressure") + " [kN/m²]")
    head, foot, face = 34, 234, 56
    pressure, permitted = formwork.pressure_kn_per_m2, formwork.permitted_pressure_kn_per_m2
    scale = 96 / max(pressure, permitted or 0)
    edge = face + pressure * scale
    knee = head + (foot - head) * formwork.hydrostatic_height_m / formwork.height_m
    svg.box((face - 24, head), (face, foot), _CONCRETE, outline=INK)
    outline: list[Point] = [(face, head), (edge, knee), (edge, foot), (face, foot)]
    svg.area(outline, AMBER, opacity=0.18)
    svg.line(outline, AMBER, width=1.6)
    svg.text(((face + edge) / 2, foot + 17), f"σ_h = {show(pressure, digits=2)}", anchor="middle", colour=INK)
    _dimension(svg, 22, head, foot, f"H = {show(formwork.height_m, 'm')}")
    _dimension(svg, _WIDTH - 8, head, knee, f"h_s = {show(formwork.hydrostatic_height_m, 'm', 2)}")
    if permitted is not None:
        limit, colour = face + permitted * scale, BLUE if pressure <= permitted else RED
        svg.line([(limit, head - 10), (limit, foot)], colour, dashed=True)
        svg.text((min(limit, 125), head - 16), f"σ_zul = {show(permitted, digits=2)}", anchor="middle", colour=colour)
    return svg


def _frame(formwork: Formwork, frame: Frame) -> Svg:
    svg = Svg(_WIDTH, _HEIGHT, _("Frame and anchor") + " [kN/m]")
    foot, face = 190, 76
    scale = min(170 / max(formwork.height_m, frame.pivot_height_m), 92 / frame.base_m)
    head, pivot = foot - formwork.height_m * scale, foot - frame.pivot_height_m * scale
    front, rear = face + 5, face + 5 + frame.base_m * scale
    svg.box((2, foot), (_WIDTH - 2, foot + 42), _GROUND)
    svg.box((face - 18, head), (face, foot), _CONCRETE, outline=GREY)
    svg.box((face, head - 4), (front, foot), _TIMBER, outline=INK)
    top = head + (foot - head) / 8
    svg.line([(front, foot - 2), (front, top), (rear, foot - 2), (front, foot - 2)], INK, width=2)
    svg.line([(front, foot - 2), ((front + rear) / 2, (top + foot) / 2), (front, (top + foot) / 2)], INK)

    line_of_action = pivot - frame.lever_arm_m * scale
    _arrow(svg, (face - 52, line_of_action), (face, line_of_action), AMBER)
    svg.text((2, line_of_action - 7), f"R = {show(frame.resultant_kn_per_m, digits=1)}", colour=AMBER)
    angle = radians(frame.anchor_angle_deg)
    _arrow(svg, (front, pivot), (front - 52 * cos(angle), pivot + 52 * sin(angle)), BLUE)
    svg.dot((front, pivot), BLUE)
    svg.text((2, foot + 56), f"Z = {show(frame.anchor_force_kn_per_m, digits=1)}", colour=BLUE)
    svg.text((2, foot + 72), f"α = {show(frame.anchor_angle_deg)}°", colour=BLUE)
    _support(svg, (front, foot), "D_2", frame.front_support_kn_per_m, label_at=(126, foot + 56))
    _support(svg, (rear, foot), "D_1", frame.rear_support_kn_per_m, label_at=(_WIDTH - 2, foot + 72))
    for row, (symbol, length) in enumerate((("e", frame.lever_arm_m), ("b", frame.base_m))):
        svg.text((_WIDTH - 2, 24 + 16 * row), f"{symbol} = {show(length, 'm', 2)}", anchor="end")
    return svg


def _support(svg: Svg, at: Point, symbol: str, force: float, *, label_at: Point) -> None:
    """A support pushes up. One that would have to pull is drawn in red, pointing down."""
    below = (at[0], at[1] + 34)
    tail, tip, colour = (below, at, INK) if force >= 0 else (at, below, RED)
    _arrow(svg, tail, tip, colour)
    svg.text(label_at, f"{symbol} = {show(force, digits=1)}", anchor="end", colour=colour)


def _arrow(svg: Svg, tail: Point, tip: Point, colour: str) -> None:
    back = atan2(tail[1] - tip[1], tail[0] - tip[0])
    left, neck, right = ((tip[0] + 9 * cos(back + turn), tip[1] + 9 * sin(back + turn)) for turn in (-0.4, 0, 0.4))
    svg.line([tail, neck], colour, width=2)
    svg.area([tip, left, neck, right], colour)


def _dimension(svg: Svg, across: float, top: float, bottom: float, words: str) -> None:
    svg.line([(across, top), (across, bottom)], GREY)
    for end in (top, bottom):
        svg.line([(across - 3, end), (across + 3, end)], GREY)
    svg.text((across - 7, (top + bottom) / 2), words, anchor="middle", colour=INK, upright=True)
