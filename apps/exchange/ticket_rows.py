"""What rows say about tickets beyond their cells: other spellings, batches of one truck, and cancellations."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _

from apps.core.display import show
from apps.exchange.kinds.base import CLOCK, DAY, Kind, Values, words_of
from apps.exchange.kinds.lookups import TICKET_LABEL
from apps.exchange.report import Report
from apps.exchange.statuses import is_cancelled, unknown_status
from apps.exchange.tickets import OTHER_CONSISTENCIES
from apps.intake.tables import Row, Table
from apps.intake.ticket_numbers import control_character, ticket_key
from apps.intake.ubl import CANCELLED
from apps.plant.selectors import numbered

# Our own figures: what a large plant mixes at a time, and how long a truck may stand under the mixer.
LARGEST_BATCH_M3 = Decimal("4.5")
LONGEST_LOADING = timedelta(hours=1)
MOST_NAMED, AT_A_TIME = 10, 1000

_BATCH_HEADING = re.compile(r"(?i)charge|batch|teilmenge|mischspiel|zyklus|cycle")


def with_cancelled_excused(table: Table) -> Table:
    """Of a cancelled ticket only the number matters. Batching systems empty its other cells."""
    if all(table.mapping.get(name) is None for name in ("status", "cancelled")):
        return table
    excused = {row.number for row in table.rows if is_cancelled(row.values)}
    errors = [error for error in table.errors if error.row not in excused or error.column in ("", "ticket")]
    return replace(table, errors=errors)


def settled_rows(kind: Kind, rows: list[Row], options: Mapping[str, Any], report: Report) -> list[Row]:
    """The rows that go on to become records. What is left out or needs an answer goes into the report."""
    if column := next((column.name for column in kind.columns() if column.label == TICKET_LABEL), None):
        _respell(kind, rows, column)
    if not kind.takes_tickets:
        return rows
    _note_unknown_statuses(rows, options, report)
    trucks: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows:
        trucks[_plant_of(row.values), row.values["ticket"]].append(row)
    loaded, cancelled = [], []
    for truck in trucks.values():
        void = [row for row in truck if is_cancelled(row.values)]
        if not void:
            loaded.append(truck)
        elif len(void) == len(truck):
            cancelled.append(void[0])
        else:
            live = next(row for row in truck if row not in void)
            message = _("Row %(row)d says that this ticket is cancelled. Remove the row that does not hold.")
            report.add_fault(live.number, "ticket", message % {"row": void[0].number})
    _join_batches([truck for truck in loaded if len(truck) > 1], options.get("repeated_tickets"), report)
    kept = sorted((row for truck in loaded for row in truck), key=lambda row: row.number)
    _set_aside_other_consistencies(kept, report)
    for row in kept:
        # The rows of one truck need not agree on the word for delivered.
        row.values.update(status=None, cancelled=None)
    return kept + _withdrawals(kind, cancelled, options.get("cancelled_tickets"), report)


def _plant_of(values: Values) -> str:
    return words_of(values.get("plant_name") or "")


def _named(names: Iterable[object]) -> str:
    first = [str(name) for name in islice(names, MOST_NAMED + 1)]
    return ", ".join(first[:MOST_NAMED]) + (", …" if first[MOST_NAMED:] else "")


def _recorded(kind: Kind, tickets: Sequence[str]) -> Iterable[tuple[str, str, Any]]:
    """The plant's name where rows give one, the number and the id of each version that the import could mean."""
    by_plant = "plant_name" in kind.key
    for start in range(0, len(tickets), AT_A_TIME):
        found = numbered(tickets[start : start + AT_A_TIME])
        for *owners, name, ticket, pk in found.values_list("plant", "project", "plant__name", "ticket", "pk"):
            if kind.target.pk in owners:
                yield words_of(name) if by_plant else "", ticket, pk


def _respell(kind: Kind, rows: Sequence[Row], column: str) -> None:
    """Spell each number as it is recorded or, if it is new, as its first row does."""
    cells = [row.values for row in rows if row.values[column] and not control_character(row.values[column])]
    recorded = {(plant, ticket) for plant, ticket, _pk in _recorded(kind, list({one[column] for one in cells}))}
    spellings: dict[tuple[str, str], list[str]] = defaultdict(list)
    for plant, ticket in recorded:
        spellings[plant, ticket_key(ticket)].append(ticket)
    for values in cells:
        known = spellings[_plant_of(values), ticket_key(values[column])]
        if not known:
            known.append(values[column])
        elif len(known) == 1:
            values[column] = known[0]


def _note_unknown_statuses(rows: Sequence[Row], options: Mapping[str, Any], report: Report) -> None:
    first_rows = {status: row.number for row in reversed(rows) if (status := unknown_status(row.values))}
    for status, number in () if options.get("confirmed") else first_rows.items():
        message = _("The status “%(status)s” is unknown. Confirm it if such tickets were delivered.")
        report.add_fault(number, "status", message % {"status": status})
        report.needs_confirming = True


def _moment(values: Values) -> datetime | None:
    day, clock = values[DAY.name], values[CLOCK.name]
    return values["loaded_at"] or (datetime.combine(day, clock) if day and clock is not None else None)


def _first_of_load(truck: Sequence[Row]) -> Values | None:
    """The earliest of a ticket's rows, if they lie close enough together to be one load."""
    timed = {moment: row.values for row in truck if (moment := _moment(row.values))}
    if len({moment.tzinfo is None for moment in timed}) != 1 or max(timed) - min(timed) > LONGEST_LOADING:
        return None
    return timed[min(timed)]


def _join_batches(trucks: Sequence[list[Row]], answer: str | None, report: Report) -> None:
    """Rows of one ticket are its batches, or repeat the whole load. Their cells cannot tell which."""
    has_batches = any(map(_BATCH_HEADING.search, report.headings))
    repeated, summed = [], []
    for truck in trucks:
        if not (first := _first_of_load(truck)):
            continue
        volumes, ticket = [row.values["volume_m3"] for row in truck], first["ticket"]
        joint = {name: first[name] for name in ("loaded_at", DAY.name, CLOCK.name) if answer}
        if answer == "sum":
            joint["volume_m3"] = sum(volumes)
            summed.append(f"{ticket} ({show(sum(volumes), 'm³')})")
        elif not answer and (has_batches or max(volumes) <= LARGEST_BATCH_M3):
            said = {"ticket": ticket, "volumes": " + ".join(map(show, volumes[:MOST_NAMED])), "rows": len(truck)}
            question = _("Ticket %(ticket)s has %(rows)d rows: %(volumes)s m³. Are they the batches of one truck?")
            report.questions.setdefault("repeated_tickets", question % said)
        elif len(set(volumes)) == 1:
            repeated.append(ticket)
        for row in truck:
            row.values.update(joint)
    if summed:
        report.warnings.append(_("Batches were added up: %(tickets)s.") % {"tickets": _named(summed)})
    if repeated:
        report.warnings.append(
            _("These tickets are repeated, and count once: %(tickets)s.") % {"tickets": _named(repeated)}
        )


def _set_aside_other_consistencies(rows: Sequence[Row], report: Report) -> None:
    found: dict[str, None] = {}
    for row in rows:
        if row.values["consistency"] in OTHER_CONSISTENCIES:
            found[row.values["consistency"]], row.values["consistency"] = None, None
    if found:
        message = _("%(classes)s is no flow class, so it was not compared. The consistency of the recorded mix counts.")
        report.warnings.append(message % {"classes": _named(found)})


def _withdrawals(kind: Kind, cancelled: Sequence[Row], answer: str | None, report: Report) -> list[Row]:
    """A row for each recorded delivery that the user wants withdrawn."""
    if not cancelled:
        return []
    tickets = [row.values["ticket"] for row in cancelled]
    report.warnings.append(_("Cancelled, and so no delivery: %(tickets)s.") % {"tickets": _named(tickets)})
    ids = [pk for _plant, _ticket, pk in _recorded(kind, tickets)]
    standing = defaultdict(list)
    for delivery in kind.model.unscoped.current().select_related("plant", "project", "mix").in_bulk(ids).values():
        if delivery.organisation_id == kind.target.organisation_id:
            standing[ticket_key(delivery.ticket)].append(delivery)
    found = []
    for number, values in cancelled:
        plant = _plant_of(values)
        meant = [one for one in standing[ticket_key(values["ticket"])] if plant in ("", words_of(one.plant.name))]
        meant = [one for one in meant if one.ticket == values["ticket"]] or meant
        if len(meant) > 1:
            report.add_fault(
                number, "ticket", _("Several deliveries have this number. Withdraw the right one by hand.")
            )
        elif meant:
            found.append(
                (meant[0], Row(number, dict.fromkeys(values) | kind.head_of(meant[0]) | {"status": CANCELLED}))
            )
    named = {
        "tickets": _named(
            f"{one} ({show(one.loaded_at)}, {show(one.volume_m3, 'm³')}, {one.project})" for one, _row in found
        )
    }
    if found and answer == "withdraw":
        report.warnings.append(_("The import signs the withdrawal of: %(tickets)s.") % named)
        return [row for _delivery, row in found]
    if found and answer:
        report.warnings.append(_("These deliveries stay on record: %(tickets)s.") % named)
    elif found:
        report.questions["cancelled_tickets"] = _("Cancelled, but on record: %(tickets)s. Withdraw?") % named
    return []
