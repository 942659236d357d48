"""Z-71.2-34, Anlage 7, worked by hand."""

import pytest

from apps.engineering.errors import InputError
from apps.engineering.z_71_2_34.beam_series import CALCULATOR

PRINTED_T = {3: 1.89, 4: 1.64, 5: 1.53, 6: 1.48, 8: 1.42, 10: 1.38, 12: 1.36, 15: 1.34, 20: 1.33, 25: 1.32, 30: 1.31}


def run(values, **more):
    return CALCULATOR.run({"f_eq_2_mpa": values, **more})


def said(result):
    return " ".join(warning.en for warning in result.warnings)


def test_t_is_as_printed():
    assert {count: run([3] * count).values["t_10"] for count in PRINTED_T} == PRINTED_T


def test_t_is_exact_where_none_is_printed():
    assert run([3] * 7).values["t_10"] == pytest.approx(1.4398, abs=0.0001)


def test_three_close_beams():
    """s = 0.5 instead of 0.2; s t/√n = 0.5456; s_m = 0.5 (1 + 0.5456/3.1) = 0.5880."""
    result = run([2.9, 3.1, 3.3], required_f_eq_ctk_2_mpa=0.6)
    assert result.values["f_eq_ctm_2_mpa"] == pytest.approx(0.37 * 2.5544, abs=0.0001)
    assert result.values["f_eq_ctk_2_mpa"] == pytest.approx(0.37 * (2.5544 - 1.645 * 0.5880), abs=0.0001)
    assert (result.check("minimum_mean").verdict, result.check("required_strength").verdict) == ("pass", "fail")


@pytest.mark.parametrize(("values", "deviation"), [([3] * 5, 0.5), ([3] * 6, 0), ([2, 3, 4], 1)])
def test_deviation_has_its_floor_up_to_five_beams(values, deviation):
    assert run(values).values["s_2_mpa"] == deviation


def test_range_one_has_the_floor_and_the_flexural_strength_has_none():
    values = run([3, 3, 3], f_eq_1_mpa=[3.4, 3.5, 3.9], f_ct_fl_mpa=[4.3, 4.5, 4.6]).values
    assert values["f_eq_ctm_1_mpa"] == pytest.approx(0.45 * (3.6 - 0.5456), abs=0.0001)
    assert values["f_eq_ctk_1_mpa"] == pytest.approx(0.9483, abs=0.0001)
    assert (values["s_fl_mpa"], values["f_ctk_fl_mpa"]) == pytest.approx((0.15275, 4.0393), abs=0.0001)


def test_mean_that_rounds_to_the_limit_fails():
    result = run([1.6, 1.623, 1.646])
    assert result.verdict == "fail"
    assert "0.399" in result.check("minimum_mean").reason.en
    assert result.values["f_eq_ctk_2_mpa"] == pytest.approx(-0.008, abs=0.0005)
    assert "negative" in said(result)


def test_strength_exactly_as_required_passes():
    assert run([1.9] * 6, required_f_eq_ctk_2_mpa=0.703).verdict == "pass"
    assert run([1.9] * 6, required_f_eq_ctk_2_mpa=0.70301).verdict == "fail"


@pytest.mark.parametrize("values", [[], [3, 3.2]])
def test_fewer_than_three_beams_stay_open(values):
    assert {check.verdict for check in run(values, required_f_eq_ctk_2_mpa=0.1).checks} == {"open"}


@pytest.mark.parametrize("count", [3, 6])
def test_brittle_series_fails(count):
    assert {check.verdict for check in run([0] * count, required_f_eq_ctk_2_mpa=0).checks} == {"fail"}


def test_advice_names_the_least_mean_that_would_pass():
    assert "at least 3.14 N/mm²" in said(run([3.1] * 3, required_f_eq_ctk_2_mpa=0.6))
    assert [run([mean] * 3, required_f_eq_ctk_2_mpa=0.6).verdict for mean in (3.13, 3.14)] == ["fail", "pass"]


def test_beam_without_a_value_in_range_two_is_pointed_out():
    assert "3 of 4 beams" in said(run([3, 3, 3], f_ct_fl_mpa=[4, 4, 4, 4]))


@pytest.mark.parametrize("bad", [-0.1, float("nan"), "inf", True])
def test_impossible_strength_is_refused(bad):
    with pytest.raises(InputError, match="f_eq_2_mpa"):
        run([3, bad, 3])
