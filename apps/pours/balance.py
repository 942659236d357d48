"""Poured against planned volume, and whether a pour's record still matches its log."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import starmap
from uuid import UUID

from django.utils.translation import gettext as _

from apps.core.display import Fact, show
from apps.pours.log import PourLog
from apps.pours.models import Pour, PourRecord, Receipt

# Our own figure: a difference of more than this from the plan is pointed out.
USUAL_VOLUME_SHARE = Decimal("0.1")
_DISCHARGE = ("discharge_started_at", "discharged_at")


@dataclass(frozen=True)
class Volumes:
    """`shared` says that a truck went into another pour too, and is counted here in full."""

    planned_m3: Decimal
    accepted_m3: Decimal
    rejected_m3: Decimal
    left_over_m3: Decimal
    shared: bool

    @property
    def poured_m3(self) -> Decimal:
        return self.accepted_m3 - self.left_over_m3

    @property
    def difference_m3(self) -> Decimal:
        return self.poured_m3 - self.planned_m3

    @property
    def warnings(self) -> list[str]:
        found = []
        if abs(self.difference_m3) > USUAL_VOLUME_SHARE * self.planned_m3:
            found.append(
                _("More than a tenth less was poured than planned. Look for voids, or for a missing ticket.")
                if self.difference_m3 < 0
                else _("More than a tenth more was accepted than planned. Note what was left over, or look for leaks.")
            )
        if self.shared:
            found.append(_("A truck also went into another pour. Its whole load is counted here."))
        return found

    def facts(self) -> list[Fact]:
        share = show(100 * self.difference_m3 / self.planned_m3, "%", 1)
        return [
            Fact(_("Volume planned"), self.planned_m3, "m³"),
            Fact(_("Volume poured"), self.poured_m3, "m³"),
            Fact(_("Difference"), f"{show(self.difference_m3, 'm³', 2)} ({share})"),
            Fact(_("Volume rejected"), self.rejected_m3 or None, "m³"),
        ]


def volumes_of(log: PourLog, record: PourRecord | None) -> Volumes:
    accepted = [load.delivery for load in log.loads if load.receipt.accepted and not load.delivery.withdrawn]
    rejected = [load.delivery for load in log.loads if not load.receipt.accepted]
    elsewhere = Receipt.unscoped.current().filter(accepted=True, delivery__lineage__in=[d.lineage for d in accepted])
    return Volumes(
        log.pour.volume_m3,
        _accepted_m3(log),
        sum((delivery.volume_m3 for delivery in rejected), Decimal(0)),
        (record and record.left_over_m3) or Decimal(0),
        elsewhere.exclude(pour__lineage=log.pour.lineage).exists(),
    )


def record_of(pour: Pour) -> PourRecord | None:
    return PourRecord.unscoped.current().filter(pour__lineage=pour.lineage).first()


def record_warning(record: PourRecord, log: PourLog) -> str:
    """Empty while the record closes the log as it stands."""
    readings = PourRecord.readings.through.objects.filter(pourrecord=record).values_list("reading", flat=True)
    receipts = PourRecord.receipts.through.objects.filter(pourrecord=record).values_list("receipt", flat=True)
    signed = set(readings.union(receipts))
    standing = {*(one.pk for one in log.readings), *(load.receipt.pk for load in log.loads)}
    poured_m3 = _accepted_m3(log) - (record.left_over_m3 or 0)
    if (record.pour_id, record.poured_m3) == (log.pour.pk, poured_m3) and _only_discharged(signed, standing):
        return ""
    return _("The plan, the log or a ticket has changed since the pour record was signed. Correct the record.")


def _only_discharged(signed: set[UUID], standing: set[UUID]) -> bool:
    """Whether two logs differ at most in times of discharge that were added. The last truck may empty after closing."""
    changed = Receipt.unscoped.filter(pk__in=signed ^ standing).prefetch_related("walls")
    old = {one.lineage: one for one in changed if one.pk in signed}
    pairs = [(old[one.lineage], one) for one in changed if one.pk in standing and one.lineage in old]
    return 2 * len(pairs) == len(signed ^ standing) and all(starmap(_adds_only_times, pairs))


def _adds_only_times(old: Receipt, new: Receipt) -> bool:
    unchanged = set(Receipt.shown) - {"walls", *(name for name in _DISCHARGE if getattr(old, name) is None)}
    same_walls = set(old.walls.all()) == set(new.walls.all())
    return same_walls and all(getattr(old, name) == getattr(new, name) for name in unchanged)


def _accepted_m3(log: PourLog) -> Decimal:
    tickets = (load.delivery for load in log.loads if load.receipt.accepted)
    return sum((ticket.volume_m3 for ticket in tickets if not ticket.withdrawn), Decimal(0))
