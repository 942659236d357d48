"""An electronic ticket as the one row of an import, with what the user supplies where it is silent or unreadable."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from apps.core.display import local, show
from apps.core.errors import reject
from apps.core.sheets import Sheet, as_csv
from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.exchange.kinds.base import Kind, Values
from apps.exchange.kinds.deliveries import OutsideTickets
from apps.exchange.report import Report
from apps.exchange.tickets import OTHER_CONSISTENCIES
from apps.intake.numbers import parse_decimal
from apps.intake.tables import Table, TableOptions, read_table
from apps.intake.ubl import CANCELLED, REPLACEMENT, Ticket, examine_ticket

_OF_A_NEW_MIX = ("concrete_class", "consistency", "max_grain_mm")
_COLUMN_OF = {"number": "ticket"}


@dataclass
class Statement:
    """What a ticket says, by column. `doubts` say why a column that it speaks of is empty."""

    ticket: Ticket
    row: Values
    doubts: dict[str, Text]

    def leaves_open(self, name: str) -> bool:
        value = self.row.get(name)
        if name == "fibre_content_kg_per_m3":
            return self.ticket.fibre_content_kg_per_m3 is None
        return value in (None, "") or (name == "consistency" and value in OTHER_CONSISTENCIES)


def statement_of(kind: Kind, content: bytes) -> Statement:
    ticket, problems = examine_ticket(content, zone=kind.target.zone)
    return Statement(
        ticket, kind.from_ticket(ticket), {_COLUMN_OF.get(name, name): problems[name] for name in problems}
    )


def suppliable(kind: Kind, statement: Statement) -> list[str]:
    """The columns that a ticket leaves open and the user may type. Those that must be on record are chosen instead."""
    closed = {"status", *kind.offers()} - {"plant_name"}
    names = dict.fromkeys([*(column.name for column in kind.head), *statement.row])
    return [name for name in names if name not in closed and statement.leaves_open(name)]


def ticket_table(kind: Kind, content: bytes, options: Mapping[str, Any], report: Report) -> Table:
    """It takes the same way as any row. What it lacks is asked for under "constants.<column>"."""
    statement = statement_of(kind, content)
    ticket, given = statement.ticket, options.get("constants", {})
    row = statement.row | {name: _supplied(kind, statement, name, value) for name, value in given.items()}
    chosen = TableOptions(zone=kind.target.zone, date_order=options.get("date_order"))
    table = read_table(as_csv(Sheet("", list(row), [list(row.values())])), kind.columns(), chosen)
    labels = {column.name: local(column.label) for column in kind.columns()}
    if ticket.status == CANCELLED and row["ticket"]:
        return table
    if ticket.other_items:
        report.warnings.append(_("These lines are not imported: %(lines)s") % {"lines": "; ".join(ticket.other_items)})
    if ticket.status == REPLACEMENT:
        report.warnings.append(_("This ticket replaces an earlier one. If that is recorded, correct it on its page."))
    if given:
        values = "; ".join(f"{labels[name]}: {show(row[name])}" for name in given)
        report.warnings.append(_("Supplied by hand: %(values)s") % {"values": values})
    asked = _questions(kind, statement, row, given)
    return replace(
        table,
        errors=[error for error in table.errors if error.column not in asked],
        questions=table.questions | {f"constants.{name}": question for name, question in asked.items()},
    )


def _supplied(kind: Kind, statement: Statement, name: str, value: str) -> Any:
    """What the kind offers may be chosen whatever the ticket says, as other systems have their own names for it."""
    offered = kind.offers()
    if value in offered.get(name, ()):
        return value
    if name not in suppliable(kind, statement):
        closed = _("Only what the ticket leaves open can be supplied.")
        reject(f"constants.{name}", _("This value is not on offer.") if name in offered else closed)
    if next(column.kind for column in kind.columns() if column.name == name) == "decimal":
        # What is no number goes on, and gets its error as a cell does.
        with suppress(InputError):
            return parse_decimal(value)
    is_bare_time = name == "loaded_at" and statement.ticket.issued_on and re.match(r"\d\d?:", value)
    return f"{statement.ticket.issued_on} {value}" if is_bare_time else value


_SILENT = Text("The ticket does not state this.", "Diese Angabe fehlt auf dem Lieferschein.")
_PLEASE = Text("{why} Please supply it.", "{why} Bitte ergänzen.")
_FIBRES = Text(
    "The ticket names fibres ({fibres}), but not how many kg of steel fibres a m³ holds.",
    "Der Lieferschein nennt Fasern ({fibres}), aber nicht, wie viele kg Stahlfasern ein m³ enthält.",
)
_FLOW_CLASS = Text(
    "The ticket states {value}, and a mix is recorded by its flow class. The two do not convert: ask the plant.",
    "Der Lieferschein nennt {value}, eine Sorte wird aber mit ihrer Ausbreitmaßklasse geführt. "
    "Umrechnen lässt sich das nicht: bitte beim Werk erfragen.",
)


def _questions(kind: Kind, statement: Statement, row: Values, given: Mapping[str, str]) -> dict[str, Text]:
    needed = ["ticket", "volume_m3", kind.moment, "mix", *kind.needed]
    is_new_mix = isinstance(kind, OutsideTickets) and not kind.knows_mix(row["plant_name"], row["mix"])
    reasons = {name: _SILENT for name in (*needed, *(_OF_A_NEW_MIX if is_new_mix else ())) if not row[name]}
    if row["fibre_content_kg_per_m3"] is None:
        reasons["fibre_content_kg_per_m3"] = _FIBRES.format(fibres=statement.ticket.fibres)
    reasons |= {name: why for name, why in statement.doubts.items() if name in row and name not in given}
    questions = {name: _PLEASE.format(why=why) for name, why in reasons.items()}
    if is_new_mix and row["consistency"] in OTHER_CONSISTENCIES:
        questions["consistency"] = _FLOW_CLASS.format(value=row["consistency"])
    return questions
