"""A beam's readings, made ready for a method that reads loads at set deformations."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from apps.engineering.errors import InputError
from apps.engineering.text import Text, number, telling_digits
from apps.engineering.z_71_2_34.beam import FEWEST_READINGS, PRELOAD_SHARE, USUAL_STRENGTH_MPA, BeamEvaluation
from apps.engineering.z_71_2_34.beam_crack import InitialLine, initial_line
from apps.engineering.z_71_2_34.beam_trace import Trace, finite, trace

# An initial line that misses the origin by more than this shows seating, or a gauge that was not zeroed.
SEATING_MM = 0.02
POSSIBLE_PEAK_MPA = (0.2, 60.0)
# How far the initial line may run up to the peak load. A concrete beam's runs about 0.05 mm.
USUAL_RISE_MM, POSSIBLE_RISE_MM = (0.004, 0.3), 6.0
SIZE_TOLERANCE = 0.05

_SIZE = Text("This size must be a positive number of mm.", "Dieses Maß muss eine positive Zahl in mm sein.")
_NO_CRACK_POINT = Text(
    "This method has no first-crack point to move.", "Bei diesem Verfahren gibt es keinen Erstriss zu verschieben."
)
_NO_BEAM = Text(
    "Load and deformation do not fit a concrete beam of this size, so there are no values. "
    "Check the columns, units and sizes.",
    "Kraft und Verformung passen nicht zu einem Betonbalken dieser Größe; es gibt daher keine Werte. "
    "Bitte Spalten, Einheiten und Maße prüfen.",
)
_ODD_PEAK = Text(
    "The highest stress, {stress} N/mm², is unusual. Check the load's unit and the sizes.",
    "Die höchste Spannung, {stress} N/mm², ist ungewöhnlich. Bitte Einheit der Kraft und Maße prüfen.",
)
_ODD_RISE = Text(
    "The initial slope is unusual. Check that the deformation was measured on the beam, and its unit.",
    "Die Anfangssteigung ist ungewöhnlich. Bitte prüfen, ob die Verformung am Balken gemessen wurde, und ihre Einheit.",
)
_SEATED = Text(
    "The initial slope starts at {zero} mm. Deformations are counted from there.",
    "Die Anfangssteigung beginnt bei {zero} mm. Die Verformung zählt ab dort.",
)
_PRELOAD = Text(
    "The first reading is already {load} kN. A zero error would make all values too high.",
    "Der erste Messwert beträgt schon {load} kN. Ein Nullpunktfehler machte alle Werte zu hoch.",
)
_FEW = Text("With {count} readings the curve is coarse.", "Mit {count} Messwerten ist die Kurve grob.")
_ENDS_EARLY = Text(
    "The curve ends at {end} mm, before {needed} mm. There is no {symbol}.",
    "Die Kurve endet bei {end} mm, vor {needed} mm. {symbol} entfällt.",
)
_OTHER_SIZE = Text(
    "The method's beam has b = {width} mm, {symbol} = {height} mm and l = {span} mm. Check the sizes that are used.",
    "Der Balken des Verfahrens hat b = {width} mm, {symbol} = {height} mm und l = {span} mm. "
    "Bitte die verwendeten Maße prüfen.",
)


@dataclass
class Readings:
    """Collects an evaluation. Deformations that are asked for count from `zero_mm`; the curve keeps its own zero."""

    curve: Trace
    mpa_per_kn: float
    warnings: list[Text]
    line: InitialLine | None = None  # None: this is no beam's curve
    zero_mm: float = 0.0
    values: dict[str, float] = field(default_factory=dict)
    marks: list[tuple[float, float]] = field(default_factory=list)

    def record(self, name: str, point: tuple[float, float]) -> None:
        """The stress at a point of the curve."""
        self.marks.append(point)
        self.values[name] = max(point[1], 0) * self.mpa_per_kn

    def point_at(self, mm: float, symbol: str) -> tuple[float, float] | None:
        """Where the curve first reaches a deformation. If it never does, a warning says that `symbol` is missing."""
        at, last = self.zero_mm + mm, float(self.curve.mm[-1])
        if at > last + 1e-9:
            digits = telling_digits(last, at, 2)
            self.warnings.append(_ENDS_EARLY.format(end=number(last, digits), needed=number(at, digits), symbol=symbol))
            return None
        at = min(at, last)
        row = int(np.searchsorted(self.curve.mm, at))
        around = slice(max(row - 1, 0), row + 1)
        return at, float(np.interp(at, self.curve.mm[around], self.curve.kn[around]))

    def record_at(self, name: str, mm: float, symbol: str) -> tuple[float, float] | None:
        if point := self.point_at(mm, symbol):
            self.record(name, point)
        return point

    def compare_sizes(self, sizes: Mapping[str, float], *nominals: Mapping[str, float], height: str = "h") -> None:
        """Warn unless the beam is near one of the method's own."""
        if all(any(abs(sizes[name] / one[name] - 1) > SIZE_TOLERANCE for name in one) for one in nominals):
            usual = {name.removesuffix("_mm"): size for name, size in nominals[0].items()}
            self.warnings.append(_OTHER_SIZE.format(symbol=height, **usual))

    def evaluation(self) -> BeamEvaluation:
        return BeamEvaluation(self.values, self.warnings, self.curve.outline(self.marks) if len(self.curve.mm) else [])


def refuse_first_crack(first_crack_mm: float | None) -> None:
    if first_crack_mm is not None:
        raise InputError({"first_crack_mm": _NO_CRACK_POINT})


def prepare(mm: ArrayLike, kn: ArrayLike, sizes: Mapping[str, float], *, moment_factor: float = 1.0) -> Readings:
    """Stresses are `moment_factor` · F l/(b h²): 1 for loads at the third points, 1.5 for one at midspan."""
    if problems := {name: _SIZE for name, size in sizes.items() if not 1e-3 < size < 1e6}:
        raise InputError(problems)
    curve, warnings = trace(*finite(mm, kn))
    mpa_per_kn = 1000 * moment_factor * sizes["span_mm"] / (sizes["width_mm"] * sizes["height_mm"] ** 2)
    line, peak_kn = initial_line(curve), float(curve.kn.max(initial=0))
    peak_mpa, rise_mm = peak_kn * mpa_per_kn, peak_kn * line.mm_per_kn if line else 0
    if line is None or rise_mm > POSSIBLE_RISE_MM or not POSSIBLE_PEAK_MPA[0] <= peak_mpa <= POSSIBLE_PEAK_MPA[1]:
        return Readings(curve, mpa_per_kn, [_NO_BEAM, *warnings])

    zero_mm = line.zero_mm if abs(line.zero_mm) > SEATING_MM else 0.0
    doubts = [
        (zero_mm != 0, _SEATED.format(zero=number(zero_mm, 3))),
        (not USUAL_STRENGTH_MPA[0] <= peak_mpa <= USUAL_STRENGTH_MPA[1], _ODD_PEAK.format(stress=number(peak_mpa, 2))),
        (not USUAL_RISE_MM[0] <= rise_mm <= USUAL_RISE_MM[1], _ODD_RISE),
        (curve.kn[0] > PRELOAD_SHARE * peak_kn, _PRELOAD.format(load=number(float(curve.kn[0]), 2))),
        (len(curve.mm) < FEWEST_READINGS, _FEW.format(count=len(curve.mm))),
    ]
    return Readings(curve, mpa_per_kn, warnings + [doubt for holds, doubt in doubts if holds], line, zero_mm)
