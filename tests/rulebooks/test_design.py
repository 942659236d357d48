from dataclasses import replace
from datetime import timedelta

import pytest

from apps.cases import kinds
from apps.engineering.catalogue import calculator
from apps.rulebooks.fit import asks_more
from tests.book import CHECKER, ENGINEER, PLAIN, START, day, result_of

FIBRE_WALL = {
    "clear_height_m": 2.5,
    "thickness_m": 0.25,
    "length_m": 8,
    "fill_height_m": 2.5,
    "concrete_class": "C30/37",
    "friction_angle_deg": 30,
    "soil_unit_weight_kn_per_m3": 19,
    "min_axial_load_kn_per_m": 30,
    "max_design_axial_load_kn_per_m": 90,
}
WINDOW = {"start_m": 3, "width_m": 0.5, "height_m": 0.5, "depth_above_m": 0.6}
ICF_WALL = {**calculator("icf-wall").example, "openings": []}
BASIN = dict(calculator("basin").example)
VANISHED = "calculation open vanished"


def calculation_lines(book, wall):
    return {line for line in book.unmet(wall) if line.startswith("calculation")}


def test_a_wall_with_all_its_evidence_passes_every_check(book):
    judgement = book.judge(book.story().wall)
    topics = [
        "calculation",
        "concrete",
        "rise",
        "deliveries",
        "washouts",
        "beam_series",
        "cubes",
        "production",
        "curing",
    ]
    assert {one.topic: one.verdict for one in judgement.checks if one.verdict} == dict.fromkeys(
        [*topics, "ledger"], "pass"
    )
    assert (judgement.verdict, set(judgement.rulebooks)) == ("pass", {"ordinary", "Z-71.2-34"})


def test_a_wall_with_nothing_passes_no_check(book):
    judgement = book.judge(book.wall())
    assert {check.verdict for check in judgement.checks} == {"open", None}


def test_a_detail_is_no_calculation_of_the_wall(book):
    made = book.story(without=["calculation"])
    book.calculation(made.wall, "fibre-lintel", calculator("fibre-lintel").example)
    assert "calculation open no-calculation" in book.unmet(made.wall)


def test_a_calculation_of_another_wall_is_none_of_this_one(book):
    made = book.story()
    book.correct(made.calculation, walls=[book.wall()])
    assert "calculation open no-calculation" in book.unmet(made.wall)


def test_a_failing_calculation_fails_its_wall_beside_a_passing_one(book):
    made = book.story(without=["calculation"])
    book.calculation(made.wall, "fibre-wall", FIBRE_WALL)
    assert book.unmet(made.wall) == set()
    book.calculation(made.wall, "fibre-wall", FIBRE_WALL | {"max_design_axial_load_kn_per_m": 5000})
    assert book.unmet(made.wall) == {"calculation fail result"}


@pytest.mark.parametrize("size", [{"height_m": "2.499"}, {"length_m": 7}, {"thickness_m": "0.249"}, {"openings_m2": 1}])
def test_a_resized_wall_needs_another_calculation(book, size):
    made = book.story()
    book.correct(made.wall, **size)
    assert book.unmet(made.wall) == {"calculation open sizes-changed"}


@pytest.mark.parametrize(
    ("area", "openings", "fits"),
    [
        ("0.26", [WINDOW], True),
        ("0.261", [WINDOW], False),
        (6, [WINDOW], False),
        ("0.02", [], False),
        (0, [WINDOW], True),
    ],
)
def test_the_calculation_must_check_the_walls_openings(book, area, openings, fits):
    wall = book.wall(openings_m2=area)
    book.calculation(wall, "fibre-wall", FIBRE_WALL | {"openings": openings})
    assert calculation_lines(book, wall) == (set() if fits else {"calculation open openings-unchecked"})


# With walls of 0.4 m, a basin of 20 × 7 m is 20.8 m long outside, and 54 to 57.2 m around.
@pytest.mark.parametrize(
    ("length", "fits"),
    [(7, True), ("20.8", True), ("20.81", False), ("53.99", False), (54, True), ("57.2", True), ("57.21", False)],
)
def test_a_basins_wall_is_one_side_or_all_of_it(book, length, fits):
    wall = book.wall(system="reinforced", length_m=length)
    stored = result_of("basin", **BASIN)
    sizes = {"length_m": 20, "width_m": 7, "wall_thickness_m": 0.4}
    book.calculation(wall, "basin", BASIN, result=stored | {"inputs": stored["inputs"] | sizes})
    assert calculation_lines(book, wall) == (set() if fits else {"calculation open not-of-this-basin"})


@pytest.mark.parametrize(
    ("changes", "is_open"),
    [
        ({}, False),
        ({"fill_height_m": 2.3}, False),
        ({"fill_height_m": 2.5, "surcharge_kn_per_m2": 10}, True),
        ({"max_design_axial_load_kn_per_m": 5000}, True),
        ({"thickness_m": -1}, True),
    ],
)
def test_a_result_of_an_earlier_formula_holds_unless_todays_asks_for_more(book, changes, is_open):
    wall, stored = book.wall(), result_of("fibre-wall", **FIBRE_WALL)
    signed = book.calculation(wall, "fibre-wall", FIBRE_WALL)
    book.correct(signed, result=stored | {"rule_version": 0}, inputs=FIBRE_WALL | changes)
    assert calculation_lines(book, wall) == ({"calculation open formula-corrected"} if is_open else set())


def test_an_objection_stands_until_a_later_revision_is_checked(book):
    made = book.story(without=["readings", "receipt"])
    book.review(made.calculation, "agreed")
    book.review(made.calculation, "objected")
    book.review(made.calculation, "agreed", by=("contractor", "third", "engineer"))
    assert calculation_lines(book, made.wall) == {"calculation open objected"}
    second = book.correct(made.calculation)
    assert calculation_lines(book, made.wall) == {"calculation open objected-earlier"}
    book.review(second, "agreed")
    assert calculation_lines(book, made.wall) == set()
    book.review(book.correct(second), "objected")
    assert calculation_lines(book, made.wall) == {"calculation open objected"}


def test_an_objection_outlasts_the_withdrawal_of_its_calculation(book):
    wall = book.wall()
    first = book.calculation(wall)
    book.review(first, "objected")
    book.review(book.calculation(wall), "agreed")
    assert calculation_lines(book, wall) == {"calculation open objected"}
    book.withdraw(first)
    assert calculation_lines(book, wall) == set()


def test_only_a_later_check_of_the_whole_wall_lifts_the_objection_to_a_withdrawn_calculation(book):
    wall = book.wall()
    book.review(book.calculation(wall), "agreed")
    objected = book.calculation(wall)
    objection = book.review(objected, "objected")
    book.withdraw(objected)
    book.review(book.calculation(wall, "fibre-lintel", calculator("fibre-lintel").example), "agreed")
    book.review(book.calculation(book.wall()), "agreed")
    assert calculation_lines(book, wall) == {"calculation open objected-earlier"}
    book.withdraw(objection)
    assert calculation_lines(book, wall) == set()


def icf_story(book, **inputs):
    made = book.plain_story("icf", without=["calculation", "readings", "receipt"], pressure=None)
    made.calculation = book.calculation(made.wall, "icf-wall", ICF_WALL | inputs)
    return made


def pour(book, made):
    book.readings(made.pour, {0: "0", 90: "1", 180: "2", 230: "2.5"})
    book.receipt(made.pour, made.delivery)


def revised(book, calculation, **inputs):
    return book.correct(calculation, result=result_of("icf-wall", **ICF_WALL | inputs))


HEAVIER = {"surcharge_kn_per_m2": 25}


def test_a_revision_after_the_pour_may_ask_for_no_more_bars(book):
    made = icf_story(book)
    pour(book, made)
    revised(book, made.calculation, surcharge_kn_per_m2=ICF_WALL.get("surcharge_kn_per_m2", 5) + 0.5)
    assert book.unmet(made.wall) == set()
    revised(book, made.calculation, **HEAVIER)
    line, _horizontal = book.judge(made.wall).lines("fail")
    assert "4.19 cm²/m, but the wall was poured to a calculation with 2.68" in line.text.en
    revised(book, made.calculation)
    assert book.unmet(made.wall) == {VANISHED}


def test_a_revision_before_the_pour_is_what_the_wall_is_built_to(book):
    made = icf_story(book)
    revised(book, made.calculation, **HEAVIER)
    pour(book, made)
    revised(book, made.calculation)
    revised(book, made.calculation, **HEAVIER)
    assert book.unmet(made.wall) == set()


def test_a_pour_that_is_entered_late_was_built_to_the_calculation_of_its_day(book):
    book.now = START - timedelta(days=1)
    made = icf_story(book)
    book.now = START + timedelta(hours=6)
    revised(book, made.calculation, **HEAVIER)
    pour(book, made)
    assert book.unmet(made.wall) == {"calculation fail more-bars-than-built"}


def test_a_wall_that_was_poured_before_any_calculation_was_built_to_the_first(book):
    made = book.plain_story("icf", without=["calculation", "readings", "receipt"], pressure=None)
    pour(book, made)
    first = book.calculation(made.wall, "icf-wall", ICF_WALL)
    assert book.unmet(made.wall) == set()
    book.withdraw(first)
    book.calculation(made.wall, "icf-wall", ICF_WALL | HEAVIER)
    assert book.unmet(made.wall) == {"calculation fail more-bars-than-built"}


def test_a_lintel_cannot_get_its_bars_after_the_pour(book):
    made = book.story(without=["calculation"], wall=book.wall(openings_m2="0.25"))
    first = book.calculation(made.wall, "fibre-wall", FIBRE_WALL | {"openings": [WINDOW]})
    book.correct(first, result=result_of("fibre-wall", **FIBRE_WALL, openings=[WINDOW | {"reinforced_lintel": True}]))
    assert book.unmet(made.wall) == {"calculation fail more-bars-than-built"}


@pytest.mark.parametrize("kind", ["external", "icf-section"])
def test_what_cannot_be_compared_with_the_wall_as_built_needs_a_second_engineer(book, kind):
    made = icf_story(book)
    pour(book, made)
    later = book.calculation(made.wall, kind, None if kind == "external" else calculator(kind).example)
    if kind == "external":
        assert (book.unmet(made.wall), "added-after-pour" in book.warnings(made.wall)) == (set(), True)
        book.withdraw(made.calculation)
    assert book.unmet(made.wall) == {"calculation open replaced-after-pour"}
    objection = book.review(later, "objected")
    assert "calculation open replaced-after-pour" in book.unmet(made.wall)
    book.withdraw(objection)
    book.review(later, "agreed")
    assert book.unmet(made.wall) == set()


def test_a_calculation_made_elsewhere_may_be_corrected_while_its_pdf_stays(book):
    made = book.story()
    book.correct(made.calculation, f_eq_ctk_2_mpa="0.5")
    assert book.unmet(made.wall) == set()
    book.correct(made.calculation, document="another")
    assert book.unmet(made.wall) == {"calculation open replaced-after-pour"}


ASKED = {"stiffest_consistency": "F3", "max_grain_mm": 16, "fibre_content_kg_per_m3": 30}


@pytest.mark.parametrize(
    ("mix", "codes"),
    [
        ({}, []),
        ({"concrete_class": "C35/45", "consistency": "F4", "max_grain_mm": 8}, []),
        ({"concrete_class": "C25/30"}, ["class-too-low"]),
        ({"concrete_class": "C20/25"}, ["class-too-low"]),
        ({"concrete_class": "C16/20"}, ["class-too-low", "below-c20"]),
        ({"consistency": "F5"}, ["wrong-consistency", "softer-than-f4"]),
        ({"consistency": "F2"}, ["wrong-consistency"]),
        ({"max_grain_mm": 17}, ["grain-too-large"]),
        ({"fibre_content_kg_per_m3": "29.9"}, ["too-few-fibres"]),
        ({"fibre_content_kg_per_m3": 20}, ["too-few-fibres"]),
        ({"fibre_content_kg_per_m3": "19.9"}, ["too-few-fibres", "content-outside-table"]),
        ({"fibre_content_kg_per_m3": 400}, ["content-outside-table"]),
        (PLAIN, ["no-fibres"]),
    ],
)
def test_the_mix_against_the_requirement_and_the_approval(book, mix, codes):
    """The calculation names no softest consistency. F4 is the approval's own limit."""
    wall = book.wall()
    book.calculation(wall, **ASKED)
    book.receipt(book.pour(wall), book.delivery(book.mix(**mix)))
    assert {one for one in book.unmet(wall) if one.startswith("concrete")} == {
        f"concrete fail {code}" for code in codes
    }


@pytest.mark.parametrize(
    ("stricter", "code"),
    [
        ({"concrete_class": "C35/45"}, "concrete fail class-too-low"),
        ({"stiffest_consistency": "F4"}, "concrete fail wrong-consistency"),
        ({"softest_consistency": "F2", "stiffest_consistency": ""}, "concrete fail wrong-consistency"),
        ({"max_grain_mm": 8}, "concrete fail grain-too-large"),
        ({"fibre_content_kg_per_m3": 31}, "concrete fail too-few-fibres"),
        ({"f_eq_ctk_2_mpa": 1}, "beam_series fail result"),
    ],
)
def test_the_strictest_calculation_counts(book, stricter, code):
    made = book.story(without=["calculation"])
    book.calculation(made.wall, **ASKED)
    book.calculation(made.wall, **ASKED | stricter)
    book.calculation(made.wall, **ASKED)
    assert code in book.unmet(made.wall)


def test_without_a_requirement_no_mix_passes(book):
    assert book.unmet(book.story(without=["calculation"]).wall) == {
        "calculation open no-calculation",
        "concrete open no-requirement",
        "beam_series open no-strength-stated",
    }


@pytest.mark.parametrize(
    "asked", [{"f_eq_ctk_2_mpa": "0.5"}, {"fibre_content_kg_per_m3": 25}, {"dafstb_l1": "0.9"}, {"dafstb_l2": "0.9"}]
)
def test_a_calculation_that_asks_for_fibres_brings_in_the_approval(book, asked):
    made = book.plain_story()
    assert (book.unmet(made.wall), list(book.judge(made.wall).rulebooks)) == (set(), ["ordinary"])
    book.correct(made.calculation, **asked)
    assert {"concrete fail no-fibres", "washouts open no-washout"} <= book.unmet(made.wall)


@pytest.mark.parametrize(("system", "family"), [("fibre", "Z-71.2-34"), ("icf", "isorast")])
def test_work_outside_every_approval_is_a_warning(book, system, family):
    def approve(name, first, last):
        return book.sign(
            kinds.Approval, ENGINEER, family=name, number="A", valid_from=day(first), valid_until=day(last)
        )

    def is_warned():
        return "no-approval" in [line.code for line in book.judge(wall).warnings]

    wall = book.story(wall=book.wall(system=system)).wall
    for beside in ((family, -9, -1), (family, 1, 9), ("other", 0, 0)):
        approve(*beside)
    assert is_warned()
    approval = approve(family, 0, 0)
    assert not is_warned()
    book.withdraw(approval, CHECKER)
    assert is_warned()


@pytest.mark.parametrize("change", [{"concrete_class": "C35/45"}, {"fibre_content_kg_per_m3": 99}])
def test_a_result_asks_more_by_any_part_of_its_requirement(change):
    result = calculator("fibre-wall").run(FIBRE_WALL)
    other = replace(result, requirement=replace(result.requirement, **change))
    assert (asks_more(other, result), asks_more(result, result)) == (True, False)
