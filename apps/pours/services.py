from collections.abc import Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.display import show
from apps.core.errors import CLOCK_TOLERANCE, reject, require_past
from apps.designs.models import Wall
from apps.engineering.limits import round_up
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.pours.models import Pour, Reading, Receipt
from apps.pours.plans import plan_pour as plan_pour
from apps.pours.plans import withdraw_pour as withdraw_pour

# What the rise log can judge.
MOST_READINGS = 1000


@transaction.atomic
def log_level(
    *,
    pour: Pour,
    walls: Sequence[Wall] = (),
    at: datetime | None = None,
    confirmed: bool = False,
    by: User,
    revision: Revision | None = None,
    **details: Any,
) -> Reading:
    """Without `walls` the level is that of all the pour's walls; without `at`, of this moment.

    A level that rose too fast is always saved. One that looks like a typing error must be `confirmed`.
    """
    reading = ledger.prepare(Reading, pour, by=by, revision=revision, at=at or timezone.now(), **details)
    reading.pour = ledger.require_current("pour", pour)
    walls = _walls_in(reading.pour, walls or list(reading.pour.walls.all()))
    require_past("at", reading.at)
    others = Reading.unscoped.current().filter(pour__lineage=pour.lineage).exclude(lineage=reading.lineage)
    if others.count() >= MOST_READINGS:
        reject("", _("A pour can hold at most %(most)d readings.") % {"most": MOST_READINGS})
    if not confirmed:
        top = max(wall.height_m for wall in walls)
        if reading.level_m > round_up(top):
            reject(
                "confirmed",
                _("This is above the wall's height of %(height)s. Confirm it if it is right.")
                % {"height": show(top, "m")},
            )
        before = (others.filter(walls=wall, at__lte=reading.at).order_by("at").last() for wall in walls)
        if any(last and last.level_m > reading.level_m for last in before):
            reject("confirmed", _("This is lower than the reading before. Confirm it if it is right."))
    return ledger.seal(reading, by=by, walls=walls)


@transaction.atomic
def receive_delivery(
    *,
    pour: Pour,
    walls: Sequence[Wall] = (),
    confirmed: bool = False,
    by: User,
    revision: Revision | None = None,
    **details: Any,
) -> Receipt:
    """Concrete that should have been rejected is recorded all the same, and fails its walls.

    A ticket that is withdrawn, or was loaded after the arrival, must be `confirmed`. It holds its walls open.
    """
    receipt = ledger.prepare(Receipt, pour, by=by, revision=revision, **details)
    receipt.pour = ledger.require_current("pour", pour)
    if receipt.delivery.project_id != pour.project_id:
        reject("delivery", _("This delivery was issued to another project."))
    # What the plant does to its ticket afterwards must not keep the site from adding to the receipt.
    is_known = revision is not None and _arrival(revision.of) == _arrival(receipt)
    receipt.delivery = receipt.delivery.last_signed()
    if not (confirmed or is_known):
        _question_ticket(receipt)
    earlier = Receipt.unscoped.current().filter(pour__lineage=pour.lineage, delivery__lineage=receipt.delivery.lineage)
    if earlier.exclude(lineage=receipt.lineage).exists():
        reject("delivery", _("This delivery is already recorded in this pour. Correct that receipt instead."))
    _check_times(receipt)
    if receipt.accepted and not walls:
        reject("walls", _("Choose the walls that this concrete went into."))
    if not receipt.accepted and walls:
        reject("walls", _("A rejected delivery goes into no wall."))
    if not receipt.accepted and not receipt.note:
        reject("note", _("Say why it was rejected."))
    return ledger.seal(receipt, by=by, walls=_walls_in(receipt.pour, walls))


def _arrival(receipt: Receipt) -> tuple[UUID, datetime]:
    """To the minute, which is all that a form sends back."""
    return receipt.delivery.lineage, receipt.arrived_at.replace(second=0, microsecond=0)


def _question_ticket(receipt: Receipt) -> None:
    ticket, question = receipt.delivery, _("Confirm it if it is right.")
    if ticket.withdrawn:
        problem = _("The plant has withdrawn this ticket.")
        reject("delivery", f"{problem} {question}")
    if receipt.arrived_at < ticket.loaded_at - CLOCK_TOLERANCE:
        problem = _("This is before the truck was loaded, at %(time)s.") % {"time": show(ticket.loaded_at)}
        reject("arrived_at", f"{problem} {question}")


def _check_times(receipt: Receipt) -> None:
    require_past("arrived_at", receipt.arrived_at)
    began, ended = receipt.discharge_started_at, receipt.discharged_at
    for field, moment in (("discharge_started_at", began), ("discharged_at", ended)):
        require_past(field, moment)
        if moment and moment < receipt.arrived_at.replace(second=0, microsecond=0):
            reject(field, _("This is before the truck arrived."))
    if began and ended and ended < began.replace(second=0, microsecond=0):
        reject("discharged_at", _("This is before the discharge began."))


def _walls_in(pour: Pour, walls: Sequence[Wall]) -> Sequence[Wall]:
    for wall in set(walls) - set(pour.walls.all()):
        reject("walls", _("%(wall)s is not in this pour.") % {"wall": wall})
    return walls
