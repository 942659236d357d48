"""Synthetic lists of cubes and wash-outs, as laboratories keep them."""

from datetime import date
from pathlib import Path

import pytest

from apps.lab.models import CubeTest, Washout

FILES = Path(__file__).parent / "files"
GIVEN = {"mix": "M-30", "storage": "water", "edge_mm": "150"}
HEAD, TEST = "Prüfnummer;Herstelldatum;Prüfdatum", "P-1;05.10.2026;02.11.2026"


@pytest.fixture(autouse=True)
def mix(world):
    assert world.project
    return world.mix(code="M-30", concrete_class="C30/37", fibre_content_kg_per_m3=30)


def file(name):
    return (FILES / f"{name}.csv").read_bytes()


def strengths():
    tests = CubeTest.unscoped.current()
    return {test.number: [round(float(cube.measured_mpa(150)), 1) for cube in test.tested_cubes] for test in tests}


def faults(row):
    return [(error["row"], error["column"]) for error in row.report["errors"]]


@pytest.mark.parametrize("dates", [b"\n;05.10.2026;02.11.2026;", b"\n;;;"])
def test_rows_without_a_number_belong_to_the_test_above(dates, imported):
    imported("cubes", file("blank-test-number").replace(b"\n;05.10.2026;02.11.2026;", dates), constants=GIVEN)
    means = {number: round(sum(values) / 3, 1) for number, values in strengths().items()}
    assert means == {"P-71": 47.9, "P-72": 37.8}
    assert {test.number: test.verdict for test in CubeTest.unscoped.current()} == {"P-71": "pass", "P-72": "fail"}


@pytest.mark.parametrize(
    ("rows", "unclear"),
    [(["P;1;44", ";2;45", ";1;30"], 4), (["P;1;44", ";2;46", ";;45"], 4), ([";1;44", "P;2;45", ";3;46"], 2)],
    ids=["counted anew", "a mean", "named in the middle"],
)
def test_a_row_that_may_belong_elsewhere_is_an_error(rows, unclear, preview):
    text = "Prüfnummer;Probe;fc;Prüfdatum;Alter\n" + "".join(f"{row};02.11.2026;28\n" for row in rows)
    assert faults(preview("cubes", text, constants=GIVEN)) == [(unclear, "number")]


def test_an_empty_line_does_not_part_named_cubes_and_a_bare_mean_is_no_cube(preview, imported):
    assert preview("cubes", f"{HEAD};fc\n{TEST};44,0\n;;;46,1\n;;;45,1", constants=GIVEN).status == "faulty"
    imported("cubes", f"{HEAD};Probe;fc\n{TEST};1;44\n\n;;;2;46", constants=GIVEN)
    assert strengths() == {"P-1": [44, 46]}


@pytest.mark.parametrize(
    ("headings", "question"), [("Länge 1;Länge 2;fc", "mapping.length_mm"), ("fc 1 d;fc 2 d;Masse", "further_columns")]
)
def test_sizes_measured_twice_and_ages_are_no_further_cubes(headings, question, preview):
    row = preview("cubes", f"{HEAD};{headings}\n{TEST};150;151;44", constants=GIVEN)
    assert list(row.report["questions"]) == [question]


def test_an_age_must_agree_with_the_dates(preview):
    (error,) = preview("cubes", file("age-contradicts-dates"), constants=GIVEN).report["errors"]
    assert (error["row"], error["column"]) == (2, "age_days")
    assert error["message"] == "The age is given as 7 days, but the dates are 28 days apart."


def test_plain_english_headings_need_no_question(imported):
    imported("cubes", file("cube-headings"), constants=GIVEN)
    test = CubeTest.unscoped.current().get()
    (cube,) = test.tested_cubes
    assert (test.cast_on, cube.label, cube.mass_g, cube.load_kn) == (date(2026, 10, 5), "C1", 8050, 1012)


def test_cubes_side_by_side_are_one_test(imported):
    assert imported("cubes", file("cubes-side-by-side"), constants=GIVEN).report["rows"] == 1
    assert strengths() == {"P-90": [44.1, 41.0, 45.2]}


@pytest.mark.parametrize(
    ("headings", "cells", "options"),
    [
        ("Druckfestigkeit;Druckfestigkeit 2;Druckfestigkeit 3", "44;40;48", {}),
        ("fc1;fc2;fc3;fc4;Mittelwert", "44;40;48;;44", {}),
        ("Strength A;Strength B;Strength C;Mean strength", "44;40;48;44", {}),
        ("Würfel 1 [N/mm²];Würfel 2 [N/mm²];Würfel 3 [N/mm²]", "44;40;48", {}),
        (
            "Masse 1 [kg];Bruchlast 1 [kN];Masse 2 [kg];Bruchlast 2 [MN];Masse 3 [kg];Bruchlast 3",
            "8;990;8;0,9;8;1080",
            {},
        ),
        ("Druckfestigkeit [N/mm²];;\n;;;1;2;3", "44;40;48", {}),
        ("W1;W2;W3", "44;40;48", {"mapping": {"strength_mpa": 3}}),
        ("fc;fc;fc", "44;40;48", {"further_columns": "read"}),
    ],
)
def test_other_ways_to_stand_side_by_side(headings, cells, options, imported):
    imported("cubes", f"{HEAD};{headings}\n{TEST};{cells}", constants=GIVEN, **options)
    assert strengths() == {"P-1": [44, 40, 48]}


def test_a_further_strength_that_may_be_of_another_age_is_asked(preview, imported):
    text = f"{HEAD};Druckfestigkeit 7 d;Druckfestigkeit\n{TEST};30;44"
    assert list(preview("cubes", text, constants=GIVEN).report["questions"]) == ["further_columns"]
    imported("cubes", text, constants=GIVEN, further_columns="skip")
    assert strengths() == {"P-1": [44]}


def test_a_void_cube_is_asked_and_a_failed_one_is_not(preview, imported):
    text = f"{HEAD};fc;Status\n{TEST};44;ok\n{TEST};40;nicht bestanden\n{TEST};60;ungültig"
    assert "4 (" in preview("cubes", text, constants=GIVEN).report["questions"]["marked_rows"]
    imported("cubes", text, constants=GIVEN, marked_rows="skip")
    assert strengths() == {"P-1": [44, 40]}


def test_a_washout_that_is_a_thousandfold_off_is_asked(world, mix, preview, imported, browser_of):
    world.delivery(mix, ticket="LS-1")
    row = preview("washouts", file("washout-no-doubt"))
    assert (row.status, row.report["needs_confirming"]) == ("faulty", True)
    assert row.report["errors"][0]["message"].startswith("This is 0.03")
    assert 'name="units.fibre_mass_g"' in browser_of(world.cast.plant).get(row.get_absolute_url()).text
    assert preview("washouts", file("washout-no-doubt"), confirmed=True).status == "ready"
    imported("washouts", file("washout-no-doubt"), units={"fibre_mass_g": "kg"})
    assert Washout.unscoped.current().get().verdict == "pass"


def test_samples_side_by_side_share_their_volume(world, mix, imported):
    world.delivery(mix, ticket="1")
    imported(
        "washouts", "Lieferschein;Prüfdatum;Volumen;Fasermasse 1;Fasermasse 2;Fasermasse 3\n1;02.11.2026;15;450;440;460"
    )
    samples = Washout.unscoped.current().get().samples
    assert [(float(one["volume_l"]), float(one["fibre_mass_g"])) for one in samples] == [
        (15, 450),
        (15, 440),
        (15, 460),
    ]
