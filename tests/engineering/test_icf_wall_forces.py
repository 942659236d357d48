"""Pressures and forces against the isorast type statics, and against numerical integration."""

from itertools import pairwise
from random import Random

import pytest

from apps.engineering.isorast.wall import CALCULATOR
from apps.engineering.isorast.wall.span import Span

# Ergänzungsberechnung 2005, pages 17 to 31: φ, fill, groundwater; soil, water, foot reaction, moment.
PRINTED = [
    (30, 0.75, 0, 3.981, 0, 3.522, 1.11),
    (30, 1.0, 0, 5.308, 0, 5.029, 1.739),
    (30, 1.5, 0, 7.962, 0, 8.807, 3.69),
    (30, 2.0, 0, 10.617, 0, 13.419, 6.417),
    (30, 2.5, 0, 13.271, 0, 18.299, 9.628),
    (30, 2.7, 0, 14.332, 0, 20.243, 10.919),
    (30, 1.0, 0.5, 5.772, 3.922, 6.546, 1.965),
    (30, 1.5, 1.0, 8.658, 7.843, 14.023, 5.041),
    (30, 2.0, 1.5, 11.544, 11.765, 24.066, 10.298),
    (30, 2.5, 2.0, 14.43, 15.686, 35.599, 17.324),
    (30, 2.7, 2.2, 15.584, 17.255, 40.428, 20.422),
    (22.5, 0.75, 0, 5.471, 0, 4.662, 1.372),
    (22.5, 1.0, 0, 7.294, 0, 6.773, 2.277),
    (22.5, 1.5, 0, 10.941, 0, 12.038, 5.009),
    (22.5, 2.0, 0, 14.588, 0, 18.438, 8.818),
    (22.5, 2.5, 0, 18.235, 0, 25.144, 13.23),
    (22.5, 2.7, 0, 19.694, 0, 27.815, 15.004),
    (22.5, 1.0, 0.5, 7.828, 3.537, 8.21, 2.498),
    (22.5, 1.5, 1.0, 11.743, 7.075, 16.887, 6.28),
    (22.5, 2.0, 1.5, 15.657, 10.612, 28.279, 12.424),
    (22.5, 2.5, 2.0, 19.571, 14.149, 41.088, 20.342),
    (22.5, 2.7, 2.2, 21.137, 15.564, 46.404, 23.774),
]


def wall(**inputs):
    return CALCULATOR.run({"fill_height_m": 2.7, "friction_angle_deg": 30, "soil_unit_weight_kn_per_m3": 19, **inputs})


@pytest.mark.parametrize(("phi", "fill", "level", "soil", "water", "reaction", "moment"), PRINTED)
def test_printed_forces_of_cases_1_to_4(phi, fill, level, soil, water, reaction, moment):
    values = wall(friction_angle_deg=phi, fill_height_m=fill, groundwater_height_m=level).values

    assert values["soil_pressure_kn_per_m2"] == pytest.approx(soil, abs=0.002)
    assert values["water_pressure_kn_per_m2"] == pytest.approx(water, abs=0.002)
    assert values["surcharge_pressure_kn_per_m2"] == pytest.approx({30: 1.397, 22.5: 1.919}[phi], abs=0.001)
    # The source takes one combination, and reads the moment at a fixed height, so the envelope is a little greater.
    # At 1.5 m its reactions add up to 0.3 % more than its loads.
    assert reaction - 0.01 <= values["foot_reaction_kn_per_m"] <= 1.012 * reaction
    assert 0.995 * moment <= values["design_moment_knm_per_m"] <= 1.012 * moment


@pytest.mark.parametrize(
    ("phi", "weight", "compaction", "level", "coefficient", "at_foot"),
    [  # Typenberechnung 1998, overview of earth pressures, with its γ′ = 10
        (30, 19, "none", 2, 0.304, 30.116),
        (22.5, 19, "none", 2, 0.412, 33.72),
        (32.5, 20, "general", 0, 0.357, 19.26),
        (32.5, 20, "general", 2, 0.368, 32.515),
        (35, 21, "heavy", 0, 0.376, 21.315),
        (35, 21, "heavy", 2, 0.381, 33.229),
        (22.5, 20, "simple", 0, 0.442, 23.882),
        (22.5, 20, "simple", 2, 0.463, 35.754),
    ],
)
def test_printed_pressures_with_compaction(phi, weight, compaction, level, coefficient, at_foot):
    result = wall(
        friction_angle_deg=phi,
        soil_unit_weight_kn_per_m3=weight,
        compaction=compaction,
        groundwater_height_m=level,
        submerged_unit_weight_kn_per_m3=10,
    )
    values = result.values

    assert values["earth_pressure_coefficient"] == pytest.approx(coefficient, abs=0.0005)
    assert values["soil_pressure_kn_per_m2"] + values["water_pressure_kn_per_m2"] == pytest.approx(at_foot, abs=0.002)
    assert any("submerged unit weight" in warning.en for warning in result.warnings) == bool(level)


def test_required_steel_counts_the_axial_moment_about_the_bars():
    about_bars = 10.919 + 12.333 * 0.044  # μ = 0.0934, for which the design tables give ζ = 0.949
    by_hand = (about_bars / (0.949 * 0.114) - 12.333) / 43.48  # 2.15; printed 1.99

    assert wall().values["required_steel_cm2_per_m"] == pytest.approx(by_hand, abs=0.005)


def test_fill_above_the_head_presses_as_a_trapezium():
    values = wall(fill_height_m=3.7, surcharge_kn_per_m2=0).values
    per_metre = 1.35 * 0.27938 * 19

    assert values["head_reaction_kn_per_m"] == pytest.approx(per_metre * (2.7 / 2 + 2.7**2 / 6), rel=0.001)
    assert values["foot_reaction_kn_per_m"] == pytest.approx(per_metre * (2.7 / 2 + 2.7**2 / 3), rel=0.001)


@pytest.mark.parametrize("seed", range(20))
def test_span_is_in_equilibrium_with_its_pressures(seed):
    random = Random(seed)
    length = random.uniform(1, 4)
    level, fill = sorted(random.uniform(0, length) for _ in range(2))
    span = Span(length, fill, level, *(random.uniform(0, 30) for _ in range(4)))
    edges = [low + (high - low) * n / 200 for low, high in pairwise((0, level, fill, length)) for n in range(200)]
    slices = [((low + high) / 2, high - low) for low, high in pairwise([*edges, length])]
    forces = [(at, width * span.pressure_kn_per_m2(at)) for at, width in slices]
    head = sum(at * force for at, force in forces) / length
    foot = sum(force for _, force in forces) - head
    moments = [foot * cut - sum(force * (cut - at) for at, force in forces if at < cut) for cut in edges[::5]]

    assert span.head_reaction_kn_per_m == pytest.approx(head, rel=0.001)
    assert span.foot_reaction_kn_per_m == pytest.approx(foot, rel=0.001)
    assert span.peak_moment_knm_per_m == pytest.approx(max(moments), rel=0.002)


def test_diagrams_end_at_the_reactions_and_peak_at_the_design_moment():
    result = wall(groundwater_height_m=2.2)
    pressure, shear, moment = ([value for _, value in diagram.points] for diagram in result.diagrams)

    assert pressure[0] == pytest.approx(34.236, abs=0.002)  # page 21
    assert (shear[0], shear[-1]) == pytest.approx((40.428, -19.256), abs=0.002)  # page 22
    assert (moment[0], max(moment), moment[-1]) == pytest.approx((0, 20.422, 0), abs=0.05)
    assert (result.section.fill_height_m, result.section.groundwater_height_m) == (2.7, 2.2)
