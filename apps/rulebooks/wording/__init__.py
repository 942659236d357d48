"""The words of every line and exclusion, by its code. An open line says what would settle it."""

from collections.abc import Iterable

from apps.engineering.text import Text
from apps.rulebooks.wording import design, hardening, laboratory, production, records, site, works

WORDING: dict[str, Text] = {
    code: Text(*words)
    for part in (design, site, hardening, laboratory, production, records, works)
    for code, words in part.WORDS.items()
}


def worded(code: str, values: Iterable[tuple[str, Text]] = ()) -> Text:
    text = WORDING[code].format(**dict(values))
    return Text(text.en.strip(), text.de.strip())
