"""Fibres, certificates, vehicles and equipment."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require_writer
from apps.accounts.models import User
from apps.core.errors import reject
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import (
    Calibration,
    Certificate,
    Equipment,
    Fibre,
    FibreLot,
    Mix,
    Plant,
    Vehicle,
)
from apps.plant.services.guards import require_in_order, require_not_ahead, require_unique


@transaction.atomic
def record_fibre(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Fibre:
    """A fibre outside Tabelle 1 is recorded too, and fails what is made of it."""
    fibre = ledger.prepare(Fibre, plant, by=by, revision=revision, **details)
    require_unique(fibre, "product")
    return ledger.seal(fibre, by=by)


@transaction.atomic
def withdraw_fibre(fibre: Fibre, *, reason: str, by: User) -> Fibre:
    require_writer(by, fibre)
    lock(fibre.organisation)
    if Mix.unscoped.current().filter(fibre__lineage=fibre.lineage).exists():
        reject("", _("A mix is made with this fibre. Correct it instead."))
    return ledger.withdraw(fibre, reason=reason, by=by)


@transaction.atomic
def receive_fibres(*, fibre: Fibre, by: User, revision: Revision | None = None, **details: Any) -> FibreLot:
    lot = ledger.prepare(FibreLot, fibre, by=by, revision=revision, **details)
    lot.fibre = ledger.require_current("fibre", fibre)
    require_not_ahead(lot, "received_on")
    require_unique(lot, "number")
    return ledger.seal(lot, by=by)


@transaction.atomic
def record_certificate(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Certificate:
    certificate = ledger.prepare(Certificate, plant, by=by, revision=revision, **details)
    require_in_order(certificate, "valid_from", "valid_until")
    return ledger.seal(certificate, by=by)


@transaction.atomic
def record_vehicle(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Vehicle:
    vehicle = ledger.prepare(Vehicle, plant, by=by, revision=revision, **details)
    require_unique(vehicle, "name")
    return ledger.seal(vehicle, by=by)


@transaction.atomic
def record_equipment(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Equipment:
    equipment = ledger.prepare(Equipment, plant, by=by, revision=revision, **details)
    require_unique(equipment, "name")
    require_in_order(equipment, "in_use_from", "retired_on")
    return ledger.seal(equipment, by=by)


@transaction.atomic
def record_calibration(
    *, equipment: Equipment, by: User, revision: Revision | None = None, **details: Any
) -> Calibration:
    calibration = ledger.prepare(Calibration, equipment, by=by, revision=revision, **details)
    calibration.equipment = ledger.require_current("equipment", equipment)
    require_not_ahead(calibration, "calibrated_on")
    require_in_order(calibration, "calibrated_on", "valid_until")
    return ledger.seal(calibration, by=by)
