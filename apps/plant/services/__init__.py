"""Every write of a plant's records, a module per topic."""

from apps.plant.services.deliveries import issue_delivery
from apps.plant.services.mixes import record_mix, withdraw_mix
from apps.plant.services.outside import add_customer, add_outside_plant, change_customer, copy_ticket
from apps.plant.services.supplies import add_supplier, end_supply

__all__ = [
    "add_customer", "add_outside_plant", "add_supplier", "change_customer", "copy_ticket", "end_supply",
    "issue_delivery", "record_mix", "withdraw_mix",
]  # fmt: skip
