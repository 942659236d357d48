import pytest

from apps.engineering.basin.laps import CALCULATOR
from apps.engineering.calculator import Evidence, Verdict


def lap(diameter=8, required=3.8, provided=5.59, **inputs):
    steel = {"required_steel_cm2_per_m": required, "provided_steel_cm2_per_m": provided}
    return CALCULATOR.run({"bar_diameter_mm": diameter, "good_bond": True, **steel, **inputs})


@pytest.mark.parametrize(
    ("diameter", "good_bond", "required", "provided", "basic", "anchorage"),
    [  # Macke/Battermann 2001, 5.7
        (6, True, 2.00, 3.14, 217.5, 138.9),
        (6, True, 2.80, 3.14, 217.5, 194.3),
        (8, True, 3.80, 5.59, 290, 197),
        (8, True, 3.73, 5.59, 290, 193.5),
        (6, False, 2.80, 3.14, 311, 277.3),
        (6, False, 2.00, 3.14, 311, 198.1),
        (8, False, 3.73, 5.59, 414, 276),
        (8, False, 3.80, 5.59, 414, 281),
    ],
)
def test_printed_lengths(diameter, good_bond, required, provided, basic, anchorage):
    values = lap(diameter, required, provided, good_bond=good_bond).values

    assert values["basic_length_mm"] == pytest.approx(basic, rel=0.002)
    assert values["anchorage_length_mm"] == pytest.approx(anchorage, rel=0.004)
    assert values["lap_length_mm"] == pytest.approx(2 * anchorage, rel=0.004)


@pytest.mark.parametrize(("diameter", "hook", "bend"), [(6, 24, 90), (8, 32, 120), (16, 64, 240), (20, 140, 300)])
def test_mandrels(diameter, hook, bend):
    values = lap(diameter).values

    assert (values["hook_mandrel_mm"], values["bend_mandrel_mm"]) == (hook, bend)


def test_unstressed_bars_keep_the_minimum_lengths():
    assert lap(6, required=0).values["lap_length_mm"] == 200
    assert lap(20, required=0).values["anchorage_length_mm"] == pytest.approx(0.3 * 5 * 434.78 / 3.0, abs=0.01)


@pytest.mark.parametrize(("name", "f_bd"), [("C20/25", 2.3), ("C25/30", 2.7), ("C50/60", 3.0)])
def test_bond_follows_the_class_up_to_c30(name, f_bd):
    result = lap(concrete_class=name)

    assert result.values["basic_length_mm"] == pytest.approx(2 * 434.78 / f_bd, abs=0.01)
    assert (Evidence.HANDBOOK in result.evidence_levels) == (f_bd < 3)


def test_too_little_steel_fails():
    assert lap(required=5.59).verdict is Verdict.PASS
    assert lap(required=5.6).verdict is Verdict.FAIL


def test_a_given_lap_is_checked():
    assert lap(provided_lap_mm=395).verdict is Verdict.PASS
    assert lap(provided_lap_mm=200).verdict is Verdict.FAIL  # the lap that the paper calls sufficient
