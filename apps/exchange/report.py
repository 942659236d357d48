"""What an import found: how it read the file, what is wrong by row and column, and what it would add."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.core.display import local, show
from apps.exchange.kinds.base import Kind, spelt
from apps.intake.tables import Table

MOST_FAULTS, SAMPLE_ROWS, MOST_RECORDS, MOST_LISTED = 200, 10, 50, 10
# Where a service's name for a field is not the column's.
_COLUMN_OF = {"code": "mix"}


def listed(items: Sequence[object]) -> str:
    more = f", … (+{len(items) - MOST_LISTED})" if len(items) > MOST_LISTED else ""
    return ", ".join(map(str, items[:MOST_LISTED])) + more


@dataclass
class Report:
    is_ticket: bool = False
    sheets: list[str] = field(default_factory=list)
    header_row: int | None = None
    headings: list[str] = field(default_factory=list)
    mapping: dict[str, int | None] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    sample: list[list[str]] = field(default_factory=list)
    probes: list[dict[str, str]] = field(default_factory=list)
    log: str = ""
    questions: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    errors: list[dict[str, Any]] = field(default_factory=list)
    fault_count: int = 0
    needs_confirming: bool = False
    rows: int = 0
    new: int = 0
    known: int = 0
    records: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return bool(self.rows) and not self.fault_count and not self.questions

    def describe(self, table: Table, kind: Kind) -> None:
        self.sheets, self.header_row, self.headings = table.sheets, table.header_row, table.headings
        self.mapping, self.rows = table.mapping, len(set(table.numbers))
        self.labels = {column.name: column.heading(get_language()) for column in kind.columns()}
        self.questions = {name: local(question) for name, question in table.questions.items()}
        self.warnings += map(local, table.warnings)
        if read := [column for column in kind.columns() if table.mapping[column.name] is not None]:
            self.sample = [["", *(self.labels[column.name] for column in read)]] + [
                [str(row.number), *(show(spelt(column, row.values[column.name])) for column in read)]
                for row in map(table.row, range(min(len(table.numbers), SAMPLE_ROWS)))
            ]
        for error in table.errors:
            self.add_fault(error.row, error.column, local(error.message))
        if not (table.numbers or table.errors or table.questions):
            self.add_fault(None, "", _("The table has no rows below its headings."))

    def add_fault(self, row: int | None, column: str, message: str) -> None:
        self.fault_count += 1
        if len(self.errors) < MOST_FAULTS:
            place = self.mapping.get(column)
            stated = None if place is None or self.is_ticket else self.headings[place]
            known = column if column in self.labels else ""
            heading = stated or self.labels.get(column, "")
            self.errors.append({"row": row, "column": known, "heading": heading, "message": message})

    def add_refusal(self, error: ValidationError, rows: Sequence[int]) -> None:
        """A service names a record's second sample as "samples.1.volume_l". That is the record's second row."""
        for path, messages in (error.message_dict if hasattr(error, "error_dict") else {"": error.messages}).items():
            *above, name = path.split(".")
            place = next((int(step) for step in (*above, name) if step.isdecimal()), 0)
            self.needs_confirming |= name == "confirmed"
            self.add_fault(
                rows[min(place, len(rows) - 1)] if rows else None, _COLUMN_OF.get(name, name), " ".join(messages)
            )

    def add_record(self, record: Any) -> None:
        if len(self.records) < MOST_RECORDS:
            self.records.append(str(record.pk))
