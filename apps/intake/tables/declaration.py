"""What a caller declares, what the user may settle, and what comes back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, tzinfo
from functools import cached_property
from typing import Any, Literal, NamedTuple
from zoneinfo import ZoneInfo

from apps.engineering.text import Text

Kind = Literal["text", "decimal", "integer", "date", "datetime", "time", "flag", "choice"]
DateOrder = Literal["dmy", "mdy", "ymd"]
Answer = Literal["read", "skip"]


@dataclass(frozen=True)
class Column:
    """Found under its name, its label in either language, or an alias. Numbers are converted to `unit`.

    `choices` are the values, or a mapping from each to its label or its other spellings.
    `pattern` finds further headings, by their lower-case words without accents.
    `parts` of a date-time are the names of a date and a time column that can stand in for it.
    `logged` says that a logger wrote it: times follow each other, and numbers are small and may be missing.
    `role` is for records of several rows. These share their "key" and their "head", and each has a
    specimen's "result" and whatever else is "part" of that specimen.
    """

    name: str
    label: Text
    kind: Kind = "text"
    aliases: Sequence[str] = ()
    required: bool = False
    unit: str = ""
    choices: Sequence[str] | Mapping[str, Text | Sequence[str]] = ()
    max_length: int = 2000
    pattern: str = ""
    parts: tuple[str, ...] = ()
    logged: bool = False
    role: Literal["", "key", "head", "part", "result"] = ""

    def optional(self) -> "Column":
        return replace(self, required=False)

    def heading(self, language: str | None) -> str:
        """For templates and exports."""
        label = self.label.in_language(language)
        return f"{label} [{self.unit}]" if self.unit else label


@dataclass(frozen=True)
class TableOptions:
    """`mapping` overrides the suggestion: a column's name to its place in the file from 0, or to None for absent."""

    mapping: Mapping[str, int | None] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    date_order: DateOrder | None = None
    decimal_mark: Literal[".", ","] | None = None
    sheet: str | None = None
    header_row: int | None = None
    zone: tzinfo = field(default_factory=lambda: ZoneInfo("Europe/Berlin"))  # of times that state no offset
    file_zone: str | None = None  # overrules `zone`, and whatever the file says outside its cells
    near: date | None = None  # dates far from it are questioned, if another order would bring them close
    hidden_rows: Answer | None = None
    marked_rows: Answer | None = None
    further_columns: Answer | None = None


class Row(NamedTuple):
    """`number` is the row as a spreadsheet shows it. An empty, absent or faulty cell is None."""

    number: int
    values: dict[str, Any]


class CellError(NamedTuple):
    row: int
    column: str  # the declared name, or "" for the whole row
    message: Text


@dataclass(frozen=True)
class Table:
    """What was understood. Import its rows only if it is `ok`.

    `questions` are keyed by the option that settles them: "date_order", "decimal_mark", "sheet", "zone" (`file_zone`),
    "hidden_rows", "marked_rows", "further_columns", "mapping.<name>" or "units.<name>".

    `numbers`, and each list in `values`, `further` and `unread`, have an item for each row. The last two are by place.
    """

    sheets: list[str]
    sheet: str
    header_row: int
    headings: list[str]
    mapping: dict[str, int | None]
    numbers: list[int]
    values: dict[str, list[Any]]
    further: dict[int, list[Any]]
    unread: dict[int, Sequence[str]]
    errors: list[CellError]
    questions: dict[str, Text]
    warnings: list[Text]

    @cached_property
    def rows(self) -> list[Row]:
        return [self.row(at) for at in range(len(self.numbers))]

    def row(self, at: int) -> Row:
        return Row(self.numbers[at], {name: values[at] for name, values in self.values.items()})

    @property
    def ok(self) -> bool:
        return not self.errors and not self.questions


class BadCell(Exception):
    """A cell that cannot be read, or not before `option` is settled."""

    def __init__(self, why: Text, option: str = "") -> None:
        super().__init__(why.en)
        self.why, self.option = why, option
