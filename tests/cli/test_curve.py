import io
import json
import subprocess
import sys

import pytest

from config.cli import main
from tests.intake.synthetic import BODY, HEADER


@pytest.fixture
def curve(tmp_path, capsys):
    """Run the command on a text, and return its exit status and what it printed."""

    def run(text, *flags):
        file = tmp_path / "beam.csv"
        file.write_text(text, encoding="utf-8")
        status = main(["curve", str(file), *flags])
        printed = capsys.readouterr()
        return status, printed.err if status else printed.out

    return run


def test_json_holds_what_was_read_and_the_values(curve):
    status, printed = curve(HEADER + BODY, "--json")
    result = json.loads(printed)
    assert (status, result["points"], result["peak_load_kn"], result["warnings"]) == (0, 105, 27, [])
    assert result["values"]["f_ct_fl_mpa"] == pytest.approx(27_000 * 600 / 150**3)
    assert result["values"]["f_eq_2_mpa"] == pytest.approx(18_000 * 600 / 150**3)


def test_a_flag_wins_over_the_file_and_the_file_over_the_nominal_size(curve):
    result = json.loads(curve(f"Width: 140 mm\nHeight: 148 mm\n{HEADER}{BODY}", "--json", "--width", "151,5")[1])
    assert result["size_sources"] == {"width_mm": "given", "height_mm": "file", "span_mm": "nominal"}
    assert result["values"]["f_ct_fl_mpa"] == pytest.approx(27_000 * 600 / (151.5 * 148**2))


def test_the_report_in_german_marks_the_unconfirmed_rule(curve):
    printed = curve(HEADER + BODY, "--language", "de")[1]
    assert "4,80 N/mm²" in printed
    assert "[U] Das Erstrissintervall" in printed


def test_each_doubt_names_the_flag_that_settles_it(curve):
    flags = []
    for answers in ({"--load": "2", "--deflection": "1"}, {"--load-unit": "kN", "--deflection-unit": "mm"}):
        status, printed = curve(BODY, *flags)
        assert (status, [line.split(": ")[1] for line in printed.splitlines()]) == (2, list(answers))
        flags += [word for answer in answers.items() for word in answer]
    assert curve(BODY, *flags)[0] == 0


@pytest.mark.parametrize("flag", ["--height", "--first-crack"])
def test_an_impossible_value_names_its_flag(curve, flag):
    status, printed = curve(HEADER + BODY, flag, "0")
    assert (status, printed.split(": ")[1]) == (2, flag)


def test_a_missing_file_is_bad_input(tmp_path, capsys):
    assert main(["curve", str(tmp_path / "absent.csv")]) == 2
    assert "absent.csv: No such file" in capsys.readouterr().err


def test_standard_input(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO((HEADER + BODY).encode("utf-16"))))
    assert main(["curve", "-", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["points"] == 105


def test_start_up_loads_neither_numbers_nor_django():
    code = "import sys, config.cli.curve; print({'numpy', 'pandas', 'django'} & sys.modules.keys())"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "set()"
