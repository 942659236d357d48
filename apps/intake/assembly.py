"""From a file's bytes to its one curve: pick the table, choose the channels, combine them."""

from collections.abc import Callable, Iterable
from functools import reduce

import numpy as np

from apps.engineering.errors import InputError
from apps.engineering.text import Text, number
from apps.intake import limits
from apps.intake.blocks import Contents, check_rows, read_contents
from apps.intake.channels import DEFLECTION, LOAD, OPENING, Choice, Quantity, matching
from apps.intake.columns import Column, Role
from apps.intake.curves import Curve, CurveOptions
from apps.intake.decoding import as_utf8
from apps.intake.limits import excerpt, refuse_file
from apps.intake.preamble import read_sizes
from apps.intake.signals import (
    direction,
    drift_apart,
    is_clipped,
    is_summary,
    lost_its_mark,
    positive_load,
    restart,
    tared_at,
    without_sentinels,
)
from apps.intake.table import Table
from apps.intake.workbooks import is_workbook, sheet_texts

FEWEST_ROWS = 4
# A block with this share of the largest one's rows may be the test that is meant.
RIVAL_SHARE = 0.1
# A gauge that starts farther from zero than this shows a position, not a deflection.
ZEROED_WITHIN_MM = 1.0

_NO_READINGS = Text(
    "No curve was found: the file needs at least {count} rows with a plain number each for load and deflection.",
    "Keine Kurve gefunden: Die Datei braucht mindestens {count} Zeilen mit je einer reinen Zahl für Kraft und "
    "Durchbiegung.",
)
_SEVERAL_TESTS = Text(
    "The file holds more than one curve (from lines {lines}). Save each beam's readings as a file of its own.",
    "Die Datei enthält mehr als eine Kurve (ab den Zeilen {lines}). Bitte jeden Balken als eigene Datei speichern.",
)
_SEVERAL_SHEETS = Text(
    "Several sheets of the workbook hold a curve. Save each beam's readings as a file of its own.",
    "Mehrere Blätter der Arbeitsmappe enthalten eine Kurve. Bitte jeden Balken als eigene Datei speichern.",
)
_OTHER_BLOCK = Text(
    "Another block of {count} rows, from line {line}, was not used.",
    "Ein weiterer Block mit {count} Zeilen ab Zeile {line} wurde nicht verwendet.",
)
_PASSED_OVER = Text(
    'Lines that are not part of the curve were left out: {count}, the first being line {line} ("{text}").',
    "Zeilen, die nicht zur Kurve gehören, wurden ausgelassen: {count}, zuerst Zeile {line} („{text}“).",
)
_INCOMPLETE = Text(
    "Rows that lack a valid load or deflection were left out: {count}, the first being line {line}.",
    "Zeilen ohne gültige Kraft oder Durchbiegung wurden ausgelassen: {count}, zuerst Zeile {line}.",
)
_SUMMARY_ROW = Text(
    "Line {line} repeats the greatest, mean or total load. It was taken for a summary and left out.",
    "Zeile {line} wiederholt Höchstwert, Mittel oder Summe der Kraft. Sie wurde als Zusammenfassung ausgelassen.",
)
_APART = Text(
    "The gauges {columns} drift apart. One may have stuck or slipped, which would falsify their mean.",
    "Die Wegaufnehmer {columns} laufen auseinander. Hängt oder rutscht einer, so ist ihr Mittelwert verfälscht.",
)
_ZEROED = Text(
    "Column {column} does not start at zero. Deflections are counted from its first reading.",
    "Spalte {column} beginnt nicht bei null. Die Durchbiegung zählt ab dem ersten Messwert.",
)
_TARED = Text(
    "In line {line} a gauge is set to zero, before the load takes hold. The readings before that were left out.",
    "In Zeile {line} wird ein Wegaufnehmer vor der Belastung genullt. Die Messwerte davor wurden ausgelassen.",
)
_CLIPPED = Text(
    "The load stays at exactly {load} kN. If its range ended there, the true peak is missing.",
    "Die Kraft bleibt bei genau {load} kN stehen. Endete dort der Messbereich, fehlt der wahre Höchstwert.",
)
_LOST_MARK = Text(
    "Column {column} leaps from below 1 to whole numbers above 1000. A spreadsheet seems to have taken its decimal "
    "mark for a thousands separator. Use the file that the machine wrote.",
    "Spalte {column} springt von unter 1 auf ganze Zahlen über 1000. Offenbar hat eine Tabellenkalkulation das "
    "Dezimalzeichen als Tausendertrennzeichen gelesen. Bitte die Originaldatei der Maschine verwenden.",
)
_AS_OPENING = Text(
    "Column {column} was taken as the crack-mouth opening (CMOD).",
    "Spalte {column} wurde als Rissöffnung (CMOD) übernommen.",
)


def assemble(data: bytes, options: CurveOptions) -> Curve:
    if len(data) > limits.MOST_BYTES:
        refuse_file(limits.TOO_LARGE)
    sheets = [read_contents(as_utf8(text)) for text in (sheet_texts(data) if is_workbook(data) else [data])]
    table, warnings = _the_table(sheets, options)
    load = Choice(LOAD, table.columns, options.load_columns, options.load_unit)
    deflection = Choice(
        _deformation(table, options), table.columns, options.deflection_columns, options.deflection_unit
    )
    _ask_together([load.shortlist, lambda: deflection.shortlist(taken=load.columns)])
    read = table.read(load.columns + deflection.columns)
    readings = {column: without_sentinels(values) for column, values in read.items()}
    _ask_together([lambda: load.settle(readings), lambda: deflection.settle(readings, load.columns)])
    for column in load.columns + deflection.columns:
        if lost_its_mark(readings[column]):
            refuse_file(_LOST_MARK, column=column.label)
    warnings += load.warnings + deflection.warnings
    if deflection.quantity is OPENING:
        warnings += [_AS_OPENING.format(column=one.label) for one in deflection.columns if one.role is not Role.OPENING]

    loads, gauges = load.converted(readings), deflection.converted(readings)
    rows = _complete_rows(table, loads + gauges, warnings)
    lines, gauges = table.line_numbers[rows], [gauge[rows] for gauge in gauges]
    load_kn = reduce(np.add, (positive_load(cell[rows]) for cell in loads))
    if is_summary(load_kn):
        warnings.append(_SUMMARY_ROW.format(line=lines[-1]))
        lines, load_kn, gauges = lines[:-1], load_kn[:-1], [gauge[:-1] for gauge in gauges]
    if start := tared_at(gauges, load_kn):
        warnings.append(_TARED.format(line=lines[start]))
        lines, load_kn, gauges = lines[start:], load_kn[start:], [gauge[start:] for gauge in gauges]
    if is_clipped(load_kn):
        warnings.append(_CLIPPED.format(load=number(float(load_kn.max()), 2)))
    deflection_mm = _mean_deflection(deflection.columns, gauges, load_kn, warnings)
    if (again := restart(deflection_mm, load_kn, np.searchsorted(lines, table.joints))) is not None:
        refuse_file(_SEVERAL_TESTS, lines=f"{lines[0]}, {lines[again]}")

    sizes, doubts = read_sizes([note for sheet in sheets for note in sheet.notes])
    return Curve(
        deflection_mm=deflection_mm,
        load_kn=load_kn,
        load_columns=load.names(),
        deflection_columns=deflection.names(),
        load_unit=load.units[0],
        deflection_unit=deflection.units[0],
        warnings=warnings + doubts,
        is_opening=deflection.quantity is OPENING,
        columns=tuple(f"{column.label} {column.unit}".strip() for column in table.columns),
        **sizes,
    )


def _deformation(table: Table, options: CurveOptions) -> Quantity:
    """A notched beam's readings are openings, unless their headings speak of deflection or travel."""
    if not options.notched:
        return DEFLECTION
    chosen = [column for name in options.deflection_columns for column in matching(name.strip(), table.columns)]
    roles = {column.role for column in chosen or table.columns}
    vertical = roles & {Role.DEFLECTION, Role.TRAVEL}
    return OPENING if Role.OPENING in roles or not vertical else DEFLECTION


def _ask_together(steps: Iterable[Callable[[], None]]) -> None:
    """Raise the questions about load and deflection at once, so that one answer settles both."""
    problems: dict[str, Text] = {}
    for step in steps:
        try:
            step()
        except InputError as error:
            problems |= error.problems
    if problems:
        raise InputError(problems)


def _the_table(sheets: list[Contents], options: CurveOptions) -> tuple[Table, list[Text]]:
    tables = [table for sheet in sheets for table in sheet.tables if table.rows >= FEWEST_ROWS]
    if not tables:
        refuse_file(_NO_READINGS, count=FEWEST_ROWS)
    tables.sort(key=lambda table: -table.rows)
    # A short table of results names a load too, and must not win over long readings that have no header.
    large = [table for table in tables if table.rows >= RIVAL_SHARE * tables[0].rows]
    table, *rivals = [table for table in large if _has_load(table, options)] or large
    if any(rival.lines is not table.lines for rival in rivals):
        refuse_file(_SEVERAL_SHEETS)
    if rivals:
        starts = sorted(one.runs[0].start + 1 for one in (table, *rivals))
        refuse_file(_SEVERAL_TESTS, lines=", ".join(map(str, starts[:10])))
    if table.rows > limits.MOST_ROWS:
        refuse_file(limits.TOO_MANY_ROWS)
    check_rows(table)
    others = [other for other in tables if other is not table][:3]
    warnings = [_OTHER_BLOCK.format(count=other.rows, line=other.runs[0].start + 1) for other in others]
    if passed := table.passed_over:
        text = excerpt(table.lines.written(passed[0]))
        warnings.append(_PASSED_OVER.format(count=len(passed), line=passed[0] + 1, text=text))
    return table, warnings


def _has_load(table: Table, options: CurveOptions) -> bool:
    if options.load_columns:
        return all(matching(name.strip(), table.columns) for name in options.load_columns)
    return any(column.role is Role.LOAD for column in table.columns)


def _complete_rows(table: Table, channels: list[np.ndarray], warnings: list[Text]) -> np.ndarray | slice:
    missing = reduce(np.logical_or, map(np.isnan, channels))
    if not missing.any():
        return slice(None)
    rows = np.flatnonzero(~missing)
    if len(rows) < FEWEST_ROWS:
        refuse_file(_NO_READINGS, count=FEWEST_ROWS)
    if lines := [line for line in table.line_numbers[missing] if any(table.lines.cells(line - 1))]:
        warnings.append(_INCOMPLETE.format(count=len(lines), line=lines[0]))
    return rows


def _mean_deflection(
    columns: list[Column], gauges: list[np.ndarray], load_kn: np.ndarray, warnings: list[Text]
) -> np.ndarray:
    positive = []
    for column, gauge in zip(columns, gauges, strict=True):
        if np.abs(gauge[:3]).min() > ZEROED_WITHIN_MM:
            gauge = gauge - gauge[0]
            warnings.append(_ZEROED.format(column=column.label))
        positive.append(gauge if direction(gauge, load_kn) > 0 else -gauge)
    if drift_apart(positive):
        warnings.append(_APART.format(columns=", ".join(column.label for column in columns)))
    return reduce(np.add, positive) / len(positive)
