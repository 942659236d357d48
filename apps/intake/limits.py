"""How much the reader takes, and how it refuses a file."""

from typing import NoReturn

from apps.engineering.errors import InputError
from apps.engineering.text import Text

MEGABYTE = 1024 * 1024

MOST_BYTES = 50 * MEGABYTE
MOST_ROWS = 2_000_000
MOST_TABLE_ROWS = 200_000
MOST_REQUEST_BYTES = 320 * MEGABYTE  # a form with six files
MOST_JSON_BYTES = 2 * MEGABYTE
MOST_JSON_DEPTH = 32
MOST_XML_BYTES = 10 * MEGABYTE
MOST_XML_DEPTH = 40
MOST_XML_ELEMENTS = 50_000
MOST_COLUMNS = 500
MOST_TEXT_LINES = 50_000
MOST_TEXT_BYTES = 2 * MEGABYTE
MOST_UNPACKED_BYTES = 400 * MEGABYTE
MOST_WORKBOOK_MEMORY = 2048 * MEGABYTE
MOST_WORKBOOK_SECONDS = 120

TOO_LARGE = Text("The file is larger than {size} MB.", "Die Datei ist größer als {size} MB.").format(
    size=MOST_BYTES // MEGABYTE
)
TOO_MANY_ROWS = Text(
    "The file has more than {count} million rows. Export it at a lower sampling rate.",
    "Die Datei hat mehr als {count} Millionen Zeilen. Bitte mit geringerer Messrate exportieren.",
).format(count=MOST_ROWS // 1_000_000)


def refuse_file(why: Text, **values: object) -> NoReturn:
    """Refuse for a reason that no choice of columns or units would settle."""
    raise InputError({"file": why.format(**values)})


def excerpt(written: str, length: int = 60) -> str:
    """Some of a file's text, fit to be shown in a message."""
    shown = " ".join("".join(char if char.isprintable() else " " for char in written[: 4 * length]).split())
    return shown if len(shown) <= length else f"{shown[:length]}…"
