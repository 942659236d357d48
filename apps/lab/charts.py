"""Load against deflection: one beam with its evaluated areas, and a series overlaid."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle, pairwise

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from apps.core.charts import Axis, Chart
from apps.core.svg import AMBER, BLUE, GREY, INK, RED, Point
from apps.engineering.z_71_2_34.beam import CONCRETE_TRIANGLE_MM, RANGES
from apps.lab.models import TestedBeam

_COLOURS = (BLUE, AMBER, "#17633a", "#6b3fa0", RED, INK)
_MOST_IN_LEGEND = 8
# Room for the label of the first crack.
_HEADROOM = 1.08


def _chart(title: str, points: Sequence[Point], beam: TestedBeam) -> Chart:
    across, up = [mm for mm, _kn in points], [kn for _mm, kn in points]
    return Chart(
        title,
        Axis.numbers(
            "CMOD [mm]" if beam.found["read_as"].get("is_opening") else _("Deflection [mm]"),
            max(across),
            min(0, round(min(across), 1)),
        ),
        Axis.numbers(_("Load [kN]"), _HEADROOM * max(up)),
    )


def _between(outline: Sequence[Point], start: float, end: float) -> list[Point]:
    """The outline cut at two deflections."""
    cut = []
    for (x1, y1), (x2, y2) in pairwise(outline):
        if x2 > x1 and x2 > start and x1 < end:
            cut += [(x, y1 + (y2 - y1) * (x - x1) / (x2 - x1)) for x in (max(x1, start), min(x2, end))]
    return cut


@dataclass(frozen=True)
class Picker:
    """A chart on which a deflection can be chosen. `first_crack.js` reads `scale`."""

    chart: Chart
    outline: Sequence[Point]

    @property
    def svg(self) -> SafeString:
        return self.chart.render()

    @property
    def scale(self) -> str:
        """The curve's points, as deflection and then the drawing's x and y."""
        return json.dumps([[mm, *(round(at, 2) for at in self.chart.at(mm, kn))] for mm, kn in self.outline])


def _outline(beam: TestedBeam) -> list[Point]:
    return [(mm, max(kn, 0)) for mm, kn in beam.found.get("outline", [])]


def beam_chart(beam: TestedBeam) -> SafeString | None:
    picker = beam_picker(beam)
    return picker.svg if picker else None


def close_up_picker(points: Sequence[Point], found: TestedBeam) -> Picker | None:
    """The start of a curve, enlarged. It marks the crack that was found, if one was."""
    if len(points) < 2:
        return None
    across = [mm for mm, _kn in points]
    chart = Chart(
        _("Around the first crack"),
        Axis.numbers(_("Deflection [mm]"), max(across), min(across)),
        Axis.numbers(_("Load [kN]"), _HEADROOM * max(kn for _mm, kn in points)),
    )
    chart.line(chart.place(points), INK, width=1.5)
    crack_mm, crack_kn = found.values.get("first_crack_deflection_mm"), found.values.get("first_crack_load_kn")
    if crack_mm is not None and crack_kn is not None:
        x, y = chart.at(crack_mm, crack_kn)
        chart.dot((x, y), GREY)
        chart.text((x + 9, y - 6), _("As found"))
    return Picker(chart, points)


def beam_picker(beam: TestedBeam) -> Picker | None:
    outline = _outline(beam)
    if len(outline) < 2:
        return None
    chart = _chart(beam.name, outline, beam)
    crack_mm, crack_kn = beam.values.get("first_crack_deflection_mm"), beam.values.get("first_crack_load_kn")
    by_approval = "f_ct_fl_mpa" in beam.values
    if by_approval and crack_mm is not None and crack_kn is not None:
        for span, colour, opacity in zip(reversed(RANGES), (BLUE, AMBER), (0.18, 0.35), strict=True):
            if f"f_eq_{span.key}_mpa" in beam.values:
                end = crack_mm + span.length_mm
                chart.area(
                    chart.place([(crack_mm, 0), *_between(outline, crack_mm, end), (end, 0)]), colour, opacity=opacity
                )
                chart.legend(f"D_{span.name}", colour, opacity=opacity)
        triangle = [(crack_mm, 0), (crack_mm, crack_kn), (crack_mm + CONCRETE_TRIANGLE_MM, 0)]
        chart.area(chart.place(triangle), "#c9ced4", outline=GREY)
        chart.legend(_("share of plain concrete"), "#c9ced4", opacity=1)
    chart.line(chart.place(outline), INK, width=1.5)
    if crack_mm is not None and crack_kn is not None:
        x, y = chart.at(crack_mm, crack_kn)
        chart.dot((x, y), RED)
        chart.text((x + 7, y - 2), "F_u" if by_approval else "P_1", colour=RED)
    return Picker(chart, outline)


def series_chart(beams: Sequence[TestedBeam]) -> SafeString | None:
    drawn = [(beam, _outline(beam)) for beam in beams if beam.found.get("outline")]
    if len(drawn) < 2:
        return None
    chart = _chart(_("All beams"), [point for _beam, outline in drawn for point in outline], drawn[0][0])
    for (beam, outline), colour in zip(drawn, cycle(_COLOURS)):
        chart.line(chart.place(outline), colour, width=1.5, dashed=bool(beam.excluded_because))
        if len(drawn) <= _MOST_IN_LEGEND:
            chart.legend(str(beam.number), colour, dashed=bool(beam.excluded_because))
    return chart.render()
