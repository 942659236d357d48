"""The calculator that plans a pour: lifts with their times, and the trucks to call off."""

from collections.abc import Iterable
from decimal import Decimal
from functools import partial
from itertools import pairwise
from zoneinfo import ZoneInfo

from apps.engineering import rise_log
from apps.engineering.calculator import Calculator, Clause, Column, Evidence, Sheet, Table
from apps.engineering.clock import clock, zone_named
from apps.engineering.din_18218 import terms
from apps.engineering.pour_schedule.inputs import CYCLE, DELIVERY, RATE, ScheduleInputs
from apps.engineering.pour_schedule.lifts import MINUTE, Lift
from apps.engineering.pour_schedule.plan import Schedule, schedule
from apps.engineering.pour_schedule.trucks import Truck
from apps.engineering.single_sided.inputs import OUR_MODEL, SOURCE
from apps.engineering.text import Text, number

__all__ = ["CALCULATOR", "Lift", "Schedule", "ScheduleInputs", "Truck", "schedule"]

_DISCHARGE = Clause("DIN 1045-3", Evidence.HANDBOOK)
_LONG_PAUSE_MIN = 90
_NUMBER, _VOLUME = Column(Text("No.", "Nr."), digits=0), Column(Text("Volume", "Menge"), "m³")

_LATE = Text(
    "Truck {number} would be empty {age} min after first water; {most} min are recommended. At most {load} m³ of "
    "its {volume} m³ would be placed in time.",
    "Fahrzeug {number} wäre {age} min nach der Wasserzugabe leer; empfohlen sind {most} min. Höchstens {load} m³ "
    "seiner {volume} m³ wären rechtzeitig eingebaut.",
)
_NO_LOAD = Text(
    "No size of load has every truck empty within {most} min. Use a nearer plant or agree on retarded concrete.",
    "Mit keiner Ladungsgröße sind alle Fahrzeuge binnen {most} min leer. Näheres Werk wählen oder verzögerten Beton "
    "vereinbaren.",
)
_PAUSE = Text(
    "Placing pauses for up to {minutes} min. The lift below must still be fresh when the next goes in.",
    "Der Einbau ruht bis zu {minutes} min. Die untere Lage muss noch frisch sein, wenn die nächste folgt.",
)
_BIG_SKIP = Text(
    "One skip holds more than the free height. Do not empty it at once.",
    "Ein Kübel fasst mehr als die freie Schütthöhe. Nicht auf einmal entleeren.",
)
_OPENINGS = Text(
    "Openings are spread evenly over the height. Beside them the level rises faster: pour by level, not by volume.",
    "Öffnungen sind gleichmäßig über die Höhe verteilt. Neben ihnen steigt der Beton schneller: nach Füllhöhe "
    "betonieren, nicht nach Menge.",
)
_READ_BETWEEN = Text(
    "Lifts take long. Log the level at least every {minutes} min while it rises.",
    "Die Lagen dauern lange. Die Füllhöhe mindestens alle {minutes} min eintragen, solange sie steigt.",
)
_NO_WASTE = Text(
    "The volume has no allowance for waste or for what stays in the pump.",
    "Die Menge enthält keinen Zuschlag für Verluste oder Restbeton in der Pumpe.",
)


def calculate(inputs: ScheduleInputs, sheet: Sheet) -> None:
    zone, plan = zone_named(inputs.time_zone), schedule(inputs)
    _write_placing(inputs, plan, sheet)
    _check_rise(inputs, plan, sheet)
    sheet.tables.append(_lifts_table(plan.lifts, zone))
    _write_delivery(inputs, plan, zone, sheet)
    if inputs.openings_m3:
        sheet.note(_OPENINGS)
    if any(len(lift.runs) > 1 for lift in plan.lifts):
        sheet.note(_READ_BETWEEN.format(minutes=max(run.minutes for lift in plan.lifts for run in lift.runs)))
    sheet.note(_NO_WASTE)


def _write_placing(inputs: ScheduleInputs, plan: Schedule, sheet: Sheet) -> None:
    sheet.heading(terms.POUR)
    step, rate = partial(sheet.step, clause=OUR_MODEL), plan.placing_rate_m3_per_h
    label = Text("Volume of concrete", "Betonmenge")
    step("volume_m3", label, "V = {A} · {H} − {V_Ö}", plan.volume_m3, unit="m³", clause=SOURCE)
    equation = "Q" if inputs.placing_rate_m3_per_h else "Q = 60 · {V_K}/(1000 · {t_s})"
    step("placing_rate_m3_per_h", RATE, equation, rate, unit="m³/h", clause=SOURCE)
    if inputs.placing == "crane" and inputs.skip_volume_l:
        equation = "t_s = 60 · {V_K}/(1000 · {Q})" if inputs.placing_rate_m3_per_h else "t_s"
        cycle = 60 * inputs.skip_volume_l / (1000 * rate)
        step("crane_cycle_min", CYCLE, equation, cycle, unit="min", digits=1, clause=SOURCE)
        if min(inputs.skip_volume_l / 1000, plan.volume_m3) * inputs.height_m > inputs.free_height_m * plan.volume_m3:
            sheet.warn(_BIG_SKIP)
    step("lift_count", Text("Number of lifts", "Anzahl der Schüttlagen"), "n", len(plan.lifts), digits=0)
    hours = Decimal((plan.end_at - plan.start_at) // MINUTE) / 60
    label = Text("Duration, with pauses", "Betonierdauer mit Pausen")
    step("duration_h", label, "T_b", hours, unit="h")
    sheet.let("T_b", hours)
    label = Text("Mean rate of rise", "Mittlere Steiggeschwindigkeit")
    step("mean_rise_m_per_h", label, "v_m = {H}/{T_b}", inputs.height_m / hours, unit="m/h")
    label = Text("Mean placing rate", "Mittlere Einbauleistung")
    step("mean_placing_rate_m3_per_h", label, "Q_m = {V}/{T_b}", plan.volume_m3 / hours, unit="m³/h")
    pause = max(((upper.start_at - lower.end_at) // MINUTE for lower, upper in pairwise(plan.lifts)), default=0)
    step("longest_pause_min", Text("Longest pause", "Längste Pause"), "t_P", pause, unit="min", digits=0)
    if pause > _LONG_PAUSE_MIN:
        sheet.warn(_PAUSE.format(minutes=pause))


def _check_rise(inputs: ScheduleInputs, plan: Schedule, sheet: Sheet) -> None:
    """The plan is judged as the pour will be."""
    log = {
        "max_rise_m_per_h": inputs.judged_rise_m_per_h,
        "free_height_m": inputs.free_height_m,
        "height_m": inputs.height_m,
        "readings": [{"at": reading.at, "level_m": reading.level_m} for reading in plan.readings],
    }
    sheet.checks += rise_log.CALCULATOR.run(log).checks


def _write_delivery(inputs: ScheduleInputs, plan: Schedule, zone: ZoneInfo, sheet: Sheet) -> None:
    sheet.heading(DELIVERY)
    step, most = partial(sheet.step, digits=0, clause=OUR_MODEL), inputs.max_age_min
    step("truck_count", Text("Number of trucks", "Anzahl der Fahrzeuge"), "n_F", len(plan.trucks))
    label = Text("Longest time from first water until empty", "Längste Zeit von der Wasserzugabe bis zur Entladung")
    step("longest_truck_min", label, "t_F", max(truck.age_min for truck in plan.trucks), unit="min")
    label = Text("Recommended at most", "Empfohlen höchstens")
    step("max_truck_min", label, "t_F,max", most, unit="min", clause=_DISCHARGE)
    sheet.tables.append(_trucks_table("trucks", Text("Call-off", "Abrufplan"), plan.trucks, zone))
    late = [truck for truck in plan.trucks if truck.late]
    if late and not plan.proposed_trucks:
        sheet.warn(_NO_LOAD.format(most=most))
    elif late:
        for truck in late:
            loads = {"load": number(truck.max_load_m3, 2), "volume": number(truck.volume_m3, 2)}
            sheet.warn(_LATE.format(number=truck.number, age=truck.age_min, most=most, **loads))
        label = Text("Proposed call-off with smaller loads", "Vorschlag: Abrufplan mit kleineren Ladungen")
        sheet.tables.append(_trucks_table("proposed_trucks", label, plan.proposed_trucks, zone))


def _lifts_table(lifts: Iterable[Lift], zone: ZoneInfo) -> Table:
    times = [Column(Text("Start", "Beginn")), Column(Text("End", "Ende"))]
    levels = [Column(Text("From", "Von"), "m"), Column(Text("Up to", "Bis"), "m")]
    table = Table("lifts", Text("Lifts", "Schüttlagen"), [_NUMBER, *times, *levels, _VOLUME], [])
    for lift in lifts:
        figures = map(float, (lift.from_level_m, lift.to_level_m, lift.volume_m3))
        table.rows.append([lift.number, clock(lift.start_at, zone), clock(lift.end_at, zone), *figures])
    return table


def _trucks_table(name: str, label: Text, trucks: Iterable[Truck], zone: ZoneInfo) -> Table:
    headings = (Text("Load at", "Beladen"), Text("On site at", "Ankunft"), Text("Empty at", "Entladeende"))
    age = Column(Text("Age when empty", "Alter bei Entladeende"), "min", digits=0)
    table = Table(name, label, [_NUMBER, _VOLUME, *map(Column, headings), age], [])
    for truck in trucks:
        times = (clock(at, zone) for at in (truck.load_at, truck.on_site_at, truck.empty_at))
        table.rows.append([truck.number, float(truck.volume_m3), *times, truck.age_min])
    return table


CALCULATOR = Calculator(
    kind="pour-schedule",
    rule_version=1,
    title=Text("Pour schedule", "Betonierablaufplan"),
    summary=Text(
        "Lifts with their times, and the trucks to call off, within the permitted rate of rise.",
        "Schüttlagen mit Uhrzeiten und Abruf der Fahrzeuge, innerhalb der zulässigen Steiggeschwindigkeit.",
    ),
    inputs=ScheduleInputs,
    calculate=calculate,
    example={
        "start_at": "2026-06-10T08:00:00+02:00",
        "height_m": 2.75,
        "plan_area_m2": 5.6,
        "max_rise_m_per_h": 0.77,
        "free_height_m": 1.2,
        "placing_rate_m3_per_h": 15,
        "travel_min": 25,
    },
)
