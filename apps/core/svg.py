"""SVG with presentation attributes only, so that one drawing serves pages under a strict policy and PDFs."""

from collections.abc import Iterable
from html import escape

from django.utils.safestring import SafeString, mark_safe

from apps.engineering.text import SUBSCRIPT

INK, GREY, GRID = "#1f2933", "#59636e", "#e1e5ea"
BLUE, AMBER, RED = "#17557f", "#a96400", "#b3261e"

Point = tuple[float, float]


class Svg:
    def __init__(self, width: float, height: float, title: str) -> None:
        self.width, self.height, self.title = width, height, title
        self._parts: list[str] = []

    def line(self, points: Iterable[Point], colour: str, *, width: float = 1, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="5 4"' if dashed else ""
        self._parts.append(
            f'<polyline points="{_listed(points)}" fill="none" stroke="{colour}" stroke-width="{width}"'
            f' stroke-linejoin="round"{dashes}/>'
        )

    def area(self, points: Iterable[Point], colour: str, *, opacity: float = 1, outline: str = "none") -> None:
        self._parts.append(
            f'<polygon points="{_listed(points)}" fill="{colour}" fill-opacity="{opacity}" stroke="{outline}"/>'
        )

    def box(self, corner: Point, opposite: Point, colour: str, *, opacity: float = 1, outline: str = "none") -> None:
        corners = [corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])]
        self.area(corners, colour, opacity=opacity, outline=outline)

    def dot(self, at: Point, colour: str) -> None:
        self._parts.append(f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="3.5" fill="{colour}"/>')

    def text(self, at: Point, words: str, *, anchor: str = "start", colour: str = GREY, upright: bool = False) -> None:
        turn = f' transform="rotate(-90 {at[0]:.1f} {at[1]:.1f})"' if upright else ""
        content = SUBSCRIPT.sub(r'<tspan baseline-shift="sub" font-size="9">\1</tspan>', escape(words, quote=False))
        self._parts.append(
            f'<text x="{at[0]:.1f}" y="{at[1]:.1f}" text-anchor="{anchor}" fill="{colour}"{turn}>{content}</text>'
        )

    def render(self) -> SafeString:
        return mark_safe(
            f'<svg xmlns="http://www.w3.org/2000/svg" class="chart" viewBox="0 0 {self.width} {self.height}"'
            f' role="img" aria-label="{escape(self.title)}" font-size="12">{"".join(self._parts)}</svg>'
        )


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
