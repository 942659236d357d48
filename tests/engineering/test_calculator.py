"""The frame that every calculator stands in, tried on a synthetic one."""

import json
import math

import pytest
from pydantic import AwareDatetime

from apps.engineering.calculator import Calculator, Clause, Evidence, Inputs, Result, Sheet, Verdict, entry, worst
from apps.engineering.catalogue import calculator
from apps.engineering.errors import InputError
from apps.engineering.text import Text

RULE, NAME = Clause("Synthetic, 1", Evidence.HANDBOOK), Text("Moment", "Biegemoment")


class Point(Inputs):
    at: AwareDatetime | None = entry(NAME, default=None)
    note: str = entry(NAME, default="")


class Span(Inputs):
    load_kn_per_m: float = entry(NAME, unit="kN/m", symbol="q")
    span_m: float = entry(NAME, default=4, unit="m", symbol="l", gt=0)
    points: list[Point] = entry(NAME, default=[])


def calculate(inputs, sheet):
    moment = 0.125 * inputs.load_kn_per_m * inputs.span_m**2
    sheet.step("moment_knm", NAME, "M = 0.125 · {q} · {l}²", moment, unit="kNm", clause=RULE)
    sheet.at_most("bending", NAME, ("M", moment), ("M_R", 10), unit="kNm", clause=RULE)


BEAM = Calculator("beam", 3, NAME, NAME, Span, calculate, {"load_kn_per_m": 5})


@pytest.mark.parametrize(
    ("verdicts", "expected"),
    [([], "open"), (["pass"], "pass"), (["pass", "open"], "open"), (["open", "fail", "pass"], "fail")],
)
def test_the_worst_verdict_decides_and_no_check_is_no_pass(verdicts, expected):
    assert worst(map(Verdict, verdicts)) == expected


def test_a_step_shows_formula_and_values_in_both_languages():
    (step,) = BEAM.run({"load_kn_per_m": -2.5}).steps
    assert (step.symbol, step.value, step.formula.en) == ("M", -5, "0.125 · q · l²")
    assert step.substituted == Text("0.125 · (-2.5) · 4²", "0,125 · (-2,5) · 4²")


def test_a_limit_is_compared_unrounded_and_a_failure_shows_its_digits():
    assert BEAM.run(BEAM.example).verdict == "pass"
    check = BEAM.run({"load_kn_per_m": 5.0001}).check("bending")
    assert (check.verdict, check.reason.en) == ("fail", "M = 10.0002 kNm > M_R = 10.0000 kNm")


@pytest.mark.parametrize("limit", [0, -1])
def test_no_resistance_fails_without_a_utilisation(limit):
    sheet = Sheet(Span.parse(BEAM.example))
    assert sheet.at_most("bending", NAME, ("M", 1), ("M_R", limit), clause=RULE) == "fail"
    assert sheet.checks[0].utilisation is None


@pytest.mark.parametrize(
    ("change", "fields"),
    [
        ({"load_kn_per_m": None, "span_m": 0, "spam_m": 1}, {"load_kn_per_m", "span_m", "spam_m"}),
        *(({"span_m": bad}, {"span_m"}) for bad in (math.nan, "inf", True, "1_0", [1])),
        *(({"points": [{}, {"at": bad}]}, {"points.1.at"}) for bad in (1781071200, "2026-06-10T08:00")),
        ({"points": [{"note": "a\x00"}]}, {"points.0.note"}),
        ({"span_m": 1e200}, {""}),
        ({"span_m": 1e150, "load_kn_per_m": 1e150}, {""}),
    ],
)
def test_bad_input_is_refused_by_field(change, fields):
    with pytest.raises(InputError) as caught:
        BEAM.run({**BEAM.example, **change})
    assert set(caught.value.problems) == fields


def test_a_published_result_speaks_one_language():
    published = BEAM.run(BEAM.example).published("de")
    assert (published["verdict"], published["values"], published["rule_version"]) == ("pass", {"moment_knm": 10}, 3)
    assert published["checks"]["bending"]["label"] == "Biegemoment"


@pytest.mark.parametrize("kind", ["fibre-wall", "icf-wall", "basin", "washout", "beam-series", "rise-log"])
def test_a_stored_result_reads_back_and_its_inputs_give_it_again(kind):
    result = calculator(kind).run(calculator(kind).example)
    stored = json.loads(json.dumps(result.stored(), sort_keys=True, allow_nan=False))
    assert Result.from_stored(stored) == result
    assert calculator(kind).run(stored["inputs"]).values == result.values


@pytest.mark.parametrize("endless", ["1e-999999", "0e999999", "1." + "1" * 200], ids=["tiny", "zero", "long"])
@pytest.mark.parametrize(("kind", "name"), [("en-14651-series", "f_r1_mpa"), ("fresh-pressure", "colder_by_k")])
def test_a_decimal_of_endless_digits_is_refused(kind, name, endless):
    example = calculator(kind).example
    with pytest.raises(InputError, match=f"{name}: This number has too many digits"):
        calculator(kind).inputs.parse({**example, name: [2, 3, endless] if name in example else endless})


@pytest.mark.parametrize(
    ("kind", "name", "typed", "option"),
    [
        ("cube-acceptance", "supervision_class", 3, "3"),
        ("cube-acceptance", "cube_size", 100.0, "100"),
        ("icf-wall", "vertical_bars", 10, "10"),
        ("single-sided-formwork", "anchor_diameter_mm", "20", 20),
    ],
)
def test_a_choice_of_numbers_takes_them_with_or_without_quotes(kind, name, typed, option):
    declared = calculator(kind)
    assert getattr(declared.inputs.parse({**declared.example, name: typed}), name) == option
    for bad in (7, 10.5, True, math.nan):
        with pytest.raises(InputError, match=name):
            declared.inputs.parse({**declared.example, name: bad})
