"""Wording in both of the product's languages.

Results are stored with their wording, so a signed record reads the same in every later release.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal

Number = float | Decimal
MOST_DIGITS = 12

# "f_eq,ctk,II": a subscript runs from the underscore over letters and digits, and over marks between them.
SUBSCRIPT = re.compile(r"_([^\W_]+(?:[,;.][^\W_]+)*)")
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


@dataclass(frozen=True)
class Text:
    en: str
    de: str

    def __str__(self) -> str:
        return self.en

    def in_language(self, language: str | None) -> str:
        return self.de if (language or "").startswith("de") else self.en

    def format(self, **values: object) -> "Text":
        """Fill the {placeholders}. Texts, numbers and dates are spelt as each language does."""
        texts = {name: as_text(value) for name, value in values.items()}
        return Text(
            self.en.format(**{name: text.en for name, text in texts.items()}),
            self.de.format(**{name: text.de for name, text in texts.items()}),
        )


def as_text(value: object) -> Text:
    if isinstance(value, Text):
        return value
    if isinstance(value, float | Decimal):
        return number(value)
    if isinstance(value, date):
        return Text(f"{value:%Y-%m-%d}", f"{value:%d.%m.%Y}")
    return Text(str(value), str(value))


def join(parts: Iterable[object], separator: str = " ") -> Text:
    texts = [as_text(part) for part in parts]
    return Text(separator.join(text.en for text in texts), separator.join(text.de for text in texts))


def rounded(value: Number, digits: int) -> Decimal:
    """Commercial rounding of the number as it is written, with no negative zero."""
    result = Decimal(str(value)).quantize(Decimal(1).scaleb(-digits), context=_WIDE)
    return result.copy_abs() if result == 0 else result


def number(value: Number, digits: int | None = None) -> Text:
    """A number with `digits` decimals, or with those it needs, up to six."""
    written = f"{rounded(value, 6).normalize(_WIDE) if digits is None else rounded(value, digits):f}"
    return Text(written, written.replace(".", ","))


def telling_digits(value: Number, limit: Number, digits: int) -> int:
    """The decimals, from `digits` up, at which two unequal numbers also look unequal."""
    while value != limit and digits < MOST_DIGITS and rounded(value, digits) == rounded(limit, digits):
        digits += 1
    return digits
