"""Gaps in the hand-over."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.audit.review.files import Files, Gap, absent, breach
from apps.audit.review.production import lapses, papers
from apps.conformity.lapses.kinds import Kind
from apps.engineering.concrete import classes_of_flow
from apps.plant.models import Delivery, Handover
from apps.plant.standing import Duty
from apps.pours.models import Look


def ties(files: Files) -> Iterator[Gap]:
    """A truck that was sent back needs no wall. An outside customer's sections are named on the ticket."""
    for delivery in files.fibre_deliveries:
        named = delivery.project.is_outside and delivery.wall_sections.strip()
        receipts = files.receipts[delivery.lineage]
        if not (named or (receipts and all(one.walls.all() or not one.accepted for one in receipts))):
            yield absent(_("These deliveries are tied to no wall."), delivery)


def handover(files: Files) -> Iterator[Gap]:
    yield from lapses(Kind.BAD_CONCRETE, files=files)
    for delivery in _receipted(files, yes=False):
        yield absent(_("Check on site: no receipt is on record."), delivery)
    for delivery in _receipted(files):
        for receipt in (one for one in files.receipts[delivery.lineage] if one.accepted):
            looks = (receipt.consistency_look, receipt.fibres_look)
            if Look.BAD in looks:
                yield breach(_("It was placed, although it did not look right."), receipt)
            elif not all(looks):
                yield absent(_("Consistency or fibres were not checked."), receipt)
            if receipt.flow_mm and files.mix_of(delivery).consistency not in classes_of_flow(receipt.flow_mm):
                yield absent(_("The flow is outside the mix's class."), receipt)


def additions(files: Files) -> Iterator[Gap]:
    handovers = files.by_delivery(Handover)
    for delivery in _receipted(files, yes=False):
        if not handovers[delivery.lineage]:
            yield absent(_("Check on site: no receipt is on record."), delivery)
        for signed in (one for one in handovers[delivery.lineage] if one.additions.strip()):
            yield absent(_("Added on site: %(what)s") % {"what": signed.additions}, signed)
    for delivery in _receipted(files):
        for receipt in (one for one in files.receipts[delivery.lineage] if one.accepted):
            if receipt.fibres_added:
                yield breach(_("Fibres were added on site."), receipt)
            if receipt.water_added_l:
                yield breach(_("Water was added on site."), receipt)


def _receipted(files: Files, *, yes: bool = True) -> list[Delivery]:
    return [delivery for delivery in files.fibre_deliveries if bool(files.receipts[delivery.lineage]) == yes]


def vehicles(files: Files) -> Iterator[Gap]:
    yield from papers(Duty.VEHICLE, files=files)
    for delivery in files.fibre_deliveries:
        if not delivery.agitator:
            yield breach(_("It was carried without an agitator."), delivery)
