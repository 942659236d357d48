from datetime import UTC, datetime, timedelta

import pytest

from apps.intake import limits
from tests.intake.synthetic import KN, MM, german, is_the_curve, ods, questions, read, xls, xlsx, zipped

NAMES = [["Durchbiegung", "Kraft"], ["mm", "kN"]]
READINGS = [[float(mm), float(kn)] for mm, kn in zip(MM, KN, strict=True)]


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_each_format(book):
    curve = read(book([["Breite [mm]", 151.2], *NAMES, *READINGS]))
    assert is_the_curve(curve)
    assert curve.width_mm == 151.2


def test_the_curve_is_found_behind_a_sheet_of_results():
    results = [["Probe", "Fmax", "Höhe"], ["", "kN", "mm"], ["B1", 27, 149.5]]
    curve = read(xlsx(results, [], NAMES + READINGS))
    assert is_the_curve(curve)
    assert curve.height_mm == 149.5


def test_dates_wrapped_headings_and_numbers_stored_as_text():
    start = datetime(2024, 3, 1, tzinfo=UTC).replace(tzinfo=None)
    table = [["", start + timedelta(seconds=i), german(str(mm)), kn] for i, (mm, kn) in enumerate(READINGS)]
    assert is_the_curve(read(xlsx([[], ["", "Zeit", "Durchbiegung\n[mm]", "Kraft\n[kN]"], *table])))


def test_a_cell_with_three_decimals_is_no_thousand():
    assert list(read(xlsx([*NAMES, [0, 0], [1, 1.125], [2, 2.125], [3, 3.125]])).load_kn) == [0, 1.125, 2.125, 3.125]


def test_a_sheet_for_each_beam_is_refused():
    assert "Several sheets" in questions(xlsx(NAMES + READINGS, NAMES + READINGS))["file"]


@pytest.mark.parametrize(
    "content",
    [xlsx(NAMES + READINGS)[:-200], xls(NAMES + READINGS)[:900], zipped({"notes.txt": "no workbook"})],
    ids=["cut xlsx", "cut xls", "another archive"],
)
def test_a_damaged_workbook_is_refused(content):
    assert "cannot be read" in questions(content)["file"]


def test_the_unpacked_size_is_bounded(monkeypatch):
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", limits.MEGABYTE)
    assert "the limit is 1 MB" in questions(zipped({"sheet.xml": " " * 2 * limits.MEGABYTE}))["file"]
