"""Builds a plant's registers through the services. The defaults lead to a delivery that lacks nothing."""

from datetime import timedelta
from decimal import Decimal
from types import SimpleNamespace

from apps.plant import services
from tests.world import DAY

EARLIER = DAY - timedelta(days=60)
FIBRE = {
    "product": "Wire 1.0/60",
    "shape": "hooked",
    "diameter_mm": 1,
    "length_mm": 60,
    "strength_mpa": 1100,
    "loose_wire": True,
    "proof": "en-14889-1",
}
RESULTS = {"water_cement_ratio": "0.55", "cube_strength_mpa": 45, "f_eq_ctm_2_mpa": "1.2", "f_eq_ctk_2_mpa": "0.7"}


def constituents(*, cement=320, water=176):
    """A w/c of 0.55."""
    amounts = {"cement": cement, "water": water, "aggregate": 1840}
    return [{"kind": kind, "name": f"Secret {kind}", "content_kg_per_m3": amount} for kind, amount in amounts.items()]


class PlantWorks:
    def __init__(self, world):
        self.world, self.by = world, {"by": world.cast.plant}
        self.here = {"plant": world.plant, **self.by}

    def fibre(self, **details):
        return services.record_fibre(**self.here | FIBRE | details)

    def lot(self, fibre, **details):
        usual = {"number": "Lot 1", "received_on": EARLIER, "mark": "ce"}
        return services.receive_fibres(fibre=fibre, **self.by | usual | details)

    def certificate(self, **details):
        usual = {"number": "Z-1", "certifier": "Test certifier", "scope": "both", "valid_from": EARLIER}
        return services.record_certificate(**self.here | usual | details)

    def vehicle(self, **details):
        return services.record_vehicle(**self.here | {"name": "Truck 1"} | details)

    def equipment(self, **details):
        usual = {"name": "Scale", "use": "fibre-scale", "in_use_from": EARLIER}
        return services.record_equipment(**self.here | usual | details)

    def calibration(self, equipment, **details):
        usual = {"calibrated_on": EARLIER, "valid_until": DAY + timedelta(days=300), "calibrated_by": "Office"}
        return services.record_calibration(equipment=equipment, **self.by | usual | details)

    def composition(self, mix, **details):
        usual = {"constituents": constituents(), "mixing_time_s": 90, "fibre_dosing": "scale" if mix.has_fibres else ""}
        return services.record_composition(mix=mix, **self.by | usual | details)

    def initial_test(self, mix, **details):
        results = {name: value for name, value in RESULTS.items() if mix.has_fibres or "f_eq" not in name}
        usual = {"number": "IT-1", "cast_on": EARLIER - timedelta(days=28), "tested_on": EARLIER, **results}
        return services.record_initial_test(mix=mix, **self.by | usual | details)

    def confirmation(self, test, **details):
        usual = {"decision": "confirmed", "decided_on": test.tested_on, "by": self.world.cast.auditor}
        return services.confirm_initial_test(initial_test=test, **usual | details)

    def changed(self, mix, **changes):
        return services.change_recipe(mix=mix, **self.by | {"valid_from": DAY + timedelta(days=1)} | changes)

    def judgement(self, mix, **details):
        usual = {"judged_on": DAY, "grounds": "10 kg more cement."}
        return services.judge_change(mix=mix, **self.by | usual | details)

    def batch(self, delivery, fibres_kg=Decimal(165), **details):
        """The world's ticket holds 5.5 m³ at 30 kg/m³."""
        return services.record_batch(delivery=delivery, fibres_kg=fibres_kg, **self.by | details)

    def complete(self, *, without=()):
        """A fibre mix and a delivery of it with everything on file, but for the steps named."""
        made = SimpleNamespace(fibre=self.fibre(), equipment=self.equipment())
        made.mix = self.world.mix(fibre=made.fibre)
        made.composition = self.composition(made.mix)
        made.delivery = self.world.delivery(made.mix, vehicle="Truck 1")
        steps = {
            "lot": lambda: self.lot(made.fibre),
            "certificate": self.certificate,
            "vehicle": self.vehicle,
            "calibration": lambda: self.calibration(made.equipment),
            "initial_test": lambda: self.initial_test(made.mix),
            "confirmation": lambda: "initial_test" not in without and self.confirmation(made.initial_test),
            "batch": lambda: self.batch(made.delivery),
        }
        for name, step in steps.items():
            if name not in without:
                setattr(made, name, step())
        return made
