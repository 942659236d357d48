"""The apostrophe that keeps a spreadsheet from running a CSV file's text as a formula."""

import re

# Text that has apostrophes there already gets one more, so that taking one off is always right.
_FORMULA_LIKE = re.compile(r"'*+(?:[\t\r\n]|\s*+[-=+@＝＋－＠])")


def guarded(text: str) -> str:
    return f"'{text}" if _FORMULA_LIKE.match(text) else text


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA_LIKE.match(cell) else cell
