"""What a surveillance report states, and its PDF/A. The PDF shows the signed statement, never today's records."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.http import HttpResponse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from apps.accounts.logos import logo_of
from apps.audit.findings import State, threads_at
from apps.audit.models import AuditReport
from apps.audit.review.audit import audit_of
from apps.audit.review.surveillance import own_series
from apps.audit.sampling import draw
from apps.conformity.tracing import SeriesStanding
from apps.core import pdf
from apps.core.display import Fact, facts_of, show
from apps.core.views import download
from apps.engineering.calculator import Verdict
from apps.ledger import chain
from apps.ledger.documents import signature_blocks, standing_of

MOST_NAMED = 12


def statement_of(report: AuditReport) -> dict[str, Any]:
    """In the signer's language, which it names."""
    workplace = report.visit.parent
    # Taken first, so that the audit has seen every entry up to it.
    head = chain.head_of(workplace.organisation)
    audit = audit_of(workplace, report.first, report.last, afresh=True)
    return {
        "language": translation.get_language(),
        "workplace": f"{workplace} · {workplace.organisation}",
        "ledger_head": f"{head['number']} · {head['hash']}" if head else "",
        "deliveries": str(len(audit.files.deliveries)),
        "sample": [one.ticket for one in draw(audit.files.deliveries, seed=report.seed, size=report.size)],
        "duties": [
            {
                "key": line.duty.key,
                "label": str(line.duty.label),
                "clause": line.clause,
                "verdict": line.verdict.value,
                "gaps": [{"text": gap.text, "records": _named(gap.records)} for gap in line.gaps],
                "note": line.note,
            }
            for line in audit.lines
        ],
        "findings": [
            {
                "title": one.finding.title,
                "clause": one.finding.clause,
                "description": one.finding.description,
                "due_on": show(one.finding.due_on),
                "state": str(one.state.label),
            }
            for one in threads_at(workplace)
            if one.finding.visit.lineage == report.visit.lineage or one.state != State.CLOSED
        ],
        "series": [
            {
                "number": one.series.number,
                "ticket": one.series.delivery.ticket,
                "verdict": one.result.verdict.value,
                "strength": strength_of(one.standing),
                "plant": [f"{other.series}: {strength_of(other)}" for other in one.plants],
            }
            for one in own_series(audit.files)
        ],
    }


def strength_of(standing: SeriesStanding) -> str:
    return show(standing.result.values.get("f_eq_ctk_2_mpa"), "N/mm²", 2)


def _named(records: Sequence[Any]) -> str:
    more = f" (+{len(records) - MOST_NAMED})" if len(records) > MOST_NAMED else ""
    return ", ".join(map(str, records[:MOST_NAMED])) + more


def report_download(report: AuditReport) -> HttpResponse:
    with translation.override(report.statement["language"]), timezone.override(report.zone):
        content = pdf.render(
            title=str(report),
            subtitle=report.statement["workplace"],
            issuer=str(report.organisation),
            logo=logo_of(report.organisation),
            blocks=list(_blocks(report)),
            stamp=standing_of(report),
        )
        return download(content, f"{report.kind_name} {report.visit.visited_on}.pdf", "application/pdf")


def _blocks(report: AuditReport) -> Iterator[pdf.Block]:
    stated = report.statement
    period = facts_of(report, ["first", "last"])
    yield pdf.facts([*report.visit.facts(), *period, Fact(_("Deliveries"), stated["deliveries"])])
    yield pdf.heading(str(report.Outcome(report.outcome).label))
    yield pdf.paragraph(report.summary)
    if stated["findings"]:
        yield pdf.heading(_("Auditors' findings"))
        rows = (
            [
                pdf.lines(pdf.strong(one["title"]), one["description"], pdf.faint(one["clause"])),
                one["due_on"],
                one["state"],
            ]
            for one in stated["findings"]
        )
        yield pdf.table([6, 1.4, 2], rows, header=[_("What was found"), _("Deadline"), _("State")])
    if stated["series"]:
        yield pdf.heading(_("The surveillance body's own tests"))
        header = [_("Series"), _("Delivery"), pdf.symbols("f_eq,ctk,II"), _("Verdict"), _("The plant's series")]
        rows = (
            [one["number"], one["ticket"], one["strength"], pdf.verdict(Verdict(one["verdict"])), show(one["plant"])]
            for one in stated["series"]
        )
        yield pdf.table([2, 2, 2, 2, 3], rows, header=header)
    if stated["sample"]:
        yield pdf.heading(_("Random sample"))
        yield pdf.facts([*facts_of(report, ["seed"]), Fact(_("Deliveries"), stated["sample"])])
    yield pdf.heading(_("The duties, as the records stood at signing"))
    yield pdf.table([1.6, 9.2], (row for duty in stated["duties"] for row in _rows(duty)))
    yield from signature_blocks(report)
    if stated["ledger_head"]:
        yield pdf.small(_("The audited party's ledger stood at entry %(head)s.") % {"head": stated["ledger_head"]})


def _rows(duty: dict[str, Any]) -> Iterator[list[pdf.Cell]]:
    """A row for each gap, since no row may run over a page."""
    remark = " · ".join(filter(None, [duty["clause"], duty["note"]]))
    yield [pdf.verdict(Verdict(duty["verdict"])), pdf.lines(pdf.strong(duty["label"]), pdf.faint(remark))]
    for gap in duty["gaps"]:
        yield ["", pdf.lines(pdf.symbols(gap["text"]), gap["records"] and pdf.faint(gap["records"]))]
