"""The duties around a pour: its release, cold weather, curing, frost and stripping."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Protocol
from zoneinfo import ZoneInfo

from apps.cases.case import Case
from apps.cases.kinds.plant import Mix
from apps.cases.kinds.site import Curing, Observation, Reading, Receipt, Release, TemperatureLog
from apps.engineering.calculator import Result, Verdict
from apps.engineering.catalogue import calculator
from apps.engineering.clock import clock
from apps.engineering.concrete import f_ck_mpa
from apps.engineering.hardening.early_strength import CEMENT_COEFFICIENTS, beta_cc, maturity_rate
from apps.engineering.hardening.fresh_temperature import LEAST_C, LEAST_IN_COLD_C, MOST_C, check_fresh_temperature
from apps.engineering.hardening.probes import temperatures_of
from apps.engineering.text import Text, number
from apps.rulebooks.element import Element, Load, each_load, the_wall
from apps.rulebooks.lines import Line, Outcome, Party, Status, doubts, fails, line, notes, passes, unproven, uses, warns
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.clauses import DIN_1045_3, OUR_RULE
from apps.rulebooks.ordinary.deliveries import CLOCK_TOLERANCE
from apps.rulebooks.ordinary.temperatures import Temperatures, hardened_at, is_whole, temperatures_at
from apps.rulebooks.requirement import ICF

EXPOSURE = re.compile(r"X0|X[CF][1-4]|X[DSAM][1-3]")
DEVELOPMENTS = ("fast", "medium", "slow", "very-slow")
# Young concrete may first freeze after three days at 10 °C, or at 5 N/mm². The estimate of its strength holds only
# from an effective age of three days, by when every class has reached that.
FROST_PROOF_DAYS = 3
_DAY = timedelta(days=1)
# An entry that comes late can fill a gap in the log, or move the time at which the wall was begun or full.
_LOGGED = (Observation, TemperatureLog, Reading, Receipt)


class Logged(Protocol):
    @property
    def at(self) -> datetime: ...


class Received(Protocol):
    @property
    def arrived_at(self) -> datetime: ...
    @property
    def discharge_started_at(self) -> datetime | None: ...
    @property
    def discharged_at(self) -> datetime | None: ...


@dataclass(frozen=True)
class Young:
    """A wall that is full. Its curing and its strength count from then, whenever its neighbours were filled."""

    began_at: datetime
    full_at: datetime
    mixes: tuple[Mix, ...]
    zone: ZoneInfo
    temperatures: Temperatures = field(compare=False)

    @property
    def cured(self) -> Observation | None:
        """Concrete that has dried out is not mended by curing it again, so the first end counts."""
        return next((one for one in self._observations if one.measure == "ended"), None)

    @property
    def stripped(self) -> Observation | None:
        return next((one for one in self._observations if one.stripped), None)

    def curing(self, plan: Curing, *, isorast: bool = False) -> Result:
        """Where a placed mix asks for more than the curing plan, the mix counts."""
        stated: list[Curing | Mix] = [plan, *self.mixes]
        developments = {one.strength_development for one in stated}
        exposures = {name for one in stated for name in EXPOSURE.findall(one.exposure_classes.upper())}
        until = max(self.cured.at, self.full_at) if self.cured else None
        return calculator("curing").run(
            {
                **self._log(until),
                "strength_development": [name for name in DEVELOPMENTS if name in developments][-1],
                "exposure_classes": sorted(exposures),
                "isorast": isorast,
                "cured_until": until,
            }
        )

    def early_strength(self, plan: Curing) -> Result:
        """Until it was stripped, for the weakest class placed. A strength that this never reaches gets no date."""
        wanted = plan.stripping_strength_mpa
        return calculator("early-strength").run(
            {
                **self._log(self.stripped.at if self.stripped else None),
                "concrete_class": self._weakest,
                "cement_class": plan.cement_class,
                "wanted_strength_mpa": wanted if wanted and wanted <= self._f_cm else None,
            }
        )

    def strong_enough_at(self, plan: Curing) -> datetime | None:
        hours = self.early_strength(plan).values.get("reached_after_h") if plan.cement_class else None
        return None if hours is None else self.full_at + timedelta(hours=hours)

    def is_stripped_in_time(self, reached: datetime | None) -> bool:
        return bool(reached and self.stripped and reached <= self.stripped.at)

    def stripping(self, plan: Curing) -> Line:
        """Of a plan that wants a strength, by EN 1992-1-1 (B.10) and (3.2)."""
        start, stripped, wanted = self.full_at, self.stripped, plan.stripping_strength_mpa or 0
        reached = self.strong_enough_at(plan)
        if stripped is None:
            if reached:
                return notes("may-be-stripped", plan, wanted=wanted, time=clock(reached, self.zone))
            return unproven("stripping-not-logged", plan, wanted=wanted)
        figures = {"wanted": wanted, "hours": number(max((stripped.at - start) / timedelta(hours=1), 0), 1)}
        if self.is_stripped_in_time(reached):
            return passes("stripped-in-time", stripped, plan, **figures)
        is_logged = is_whole(self.temperatures.between(start, stripped.at), start, stripped.at)
        # The most that it can have had: with the fastest cement unless one is stated, and as warm as concrete may be.
        best_days = maturity_rate(Decimal(MOST_C)) * (stripped.at - start) / _DAY
        best = self._f_cm * beta_cc(age_d=best_days, s=CEMENT_COEFFICIENTS[plan.cement_class or "R"])
        if best < wanted or (plan.cement_class and is_logged):
            return fails("stripped-early", stripped, plan, **figures)
        return unproven("stripping-unproven", stripped, plan, **figures)

    @property
    def _observations(self) -> list[Observation]:
        """What was logged before this wall was begun is of an earlier wall of the pour."""
        return [one for one in self.temperatures.observations if one.at >= self.began_at]

    @property
    def _weakest(self) -> str:
        return min((mix.concrete_class for mix in self.mixes), key=f_ck_mpa)

    @property
    def _f_cm(self) -> float:
        return f_ck_mpa(self._weakest) + 8

    def _log(self, end: datetime | None) -> dict[str, object]:
        points = temperatures_of(self.temperatures.readings, self.full_at, end)
        readings = [{"at": at, "temperature_c": value} for at, value in points]
        return {"placed_at": self.full_at, "time_zone": self.zone.key, "readings": readings}


def _young(element: Element) -> Young | None:
    if not (element.began_at and element.full_at):
        return None
    return Young(element.began_at, element.full_at, tuple(element.mixes), element.wall.zone, temperatures_at(element))


@obligation(
    Text("The pour was released", "Die Betonage war freigegeben"),
    on=the_wall,
    topic=Topic.CURING,
    clause=OUR_RULE,
    owed_by=Party.SITE,
    accounts_for=[Release],
    optional=True,
)
def release(element: Element, case: Case) -> Outcome:
    """It only warns: what a release checks beforehand, the other obligations check afterwards."""
    releases, pour = element.entries(Release), element.pour
    yield uses(*releases)
    began = first_concrete_at(element.readings, [load.receipt for load in element.loads])
    if not (pour and began):
        return
    if not releases:
        yield warns("no-release", pour)
    for one in releases:
        if one.pour != pour.id:
            yield warns("plan-revised-after-release", one).of(pour)
        elif not {each.id for each in element.calculations} <= one.calculations:
            yield warns("calculations-changed-after-release", one).of(pour)
        if one.released_at > began or is_entered_late(one.signed_at, began):
            yield warns("released-late", one).of(pour)


def is_entered_late(signed_at: datetime, began_at: datetime) -> bool:
    return signed_at > began_at + CLOCK_TOLERANCE


def first_concrete_at(readings: Iterable[Logged], receipts: Sequence[Received]) -> datetime | None:
    """When concrete first went in, as far as the log shows. A truck may wait on site while the pour is released."""
    moments = [one.at for one in readings] or [one.discharge_started_at or one.arrived_at for one in receipts]
    moments += filter(None, (one.discharge_started_at or one.discharged_at for one in receipts))
    return min(moments, default=None)


@obligation(
    Text("In cold air, the concrete was warm enough", "Bei Kälte war der Frischbeton warm genug"),
    on=each_load,
    topic=Topic.CURING,
    clause=DIN_1045_3,
    owed_by=Party.SITE,
    optional=True,
)
def warm_enough(load: Load, case: Case) -> Outcome:
    """Concrete outside 5 to 30 °C already fails with its delivery."""
    temperatures, concrete = temperatures_at(load.element), load.receipt.temperature_c
    air = temperatures.coldest_air_c(load.receipt.arrived_at)
    if air is not None and air < LEAST_C and (concrete is None or LEAST_C <= concrete < LEAST_IN_COLD_C):
        check = check_fresh_temperature(concrete_c=concrete, air_c=air)
        say = fails if check.verdict == Verdict.FAIL else warns
        yield say("cold-air", load.receipt, load.ticket, air=air, reason=check.reason)


@obligation(
    Text("It was cured for long enough", "Sie wurde lange genug nachbehandelt"),
    on=the_wall,
    topic=Topic.CURING,
    clause=DIN_1045_3,
    owed_by=Party.SITE,
    accounts_for=[Curing],
    lifted_by=_LOGGED,
)
def curing(element: Element, case: Case) -> Outcome:
    plans, young = element.entries(Curing), _young(element)
    yield uses(*plans)
    if not (element.pour and young):
        yield unproven("curing-not-begun")
        return
    if not plans:
        yield unproven("no-curing", element.pour).owed(due=element.day_of(young.full_at))
    for plan in plans:
        result = young.curing(plan)
        told = _told(result, plan, young.cured).of(element.pour)
        yield told.owed(due=_needed_until(element, result)) if told.status == Status.OPEN else told


def _told(result: Result, plan: Curing, ended: Observation | None) -> Line:
    check = result.check("curing")
    return line(Status(check.verdict.value), "result", plan, *filter(None, [ended]), reason=check.reason)


def _needed_until(element: Element, result: Result) -> date | None:
    days = result.values.get("curing_days")
    return element.day_of(element.full_at + days * _DAY) if days and element.full_at else None


@obligation(
    Text("It did not freeze while it was young", "Sie ist nicht jung gefroren"),
    on=the_wall,
    topic=Topic.CURING,
    clause=DIN_1045_3,
    owed_by=Party.SITE,
    accounts_for=[Observation, TemperatureLog],
    lifted_by=_LOGGED,
    optional=True,
)
def no_early_frost(element: Element, case: Case) -> Outcome:
    temperatures = temperatures_at(element)
    yield uses(*temperatures.records)
    if not (element.pour and element.began_at and temperatures.readings):
        return
    start, last = element.full_at or element.began_at, temperatures.readings[-1].at
    hardened = hardened_at(temperatures.between(start, last), start, FROST_PROOF_DAYS) or last
    young = temperatures.between(element.began_at, hardened)
    measured = [(one, one.concrete_c) for one in young if one.concrete_c is not None and one.concrete_c < 0]
    # EPS blocks shelter the concrete, so there the air says nothing of it.
    unsheltered = (one for one in young if one.concrete_c is None and element.wall.system != ICF)
    in_the_air = [(one, one.air_c) for one in unsheltered if one.air_c is not None and one.air_c < 0]
    if not (frosts := measured or in_the_air):
        return
    first = frosts[0][0]
    sources = dict.fromkeys(source for reading, _value in frosts for source in temperatures.sources_of(reading))
    figures = {"time": clock(first.at, element.wall.zone), "coldest": min(value for _reading, value in frosts)}
    if not measured:
        yield doubts("frost-in-the-air", *sources, **figures)
    elif first.at < start + FROST_PROOF_DAYS * _DAY or is_whole(temperatures.between(start, first.at), start, first.at):
        yield fails("frozen", *sources, **figures)
    else:
        yield doubts("frozen-after-gap", *sources, **figures)


@obligation(
    Text("It had the wanted strength when it was stripped", "Sie hatte beim Ausschalen die gewünschte Festigkeit"),
    on=the_wall,
    topic=Topic.CURING,
    clause=OUR_RULE,
    owed_by=Party.SITE,
    lifted_by=_LOGGED,
    optional=True,
)
def strong_when_stripped(element: Element, case: Case) -> Outcome:
    for plan in element.entries(Curing):
        yield uses(plan)
        if plan.stripping_strength_mpa and element.mixes and (young := _young(element)):
            yield young.stripping(plan)
