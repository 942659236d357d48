"""Today's beam methods on polylines, whose values can be read off by hand."""

import json

import numpy as np
import pytest
from pytest import approx

from apps.engineering.beam_methods import METHODS
from apps.engineering.beams.series import k_s
from apps.engineering.catalogue import calculator
from apps.engineering.errors import InputError
from config.cli import main

# From 0.25 mm on, the load is 20.5 kN - 2 kN/mm.
CORNERS = ([0, 0.04, 0.25, 4.25], [0, 30, 20, 12])
MM = np.arange(851) / 200
KN = np.interp(MM, *CORNERS)
EXPECTED = {
    "dafstb": {"f_cfl_l1_mpa": 3.4667, "f_cfl_l2_mpa": 2.4},
    "en-14651": {"f_l_mpa": 9.6, "f_r1_mpa": 6.24, "f_r2_mpa": 5.6, "f_r3_mpa": 4.96, "f_r4_mpa": 4.32},
    "astm-c1609": {
        "f_1_mpa": 4,
        "f_600_mpa": 2.5333,
        "f_150_mpa": 1.9333,
        "t_150_j": 53.2875,
        "r_t_150_percent": 59.21,
    },
}


def evaluate(method, mm=MM, kn=KN, **settings):
    return METHODS[method].evaluate(mm, kn, **settings)


@pytest.mark.parametrize("offset", [0, 0.4])
@pytest.mark.parametrize("method", EXPECTED)
def test_values_follow_the_polyline_wherever_it_starts(method, offset):
    result = evaluate(method, MM + offset)
    assert {name: result.values[name] for name in EXPECTED[method]} == approx(EXPECTED[method], rel=1e-3)
    assert len(result.warnings) == bool(offset)


@pytest.mark.parametrize("method", METHODS)
def test_declared_values_are_given_and_feed_the_series(method):
    values = evaluate(method).values
    assert values.keys() == METHODS[method].values.keys()
    series, least = calculator(METHODS[method].series_kind), METHODS[method].least_beams
    assert series.run(METHODS[method].series_inputs([values] * least)).steps
    assert not series.run(METHODS[method].series_inputs([values] * (least - 1))).steps


@pytest.mark.parametrize(
    ("method", "last"), [("dafstb", "f_cfl_l2_mpa"), ("en-14651", "f_r4_mpa"), ("astm-c1609", "t_150_j")]
)
def test_short_or_impossible_curves_give_no_value(method, last):
    short = evaluate(method, MM[:590], KN[:590])
    assert last not in short.values
    assert "ends at 2.95 mm" in short.warnings[0].en
    for mm, kn in [(MM, 1000 * KN), (1000 * MM, KN), (MM, 0 * KN), ([], [])]:
        assert evaluate(method, mm, kn).values == {}


def test_load_is_read_at_the_first_crossing():
    mm, kn = np.insert(MM, 101, [0.49, 0.47, 0.47, 0.49, 0.5]), np.insert(KN, 101, [15, 10, 10, 16, 19.9])
    assert evaluate("dafstb", mm, kn).values["f_cfl_l1_mpa"] == approx(3.4667, rel=1e-3)


def test_first_peak_of_a_hardening_beam_is_not_its_highest():
    kn = np.interp(MM, [0, 0.04, 0.1, 1, 4.25], [0, 30, 27, 39, 20])
    values = evaluate("astm-c1609", kn=kn).values
    assert (values["f_1_mpa"], values["f_p_mpa"]) == approx((4, 5.2))
    assert evaluate("astm-c1609", kn=kn, first_crack_mm=0.1).values["f_1_mpa"] == approx(3.6)
    with pytest.raises(InputError, match="first_crack_mm"):
        evaluate("dafstb", first_crack_mm=0.1)


@pytest.mark.parametrize(
    ("heading", "flags", "f_r4"),
    [
        ("CMOD", [], 4.32),
        ("Rissöffnung", [], 4.32),
        ("Kanal", ["--deflection", "3"], 4.32),
        ("Durchbiegung", [], 4.6304),  # at 3.015 mm
        ("Durchbiegung", ["--measured", "cmod"], 4.32),
    ],
)
def test_command_tells_opening_from_deflection(heading, flags, f_r4, tmp_path, capsys):
    rows = [f"{1.3 * mm:.4f};{kn:.4f};{mm:.4f}" for mm, kn in zip(MM, KN, strict=True)]
    file = tmp_path / "beam.csv"
    file.write_text("\n".join(["Höhe;150;mm", f"Traverse [mm];Kraft [kN];{heading} [mm]", *rows]), encoding="utf-8")
    assert main(["curve", str(file), "--method", "en-14651", "--json", *flags]) == 0
    assert json.loads(capsys.readouterr().out)["values"]["f_r4_mpa"] == approx(f_r4, rel=1e-3)


def test_fractile_factors_match_the_tolerance_tables():
    assert [float(k_s(count=count)) for count in (3, 6, 10)] == approx([3.152, 2.336, 2.104], abs=1e-3)


def test_class_is_capped_by_the_mean_or_the_scatter_and_rounded_down():
    # L1: 0.51 · 2.9 = 1.479. L2: ln f is 0.6931 ± 0.6931, s = 0.7593, and exp(0.6931 - 2.336 · 0.7593) = 0.339.
    beams = {"f_cfl_l1_mpa": [2.9] * 6, "f_cfl_l2_mpa": [1, 4] * 3}
    result = calculator("dafstb-series").run({**beams, "required_l1": 1.2, "required_l2": 0.4})
    assert (result.values["f_cflk_l1_mpa"], result.values["f_cflk_l2_mpa"]) == approx((1.479, 0.339), abs=1e-3)
    assert [check.verdict for check in result.checks] == ["pass", "fail"]
    assert result.notes[0].de == "Leistungsklasse L1,2/0"


@pytest.mark.parametrize(
    ("kind", "inputs", "verdict"),
    [
        ("dafstb-series", {"f_cfl_l2_mpa": [5] * 5, "required_l2": 0.4}, "open"),
        ("dafstb-series", {"f_cfl_l2_mpa": [5] * 6}, "open"),
        ("dafstb-series", {"f_cfl_l2_mpa": [5] * 5 + [0], "required_l2": 0.4}, "fail"),
        ("en-14651-series", {"f_r1_mpa": [2, 3, 4], "required_f_r1m_mpa": 3}, "pass"),
        ("en-14651-series", {"f_r1_mpa": [2, 3, 4], "required_f_r1k_mpa": 1}, "fail"),  # 0.963
        ("en-14651-series", {"f_r1_mpa": [2, 3, 4], "required_f_r3k_mpa": 0.1}, "open"),
        ("astm-c1609-series", {"f_150_mpa": [1.9, 2, 2.1], "required_f_150_mpa": 2}, "pass"),
        ("astm-c1609-series", {"f_150_mpa": [1.9, 2, 2.09], "required_f_150_mpa": 2}, "fail"),
    ],
)
def test_series_verdicts(kind, inputs, verdict):
    assert calculator(kind).run(inputs).verdict == verdict


@pytest.mark.parametrize("foreign", [{"required_f_eq_ctk_2_mpa": 0.5}, {"required_l1": 1}])
def test_only_a_class_can_be_required_of_a_dafstb_series(foreign):
    with pytest.raises(InputError, match=next(iter(foreign))):
        calculator("dafstb-series").run(foreign)
