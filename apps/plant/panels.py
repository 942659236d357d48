"""What the pages of a mix and of a delivery show of their papers."""

from typing import Any

from django.utils import timezone

from apps.accounts.models import User
from apps.plant.documents import against_the_mark
from apps.plant.duties import standing_of_mix, standings_of_deliveries
from apps.plant.models import Batch, ChangeJudgement, Composition, Delivery, Handover, InitialTest, Mix
from apps.plant.registers import Registers
from apps.plant.selectors import sees_all_of
from apps.plant.standing import Duty

_OF_REGISTERS = (Duty.FIBRES, Duty.FIBRE_CERTIFICATE, Duty.CERTIFICATE, Duty.CALIBRATION)


def mix_papers(mix: Mix, user: User) -> dict[str, Any]:
    """For plant/mix_papers.html."""
    registers = Registers([mix.plant_id])
    lacks = standing_of_mix(mix, timezone.localdate(), registers).lacks

    def own(model: Any) -> Any:
        return model.visible_to(user).current().filter(mix__lineage=mix.lineage).order_by("signed_at")

    return {
        "sees_all": sees_all_of(user, mix.plant),
        "lacks": lacks,
        "lacks_registers": any(lack.duty in _OF_REGISTERS for lack in lacks),
        "predecessor": mix.replaces and registers.mixes[mix.replaces.lineage],
        "successor": registers.successors.get(mix.lineage),
        "composition": own(Composition).first(),
        "initial_tests": own(InitialTest),
        "judgement": own(ChangeJudgement).first(),
    }


def delivery_papers(delivery: Delivery, user: User) -> dict[str, Any]:
    """For plant/delivery_lacks.html."""
    standing = standings_of_deliveries([delivery.last_signed()])[delivery.lineage]
    return {
        "sees_all": sees_all_of(user, delivery.plant),
        "lacks": standing.lacks,
        "notes": standing.notes,
        "against_the_mark": against_the_mark(delivery, standing),
    }


def delivery_records(delivery: Delivery, user: User) -> dict[str, Any]:
    """For plant/delivery_papers.html, and for plant/handover.html, which only an outside customer's ticket has."""

    def own(model: Any) -> Any:
        return model.visible_to(user).current().filter(delivery__lineage=delivery.lineage).first()

    return {"batch": own(Batch), "handover": own(Handover) if delivery.project.is_outside else None}
