"""Which columns are taken, in which units and with which sign."""

import pytest

from tests.intake.synthetic import BODY, HEADER, KN, MM, is_the_curve, questions, read, rows, said


def file(columns):
    """A file from {heading: readings}."""
    return ";".join(columns) + "\n" + rows(lambda i, mm, kn: ";".join(f"{one[i]:.9g}" for one in columns.values()))


LOAD = {"Kraft [kN]": KN}
DEFLECTION = {"Durchbiegung [mm]": MM}


@pytest.mark.parametrize(("unit", "per_kn"), [("N", 1000), ("daN", 100), ("lbf", 224.808943), ("kgf", 101.971621)])
def test_load_units(unit, per_kn):
    assert is_the_curve(read(file({f"Load [{unit}]": per_kn * KN, **DEFLECTION})))


@pytest.mark.parametrize(
    ("unit", "per_mm"), [("µm", 1000), ("μm", 1000), ("um", 1000), ("in", 0.03937008), ("m", 1e-3)]
)
def test_deflection_units(unit, per_mm):
    assert is_the_curve(read(file({**LOAD, f"Deflection [{unit}]": per_mm * MM})))


@pytest.mark.parametrize(
    "heading", ["Kraft", "Kraft [mN]", "Kraft [t]", "Load cell 100 kN", "Load x10 [kN]", "Load (10^3 N)"]
)
def test_a_missing_or_doubtful_unit_is_asked_for(heading):
    text = file({heading: KN, **DEFLECTION})
    assert questions(text).keys() <= {"load_unit", "load_columns"}
    assert is_the_curve(read(text, load_columns=("1",), load_unit="kN"))


def test_two_units_that_disagree_are_asked_about():
    assert '"kN / N"' in questions(f"{HEADER}mm;N\n{BODY}")["load_unit"]


def test_a_chosen_unit_overrules_the_file_with_a_warning():
    curve = read(file({"Kraft [N]": KN, **DEFLECTION}), load_unit="kN")
    assert is_the_curve(curve)
    assert 'in "N"; it was read in kN' in said(curve)


def test_each_channel_has_its_own_sign():
    assert is_the_curve(read(file({"Kraft [kN]": -KN, "Durchbiegung 1 [mm]": MM, "Durchbiegung 2 [mm]": -MM})))


def test_a_position_is_counted_from_its_start():
    curve = read(file({**LOAD, "Durchbiegung [mm]": 12.5 - MM}))
    assert is_the_curve(curve)
    assert "does not start at zero" in said(curve)


@pytest.mark.parametrize("name", ["Kraft Soll", "Sollkraft", "Force Command", "Setpoint", "Load SP", "Max. load"])
def test_a_set_point_is_not_the_load(name):
    assert is_the_curve(read(file({f"{name} [kN]": KN + 1, **LOAD, **DEFLECTION})))


def test_a_second_row_of_names_tells_set_point_from_reading():
    text = "Kraft;Kraft;Durchbiegung\nSoll;Ist;Ist\nkN;kN;mm\n" + rows(lambda i, mm, kn: f"{kn + 1};{kn};{mm}")
    assert is_the_curve(read(text))


def test_two_load_cells_are_summed_only_when_chosen():
    text = file({"F1 [kN]": 0.6 * KN, "F2 [N]": -400 * KN, **DEFLECTION})
    assert '1 "F1" [kN], 2 "F2" [N]' in questions(text)["load_columns"]
    assert is_the_curve(read(text, load_columns=("F1", "2")))


def test_a_stated_total_wins_over_its_parts():
    assert is_the_curve(read(file({"F1 [kN]": KN / 2, "F2 [kN]": KN / 2, "Kraft gesamt [kN]": KN, **DEFLECTION})))


def test_repeated_names_are_chosen_by_number():
    text = "Load [kN];Load [kN];Deflection [mm]\n" + rows(lambda i, mm, kn: f"{kn / 2};{kn};{mm}")
    assert "Choose by number" in questions(text, load_columns=("Load",))["load_columns"]
    curve = read(text, load_columns=("2",))
    assert is_the_curve(curve)
    assert curve.load_columns == ("2",)


def test_midspan_gauges_are_averaged_and_preferred_to_travel_and_supports():
    others = {"Weg [mm]": MM + KN / 50, "Durchbiegung Auflager [mm]": KN / 200, "CMOD [mm]": 1.2 * MM}
    curve = read(file({**others, **LOAD, "Durchbiegung links [mm]": 1.05 * MM, "Durchbiegung rechts [µm]": 950 * MM}))
    assert is_the_curve(curve)
    assert curve.warnings == []


def test_what_was_understood_can_be_given_back_as_options():
    text = file({"Kraft [N]": 1000 * KN, "Durchbiegung links [mm]": MM, "Durchbiegung rechts [µm]": 1000 * MM})
    first = read(text)
    choices = ("load_columns", "deflection_columns", "load_unit", "deflection_unit")
    again = read(text, **{name: getattr(first, name) for name in choices})
    assert is_the_curve(again)
    assert again.warnings == []


@pytest.mark.parametrize(
    ("name", "warning"), [("Traversenweg", "machine's travel"), ("Stroke", "machine's travel"), ("LVDT", "say where")]
)
def test_a_length_that_may_not_be_midspan_is_taken_with_a_warning(name, warning):
    curve = read(file({**LOAD, f"{name} [mm]": MM}))
    assert is_the_curve(curve)
    assert warning in said(curve)


@pytest.mark.parametrize(
    "lengths",
    [
        {"CMOD [mm]": MM},
        {"LVDT 1 [mm]": MM, "LVDT 2 [mm]": MM, "LVDT 3 [mm]": MM},
        {"Kanal 3 [mm]": MM, "Weg [mm]": 1.1 * MM},
        {"Durchbiegung 1 [mm]": MM, "Durchbiegung 2 [mm]": 0.3 * MM},
        {"Deflection [mm]": MM + KN / 100, "Net deflection [mm]": MM},
        {"Summe Durchbiegung [mm]": 2 * MM},
    ],
    ids=["crack opening", "three gauges", "an unnamed channel", "gauges that disagree", "gross and net", "a sum"],
)
def test_doubt_about_the_deflection_is_a_question(lengths):
    assert questions(file({**LOAD, **lengths})).keys() == {"deflection_columns"}


@pytest.mark.parametrize("name", ["Durchbiegung Drittelspunkt", "Deflection L/4", "Deflection at load point"])
def test_a_gauge_off_midspan_is_not_averaged_in(name):
    assert is_the_curve(read(file({**LOAD, **DEFLECTION, f"{name} [mm]": 0.85 * MM})))


def test_the_gauges_of_two_beams_side_by_side_are_not_averaged():
    text = file({"Durchbiegung 1 [mm]": MM, "F1 [kN]": KN, "Durchbiegung 2 [mm]": 1.1 * MM, "F2 [kN]": 0.9 * KN})
    assert questions(text, load_columns=("F1",)).keys() == {"deflection_columns"}
    assert is_the_curve(read(text, load_columns=("F1",), deflection_columns=("1",)))


@pytest.mark.parametrize("name", ["F/2", "Auflagerkraft links", "Kraft je Rolle"])
def test_half_a_load_is_pointed_out(name):
    assert "only a part of the load" in said(read(file({f"{name} [kN]": KN / 2, **DEFLECTION})))


def test_a_load_at_the_end_of_its_range_is_pointed_out():
    assert "stays at exactly 20.00 kN" in said(read(file({"Kraft [kN]": KN.clip(max=20), **DEFLECTION})))


@pytest.mark.parametrize("before_mm", [0.3, -5.2])
def test_readings_before_a_gauge_is_zeroed_are_left_out(before_mm):
    curve = read(HEADER + f"{before_mm};0.1\n" * 20 + BODY)
    assert is_the_curve(curve)
    assert "In line 22 a gauge is set to zero" in said(curve)


def test_numbers_that_a_spreadsheet_took_for_thousands_are_refused():
    text = HEADER + rows(lambda i, mm, kn: f"{mm:.3f};{kn}" if mm < 1 else f"{1000 * mm:.0f};{kn}")
    assert "for a thousands separator" in questions(text)["file"]


def test_a_gauge_that_sticks_is_pointed_out():
    assert "drift apart" in said(read(file({**LOAD, **DEFLECTION, "Durchbiegung 2 [mm]": MM.clip(max=2.5)})))


@pytest.mark.parametrize("dead", ["-9999", "-1000000", "1E+38", "0", "NaN", "#N/A", "---", "", "OVER"])
def test_a_dead_gauge_is_not_averaged_in(dead):
    text = "Kraft [kN];Durchbiegung 1 [mm];Durchbiegung 2 [mm]\n" + rows(lambda i, mm, kn: f"{kn};{dead};{mm}")
    curve = read(text)
    assert is_the_curve(curve)
    assert 'Column 2 "Durchbiegung 1" holds no usable readings' in said(curve)
    assert "no readings that change" in questions(text, deflection_columns=("2", "3"))["deflection_columns"]


def test_a_dead_load_cell_is_pointed_out():
    assert "all values are too low" in said(read(file({**LOAD, "Kraft 2 [kN]": 0 * KN, **DEFLECTION})))


@pytest.mark.parametrize("code", ["9999", "-99.99", "327.67", "123.4", "9.9e37", "inf", "n/a", ""])
def test_rows_with_a_sentinel_are_left_out_and_counted(code):
    curve = read(HEADER + rows(lambda i, mm, kn: f"{mm};{code if 50 <= i < 54 else kn}"))
    assert list(curve.load_kn) == [*KN[:50], *KN[54:]]
    assert "left out: 4, the first being line 52" in said(curve)


def test_nines_within_the_range_are_a_reading():
    newtons = 1000 * KN
    newtons[9] = 9999
    assert read(file({"Load [N]": newtons, **DEFLECTION})).load_kn[9] == pytest.approx(9.999)


@pytest.mark.parametrize(
    ("options", "option", "message"),
    [
        ({"load_columns": ("Force",)}, "load_columns", 'no column "Force"'),
        ({"load_columns": ("0",)}, "load_columns", 'no column "0"'),
        ({"load_columns": ("2", "Load")}, "load_columns", "chosen twice"),
        ({"deflection_columns": ("2",)}, "deflection_columns", "chosen twice"),
        ({"deflection_unit": "kN"}, "deflection_unit", "is none of"),
    ],
)
def test_impossible_choices_are_refused(options, option, message):
    assert message in questions(HEADER + BODY, **options)[option]


def test_choosing_a_set_point_is_pointed_out():
    curve = read(file({"Kraft Soll [kN]": KN, **DEFLECTION}), load_columns=("1",))
    assert "is not the measured load" in said(curve)
