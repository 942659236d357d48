from apps.engineering.text import Text
from apps.rulebooks.obligation import Rulebook
from apps.rulebooks.ordinary import deliveries, design, hardening, production, rise, strength, volumes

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
)
