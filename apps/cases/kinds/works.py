"""A plant's vehicles and equipment. They bear on no wall, so no wall's case holds them."""

from datetime import date

from apps.cases.record import Id, Record


class Vehicle(Record):
    kind = "plant.vehicle"

    plant: Id
    name: str
    plate: str
    agitator: bool
    retired_on: date | None

    def answers_to(self, name: str, day: date) -> bool:
        names = {one.casefold() for one in (self.name, self.plate) if one}
        return name.strip().casefold() in names and day <= (self.retired_on or date.max)


class Equipment(Record):
    kind = "plant.equipment"

    plant: Id
    use: str
    in_use_from: date
    retired_on: date | None

    def is_in_use(self, day: date) -> bool:
        return self.in_use_from <= day <= (self.retired_on or date.max)


class Calibration(Record):
    kind = "plant.calibration"

    equipment: Id
    calibrated_on: date
    valid_until: date
    in_tolerance: bool
