"""What a table says beside its values: units, zones, statuses, hidden rows and formulas."""

import io
import zipfile
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
import xlsxwriter

from apps.intake.tables import TableOptions, read_table
from tests.intake.test_tables import COLUMNS, read

ODS = """<o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
><office:body><office:spreadsheet><table:table table:name="A">{}</table:table></office:spreadsheet></office:body
></o:document-content>"""  # noqa: E501


def xlsx():
    """Row 3 is hidden, and the formula of row 4 was never calculated."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for place, row in enumerate([["Nr.", "Masse"], ["a", 1], ["b", 2], ["c", "=1+2"]]):
            sheet.write_row(place, 0, row)
        sheet.write_formula("B2", "=2-1", None, 1)
        sheet.write_formula("B5", "=1/0", None, "#DIV/0!")
        sheet.set_row(2, options={"hidden": True})
    return file.getvalue()


def xlsx_without_value():
    source, file = zipfile.ZipFile(io.BytesIO(xlsx())), io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).replace(b"<v>0</v></c></row>", b"<v/></c></row>"))
    return file.getvalue()


def ods():
    def text(words):
        return f'<table:table-cell office:value-type="string"><text:p>{words}</text:p></table:table-cell>'

    rows = [
        ("visible", text("Nr.") + text("Masse")),
        ("visible", text("a") + text(1)),
        ("filter", text("b") + text(2)),
        ("visible", text("c") + '<table:table-cell table:formula="of:=1+2"/>'),
    ]
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        body = "".join(f'<table:table-row table:visibility="{seen}">{cells}</table:table-row>' for seen, cells in rows)
        archive.writestr("content.xml", ODS.format(body))
    return file.getvalue()


@pytest.mark.parametrize(
    "workbook", [xlsx, xlsx_without_value, ods, (Path(__file__).parent / "files/hidden-row-and-error.xls").read_bytes]
)
def test_hidden_rows_are_asked_and_formulas_without_a_result_are_errors(workbook):
    asked = read_table(workbook(), COLUMNS)
    assert '3 ("b")' in asked.questions["hidden_rows"].en
    assert [(error.row, error.column, "formula" in error.message.en) for error in asked.errors] == [(4, "mass_g", True)]
    for answer, masses in (("read", [1, 2, None]), ("skip", [1, None])):
        table = read_table(workbook(), COLUMNS, TableOptions(hidden_rows=answer))
        assert (table.questions, table.values["mass_g"]) == ({}, masses)


@pytest.mark.parametrize(
    ("text", "masses"),
    [
        ("Masse;Einheit\na;7,8;kg\nb;7900;g", [7800, 7900]),
        ("ME;Masse\na;kg;7,8", [7800]),
        ("Masse;;Bruchlast;\na;7,8;kg;1;MN", [7800]),
        ("Masse [kg];Unit\na;7,8;kg\nb;8;", [7800, 8000]),
    ],
)
def test_a_column_of_units_counts(text, masses):
    table = read(f"Nr.;{text}")
    assert (table.ok, table.values["mass_g"], table.warnings) == (True, masses, [])


@pytest.mark.parametrize("rows", ["a;7,8;kg\nb;8;", "a;7,8;Stk", "a;7,8;kg\nb;8;Stk"])
def test_an_unclear_unit_gives_no_value(rows):
    table = read(f"Nr.;Masse;Einheit\n{rows}")
    assert (table.ok, table.values["mass_g"][-1]) == (False, None)


@pytest.mark.parametrize(
    ("heading", "sound", "void"),
    [
        ("Status", "OK", "verworfen"),
        ("Storno", "-", "✓"),
        ("gültig", "ja", "nein"),
        ("Hinweis", "kein Fehler", "ungültig"),
    ],
)
def test_a_status_that_may_void_a_row_is_asked(heading, sound, void):
    text = f"Nr.;Masse;{heading}\na;1;{sound}\nb;2;{void}"
    assert list(read(text).questions) == ["marked_rows"]
    assert read(text, marked_rows="skip").values["mass_g"] == [Decimal(1)]


def test_a_chosen_order_holds_for_dates_with_points():
    text = "Nr.;Prüfdatum\na;26.11.02"
    assert list(read(text, near=date(2026, 12, 1)).questions) == ["date_order"]
    assert read(text, date_order="ymd").values["tested_on"] == [date(2026, 11, 2)]
    assert read("Nr.;Prüfdatum\na;19.03.24", near=date(2026, 12, 1)).values["tested_on"] == [date(2024, 3, 19)]
