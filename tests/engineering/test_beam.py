"""Synthetic curves made of straight lines, so that every area can be worked out by hand.

On the approval's beam l/(b h²) = 600/150³, so 1 kN is 8/45 N/mm².
"""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from apps.engineering.errors import InputError
from apps.engineering.z_71_2_34.beam import evaluate_beam

MPA_PER_KN = 8 / 45
CRACK = [(0, 0), (0.05, 27)]
# The fall from 27 to 18 kN over 0.3 mm, less the concrete's triangle, leaves a ramp from 0 to 18 kN:
# D_I = 2.7 + 18 · 0.35 = 9 kNmm and D_II = 2.7 + 18 · 2.85 = 54 kNmm, so F_eq = 18 kN in both ranges.
FALL = [*CRACK, (0.35, 18)]
PLAIN = [*FALL, (4, 18)]
PLAIN_MPA = (4.8, 3.2, 3.2)


def logged(*stretches, step_mm=0.002):
    """Readings along each polyline, every `step_mm` or 0.5 kN, with none between one polyline and the next."""
    points = []
    for corners in stretches:
        for start, end in pairwise(np.array(corners, float)):
            count = round(max(np.abs(end - start) / (step_mm, 0.5)))
            points += list(np.linspace(start, end, count, endpoint=False))
        points.append(corners[-1])
    return np.array(points, float).T


def strengths(beam):
    return tuple(beam.values.get(name) for name in ("f_ct_fl_mpa", "f_eq_1_mpa", "f_eq_2_mpa"))


def said(beam):
    return " ".join(warning.en for warning in beam.warnings)


def test_a_softening_beam():
    beam = evaluate_beam(*logged(PLAIN))
    assert beam.values == approx(
        {
            "first_crack_load_kn": 27,
            "first_crack_deflection_mm": 0.05,
            "f_ct_fl_mpa": 4.8,
            "work_1_nmm": 9_000,
            "work_2_nmm": 54_000,
            "f_eq_1_mpa": 3.2,
            "f_eq_2_mpa": 3.2,
        }
    )
    assert beam.warnings == []


def test_a_sloping_tail_is_interpolated_at_the_ends_of_the_ranges():
    # 3 kN less per mm: 16.95 kN at 0.7 mm, 9.45 kN at 3.2 mm.
    beam = evaluate_beam(*logged([*FALL, (4.35, 6)], step_mm=0.013))
    assert beam.values["work_1_nmm"] == approx(2700 + 350 * (18 + 16.95) / 2)
    assert beam.values["work_2_nmm"] == approx(2700 + 2850 * (18 + 9.45) / 2)


def test_measured_sizes_count():
    beam = evaluate_beam(*logged(PLAIN), width_mm=152, height_mm=148, span_mm=601)
    assert strengths(beam) == approx([newtons * 601 / (152 * 148 * 148) for newtons in (27_000, 18_000, 18_000)])


def test_a_later_and_higher_peak_is_not_the_first_crack():
    beam = evaluate_beam(*logged([*FALL, (1.35, 30), (4, 30)]))
    assert beam.values["first_crack_load_kn"] == 27
    assert beam.values["work_2_nmm"] == approx(2700 + 24_000 + 30 * 1850)


def test_without_a_drop_the_crack_is_where_the_parallel_meets_the_curve():
    # The parallel is δ = 0.1 + F/500 and the curve F = 20 + 10 (δ - 0.04): they meet at F = 20.6/0.98.
    beam = evaluate_beam(*logged([(0, 0), (0.04, 20), (0.84, 28), (4, 28)]))
    assert beam.values["first_crack_load_kn"] == approx(20.6 / 0.98, abs=0.01)
    assert beam.values["first_crack_deflection_mm"] == approx(0.1 + 20.6 / 490, abs=0.001)


@pytest.mark.parametrize(
    ("end_mm", "expected"), [(3.2, PLAIN_MPA), (3.199, (4.8, 3.2, None)), (0.69, (4.8, None, None))]
)
def test_a_short_curve_is_never_extended(end_mm, expected):
    beam = evaluate_beam(*logged([*FALL, (end_mm, 18)]))
    assert strengths(beam) == approx(expected)
    assert ("There is no f_eq,II" in said(beam)) == (None in expected)


def test_a_near_miss_shows_enough_digits():
    assert "ends at 3.199 mm, but range II runs to 3.200 mm" in said(evaluate_beam(*logged([*FALL, (3.199, 18)])))


def test_a_brittle_beam_counts_as_zero():
    beam = evaluate_beam(*logged([*CRACK, (0.06, 0), (4, 0)]))
    assert strengths(beam) == approx((4.8, 0, 0))
    assert "f_eq,II counts as 0" in said(beam)


HARMLESS = {
    "seating": [(0, 0), (0.4, 1), (0.5, 2.7), (0.545, 27), (0.845, 18), (4.5, 18)],
    "the ram's approach": [(0, 0), (3, 0), (3.05, 27), (3.35, 18), (7, 18)],
    "a loop before the crack": [(0, 0), (0.025, 13.5), (0.002, 1), (0.025, 13.5), *PLAIN[1:]],
    "a loop after the crack": [*FALL, (1, 18), (0.7, 1), (1, 18), (4, 18)],
    "unloading at the end": [*PLAIN, (3.4, 0), (-2, 0)],
}


@pytest.mark.parametrize("corners", HARMLESS.values(), ids=HARMLESS)
def test_what_adds_no_work_changes_nothing(corners):
    beam = evaluate_beam(*logged(corners))
    assert strengths(beam) == approx(PLAIN_MPA)
    assert beam.warnings == []


def test_unloading_does_not_lengthen_a_short_curve():
    assert strengths(evaluate_beam(*logged([*FALL, (3.1, 18), (2.5, 0)]))) == approx((4.8, 3.2, None))


@pytest.mark.parametrize("seed", range(5))
def test_noise_and_back_steps_stay_within_a_percent(seed):
    mm, kn = logged(PLAIN)
    noise = np.random.default_rng(seed).normal(size=(2, len(mm)))
    assert strengths(evaluate_beam(mm + 0.002 * noise[0], kn + 0.05 * noise[1])) == approx(PLAIN_MPA, rel=0.01)


@pytest.mark.parametrize(
    ("axis", "rows", "value"), [(1, [500], 300), (1, [500], 0), (1, [0], 421), (1, range(60, 64), 45), (0, [500], 9)]
)
def test_stray_readings_are_left_out(axis, rows, value):
    readings = logged(PLAIN)
    readings[axis, rows] = value
    beam = evaluate_beam(*readings)
    assert strengths(beam) == approx(PLAIN_MPA)
    assert f"left out: {len(rows)}." in said(beam)


def test_a_peak_reached_in_two_steps_is_no_stray():
    mm, kn = logged([(0.06, 9), (4, 9)])
    beam = evaluate_beam([0] * 9 + [0.025, 0.05, *mm], [0] * 9 + [13.5, 27, *kn])
    assert beam.values["first_crack_load_kn"] == 27
    assert "F_u may have been missed" in said(beam)


def test_a_short_jump_at_cracking_is_bridged_by_a_straight_line():
    beam = evaluate_beam(*logged(CRACK, [(0.25, 9), (4, 9)]))
    assert beam.values["work_1_nmm"] == approx(200 * 18 + 450 * 9 - 4050)
    assert "jumps from 0.05 to 0.25 mm" in said(beam)


@pytest.mark.parametrize("landing", [[(1.2, 9)], [(1.2, 27), (1.2, 9)]], ids=["at once", "the load lags"])
def test_a_long_jump_earns_only_the_load_after_it(landing):
    beam = evaluate_beam(*logged(CRACK, [*landing, (4, 9)]))
    assert strengths(beam) == approx((4.8, 9 * MPA_PER_KN, 9 * MPA_PER_KN))


def test_a_dip_after_a_jump_is_no_stray():
    # Down to 2 kN over 0.3 mm, level to the landing at 0.7 mm.
    beam = evaluate_beam(*logged(CRACK, [(0.7, 2)], [(0.702, 15), (4, 15)]))
    assert beam.values["work_1_nmm"] == approx(300 * 14.5 + 350 * 2 - 4050)


def test_a_gap_in_a_sparse_curve_is_not_filled_with_area():
    assert strengths(evaluate_beam([0, 0.05, 4], [0, 27, 0])) == approx((4.8, 0, 0))


@pytest.mark.parametrize("rest", [[(5, 18)], PLAIN, [(1.2, 18), (4, 18)]], ids=["lone reading", "new test", "slip"])
def test_a_curve_ends_where_the_gauge_can_no_longer_be_trusted(rest):
    beam = evaluate_beam(*logged([*FALL, (2, 18)], rest))
    assert strengths(beam) == approx((4.8, 3.2, None))
    assert "At 2.00 mm the deflection breaks off" in said(beam)


def test_the_first_crack_can_be_set_by_hand():
    # From 24 kN at 0.15 mm: 0.2 · 21 + 0.45 · 18, less 24 · 0.15.
    beam = evaluate_beam(*logged(PLAIN), first_crack_mm=0.15)
    assert beam.values["first_crack_load_kn"] == approx(24)
    assert beam.values["work_1_nmm"] == approx(8700)
    assert "set by hand to 0.15 mm; the rule finds it at 0.050 mm" in said(beam)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("first_crack_mm", mm) for mm in (-1, 0, 4.1, float("nan"))),
        ("width_mm", 0),
        ("height_mm", -150),
        ("span_mm", float("nan")),
    ],
)
def test_impossible_arguments_are_refused(name, value):
    with pytest.raises(InputError) as refusal:
        evaluate_beam(*logged(PLAIN), **{name: value})
    assert refusal.value.problems.keys() == {name}


MM, KN = logged(PLAIN)
NO_BEAM = {
    "newtons as kilonewtons": (MM, 1000 * KN),
    "kilonewtons as newtons": (MM, KN / 1000),
    "microns as millimetres": (1000 * MM, KN),
    "columns swapped": (KN, MM),
    "backwards": (MM[::-1], KN[::-1]),
    "stopped before the crack": (MM[:40], KN[:40]),
    "no load": (MM, 0 * KN),
    "no readings": ([], []),
}


@pytest.mark.parametrize("readings", NO_BEAM.values(), ids=NO_BEAM)
def test_what_is_no_beam_test_gives_no_values(readings):
    beam = evaluate_beam(*readings)
    assert beam.values == {}
    assert beam.warnings


@pytest.mark.parametrize(
    ("readings", "sizes", "warning"),
    [
        ((MM, 0.3 * KN), {}, "1.44 N/mm² is unusual"),
        ((10 * MM, KN), {}, "initial slope does not fit"),
        ((MM, KN + 3), {}, "start at 3.00 kN"),
        ((MM, KN + 1), {}, "start at 1.00 kN"),
        (logged([(0, 0), (0.04, 21), (0.2, 21), (0.21, 27), (4, 18)]), {}, "not a slip"),
        ((MM, KN), {"span_mm": 500}, "150 × 150 mm on 500 mm"),
        (logged([(0, 0), (0.025, 13), (0.2, 13), (0.23, 27), (4, 18)]), {}, "not a slip"),
    ],
)
def test_oddities_are_pointed_out(readings, sizes, warning):
    assert warning in said(evaluate_beam(*readings, **sizes))


def test_the_outline_is_short_and_keeps_peak_and_shape():
    corners = [*FALL, (1.5, 30), (4, 12)]
    outline = evaluate_beam(*logged(corners, step_mm=0.0002)).outline
    mm, kn = np.array(outline).T
    assert 100 < len(outline) < 400
    assert {(0, 0), (0.05, 27), (1.5, 30), (4, 12)} <= set(outline)
    assert np.interp(MM, mm, kn) == approx(np.interp(MM, *np.array(corners).T), abs=0.2)
