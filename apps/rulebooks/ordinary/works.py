"""Duties of the plant that bear on no wall: the tests of the concrete prove what they ensure.

Customers read these lines too, so they give away no composition or weight.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from apps.cases.case import Case
from apps.cases.kinds.plant import Batch, Confirmation, Delivery, InitialTest, Mix
from apps.cases.kinds.works import Calibration, Equipment, Vehicle
from apps.cases.record import Id
from apps.engineering.calculator import Verdict
from apps.engineering.catalogue import calculator
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import modelled, stated
from apps.rulebooks.element import Element, Production, each_production
from apps.rulebooks.lines import Line, Outcome, Party, does_not_apply, notes, passes, unproven, uses
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.production import composition_of, deciding_tests, initial_test_breaches

_EQUIPMENT = {
    "fibre-scale": Text("Fibre scale", "Faserwaage"),
    "batching": Text("Batching scale or meter", "Dosierwaage oder Zähler"),
    "balance": Text("Laboratory balance", "Laborwaage"),
    "bending": Text("Flexural testing machine", "Biegeprüfmaschine"),
    "compression": Text("Compression testing machine", "Druckprüfmaschine"),
    "other": Text("Other equipment", "Sonstiges Gerät"),
}


@dataclass(frozen=True)
class Dispatch:
    """A truck as it left the plant."""

    ticket: Delivery
    mix: Mix
    day: date
    outside: bool


@dataclass(frozen=True)
class PlantDay:
    plant: Id
    day: date


def each_dispatch(element: Element) -> list[Dispatch]:
    return [Dispatch(one.ticket, one.mix, one.day, one.plant.outside) for one in element.loads]


def each_plant_day(element: Element) -> list[PlantDay]:
    return list(dict.fromkeys(PlantDay(one.mix.plant, one.day) for one in element.loads))


@obligation(
    Text("A written mixing instruction", "Eine schriftliche Mischanweisung"),
    on=each_production,
    topic=Topic.PRODUCTION,
    clause=stated("2.2.1"),
    owed_by=Party.PLANT,
)
def mixing_instruction(made: Production, case: Case) -> Outcome:
    composition = composition_of(made.mix, case)
    yield uses(composition)
    if made.outside:
        yield does_not_apply("kept-at-outside-plant")
    else:
        yield passes("on-file") if composition else unproven("no-instruction")


@obligation(
    Text("The scales that dosed it were calibrated", "Die Dosierwaagen waren kalibriert"),
    on=each_production,
    topic=Topic.PRODUCTION,
    clause=stated("2.2.1"),
    owed_by=Party.PLANT,
)
def scales_calibrated(made: Production, case: Case) -> Outcome:
    if made.outside:
        yield does_not_apply("kept-at-outside-plant")
        return
    composition = composition_of(made.mix, case)
    dosing = composition and composition.fibre_dosing
    needed = {"batching", "fibre-scale"} if made.mix.has_fibres and dosing != "packs" else {"batching"}
    scales = [one for one in _in_use(made.mix.plant, made.day, case) if one.use in needed]
    yield uses(*scales, *(last_calibration(scale, made.day, case) for scale in scales))
    found = list(_uncalibrated(scales, made.day, case))
    if dosing == "scale" and not any(scale.use == "fibre-scale" for scale in scales):
        found.append(unproven("scale-unregistered"))
    yield from found or [passes("on-file")]


@obligation(
    Text("All equipment is calibrated, the laboratory's too", "Alle Geräte sind kalibriert, auch die des Labors"),
    on=each_plant_day,
    topic=Topic.PRODUCTION,
    clause=modelled("2.3.2"),
    owed_by=Party.PLANT,
)
def equipment_calibrated(at: PlantDay, case: Case) -> Outcome:
    yield from list(_uncalibrated(_in_use(at.plant, at.day, case), at.day, case)) or [passes("on-file")]


def _in_use(plant: Id, day: date, case: Case) -> list[Equipment]:
    return [one for one in case.current(Equipment) if one.plant == plant and one.is_in_use(day)]


def _uncalibrated(equipment: list[Equipment], day: date, case: Case) -> Iterator[Line]:
    lacking = (one for one in equipment if not is_calibrated(one, day, case))
    return (unproven("uncalibrated", one, what=_EQUIPMENT[one.use]) for one in lacking)


def last_calibration(equipment: Equipment, day: date, case: Case) -> Calibration | None:
    done = [one for one in case.under(Calibration, "equipment", equipment) if one.calibrated_on <= day]
    return max(done, key=lambda one: (one.calibrated_on, one.place), default=None)


def is_calibrated(equipment: Equipment, day: date, case: Case) -> bool:
    """The last calibration decides, so one out of tolerance ends an earlier one."""
    last = last_calibration(equipment, day, case)
    return last is not None and last.in_tolerance and day <= last.valid_until


@obligation(
    Text("No failed initial test was taken back", "Keine nicht bestandene Erstprüfung wurde zurückgenommen"),
    on=each_production,
    topic=Topic.PRODUCTION,
    clause=modelled("2.3.2"),
    owed_by=Party.PLANT,
    optional=True,
)
def initial_tests_kept(made: Production, case: Case) -> Outcome:
    """It only tells. A wall that holds the concrete waits for a second person's confirmation."""
    mixes = {made.mix.lineage, *(case.lineage_of(test.mix) for test in deciding_tests(made, case)[0])}
    tests = {test.id: test for test in case.signed(InitialTest) if case.lineage_of(test.mix) in mixes}
    gone = [test for test in tests.values() if test not in case.current(InitialTest)]
    refusals = [word for word in case.signed(Confirmation) if word.refuses and word.initial_test in tests]
    if any(any(initial_test_breaches(test, made.mix)) for test in gone) or any(
        tests[word.initial_test] in gone or word not in case.current(Confirmation) for word in refusals
    ):
        yield notes("initial-test-taken-back")


@obligation(
    Text("The vehicle is on the plant's list", "Das Fahrzeug steht im Verzeichnis des Werks"),
    on=each_dispatch,
    topic=Topic.PRODUCTION,
    clause=stated("Anlage 8"),
    owed_by=Party.PLANT,
)
def vehicle_listed(truck: Dispatch, case: Case) -> Outcome:
    listed = (one for one in case.current(Vehicle) if one.plant == truck.ticket.plant)
    known = [one for one in listed if one.answers_to(truck.ticket.vehicle, truck.day)]
    if truck.outside:
        yield does_not_apply("kept-at-outside-plant")
    elif not known:
        yield unproven("vehicle-unlisted")
    elif truck.ticket.agitator and not any(vehicle.agitator for vehicle in known):
        yield unproven("listed-without-agitator", *known)
    else:
        yield passes("on-file")


@obligation(
    Text("The batch weights are recorded", "Die Chargengewichte sind aufgezeichnet"),
    on=each_dispatch,
    topic=Topic.PRODUCTION,
    clause=stated("2.2.1"),
    owed_by=Party.PLANT,
)
def batch_weights(truck: Dispatch, case: Case) -> Outcome:
    """Fibres that miss their tolerance fail the wall. The approval sets none for the other constituents."""
    if truck.outside:
        yield does_not_apply("kept-at-outside-plant")
        return
    batches, found = case.under(Batch, "delivery", truck.ticket), []
    yield uses(*batches)
    if not batches or (truck.mix.has_fibres and any(batch.fibres_kg is None for batch in batches)):
        found.append(unproven("no-batch-weights"))
    for batch in (one for one in batches if one.constituents):
        if calculator("dosing").run({"constituents": batch.constituents}).verdict == Verdict.FAIL:
            found.append(unproven("constituent-misdosed", batch))
    yield from found or [passes("on-file")]
