"""Text in any encoding and with any line end, as UTF-8 in which a line feed ends each line."""

import codecs
import re
import unicodedata

from apps.engineering.text import Text
from apps.intake.code_pages import likeliest_page
from apps.intake.limits import refuse_file

HEAD_BYTES = 65536
# Pieces of this size stay in the processor's cache from one pass to the next.
CACHED_BYTES = 262_144

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LONE_RETURN = re.compile(rb"\r(?!\n)")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
# A spreadsheet saves a heading of two lines, such as a name above its unit, as one quoted cell.
_WRAPPED_CELL = re.compile(rb'(?<![^;,\t\n])("[^"\n;\t]{1,100})\n([^"\n;\t]{1,100}")(?=[;,\t\n])')
_INVISIBLE = {"\ufeff": "", "\u200b": ""}
_PLAIN = _INVISIBLE | {"\u2212": "-", "\u2013": "-", "\u0085": "\n", "\u2028": "\n"}

_NOT_TEXT = Text(
    "This is neither a text file nor a workbook (XLSX, XLS, ODS). Export the readings in one of these formats.",
    "Das ist weder eine Textdatei noch eine Arbeitsmappe (XLSX, XLS, ODS). "
    "Bitte die Messwerte in einem dieser Formate exportieren.",
)


def as_utf8(data: bytes, *, verbatim: bool = False) -> bytes:
    """With `verbatim`, dashes and the line breaks in quoted cells stay as they were written.

    Without, the plain lines of a long file keep the carriage return before their line feed: it costs time to remove.
    """
    if wide := _wide_encoding(data):
        data = data.decode(wide, errors="replace").encode()
    # Loggers pad their last sector with zeros, and DOS ends a file with Ctrl-Z.
    data = data.rstrip(b"\x00\x1a")
    if b"\x00" in data or data.startswith(b"%PDF") or len(_CONTROL.findall(data, 0, 4096)) > 8:
        refuse_file(_NOT_TEXT)
    # Most files have their few umlauts in the header, and the readings below need no decoding.
    cut = data.find(b"\n", 4 * HEAD_BYTES) + 1
    if verbatim or not cut or not _is_plain(memoryview(data)[cut:]):
        cut = len(data)
    head, body = data[:cut], memoryview(data)[cut:]
    if not head.isascii():
        text = unicodedata.normalize("NFC", _decoded(head))
        for sign, plain in (_INVISIBLE if verbatim else _PLAIN).items():
            text = text.replace(sign, plain)
        head = text.encode()
    head = _with_line_feeds(head)
    if not verbatim and b'"' in head:
        head = _WRAPPED_CELL.sub(rb"\1 \2", head[:HEAD_BYTES]) + head[HEAD_BYTES:]
    return b"".join([head, body, b"" if data.endswith(b"\n") else b"\n"]) if body else head


def _is_plain(text: memoryview) -> bool:
    """Whether it is ASCII, with carriage returns only before line feeds."""
    import numpy as np

    chars = np.frombuffer(text, np.uint8)
    pieces = (chars[start : start + CACHED_BYTES + 1] for start in range(0, len(chars), CACHED_BYTES))
    return all(
        piece.max() < 128 and not ((piece[:-1] == ord("\r")) > (piece[1:] == ord("\n"))).any() for piece in pieces
    )


def _with_line_feeds(data: bytes) -> bytes:
    if b"\r" in data and _LONE_RETURN.search(data):
        # Windows' text mode doubles the carriage return of a line end that already has one.
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = data.replace(b"\r", b"")
    return data if data.endswith(b"\n") else data + b"\n"


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKED.items():
        if data.startswith(mark):
            return encoding
    head = data[:2048]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 10 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def is_in_a_code_page(data: bytes) -> bool:
    """As opposed to ASCII or Unicode."""
    return not data.isascii() and not _wide_encoding(data) and _as_unicode(data) is None


def _as_unicode(data: bytes) -> str | None:
    text = data.decode(errors="replace")
    # A few stray bytes do not make a code page of what is otherwise UTF-8.
    return text if 2 * text.count("\ufffd") < len(text) - len(text.encode("ascii", errors="ignore")) else None


def _decoded(data: bytes) -> str:
    """Digits are the same in every code page, so a wrong choice can only garble a name or hide a unit."""
    if (text := _as_unicode(data)) is not None:
        return text
    data = data.removeprefix(codecs.BOM_UTF8)
    return data.decode(likeliest_page(data), errors="replace")
