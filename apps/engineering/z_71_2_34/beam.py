"""One beam's flexural strength and equivalent flexural strengths from its curve. Z-71.2-34, Anlage 7."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from apps.engineering.errors import InputError
from apps.engineering.text import Text, number, telling_digits

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from apps.engineering.z_71_2_34.beam_trace import Trace

RULE_VERSION = 1

NOMINAL_MM = {"width_mm": 150.0, "height_mm": 150.0, "span_mm": 600.0}
CONCRETE_TRIANGLE_MM = 0.3
# Unconfirmed, as Bild 1 is missing from our copy: the offset of the parallel that ends the first-crack interval.
INTERVAL_OFFSET_MM = 0.1

# Outside the first range a curve is no concrete beam's in these units; outside the second it deserves a look.
POSSIBLE_STRENGTH_MPA, USUAL_STRENGTH_MPA = (0.2, 25.0), (2.0, 12.0)
LEAST_MODULUS_MPA, USUAL_MODULUS_MPA = 300.0, (8_000.0, 150_000.0)
FEWEST_READINGS, FEWEST_ON_RISE = 50, 5
LATER_PEAK_FACTOR = 1.4
# A load that climbs on by this much, this soon after F_u, may show a beam that had slipped and not cracked.
NEAR_PEAK_FACTOR, NEAR_PEAK_MM = 1.2, 0.3
# An error of this share of F_u in the load's zero is up to 5 % of f_eq.
PRELOAD_SHARE = 0.025


class DeformationRange(NamedTuple):
    name: str
    key: int
    length_mm: float  # from δ_0, equations 7 and 8
    divisor_mm: float  # equations 9 and 12


RANGES = (DeformationRange("I", 1, 0.65, 0.5), DeformationRange("II", 2, 3.15, 3.0))

_BAD_SIZE = Text("Enter a size in mm, greater than 0.", "Bitte ein Maß in mm eingeben, größer als 0.")
_OFF_CURVE = Text(
    "The first crack must lie on the loaded part of the curve, between {start} and {end} mm.",
    "Der Erstriss muss auf dem belasteten Teil der Kurve liegen, zwischen {start} und {end} mm.",
)
_NO_RISE = Text(
    "This is not the curve of a beam test: the load does not rise from a low start. Check the columns.",
    "Das ist keine Kurve eines Biegeversuchs: Die Kraft steigt nicht von einem kleinen Wert an. "
    "Bitte die Spalten prüfen.",
)
_IMPOSSIBLE = Text(
    "This is not the curve of a concrete beam of this size: {load} kN at {at} mm would be a flexural strength of "
    "{strength} N/mm². Check the columns, units and sizes.",
    "Das ist keine Kurve eines Betonbalkens dieser Größe: {load} kN bei {at} mm ergäben eine Biegezugfestigkeit von "
    "{strength} N/mm². Bitte Spalten, Einheiten und Maße prüfen.",
)
_TOO_SOFT = Text(
    "This is not the curve of a concrete beam of this size: its initial slope is only {slope} kN/mm. "
    "Check the columns, units and sizes.",
    "Das ist keine Kurve eines Betonbalkens dieser Größe: Die Anfangssteigung beträgt nur {slope} kN/mm. "
    "Bitte Spalten, Einheiten und Maße prüfen.",
)
_NO_CRACK = Text(
    "The curve ends before the first crack is complete, so it gives no values.",
    "Die Kurve endet, bevor der Erstriss abgeschlossen ist, und liefert daher keine Werte.",
)
_TOO_SHORT = Text(
    "The curve ends at {end} mm, but range {name} runs to {needed} mm. There is no f_eq,{name}.",
    "Die Kurve endet bei {end} mm, der Verformungsbereich {name} reicht aber bis {needed} mm. f_eq,{name} entfällt.",
)
_BRITTLE = Text(
    "In range {name} the beam took up less work than plain concrete is credited with. f_eq,{name} counts as 0.",
    "Im Verformungsbereich {name} ist das Arbeitsvermögen kleiner als der Anteil des unbewehrten Betons. "
    "f_eq,{name} zählt als 0.",
)
_MOVED = Text(
    "The first crack was set by hand to {at} mm; the rule finds it at {found}.",
    "Der Erstriss wurde von Hand auf {at} mm gesetzt; nach der Regel liegt er bei {found}.",
)
_NOWHERE = Text("no point of the curve", "keinem Punkt der Kurve")
_UNUSUAL_STRENGTH = Text(
    "A flexural strength of {strength} N/mm² is unusual for this concrete. Check the load's unit and the sizes.",
    "Eine Biegezugfestigkeit von {strength} N/mm² ist für diesen Beton ungewöhnlich. "
    "Bitte Einheit der Kraft und Maße prüfen.",
)
_UNUSUAL_SLOPE = Text(
    "The initial slope does not fit a concrete beam of this size. Check that the deflection was measured on the "
    "beam at midspan, and its unit.",
    "Die Anfangssteigung passt nicht zu einem Betonbalken dieser Größe. Bitte prüfen, ob die Durchbiegung am Balken "
    "in Feldmitte gemessen wurde, und ihre Einheit.",
)
_UNUSUAL_SIZE = Text(
    "The approval's beam is 150 × 150 mm on a span of 600 mm; this one is {width} × {height} mm on {span} mm.",
    "Der Balken der Zulassung misst 150 × 150 mm bei 600 mm Stützweite, dieser {width} × {height} mm bei {span} mm.",
)
_PRELOADED = Text(
    "The readings start at {load} kN. If that is no true preload but a zero error, all values are too high.",
    "Die Messwerte beginnen bei {load} kN. Ist das ein Nullpunktfehler und keine Vorlast, sind alle Werte zu hoch.",
)
_COARSE = Text(
    "The curve has only {count} readings, which were joined by straight lines.",
    "Die Kurve hat nur {count} Messwerte; sie wurden geradlinig verbunden.",
)
_COARSE_RISE = Text(
    "Very few readings lie before the first crack, so F_u may have been missed between two of them.",
    "Vor dem Erstriss liegen sehr wenige Messwerte; F_u kann zwischen zweien von ihnen verpasst worden sein.",
)
_LATER_PEAK = Text(
    "The load later reaches {peak} kN, far above F_u = {load} kN. Check that F_u is the first crack, and not a slip "
    "while the beam settled.",
    "Die Kraft erreicht später {peak} kN, weit mehr als F_u = {load} kN. Bitte prüfen, ob F_u der Erstriss ist und "
    "kein Rutschen beim Setzen des Balkens.",
)


@dataclass(frozen=True)
class BeamEvaluation:
    """`outline` is (mm, kN). It and `first_crack_deflection_mm` keep the zero of the deflections passed in."""

    values: dict[str, float]
    warnings: list[Text]
    outline: list[tuple[float, float]]


def flexural_stress_mpa(*, load_kn: float, width_mm: float, height_mm: float, span_mm: float) -> float:
    """f = F l/(b h²), for loads at the third points. Equations 1, 10 and 13."""
    return 1000 * load_kn * span_mm / (width_mm * height_mm**2)


def evaluate_beam(
    deflection_mm: "ArrayLike",
    load_kn: "ArrayLike",
    *,
    width_mm: float = 150.0,
    height_mm: float = 150.0,
    span_mm: float = 600.0,
    first_crack_mm: float | None = None,
) -> BeamEvaluation:
    """Evaluate readings in the order of recording. A curve that is no beam's gives no values, and a warning."""
    from apps.engineering.z_71_2_34.beam_crack import first_crack, initial_line
    from apps.engineering.z_71_2_34.beam_trace import finite, trace

    sizes = {"width_mm": float(width_mm), "height_mm": float(height_mm), "span_mm": float(span_mm)}
    if problems := {name: _BAD_SIZE for name, size in sizes.items() if not 1e-3 < size < 1e6}:
        raise InputError(problems)
    curve, warnings = trace(*finite(deflection_mm, load_kn))

    def no_values(why: Text) -> BeamEvaluation:
        return BeamEvaluation({}, [why, *warnings], curve.outline([]) if len(curve.mm) else [])

    if (line := initial_line(curve)) is None:
        return no_values(_NO_RISE)
    crack = first_crack(curve, line, offset_mm=INTERVAL_OFFSET_MM)
    at_mm, at_kn = crack or (float(curve.mm[curve.kn.argmax()]), float(curve.kn.max()))
    strength = flexural_stress_mpa(load_kn=at_kn, **sizes)
    modulus = _modulus_mpa(mm_per_kn=line.mm_per_kn, **sizes)
    if not POSSIBLE_STRENGTH_MPA[0] <= strength <= POSSIBLE_STRENGTH_MPA[1]:
        shown = {"load": number(at_kn, 3), "at": number(at_mm, 2), "strength": number(strength, 2)}
        return no_values(_IMPOSSIBLE.format(**shown))
    if modulus < LEAST_MODULUS_MPA:
        return no_values(_TOO_SOFT.format(slope=number(1 / line.mm_per_kn, 2)))
    if first_crack_mm is not None:
        found = Text("{at} mm", "{at} mm").format(at=number(at_mm, 3)) if crack else _NOWHERE
        crack = _chosen_crack(curve, float(first_crack_mm))
        warnings.append(_MOVED.format(at=crack[0], found=found))
    if crack is None:
        return no_values(_NO_CRACK)

    values, marks = _strengths(curve, crack, sizes, warnings)
    warnings += _oddities(curve, crack, modulus, sizes)
    return BeamEvaluation(values, warnings, curve.outline(marks))


def _modulus_mpa(*, mm_per_kn: float, width_mm: float, height_mm: float, span_mm: float) -> float:
    """The E that the initial slope implies, from δ = 23 F l³/(108 E b h³). Only a check on plausibility."""
    return 23 * 1000 * span_mm**3 / (108 * max(mm_per_kn, 1e-9) * width_mm * height_mm**3)


def _chosen_crack(curve: "Trace", at_mm: float) -> tuple[float, float]:
    loaded = curve.mm[curve.kn > 0.1 * curve.kn.max()]
    if not curve.mm[0] <= at_mm <= curve.mm[-1] or curve.load_at(at_mm) <= 0.1 * curve.kn.max():
        start, end = (number(float(mm), 3) for mm in (loaded[0], loaded[-1]))
        raise InputError({"first_crack_mm": _OFF_CURVE.format(start=start, end=end)})
    return at_mm, curve.load_at(at_mm)


def _strengths(
    curve: "Trace", crack: tuple[float, float], sizes: dict[str, float], warnings: list[Text]
) -> tuple[dict[str, float], list[tuple[float, float]]]:
    """The values, and the points of the curve at which the ranges start and end."""
    delta_0, f_u = crack
    values = {
        "f_ct_fl_mpa": flexural_stress_mpa(load_kn=f_u, **sizes),
        "first_crack_load_kn": f_u,
        "first_crack_deflection_mm": delta_0,
    }
    marks = [crack]
    last_mm = float(curve.mm[-1])
    for name, key, length_mm, divisor_mm in RANGES:
        end_mm = delta_0 + length_mm
        # The allowance is for the float sum alone: 0.05 + 3.15 must count as reached by a reading of 3.2.
        if end_mm > last_mm + 1e-9:
            digits = telling_digits(last_mm, end_mm, 2)
            warnings.append(_TOO_SHORT.format(name=name, end=number(last_mm, digits), needed=number(end_mm, digits)))
            continue
        work_kn_mm = curve.area_kn_mm(delta_0, min(end_mm, last_mm)) - f_u * CONCRETE_TRIANGLE_MM / 2
        if work_kn_mm < 0:
            warnings.append(_BRITTLE.format(name=name))
            work_kn_mm = 0.0
        values[f"work_{key}_nmm"] = 1000 * work_kn_mm
        values[f"f_eq_{key}_mpa"] = flexural_stress_mpa(load_kn=work_kn_mm / divisor_mm, **sizes)
        marks.append((end_mm, curve.load_at(end_mm)))
    return values, marks


def _oddities(curve: "Trace", crack: tuple[float, float], modulus_mpa: float, sizes: dict[str, float]) -> list[Text]:
    delta_0, f_u = crack
    found = []
    strength = flexural_stress_mpa(load_kn=f_u, **sizes)
    if not USUAL_STRENGTH_MPA[0] <= strength <= USUAL_STRENGTH_MPA[1]:
        found.append(_UNUSUAL_STRENGTH.format(strength=number(strength, 2)))
    if not USUAL_MODULUS_MPA[0] <= modulus_mpa <= USUAL_MODULUS_MPA[1]:
        found.append(_UNUSUAL_SLOPE)
    if any(abs(sizes[name] / nominal - 1) > 0.05 for name, nominal in NOMINAL_MM.items()):
        found.append(_UNUSUAL_SIZE.format(width=sizes["width_mm"], height=sizes["height_mm"], span=sizes["span_mm"]))
    if curve.kn[0] > PRELOAD_SHARE * f_u:
        found.append(_PRELOADED.format(load=number(float(curve.kn[0]), 2)))
    if len(curve.mm) < FEWEST_READINGS:
        found.append(_COARSE.format(count=len(curve.mm)))
    elif ((curve.mm <= delta_0) & (curve.kn > 0.1 * f_u)).sum() < FEWEST_ON_RISE:
        found.append(_COARSE_RISE)
    near_kn = curve.kn[: curve.mm.searchsorted(delta_0 + NEAR_PEAK_MM)].max(initial=0)
    if curve.kn.max() > LATER_PEAK_FACTOR * f_u or near_kn > NEAR_PEAK_FACTOR * f_u:
        found.append(_LATER_PEAK.format(peak=number(float(curve.kn.max()), 1), load=number(f_u, 1)))
    return found
