"""A truck that comes with a paper ticket. It is recorded as the paper says, whatever is on record already."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.ledger import services as ledger
from apps.ledger.models import StoredFile
from apps.plant.services.outside import copy_as_printed
from apps.pours.models import Pour, Receipt, SiteNote
from apps.pours.notes import add_note
from apps.pours.services import receive_delivery


@transaction.atomic
def receive_with_paper(
    *,
    pour: Pour,
    plant_name: str,
    mix: Mapping[str, Any],
    ticket: Mapping[str, Any],
    photo: StoredFile | None = None,
    confirmed: bool = False,
    by: User,
    **details: Any,
) -> Receipt:
    """A paper that contradicts the records must be `confirmed`. `details` are those of `receive_delivery`.

    Nobody can tell which of two papers with one number is right, so a note then holds the pour's walls open.
    """
    project = ledger.require_current("pour", pour).project
    paper: dict[str, Any] = {"plant_name": plant_name, "mix": mix, "ticket": ticket, "photo": photo}
    delivery, difference = copy_as_printed(project=project, confirmed=confirmed, by=by, **paper)
    receipt = receive_delivery(pour=pour, delivery=delivery, confirmed=confirmed, by=by, **details)
    if difference and receipt.accepted:
        text = _("The paper says ticket %(printed)s. It is recorded as %(ticket)s.")
        note = f"{text % {'printed': ticket['ticket'], 'ticket': delivery}} {difference}"
        add_note(pour=pour, at=receipt.arrived_at, note=note, refused_entry=SiteNote.Refused.TICKET, by=by)
    return receipt
