"""Concrete and bars for a wall of known length."""

from collections.abc import Iterator
from math import floor

from apps.engineering.calculator import Sheet
from apps.engineering.isorast.core import CHAMBER_M, COURSE_M, THICKNESS_M
from apps.engineering.isorast.wall.bars import LAPS_M, BarSet
from apps.engineering.isorast.wall.details import doubled_chambers
from apps.engineering.isorast.wall.inputs import Opening, WallInputs
from apps.engineering.quantities import TAKE_OFF, Bar, Part, count_along, lapped, write_quantities
from apps.engineering.text import Text

WEB_SHARE = 0.065 * 0.0625 / (CHAMBER_M * COURSE_M)  # of the core's volume, as the type statics deduct it
_END_COVER_M = 0.02
_HAIRPIN_BEND_M = 0.10
_PAST_OPENING_M = 0.50
_PART = "wall"


def core_volume_m3(*, net_area_m2: float, length_m: float) -> float:
    """The first and last course have no webs."""
    return THICKNESS_M * (net_area_m2 - WEB_SHARE * max(net_area_m2 - 2 * COURSE_M * length_m, 0))


def write_take_off(sheet: Sheet, wall: WallInputs, bars: BarSet, *, length_m: float) -> None:
    sheet.heading(Text("Quantities", "Mengen"))
    area = sheet.step(
        "net_area_m2",
        Text("Wall area without openings", "Wandfläche ohne Öffnungen"),
        "A = {L} · {l}" + "".join(f" - {each.width_m:g} · {each.height_m:g}" for each in wall.openings),
        length_m * wall.clear_height_m - sum(each.width_m * each.height_m for each in wall.openings),
        clause=TAKE_OFF,
        unit="m²",
    )
    label = Text("Share of the core that the EPS webs take", "Anteil der EPS-Stege am Kern")
    sheet.step("web_share", label, "v = 0.065 · 0.0625/(0.1875 · 0.25)", WEB_SHARE, clause=TAKE_OFF, digits=4)
    part = Part(
        _PART,
        Text("Wall", "Wand"),
        core_volume_m3(net_area_m2=area, length_m=length_m),
        "{h} · ({A} - {v} · max({A} - 2 · 0.25 · {L}; 0))",
    )
    schedule = list(_wall_bars(wall, bars, length_m))
    for place, opening in enumerate(wall.openings, start=1):
        schedule += _opening_bars(wall, bars, opening, place)
    write_quantities(sheet, [part], schedule)


def _wall_bars(wall: WallInputs, bars: BarSet, length_m: float) -> Iterator[Bar]:
    """Horizontal bars are counted through the openings, and cut on site."""
    chambers = count_along(length_m=length_m, spacing_m=CHAMBER_M)
    cut = sum(_chambers_cut(opening) for opening in wall.openings)
    courses = count_along(length_m=wall.clear_height_m, spacing_m=COURSE_M) + 1
    pieces, piece_m = lapped(run_m=length_m, lap_m=LAPS_M[bars.horizontal_mm])
    label = Text("Vertical bars", "Lotrechte Stäbe")
    yield Bar(_PART, label, bars.diameter_mm, bars.count * (chambers - cut), _vertical_m(wall, bars))
    yield Bar(_PART, Text("Horizontal bars", "Waagerechte Stäbe"), bars.horizontal_mm, courses * pieces, piece_m)
    if wall.starter_bars:
        doubled = sum(2 * doubled_chambers(width_m=opening.width_m) for opening in wall.openings)
        label = Text("Starter bars, cast into the slab", "Anschlusseisen, in der Sohle einbetoniert")
        yield Bar(_PART, label, bars.diameter_mm, bars.count * (chambers + doubled), 2 * LAPS_M[bars.diameter_mm])
    if wall.corners:
        label = Text("Corners, vertical", "Ecken, lotrecht")
        yield Bar(_PART, label, 10, 4 * wall.corners, wall.clear_height_m - _END_COVER_M)
        label = Text("Corners, hairpins", "Ecken, Haarnadeln")
        yield Bar(_PART, label, bars.horizontal_mm, courses * wall.corners, _hairpin_m(bars.horizontal_mm))


def _opening_bars(wall: WallInputs, bars: BarSet, opening: Opening, place: int) -> Iterator[Bar]:
    def bar(what: Text, diameter_mm: int, count: int, length_m: float) -> Bar:
        label = Text("Opening {n}: {what}", "Öffnung {n}: {what}").format(n=place, what=what)
        return Bar(_PART, label, diameter_mm, count, length_m)

    beside_m = wall.clear_height_m - opening.height_m
    sill_m = max(beside_m - COURSE_M, 0) if opening.sill_height_m is None else opening.sill_height_m
    across_m, cut = opening.width_m + 2 * _PAST_OPENING_M, _chambers_cut(opening)
    doubled = 2 * doubled_chambers(width_m=opening.width_m) * bars.count
    yield bar(Text("doubled vertical bars", "lotrechte Zulagen"), bars.diameter_mm, doubled, _vertical_m(wall, bars))
    jambs = 2 * count_along(length_m=opening.height_m, spacing_m=COURSE_M)
    yield bar(Text("hairpins in the jambs", "Haarnadeln in den Laibungen"), 8, jambs, _hairpin_m(8))
    yield bar(Text("lintel, at least", "Sturz, mindestens"), 10, 2, across_m)
    if (above_m := beside_m - sill_m - _END_COVER_M) > COURSE_M:
        yield bar(Text("vertical bars above", "lotrechte Stäbe darüber"), bars.diameter_mm, bars.count * cut, above_m)
    if (below_m := sill_m - _END_COVER_M) > 0:
        yield bar(Text("vertical bars below", "lotrechte Stäbe darunter"), bars.diameter_mm, bars.count * cut, below_m)
        yield bar(Text("along the sill", "längs der Brüstung"), 10, 2, across_m)
        yield bar(Text("along the sill, outer side", "längs der Brüstung, außen"), 8, 1, across_m)
        yield bar(Text("hairpins in the sill", "Haarnadeln in der Brüstung"), 8, cut, _hairpin_m(8))


def _chambers_cut(opening: Opening) -> int:
    return floor(opening.width_m / CHAMBER_M)


def _vertical_m(wall: WallInputs, bars: BarSet) -> float:
    return wall.clear_height_m + (LAPS_M[bars.diameter_mm] if wall.anchored_at_head else -_END_COVER_M)


def _hairpin_m(diameter_mm: int) -> float:
    return 2 * LAPS_M[diameter_mm] + _HAIRPIN_BEND_M
