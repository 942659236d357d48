"""A calculation as a PDF/A report, and its quantities as a workbook."""

from collections.abc import Iterator

from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from apps.accounts.logos import logo_of
from apps.core import pdf, result_pdf
from apps.core.display import Fact, facts_of, show
from apps.core.spreadsheets import XLSX, workbook_of
from apps.core.views import download
from apps.designs.models import Calculation
from apps.designs.selectors import calculation_warnings, reviews_of
from apps.engineering.calculator import Table
from apps.ledger.documents import signature_blocks, standing_of


def quantity_tables(calculation: Calculation) -> list[Table]:
    tables = calculation.report.tables if calculation.report else []
    return [table for table in tables if table.name in ("quantities", "bar-schedule")]


def report_download(calculation: Calculation) -> HttpResponse:
    if calculation.report is None:
        raise Http404
    content = pdf.render(
        title=calculation.title,
        subtitle=show(calculation.report.title),
        issuer=calculation.organisation.name,
        logo=logo_of(calculation.organisation),
        stamp=standing_of(calculation),
        blocks=list(_blocks(calculation)),
    )
    return download(content, f"{calculation.title}.pdf", "application/pdf")


def _blocks(calculation: Calculation) -> Iterator[pdf.Block]:
    assert calculation.report
    project = calculation.project
    place = [Fact(_("Project"), project.name), Fact(_("Address"), project.address)]
    yield pdf.facts([*place, *facts_of(calculation, calculation.shown[1:])])
    yield from map(pdf.warning, calculation_warnings(calculation))
    yield from signature_blocks(calculation)
    for review in reviews_of(calculation):
        yield pdf.subheading(review.kind_name)
        yield pdf.facts(facts_of(review, ["signer_name", "signed_at", "outcome", "remarks"]))
    yield from result_pdf.blocks_of(calculation.report)
    yield pdf.small(_("Betonbuch does not replace the responsible engineer."))


def quantities_download(calculation: Calculation) -> HttpResponse:
    if not (tables := quantity_tables(calculation)):
        raise Http404
    caption = " · ".join(filter(None, [calculation.project.name, calculation.title, standing_of(calculation)]))
    return download(workbook_of(tables, caption=caption), f"{calculation.title}.xlsx", XLSX)
