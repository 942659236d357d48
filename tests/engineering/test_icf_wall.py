"""Bars, checks, scope and quantities of the isorast wall."""

from math import inf, pi
from random import Random

import pytest

from apps.engineering.calculator import Requirement, Verdict
from apps.engineering.errors import InputError
from apps.engineering.isorast.wall import CALCULATOR
from apps.engineering.isorast.wall.design import design_wall
from apps.engineering.isorast.wall.inputs import WallInputs

SAND = {"fill_height_m": 2.7, "friction_angle_deg": 30, "soil_unit_weight_kn_per_m3": 19}
WET_CLAY = {"friction_angle_deg": 22.5, "groundwater_height_m": 2.2}
FILLS = (0.75, 1.0, 1.5, 2.0, 2.5, 2.7)

# Anlagen 1 to 4, for each fill: (vertical bars in a chamber, their diameter, the horizontal diameter).
SHEETS = {
    "case-1": [(0, 0, 0), (1, 6, 6), (1, 6, 6), (1, 6, 6), (1, 8, 8), (1, 8, 8)],
    "case-2": [(0, 0, 0), (1, 6, 6), (1, 6, 6), (1, 8, 8), (1, 10, 10), (1, 12, 10)],
    "case-3": [(1, 6, 6), (1, 6, 6), (1, 6, 6), (1, 8, 8), (1, 10, 8), (1, 10, 8)],
    "case-4": [(1, 6, 6), (1, 6, 6), (1, 6, 6), (1, 8, 8), (2, 8, 10), (1, 12, 10)],
}


def wall(**inputs):
    return CALCULATOR.run({**SAND, **inputs})


def failures(result):
    return {check.name for check in result.checks if check.verdict is not Verdict.PASS}


def table(result, name):
    return next(table for table in result.tables if table.name == name)


@pytest.mark.parametrize("case", SHEETS)
def test_type_cases_get_the_vertical_bars_of_their_sheet(case):
    rows = table(CALCULATOR.run(CALCULATOR.presets[case].inputs), "design-table").rows

    assert tuple(row[0] for row in rows) == FILLS
    for row, (count, vertical, horizontal) in zip(rows, SHEETS[case], strict=True):
        assert row[6].en == (f"{count} Ø {vertical}" if count else "1 Ø 6")
        assert row[7] >= horizontal


@pytest.mark.parametrize(
    ("fill", "level", "printed_mm"),
    [(2.5, 0.5, 6), (2.5, 1.0, 8), (2.5, 1.25, 8), (2.5, 1.5, 10), (2.5, 1.75, 10), (2.7, 2.0, 10)],  # Anlage 13
)
def test_other_groundwater_levels_get_no_less_than_their_sheet_or_dry_sand(fill, level, printed_mm):
    values = wall(fill_height_m=fill, groundwater_height_m=level).values

    assert values["vertical_bar_diameter_mm"] >= max(printed_mm, 8)


def test_all_thirteen_cases_are_presets():
    results = {n: CALCULATOR.run(CALCULATOR.presets[f"case-{n}"].inputs) for n in range(1, 14)}

    assert all(result.check("scope").verdict is Verdict.PASS for result in results.values())
    assert results[12].inputs["fill_height_m"] == 2.0
    assert [results[n].inputs["compaction"] for n in (3, 7, 11)] == ["none", "general", "heavy"]


def test_case_12_warns_above_two_metres_of_fill():
    result = wall(**{**CALCULATOR.presets["case-12"].inputs, "fill_height_m": 2.1})

    assert any("case 12" in warning.en for warning in result.warnings)


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, set()),
        ({"vertical_bars": "6"}, {"bending", "type_sheet"}),
        ({"fill_height_m": 2.5, "friction_angle_deg": 22.5, "vertical_bars": "8"}, {"type_sheet"}),
        (WET_CLAY, {"foot_joint"}),  # 46.404 > 43.02, page 30
        ({**WET_CLAY, "starter_bars": True}, set()),
        ({"groundwater_height_m": 2.2, "joint_surface": "smooth"}, {"foot_joint"}),  # 40.428 > 31.471, page 22
        ({"surcharge_kn_per_m2": 45, "joint_surface": "smooth", "starter_bars": True}, {"head_joint"}),
        ({"surcharge_kn_per_m2": 45, "joint_surface": "smooth", "starter_bars": True, "anchored_at_head": True}, set()),
    ],
)
def test_each_weakness_fails_its_own_check(inputs, expected):
    assert failures(wall(**inputs)) == expected


def test_shear_can_call_for_more_steel_than_bending():
    short = {"clear_height_m": 1.2, "fill_height_m": 1.2, "surcharge_kn_per_m2": 190, "starter_bars": True}

    assert "shear" in failures(wall(**short, vertical_bars="10"))
    assert "bending" not in failures(wall(**short, vertical_bars="10"))
    assert "shear" not in failures(wall(**short))


def test_overloaded_wall_fails_and_names_no_bars():
    result = wall(surcharge_kn_per_m2=200)

    assert {"bending", "compression_zone", "shear"} <= failures(result)
    assert "required_steel_cm2_per_m" not in result.values
    assert not any(note.en.startswith("Place") for note in result.notes)


@pytest.mark.parametrize(
    ("inputs", "clause"),
    [
        ({"clear_height_m": 2.71}, "Prüfbericht 1998, 2.1"),
        ({"fill_height_m": 2.71}, "Anlagen 1–13"),
        ({"design_axial_load_kn_per_m": 63.01}, "Prüfbericht 1998, 2.3"),
        ({"head_load_kn_per_m": 40, "design_axial_load_kn_per_m": 50}, "Prüfbericht 1998, 2.3"),
        ({"centric_load": False}, "Prüfbericht 1998, 2.3"),
        ({"braced": False}, "Typenberechnung 1998"),
        ({"openings": [{"width_m": 1.51, "height_m": 1}]}, "Schnitt A-A"),
        ({"length_m": 1.7, "openings": [{"width_m": 1, "height_m": 1}]}, "Schnitt A-A"),
    ],
)
def test_wall_outside_the_approval_is_calculated_and_fails_scope(inputs, clause):
    result = wall(**inputs)

    assert failures(result) == {"scope"}
    assert clause in result.check("scope").reason.en
    assert result.values["required_steel_cm2_per_m"] > 0


def test_unknown_axial_load_is_taken_at_the_limit_with_a_warning():
    assert wall().values["greatest_axial_load_kn_per_m"] == 63
    assert any("63 kN/m" in warning.en for warning in wall().warnings)
    assert not wall(design_axial_load_kn_per_m=63).warnings


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"fill_height_m": 1, "groundwater_height_m": 2}, "groundwater_height_m"),
        ({"submerged_unit_weight_kn_per_m3": 20}, "submerged_unit_weight_kn_per_m3"),
        ({"submerged_unit_weight_kn_per_m3": 6.9}, "submerged_unit_weight_kn_per_m3"),
        ({"openings": [{"width_m": 1, "height_m": 1, "sill_height_m": 1.8}]}, "openings.0.height_m"),
        ({"length_m": 1, "openings": [{"width_m": 1, "height_m": 1}]}, "length_m"),
    ],
)
def test_impossible_input_is_refused_by_name(inputs, field):
    with pytest.raises(InputError) as refusal:
        wall(**inputs)

    assert list(refusal.value.problems) == [field]


def test_requirement_is_that_of_the_2005_extension():
    assert wall().requirement == Requirement(
        "C25/30", softest_consistency="F5", stiffest_consistency="F5", max_grain_mm=8, approval="isorast"
    )


@pytest.mark.parametrize(("bars", "lap_m"), [("6", 0.45), ("8", 0.55), ("10", 0.70), ("12", 0.80)])
def test_laps_of_the_type_sheets(bars, lap_m):
    assert wall(vertical_bars=bars).values["vertical_lap_m"] == lap_m


def test_quantities_of_a_plain_wall():
    values = wall(length_m=7.5).values
    lengths_m = 40 * 2.68 + 12 * 7.5  # 40 chambers; the sheets draw 12 horizontal bars

    assert values["volume_wall_m3"] == pytest.approx(
        7.5 * 0.14 * (0.5 + 2.2 * 21_920 / 24_000)
    )  # the source's web share
    assert values["steel_mass_kg"] == pytest.approx(lengths_m * pi * 0.004**2 * 7850)


@pytest.mark.parametrize(("width_m", "doubled"), [(1.0, 4), (1.01, 6), (1.5, 6)])
def test_opening_doubles_the_bars_beside_it(width_m, doubled):
    result = wall(length_m=7.5, openings=[{"width_m": width_m, "height_m": 0.75}])
    rows = {row[2].en: row for row in table(result, "bar-schedule").rows[:-1]}

    assert rows["Opening 1: doubled vertical bars"][4] == doubled
    assert rows["Opening 1: along the sill"][3:6] == [10, 2, pytest.approx(width_m + 1)]


def test_more_load_never_needs_less_steel():
    def steel(inputs):
        design = design_wall(WallInputs.parse(inputs))
        required, bars = design.bending.steel_cm2_per_m, design.lightest_bars
        return inf if required is None else required, bars.steel_cm2_per_m if bars else inf

    random = Random(1)
    for _ in range(150):
        fill = random.uniform(0.5, 2.7)
        base = {
            "fill_height_m": fill,
            "groundwater_height_m": random.choice([0, random.uniform(0, fill - 0.2)]),
            "friction_angle_deg": random.uniform(20, 38),
            "soil_unit_weight_kn_per_m3": random.uniform(17, 22),
            "surcharge_kn_per_m2": random.uniform(2, 20),
            "head_load_kn_per_m": random.uniform(5, 30),
            "compaction": "simple",
        }
        heavier = [
            {"fill_height_m": fill + 0.2},
            {"groundwater_height_m": base["groundwater_height_m"] + 0.2},
            {"friction_angle_deg": base["friction_angle_deg"] - 2},
            {"soil_unit_weight_kn_per_m3": base["soil_unit_weight_kn_per_m3"] + 1},
            {"surcharge_kn_per_m2": base["surcharge_kn_per_m2"] + 2},
            {"head_load_kn_per_m": base["head_load_kn_per_m"] - 5},
            {"compaction": "general"},
        ]
        required, provided = steel(base)
        for change in heavier:
            more_required, more_provided = steel(base | change)
            assert more_required >= required, (base, change)
            assert more_provided >= provided, (base, change)
