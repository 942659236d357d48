from math import pi, sqrt
from random import Random

import pytest
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from apps.engineering.bending import MU_LIMIT, Strip, design, f_cd_mpa
from apps.engineering.isorast import core


def resisted_by_structuralcodes_knm(strip, *, steel_cm2, axial_kn):
    concrete = GenericMaterial(2400, ParabolaRectangle(fc=strip.f_cd_mpa, eps_0=-0.002, eps_u=-0.0035))
    steel = GenericMaterial(7850, ElasticPlastic(E=200_000, fy=500 / 1.15, eps_su=0.025))
    height, depth = 1000 * strip.thickness_m, 1000 * strip.effective_depth_m
    geometry = RectangularGeometry(1000 * strip.width_m, height, concrete, concrete=True)
    geometry = add_reinforcement(geometry, (0, height / 2 - depth), sqrt(400 * steel_cm2 / pi), steel)
    strength = BeamSection(geometry).section_calculator.calculate_bending_strength(theta=0, n=-1000 * axial_kn)
    return abs(strength.m_y) / 1e6


def random_strip(random):
    thickness = random.uniform(0.14, 1.0)
    return Strip(
        thickness_m=thickness,
        effective_depth_m=thickness * random.uniform(0.7, 0.92),
        f_cd_mpa=f_cd_mpa(f_ck_mpa=random.choice([20, 25, 30])),
        width_m=random.choice([2 / 3, 1]),
    )


def squash_kn(strip):
    return 1000 * strip.width_m * strip.effective_depth_m * strip.f_cd_mpa


@pytest.mark.parametrize("seed", range(25))
def test_designed_steel_resists_the_moment_in_structuralcodes(seed):
    random = Random(seed)
    strip = random_strip(random)
    mu = 0.01 + 0.32 * random.random() ** 2
    moment = mu * squash_kn(strip) * strip.effective_depth_m
    axial = random.uniform(-1, 0.3) * mu * squash_kn(strip)

    steel = design(strip, moment_knm_per_m=moment, axial_kn_per_m=axial).steel_cm2_per_m

    assert resisted_by_structuralcodes_knm(strip, steel_cm2=steel, axial_kn=axial) == pytest.approx(moment, rel=0.01)


@pytest.mark.parametrize("diameter_mm", [6, 10, 14])
@pytest.mark.parametrize("axial_kn", [0, 63 / 1.35])
def test_isorast_table_never_exceeds_the_ultimate_moment(diameter_mm, axial_kn):
    steel = pi / 4 * diameter_mm**2 / 18.75
    zone = core.elastic_compression_zone_m(steel_cm2_per_m=steel)
    arm = core.elastic_lever_arm_m(compression_zone_m=zone, bar_diameter_mm=diameter_mm)

    tabulated = core.moment_resistance_knm_per_m(steel_cm2_per_m=steel, lever_arm_m=arm, axial_kn_per_m=axial_kn)

    assert tabulated <= resisted_by_structuralcodes_knm(core.STRIP, steel_cm2=steel, axial_kn=axial_kn)


def test_more_moment_never_needs_less_steel():
    random = Random(1)
    for _ in range(200):
        strip = random_strip(random)
        axial = random.uniform(-0.05, 0.05) * squash_kn(strip)
        low, high = sorted(random.uniform(0, 0.34) * squash_kn(strip) * strip.effective_depth_m for _ in range(2))
        lighter, heavier = (design(strip, moment_knm_per_m=moment, axial_kn_per_m=axial) for moment in (low, high))
        assert lighter.steel_cm2_per_m <= heavier.steel_cm2_per_m


def test_no_steel_carries_a_moment_beyond_the_yield_limit():
    strip = Strip(thickness_m=0.2, effective_depth_m=0.16, f_cd_mpa=17)
    unit_moment = squash_kn(strip) * 0.16

    assert pytest.approx(0.371, abs=0.0005) == MU_LIMIT  # 0.8095 · 0.617 · (1 - 0.416 · 0.617)
    assert design(strip, moment_knm_per_m=0.370 * unit_moment, axial_kn_per_m=0).carried_by(1000)
    assert not design(strip, moment_knm_per_m=0.372 * unit_moment, axial_kn_per_m=0).carried_by(1000)


def test_pure_tension_goes_wholly_to_the_bars():
    strip = Strip(thickness_m=0.5, effective_depth_m=0.428, f_cd_mpa=17)

    assert design(strip, moment_knm_per_m=0, axial_kn_per_m=-434.8).steel_cm2_per_m == pytest.approx(10, rel=0.001)
