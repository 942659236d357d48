"""How often a table's code page is found: `python -m benchmarks.code_pages [SEED]`.

The tables are synthetic. Their words come from the system's translations in /usr/share/locale. Each of chardet,
chardetng-py and charset-normalizer takes part if it is installed.
"""

import gettext
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from random import Random

from apps.intake.code_pages import CODE_PAGES, likeliest_page, rival_readings

LANGUAGES = {"cp1252": "de de de fr nl it es da sv", "cp1250": "pl cs sk hu hr", "cp850": "de", "mac_roman": "de"}
WORDS_A_TABLE, TABLES = (1, 3, 10), 300
SIGNS = ("ø 40", "Ø 12", "„Nord“", "5 °C", "12 m²", "A – B")


def words_of(language: str, page: str) -> list[str]:
    found: set[str] = set()
    for path in Path("/usr/share/locale", language, "LC_MESSAGES").glob("*.mo"):
        with suppress(UnicodeError, OSError, ValueError, IndexError), path.open("rb") as file:
            texts = () if path.name.startswith("iso") else vars(gettext.GNUTranslations(file))["_catalog"].values()
            found |= set(re.findall(r"\b[^\W\d_]{3,}\b", " ".join(texts)))
    return sorted(word for word in found if not word.isascii() and word.encode(page, "replace").decode(page) == word)


def tables(page: str, count: int, random: Random) -> Iterator[str]:
    names = LANGUAGES[page].split()
    words = {name: words_of(name, page) for name in names}
    signs = [sign for sign in SIGNS if b"?" not in sign.encode(page, "replace")]
    for _table in range(TABLES):
        cells = random.sample(words[random.choice(names)], count) + random.sample(signs, random.random() < 0.25)
        rows = (f"{8200 + place};23.11.2026 07:05;7,5;WU-30;Wand {cell}\r\n" for place, cell in enumerate(cells))
        yield "Lieferschein;Beladezeit;Menge;Sorte;Bauteil\r\n" + "".join(rows)


def detectors() -> dict[str, Callable[[bytes], str | None]]:
    """Those that can be are limited to the same four code pages."""
    found: dict[str, Callable[[bytes], str | None]] = {"Betonbuch": likeliest_page}
    with suppress(ImportError):
        chardet = import_module("chardet")
        found["chardet"] = lambda data: chardet.detect(data, include_encodings=CODE_PAGES)["encoding"]
    with suppress(ImportError):
        found["chardetng"] = import_module("chardetng_py").detect
    with suppress(ImportError):
        read = import_module("charset_normalizer").from_bytes
        found["charset-normalizer"] = lambda data: getattr(
            read(data, cp_isolation=[*CODE_PAGES]).best(), "encoding", None
        )
    return found


def main(seed: int) -> None:
    rivals, random = detectors(), Random(seed)
    for page in LANGUAGES:
        for count in WORDS_A_TABLE:
            tally: Counter[str] = Counter()
            for text in tables(page, count, random):
                data = text.encode(page)
                right = {name: data.decode(find(data) or "ascii", "replace") == text for name, find in rivals.items()}
                asked = bool(rival_readings(data))
                tally.update(right | {"asked": asked, "wrong unasked": not (asked or right["Betonbuch"])})
            shares = ", ".join(f"{name} {hits / TABLES:.1%}" for name, hits in tally.items())
            sys.stdout.write(f"{page}, {count} words: {shares}\n")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1)
