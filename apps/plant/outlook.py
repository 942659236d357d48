"""What a plant's registers lack today, and what runs out soon."""

from dataclasses import dataclass
from datetime import date, timedelta

from apps.ledger.models import Record
from apps.plant.duties import standing_of_mix, uncalibrated
from apps.plant.first_steps import Step, first_steps
from apps.plant.models import Mix, Plant
from apps.plant.registers import Registers
from apps.plant.standing import Lack

NOTICE = timedelta(days=30)


@dataclass(frozen=True)
class Outlook:
    # Those in use that lack something besides a calibration.
    mixes: list[tuple[Mix, list[Lack]]]
    equipment: list[Lack]
    # Certificates and equipment, with their last valid day.
    expiring: list[tuple[Record, date]]
    has_mixes: bool
    first_steps: list[Step]


def outlook_of(plant: Plant, today: date) -> Outlook:
    registers = Registers([plant.pk])
    equipment = uncalibrated(plant, today, registers)
    used = sorted((mix for mix in registers.mixes.values() if registers.is_in_use(mix, today)), key=str)
    lacking = [
        (mix, [lack for lack in standing_of_mix(mix, today, registers).lacks if lack not in equipment]) for mix in used
    ]
    expiring = _expiring(plant, today, registers)
    return Outlook([one for one in lacking if one[1]], equipment, expiring, bool(used), first_steps(plant))


def _expiring(plant: Plant, today: date, registers: Registers) -> list[tuple[Record, date]]:
    found: list[tuple[Record, date]] = []
    certificates = registers.certificates[plant.pk]
    for one in certificates:
        if one.valid_until and today <= one.valid_until <= today + NOTICE:
            after = one.valid_until + timedelta(days=1)
            kinds = [fibres for fibres in (True, False) if one.covers(one.valid_until, fibres=fibres)]
            if not all(any(other.covers(after, fibres=fibres) for other in certificates) for fibres in kinds):
                found.append((one, one.valid_until))
    for equipment in registers.equipment[plant.pk]:
        last = registers.last_calibration(equipment, today)
        if last and today <= last.valid_until <= today + NOTICE and equipment.is_in_use(last.valid_until):
            found.append((equipment, last.valid_until))
    return sorted(found, key=lambda item: item[1])
