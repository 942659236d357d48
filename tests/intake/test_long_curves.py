"""A long file is decoded and parsed in pieces. What stands far down in it counts like what stands at the top."""

import numpy as np
import pytest

from apps.engineering.errors import InputError
from apps.intake import decoding, lines, table
from apps.intake.curves import read_curve

ROWS = 400


@pytest.fixture(autouse=True)
def _small_pieces(monkeypatch):
    monkeypatch.setattr(table, "ROWS_AT_A_TIME", 64)
    monkeypatch.setattr(decoding, "HEAD_BYTES", 100)
    monkeypatch.setattr(decoding, "CACHED_BYTES", 7)
    monkeypatch.setattr(lines, "CACHED_BYTES", 7)
    monkeypatch.setattr(lines, "MANY_LINES", 9)


def export(changed, end="\r\n"):
    rows = {row: f"{row},5;0,{row:04d}" for row in range(ROWS)} | changed
    return end.join(["Prüfung", "Kraft [kN];Durchbiegung [mm]", *rows.values()]).encode()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_every_row_is_read_once_and_in_order(end):
    curve = read_curve(export({}, end))

    assert curve.load_kn.tolist() == [row + 0.5 for row in range(ROWS)]
    assert curve.deflection_mm == pytest.approx(np.arange(ROWS) / 10_000)


def test_a_late_typographic_minus_and_a_late_gap_are_understood():
    curve = read_curve(export({300: "300,5;\u22120,0001", 350: "n/a;0,0350"}))

    assert (curve.deflection_mm[300], len(curve.load_kn)) == (-0.0001, ROWS - 1)
    assert "line 353" in str(curve.warnings[-1])


def test_a_late_empty_cell_and_a_late_space_are_understood():
    curve = read_curve(export({200: '200,5; "0,0200"', 300: ";0,0300"}))

    assert curve.load_kn.tolist() == [row + 0.5 for row in range(ROWS) if row != 300]
    assert curve.deflection_mm[200] == 0.02


@pytest.mark.parametrize("row", range(300, 310))
def test_a_late_lone_return_ends_its_line_and_a_late_remark_is_found(row):
    curve = read_curve(export({row: f"Pause\r{row},5;0,{row:04d}"}))

    assert curve.load_kn.tolist() == [row + 0.5 for row in range(ROWS)]
    assert f'line {row + 3} ("Pause")' in str(curve.warnings[0])


def test_a_late_cell_that_is_no_number_is_refused_by_its_line():
    with pytest.raises(InputError, match="Line 353"):
        read_curve(export({350: "3,5,0;0,0350"}))
