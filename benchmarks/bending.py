"""Design one section in bending, against structuralcodes' bending strength of the same section."""

from collections.abc import Iterator
from math import isclose, pi, sqrt

from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from apps.engineering.bending import Strip, design, f_cd_mpa
from benchmarks.figures import Figure, duration
from benchmarks.measuring import side_by_side

STRIP = Strip(thickness_m=0.3, effective_depth_m=0.25, f_cd_mpa=f_cd_mpa(f_ck_mpa=25))
MOMENT_KNM, AXIAL_KN = 120.0, 80.0
# One design is too short to time by itself.
DESIGNS = 100


def run(quick: bool) -> Iterator[Figure]:
    # The baseline's section is built beforehand, and is not timed.
    calculator = _section(_steel_cm2()).section_calculator

    def strength_knm() -> float:
        return abs(calculator.calculate_bending_strength(theta=0, n=-1000 * AXIAL_KN).m_y) / 1e6

    assert isclose(strength_knm(), MOMENT_KNM, rel_tol=0.01), "the two do not describe the same section"
    many, theirs = side_by_side(lambda: [_steel_cm2() for _ in range(DESIGNS)], strength_knm, rounds=1 if quick else 50)
    ours = many / DESIGNS
    basis = f"{duration(ours)} against {duration(theirs)}"
    yield Figure("Design a section in bending: faster than structuralcodes", theirs / ours, "×", basis, at_least=50)


def _steel_cm2() -> float:
    return design(STRIP, moment_knm_per_m=MOMENT_KNM, axial_kn_per_m=AXIAL_KN).steel_cm2_per_m or 0


def _section(steel_cm2: float) -> BeamSection:
    concrete = GenericMaterial(2400, ParabolaRectangle(fc=STRIP.f_cd_mpa, eps_0=-0.002, eps_u=-0.0035))
    steel = GenericMaterial(7850, ElasticPlastic(E=200_000, fy=500 / 1.15, eps_su=0.025))
    height, depth = 1000 * STRIP.thickness_m, 1000 * STRIP.effective_depth_m
    geometry = RectangularGeometry(1000 * STRIP.width_m, height, concrete, concrete=True)
    return BeamSection(add_reinforcement(geometry, (0, height / 2 - depth), sqrt(400 * steel_cm2 / pi), steel))
