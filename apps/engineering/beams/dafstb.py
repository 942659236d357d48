"""One beam's post-crack flexural strengths by the DAfStb-Richtlinie Stahlfaserbeton."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from apps.engineering.z_71_2_34.beam import BeamEvaluation

RULE_VERSION = 1
NOMINAL_MM = {"width_mm": 150.0, "height_mm": 150.0, "span_mm": 600.0}
DEFLECTIONS_MM = {1: 0.5, 2: 3.5}


def evaluate_beam(
    deflection_mm: "ArrayLike",
    load_kn: "ArrayLike",
    *,
    width_mm: float = 150.0,
    height_mm: float = 150.0,
    span_mm: float = 600.0,
    first_crack_mm: float | None = None,
) -> "BeamEvaluation":
    """f = F l/(b h²) at the deflections of L1 and L2."""
    from apps.engineering.beams.readings import prepare, refuse_first_crack

    refuse_first_crack(first_crack_mm)
    sizes = {"width_mm": float(width_mm), "height_mm": float(height_mm), "span_mm": float(span_mm)}
    readings = prepare(deflection_mm, load_kn, sizes)
    if readings.line is not None:
        for level, at_mm in DEFLECTIONS_MM.items():
            readings.record_at(f"f_cfl_l{level}_mpa", at_mm, f"f_cfl,L{level}")
        readings.compare_sizes(sizes, NOMINAL_MM)
    return readings.evaluation()
