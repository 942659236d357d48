"""Numbers as people type them, with a decimal comma or a decimal point."""

import re
from decimal import Decimal

from apps.engineering.errors import InputError
from apps.engineering.text import Text

LONGEST_NUMBER = 60
LARGEST_EXPONENT = 30

MINUS_SIGNS = "\u2212\u2010\u2011\u2012\u2013\ufe63\uff0d"
# Marks that only ever part thousands: spaces of several widths and the Swiss apostrophe.
GROUP_MARKS = " \u00a0\u2007\u2009\u202f'\u2019"

_TO_ASCII = str.maketrans(dict.fromkeys(MINUS_SIGNS, "-") | dict.fromkeys(GROUP_MARKS, " "))
_PARTS = re.compile(r"([+-]?)([0-9., ]+)([eE][+-]?[0-9]{1,3})?")
_UNGROUPED = re.compile(r"(?P<whole>[0-9]*)(?:[.,](?P<fraction>[0-9]*))?")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<mark>[., ])[0-9]{3}(?:(?P=mark)[0-9]{3})*)(?:(?!(?P=mark))[.,](?P<fraction>[0-9]+))?"
)

_NOT_A_NUMBER = Text("Enter a number, such as 12.5.", "Bitte eine Zahl eingeben, etwa 12,5.")
_OUT_OF_RANGE = Text("This number is too large or too small.", "Diese Zahl ist zu groß oder zu klein.")


def parse_decimal(text: str) -> Decimal:
    """The number in a form field. A single comma or point is the decimal mark: "1.234" is not 1234."""
    written = text.strip().translate(_TO_ASCII)
    parts = _PARTS.fullmatch(written) if len(written) <= LONGEST_NUMBER else None
    digits = parts and (_UNGROUPED.fullmatch(parts[2]) or _GROUPED.fullmatch(parts[2]))
    if not parts or not digits or not (digits["whole"] or digits["fraction"]):
        raise InputError({"": _NOT_A_NUMBER})
    whole = re.sub(r"\D", "", digits["whole"])
    value = Decimal(f"{parts[1]}{whole}.{digits['fraction'] or ''}{parts[3] or ''}")
    if abs(value.adjusted()) > LARGEST_EXPONENT:
        raise InputError({"": _OUT_OF_RANGE})
    if parts[3]:
        value = Decimal(f"{value:f}")
    return value if value else value.copy_abs()
