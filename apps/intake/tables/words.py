"""Cells that hold words: text, yes or no, and one of several choices."""

import re
from collections import defaultdict
from collections.abc import Mapping

from apps.engineering.text import Text
from apps.intake.tables.declaration import BadCell, Column

MOST_LISTED = 15

_FLAGS = dict.fromkeys(("ja", "j", "yes", "y", "wahr", "true", "x", "1", "✓"), True) | dict.fromkeys(
    ("nein", "n", "no", "falsch", "false", "0"), False
)
_UNREADABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffd]")

_NO_FLAG = Text("is neither yes nor no.", "ist weder ja noch nein.")
_NO_CHOICE = Text("is none of: {choices}.", "ist keiner dieser Werte: {choices}.")
_TOO_LONG = Text("is longer than {count} characters.", "ist länger als {count} Zeichen.")
_GARBLED = Text(
    "holds an unreadable character. Save the file as UTF-8.",
    "enthält ein unlesbares Zeichen. Bitte die Datei als UTF-8 speichern.",
)


def read_text(cell: str, column: Column) -> str:
    if len(cell) > column.max_length:
        raise BadCell(_TOO_LONG.format(count=column.max_length))
    if _UNREADABLE.search(cell):
        raise BadCell(_GARBLED)
    # A no-break space would make two names of what looks like one.
    return cell.replace("\u00a0", " ")


def read_flag(cell: str) -> bool:
    if cell.casefold() not in _FLAGS:
        raise BadCell(_NO_FLAG)
    return _FLAGS[cell.casefold()]


def _key(written: str) -> str:
    """The same for "C25/30" and "c 25-30". A mark between digits counts, as 1,2 is not 12."""
    return re.sub(r"(?<=\d)([\W_]+)(?=\d)|[\W_]+", lambda gap: "/" if gap[1] else "", written.casefold())


class Choices:
    def __init__(self, column: Column) -> None:
        self._exact = set(column.choices)
        self._values: dict[str, set[str]] = defaultdict(set)
        for value in column.choices:
            others = column.choices[value] if isinstance(column.choices, Mapping) else ()
            for spelling in (value, *((others.en, others.de) if isinstance(others, Text) else others)):
                self._values[_key(spelling)].add(value)
        listed = list(column.choices)
        shown = ", ".join(listed[:MOST_LISTED]) + (", …" if len(listed) > MOST_LISTED else "")
        self._refusal = _NO_CHOICE.format(choices=shown)

    def __call__(self, cell: str) -> str:
        found = {str(cell)} if cell in self._exact else self._values.get(_key(cell), set())
        if len(found) != 1:
            raise BadCell(self._refusal)
        return next(iter(found))
