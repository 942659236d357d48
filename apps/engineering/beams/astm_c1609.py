"""One beam's first-peak and residual strengths and its toughness by ASTM C1609."""

from typing import TYPE_CHECKING

from apps.engineering.errors import InputError
from apps.engineering.text import Text, number

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from apps.engineering.z_71_2_34.beam import BeamEvaluation
    from apps.engineering.z_71_2_34.beam_trace import Trace

RULE_VERSION = 1
NOMINAL_MM = {"width_mm": 150.0, "height_mm": 150.0, "span_mm": 450.0}
SMALL_BEAM_MM = {"width_mm": 100.0, "height_mm": 100.0, "span_mm": 300.0}
# A peak counts once the load has fallen from it by this share of the highest load; less may be noise.
PEAK_DROP = 0.02
LATER_PEAK_FACTOR = 1.4

_NO_PEAK = Text(
    "The load never falls, so there is no first peak, and no f_1 or R_T,150. Set the point by hand.",
    "Die Kraft fällt nie ab; es gibt daher keine erste Spitze, kein f_1 und kein R_T,150. "
    "Bitte den Punkt von Hand setzen.",
)
_DOUBTFUL_PEAK = Text(
    "The first peak, at {at} mm, may not be the first crack. Check it on the curve.",
    "Die erste Spitze bei {at} mm ist vielleicht nicht der Erstriss. Bitte an der Kurve prüfen.",
)
_BY_HAND = Text("The first peak was set by hand to {at} mm.", "Die erste Spitze wurde von Hand auf {at} mm gesetzt.")
_NOT_LOADED = Text(
    "The first peak must lie on the loaded part of the curve.",
    "Die erste Spitze muss auf dem belasteten Teil der Kurve liegen.",
)


def evaluate_beam(
    deflection_mm: "ArrayLike",
    load_kn: "ArrayLike",
    *,
    width_mm: float = 150.0,
    height_mm: float = 150.0,
    span_mm: float = 450.0,
    first_crack_mm: float | None = None,
) -> "BeamEvaluation":
    """f = P L/(b d²) at the first peak, the highest peak, L/600 and L/150; T_150 and R_T,150."""
    from apps.engineering.beams.readings import prepare

    sizes = {"width_mm": float(width_mm), "height_mm": float(height_mm), "span_mm": float(span_mm)}
    readings = prepare(deflection_mm, load_kn, sizes)
    curve, values, span = readings.curve, readings.values, sizes["span_mm"]
    if readings.line is None:
        return readings.evaluation()
    highest = float(curve.mm[curve.kn.argmax()]), float(curve.kn.max())
    if first_crack_mm is not None:
        peak: tuple[float, float] | None = _chosen_peak(curve, float(first_crack_mm))
        readings.warnings.append(_BY_HAND.format(at=first_crack_mm))
    elif (peak := _first_peak(curve, readings.line.top_row)) is None:
        readings.warnings.append(_NO_PEAK)
    elif peak[0] - readings.zero_mm > span / 600 or highest[1] > LATER_PEAK_FACTOR * peak[1]:
        readings.warnings.append(_DOUBTFUL_PEAK.format(at=number(peak[0], 3)))
    if peak:
        readings.record("f_1_mpa", peak)
        values["first_crack_deflection_mm"], values["first_crack_load_kn"] = peak
    readings.record("f_p_mpa", highest)
    readings.record_at("f_600_mpa", span / 600, "f_600")
    if end := readings.record_at("f_150_mpa", span / 150, "f_150, T_150, R_T,150"):
        values["t_150_j"] = curve.area_kn_mm(max(readings.zero_mm, float(curve.mm[0])), end[0])
        if peak:
            # With f_1 = P_1 L/(b d²), 150 T_150/(f_1 b d²) is the mean load over P_1.
            values["r_t_150_percent"] = 100 * values["t_150_j"] / (peak[1] * span / 150)
    readings.compare_sizes(sizes, NOMINAL_MM, SMALL_BEAM_MM, height="d")
    return readings.evaluation()


def _first_peak(curve: "Trace", from_row: int) -> tuple[float, float] | None:
    import numpy as np

    fallen = np.maximum.accumulate(curve.kn) - curve.kn > PEAK_DROP * curve.kn.max()
    if not fallen[from_row:].any():
        return None
    top = curve.kn[: from_row + int(fallen[from_row:].argmax())].argmax()
    return float(curve.mm[top]), float(curve.kn[top])


def _chosen_peak(curve: "Trace", at_mm: float) -> tuple[float, float]:
    if not (curve.mm[0] <= at_mm <= curve.mm[-1] and curve.load_at(at_mm) > 0.1 * curve.kn.max()):
        raise InputError({"first_crack_mm": _NOT_LOADED})
    return at_mm, curve.load_at(at_mm)
