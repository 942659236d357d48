"""Curing, temperatures, and closing a pour with its record."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.display import show
from apps.core.errors import problems_under, reject, require_past
from apps.engineering.catalogue import calculator
from apps.engineering.concrete import f_ck_mpa
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.pours.balance import volumes_of
from apps.pours.hardening import typed_classes
from apps.pours.log import logs_of
from apps.pours.models import Curing, Observation, Pour, PourRecord

MOST_OBSERVATIONS = 1000
# Beyond these a temperature is questioned.
USUAL_C = {"air_c": (-20, 40), "concrete_c": (-5, 60)}


@transaction.atomic
def plan_curing(*, pour: Pour, by: User, revision: Revision | None = None, **details: Any) -> Curing:
    curing = ledger.prepare(Curing, pour, by=by, revision=revision, **details)
    curing.pour = ledger.require_current("pour", pour)
    _require_only(curing, _("This pour already has a curing plan. Correct that instead."))
    classes = typed_classes(curing.exposure_classes)
    with problems_under():
        trial = {"placed_at": pour.planned_at, "strength_development": curing.strength_development}
        calculator("curing").run({**trial, "exposure_classes": classes})
    curing.exposure_classes = " ".join(dict.fromkeys(classes))
    if curing.stripping_strength_mpa and not curing.cement_class:
        reject("cement_class", _("The estimate of early strength needs it."))
    mixes = [load.mix for load in logs_of([curing.pour])[0].loads if load.receipt.accepted]
    most = min((f_ck_mpa(mix.concrete_class) + 8 for mix in mixes), default=None)
    if most and (curing.stripping_strength_mpa or 0) > most:
        reject(
            "stripping_strength_mpa", _("This concrete reaches %(most)s in 28 days.") % {"most": show(most, "N/mm²")}
        )
    return ledger.seal(curing, by=by)


@transaction.atomic
def log_observation(
    *,
    pour: Pour,
    at: datetime | None = None,
    confirmed: bool = False,
    by: User,
    revision: Revision | None = None,
    **details: Any,
) -> Observation:
    """Without `at`, of this moment. A temperature that looks like a typing error must be `confirmed`."""
    entry = ledger.prepare(Observation, pour, by=by, revision=revision, at=at or timezone.now(), **details)
    entry.pour = ledger.require_current("pour", pour)
    require_past("at", entry.at)
    if entry.air_c is None and entry.concrete_c is None and not (entry.weather or entry.measure or entry.stripped):
        reject("air_c", _("Give a temperature, the weather or a curing measure."))
    if entry.stripped and entry.measure in ("", Observation.Measure.FORMWORK):
        reject("measure", _("Say how curing goes on without the formwork, or that it has ended."))
    log = logs_of([entry.pour])[0]
    if (entry.stripped or entry.measure == Observation.Measure.ENDED) and not any(
        reading.at < entry.at for reading in log.readings
    ):
        reject("at", _("This is before the pour began."))
    if _others(entry).count() >= MOST_OBSERVATIONS:
        reject("", _("A pour can hold at most %(most)d readings.") % {"most": MOST_OBSERVATIONS})
    for name, (least, most) in USUAL_C.items():
        if not confirmed and (value := getattr(entry, name)) is not None and not least <= value <= most:
            reject("confirmed", _("%(value)s is unusual. Confirm it if it is right.") % {"value": show(value, "°C")})
    return ledger.seal(entry, by=by)


@transaction.atomic
def close_pour(*, pour: Pour, by: User, revision: Revision | None = None, **details: Any) -> PourRecord:
    """A pour that went wrong is closed all the same. One that stopped short needs a word on why."""
    record = ledger.prepare(PourRecord, pour, by=by, revision=revision, **details)
    record.pour = ledger.require_current("pour", pour)
    _require_only(record, _("This pour already has its record. Correct that instead."))
    log = logs_of([record.pour])[0]
    if not log.readings:
        reject("", _("No level is logged yet."))
    if not record.note and not all(wall.is_complete and wall.loads for wall in log.walls.values()):
        reject("note", _("A wall is not logged as full, or has no delivery. Say why."))
    volumes = volumes_of(log, record)
    if volumes.poured_m3 < 0:
        reject("left_over_m3", _("Only %(volume)s were accepted.") % {"volume": show(volumes.accepted_m3, "m³")})
    record.started_at, record.ended_at, record.poured_m3 = log.readings[0].at, log.readings[-1].at, volumes.poured_m3
    return ledger.seal(record, by=by, readings=log.readings, receipts=[load.receipt for load in log.loads])


def _others(entry: Curing | Observation | PourRecord) -> Any:
    return type(entry).unscoped.current().filter(pour__lineage=entry.pour.lineage).exclude(lineage=entry.lineage)


def _require_only(entry: Curing | PourRecord, message: str) -> None:
    if _others(entry).exists():
        reject("", message)
