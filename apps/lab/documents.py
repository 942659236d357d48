"""Test reports with all that Z-71.2-34, 2.3.2 asks of a record, and labels for specimens."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.logos import logo_of
from apps.accounts.models import User
from apps.core import pdf, result_pdf
from apps.core.display import Fact, facts_of, local, show
from apps.core.qr import qr_svg
from apps.core.views import download
from apps.engineering.beam_methods import METHODS
from apps.lab.charts import series_chart
from apps.lab.models import BeamSeries, HardenedTest, SeriesCheck, SiteSpecimens, Specimens, Test
from apps.lab.selectors import repeats_of
from apps.lab.standing import judged_today
from apps.lab.summary import ShownBeam, headings_of, summary_of
from apps.ledger.documents import signature_blocks, standing_of
from apps.rulebooks.z_71_2_34.series import typed_names

_OF_MIX = (
    "code", "plant", "concrete_class", "consistency", "max_grain_mm", "exposure_classes", "fibre_shape",
    "fibre_product", "fibre_content_kg_per_m3",
)  # fmt: skip

# The report's tables show these as they were measured. The calculator gets them unrounded, or already converted.
_IN_THE_TABLES = {
    "strengths_mpa", "storage", "edge_mm", *(name for method in METHODS for name in typed_names(method)),
}  # fmt: skip


def report_download(test: Test, reader: User) -> HttpResponse:
    name = test.kind_name + " " + str(getattr(test, "number", test.parent))
    with timezone.override(test.zone):
        content = pdf.render(
            title=name,
            subtitle=_("Test report"),
            issuer=test.organisation.name,
            logo=logo_of(test.organisation),
            stamp=standing_of(test),
            blocks=list(_report(test, reader)),
        )
    return download(content, f"{name}.pdf", "application/pdf")


def facts_for(test: Any, reader: User) -> list[Fact]:
    """A sampled ticket may be another customer's."""
    facts = facts_of(test, [name for name in test.shown if name != "remarks"])
    if isinstance(test, HardenedTest):
        facts.append(Fact(_("Age at testing"), test.age_days, "d"))
    else:
        facts.append(Fact(_("Made on"), test.delivery.day))
    if "delivery" not in test.shown and test.delivery and test.delivery.is_visible_to(reader):
        facts += facts_of(test, ["delivery"])
    return facts + facts_of(test, ["specimens", "remarks"] if isinstance(test, HardenedTest) else ["remarks"])


def _report(test: Test, reader: User) -> Iterator[pdf.Block]:
    result = test.report
    if (today := judged_today(test).verdict) != result.verdict:
        yield pdf.warning(_("Against today's mix and walls, its verdict is: %(verdict)s.") % {"verdict": show(today)})
    if test.tested_mix.plant.outside and test.under != "project":
        yield pdf.warning(_("Copied from the papers of a plant that keeps no records here."))
    yield pdf.heading(_("Product"))
    yield pdf.facts(facts_of(test.tested_mix, _OF_MIX))
    yield pdf.heading(pdf.symbols(local(result.title)), result.verdict)
    yield pdf.facts(facts_for(test, reader))
    for repeat in repeats_of(test, reader):
        yield pdf.paragraph(_("Repeated by") + f": {repeat}, {show(repeat.tested_on)}, {show(repeat.verdict)}")
    if summary := summary_of(result):
        result = replace(result, tables=[summary])
    yield from result_pdf.table_blocks(result)
    yield from result_pdf.check_blocks(result)
    yield from signature_blocks(test)
    if isinstance(test, BeamSeries):
        for check in SeriesCheck.visible_to(reader).current().filter(series=test):
            yield pdf.subheading(check.kind_name)
            yield pdf.facts(facts_of(check, ["signer_name", "signed_at", "outcome", "remarks"]))
        yield from _beams(test)
    given = [one for one in result.given if one.name not in _IN_THE_TABLES]
    yield from result_pdf.working_blocks(replace(result, given=given))
    yield from result_pdf.rule_blocks(result)
    yield from (pdf.small(f"{file.name} · SHA-256 {file.sha256}") for file in test.attachments())


def _beams(series: BeamSeries) -> Iterator[pdf.Block]:
    shown, headings = [ShownBeam(beam, series.rules) for beam in series.tested_beams], headings_of(series.rules)
    yield pdf.heading(_("Beams"))
    yield pdf.table(
        [1.8, *[1] * len(headings)],
        ([pdf.lines(one.beam.name, pdf.faint(one.source)), *one.cells] for one in shown),
        header=[_("Beam"), *(pdf.lines(*map(pdf.symbols, heading.split(" "))) for heading in headings)],
        right=range(1, len(headings) + 1),
    )
    yield from (
        pdf.warning(f"{one.beam.name}: {remark}") for one in shown for remark in (*one.remarks(), *one.warnings)
    )
    figures = [(str(overlay), _("All beams"))] if (overlay := series_chart(series.tested_beams)) else []
    for one in shown:
        if chart := one.chart:
            read = (f"{fact.label}: {fact.text}" for fact in one.understood())
            figures.append((str(chart), " · ".join([one.beam.name, *read])))
    if figures:
        yield pdf.figures(figures, across=2)
        yield pdf.small(pdf.symbols(f"{local(series.rules.caveat)} [{series.rules.evidence}]"))


def labels_download(cast: Specimens | SiteSpecimens, request: HttpRequest) -> HttpResponse:
    """Each code leads to the set's page, from which its test is entered."""
    code = qr_svg((settings.PUBLIC_URL or request.build_absolute_uri("/").rstrip("/")) + cast.get_absolute_url())
    lines = [
        str(cast.mix),
        _("Cast on") + f" {show(cast.cast_on)}",
        pdf.strong(_("Due on") + f" {show(cast.due_on)} ({(cast.due_on - cast.cast_on).days} d)"),
        pdf.faint(_("Ticket") + f" {cast.delivery}")
        if cast.delivery and cast.delivery.is_visible_to(request.user)
        else "",
    ]
    labels = [{"code": code, "name": name, "text": pdf.lines(*lines)} for name in cast.labels]
    content = pdf.render(
        title=f"{cast.get_shape_display()} {cast}",
        subtitle=_("Labels"),
        issuer=cast.organisation.name,
        logo=logo_of(cast.organisation),
        stamp=standing_of(cast),
        blocks=[{"type": "labels", "labels": labels}],
    )
    return download(content, f"{cast}.pdf", "application/pdf")
