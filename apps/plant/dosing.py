"""Batch weights against their targets, by the ticket and the mix as they stand, with the figures for their page."""

from decimal import Decimal

from django.utils.translation import gettext as _

from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.plant.models import Batch, Delivery, Mix
from apps.rulebooks.z_71_2_34 import fibres


def fibre_target_kg(delivery: Delivery, mix: Mix) -> Decimal:
    return fibres.fibre_target_kg(content_kg_per_m3=mix.fibre_content_kg_per_m3, volume_m3=delivery.volume_m3)


def judge_batch(batch: Batch, delivery: Delivery, mix: Mix) -> Result:
    """The fibres come first."""
    return calculator("dosing").run({"constituents": [*_fibres(batch, delivery, mix), *batch.constituents]})


def judge_fibres(batch: Batch, delivery: Delivery, mix: Mix) -> Result:
    return calculator("dosing").run({"constituents": _fibres(batch, delivery, mix)})


def _fibres(batch: Batch, delivery: Delivery, mix: Mix) -> list[dict[str, object]]:
    if not mix.has_fibres:
        return []
    return [{"name": _("Steel fibres"), "target_kg": fibre_target_kg(delivery, mix), "actual_kg": batch.fibres_kg}]
