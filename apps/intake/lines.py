"""A text as numbered lines of cells, with its separator found from the readings themselves."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from apps.intake import cells
from apps.intake.decoding import CACHED_BYTES
from apps.intake.limits import MOST_COLUMNS, MOST_ROWS, MOST_TEXT_LINES, TOO_MANY_ROWS, refuse_file

SPACE = " "
# These never occur inside a number, so they win over comma and space, which do.
SURE_SEPARATORS = ("\t", ";", "|")
LONGEST_LINE = 20_000
SAMPLE_LINES = 60
MANY_LINES = 200

_NUMERALS = b"0123456789+-.,:/eE \r"
_SAME_DIGITS = bytes.maketrans(b"23456789", b"11111111")
_REPEATED_LINE = re.compile(rb"([^\n]*\n)(?:\1|\n)*+")


class Run(NamedTuple):
    """Lines `start` to before `stop`, counted from 0, whose cells are of the same `kinds`."""

    start: int
    stop: int
    kinds: str

    @property
    def rows(self) -> int:
        return self.stop - self.start


def split(line: str, separator: str) -> list[str]:
    if separator == SPACE:
        line = line.replace("\t", SPACE).strip()
    if '"' in line:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]
    return [cell.strip() for cell in line.split(separator) if cell or separator != SPACE]


class Lines:
    def __init__(self, text: bytes) -> None:
        """`text` is UTF-8 and ends each line with a line feed, which may follow a carriage return."""
        self._written = self._text = text
        self._written_starts = self._starts = _line_starts(text)
        self._kinds: dict[bytes, str] = {}
        self.separator = self._find_separator()
        if self.separator == SPACE:
            self._text = _single_spaced(text)
            self._starts = _line_starts(self._text)

    def __len__(self) -> int:
        return len(self._starts) - 1

    def written(self, index: int) -> str:
        line = self._written[self._written_starts[index] : self._written_starts[index + 1] - 1]
        return line[:LONGEST_LINE].decode(errors="replace").removesuffix("\r")

    def cells(self, index: int) -> list[str]:
        return split(self.written(index), self.separator)

    def kinds(self, index: int) -> str:
        shape = self.between(index, index + 1).translate(_SAME_DIGITS)
        if shape not in self._kinds:
            too_long = len(shape) > LONGEST_LINE
            self._kinds[shape] = cells.TEXT if too_long else "".join(map(cells.kind, self.cells(index)))
        return self._kinds[shape]

    def between(self, start: int, stop: int) -> bytes:
        return self._text[self._starts[start] : self._starts[stop]]

    def runs(self) -> Iterator[Run]:
        """Every line, with readings grouped so that only the ends of each group need a close look.

        Without their numerals, readings are all the same line of separators, which one pattern can step over.
        """
        skeleton = self._text.translate(None, _NUMERALS.replace(self.separator.encode(), b""))
        index = 0
        for count in _repeats(skeleton):
            start = index
            stop = index = start + count
            if stop == start + 1:
                yield Run(start, stop, self.kinds(start))
                continue
            while start < stop and not cells.is_reading(kinds := self.kinds(start)):
                yield Run(start, start + 1, kinds)
                start += 1
            while start < stop and not cells.is_reading(self.kinds(stop - 1)):
                stop -= 1
            if start < stop:
                yield Run(start, stop, self._fullest_kinds(start, stop))
            yield from (Run(after, after + 1, self.kinds(after)) for after in range(max(start, stop), index))

    def _fullest_kinds(self, start: int, stop: int) -> str:
        found = (self.kinds(index) for index in range(start, stop, max(1, (stop - start) // 8)))
        return max(found, key=lambda kinds: kinds.count(cells.NUMBER))

    def _find_separator(self) -> str:
        # Spread over the bytes, not the lines, so that thousands of empty rows do not crowd out the readings.
        places = np.linspace(0, len(self._text) - 1, SAMPLE_LINES)
        indexes = {*(np.searchsorted(self._starts, places, side="right") - 1), *range(min(len(self), SAMPLE_LINES))}
        sample = [self.written(index) for index in sorted(indexes)]
        scores = {separator: _score(sample, separator) for separator in (*SURE_SEPARATORS, ",", SPACE)}
        sure = max(SURE_SEPARATORS, key=scores.__getitem__)
        best = max(scores, key=scores.__getitem__)
        return sure if scores[sure] >= scores[best] / 2 else best


def _repeats(text: bytes) -> Iterator[int]:
    """The number of lines in each group of equal ones. Empty lines belong to the group before them."""
    start = 0
    while start < len(text):
        line = text[start : text.index(b"\n", start) + 1]
        count = 0
        # To compare many lines at once is far quicker than to match each. One is left for the pattern to begin with.
        if text.startswith(line + line, start) and len(line) <= MOST_COLUMNS:
            many = line * (MANY_LINES + 1)
            while text.startswith(many, start):
                start, count = start + MANY_LINES * len(line), count + MANY_LINES
        end = _REPEATED_LINE.match(text, start).end()  # type: ignore[union-attr]
        yield count + text.count(b"\n", start, end)
        start = end


def _score(sample: list[str], separator: str) -> float:
    """How many lines become rows of numbers, each counted by the share of its cells that make sense."""
    rows = ("".join(map(cells.kind, split(line, separator)[:50])) for line in sample if separator in line)
    return sum(1 - kinds.count(cells.TEXT) / len(kinds) for kinds in rows if kinds.count(cells.NUMBER) >= 2)


def _line_starts(text: bytes) -> np.ndarray:
    chars = np.frombuffer(text, np.uint8)
    found, count = [np.zeros(1, np.intp)], 0
    for start in range(0, len(chars), CACHED_BYTES):
        found.append(np.flatnonzero(chars[start : start + CACHED_BYTES] == ord("\n")) + (start + 1))
        if (count := count + len(found[-1])) > MOST_ROWS + MOST_TEXT_LINES:
            refuse_file(TOO_MANY_ROWS)
    return np.concatenate(found)


def _single_spaced(text: bytes) -> bytes:
    chars = np.frombuffer(text.translate(bytes.maketrans(b"\t", b" "), b"\r"), np.uint8)
    keep = chars != ord(SPACE)
    keep[1:] |= chars[:-1] > ord(SPACE)
    return chars[keep].tobytes().replace(b" \n", b"\n")
