"""One notched beam's limit of proportionality and residual flexural strengths by EN 14651."""

from typing import TYPE_CHECKING

from apps.engineering.text import Text

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from apps.engineering.z_71_2_34.beam import BeamEvaluation

RULE_VERSION = 1
NOMINAL_MM = {"width_mm": 150.0, "height_mm": 125.0, "span_mm": 500.0}
PROPORTIONAL_CMOD_MM = 0.05
CMODS_MM = {1: 0.5, 2: 1.5, 3: 2.5, 4: 3.5}

_CONVERTED = Text(
    "The readings were taken as deflections, and converted by δ = 0.85 CMOD + 0.04 mm.",
    "Die Messwerte wurden als Durchbiegung genommen und mit δ = 0,85 CMOD + 0,04 mm umgerechnet.",
)


def equivalent_deflection_mm(*, cmod_mm: float) -> float:
    return 0.85 * cmod_mm + 0.04


def evaluate_beam(
    deflection_mm: "ArrayLike",
    load_kn: "ArrayLike",
    *,
    width_mm: float = 150.0,
    height_mm: float = 125.0,
    span_mm: float = 500.0,
    first_crack_mm: float | None = None,
    is_opening: bool = True,
) -> "BeamEvaluation":
    """f = 3 F l/(2 b h_sp²). `height_mm` is h_sp, above the notch; `deflection_mm` is the CMOD if `is_opening`."""
    from apps.engineering.beams.readings import prepare, refuse_first_crack

    def place(cmod_mm: float) -> float:
        return cmod_mm if is_opening else equivalent_deflection_mm(cmod_mm=cmod_mm)

    refuse_first_crack(first_crack_mm)
    sizes = {"width_mm": float(width_mm), "height_mm": float(height_mm), "span_mm": float(span_mm)}
    readings = prepare(deflection_mm, load_kn, sizes, moment_factor=1.5)
    if readings.line is None:
        return readings.evaluation()
    if end := readings.point_at(place(PROPORTIONAL_CMOD_MM), "f_L"):
        before = readings.curve.mm <= end[0]
        points = zip(readings.curve.mm[before].tolist(), readings.curve.kn[before].tolist(), strict=True)
        readings.record("f_l_mpa", max([*points, end], key=lambda point: point[1]))
    for index, cmod_mm in CMODS_MM.items():
        readings.record_at(f"f_r{index}_mpa", place(cmod_mm), f"f_R,{index}")
    if not is_opening:
        readings.warnings.append(_CONVERTED)
    readings.compare_sizes(sizes, NOMINAL_MM, height="h_sp")
    return readings.evaluation()
