"""Telling a plant which trucks to send, and keeping that in step with the plan."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.errors import reject
from apps.designs.models import Project
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Plant, Supply
from apps.pours.models import CallOff, Pour
from apps.pours.scheduling import trucks_of


def suppliers_of(project: Project) -> QuerySet[Plant]:
    return Plant.unscoped.filter(pk__in=Supply.unscoped.filter(project=project, active=True).values("plant"))


def call_off_of(pour: Pour) -> CallOff | None:
    return CallOff.unscoped.current().filter(pour__lineage=pour.lineage).first()


def matches_plan(call_off: CallOff, pour: Pour) -> bool:
    asked = (call_off.trucks, call_off.consistency, call_off.mix and call_off.mix.lineage)
    return asked == (trucks_of(pour), pour.consistency, pour.mix and pour.mix.lineage)


@transaction.atomic
def send_call_off(*, pour: Pour, by: User, revision: Revision | None = None, **details: Any) -> CallOff:
    call_off = ledger.prepare(CallOff, pour, by=by, revision=revision, project=pour.project, **details)
    call_off.pour = plan = ledger.require_current("pour", pour)
    if (sent := call_off_of(plan)) and sent.lineage != call_off.lineage:
        reject("", _("This pour already has a call-off. Correct that instead."))
    if revision and revision.of.plant_id != call_off.plant_id:
        reject("plant", _("This cannot be changed. Withdraw the record and enter a new one."))
    if call_off.plant not in suppliers_of(plan.project):
        reject("plant", _("This plant does not supply the project."))
    if plan.mix and plan.mix.plant_id != call_off.plant_id:
        reject("plant", _("The planned mix is another plant's."))
    call_off.mix, call_off.consistency, call_off.trucks = plan.mix, plan.consistency, trucks_of(plan)
    if not call_off.trucks:
        reject("", _("The plan has no schedule. Correct it first."))
    call_off.first_load_at = datetime.fromisoformat(call_off.trucks[0]["load_at"])
    call_off.volume_m3 = sum(Decimal(truck["volume_m3"]) for truck in call_off.trucks)
    return ledger.seal(call_off, by=by)


def follow_plan(pour: Pour, *, by: User) -> None:
    """A plant must not load for a plan that is gone. The reason for the change stays with the contractor."""
    sent, reason = call_off_of(pour), _("The plan has changed.")
    if sent is None or (not pour.withdrawn and matches_plan(sent, pour)):
        return
    moved = pour.mix is not None and pour.mix.plant_id != sent.plant_id
    if pour.withdrawn or moved or sent.plant not in suppliers_of(pour.project):
        ledger.withdraw(sent, reason=reason, by=by)
    else:
        send_call_off(pour=pour, plant=sent.plant, note=sent.note, by=by, revision=Revision(sent, reason))
