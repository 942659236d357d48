"""What a kind of import declares: its columns, how to find a row's stored record, and how to save a new one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from typing import Any, ClassVar

from django.utils import timezone
from django.utils.translation import get_language

from apps.accounts.models import User
from apps.engineering.text import Text
from apps.intake.tables import Column
from apps.intake.ubl import Ticket
from apps.ledger.models import StoredFile

Values = dict[str, Any]

# Many files give a moment in two columns.
DAY = Column("day", Text("Date", "Datum"), "date", ["Lieferdatum", "Tag"])
CLOCK = Column("clock", Text("Time of day", "Uhrzeit"), "time", ["Zeit", "time"])
REMARKS = Column("remarks", Text("Remarks", "Bemerkungen"), aliases=["Bemerkung", "Notiz"], max_length=4000)


def stated(values: Mapping[str, Any], *names: str) -> Values:
    """Those that are not empty, so that a service's defaults hold for the rest."""
    return {name: values[name] for name in names or values if values.get(name) is not None}


def words_of(text: str) -> str:
    """Without regard to case and spacing."""
    return " ".join(text.casefold().split())


def same_words(one: str, other: str) -> bool:
    return words_of(one) == words_of(other)


def by_words(rows: Iterable[Any], field: str) -> dict[str, list[Any]]:
    found: dict[str, list[Any]] = {}
    for row in rows:
        found.setdefault(words_of(getattr(row, field)), []).append(row)
    return found


class Kind:
    """The class gives the layout. An instance serves one import, and may keep what it has looked up."""

    name: ClassVar[str]
    label: ClassVar[Any]
    help: ClassVar[Any]
    model: ClassVar[Any]
    # The model of the plant, project or pour that the records go into.
    into: ClassVar[Any]
    # What a record has once, and the names of those that tell it from others.
    head: ClassVar[tuple[Column, ...]]
    key: ClassVar[tuple[str, ...]]
    # What differs between the rows of one record: its samples, cubes or beams.
    part: ClassVar[tuple[Column, ...]] = ()
    # Of a record's rows, only the first need state this column and the rest of the head.
    lead: ClassVar[str] = ""
    # The columns of which a row may have several, one for each specimen.
    results: ClassVar[tuple[str, ...]] = ()
    # Read if a file has them, but neither in templates nor in exports.
    extra: ClassVar[tuple[Column, ...]] = ()
    # The column that DAY and CLOCK can stand in for.
    moment: ClassVar[str] = ""
    # Required, but the user may give one value for all rows.
    needed: ClassVar[tuple[str, ...]] = ()
    # Records are saved in the order of this column.
    order: ClassVar[str]
    # What `head_of` reads of a record's relations.
    related: ClassVar[Sequence[str]] = ()
    takes_tickets: ClassVar[bool] = False
    # Whether it reads loggers' files. These make records of `log_model`.
    log_model: ClassVar[Any] = None
    # A larger file makes a job.
    most_bytes_at_once: ClassVar[int] = 200_000
    # Whether `save` only checks a record, and leaves the writing to `finish`.
    in_bulk: ClassVar[bool] = False
    do_not_call_in_templates = True

    def __init__(self, target: Any, *, by: User, confirmed: bool = False, document: StoredFile | None = None) -> None:
        self.target, self.by, self.confirmed, self.document = target, by, confirmed, document
        # In a preview, where whatever `save` writes is undone.
        self.is_trial = False
        self.keys_in_file: set[tuple[Any, ...]] = set()

    @classmethod
    @cache
    def columns(cls) -> tuple[Column, ...]:
        return tuple(map(cls._placed, (*cls.head, *cls.part, *cls.extra, *((DAY, CLOCK) if cls.moment else ()))))

    @classmethod
    def _placed(cls, column: Column) -> Column:
        """With what the reader must know of its place in a record."""
        if column.name == cls.moment:
            return replace(column, parts=(DAY.name, CLOCK.name))
        if not cls.lead or column == REMARKS:
            return column
        if column.name in cls.results:
            return replace(column, role="result")
        return replace(column, role="key" if column.name == cls.lead else "part" if column in cls.part else "head")

    @classmethod
    def headings(cls) -> dict[str, str]:
        return {column.name: column.heading(get_language()) for column in (*cls.head, *cls.part)}

    @classmethod
    def cells_of(cls, record: Any) -> list[list[Any]]:
        """Its rows in an export. A correction that is still a draft has none: they would run into its original's."""
        if record.is_draft and record.supersedes_id:
            return []
        head = cls.head_of(record)
        return [
            [spelt(column, {**head, **part}.get(column.name)) for column in (*cls.head, *cls.part)]
            for part in cls.parts_of(record)
        ]

    @classmethod
    def head_of(cls, record: Any) -> Values:
        return {column.name: getattr(record, column.name, None) for column in cls.head}

    @classmethod
    def parts_of(cls, record: Any) -> list[Values]:
        return [{}]

    def offers(self) -> dict[str, Mapping[str, Any]]:
        """By column, the values with their labels that the user may give for all rows."""
        return {}

    def expected_day(self) -> date:
        """Where dates can be read in several ways, a reading that is far from this day is questioned."""
        return timezone.localdate()

    def from_ticket(self, ticket: Ticket) -> Values:
        """The row that an electronic ticket stands for."""
        raise NotImplementedError

    def completed(self, row: Values) -> Values:
        """A row with what follows from its other cells."""
        return row

    def begin(self, heads: Sequence[Values]) -> None:
        """Before each batch of records, within a transaction."""

    def holds(self, head: Values) -> bool:
        """Whether it is stored already, for a record that has no key to be found by."""
        return False

    def versions(self, head: Values) -> Iterable[Any]:
        """Every stored version that has this key."""
        raise NotImplementedError

    def last_words(self, head: Values) -> list[Any]:
        """The last signed version of each record that has this key, or once had it."""
        return [version.last_signed() for version in {one.lineage: one for one in self.versions(head)}.values()]

    def save(self, head: Values, parts: list[Values]) -> Any:
        """Sign a new record, through its service."""
        raise NotImplementedError

    def finish(self) -> None:
        """After each batch, unless it was only tried."""


def spelt(column: Column, value: Any) -> Any:
    """A choice by its label. A list of spellings begins with the English and the German one."""
    label = column.choices.get(value) if isinstance(column.choices, Mapping) else None
    return value if label is None else label if isinstance(label, Text) else Text(*label[:2])
