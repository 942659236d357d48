"""Concrete for the wall, and the bars that go over every opening."""

from apps.engineering.calculator import Sheet
from apps.engineering.quantities import Bar, Part, write_quantities
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.wall.inputs import WallInputs

_ANCHORAGE_M = 0.60  # the basic anchorage length of a 12 mm bar in C20/25 is 0.57 m
_BARS = Text("Over opening {n}, at least; 0.60 m past each side", "Über Öffnung {n}, mindestens; je 0,60 m Überstand")


def write_take_off(sheet: Sheet, wall: WallInputs) -> None:
    area = wall.length_m * wall.clear_height_m - sum(each.width_m * each.height_m for each in wall.openings)
    openings = "".join(f" - {each.width_m:g} · {each.height_m:g}" for each in wall.openings)
    part = Part("wall", Text("Wall", "Wand"), wall.thickness_m * area, f"{{h_w}} · ({{b}} · {{l}}{openings})")
    bars = [
        Bar(part.name, _BARS.format(n=place), diameter_mm=12, count=2, length_m=opening.width_m + 2 * _ANCHORAGE_M)
        for place, opening in enumerate(wall.openings, start=1)
    ]
    write_quantities(sheet, [part], bars)
