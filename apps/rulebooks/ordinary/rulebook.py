from apps.engineering.text import Text
from apps.rulebooks.obligation import Rulebook
from apps.rulebooks.ordinary import deliveries, design, hardening, production, rise, strength, volumes, works

ORDINARY = Rulebook(
    name="ordinary",
    version=1,
    title=Text("Ordinary concrete (EN 206, DIN 1045-3)", "Normalbeton (EN 206, DIN 1045-3)"),
    applies_to=lambda element: True,
    obligations=(
        design.calculation,
        design.second_check,
        design.built_as_calculated,
        design.concrete_as_required,
        rise.rate_of_rise,
        deliveries.sound_on_arrival,
        deliveries.every_entry_recorded,
        volumes.enough_concrete,
        deliveries.consistency_at_the_plant,
        strength.compressive_strength,
        production.certificate,
        production.initial_test,
        hardening.release,
        hardening.warm_enough,
        hardening.curing,
        hardening.no_early_frost,
        hardening.strong_when_stripped,
    ),
    plans=(strength.AT_PLANT, strength.ON_SITE),
    applies_to_mix=lambda mix: True,
    plant_duties=(
        works.mixing_instruction,
        works.scales_calibrated,
        works.initial_tests_kept,
        works.vehicle_listed,
        works.batch_weights,
        works.equipment_calibrated,
    ),
)
