"""The conditions and the load table of Z-71.2-34, Anlage 5."""

import pytest

from apps.engineering.errors import InputError
from apps.engineering.z_71_2_34.lintel import CALCULATOR

AT_EVERY_LIMIT = {
    "thickness_m": 0.2,
    "clear_width_m": 1,
    "opening_height_m": 0.8,
    "depth_above_m": 0.2,
    "edge_distance_m": 1.2,
    "design_load_kn_per_m": 140,
    "direct_load_kn_per_m": 100,
}


def run(**changes):
    return CALCULATOR.run({**AT_EVERY_LIMIT, **changes})


def test_limits_met_exactly_pass_and_the_bars_are_still_asked_for():
    result = run()
    assert result.verdict == "pass"
    assert ["12 mm" in note.en for note in result.notes] == [True]


def test_limits_are_decimal():
    """In binary, 1.2 · 1.1 and 0.2 · 1.1 come out above 1.32 and 0.22."""
    loads = {"design_load_kn_per_m": 100, "direct_load_kn_per_m": 70}
    assert run(clear_width_m=1.1, depth_above_m=0.22, edge_distance_m=1.32, **loads).verdict == "pass"


@pytest.mark.parametrize(
    ("change", "failures"),
    [
        ({"depth_above_m": 0.1999}, {"depth"}),
        ({"clear_width_m": 0.5, "depth_above_m": 0.149}, {"depth"}),
        ({"edge_distance_m": 1.1999}, {"edge_distance"}),
        ({"design_load_kn_per_m": 140.001}, {"load"}),
        ({"direct_load_kn_per_m": 100.001}, {"direct_load"}),
        ({"clear_width_m": 1.501, "depth_above_m": 0.4}, {"width", "load", "direct_load"}),
        ({"opening_height_m": 2.101, "edge_distance_m": 5}, {"scope", "edge_distance"}),
        ({"thickness_m": 0.149}, {"scope", "load", "direct_load"}),
        ({"point_load": True}, {"scope"}),
        ({"unyielding_abutments": False}, {"scope"}),
        ({"pier_width_m": 0.399}, {"pier"}),
    ],
)
def test_each_breach_fails(change, failures):
    assert {check.name for check in run(**change).checks if check.verdict != "pass"} == failures


@pytest.mark.parametrize(
    ("widths", "total", "direct"),
    [
        ((0.1, 0.5), None, 7),
        ((0.501, 0.8), 10, 7),
        ((0.801, 1), 7, 5),
        ((1.001, 1.25), 5, 3.5),
        ((1.251, 1.5), 3.5, 2.5),
    ],
)
def test_load_table_per_centimetre(widths, total, direct):
    for width in widths:
        values = run(clear_width_m=width).values
        assert values.get("max_load_kn_per_m") == (total and 20 * total)
        assert values["max_direct_load_kn_per_m"] == 20 * direct


@pytest.mark.parametrize(
    ("height", "depth", "factor"), [(1.2, 0.299, 1.5), (2.1, 0.3, 1.0), (1.199, 0.299, 1.2), (1.199, 0.3, 0.7)]
)
def test_edge_distance(height, depth, factor):
    assert run(opening_height_m=height, depth_above_m=depth).values["min_edge_distance_m"] == factor


@pytest.mark.parametrize(
    ("neighbour", "least"),
    [
        ({}, 0.4),
        ({"next_clear_width_m": 1.5, "depth_above_m": 0.3}, 0.6),
        ({"next_clear_width_m": 1.5}, 1.8),  # 0.20 m of wall is too little for the next lintel to arch
        ({"clear_width_m": 1.2, "next_clear_width_m": 1.7, "depth_above_m": 0.4}, 1.19),  # 1.70 m is too wide
        ({"next_clear_width_m": 0.66}, 1.2),
        ({"next_depth_above_m": 0.3}, 1.2),
        ({"next_depth_above_m": 0.25, "next_opening_height_m": 2}, 1.5),
    ],
)
def test_pier_is_narrower_only_between_like_openings(neighbour, least):
    assert run(pier_width_m=1, **neighbour).values["min_pier_width_m"] == pytest.approx(least)


@pytest.mark.parametrize(
    ("change", "field"),
    [({"direct_load_kn_per_m": 141}, "direct_load_kn_per_m"), ({"next_clear_width_m": 1}, "pier_width_m")],
)
def test_contradictions_are_refused(change, field):
    with pytest.raises(InputError, match=field):
        run(**change)
