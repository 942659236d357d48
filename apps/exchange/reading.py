"""From a file and the user's choices to entries: one for each record, with the rows that it came from."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from apps.core.display import local, show
from apps.core.errors import problems_under, reject
from apps.exchange.encodings import ask_for_encoding, recoded
from apps.exchange.kinds.base import CLOCK, DAY, Kind, Values, stated
from apps.exchange.logs import describe_probes, rows_and_log
from apps.exchange.report import Report, listed
from apps.exchange.ticket_rows import settled_rows, with_cancelled_excused
from apps.exchange.tickets import is_xml
from apps.exchange.tickets_in import ticket_table
from apps.intake.tables import Row, Table, TableOptions, read_table
from apps.intake.tables.loggers import Channel, read_log

_FOR_THE_READER = (
    *("mapping", "units", "date_order", "decimal_mark", "sheet", "header_row"),
    *("hidden_rows", "marked_rows", "further_columns"),
)


@dataclass
class Entry:
    head: Values
    parts: list[Values] = field(default_factory=list)
    rows: list[int] = field(default_factory=list)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Python would search a long table's rows for cycles again and again, which takes a fifth of the reading."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collecting()
def read_entries(kind: Kind, content: bytes, options: Mapping[str, Any]) -> tuple[list[Entry], Report]:
    """The entries in the order of saving. There are none while a question is open."""
    report = Report(is_ticket=kind.takes_tickets and is_xml(content))
    constants = {} if report.is_ticket else _constants(kind, options.get("constants", {}))
    content = content if report.is_ticket else recoded(content, options.get("encoding"))
    chosen = TableOptions(
        zone=kind.target.zone,
        file_zone=options.get("zone"),
        near=kind.expected_day(),
        **stated(options, *_FOR_THE_READER),
    )
    channels: list[Channel] = []
    with problems_under():
        if report.is_ticket:
            table = ticket_table(kind, content, options, report)
        elif kind.log_model:
            table, channels = read_log(content, kind.columns(), chosen, options.get("probes", {}))
        else:
            table = read_table(content, kind.columns(), chosen)
    table = with_cancelled_excused(table)
    report.describe(table, kind)
    if kind.log_model:
        describe_probes(table, channels, report)
    if not report.is_ticket:
        ask_for_encoding(content, table, report)
    labels = {column.name: local(column.label) for column in kind.columns()}
    for name in _lacking(kind, table, constants):
        report.questions.setdefault(f"mapping.{name}", _("Where is “%(label)s” stated?") % {"label": labels[name]})
    if report.questions:
        return [], report
    log = None
    if kind.log_model:
        rows, log = rows_and_log(kind, table, channels, options, report)
    else:
        faulty = {error.row for error in table.errors}
        rows = [Row(row.number, row.values | constants) for row in table.rows if row.number not in faulty]
        rows = settled_rows(kind, rows, options, report)
    if report.questions:
        return [], report
    entries: dict[tuple[Any, ...], Entry] = {}
    for row in rows:
        try:
            _add(entries, kind, Row(row.number, _completed(kind, row.values)))
        except ValidationError as error:
            report.add_refusal(error, [row.number])
    if report.fault_count and kind.part:
        # A test that lacks one of its rows would raise false alarms.
        return [], report
    kind.keys_in_file = set(entries)
    if not kind.part and not kind.takes_tickets and (merged := [one.rows for one in entries.values() if one.rows[1:]]):
        said = _("These rows are of the same time, and count once: %(rows)s.")
        report.warnings.append(said % {"rows": listed([" + ".join(map(str, rows[:5])) for rows in merged])})
    in_order = sorted(entries.values(), key=lambda entry: entry.head[kind.order])
    return [Entry(log), *in_order] if log else in_order, report


def _constants(kind: Kind, chosen: Mapping[str, str]) -> Values:
    offered, kinds = kind.offers(), {column.name: column.kind for column in kind.columns()}
    for name, value in chosen.items():
        if value not in offered.get(name, ()):
            reject(f"constants.{name}", _("This value is not on offer."))
    return {name: int(value) if kinds[name] == "integer" else value for name, value in chosen.items()}


def _lacking(kind: Kind, table: Table, constants: Values) -> list[str]:
    found = {name for name, place in table.mapping.items() if place is not None} | set(constants)
    if {DAY.name, CLOCK.name} <= found:
        found.add(kind.moment)
    return [name for name in (*kind.needed, kind.moment) if name and name not in found]


def _completed(kind: Kind, values: Values) -> Values:
    # Trailing zeros would count as decimal places.
    values = {name: Decimal(f"{v.normalize():f}") if isinstance(v, Decimal) else v for name, v in values.items()}
    if kind.moment:
        del values[DAY.name], values[CLOCK.name]
    if missing := [name for name in (*kind.needed, kind.moment) if name and values[name] is None]:
        raise ValidationError(dict.fromkeys(missing, _("This value is required.")))
    return kind.completed(values)


def _add(entries: dict[tuple[Any, ...], Entry], kind: Kind, row: Row) -> None:
    part_names = [column.name for column in kind.part]
    head = {name: value for name, value in row.values.items() if name not in part_names}
    entry = entries.setdefault(tuple(head[name] for name in kind.key), Entry(head))
    for name, value in stated(head).items():
        if (earlier := entry.head[name]) is None:
            entry.head[name] = value
        elif not same(earlier, value):
            said = {"row": entry.rows[0], "value": show(earlier)}
            reject(name, _("Row %(row)d is of the same record, and has %(value)s here.") % said)
    entry.rows.append(row.number)
    if kind.part or not entry.parts:
        entry.parts.append({name: row.values[name] for name in part_names if row.values[name] is not None})


def same(one: Any, other: Any) -> bool:
    """But for spacing, case, and digits that a spreadsheet does not keep."""
    if one is None or other is None or isinstance(one, date | bool):
        return bool(one == other)
    if isinstance(one, str):
        return one.casefold().split() == str(other).casefold().split()
    return abs(Decimal(str(one)) - Decimal(str(other))) <= abs(Decimal(str(one))) * Decimal("1e-13")
