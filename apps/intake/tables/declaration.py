"""What a caller declares, what the user may settle, and what comes back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import tzinfo
from typing import Any, Literal, NamedTuple
from zoneinfo import ZoneInfo

from apps.engineering.text import Text

Kind = Literal["text", "decimal", "integer", "date", "datetime", "time", "flag", "choice"]
DateOrder = Literal["dmy", "mdy", "ymd"]


@dataclass(frozen=True)
class Column:
    """Found under its name, its label in either language, or an alias. Numbers are converted to `unit`.

    `choices` are the values, or a mapping from each to its label or its other spellings.
    """

    name: str
    label: Text
    kind: Kind = "text"
    aliases: Sequence[str] = ()
    required: bool = False
    unit: str = ""
    choices: Sequence[str] | Mapping[str, Text | Sequence[str]] = ()
    max_length: int = 2000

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

    `questions` are keyed by the option that settles them: "date_order", "decimal_mark", "sheet",
    "mapping.<name>" or "units.<name>".
    """

    sheets: list[str]
    sheet: str
    header_row: int
    headings: list[str]
    mapping: dict[str, int | None]
    rows: list[Row]
    errors: list[CellError]
    questions: dict[str, Text]
    warnings: list[Text]

    @property
    def ok(self) -> bool:
        return not self.errors and not self.questions


class BadCell(Exception):
    """A cell that cannot be read, or not before `option` is settled."""

    def __init__(self, why: Text, option: str = "") -> None:
        super().__init__(why.en)
        self.why, self.option = why, option
