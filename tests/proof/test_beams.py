"""A signed beam stays verifiable when the curve reader learns to choose better."""

from types import SimpleNamespace

import pytest

from apps.lab.beams import Beam, evaluate_file
from apps.proof.beams import beam_differences

# Synthetic: a crack at 30 kN and 0.1 mm, then 20 kN to the end. The second gauge reads a tenth more.
ROWS = [(min(300 * mm, 30) if mm <= 0.1 else 20, mm) for mm in (step / 200 for step in range(801))]
FILE = "\n".join(
    ["Width;148;mm", "Load [kN];Deflection A [mm];Deflection B [mm]"]
    + [f"{kn:.3f};{mm:.4f};{1.1 * mm:.4f}" for kn, mm in ROWS]
).encode()


class Series(dict):
    fields, files = {}, {"file": SimpleNamespace()}


def signed_as(**then):
    """With nothing entered, as if the reader of that day had chosen so by itself."""
    stored = evaluate_file(Beam.parse({"file": "file", **then}), "beam.csv", FILE, "z-71.2-34")
    return Series(beams=[Beam.parse({"file": "file"}).model_dump(mode="json")], evaluations=[stored]), stored


def differences(series):
    return list(beam_differences(series, 0, lambda _file: FILE))


def test_the_columns_that_the_signer_saw_count():
    series, stored = signed_as(deflection_columns=["Deflection B"])
    assert stored["values"] != signed_as()[1]["values"]
    assert differences(series) == []
    stored["values"]["f_eq_2_mpa"] *= 1.01
    assert "f_eq_2_mpa" in differences(series)[0]


@pytest.mark.parametrize(("source", "holds"), [("nominal", True), ("file", False)])
def test_a_size_that_was_not_recognised_then_stays_nominal(source, holds):
    assert signed_as()[1]["sizes"]["width_mm"] == 148
    series, stored = signed_as(width_mm=150)
    stored["size_sources"]["width_mm"] = source
    assert (differences(series) == []) == holds
