"""Every write of a plant's records, a module per topic."""

from apps.plant.services.deliveries import issue_delivery, record_batch, record_handover
from apps.plant.services.initial_tests import confirm_initial_test, judge_change, record_initial_test
from apps.plant.services.mixes import change_recipe, record_composition, record_mix, withdraw_mix
from apps.plant.services.outside import add_customer, add_outside_plant, change_customer, copy_ticket
from apps.plant.services.registers import (
    receive_fibres,
    record_calibration,
    record_certificate,
    record_equipment,
    record_fibre,
    record_vehicle,
    withdraw_fibre,
)
from apps.plant.services.supplies import add_supplier, end_supply

__all__ = [
    "add_customer", "add_outside_plant", "add_supplier", "change_customer", "change_recipe", "confirm_initial_test",
    "copy_ticket", "end_supply", "issue_delivery", "judge_change", "receive_fibres", "record_batch",
    "record_calibration", "record_certificate", "record_composition", "record_equipment", "record_fibre",
    "record_handover", "record_initial_test", "record_mix", "record_vehicle", "withdraw_fibre", "withdraw_mix",
]  # fmt: skip
