"""XLSX, XLS and ODS workbooks as one text per sheet, so that a single reader serves every format."""

import io
import subprocess
import sys
import zipfile
from typing import Literal

from apps.engineering.text import Text
from apps.intake import limits, sheet_dump
from apps.intake.limits import refuse_file

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"

_UNREADABLE = Text(
    "The workbook cannot be read: it is damaged, has a password, is too large, or is no XLSX, XLS or ODS file. "
    "Save the sheet with the readings as CSV.",
    "Die Arbeitsmappe ist nicht lesbar: Sie ist beschädigt, kennwortgeschützt, zu groß oder keine XLSX-, XLS- oder "
    "ODS-Datei. Bitte das Blatt mit den Messwerten als CSV speichern.",
)
_TOO_LARGE = Text(
    "Unpacked, the workbook is too large (the limit is {size} MB). Save the sheet with the readings as CSV.",
    "Die Arbeitsmappe ist entpackt zu groß (höchstens {size} MB). Bitte die Messwerte als CSV speichern.",
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def sheet_texts(data: bytes, form: Literal["text", "cells"] = "text") -> list[bytes]:
    """Each sheet with tabs between its cells and a line for each of its rows, or as `sheet_dump`'s "cells"."""
    if data.startswith(_ZIP) and _unpacked_size(data) > limits.MOST_UNPACKED_BYTES:
        refuse_file(_TOO_LARGE, size=limits.MOST_UNPACKED_BYTES // limits.MEGABYTE)
    most_text = 2 * limits.MOST_BYTES
    # -P keeps this folder off the module path, where numbers.py would hide the standard library's.
    command = [sys.executable, "-P", sheet_dump.__file__, form, str(limits.MOST_WORKBOOK_MEMORY), str(most_text)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=limits.MOST_WORKBOOK_SECONDS)
    except subprocess.TimeoutExpired:
        refuse_file(_UNREADABLE)
    if done.returncode == sheet_dump.TOO_LARGE:
        refuse_file(_TOO_LARGE, size=most_text // limits.MEGABYTE)
    if done.returncode:
        refuse_file(_UNREADABLE)
    return [sheet for sheet in done.stdout.split(b"\f") if sheet.strip()]


def _unpacked_size(data: bytes) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        refuse_file(_UNREADABLE)
