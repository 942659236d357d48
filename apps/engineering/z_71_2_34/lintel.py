"""A lintel that carries its load as an arch, on fibres alone. Z-71.2-34, 3.1.5 and Anlage 5."""

from dataclasses import replace
from decimal import Decimal
from functools import partial

from apps.engineering.calculator import (
    Calculator,
    Conflicts,
    Inputs,
    Preset,
    Sheet,
    Verdict,
    cross_check,
    entry,
)
from apps.engineering.limits import check_scope
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import stated
from apps.engineering.z_71_2_34.lintel_limits import MAX_OPENING_HEIGHT_M, MAX_WIDTH_M, MIN_THICKNESS_M, Lintel

BARS_OVER_EVERY_OPENING = Text(
    "Two 12 mm bars go over every opening, whatever the checks say (3.1.5).",
    "Über jeder Öffnung sind in jedem Fall zwei Stäbe Ø 12 mm anzuordnen (3.1.5).",
)

_CLAUSE = stated("Anlage 5")
_OPENING = Text("Opening", "Öffnung")
_LOADS = Text("Loads", "Lasten")
_NEIGHBOUR = Text("Next opening, if there is one", "Nachbaröffnung, falls vorhanden")
_WIDTH = Text("Clear width", "Lichte Weite")
_DEPTH = Text("Wall above the opening", "Überdeckung")
_EDGE = Text("Edge distance", "Randabstand")
_PIER = Text("Pier between the openings", "Mittelpfeiler")
_LOAD = Text("Total design load", "Gesamtlast, Bemessungswert")
_DIRECT = Text("Part of it from the floor directly above", "Davon aus der Decke unmittelbar darüber")

_TOO_THIN = Text("The wall is thinner than 0.15 m (Anlage 5).", "Die Wand ist dünner als 0,15 m (Anlage 5).")
_TOO_TALL = Text(
    "Anlage 5 gives no distances for an opening taller than 2.10 m.",
    "Für Öffnungen über 2,10 m Höhe nennt Anlage 5 keine Abstände.",
)
_POINT_LOAD = Text("Only uniform loads may act (3.1.5).", "Es dürfen nur gleichmäßige Linienlasten wirken (3.1.5).")
_YIELDING = Text(
    "The arch needs abutments that do not yield (3.1.5).",
    "Das Druckgewölbe braucht eine seitlich unverschiebliche Lagerung (3.1.5).",
)
_WITHIN = Text(
    "Thickness, opening height, kind of load and abutments are within the approval.",
    "Wanddicke, Öffnungshöhe, Lastart und Lagerung liegen innerhalb der Zulassung.",
)
_TOO_WIDE = Text("No load is permitted beyond a width of 1.50 m.", "Über 1,50 m lichter Weite ist keine Last zulässig.")
_UNLIMITED = Text("Not limited up to a width of 0.50 m.", "Bis 0,50 m lichter Weite nicht beschränkt.")
_UNBALANCED = Text(
    "The openings differ in the wall above them or by more than 1.5 times in width, or the next lintel is too wide "
    "or too shallow to arch. The pier between them therefore needs the full edge distance.",
    "Die Öffnungen haben verschiedene Überdeckungen, ihre Weiten unterscheiden sich um mehr als das 1,5-Fache, oder "
    "der Nachbarsturz ist für ein Druckgewölbe zu weit gespannt oder zu niedrig. Der Mittelpfeiler braucht daher den "
    "vollen Randabstand.",
)
_REINFORCE = Text(
    "This lintel must be reinforced and designed to DIN 1045-1, without the fibres.",
    "Dieser Sturz ist zu bewehren und nach DIN 1045-1 ohne Faserwirkung zu bemessen.",
)


class LintelInputs(Inputs):
    thickness_m: Decimal = entry(
        Text("Wall thickness", "Wanddicke"), unit="m", symbol="d", heading=_OPENING, gt=0, le=1
    )
    clear_width_m: Decimal = entry(_WIDTH, unit="m", symbol="l_i", heading=_OPENING, gt=0, le=20)
    opening_height_m: Decimal = entry(
        Text("Clear height", "Lichte Höhe"), unit="m", symbol="h", heading=_OPENING, gt=0, le=10
    )
    depth_above_m: Decimal = entry(_DEPTH, unit="m", symbol="ü", heading=_OPENING, ge=0, le=10)
    edge_distance_m: Decimal = entry(
        _EDGE, unit="m", symbol="a_r", heading=_OPENING, ge=0, le=200,
        help=Text("To the nearest end of the wall or joint.", "Zum nächsten Wandende oder zur nächsten Fuge."),
    )  # fmt: skip
    unyielding_abutments: bool = entry(
        Text("Abutments cannot move sideways", "Seitlich unverschiebliche Lagerung"),
        default=True, heading=_OPENING, folded=True,
    )  # fmt: skip
    design_load_kn_per_m: Decimal = entry(_LOAD, unit="kN/m", symbol="N_d", heading=_LOADS, ge=0, le=20_000)
    direct_load_kn_per_m: Decimal = entry(_DIRECT, unit="kN/m", symbol="N_d,dir", heading=_LOADS, ge=0, le=20_000)
    point_load: bool = entry(
        Text("A point load acts near the lintel", "Einzellast im Einflussbereich des Sturzes"),
        default=False, heading=_LOADS, folded=True,
    )  # fmt: skip
    pier_width_m: Decimal | None = entry(_PIER, default=None, unit="m", symbol="a_m", heading=_NEIGHBOUR, ge=0, le=200)
    next_clear_width_m: Decimal | None = entry(
        Text("Its clear width, if different", "Ihre lichte Weite, falls abweichend"),
        default=None, unit="m", heading=_NEIGHBOUR, folded=True, gt=0, le=20,
    )  # fmt: skip
    next_opening_height_m: Decimal | None = entry(
        Text("Its clear height, if different", "Ihre lichte Höhe, falls abweichend"),
        default=None, unit="m", heading=_NEIGHBOUR, folded=True, gt=0, le=10,
    )  # fmt: skip
    next_depth_above_m: Decimal | None = entry(
        Text("The wall above it, if different", "Ihre Überdeckung, falls abweichend"),
        default=None, unit="m", heading=_NEIGHBOUR, folded=True, ge=0, le=10,
    )  # fmt: skip

    @cross_check
    def _direct_load_is_part_of_the_total(self) -> Conflicts:
        if self.direct_load_kn_per_m > self.design_load_kn_per_m:
            why = Text("Cannot exceed the total load.", "Darf die Gesamtlast nicht übersteigen.")
            yield "direct_load_kn_per_m", why

    @cross_check
    def _next_opening_has_a_pier(self) -> Conflicts:
        if self.pier_width_m is None and self.differences_of_next():
            why = Text("Needed when there is a next opening.", "Bei einer Nachbaröffnung erforderlich.")
            yield "pier_width_m", why

    def differences_of_next(self) -> dict[str, Decimal]:
        sizes = {
            "clear_width_m": self.next_clear_width_m,
            "opening_height_m": self.next_opening_height_m,
            "depth_above_m": self.next_depth_above_m,
        }
        return {name: size for name, size in sizes.items() if size is not None}


def calculate(given: LintelInputs, sheet: Sheet) -> None:
    lintel = Lintel(given.thickness_m, given.clear_width_m, given.opening_height_m, given.depth_above_m)
    neighbour = replace(lintel, **given.differences_of_next())
    conditions = [
        (lintel.thickness_m >= MIN_THICKNESS_M, _TOO_THIN),
        (max(lintel.opening_height_m, neighbour.opening_height_m) <= MAX_OPENING_HEIGHT_M, _TOO_TALL),
        (not given.point_load, _POINT_LOAD),
        (given.unyielding_abutments, _YIELDING),
    ]
    check_scope(sheet, conditions, within=_WITHIN, clause=stated("3.1.5, Anlage 5"))
    _check_sizes(sheet, lintel, given.edge_distance_m)
    if given.pier_width_m is not None:
        _check_pier(sheet, lintel, neighbour, given.pier_width_m)
    _check_loads(sheet, lintel, given)
    sheet.note(BARS_OVER_EVERY_OPENING)
    if any(check.verdict is Verdict.FAIL for check in sheet.checks):
        sheet.note(_REINFORCE)


def _check_sizes(sheet: Sheet, lintel: Lintel, edge_distance_m: Decimal) -> None:
    sheet.heading(Text("Dimensions", "Abmessungen"))
    step = partial(sheet.step, clause=_CLAUSE, unit="m", digits=3)
    at_most = partial(sheet.at_most, clause=_CLAUSE, unit="m", digits=3)
    at_most("width", _WIDTH, ("l_i", lintel.clear_width_m), ("", MAX_WIDTH_M))
    label = Text("Least depth of wall above", "Mindestüberdeckung")
    step("min_depth_above_m", label, "ü_min = max(0.15; 0.2 · {l_i})", lintel.min_depth_m)
    at_most("depth", _DEPTH, ("ü_min", lintel.min_depth_m), ("ü", lintel.depth_above_m))
    label = Text("Least edge distance", "Mindestrandabstand")
    step("min_edge_distance_m", label, f"a_r,min = {lintel.edge_factor} · {{l_i}}", lintel.min_edge_distance_m)
    if lintel.opening_height_m > MAX_OPENING_HEIGHT_M:
        sheet.check("edge_distance", _EDGE, Verdict.FAIL, _TOO_TALL, clause=_CLAUSE)
    else:
        at_most("edge_distance", _EDGE, ("a_r,min", lintel.min_edge_distance_m), ("a_r", edge_distance_m))


def _check_pier(sheet: Sheet, lintel: Lintel, neighbour: Lintel, width_m: Decimal) -> None:
    sheet.let("l_i,2", neighbour.clear_width_m)
    if lintel.balances(neighbour):
        equation = "a_m,min = 0.4 · max({l_i}; {l_i,2})"
    else:
        sheet.note(_UNBALANCED)
        equation = f"a_m,min = max({{a_r,min}}; {neighbour.edge_factor} · {{l_i,2}})"
    least = lintel.min_pier_m(neighbour)
    label = Text("Least width of the pier", "Mindestbreite des Mittelpfeilers")
    sheet.step("min_pier_width_m", label, equation, least, clause=_CLAUSE, unit="m", digits=3)
    sheet.at_most("pier", _PIER, ("a_m,min", least), ("a_m", width_m), clause=_CLAUSE, unit="m", digits=3)


def _check_loads(sheet: Sheet, lintel: Lintel, given: LintelInputs) -> None:
    direct = Text("Direct load", "Direkte Last")
    if (row := lintel.load_row) is None:
        sheet.check("load", _LOAD, Verdict.FAIL, _TOO_WIDE, clause=_CLAUSE)
        sheet.check("direct_load", direct, Verdict.FAIL, _TOO_WIDE, clause=_CLAUSE)
        return
    sheet.heading(_LOADS)
    step = partial(sheet.step, clause=_CLAUSE, unit="kN/m", digits=1)
    at_most = partial(sheet.at_most, clause=_CLAUSE, unit="kN/m", digits=1)
    if (limit := lintel.max_load_kn_per_m) is None:
        sheet.check("load", _LOAD, Verdict.PASS, _UNLIMITED, clause=_CLAUSE)
    else:
        label = Text("Greatest total load", "Maximale Gesamtlast")
        step("max_load_kn_per_m", label, f"N_Rd = {row.total} · 100 · {{d}}", limit)
        at_most("load", _LOAD, ("N_d", given.design_load_kn_per_m), ("N_Rd", limit))
    limit = lintel.max_direct_load_kn_per_m
    label = Text("Greatest direct load", "Maximale direkte Last")
    step("max_direct_load_kn_per_m", label, f"N_Rd,dir = {row.direct} · 100 · {{d}}", limit)
    at_most("direct_load", direct, ("N_d,dir", given.direct_load_kn_per_m), ("N_Rd,dir", limit))


_WINDOW = {
    "thickness_m": 0.24,
    "clear_width_m": 1.0,
    "opening_height_m": 0.6,
    "depth_above_m": 0.25,
    "edge_distance_m": 1.5,
    "design_load_kn_per_m": 90,
    "direct_load_kn_per_m": 30,
}
_DOOR = {**_WINDOW, "clear_width_m": 0.885, "opening_height_m": 2.01, "depth_above_m": 0.4}

CALCULATOR = Calculator(
    kind="fibre-lintel",
    rule_version=1,
    title=Text("Fibre-concrete lintel", "Sturz aus Stahlfaserbeton"),
    summary=Text(
        "Whether the wall over an opening may do without bending reinforcement, to Z-71.2-34.",
        "Ob der Sturz über einer Öffnung ohne Biegezugbewehrung auskommt, nach Z-71.2-34.",
    ),
    inputs=LintelInputs,
    calculate=calculate,
    example=_WINDOW,
    presets={
        "window": Preset(Text("Cellar window", "Kellerfenster"), _WINDOW),
        "door": Preset(Text("Cellar door", "Kellertür"), _DOOR),
        "two-windows": Preset(Text("Two windows side by side", "Zwei Fenster"), {**_WINDOW, "pier_width_m": 0.5}),
    },
)
