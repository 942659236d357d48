"""What a typed number can mean. A comma and a point are both decimal marks, but one of them also parts thousands."""

import re
from decimal import Decimal

from apps.intake.numbers import MINUS_SIGNS, parse_decimal

_THOUSANDS = re.compile(rf"[+\-{MINUS_SIGNS}]?[1-9][0-9]{{0,2}}(?P<mark>[.,])[0-9]{{3}}")
_NUMBER = re.compile(r"[0-9.,]*[0-9][0-9.,]*")
_SWAPPED = str.maketrans(".,", ",.")


def decimal_mark(language: str | None) -> str:
    return "," if language == "de" else "."


def written(value: Decimal | float | str, language: str | None) -> str:
    """A number as a user would type it, with every digit. It has one reading."""
    return f"{Decimal(str(value)).normalize():f}".replace(".", decimal_mark(language))


def readings(text: str, language: str | None, *, whole: bool = False) -> list[Decimal]:
    """One number, or for "1.200" in German and "1,200" in English both 1.2 and 1200. Raises InputError.

    Where a `whole` number is wanted, either mark may part thousands.
    """
    value, match = parse_decimal(text), _THOUSANDS.fullmatch(text.strip())
    if match and (whole or match["mark"] != decimal_mark(language)):
        return [value, value.scaleb(3)]
    return [value]


def translated(text: str, source: str | None, target: str | None) -> str:
    """Numbers typed in one language, rewritten so that they mean the same in another. An open question stays open."""
    if decimal_mark(source) == decimal_mark(target):
        return text

    def rewrite(number: re.Match[str]) -> str:
        is_right_already = decimal_mark(source) not in number[0] and number[0].count(decimal_mark(target)) == 1
        return number[0] if is_right_already and not _THOUSANDS.fullmatch(number[0]) else number[0].translate(_SWAPPED)

    return _NUMBER.sub(rewrite, text)
