"""The rise of the pour, against what the formwork bears."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from apps.cases.case import Case
from apps.cases.kinds.site import Formwork, Pour, Reading, Release
from apps.engineering import rise_log
from apps.engineering.calculator import Result, Verdict
from apps.engineering.catalogue import calculator
from apps.engineering.concrete import classes_of_flow
from apps.engineering.limits import round_down, round_up
from apps.engineering.text import Text, number
from apps.rulebooks.element import Element, the_wall
from apps.rulebooks.lines import Outcome, Party, doubts, excludes, fails, passes, unproven, uses, warns
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.clauses import DIN_18218
from apps.rulebooks.ordinary.formwork import EPS, Limits, limits_of
from apps.rulebooks.requirement import ICF


@obligation(
    Text("The concrete rose no faster than permitted", "Der Beton stieg nicht schneller als zulässig"),
    on=the_wall,
    topic=Topic.RISE,
    clause=DIN_18218,
    owed_by=Party.SITE,
    accounts_for=[Pour, Formwork, Reading],
    # A reading that is entered late can be the missing start.
    lifted_by=[Reading],
)
def rate_of_rise(element: Element, case: Case) -> Outcome:
    yield excludes("other-revision", *case.current(Formwork))
    pour, wall = element.pour, element.wall
    if pour is None:
        yield unproven("no-pour")
        return
    entry = case.version(Formwork, pour.catalogue_entry) if pour.catalogue_entry else None
    yield uses(pour, entry, *element.readings)
    placed = consistencies_of((load.mix.consistency, load.receipt.flow_mm) for load in element.loads)
    limits = case.once(_limits, pour, entry, placed)
    if not limits.max_rise_m_per_h and element.holds_concrete:
        yield fails("formwork-bears-none", pour, placed=limits.consistency)
    elif not (element.readings and limits.max_rise_m_per_h):
        yield unproven("no-level", pour).owed(due=element.day_of(pour.planned_at))
    else:
        yield from _log(element, pour, limits)
        yield from _cautions(element, pour, limits)
    if wall.height_m > pour.height_m or (wall.system == ICF and pour.formwork != EPS):
        yield unproven("wall-outgrew-plan", pour)


def consistencies_of(trucks: Iterable[tuple[str, Decimal | None]]) -> frozenset[str]:
    """Of each truck's mix and, where its flow was measured, the softest class that this can count as."""
    return frozenset(name for of_mix, flow in trucks for name in (of_mix, classes_of_flow(flow)[1] if flow else of_mix))


def _limits(pour: Pour, entry: Formwork | None, consistencies: frozenset[str]) -> Limits:
    return limits_of(pour, entry.inputs if entry else None, consistencies)


def _log(element: Element, pour: Pour, limits: Limits) -> Outcome:
    readings = tuple(element.readings)
    result, too_fast = element.case.once(_judged, readings, limits)
    check = result.check("rise")
    if check.verdict == Verdict.FAIL:
        yield fails("result", pour, *too_fast, reason=check.reason)
    elif too_fast:
        first, last = readings[0], too_fast[0]
        minutes = round((last.at - first.at).total_seconds() / 60, 1)
        levels = {"start": number(first.level_m, 2), "end": number(last.level_m, 2)}
        yield fails("too-fast-without-start", pour, *too_fast, minutes=minutes, limit=limits.max_rise_m_per_h, **levels)
    elif element.full_at and element.top_m <= limits.free_height_m:
        yield passes("within-free-height", pour, free=round_down(limits.free_height_m))
    elif check.verdict == Verdict.OPEN:
        yield unproven("gaps-in-log", pour, reason=check.reason)
    elif element.full_at is None:
        yield unproven("log-unfinished", pour, level=number(readings[-1].level_m, 2), height=element.wall.height_m)
    else:
        yield passes("result", pour, reason=check.reason)
    yield from (warns("result", pour, reason=warning) for warning in result.warnings)


def _judged(readings: Sequence[Reading], limits: Limits) -> tuple[Result, list[Reading]]:
    """With every reading that was reached too fast, so that none hides behind a worse one."""
    figures = {"max_rise_m_per_h": limits.max_rise_m_per_h, "free_height_m": limits.free_height_m}
    levels = {one: rise_log.Reading(one.at, one.level_m) for one in readings}
    result = calculator("rise-log").run({**figures, "readings": [vars(level) for level in levels.values()]})
    too_fast = rise_log.reached_too_fast(levels.values(), **figures)
    return result, [one for one, level in levels.items() if level in too_fast]


def _cautions(element: Element, pour: Pour, limits: Limits) -> Outcome:
    if element.top_m > round_up(pour.height_m):
        # A plan that stays within the free height has proven no rate of rise.
        say = doubts if pour.height_m <= limits.free_height_m < element.top_m else warns
        yield say("overfilled", pour, level=number(element.top_m, 2), height=pour.height_m)
    if limits.consistency != pour.consistency:
        yield warns("softer-than-planned", pour, placed=limits.consistency, planned=pour.consistency)
    if not any(release.pressure_acknowledged for release in element.entries(Release)):
        yield from (warns("result", pour, reason=warning) for warning in pour.report.warnings)
