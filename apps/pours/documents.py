"""A formwork's report and a pour's plan as PDF/A."""

from collections.abc import Iterator

from django.http import HttpResponse
from django.utils.translation import gettext as _

from apps.accounts.logos import logo_of
from apps.core import pdf, result_pdf
from apps.core.display import Fact, local, show
from apps.core.views import download
from apps.ledger.documents import signature_blocks, standing_of
from apps.ledger.models import Record
from apps.pours.models import Formwork, Pour
from apps.pours.planning import plan_warnings


def pdf_of(record: Record, *, title: str, subtitle: str, blocks: list[pdf.Block], stamp: str = "") -> HttpResponse:
    content = pdf.render(
        title=title,
        subtitle=subtitle,
        issuer=record.organisation.name,
        logo=logo_of(record.organisation),
        stamp=standing_of(record) or stamp,
        blocks=blocks,
    )
    return download(content, f"{title} - {subtitle}.pdf", "application/pdf")


def formwork_download(entry: Formwork) -> HttpResponse:
    blocks = [
        pdf.facts(entry.summary()),
        pdf.small(_("This report is for a typical pour. Each plan calculates the formwork again for its own.")),
        *signature_blocks(entry),
        *result_pdf.blocks_of(entry.report),
    ]
    return pdf_of(entry, title=entry.name, subtitle=show(entry.report.title), blocks=blocks)


def plan_download(pour: Pour) -> HttpResponse:
    return pdf_of(pour, title=pour.name, subtitle=_("Pour plan"), blocks=list(_plan_blocks(pour)))


def _plan_blocks(pour: Pour) -> Iterator[pdf.Block]:
    yield pdf.facts([Fact(_("Project"), pour.project.name), Fact(_("Address"), pour.project.address), *pour.facts()])
    yield from map(pdf.warning, plan_warnings(pour))
    if schedule := pour.schedule_report:
        yield from (pdf.warning(local(warning)) for warning in schedule.warnings)
        for table in schedule.tables:
            yield pdf.heading(local(table.label))
            yield result_pdf.table_of(table)
        yield from (pdf.small(local(note)) for note in schedule.notes)
    yield from signature_blocks(pour)
    yield from result_pdf.blocks_of(pour.report)
