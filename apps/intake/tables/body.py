"""Telling a table's records from what else stands below its header: sums, means, page breaks and notes."""

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from operator import itemgetter

from apps.engineering.errors import InputError
from apps.engineering.text import Text, join
from apps.intake.limits import excerpt
from apps.intake.numbers import parse_decimal
from apps.intake.tables.declaration import CellError, Column
from apps.intake.tables.grids import Merged, Record, Unknown
from apps.intake.tables.header import is_value

MOST_NAMED = 10
LONGEST_NAME = 100

_STATISTIC = r"\w{0,12}summe|mittelwerte?|durchschnitt|standardabw\w*|variationskoeff\w*|gesamt(?:menge|ergebnis)"
# Nothing else is called so.
_SUMMARY = re.compile(
    rf"(?:{_STATISTIC})\b.*|(?:subtotal|grand total|gesamt|sum|mean|mean value|average|standard deviation|[øσ∑⌀]):?"
)
# These may also be a customer, a driver or a mix, so they count only in a row that is no complete record.
_MAYBE_SUMMARY = re.compile(
    r"(?:(?:sub|grand |daily )?totals?|gesamt|sum|mean|average|anzahl|übertrag|ø)\b.*|.* ergebnis"
    r"|(?:mw|mittel|avg|min|max|minimum|maximum|kleinstwert|größtwert|median|count|stabw|st(?:d\.? ?)?dev|cov"
    r"|soll|sollwert|anforderung|required)\.?:?"
)
_PAGE = re.compile(r"(?:seite|blatt|page) \d+(?: ?(?:von|of|/) ?\d+)?")
_NOTE = re.compile(r"[*¹²³]|\(?\d\) |[^\W\d_][^:]*[^\W\d]\.?:|\S+ \S+ \S+ ")
_SIGNATURE = re.compile(
    r"(?:ort, )?(?:datum|stand|geprüft|erstellt|gedruckt|prüfer(?:in)?|unterschrift|date|signed|signature|printed"
    r"|checked|tested by)\b"
)

_SUMMARIES = Text(
    "These rows were taken for summaries and left out: {rows}.",
    "Diese Zeilen wurden als Zusammenfassung ausgelassen: {rows}.",
)
_NOTES = Text(
    "These rows were taken for notes and left out: {rows}.", "Diese Zeilen wurden als Anmerkung ausgelassen: {rows}."
)
_KEPT = Text(
    "These rows were read as records. Check that they are no summaries: {rows}.",
    "Diese Zeilen wurden als Einträge gelesen. Bitte prüfen, ob es keine Zusammenfassungen sind: {rows}.",
)
_ONCE = Text(
    "These values are merged over several rows, and count only for the first: {rows}.",
    "Diese Werte sind über mehrere Zeilen verbunden und zählen nur für die erste: {rows}.",
)
_IN_DOUBT = Text(
    'With "{word}", this row may be a summary. Delete it, or give it another name.',
    "Mit „{word}“ kann diese Zeile eine Zusammenfassung sein. Bitte löschen oder anders benennen.",
)
_ROW = Text('{number} ("{text}")', "{number} („{text}“)")


class Body:
    """Whatever is left out is named in a warning. A row in doubt stays, and fails as a record."""

    def __init__(self, rows: list[Record], columns: Mapping[int, Column], titles: Sequence[Record]) -> None:
        def places(*kinds: str) -> list[int]:
            return [place for place, column in columns.items() if column.kind in kinds]

        self._columns = columns
        self._words, self._days = places("text"), places("date", "datetime")
        self._numbers = places("decimal", "integer")
        self._required = [place for place, column in columns.items() if column.required]
        # A remark such as "Mittelwert aus drei Messungen" does not make its row a summary, but such a name does.
        self._names = [place for place in self._words if columns[place].max_length <= LONGEST_NAME]
        self._titles = {_lead(cells) for _, cells in titles}
        self.records: list[Record] = []
        self.notes: list[Record] = []
        self.errors: list[CellError] = []
        self._summaries: list[tuple[int, str]] = []
        self._kept: list[tuple[int, str]] = []
        self._once: list[tuple[int, str]] = []
        end = self._end_of_table(rows)
        for row in rows[:end]:
            # Without words, a row that begins with a digit can be nothing else.
            if not self._words and row[1][0][:1].isdecimal():
                self.records.append(row)
            else:
                self._sort(row)
        for number, cells in rows[end:]:
            if word := self._summary_word(cells):
                self._summaries.append((number, word))
            else:
                self.notes.append((number, cells))
        if self._ends_in_sums():
            number, cells = self.records.pop()
            self._summaries.append((number, _lead(cells)))

    @property
    def warnings(self) -> list[Text]:
        notes = [(number, " ".join(filter(None, cells))) for number, cells in self.notes]
        listed = ((_SUMMARIES, sorted(self._summaries)), (_NOTES, notes), (_KEPT, self._kept), (_ONCE, self._once))
        return [warning.format(rows=named(rows)) for warning, rows in listed if rows]

    def fill(self, merged: Sequence[Merged]) -> None:
        """A cell merged downwards counts for each record beside it. A measurement does not: it would count twice."""
        reached: dict[int, int] = {}
        shared: dict[int, set[int]] = {}
        for span in merged:
            shared.setdefault(span.first_row, set()).add(span.place)
        for first_row, last_row, place in sorted(merged):
            column = self._columns.get(place)
            if not column or first_row <= reached.get(place, 0):
                continue
            reached[place] = last_row
            start, stop = (bisect_left(self.records, row, key=itemgetter(0)) for row in (first_row, last_row + 1))
            if start == stop or self.records[start][0] != first_row:
                continue
            top = self.records[start][1]
            if column.kind == "decimal":
                self._once += [(first_row, top[place])] if stop > start + 1 and top[place] else []
                continue
            own = next((at for at, cell in enumerate(top) if cell and at not in shared[first_row]), place)
            for _, cells in self.records[start + 1 : stop]:
                # A row without a name of its own may be the mean of those above.
                cells[place] = cells[place] or (top[place] if cells[own] else "")

    def _sort(self, row: Record) -> None:
        number, cells = row
        if word := self._summary_word(cells):
            self._summaries.append((number, word))
            return
        lead = _lead(cells)
        if (lead in self._titles or _PAGE.fullmatch(lead.lower())) and not self._values(cells):
            self.notes.append(row)
            return
        for word in _at(cells, self._words):
            if self.records and _is_suspect(word) and word not in self.records[-1][1]:
                if self._values(cells) < self._values(self.records[-1][1]):
                    self.errors.append(CellError(number, "", _IN_DOUBT.format(word=excerpt(word))))
                else:
                    self._kept.append((number, word))
        self.records.append(row)

    def _summary_word(self, cells: list[str]) -> str:
        lead = _lead(cells)
        if _SUMMARY.fullmatch(lead.lower()) or (
            _MAYBE_SUMMARY.fullmatch(lead.lower()) and not self._is_complete(cells)
        ):
            return lead
        return next((name for name in _at(cells, self._names) if _SUMMARY.fullmatch(name.lower())), "")

    def _is_complete(self, cells: list[str]) -> bool:
        """Whether the row has a day, and all that is required."""
        dated = any(re.search(r"\d", cell) for cell in _at(cells, self._days))
        return dated and len(_at(cells, self._required)) == len(self._required)

    def _values(self, cells: list[str]) -> int:
        return sum(map(is_value, _at(cells, self._numbers + self._days)))

    def _end_of_table(self, rows: list[Record]) -> int:
        """Where the notes begin. They hold no values, and are set off by an empty row or read like notes."""
        end = len(rows)
        for at in range(len(rows) - 1, 0, -1):
            number, cells = rows[at]
            lead = _lead(cells)
            signed = _SIGNATURE.match(lead.lower())
            if not self._summary_word(cells):
                typed = self._numbers if signed else self._numbers + self._days
                has_values = any(is_value(cell) or isinstance(cell, Unknown) for cell in _at(cells, typed))
                if has_values or _is_unsplit(lead) or not self._numbers + self._days:
                    break
                set_off = number > rows[at - 1][0] + 1 and not self._is_complete(cells)
                if signed or set_off or _NOTE.match(lead[:200]):
                    end = at
        return end

    def _ends_in_sums(self) -> bool:
        """Whether the last row holds nothing but the sums of its columns."""
        if len(self.records) < 3 or self._is_complete(last := self.records[-1][1]):
            return False
        filled = [place for place in self._columns if _at(last, [place])]
        try:
            return bool(filled) and all(
                place in self._numbers and _sum(self.records[:-1], place) == parse_decimal(last[place])
                for place in filled
            )
        except InputError:
            return False


def named(rows: Sequence[tuple[int, str]]) -> Text:
    shown = [_ROW.format(number=number, text=excerpt(text)) for number, text in rows[:MOST_NAMED]]
    return join([*shown, *([f"… (+{len(rows) - MOST_NAMED})"] if len(rows) > MOST_NAMED else [])], ", ")


@lru_cache(maxsize=4096)
def _is_suspect(word: str) -> bool:
    return " " not in word and any(pattern.fullmatch(word.lower()) for pattern in (_SUMMARY, _MAYBE_SUMMARY))


def _lead(cells: list[str]) -> str:
    return next(filter(None, cells))


def _at(cells: list[str], places: Sequence[int]) -> list[str]:
    return [cells[place] for place in places if place < len(cells) and cells[place]]


def _sum(records: Sequence[Record], place: int) -> Decimal:
    return sum((parse_decimal(cell) for _, cells in records for cell in _at(cells, [place])), Decimal())


def _is_unsplit(cell: str) -> bool:
    """A record that was pasted in with another separator stands in one cell."""
    return len(re.findall(r"[;,\t|]\d", cell)) >= 2
