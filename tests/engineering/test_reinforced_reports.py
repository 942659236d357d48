"""What holds for every report on reinforced concrete: it is finite, and its working adds up."""

import json
import math

import pytest

from apps.engineering.calculator import Result, Verdict
from apps.engineering.catalogue import calculator
from tests.engineering.by_hand import typed_in
from tests.engineering.random_inputs import accepted_inputs

KINDS = ("icf-wall", "icf-section", "basin", "lap-length")
VARIANTS = {
    "icf-wall": [
        {"fill_height_m": 0},
        {"fill_height_m": 0.2, "groundwater_height_m": 0.1},
        {"fill_height_m": 1.0, "groundwater_height_m": 0.5, "submerged_unit_weight_kn_per_m3": 10},
        {"fill_height_m": 3.2, "groundwater_height_m": 3.0, "starter_bars": True, "design_axial_load_kn_per_m": None},
    ],
    "icf-section": [{"bar_diameter_mm": 14, "axial_load_kn_per_m": 0}],
    "basin": [{"depth_m": 1, "ground_reaction": False}, {"depth_m": 6, "concrete_class": "C20/25", "width_m": 20}],
    "lap-length": [{"bar_diameter_mm": 25, "good_bond": False}, {"required_steel_cm2_per_m": 0}],
}


def examples(kind):
    declared = calculator(kind)
    changes = [{}, *VARIANTS[kind], *(preset.inputs for preset in declared.presets.values())]
    return [declared.run({**declared.example, **change}) for change in changes]


@pytest.mark.parametrize("kind", KINDS)
def test_substituted_values_give_each_result(kind):
    for result in examples(kind):
        for step in result.steps:
            if step.substituted.en:
                expected = pytest.approx(step.value, rel=0.005, abs=1.5 * 10**-step.digits)
                assert typed_in(step.substituted.en) == expected, (step.name, result.inputs)
                assert step.substituted.de.replace(",", ".") == step.substituted.en


@pytest.mark.parametrize(("kind", "count"), [("icf-wall", 80), ("icf-section", 50), ("basin", 40), ("lap-length", 50)])
def test_every_accepted_input_gives_a_finite_result_with_honest_verdicts(kind, count):
    for inputs in accepted_inputs(calculator(kind), count=count, seed=1):
        result = calculator(kind).run(inputs)
        stored = json.dumps(result.stored(), allow_nan=False)
        cells = [cell for table in result.tables for row in table.rows for cell in row if isinstance(cell, float | int)]

        assert all(0 <= cell < math.inf for cell in cells), inputs
        assert all(math.isfinite(value) for diagram in result.diagrams for _, value in diagram.points), inputs
        assert Result.from_stored(json.loads(stored)).verdict is result.verdict
        assert len({check.name for check in result.checks}) == len(result.checks)
        for check in result.checks:
            assert check.verdict is not Verdict.PASS or (check.utilisation or 0) <= 1, (check.name, inputs)
