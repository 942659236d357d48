"""A trace as four columns of linked boxes."""

from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from apps.audit.trace import Trace
from apps.core.display import VERDICT_SIGNS, show
from apps.core.svg import BLUE, GREY, INK
from apps.designs.models import Wall
from apps.engineering.calculator import Verdict
from apps.lab.models import ConsistencyTest, Washout
from apps.plant.models import Delivery

WIDTH, HEIGHT, COLUMN, ROW, TOP = 225, 42, 295, 52, 28
_TINTS = {Verdict.PASS: "#e1f3e8", Verdict.FAIL: "#fbe5e3", Verdict.OPEN: "#fdf0d2", None: "#ffffff"}


def drawing_of(trace: Trace) -> SafeString:
    columns = {
        _("Mixes"): trace.mixes,
        _("Specimens and tests"): without_tested_specimens(trace.tests, keep=trace.start),
        _("Deliveries"): trace.deliveries,
        _("Walls"): list(trace.walls),
    }
    rows = max(1, *map(len, columns.values()))
    corners = {
        row: (2 + column * COLUMN, round(TOP + ROW * ((place + 0.5) * rows / len(own) - 0.5)))
        for column, own in enumerate(columns.values())
        for place, row in enumerate(own)
    }
    headings = ((2 + column * COLUMN, GREY, title) for column, title in enumerate(columns))
    return format_html(
        '<svg xmlns="http://www.w3.org/2000/svg" class="trace" viewBox="0 0 {} {}" role="group" aria-label="{}"'
        ' font-size="13">{}{}{}</svg>',
        3 * COLUMN + WIDTH + 4,
        TOP + rows * ROW,
        _("Trace"),
        format_html_join("", '<text x="{}" y="16" fill="{}" font-weight="600">{}</text>', headings),
        format_html_join(
            "",
            '<path d="{}" fill="none" stroke="#8795a3"/>',
            ((_curve(corners[a], corners[b]),) for a, b in trace.links if a in corners and b in corners),
        ),
        format_html_join("", "{}", ((_box(row, corner, trace),) for row, corner in corners.items())),
    )


def without_tested_specimens(rows: list[Any], *, keep: Any = None) -> list[Any]:
    """A test bears the number of its specimens, and stands for them."""
    tested = {getattr(row, "specimens_id", None) for row in rows}
    return [row for row in rows if row.pk not in tested or row == keep]


def _curve(left: tuple[int, int], right: tuple[int, int]) -> str:
    x1, y1, x2, y2 = left[0] + WIDTH, left[1] + HEIGHT // 2, right[0], right[1] + HEIGHT // 2
    return f"M{x1},{y1} C{x1 + 40},{y1} {x2 - 40},{y2} {x2},{y2}"


def _box(row: Any, corner: tuple[int, int], trace: Trace) -> SafeString:
    """Walls bear today's verdict. A test is marked only if it was signed as failed, as a pass depends on the wall."""
    verdict = trace.walls.get(row) or (Verdict.FAIL if getattr(row, "verdict", None) == Verdict.FAIL else None)
    name = str(row)
    if isinstance(row, Wall):
        detail = str(row.project)
    elif isinstance(row, Delivery):
        detail = _("Withdrawn") if row.withdrawn else f"{show(row.day)} · {show(row.volume_m3, 'm³')}"
    elif isinstance(row, Washout | ConsistencyTest):
        name, detail = row.kind_name, f"{row.delivery} · {show(row.tested_on)}"
    else:
        detail = row.kind_name
    name = f"{VERDICT_SIGNS[verdict]} {name}" if verdict else name
    (x, y), is_start = corner, row == trace.start
    return format_html(
        '<a href="{}"><title>{}</title><rect x="{}" y="{}" width="{}" height="{}" rx="5" fill="{}" stroke="{}"'
        ' stroke-width="{}"/><text x="{}" y="{}" fill="{}" font-weight="600">{}</text>'
        '<text x="{}" y="{}" fill="{}" font-size="11">{}</text></a>',
        *(row.get_absolute_url(), f"{row}: {show(verdict)}" if verdict else row),
        *(x, y, WIDTH, HEIGHT, _TINTS[verdict], BLUE if is_start else "#a9b2bb", 3 if is_start else 1),
        *(x + 8, y + 18, INK, Truncator(name).chars(25)),
        *(x + 8, y + 34, GREY, Truncator(detail).chars(32)),
    )
