import io
import zipfile

import pytest
from django.urls import reverse
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from apps.core import pdf
from apps.core.display import Fact
from apps.core.result_pdf import blocks_of
from apps.core.spreadsheets import workbook_of
from apps.core.views import download
from apps.designs.services import review_calculation
from apps.engineering.calculator import Column, Table
from apps.engineering.catalogue import KINDS, calculator
from apps.engineering.text import Text
from apps.ledger.services import Revision
from tests.revising import correct


def text_of(content):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages).split())


def document(*blocks, title="Title"):
    return pdf.render(title=title, subtitle="", issuer="Issuer", blocks=blocks)


def test_a_document_declares_itself_pdf_a():
    metadata = PdfReader(io.BytesIO(document())).trailer["/Root"]["/Metadata"].get_data()

    assert b"<pdfaid:part>2</pdfaid:part>" in metadata


@pytest.mark.parametrize(
    "typed", ['#panic("x")', "*bold* _a_b_ $x$ <l> @r", "] \\ // /*", "Şahin, Łódź, İĞğıčřő, σ ≤ γ φ κ λ μ Δ"]
)
def test_what_users_type_is_printed_as_typed(typed):
    assert text_of(document(pdf.facts([Fact("Label", typed)]), title=typed)).count(typed) >= 2


def test_a_letter_that_the_font_lacks_does_not_stop_the_document():
    assert "Wand � Ost" in text_of(document(pdf.paragraph("Wand 墙 Ost")))


@pytest.mark.parametrize("kind", KINDS)
def test_every_calculator_prints_its_clauses_and_rule_version(kind):
    declared = calculator(kind)
    result = declared.run(declared.example)

    text = text_of(document(*blocks_of(result)))

    assert f"Calculator “{result.title.en}”, rule version {declared.rule_version}." in text
    assert all(f"[{level}]" in text for level in result.evidence_levels)


def test_a_report_names_who_signed_and_checked_and_says_when_it_does_not_count(world, cast, browser_of):
    def printed(calculation):
        return text_of(browser_of(cast.engineer).get(reverse("calculation-pdf", args=[calculation.pk])).content)

    wall = world.wall()
    first = world.calculation(wall)
    review_calculation(calculation=first, outcome="agreed", by=cast.checker)
    current = printed(first)
    second = world.calculation(wall, revision=Revision(first, "More fill"))

    assert "Signed by Engineer" in current
    assert "Signed by Checker" in current
    assert "expired on 2011-07-31" in current
    assert "SUPERSEDED" not in current
    assert "SUPERSEDED" in printed(first)
    assert "DRAFT" in printed(world.calculation(wall, revision=Revision(second, "Again"), signed=False))


def test_a_workbook_keeps_text_as_text_and_numbers_as_numbers():
    formula = Text("=1+1", "=1+1")
    table = Table("t", Text("Bars", "Stäbe"), [Column(formula), Column(Text("Mass", "Masse"), "kg")], [[formula, 1.25]])

    content = workbook_of([table], caption="=HYPERLINK(1)")

    rows = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name("Bars").to_python()
    assert (rows[1][0], rows[-2], rows[-1]) == ("=HYPERLINK(1)", ["=1+1", "Mass [kg]"], ["=1+1", 1.25])
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")


def test_the_quantities_workbook_holds_the_walls_volume(world, cast, browser_of):
    calculation = world.calculation(world.wall())

    content = browser_of(cast.site).get(reverse("calculation-workbook", args=[calculation.pk])).content

    total = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()[-1]
    assert total[1:3] == ["Total", 2.5 * 8 * 0.25]


def test_a_download_cannot_break_out_of_its_header():
    header = download(b"", 'a"\r\nX: 1/../b.pdf', "application/pdf")["Content-Disposition"]

    assert header == 'attachment; filename="a___X_ 1_.._b.pdf"'


def test_the_diary_sets_our_symbols_and_leaves_users_names_as_typed(world, cast, browser_of):
    made = world.story()
    correct(made.delivery, ticket="LS_7")
    correct(made.receipt, admixture_added="Retarder")
    address = reverse("project-diary", args=[made.wall.project_id], query={"kind": "pdf"})
    text = text_of(browser_of(cast.site).get(address).content)

    assert "LS_7: An admixture was added" in text
    assert "eq,ctk,II" in text
    assert "f_eq" not in text
