"""Entries from a phone's queue. Each is saved once, however often it is sent.

The record's id follows from the id that the phone gave the entry, so the ledger itself remembers what has arrived.
"""

import uuid
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require_writer
from apps.accounts.models import User
from apps.core.errors import Conflict, reject
from apps.designs.models import Wall
from apps.engineering.limits import round_up
from apps.ledger import services as ledger
from apps.ledger.files import store_file
from apps.ledger.models import Record, StoredFile
from apps.plant.models import Delivery
from apps.pours.models import Pour, Reading, Receipt, SiteNote
from apps.pours.notes import add_note
from apps.pours.paper_tickets import receive_with_paper
from apps.pours.photos import picture_of
from apps.pours.services import log_level, receive_delivery

_SUFFIXES = {b"\x89P": "png", b"RI": "webp"}


@transaction.atomic
def deliver_entry(*, pour: Pour, entry_id: uuid.UUID, kind: str, by: User, **details: Any) -> tuple[Record, bool]:
    """The entry's record, and whether it is new."""
    require_writer(by, pour)
    lock(pour.organisation)
    model, save = _KINDS[kind]
    pk = _record_id(model, pour, entry_id, by)
    if arrived := model.unscoped.filter(pk=pk).first():
        return arrived, False
    # `add_note` keeps what was refused because the pour is withdrawn.
    return save(pour=pour if model is SiteNote else ledger.require_current("", pour), id=pk, by=by, **details), True


def _record_id(model: type[Record], pour: Pour, entry_id: uuid.UUID, by: User) -> uuid.UUID:
    """Hashed with its author, so that nobody can choose an id that is or will be someone else's."""
    return uuid.uuid5(entry_id, f"{model._meta.label_lower} {pour.lineage} {by.pk}")


def _earlier(model: Any, pour: Pour, of: uuid.UUID, by: User) -> Any:
    """`of` is a record's id, or that of one of the author's entries."""
    found = model.unscoped.filter(pour__lineage=pour.lineage, pk__in=[of, _record_id(model, pour, of, by)]).first()
    if found is None:
        raise Conflict({"of": _("The entry that this one belongs to has not arrived.")})
    return found


def _level(
    *, pour: Pour, of: uuid.UUID | None = None, reason: str = "", confirmed: bool = False, by: User, **details: Any
) -> Reading:
    """A phone cannot know what another has logged, so a level that falls is saved. The rise log warns of it."""
    revision = ledger.Revision(_earlier(Reading, pour, of, by), reason) if of else None
    if revision:
        details = {"note": revision.of.note, "walls": list(revision.of.walls.all()), **details}
    elif reason:
        reject("reason", _("Only a correction has a reason."))
    top = max(wall.height_m for wall in details.get("walls") or pour.walls.all())
    confirmed = confirmed or details["level_m"] <= round_up(top)
    return log_level(pour=pour, confirmed=confirmed, revision=revision, by=by, **details)


def _truck(
    *, pour: Pour, delivery: Delivery | None = None, paper: dict[str, Any] | None = None, by: User, **details: Any
) -> Receipt:
    """The phone has asked what there was to ask, and its entry may arrive hours later."""
    if bool(paper) == bool(delivery):
        reject("delivery", _("Give either a delivery or a paper ticket."))
    if not paper:
        return receive_delivery(pour=pour, delivery=delivery, confirmed=True, by=by, **details)
    photo = _stored(paper.get("photo"), "ticket", pour, by)
    return receive_with_paper(pour=pour, confirmed=True, by=by, **{**paper, "photo": photo}, **details)


def _discharge(
    *,
    pour: Pour,
    of: uuid.UUID,
    more_walls: Sequence[Wall] = (),
    more_water_l: Decimal = Decimal(0),
    by: User,
    **details: Any,
) -> Receipt:
    """Adds to a receipt as it stands, and takes nothing away: another phone may have added to it meanwhile."""
    receipt = ledger.require_current("of", _earlier(Receipt, pour, of, by))
    if not receipt.accepted:
        reject("of", _("A rejected delivery goes into no wall."))
    values = {name: getattr(receipt, name) for name in Receipt.shown} | details
    for name, outermost in (("discharge_started_at", min), ("discharged_at", max)):
        values[name] = outermost(filter(None, [values[name], getattr(receipt, name)]), default=None)
    values["walls"] = list({*receipt.walls.all(), *more_walls})
    values["water_added_l"] += more_water_l
    return receive_delivery(pour=pour, revision=ledger.Revision(receipt, _("Discharge recorded.")), by=by, **values)


def _note(*, pour: Pour, photo: bytes | None = None, by: User, **details: Any) -> SiteNote:
    return add_note(pour=pour, photo=_stored(photo, "photo", pour, by), by=by, **details)


def _stored(content: bytes | None, stem: str, pour: Pour, by: User) -> StoredFile | None:
    if content is None:
        return None
    name = f"{stem}.{_SUFFIXES.get(content[:2], 'jpg')}"
    file = store_file(name=name, content=content, organisation=pour.organisation, by=by)
    picture_of(file)
    return file


_KINDS: dict[str, tuple[type[Record], Callable[..., Record]]] = {
    "level": (Reading, _level),
    "truck": (Receipt, _truck),
    "discharge": (Receipt, _discharge),
    "note": (SiteNote, _note),
}
