"""Pasting from a spreadsheet, the arrow keys, and the page that evaluates a curve."""

import pytest
from playwright.sync_api import expect

from apps.example.files import beam_file
from tests.browser.steps import field, fill, follow, main, press, sign_in


@pytest.fixture
def page(example_server, visit):
    page = visit(example_server, permissions=["clipboard-read", "clipboard-write"])
    sign_in(page, example_server, "plant@beton.example")
    page.goto("/plants/")
    follow(page, "Werk Musterhausen")
    follow(page, "Laboratory")
    return page


def paste(page, name, text):
    field(page, name).focus()
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")


def test_pasted_cells_fill_the_table_and_add_rows(page):
    follow(page, "SF-35")
    follow(page, "New cube test")
    paste(page, "cubes.0.load_kn", "900,5\r\n910\r\n\r\n930\r\n940\r\n")
    paste(page, "cubes.3.length_mm", "1148\t150\n149\t151\n")
    expect(field(page, "cubes.4.load_kn")).to_have_value("940")
    expect(field(page, "cubes.2.load_kn")).to_have_value("")
    page.keyboard.press("ArrowDown")
    expect(field(page, "cubes.4.length_mm")).to_be_focused()

    refusals = []
    page.once("dialog", lambda dialog: (refusals.append(dialog.message), dialog.accept()))
    paste(page, "cubes.0.load_kn", "1\n" * 61)
    expect(field(page, "cubes.0.load_kn")).to_have_value("900,5")
    assert len(refusals) == 1

    fill(page, {"number": "Pasted", "cast_on": "2026-01-05", "tested_on": "2026-02-02"})
    press(page, "Save the draft")
    expect(main(page)).to_contain_text("An edge of 1148 mm")
    fill(page, {"cubes.3.length_mm": "148"})
    press(page, "Save the draft")
    expect(main(page).get_by_role("group", name="Cubes").locator("tbody tr")).to_have_count(4)


def test_a_curve_is_evaluated_again_when_a_size_changes(page):
    follow(page, "Evaluate a curve")
    content = beam_file(crack_kn=25, residual_kn=18)
    field(page, "file").set_input_files({"name": "beam.csv", "mimeType": "text/csv", "buffer": content})
    expect(page.locator("#reading svg")).to_be_visible()
    field(page, "width_mm").fill("140")
    page.keyboard.press("Tab")
    expect(page.locator("#reading")).to_contain_text("Width: 140 mm as entered")
