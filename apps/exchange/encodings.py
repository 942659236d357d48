"""Asking for a text file's code page, where its bytes leave a doubt that shows in a value."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.exchange.report import Report
from apps.intake.code_pages import rival_readings
from apps.intake.decoding import is_in_a_code_page
from apps.intake.tables import Table
from apps.intake.workbooks import is_workbook

ENCODINGS = [
    ("cp1252", gettext_lazy("Windows, Western Europe (1252)")),
    ("cp1250", gettext_lazy("Windows, Central Europe (1250)")),
    ("cp850", gettext_lazy("DOS, Western Europe (850)")),
    ("mac_roman", gettext_lazy("Macintosh")),
]


def _has_code_page(content: bytes) -> bool:
    return not is_workbook(content) and is_in_a_code_page(content)


def recoded(content: bytes, encoding: str | None) -> bytes:
    """A choice counts only for a file that has a code page at all."""
    return content.decode(encoding, "replace").encode() if encoding and _has_code_page(content) else content


def ask_for_encoding(content: bytes, table: Table, report: Report) -> None:
    if not _has_code_page(content) or not (rivals := rival_readings(content)):
        return
    cells = "\n".join({value for values in table.values.values() for value in values if isinstance(value, str)})
    if readings := next((readings for word, readings in rivals.items() if word in cells), None):
        choices = "; ".join(f"{readings[page]} – {label}" for page, label in ENCODINGS if page in readings)
        report.questions["encoding"] = _("Which spelling is right? %(choices)s.") % {"choices": choices}
