"""What one cell of a machine's file holds, and which of its marks is the decimal one."""

import re
from collections.abc import Iterable

from apps.intake.numbers import GROUP_MARKS

NUMBER, EMPTY, STAMP, TEXT = "n", "-", "s", "t"

# How machines and spreadsheets write "no reading".
_MISSING = re.compile(
    r"[-*?#_. ]*|[+-]?(?:nan|inf(?:inity)?|over(?:flow|load|range)?|ovfl?|1[.,]#\w+)"
    r"|n[/.]?a\.?|null|none|err(?:or)?|#[\w/]+[!?]?",
    re.IGNORECASE,
)
_STAMP = re.compile(r"(?:\d{1,4}[-./]\d{1,2}[-./]\d{1,4}|\d+:\d\d)[-+\d:.,TZ ]*(?:[AP]M)?", re.IGNORECASE)
_SIGN = r"(?:[+-] *)?"  # loggers pad between the sign and the digits
_EXPONENT = r"(?:[eE][+-]?[0-9]{1,4})?"
_GROUPED = r"[1-9][0-9]{{0,2}}(?:[{marks}][0-9]{{3}})+"
_OTHER = {".": ",", ",": "."}
_WITH_MARK = {
    mark: re.compile(
        rf"{_SIGN}(?:(?:[0-9]+|{_GROUPED.format(marks=other + GROUP_MARKS)})(?:[{mark}][0-9]+)?"
        rf"|[{mark}][0-9]+{'|[0-9]+[.]' if mark == '.' else ''}){_EXPONENT}"
    )
    for mark, other in _OTHER.items()
}
_EITHER_WAY = re.compile(_SIGN + r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_TO_PYTHON = {
    mark: str.maketrans({mark: "."} | dict.fromkeys(other + GROUP_MARKS, "")) for mark, other in _OTHER.items()
}


def kind(cell: str) -> str:
    if _WITH_MARK["."].fullmatch(cell) or _WITH_MARK[","].fullmatch(cell):
        return NUMBER
    if _MISSING.fullmatch(cell):
        return EMPTY
    return STAMP if _STAMP.fullmatch(cell) else TEXT


def is_reading(kinds: str) -> bool:
    """Whether a line with cells of these kinds could be a row of measurements."""
    return kinds.count(NUMBER) >= (2 if TEXT in kinds else 1) and len(kinds) >= 2


def reads_either_way(cell: str) -> bool:
    """ "1.234" is a little over one in London and over a thousand in Berlin."""
    return bool(_EITHER_WAY.fullmatch(cell))


def proven_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks of those cells that can be read in only one way."""
    return {
        mark
        for cell in cells
        for mark, other in _OTHER.items()
        if _WITH_MARK[mark].fullmatch(cell)
        and not reads_either_way(cell)
        and (mark in cell or not _WITH_MARK[other].fullmatch(cell))
    }


def value(cell: str, mark: str) -> float | None:
    """The number written with this decimal mark, NaN for "no reading", None for anything else."""
    if _WITH_MARK[mark].fullmatch(cell):
        return float(cell.translate(_TO_PYTHON[mark]))
    return float("nan") if _MISSING.fullmatch(cell) else None
