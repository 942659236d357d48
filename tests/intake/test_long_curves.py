"""A long file is decoded and parsed in pieces. What stands far down in it counts like what stands at the top."""

import numpy as np
import pytest

from apps.engineering.errors import InputError
from apps.intake import decoding, table
from apps.intake.curves import read_curve

ROWS = 400


@pytest.fixture(autouse=True)
def _small_pieces(monkeypatch):
    monkeypatch.setattr(table, "ROWS_AT_A_TIME", 64)
    monkeypatch.setattr(decoding, "HEAD_BYTES", 100)


def export(changed, end="\r\n"):
    lines = {row: f"{row},5;0,{row:04d}" for row in range(ROWS)} | changed
    return end.join(["Prüfung", "Kraft [kN];Durchbiegung [mm]", *lines.values()]).encode()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_every_row_is_read_once_and_in_order(end):
    curve = read_curve(export({}, end))

    assert curve.load_kn.tolist() == [row + 0.5 for row in range(ROWS)]
    assert curve.deflection_mm == pytest.approx(np.arange(ROWS) / 10_000)


def test_a_late_typographic_minus_and_a_late_gap_are_understood():
    curve = read_curve(export({300: "300,5;\u22120,0001", 350: "n/a;0,0350"}))

    assert (curve.deflection_mm[300], len(curve.load_kn)) == (-0.0001, ROWS - 1)
    assert "line 353" in str(curve.warnings[-1])


def test_a_late_cell_that_is_no_number_is_refused_by_its_line():
    with pytest.raises(InputError, match="Line 353"):
        read_curve(export({350: "3,5,0;0,0350"}))
