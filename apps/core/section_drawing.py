"""A wall's cross-section, with its pressure, shear and moment lines beside it at the same scale of height."""

from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from apps.core.display import local, show
from apps.core.formwork_drawing import formwork_figures
from apps.core.svg import AMBER, BLUE, GREY, INK, Svg
from apps.engineering.calculator import Diagram, Result, Section

_WIDTH, _HEIGHT, _HEAD, _FOOT = 190, 270, 34, 234
_CONCRETE, _SOIL, _WATER = "#c9ced4", "#d9c29c", "#7db8e0"


@dataclass(frozen=True)
class Drawing:
    caption: str
    svg: SafeString


def drawings_of(result: Result) -> list[Drawing]:
    if result.formwork:
        return [Drawing(svg.title, svg.render()) for svg in formwork_figures(result.formwork)]
    if result.section is None:
        return []
    lines = [
        Drawing(f"{local(diagram.label)} [{diagram.unit}]", _diagram(diagram, result.section).render())
        for diagram in result.diagrams
    ]
    return [Drawing(_("Section"), _section(result.section).render()), *lines]


def _down(section: Section, height_m: float) -> float:
    return _FOOT - (_FOOT - _HEAD) * height_m / section.height_m


def _section(section: Section) -> Svg:
    svg = Svg(_WIDTH, _HEIGHT, _("Section"))
    scale = (_FOOT - _HEAD) / section.height_m
    outer = 80.0
    inner = outer + min(section.thickness_m * scale, 60)
    for height_m, colour, opacity in ((section.fill_height_m, _SOIL, 1), (section.groundwater_height_m, _WATER, 0.6)):
        if height_m > 0:
            top = max(_down(section, height_m), 16)
            svg.box((8, top), (outer, _FOOT), colour, opacity=opacity)
            svg.text((12, top - 4), show(height_m, "m"), colour=INK)
    if section.water_inside_m > 0:
        svg.box((inner, _down(section, section.water_inside_m)), (_WIDTH - 4, _FOOT), _WATER, opacity=0.6)
    slab = min(section.slab_thickness_m * scale, 20) or 12
    svg.box((outer - 10, _FOOT), (_WIDTH - 4, _FOOT + slab), _CONCRETE, outline=GREY)
    if section.held_at_head:
        svg.box((outer, _HEAD - 12), (_WIDTH - 4, _HEAD), _CONCRETE, outline=GREY)
    svg.box((outer, _HEAD), (inner, _FOOT), _CONCRETE, outline=INK)
    across = _WIDTH - 20
    svg.line([(across, _HEAD), (across, _FOOT)], GREY)
    svg.text((across - 5, (_HEAD + _FOOT) / 2), show(section.height_m, "m"), anchor="middle", colour=INK, upright=True)
    svg.text(((outer + inner) / 2, _HEIGHT - 2), show(section.thickness_m, "m"), anchor="middle", colour=INK)
    return svg


def _diagram(diagram: Diagram, section: Section) -> Svg:
    svg = Svg(_WIDTH, _HEIGHT, local(diagram.label))
    values = [value for _height, value in diagram.points]
    least, most = min(0, *values), max(0, *values)
    scale = (_WIDTH - 100) / ((most - least) or 1)
    zero = 50 - least * scale
    points = [(zero + value * scale, _down(section, height_m)) for height_m, value in diagram.points]
    colour = AMBER if diagram.name.startswith("pressure") else BLUE
    svg.area([(zero, points[0][1]), *points, (zero, points[-1][1])], colour, opacity=0.18)
    svg.line(points, colour, width=1.6)
    svg.line([(zero, _HEAD), (zero, _FOOT)], INK)
    for extreme, side, anchor in ((most, 5, "start"), (least, -5, "end")):
        if abs(extreme) > 0.005 * (most - least):
            x, y = points[values.index(extreme)]
            svg.text((x + side, y + 4), show(extreme, digits=2), anchor=anchor, colour=INK)
    return svg
