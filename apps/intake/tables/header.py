"""A header of several rows: groups above the names, and sub-headings, symbols and units below them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from apps.intake.tables.grids import Record, Typed
from apps.intake.tables.headings import Heading, Matcher, is_filler, parted
from apps.intake.tables.units import is_unit

MOST_ABOVE, MOST_BELOW = 2, 4

_VALUE = re.compile(r"[-+−<>≤≥~ ]*[.,]?\d[\d\s.,:/+-]*(?:$|\D{1,8}$|[T ]\d|\w+\.?[- ]\d)")
_DAY_AFTER_WORDS = re.compile(r"(?:[^\W\d]+[., ]+){1,3}\d{1,4}(?:st|nd|rd|th)?[./, -]+(?:\d|\w{3,}\.?[- ]\d)")


class Header(NamedTuple):
    rows: list[Record]
    headings: list[Heading]
    unsure: list[Record]  # rows of words that only their place marks as part of the header


def read_header(head: Sequence[Record], at: int, matcher: Matcher) -> Header:
    """The header around `head[at]`, its main row."""
    names = head[at][1]
    worded = matcher.places_of_words(names)
    first, last = at, at
    while first > max(0, at - MOST_ABOVE) and _is_above(head[first - 1], head[first]):
        first -= 1
    unsure = []
    for number, cells in head[at + 1 : at + 1 + MOST_BELOW]:
        if not (_numbers_the_columns(cells) or _numbers_a_group(cells, names)):
            if cells == names or _holds_values(cells, worded, matcher):
                break
            rest = [cell for place, cell in enumerate(cells) if cell and place not in worded]
            if not any(is_filler(cell) or is_unit(cell) or parted(cell)[2] or matcher.knows(cell) for cell in rest):
                if not rest or len(cells) == 1:
                    break
                unsure.append((number, cells))
        last += 1
    rows = list(head[first : last + 1])
    width = max(len(names), *(place for _, cells in rows for place, cell in enumerate(cells, start=1) if cell))
    stack = [[] if _numbers_the_columns(cells) and not _numbers_a_group(cells, names) else cells for _, cells in rows]
    stack = [(cells + [""] * width)[:width] for cells in stack]
    main = at - first
    headings = [
        Heading(column[main], column[:main], column[main + 1 :], group)
        for column, group in zip(zip(*stack, strict=True), _groups(stack), strict=True)
    ]
    return Header(rows, headings, unsure)


def is_value(cell: str) -> bool:
    """Whether the cell looks like a number, a date or a time."""
    return isinstance(cell, Typed) or bool(_VALUE.match(cell[:40]) or _DAY_AFTER_WORDS.match(cell[:40]))


def _is_above(record: Record, following: Record) -> bool:
    """A title, or a line such as "Plant: North", is no row of the header."""
    filled = [place for place, cell in enumerate(record[1]) if cell]
    start = next(place for place, cell in enumerate(following[1]) if cell)
    is_title = len(filled) == 1 and filled[0] <= start
    states = any(is_value(cell) or (":" in cell and not is_filler(cell)) for cell in record[1])
    return record[0] + 1 == following[0] and filled[-1] < len(following[1]) and not is_title and not states


def _holds_values(cells: list[str], worded: set[int], matcher: Matcher) -> bool:
    """A name such as "W 1" in a column of words marks a record too, even if its numbers are still missing."""
    return any(map(is_value, cells)) or any(
        re.search(r"\d", cell) and not matcher.knows(cell) for place, cell in enumerate(cells) if place in worded
    )


def _numbers_the_columns(cells: list[str]) -> bool:
    """Printed forms count their columns in a row below the headings."""
    filled = [cell.strip("()") for cell in cells if cell]
    return len(filled) >= 4 and filled == [str(place + 1) for place in range(len(filled))]


def _numbers_a_group(cells: list[str], names: list[str]) -> bool:
    """ "1", "2" and "3" below one heading that reaches over them."""
    counts = [(cell, place < len(names) and bool(names[place])) for place, cell in enumerate(cells) if cell]
    expected = 0
    for cell, begins in counts:
        expected = 1 if begins else expected + 1
        if cell != str(expected):
            return False
    return expected > 1 and counts[0][1]


def _groups(stack: list[list[str]]) -> list[tuple[str, ...]]:
    """For each column, the headings that reach over it from the left. A merged cell is saved as its first one."""
    groups: list[tuple[str, ...]] = [()] * len(stack[0])
    for level, cells in enumerate(stack[:-1]):
        reaching = ""
        for place, cell in enumerate(cells):
            below = [row[place] for row in stack[level + 1 :]]
            is_named = any(part and not is_unit(part) for part in below)
            if cell or not is_named or any(row[place] for row in stack[:level]):
                reaching = cell if is_named else ""
            elif reaching:
                groups[place] += (reaching,)
    return groups
