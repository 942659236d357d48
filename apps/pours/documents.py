"""A formwork's report, a pour's plan and its call-off as PDF/A."""

from collections.abc import Iterator

from django.http import HttpResponse
from django.utils.translation import gettext as _

from apps.accounts.logos import logo_of
from apps.core import pdf, result_pdf
from apps.core.display import Fact, facts_of, local, show
from apps.core.views import download
from apps.ledger.documents import signature_blocks, standing_of
from apps.ledger.models import Record
from apps.pours.models import CallOff, Formwork, Pour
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


def call_off_download(call_off: CallOff) -> HttpResponse:
    trucks = (
        [str(number), show(truck.volume_m3, "m³"), *map(show, (truck.load_at, truck.on_site_at, truck.empty_at))]
        for number, truck in enumerate(call_off.called_trucks, 1)
    )
    header = [_("No."), _("Volume"), _("Load at"), _("On site at"), _("Empty at")]
    blocks = [
        pdf.facts([*facts_of(call_off, call_off.shown), Fact(_("Address"), call_off.project.address)]),
        pdf.heading(_("Trucks")),
        pdf.table([1, 2, 4, 4, 4], trucks, header=header),
        *signature_blocks(call_off),
    ]
    return pdf_of(call_off, title=call_off.kind_name, subtitle=call_off.project.name, blocks=blocks)


def plan_download(pour: Pour) -> HttpResponse:
    return pdf_of(pour, title=pour.name, subtitle=_("Pour plan"), blocks=list(_plan_blocks(pour)))


def _plan_blocks(pour: Pour) -> Iterator[pdf.Block]:
    place = [Fact(_("Project"), pour.project.name), Fact(_("Address"), pour.project.address)]
    yield pdf.facts([*place, *(fact for fact in pour.facts() if fact.value is not False)])
    yield from map(pdf.warning, plan_warnings(pour))
    if schedule := pour.schedule_report:
        yield from (pdf.warning(local(warning)) for warning in schedule.warnings)
        for table in schedule.tables:
            yield pdf.heading(local(table.label))
            yield result_pdf.table_of(table)
        yield from (pdf.small(local(note)) for note in schedule.notes)
    yield from signature_blocks(pour)
    yield from result_pdf.blocks_of(pour.report)
