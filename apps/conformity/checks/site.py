"""What happened on site: the rise of the pour, and the deliveries as they were received."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal
from itertools import islice

from django.utils.translation import gettext as _

from apps.conformity.checks.lines import Line, line, no_concrete
from apps.conformity.checks.reissued import former_ticket_lines
from apps.conformity.evidence import WallEvidence
from apps.conformity.ties import Ties
from apps.core.display import local, show
from apps.core.errors import CLOCK_TOLERANCE
from apps.designs.models import EXTERNAL, System, Wall
from apps.designs.requirements import admits_consistency, consistency_range
from apps.engineering.calculator import Requirement, Verdict
from apps.engineering.concrete import classes_of_flow
from apps.engineering.limits import round_up
from apps.plant.models import Delivery
from apps.pours.log import Load, PourLog, WallLog
from apps.pours.models import Look, Pour, PourRecord, Receipt

# Our own plausibility limit. Webs, bars and tolerances take up some volume, but never a fifth of it.
LEAST_SHARE_OF_VOLUME = Decimal("0.8")
TEMPERATURES_C = (5, 30)
DISCHARGE_MIN = {True: 90, False: 45}
# Also ours: no concrete is still workable so long after loading.
LONGEST_LEAD = timedelta(hours=12)

Found = Iterator[tuple[Verdict | None, str]]


def rise(evidence: WallEvidence) -> Iterator[Line]:
    log, wall = evidence.log, evidence.wall
    if log is None:
        yield line(Verdict.OPEN, _("No pour is planned for this wall."))
        return
    pour = log.pour
    if not log.readings and (log.result or not log.loads):
        yield line(Verdict.OPEN, _("No level is logged yet."), pour, about=pour)
        return
    if wall.height_m > pour.height_m or (wall.system == System.ICF and pour.formwork != Pour.Formwork.EPS):
        yield line(
            Verdict.OPEN, _("The wall has changed since the pour was planned. Correct the plan."), pour, about=pour
        )
    yield rise_line(log)
    yield from (line(*found, pour, about=pour) for found in (*_overfill(log), *_joint(log, evidence)))
    if log.limits.consistency != pour.consistency:
        text = _(
            "The concrete placed was %(placed)s, not %(planned)s as planned, so the log is judged by a lower limit."
        )
        yield line(None, text % {"placed": log.limits.consistency, "planned": pour.consistency}, pour, about=pour)
    for warning in (*pour.report.warnings, *(log.result.warnings if log.result else [])):
        yield line(None, local(warning), pour, about=pour)


def _overfill(log: WallLog) -> Found:
    top, planned = max((reading.level_m for reading in log.readings), default=0), log.pour.height_m
    if top > round_up(planned):
        text = _("The level reached %(level)s; the pour was planned for %(height)s.")
        # A plan that stays within the free height has proven no rate of rise.
        verdict = Verdict.OPEN if planned <= log.limits.free_height_m < top else None
        yield verdict, text % {"level": show(top, "m"), "height": show(planned, "m")}


def _joint(log: WallLog, evidence: WallEvidence) -> Found:
    """Z-71.2-34, 3.1.6 and 4: full height in one go. Only a calculation made elsewhere can have designed a joint."""
    if evidence.needs_fibres and log.longest_standstill > timedelta(hours=float(log.pour.setting_time_h)):
        text = _(
            "The level stood still for %(hours)s, past the end of setting. "
            "A fibre-concrete wall may have no joint that its design does not show."
        )
        vouched = any(one.kind == EXTERNAL for one in evidence.calculations)
        hours = show(log.longest_standstill / timedelta(hours=1), "h", 1)
        yield None if vouched else Verdict.OPEN, text % {"hours": hours}


def rise_line(log: WallLog) -> Line:
    if log.result is None:
        text = _("The formwork is not proven for concrete of class %(placed)s at any rate of rise.")
        return line(Verdict.FAIL, text % {"placed": log.limits.consistency}, log.pour, about=log.pour)
    check = log.result.check("rise")
    if check.verdict == Verdict.PASS and not log.is_complete:
        text = _("The log ends at %(level)s; the wall is %(height)s high.")
        sizes = {"level": show(log.readings[-1].level_m, "m"), "height": show(log.wall.height_m, "m")}
        return line(Verdict.OPEN, text % sizes, log.pour, about=log.pour)
    return line(check.verdict, local(check.reason), log.pour, about=log.pour)


def deliveries(evidence: WallEvidence) -> Iterator[Line]:
    if not (evidence.loads and evidence.pour_log and evidence.log):
        yield no_concrete()
        return
    for tested in evidence.loads:
        yield from receipt_lines(tested.load, evidence.requirement, needs_fibres=evidence.needs_fibres)
        for verdict, text in _timing(tested.load, evidence.log):
            yield line(verdict, text, tested.load.receipt, about=tested.load.delivery)
        if tested.load.delivery.lineage in evidence.ties.rejected:
            yield line(None, _("Another pour rejected it."), tested.load.receipt, about=tested.load.delivery)
        yield from _elsewhere(tested.load, evidence)
        yield from former_ticket_lines(tested.load, evidence)
    yield from islice(_missing_volume(evidence.log, evidence.pour_log, evidence.ties), 1)
    yield from _left_over(evidence.pour_log, evidence.pour_records)


def _elsewhere(load: Load, evidence: WallEvidence) -> Iterator[Line]:
    """What was added to a truck stays in it for every pour that it goes on to."""
    for other in evidence.ties.faulty_receipts(load):
        if other.pk not in evidence.ties.current:
            text = _("Another receipt noted a fault of this truck. It was corrected or withdrawn.")
            yield line(None, text, other, about=load.delivery)
            continue
        for verdict, text in _additions(other, evidence.needs_fibres):
            before = other.arrived_at <= load.receipt.arrived_at
            text = _("At another pour: %(fault)s") % {"fault": text}
            yield line(verdict if before else None, text, other, about=load.delivery)
        if other.accepted and Look.BAD in (other.consistency_look, other.fibres_look):
            yield line(None, _("Another pour found it not in order."), other, about=load.delivery)


def _timing(load: Load, log: WallLog) -> Found:
    """Whether this delivery can be what the log saw rising."""
    if log.readings and load.delivery.loaded_at < log.readings[0].at - LONGEST_LEAD:
        yield Verdict.OPEN, _("It was loaded more than 12 hours before this wall's log begins.")
    elif log.full_at and load.delivery.loaded_at > log.full_at + CLOCK_TOLERANCE:
        yield Verdict.OPEN, _("It was loaded after the wall was logged as full.")
    elif log.full_at and load.receipt.arrived_at > log.full_at:
        yield None, _("It arrived after the wall was logged as full.")


def _missing_volume(log: WallLog, pour_log: PourLog, ties: Ties) -> Iterator[Line]:
    """One truck may fill several walls, even in several pours, but its concrete counts only once."""
    own = {load.delivery for load in log.loads}
    for tickets, walls, text in (
        (own, [log.wall], _("The deliveries tied to this wall hold %(delivered)s; it takes %(needed)s.")),
        (
            own,
            ties.fed_only_by({ticket.lineage for ticket in own}),
            _("The deliveries tied to this wall hold %(delivered)s; the walls that share them take %(needed)s."),
        ),
        (
            *_tied_in(pour_log),
            _("The deliveries of this pour hold %(delivered)s; the walls that they are tied to take %(needed)s."),
        ),
    ):
        delivered, needed = _volumes(tickets, walls)
        if delivered < LEAST_SHARE_OF_VOLUME * needed:
            volumes = {"delivered": show(delivered, "m³", 2), "needed": show(needed, "m³", 2)}
            yield line(Verdict.OPEN, text % volumes, log.pour)


def _left_over(log: PourLog, records: list[PourRecord]) -> Iterator[Line]:
    """No record says which wall went short, so it bears on all of the pour's."""
    delivered, needed = _volumes(*_tied_in(log))
    for record in records:
        left_over = 0 if record.withdrawn else record.left_over_m3 or 0
        if delivered - left_over < LEAST_SHARE_OF_VOLUME * needed <= delivered:
            text = _("By the pour record, %(placed)s were placed; the walls of this pour take %(needed)s.")
            volumes = {"placed": show(delivered - left_over, "m³", 2), "needed": show(needed, "m³", 2)}
            yield line(Verdict.OPEN, text % volumes, record)
        elif record.revision > 1:
            yield line(
                None, _("It was withdrawn.") if record.withdrawn else _("It was corrected."), record, about=record
            )


def _tied_in(log: PourLog) -> tuple[set[Delivery], list[Wall]]:
    """The pour's tickets that went into a wall, and its walls that got any."""
    filled = [one for one in log.walls.values() if one.loads]
    return {load.delivery for one in filled for load in one.loads}, [one.wall for one in filled]


def _volumes(tickets: set[Delivery], walls: list[Wall]) -> tuple[Decimal, Decimal]:
    """What the tickets hold, unless withdrawn, and what the walls take."""
    delivered = sum((ticket.volume_m3 for ticket in tickets if not ticket.withdrawn), Decimal(0))
    return delivered, sum((wall.volume_m3 for wall in walls), Decimal(0))


def receipt_lines(load: Load, requirement: Requirement | None, *, needs_fibres: bool) -> list[Line]:
    receipt, delivery = load.receipt, load.delivery
    found = [*_faults(load, needs_fibres), *_flow(load, requirement), *_lapses(load, needs_fibres)]
    if all(verdict is None for verdict, _text in found):
        found.insert(
            0,
            (
                Verdict.PASS,
                _("%(volume)s accepted on %(time)s.")
                % {"volume": show(delivery.volume_m3, "m³"), "time": show(receipt.arrived_at)},
            ),
        )
    return [line(verdict, text, delivery, receipt, about=delivery) for verdict, text in found]


def _faults(load: Load, needs_fibres: bool) -> Found:
    receipt = load.receipt
    if receipt.consistency_look == Look.BAD:
        yield Verdict.FAIL, _("It was placed although its consistency was not in order.")
    if receipt.fibres_look == Look.BAD:
        yield Verdict.FAIL, _("It was placed although its fibres were not in order.")
    yield from _additions(receipt, needs_fibres)
    if receipt.temperature_c is not None and not TEMPERATURES_C[0] <= receipt.temperature_c <= TEMPERATURES_C[1]:
        yield (
            Verdict.FAIL,
            _("The concrete had %(found)s; permitted are 5 to 30 °C.") % {"found": show(receipt.temperature_c, "°C")},
        )
    if needs_fibres and not load.delivery.agitator:
        yield Verdict.FAIL, _("Fibre concrete must come in a truck mixer or agitator.")


def _additions(receipt: Receipt, needs_fibres: bool) -> Found:
    if receipt.water_added_l:
        yield Verdict.FAIL, _("%(water)s of water were added on site.") % {"water": show(receipt.water_added_l, "l")}
    if needs_fibres and receipt.fibres_added:
        yield Verdict.FAIL, _("Fibres were added on site; they may be added only at the plant.")


def _flow(load: Load, requirement: Requirement | None) -> Found:
    if not load.receipt.flow_mm:
        return
    classes = dict.fromkeys(classes_of_flow(load.receipt.flow_mm))
    words = {"flow": show(load.receipt.flow_mm, "mm"), "found": "/".join(classes)}
    if requirement and not any(admits_consistency(requirement, name) for name in classes):
        yield (
            Verdict.FAIL,
            _("A flow of %(flow)s is %(found)s; required is %(required)s.")
            % {**words, "required": consistency_range(requirement)},
        )
    elif list(classes) != [load.mix.consistency] and load.mix.consistency != "SCC":
        yield None, _("A flow of %(flow)s is %(found)s; the mix is %(mix)s.") % {**words, "mix": load.mix.consistency}


def _lapses(load: Load, needs_fibres: bool) -> Found:
    receipt, delivery = load.receipt, load.delivery
    if delivery.withdrawn:
        yield Verdict.OPEN, _("The plant has withdrawn this ticket.")
    if needs_fibres and not (receipt.consistency_look or receipt.flow_mm):
        yield Verdict.OPEN, _("Its consistency was not checked.")
    if needs_fibres and not receipt.fibres_look:
        yield Verdict.OPEN, _("Its fibres were not looked at.")
    if receipt.admixture_added:
        yield None, _("An admixture was added on site. It must be part of the mix design.")
    last_seen = receipt.discharged_at or receipt.discharge_started_at or receipt.arrived_at
    age, most = last_seen - delivery.loaded_at, DISCHARGE_MIN[delivery.agitator]
    if age > timedelta(minutes=most):
        text = _("It was still in the truck %(age)d min after loading; %(most)d min are recommended.")
        yield None, text % {"age": -(-age // timedelta(minutes=1)), "most": most}
    if age < -CLOCK_TOLERANCE:
        yield Verdict.OPEN, _("By the corrected ticket, it was loaded after it had arrived.")
