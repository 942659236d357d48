"""The printed ticket and the mixing instruction."""

from collections.abc import Iterator
from decimal import Decimal

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.logos import logo_of
from apps.core import pdf
from apps.core.display import fact_of, facts_of, local, show
from apps.core.qr import qr_svg
from apps.core.views import download
from apps.ledger.documents import signature_blocks, standing_of
from apps.ledger.verification import unproven
from apps.plant.duties import standing_of_mix, standings_of_deliveries
from apps.plant.mark import mark_svg
from apps.plant.mix_rules import breaches_of
from apps.plant.models import Composition, Delivery, Handover, InitialTest, Mix, Plant
from apps.plant.recipes import KINDS
from apps.plant.standing import Duty, Standing

_CLASSES = ("concrete_class", "consistency", "max_grain_mm", "exposure_classes", "strength_development", "cement")
_FIBRES = ("fibre_product", "fibre_shape", "fibre_content_kg_per_m3", "f_eq_ctk_2_mpa")
_ON_SITE = ("arrived_at", "discharge_from", "discharge_until", "additions", "received_by")
# A line to write on.
_BLANK = "_" * 19


def against_the_mark(delivery: Delivery, standing: Standing) -> list[str]:
    """Why this version of a ticket must not bear the Ü mark. Empty if it may."""
    reasons = standing.against_the_mark
    if not delivery.is_current():
        reasons.append(_("This version of the ticket no longer counts."))
    if standing.mix.has_fibres and not delivery.agitator:
        reasons.append(_("Fibre concrete must travel in a truck mixer or agitator."))
    if unproven([delivery, standing.mix, *standing.evidence]):
        reasons.append(_("A record behind this ticket differs from what was signed."))
    return reasons


def ticket_download(request: HttpRequest, delivery: Delivery) -> HttpResponse:
    path = delivery.get_absolute_url()
    address = settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)
    with timezone.override(delivery.zone):
        content = pdf.render(
            title=_("Delivery ticket") + f" {delivery.ticket}",
            subtitle=_("Ready-mixed concrete"),
            issuer=_issuer(delivery.plant),
            logo=_logo(delivery.plant),
            blocks=list(_ticket(delivery, address)),
            stamp=standing_of(delivery) or (_("Copy") if delivery.plant.outside else ""),
        )
    return download(content, _("Delivery ticket") + f" {delivery.ticket}.pdf", "application/pdf")


def _ticket(delivery: Delivery, address: str) -> Iterator[pdf.Block]:
    standing = standings_of_deliveries([delivery])[delivery.lineage]
    mix, certificate = standing.mix, standing.certificate
    yield pdf.facts(facts_of(delivery, ["buyer", "site", "wall_sections", "plant"]))
    yield pdf.facts(facts_of(delivery, ["loaded_at", "volume_m3", "vehicle", "agitator"]))
    yield pdf.heading(f"{mix.kind_name} {mix}")
    yield pdf.facts([*facts_of(mix, [*_CLASSES, *_FIBRES]), fact_of(delivery, "fibre_lot")])
    if mix.has_fibres:
        yield pdf.warning(_("The fibres were added in the plant. Add neither fibres nor water on site."))
    yield pdf.heading(_("On site"))
    handover = Handover.unscoped.current().filter(delivery__lineage=delivery.lineage).first()
    blanks = facts_of(handover or Handover(), _ON_SITE)
    yield pdf.table(
        [20] * len(blanks),
        [[pdf.lines(" ", one.text if one.value else _BLANK) for one in blanks]],
        header=[one.label for one in blanks],
    )
    figures = [(qr_svg(address), _("Scan to open this delivery."))]
    yield pdf.heading(_("Conformity"))
    if certificate and not against_the_mark(delivery, standing):
        yield pdf.paragraph(f"{certificate.kind_name} {certificate} · {certificate.certifier}")
        figures.append((mark_svg(mix, certificate), _("Ü mark")))
    else:
        yield pdf.warning(_("This ticket bears no mark of conformity."))
    yield pdf.figures(figures, across=3)
    yield from signature_blocks(delivery)


def instruction_download(composition: Composition) -> HttpResponse:
    """As things stand today. It is stamped while no confirmed initial test is behind it."""
    with timezone.override(composition.zone):
        standing = standing_of_mix(composition.mix, timezone.localdate())
        mix = standing.mix
        deciding = (Duty.INITIAL_TEST, Duty.CONFIRMATION, Duty.RECIPE)
        doubts = [*breaches_of(mix), *(lack.text for lack in standing.lacks if lack.failed or lack.duty in deciding)]
        title = _("Mixing instruction") + f" {mix}"
        content = pdf.render(
            title=title,
            subtitle=_("Confidential: for the plant and its surveillance body"),
            issuer=_issuer(mix.plant),
            logo=_logo(mix.plant),
            blocks=[*map(pdf.warning, doubts), *_instruction(composition, standing)],
            stamp=standing_of(composition) or (_("Not for production") if doubts or mix.withdrawn else ""),
        )
    return download(content, f"{title}.pdf", "application/pdf")


def _instruction(composition: Composition, standing: Standing) -> Iterator[pdf.Block]:
    mix = standing.mix
    yield pdf.facts([*facts_of(mix, ["edition", "valid_from", *_CLASSES, *_FIBRES]), composition.ratio_fact()])
    yield pdf.heading(_("Constituents"))
    yield _constituents(composition, mix)
    yield pdf.heading(_("Mixing"))
    yield pdf.facts(facts_of(composition, Composition.shown[1:]))
    if mix.has_fibres:
        yield pdf.paragraph(_("Dose the fibres within 3 %, in the plant only, and never mix fibre types."))
    for test in standing.evidence:
        if isinstance(test, InitialTest):
            yield pdf.heading(f"{test.kind_name} {test}")
            yield pdf.facts(test.facts()[1:])
    yield from signature_blocks(composition)


def parts_of(composition: Composition, mix: Mix) -> list[tuple[str, str, Decimal]]:
    """Kind, name and kg/m³ of each constituent, the fibres included."""
    parts = [(local(KINDS[one.kind]), one.name, one.content_kg_per_m3) for one in composition.recipe.constituents]
    if mix.has_fibres:
        parts.append((_("Steel fibres"), mix.fibre_product, mix.fibre_content_kg_per_m3))
    return parts


def _constituents(composition: Composition, mix: Mix) -> pdf.Block:
    parts = parts_of(composition, mix)
    rows: list[list[pdf.Cell]] = [[kind, name, show(content, digits=2)] for kind, name, content in parts]
    rows.append([pdf.strong(_("Total")), "", pdf.strong(show(sum(part[2] for part in parts), digits=2))])
    return pdf.table([25, 55, 20], rows, header=[_("Kind"), _("Name"), "kg/m³"], right=[2])


def _logo(plant: Plant) -> bytes | None:
    """An outside plant's row belongs to the contractor."""
    return None if plant.outside else logo_of(plant.organisation)


def _issuer(plant: Plant) -> str:
    return " · ".join(filter(None, ["" if plant.outside else plant.organisation.name, plant.name, plant.address]))
