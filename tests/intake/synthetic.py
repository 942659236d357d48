"""A synthetic beam curve, and ways to write it as machines do."""

import io
import struct
import zipfile
from xml.sax.saxutils import escape

import numpy as np
import pytest
import xlsxwriter

from apps.engineering.errors import InputError
from apps.intake.curves import CurveOptions, read_curve

# Up to 27 kN at 0.05 mm, down to 18 kN at 0.35 mm, level to 4 mm.
MM = np.round([*np.arange(25) * 0.002, *np.linspace(0.05, 4, 80)], 4)
KN = np.round(np.interp(MM, [0, 0.05, 0.35, 4], [0, 27, 18, 18]), 3)

HEADER = "Deflection [mm];Load [kN]\n"


def rows(write):
    """A line for each reading, from `write(index, mm, kn)`."""
    return "".join(f"{write(index, mm, kn)}\n" for index, (mm, kn) in enumerate(zip(MM, KN, strict=True)))


def german(text):
    return text.translate(str.maketrans(".,", ",."))


BODY = rows(lambda i, mm, kn: f"{mm:.4f};{kn:.3f}")
LINES = BODY.splitlines(keepends=True)


def read(content, **options):
    return read_curve(content.encode() if isinstance(content, str) else content, CurveOptions(**options))


def questions(content, **options):
    """The English message of a refusal, by option."""
    with pytest.raises(InputError) as refusal:
        read(content, **options)
    return {option: text.en for option, text in refusal.value.problems.items()}


def is_the_curve(curve):
    return curve.deflection_mm == pytest.approx(MM, abs=1e-5) and curve.load_kn == pytest.approx(KN, abs=1e-4)


def said(result):
    return " ".join(warning.en for warning in result.warnings)


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx(*sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "default_date_format": "dd.mm.yyyy hh:mm:ss"}) as book:
        for table in sheets:
            sheet = book.add_worksheet()
            for index, row in enumerate(table):
                sheet.write_row(index, 0, row)
    return file.getvalue()


def ods(table):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in table)
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="A">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def xls(table):
    """Excel 97: one sheet of LABEL and NUMBER records."""

    def record(kind, layout="", *fields):
        return struct.pack(f"<HH{layout}", kind, struct.calcsize(f"<{layout}"), *fields)

    def cell(row, column, value):
        if isinstance(value, str):
            return record(0x204, f"4HB{2 * len(value)}s", row, column, 0, len(value), 1, value.encode("utf-16-le"))
        return record(0x203, "3Hd", row, column, 0, value)

    def book(sheet_at):
        return record(0x809, "2H12x", 0x600, 5) + record(0x85, "I4B1s", sheet_at, 0, 0, 1, 0, b"A") + record(0xA)

    cells = b"".join(cell(y, x, value) for y, row in enumerate(table) for x, value in enumerate(row))
    return _compound_file(book(len(book(0))) + record(0x809, "2H12x", 0x600, 0x10) + cells + record(0xA))


def _compound_file(stream):
    """Sector 0 is the allocation table, 1 the directory, the rest a stream "Workbook" of at most 63 KiB."""
    free, end, table_sector = -1, -2, -3
    count = max(8, -(-len(stream) // 512))

    def entry(name, kind, child, start, size):
        fields = name.encode("utf-16-le"), 2 * len(name) + 2, kind, 1, free, free, child, start, size
        return struct.pack("<64sH2B3i36xiQ", *fields)

    head = bytes.fromhex("d0cf11e0a1b11ae1")
    head += struct.pack("<16x5H6x10i", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, end, 0, end, 0, 0)
    chain = struct.pack(f"<{count + 2}i", table_sector, end, *range(3, count + 2), end)
    directory = entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 2, 512 * count)
    sectors = head.ljust(512, b"\xff") + chain.ljust(512, b"\xff") + directory.ljust(512, b"\0")
    return sectors + stream.ljust(512 * count, b"\0")
