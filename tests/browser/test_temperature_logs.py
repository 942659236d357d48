"""A logger's file, from its questions to its correction and withdrawal."""

import math
from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.browser.steps import field, follow, main, press, save, says, sign_in
from tests.browser.test_every_page import PHONE, faults_of


def logger_file():
    """Five days with three probes, one of them nameless, and a night without readings."""
    lines = ['"Plot Title: Wand 3"', '"#","Date-Time (CST)","Luft, °F","Temp, °C (LGR S/N: 5550101)","Kern, °C"']
    for step in (*range(300), *range(380, 720)):
        at, air = datetime(2026, 1, 5, 12, tzinfo=UTC) + timedelta(minutes=10 * step), 6 + 5 * math.sin(step / 23)
        heat = 20 * step / 150 * math.exp(1 - step / 150)
        lines.append(f"{step + 1},{at:%m/%d/%y %I:%M %p},{air * 1.8 + 32:.2f},{air + heat / 2:.3f},{12 + heat:.3f}")
    return {"name": "wand-3.csv", "mimeType": "text/csv", "buffer": "\r\n".join(lines).encode("cp1252")}


def test_a_log_is_imported_corrected_and_withdrawn(example_server, visit):
    page = visit(example_server)
    sign_in(page, example_server, "site@bau.example")
    page.goto("/pours/")
    main(page).locator('tbody a[href^="/pours/"]').last.click()
    page.wait_for_url("**/pours/*/")
    pour = page.url
    page.goto(f"{pour}import/")
    main(page).locator("[type=file]").set_input_files(logger_file())
    save(page)
    says(page, 'The file speaks of "CST"', 'What does "Temp, °C (LGR S/N: 5550101)" measure?')
    save(page, {"zone": "UTC+01:00", "probes.3": "core"})
    says(page, "New records: 1", "One log, from 2026-01-05 12:00")
    press(page, "Import and sign")
    follow(page, "Temperature log")
    expect(main(page).get_by_role("img", name="Temperature against time")).to_be_visible()

    follow(page, "Correct")
    expect(field(page, "probe_1")).to_have_value("air")
    save(page, reason="It lay under the film", probe_2="surface")
    says(page, "It lay under the film", "the concrete's surface", "wand-3.csv")
    log = page.url
    page.set_viewport_size(PHONE)
    assert faults_of(page, "temperaturelog") == []
    page.goto(f"{pour}?open=observations")
    expect(main(page).locator(f'a[href="{log.removeprefix(example_server.url)}"]')).to_have_count(1)
    page.goto(log)
    follow(page, "Withdraw")
    save(page, reason="Of another wall")
    says(page, "Withdrawn: Of another wall")
