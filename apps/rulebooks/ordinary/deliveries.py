"""Each truck as the site received it."""

from collections.abc import Iterator
from datetime import timedelta

from apps.cases.case import Case
from apps.cases.kinds.plant import Delivery
from apps.cases.kinds.site import Reading, Receipt, SiteNote
from apps.cases.kinds.tests import ConsistencyTest
from apps.engineering.clock import clock
from apps.engineering.concrete import classes_of_flow
from apps.engineering.hardening.fresh_temperature import LEAST_C, MOST_C
from apps.engineering.text import Text
from apps.rulebooks.element import Element, Load, each_load, the_wall
from apps.rulebooks.lines import (
    Line,
    Outcome,
    Party,
    Status,
    as_calculated,
    doubts,
    excludes,
    fails,
    notes,
    passes,
    unproven,
    uses,
    warns,
)
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.clauses import DIN_1045_3, EN_206, OUR_RULE
from apps.rulebooks.ordinary.fresh import judge_consistency
from apps.rulebooks.requirement import admits_consistency, consistency_range

TEMPERATURES_C = (LEAST_C, MOST_C)
# By whether the truck agitates its load.
DISCHARGE_MIN = {True: 90, False: 45}
# Our own limits: no concrete is still workable so long after loading, and no two clocks agree more closely.
LONGEST_LEAD, CLOCK_TOLERANCE = timedelta(hours=12), timedelta(minutes=5)


@obligation(
    Text("Each truck was sound when it was placed", "Jede Lieferung war beim Einbau in Ordnung"),
    on=each_load,
    topic=Topic.DELIVERIES,
    clause=DIN_1045_3,
    owed_by=Party.SITE,
    accounts_for=[Receipt, Delivery],
)
def sound_on_arrival(load: Load, case: Case) -> Outcome:
    receipt, ticket = load.receipt, load.ticket
    found = [*_faults(load), *_flow(load), *_times(load), *_elsewhere(load, case)]
    if ticket.withdrawn:
        found.append(unproven("ticket-withdrawn", receipt, ticket))
    if all(line.status in (Status.WARNING, Status.USED) for line in found):
        arrived = clock(receipt.arrived_at, load.element.wall.zone)
        found.insert(0, passes("accepted", ticket, receipt, volume=ticket.volume_m3, time=arrived))
    yield from found


def _faults(load: Load) -> Iterator[Line]:
    receipt, ticket = load.receipt, load.ticket
    if receipt.consistency_look == "bad":
        yield fails("bad-consistency", receipt, ticket)
    if receipt.fibres_look == "bad":
        yield fails("bad-fibres", receipt, ticket)
    if receipt.water_added_l:
        yield fails("water-added", receipt, ticket, water=receipt.water_added_l)
    if receipt.temperature_c is not None and not LEAST_C <= receipt.temperature_c <= MOST_C:
        yield fails("concrete-temperature", receipt, ticket, found=receipt.temperature_c, least=LEAST_C, most=MOST_C)
    if receipt.admixture_added:
        yield warns("admixture-added", receipt, ticket)


def _flow(load: Load) -> Iterator[Line]:
    if not load.receipt.flow_mm:
        return
    classes, requirement = list(dict.fromkeys(classes_of_flow(load.receipt.flow_mm))), load.element.requirement
    words = {"flow": load.receipt.flow_mm, "found": "/".join(classes)}
    if requirement and not any(admits_consistency(requirement, name) for name in classes):
        yield fails("wrong-flow", load.receipt, load.ticket, required=consistency_range(requirement), **words)
    elif classes != [load.mix.consistency] and load.mix.consistency != "SCC":
        yield warns("flow-unlike-mix", load.receipt, load.ticket, mix=load.mix.consistency, **words)


def _times(load: Load) -> Iterator[Line]:
    """Whether this truck can be what the log saw rising."""
    receipt, ticket, element = load.receipt, load.ticket, load.element
    if element.readings and ticket.loaded_at < element.readings[0].at - LONGEST_LEAD:
        yield unproven("loaded-long-before", receipt, ticket)
    elif element.full_at and ticket.loaded_at > element.full_at + CLOCK_TOLERANCE:
        yield unproven("loaded-after-full", receipt, ticket)
    elif element.full_at and receipt.arrived_at > element.full_at:
        yield warns("arrived-after-full", receipt, ticket)
    last_seen = receipt.discharged_at or receipt.discharge_started_at or receipt.arrived_at
    age, most = last_seen - ticket.loaded_at, DISCHARGE_MIN[ticket.agitator]
    if age > timedelta(minutes=most):
        yield warns("discharged-late", receipt, ticket, age=-(-age // timedelta(minutes=1)), most=most)
    if receipt.arrived_at < ticket.loaded_at - CLOCK_TOLERANCE:
        yield unproven("loaded-after-arrival", receipt, ticket)


def other_receipts(load: Load, case: Case) -> list[Receipt]:
    """Of the same truck, at other pours."""
    return [one for one in case.under(Receipt, "delivery", load.ticket) if one.lineage != load.receipt.lineage]


def _elsewhere(load: Load, case: Case) -> Iterator[Line]:
    """What was added to a truck stays in it for every pour that it goes on to."""
    for other in other_receipts(load, case):
        yield uses(other)
        if other.water_added_l and other.arrived_at <= load.receipt.arrived_at:
            yield fails("water-added-before", other, load.ticket, water=other.water_added_l)
        elif other.water_added_l:
            yield warns("water-added-later", other, load.ticket, water=other.water_added_l)
        if not other.accepted:
            yield warns("rejected-elsewhere", other, load.ticket)
        elif "bad" in (other.consistency_look, other.fibres_look):
            yield warns("bad-elsewhere", other, load.ticket)


@obligation(
    Text("No entry of the pour is missing", "Kein Eintrag der Betonage fehlt"),
    on=the_wall,
    topic=Topic.DELIVERIES,
    clause=OUR_RULE,
    owed_by=Party.SITE,
    accounts_for=[SiteNote],
    optional=True,
)
def every_entry_recorded(element: Element, case: Case) -> Outcome:
    """A truck or level that could be kept only as a note happened all the same, and no rule has seen it.

    That goes for every pour that was ever planned for the wall: a phone without a network may have kept to an old plan.
    """
    for first in (one for one in case.signed(SiteNote) if one.revision == 1):
        note = case.latest(SiteNote, first.id)
        kind = next((one.stands_for for one in case.versions_of(note) if one.stands_for), "")
        if not kind:
            yield from [] if note.withdrawn else [excludes("words-only", note)]
        elif note.withdrawn:
            yield warns("note-withdrawn", note, reason=note.reason)
        elif entry := _recorded_as(note, case):
            yield notes("recorded-since", note, entry)
        elif kind == "ticket":
            yield doubts("ticket-number-twice", note)
        else:
            yield doubts("kept-as-note", note)


def _recorded_as(note: SiteNote, case: Case) -> Reading | Receipt | None:
    entry: Reading | Receipt | None = None
    if note.receipt:
        entry = case.latest(Receipt, note.receipt)
    elif note.reading:
        entry = case.latest(Reading, note.reading)
    return entry if entry and not entry.withdrawn else None


@obligation(
    Text("Its consistency at the plant, if tested", "Ihre Konsistenz im Werk, falls geprüft"),
    on=each_load,
    topic=Topic.CONSISTENCY,
    clause=EN_206,
    owed_by=Party.PLANT,
    accounts_for=[ConsistencyTest],
    optional=True,
)
def consistency_at_the_plant(load: Load, case: Case) -> Outcome:
    for test in case.under(ConsistencyTest, "delivery", load.ticket):
        result = judge_consistency(test.look, test.flow_mm, planned=load.mix.consistency)
        yield as_calculated(result, test, if_passed=("look", "flow")).of(load.ticket)
