"""When two spellings are the same ticket number."""

import unicodedata

_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")
_UNSEEN = ("Cc", "Cf")


def ticket_key(number: str) -> str:
    """What is left of a number without case, spacing and invisible characters: `LS 100a` gives `ls100a`.

    Keys are stored beside the deliveries, so a change to this rule needs a migration that makes them anew.
    """
    if number.isascii() and number.isprintable():
        return number.replace(" ", "").lower()
    plain = unicodedata.normalize("NFKC", number).translate(_DASHES).casefold()
    return "".join(sign for sign in plain if not sign.isspace() and unicodedata.category(sign) not in _UNSEEN)


def control_character(number: str) -> str | None:
    """The code, such as `U+0009`, of the first character that nobody can see on paper or type again."""
    return next((f"U+{ord(sign):04X}" for sign in number if unicodedata.category(sign) in _UNSEEN), None)
