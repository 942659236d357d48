"""What happened on site: the rise of the pour, and the deliveries as they were received."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal

from django.utils.translation import gettext as _

from apps.conformity.checks.lines import Line, line, no_concrete
from apps.conformity.evidence import WallEvidence
from apps.core.display import local, show
from apps.core.errors import CLOCK_TOLERANCE
from apps.designs.models import System
from apps.designs.requirements import admits_consistency, consistency_range
from apps.engineering.calculator import Requirement, Verdict
from apps.engineering.concrete import classes_of_flow
from apps.pours.log import Load, WallLog
from apps.pours.models import Look, Pour

# Our own plausibility limit. Webs, bars and tolerances take up some volume, but never a fifth of it.
LEAST_SHARE_OF_VOLUME = Decimal("0.8")
TEMPERATURES_C = (5, 30)
DISCHARGE_MIN = {True: 90, False: 45}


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
    if log.limits.consistency != pour.consistency:
        text = _(
            "The concrete placed was %(placed)s, not %(planned)s as planned, so the log is judged by a lower limit."
        )
        yield line(None, text % {"placed": log.limits.consistency, "planned": pour.consistency}, pour, about=pour)
    for warning in (*pour.report.warnings, *(log.result.warnings if log.result else [])):
        yield line(None, local(warning), pour, about=pour)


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
        if evidence.log.is_complete and tested.load.receipt.arrived_at > evidence.log.readings[-1].at:
            receipt = tested.load.receipt
            yield line(None, _("It arrived after the wall was logged as full."), receipt, about=tested.load.delivery)
    # One truck may fill several walls, so the pour as a whole must add up too.
    filled = [log for log in evidence.pour_log.walls.values() if log.loads]
    for logs, text in (
        ([evidence.log], _("The deliveries tied to this wall hold %(delivered)s; it takes %(needed)s.")),
        (filled, _("The deliveries of this pour hold %(delivered)s; the walls that they are tied to take %(needed)s.")),
    ):
        delivered = sum(
            one.volume_m3 for one in {load.delivery for log in logs for load in log.loads} if not one.withdrawn
        )
        needed = sum(log.wall.volume_m3 for log in logs)
        if delivered < LEAST_SHARE_OF_VOLUME * needed:
            yield line(
                Verdict.OPEN,
                text % {"delivered": show(delivered, "m³", 2), "needed": show(needed, "m³", 2)},
                evidence.log.pour,
            )
            return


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


Found = Iterator[tuple[Verdict | None, str]]


def _faults(load: Load, needs_fibres: bool) -> Found:
    receipt = load.receipt
    if receipt.consistency_look == Look.BAD:
        yield Verdict.FAIL, _("It was placed although its consistency was not in order.")
    if receipt.fibres_look == Look.BAD:
        yield Verdict.FAIL, _("It was placed although its fibres were not in order.")
    if receipt.water_added_l:
        yield Verdict.FAIL, _("%(water)s of water were added on site.") % {"water": show(receipt.water_added_l, "l")}
    if receipt.temperature_c is not None and not TEMPERATURES_C[0] <= receipt.temperature_c <= TEMPERATURES_C[1]:
        yield (
            Verdict.FAIL,
            _("The concrete had %(found)s; permitted are 5 to 30 °C.") % {"found": show(receipt.temperature_c, "°C")},
        )
    if needs_fibres and not load.delivery.agitator:
        yield Verdict.FAIL, _("Fibre concrete must come in a truck mixer or agitator.")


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
    age, most = (receipt.discharged_at or receipt.arrived_at) - delivery.loaded_at, DISCHARGE_MIN[delivery.agitator]
    if age > timedelta(minutes=most):
        text = _("It was still in the truck %(age)d min after loading; %(most)d min are recommended.")
        yield None, text % {"age": -(-age // timedelta(minutes=1)), "most": most}
    if age < -CLOCK_TOLERANCE:
        yield Verdict.OPEN, _("By the corrected ticket, it was loaded after it had arrived.")
