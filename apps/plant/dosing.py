"""Batch weights against their targets, by the ticket and the mix as they stand."""

from decimal import Decimal

from django.utils.translation import gettext as _

from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.plant.models import Batch, Delivery, Mix


def fibre_target_kg(delivery: Delivery, mix: Mix) -> Decimal:
    return mix.fibre_content_kg_per_m3 * delivery.volume_m3


def judge_batch(batch: Batch, delivery: Delivery, mix: Mix) -> Result:
    """The fibres come first."""
    return calculator("dosing").run({"constituents": [*_fibres(batch, delivery, mix), *batch.constituents]})


def judge_fibres(batch: Batch, delivery: Delivery, mix: Mix) -> Result:
    return calculator("dosing").run({"constituents": _fibres(batch, delivery, mix)})


def judge_others(batch: Batch) -> Result:
    return calculator("dosing").run({"constituents": batch.constituents})


def _fibres(batch: Batch, delivery: Delivery, mix: Mix) -> list[dict[str, object]]:
    if not mix.has_fibres:
        return []
    return [{"name": _("Steel fibres"), "target_kg": fibre_target_kg(delivery, mix), "actual_kg": batch.fibres_kg}]
