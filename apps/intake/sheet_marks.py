"""What a workbook says about its cells besides their values, which is all that the workbook library gives."""

import io
import posixpath
import re
import zipfile
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring, iterparse

NO_RESULT = "="
_MOST_REPEATS = 2**20
_MAY_BE_MARKED = re.compile(rb"""hidden=|[<:]f[ />]|t=["']e["']|ht=["']0["']""")
_ADDRESS = re.compile(r"([A-Z]+)(\d+)")
_YES = ("1", "true")


@dataclass
class Marks:
    """Rows and columns count from 0. `unknown` holds an error such as "#DIV/0!", or NO_RESULT, by row and column."""

    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    unknown: dict[int, dict[int, str]] = field(default_factory=dict)
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)

    def note(self, row: int, column: int, why: str) -> None:
        self.unknown.setdefault(row, {})[column] = why


def marks_of(data: bytes) -> dict[str, Marks]:
    """By the sheet's name."""
    if not data.startswith(b"PK"):
        return _of_xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        if "content.xml" in names:
            return _of_ods(archive.read("content.xml"))
        return _of_xlsx(archive) if "xl/workbook.xml" in names else {}


def _name(tag: str) -> str:
    return tag.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_name(name): value for name, value in element.attrib.items()}


def _of_xlsx(archive: zipfile.ZipFile) -> dict[str, Marks]:
    book = fromstring(archive.read("xl/workbook.xml"))
    parts = {one.get("Id"): one.get("Target") for one in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    # A library that cannot calculate stores 0 for each formula, and asks the spreadsheet to work them out on opening.
    uncalculated = any(one.get("fullCalcOnLoad") in _YES for one in book.iterfind("{*}calcPr"))
    members = {name.lower(): name for name in archive.namelist()}
    found = {}
    for sheet in map(_attributes, book.iterfind("{*}sheets/{*}sheet")):
        path = posixpath.normpath(posixpath.join("xl", parts.get(sheet.get("id"), ""))).lstrip("/").lower()
        if path in members and _MAY_BE_MARKED.search(content := archive.read(members[path])):
            found[sheet["name"]] = _of_xlsx_sheet(content, uncalculated)
    return found


def _of_xlsx_sheet(content: bytes, uncalculated: bool) -> Marks:
    marks, row = Marks(), -1
    for _event, element in iterparse(io.BytesIO(content)):
        tag, hidden = _name(element.tag), element.get("hidden") in _YES
        if tag == "col" and hidden:
            marks.hidden_columns += range(int(element.get("min")) - 1, min(int(element.get("max")), 2**14))
        elif tag == "row":
            row, column = int(element.get("r", row + 2)) - 1, -1
            if hidden or element.get("ht") == "0":
                marks.hidden_rows.append(row)
            for cell in element:
                address = _ADDRESS.fullmatch(cell.get("r", ""))
                column = _column(address[1]) if address else column + 1
                inner = {_name(child.tag): child.text or "" for child in cell}
                value = inner.get("v", "")
                is_text = "is" in inner or (cell.get("t") == "str" and "v" in inner)
                if cell.get("t") == "e":
                    marks.note(row, column, value or NO_RESULT)
                elif "f" in inner and ((not value and not is_text) or (uncalculated and value == "0")):
                    marks.note(row, column, NO_RESULT)
            element.clear()
    return marks


def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _of_ods(content: bytes) -> dict[str, Marks]:
    found, marks, row, column = {}, Marks(), 0, 0
    for _event, element in iterparse(io.BytesIO(content)):
        if (tag := _name(element.tag)) not in ("table", "table-column", "table-row"):
            continue
        said = _attributes(element)
        hidden = said.get("visibility", "visible") != "visible"
        count = min(int(said.get("number-rows-repeated", said.get("number-columns-repeated", 1))), _MOST_REPEATS)
        if tag == "table":
            found[said.get("name", "")], marks, row, column = marks, Marks(), 0, 0
        elif tag == "table-column":
            marks.hidden_columns += range(column, column + count) if hidden else ()
            column += count
        else:
            marks.hidden_rows += range(row, row + count) if hidden else ()
            _mark_ods_cells(marks, element, row)
            row += count
        element.clear()
    return found


def _mark_ods_cells(marks: Marks, cells: Element, row: int) -> None:
    column = 0
    for cell in cells:
        said, shown = _attributes(cell), "".join(cell.itertext())
        if any(_name(name) == "value-type" and value == "error" for name, value in cell.attrib.items()):
            marks.note(row, column, shown or NO_RESULT)
        elif "formula" in said and "value-type" not in said and not len(cell):
            marks.note(row, column, NO_RESULT)
        if (rows := int(said.get("number-rows-spanned", 1))) > 1:
            marks.merged.append(((row, column), (row + rows - 1, column)))
        column += int(said.get("number-columns-repeated", 1))


def _of_xls(data: bytes) -> dict[str, Marks]:
    import xlrd

    found = {}
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, logfile=io.StringIO(), ignore_workbook_corruption=True
    )
    for sheet in book.sheets():
        marks = found[sheet.name] = Marks(
            [row for row, about in sheet.rowinfo_map.items() if about.hidden],
            [column for column, about in sheet.colinfo_map.items() if about.hidden],
        )
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    marks.note(row, column, xlrd.error_text_from_code.get(sheet.cell_value(row, column), NO_RESULT))
    return found
