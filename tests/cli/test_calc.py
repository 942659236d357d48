import io
import json

import pytest
from pytest import approx

from config.cli import main
from tests.installation import Installation

# DIN 18218 for F3: 14 · 2 + 18 = 46 kN/m².
POUR = {"consistency": "F3", "height_m": 2.75, "rise_m_per_h": 2, "permitted_pressure_kn_per_m2": 60}


@pytest.fixture
def calc(monkeypatch, capsys):
    def run(given, *flags):
        content = given if isinstance(given, bytes) else json.dumps(given).encode()
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content)))
        return main(["calc", "fresh-pressure", "-", *flags]), *capsys.readouterr()

    return run


def test_an_array_gives_an_array_and_a_calculated_fail_exits_0(calc):
    code, printed, _errors = calc([POUR, {**POUR, "permitted_pressure_kn_per_m2": 45}], "--json")
    assert (code, [result["verdict"] for result in json.loads(printed)]) == (0, ["pass", "fail"])
    assert approx(46) in list(json.loads(printed)[0]["values"].values())


def test_the_report_comes_in_either_language(calc):
    assert "2.75" in calc(POUR)[1]
    assert "2,75" in calc(POUR, "--language", "de")[1]


@pytest.mark.parametrize(
    ("given", "named"),
    [
        ({**POUR, "height_m": float("nan")}, "height_m"),
        ({**POUR, "hight_m": 2}, "hight_m"),
        ([POUR, {**POUR, "height_m": -1}], "[1] height_m"),
        (b'{"height_m": 1, "height_m": 2}', "height_m"),
        (b'{\n"height_m": }', "line 2"),
        pytest.param(b"[" * 100_000, "not valid JSON", id="deep"),
    ],
)
def test_bad_input_exits_2_and_names_the_field_or_line(given, named, calc):
    code, printed, errors = calc(given, "--json")
    assert (code, printed) == (2, "")
    assert named in errors


def test_a_missing_file_exits_2(tmp_path, capsys):
    assert main(["calc", "washout", str(tmp_path / "missing.json")]) == 2
    assert "missing.json" in capsys.readouterr().err


def test_it_needs_no_installation(tmp_path):
    (tmp_path / "pour.json").write_text(json.dumps(POUR))
    assert Installation(tmp_path).run("calc", "fresh-pressure", tmp_path / "pour.json").returncode == 0
    assert not (tmp_path / "data").exists()
