"""In Chromium: a number is asked about, nothing typed is lost, and no old result stays in sight."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import field, fill, main, press, says, sign_in

ENGINEER, LOAD = "engineer@bau.example", "inputs.max_design_axial_load_kn_per_m"
PDF = {"name": "statics.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7 statics"}


@pytest.fixture
def page(chromium, example_server):
    """The engineer's, in German. Requests may fail, but no script."""
    errors, context = [], chromium.new_context(base_url=example_server.url, locale="de-DE")
    context.on("weberror", lambda error: errors.append(str(error.error)))
    context.on("console", lambda message: "Security Policy" in message.text and errors.append(message.text))
    sign_in(page := context.new_page(), example_server, ENGINEER)
    yield page
    context.close()
    assert errors == []


def holds(page, values):
    for name, value in values.items():
        expect(field(page, name)).to_have_value(value)


def switch_to(page, language):
    with page.expect_navigation():
        page.get_by_role("button", name=language).click()


def test_a_calculator_asks_and_keeps_its_typing_through_a_preset_and_the_language(page):
    page.goto("/calculators/fibre-wall/")
    live, verdict = page.locator("#live"), page.locator("#live h2 .verdict")
    expect(verdict).to_be_visible()
    fill(page, {"inputs.eccentricity_m": "0,015", "inputs.joints_at_m": "4,125", LOAD: "1.200"})
    question = main(page).locator(".field", has=page.locator(f'[name="{LOAD}"]')).locator(".question")
    expect(question).to_contain_text("Ist mit „1.200“ 1200 oder 1,2 gemeint?")
    expect(verdict).to_have_count(0)

    switch_to(page, "English")
    holds(page, {"inputs.eccentricity_m": "0.015", "inputs.joints_at_m": "4.125", LOAD: "1,200"})
    question.get_by_role("button", name="1200").click()
    holds(page, {LOAD: "1200"})
    expect(verdict).to_be_visible()
    expect(question).to_have_count(0)

    fill(page, {"preset": "driveway"})
    press(page, "Start from this preset")
    holds(page, {"inputs.eccentricity_m": "0.015", "inputs.surcharge_kn_per_m2": "16.7", LOAD: "90"})
    says(page, "Before the preset: 1200")
    expect(live).to_contain_text("Result")


def test_a_live_result_goes_when_it_cannot_be_renewed(page):
    page.goto("/calculators/fibre-wall/")
    live, verdict = page.locator("#live"), page.locator("#live h2 .verdict")
    page.locator("#submit").click()
    expect(page.locator("#report")).to_be_visible()
    page.wait_for_load_state()
    page.context.set_offline(True)
    fill(page, {"inputs.surcharge_kn_per_m2": "6"})
    expect(page.locator("#report")).to_have_count(0)
    expect(live).to_contain_text("Der Server antwortet nicht")
    expect(verdict).to_have_count(0)
    page.get_by_role("button", name="English").click()
    says(page, "daher bleibt die Sprache")
    page.context.set_offline(False)
    expect(verdict).to_be_visible()

    page.route("**/fibre-wall/", lambda route: route.fulfill(status=500), times=1)
    fill(page, {"inputs.surcharge_kn_per_m2": "7"})
    expect(verdict).to_have_count(0)
    live.get_by_role("button", name="Erneut versuchen").click()
    expect(verdict).to_be_visible()

    page.context.clear_cookies(name="sessionid")
    fill(page, {"inputs.surcharge_kn_per_m2": "8"})
    expect(live).to_contain_text("Ihre Anmeldung ist abgelaufen")
    expect(page.locator("[name=password]")).to_have_count(0)


def test_a_form_with_a_file_outlasts_the_language_and_the_sign_in(page, example_server):
    project = page.request.get("/api/v1/walls/").json()["results"][0]["project"]
    page.goto(f"/calculations/new/{project}/?kind=external")
    fill(page, {"title": "Keller", "f_eq_ctk_2_mpa": "1,125"})
    page.context.clear_cookies()
    main(page).locator("input[type=file]").set_input_files(PDF)
    with page.expect_navigation():
        page.locator("#submit").click()
    says(page, "Ihre Anmeldung ist abgelaufen")

    fill(page, {"username": ENGINEER, "password": "not kept"})
    switch_to(page, "English")
    holds(page, {"username": ENGINEER, "password": ""})
    fill(page, {"password": re.search(rf"{ENGINEER}\s+(\S+)", example_server.output)[1]})
    press(page, "Sign in")
    says(page, "It is not saved yet", "statics.pdf")
    holds(page, {"title": "Keller", "f_eq_ctk_2_mpa": "1.125"})

    fill(page, {"author": "Büro"})
    switch_to(page, "Deutsch")
    says(page, "statics.pdf")
    holds(page, {"title": "Keller", "author": "Büro", "f_eq_ctk_2_mpa": "1,125"})
    expect(main(page).locator("[aria-invalid]")).to_have_count(0)


def test_a_small_form_keeps_its_typing_through_the_language(page):
    project = page.request.get("/api/v1/walls/").json()["results"][0]["project"]
    page.goto(f"/projects/{project}/diary/")
    day = main(page).locator("input[type=date]").first
    day.fill("2026-02-03")
    switch_to(page, "English")
    expect(page.locator("html")).to_have_attribute("lang", "en")
    expect(day).to_have_value("2026-02-03")
