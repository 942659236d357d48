"""Presses that state their load in kg or tonnes. 1 kN is the weight of 101.971621 kg."""

from pathlib import Path

import pytest

from tests.intake.synthetic import is_the_curve, questions, read, rows, said

KG = 101.971621


def file(head, per_kn):
    return f"{head}\n" + rows(lambda i, mm, kn: f"{kn * per_kn:.7f};{mm:.4f}")


def test_the_sample_peaks_at_27_kn():
    curve = read((Path(__file__).parents[1] / "exchange/files/load-in-kg-or-tonnes.csv").read_bytes())
    assert (curve.load_kn.max(), curve.load_unit) == (pytest.approx(27.0, abs=0.001), "kgf")


@pytest.mark.parametrize(
    ("head", "per_kn"),
    [
        *((f"{load};Deflection [mm]", KG) for load in ("Last [kg]", "Kraft in kg", "load_kg", "F/kg", "LOAD (KGS)")),
        *((f"{load};Weg [mm]", KG / 1000) for load in ("Load (tonnes)", "Last in Tonnen", "Kraft [Mp]", "F [tf]")),
        ("Last;Durchbiegung\nkg;mm", KG),
        ("Load;Deflection\n(tonnes);(mm)", KG / 1000),
        ("kg;mm", KG),
        ("Load \uff08kg\uff09;Deflection \uff08mm\uff09", KG),
    ],
)
def test_a_load_stated_as_a_mass_is_its_weight(head, per_kn):
    assert is_the_curve(read(file(head, per_kn)))


@pytest.mark.parametrize("head", ["Load (t);Deflection (mm)", "Load [tons];Deflection [mm]", "Last;Durchbiegung\nt;mm"])
def test_a_ton_may_not_be_metric_so_it_is_asked_for(head):
    content = file(head, KG / 1000)
    assert "tf for metric tonnes" in questions(content)["load_unit"]
    curve = read(content, load_unit="tf")
    assert is_the_curve(curve)
    assert "as chosen" not in said(curve)


@pytest.mark.parametrize("load", ["F(t)", "Load cell 5 t"])
def test_a_function_of_time_or_a_capacity_is_no_unit(load):
    assert "tonnes" not in str(questions(file(f"{load};Deflection [mm]", 1)))


def test_a_mass_that_is_not_named_as_a_load_is_never_taken_for_it():
    assert "load_columns" in questions(file("Masse [kg];Deflection [mm]", KG))


def test_beside_a_force_a_mass_is_left_alone():
    body = rows(lambda i, mm, kn: f"{i};{kn};{mm}")
    assert is_the_curve(read(f"Auflast [kg];Kraft [kN];Durchbiegung [mm]\n{body}"))
