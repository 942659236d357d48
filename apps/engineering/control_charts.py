"""Individual values with their limits, and CUSUM, for one mix's results. A chart warns; it never judges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import Literal

from apps.engineering.errors import InputError
from apps.engineering.text import Number, Text, number

# In units of σ. The allowance and interval are the usual pair for finding a shift of one σ.
LIMIT, ALLOWANCE, DECISION_INTERVAL = 3.0, 0.5, 5.0
# A sum stops growing here, so that it soon falls back once the mix has been corrected.
LARGEST_SUM = 2 * DECISION_INTERVAL
BASELINE, SHORTEST_BASELINE = 20, 8
# The mean range of two normal values, in σ.
D_2 = 1.128

Direction = Literal["down", "up"]

_NOT_FINITE = Text("Enter a finite number.", "Bitte eine endliche Zahl eingeben.")
_NOT_POSITIVE = Text("Must be greater than 0.", "Muss größer als 0 sein.")
_SHORT_BASELINE = Text(
    "A baseline needs at least {least} results.", "Ein Vorlauf braucht mindestens {least} Ergebnisse."
)
_NO_SCATTER = Text(
    "The baseline does not scatter, so it gives no σ.", "Der Vorlauf streut nicht und liefert daher kein σ."
)
_ESTIMATED = Text(
    "Estimated from the first {count} results: {what}.", "Aus den ersten {count} Ergebnissen geschätzt: {what}."
)
_OUTSIDE = {
    "down": Text(
        "Result {place}, {value}, lies below the lower control limit of {limit}.",
        "Ergebnis {place} liegt mit {value} unter der unteren Eingriffsgrenze von {limit}.",
    ),
    "up": Text(
        "Result {place}, {value}, lies above the upper control limit of {limit}.",
        "Ergebnis {place} liegt mit {value} über der oberen Eingriffsgrenze von {limit}.",
    ),
}
_DRIFT = Text(
    "The results are drifting {direction}: results {first} to {last} average {mean}, against a target of {target}.",
    "Die Ergebnisse driften nach {direction}: Die Ergebnisse {first} bis {last} liegen im Mittel bei {mean}, "
    "der Zielwert bei {target}.",
)
_DIRECTIONS = {"down": Text("down", "unten"), "up": Text("up", "oben")}


@dataclass(frozen=True)
class Signal:
    """Raised by the value at `index`, on the evidence of those from `since`. Both count from 0."""

    kind: Literal["limit", "drift"]
    direction: Direction
    index: int
    since: int
    reason: Text


@dataclass(frozen=True)
class Limits:
    target: float
    sigma: float

    @property
    def lower(self) -> float:
        return self.target - LIMIT * self.sigma

    @property
    def upper(self) -> float:
        return self.target + LIMIT * self.sigma


@dataclass(frozen=True)
class ControlChart:
    """The sums are in σ, never negative, and signal above DECISION_INTERVAL. Without `limits`, a note says why."""

    values: list[float]
    limits: Limits | None
    sums_down: list[float]
    sums_up: list[float]
    signals: list[Signal]
    notes: list[Text]

    @property
    def current_signals(self) -> list[Signal]:
        """Those that still hold at the latest result."""
        sums = {"down": self.sums_down, "up": self.sums_up}

        def holds(signal: Signal) -> bool:
            if signal.kind == "limit":
                return signal.index == len(self.values) - 1
            own = sums[signal.direction]
            return own[-1] > DECISION_INTERVAL and all(own[signal.index :])

        return list(filter(holds, self.signals))


def control_chart(
    values: Sequence[Number],
    *,
    target: Number | None = None,
    sigma: Number | None = None,
    baseline: int = BASELINE,
    digits: int = 2,
) -> ControlChart:
    """Chart results in the order of production. What is not given is estimated from the first `baseline` of them."""
    results = [float(value) for value in values]
    _refuse_impossible(results, target, sigma, baseline)
    limits, notes = _limits(results[:baseline], target, sigma)
    if limits is None:
        return ControlChart(results, None, [], [], [], notes)
    down, up = (_sums(results, limits, sign) for sign in (-1, 1))
    signals = [
        *_outside(results, limits, digits),
        *_drifts(results, down, "down", limits, digits),
        *_drifts(results, up, "up", limits, digits),
    ]
    return ControlChart(results, limits, down, up, sorted(signals, key=lambda signal: signal.index), notes)


def _refuse_impossible(results: list[float], target: Number | None, sigma: Number | None, baseline: int) -> None:
    problems = {f"values.{index}": _NOT_FINITE for index, value in enumerate(results) if not math.isfinite(value)}
    if target is not None and not math.isfinite(target):
        problems["target"] = _NOT_FINITE
    if sigma is not None and not 0 < float(sigma) < math.inf:
        problems["sigma"] = _NOT_POSITIVE
    if baseline < SHORTEST_BASELINE:
        problems["baseline"] = _SHORT_BASELINE.format(least=SHORTEST_BASELINE)
    if problems:
        raise InputError(problems)


def _limits(baseline: list[float], target: Number | None, sigma: Number | None) -> tuple[Limits | None, list[Text]]:
    if target is not None and sigma is not None:
        return Limits(float(target), float(sigma)), []
    if len(baseline) < SHORTEST_BASELINE:
        return None, [_SHORT_BASELINE.format(least=SHORTEST_BASELINE)]
    # From the steps between neighbours, which a drift within the baseline hardly widens.
    spread = fmean(abs(later - earlier) for earlier, later in pairwise(baseline)) / D_2 if sigma is None else sigma
    if not spread:
        return None, [_NO_SCATTER]
    estimated = ((target, Text("the target", "Zielwert")), (sigma, Text("σ", "σ")))
    notes = [_ESTIMATED.format(count=len(baseline), what=what) for given, what in estimated if given is None]
    return Limits(fmean(baseline) if target is None else float(target), float(spread)), notes


def _sums(results: list[float], limits: Limits, sign: int) -> list[float]:
    sums, total = [], 0.0
    for value in results:
        total = min(max(0.0, total + sign * (value - limits.target) / limits.sigma - ALLOWANCE), LARGEST_SUM)
        sums.append(total)
    return sums


def _outside(results: list[float], limits: Limits, digits: int) -> Iterator[Signal]:
    for index, value in enumerate(results):
        if not limits.lower <= value <= limits.upper:
            direction: Direction = "down" if value < limits.lower else "up"
            limit = limits.lower if direction == "down" else limits.upper
            shown = {"place": index + 1, "value": number(value, digits), "limit": number(limit, digits)}
            yield Signal("limit", direction, index, index, _OUTSIDE[direction].format(**shown))


def _drifts(
    results: list[float], sums: list[float], direction: Direction, limits: Limits, digits: int
) -> Iterator[Signal]:
    """One signal for each time that the sum leaves zero and passes the decision interval."""
    since, raised = 0, False
    for index, total in enumerate(sums):
        if total == 0:
            since, raised = index + 1, False
        elif total > DECISION_INTERVAL and not raised:
            raised = True
            reason = _DRIFT.format(
                direction=_DIRECTIONS[direction],
                first=since + 1,
                last=index + 1,
                mean=number(fmean(results[since : index + 1]), digits),
                target=number(limits.target, digits),
            )
            yield Signal("drift", direction, index, since, reason)
