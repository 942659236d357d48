"""The pour screen on a phone, with the network cut."""

import re
from datetime import datetime, timedelta
from types import SimpleNamespace
from uuid import uuid4
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from tests.api.bodies import CALCULATION, MIX, POUR, WALL
from tests.browser.screen_steps import PHONE, answer, closed, enter, looks_good, save, status, tap
from tests.browser.steps import says, sign_in
from tests.pictures import picture

SITE, ENGINEER = "site@bau.example", "engineer@bau.example"
SKEW = "{ const real = Date.now; Date.now = () => real() + Number(localStorage.skew ?? 0); }"
PHOTO = {"name": "photo.jpg", "mimeType": "image/jpeg", "buffer": picture(size=(3000, 1500))}


def now(minutes=0):
    return (datetime.now(ZoneInfo("UTC")) + timedelta(minutes=minutes)).astimezone(ZoneInfo("Europe/Berlin"))


@pytest.fixture
def phone(chromium, example_server):
    """Unlike `visit`, it expects requests to fail. An error in a script still fails the test."""
    contexts, errors = [], []

    def signed_in(email=SITE):
        contexts.append(context := chromium.new_context(base_url=example_server.url, locale="en-GB", **PHONE))
        context.add_init_script(SKEW)
        context.on("weberror", lambda error: errors.append(str(error.error)))
        context.on("console", lambda message: "Security Policy" in message.text and errors.append(message.text))
        sign_in(page := context.new_page(), example_server, email)
        return page

    yield signed_in
    for context in contexts:
        context.close()
    assert errors == []


def create(page, resource, **body):
    csrf = page.request.get("/site-session.json").json()["csrf"]
    response = page.request.post(f"/api/v1/{resource}/", data=body, headers={"X-CSRFToken": csrf})
    assert response.ok, response.text()
    return response.json()["id"]


@pytest.fixture
def job(phone):
    """A calculated wall of 2.5 m that may rise 1.57 m/h or 1.6 m at once, and a truck on its way."""
    office, plant, page = phone(ENGINEER), phone("plant@beton.example"), phone()
    works = plant.request.get("/api/v1/plants/").json()["results"][0]["id"]
    project = create(office, "projects", name=f"Site {uuid4()}")
    create(office, "supplies", project=project, plant=works)
    wall = create(office, "walls", project=project, **WALL)
    draft = create(office, "calculations", project=project, walls=[wall], **CALCULATION)
    create(office, f"calculations/{draft}/sign", version=1)
    mix = create(plant, "mixes", plant=works, **MIX | {"code": uuid4().hex[:6]})
    load = {"ticket": f"LS-{uuid4().hex[:5]}", "loaded_at": now(-30).isoformat(), "volume_m3": 5.5}
    delivery = create(plant, "deliveries", plant=works, project=project, mix=mix, **load)
    pour = create(page, "pours", project=project, walls=[wall], **POUR | {"planned_at": now().isoformat()})

    def saved(resource):
        return office.request.get(f"/api/v1/{resource}/?pour={pour}").json()["results"]

    return SimpleNamespace(page=opened(page, pour), pour=pour, delivery=delivery, saved=saved)


def opened(page, pour):
    page.goto(f"/site/{pour}/")
    status(page, "Ready without a network")
    return page


def levels(job):
    return sorted(float(one["level_m"]) for one in job.saved("readings"))


def test_a_pour_logged_without_a_network_arrives_exactly_once(job):
    page = job.page
    page.context.set_offline(True)
    page.reload()
    says(page, "Pour up to 1.60 m")
    tap(page, "Truck", "LS-")
    looks_good(page)
    enter(page, temperature_c="31")
    expect(page.locator("[data-findings]")).to_contain_text("permitted are 5 to 30 °C")
    enter(page, temperature_c="18,5")
    expect(page.locator("[data-findings]")).to_contain_text("It fits the plan.")
    save(page, "Accept")
    tap(page, "Discharge starts")
    status(page, "Not sent yet: 2")
    tap(page, "A lift starts at 0.00")
    status(page, "Not sent yet: 3")
    save(page, "Log a level", "1.90")
    expect(page.locator("#alarm")).to_contain_text("Too fast")
    page.reload()
    tap(page, "Correct")
    enter(page, level_m="1,6", reason="Wrong button")
    save(page, "Sign and save")
    expect(page.locator("#alarm")).to_be_hidden()
    says(page, re.compile(r"Wait \d+\smin"), "you may pour up to 1.85 m")
    tap(page, "Truck is empty")
    status(page, "Not sent yet: 6")

    tap(page, "Truck", "Type in a paper ticket")
    page.locator("#truck [name=photo]").set_input_files(PHOTO)
    enter(page, plant_name="Gravel & Co", ticket="P-1", volume_m3="4", loaded_at=f"{now(-20):%Y-%m-%dT%H:%M}")
    enter(page, code="7", concrete_class="C20/25", consistency="F3", max_grain_mm="16")
    expect(page.locator("[data-findings]")).to_contain_text("It has no fibres.")
    tap(page, "Reject")
    save(page, "Wrong mix", "Reject")
    tap(page, "Note")
    page.locator("#note [name=photo]").set_input_files(PHOTO)
    enter(page, note="<b>Tie</b> tightened")
    save(page, "Sign and save")
    page.reload()
    status(page, "Not sent yet: 8")
    status(page, "No network")
    assert job.saved("readings") == []

    # The first entry arrives, and its answer is lost on the way back.
    page.context.route("**/entries/", lambda route: (route.fetch(), route.abort()), times=1)
    with page.expect_event("requestfailed", lambda request: request.url.endswith("/entries/")):
        page.context.set_offline(False)
    assert len(job.saved("receipts")) == 1
    page.reload()
    status(page, "Everything is sent")
    assert levels(job) == [0, 1.6]
    rejected, accepted = sorted(job.saved("receipts"), key=lambda one: one["accepted"])
    assert (rejected["note"], accepted["temperature_c"], accepted["revision"]) == ("Wrong mix", "18.5", 3)
    assert [one["note"] for one in job.saved("site-notes") if one["photo"]] == ["<b>Tie</b> tightened"]
    says(page, "<b>Tie</b> tightened")
    expect(page.locator("#entries li")).to_have_count(5)


def test_entries_outlast_the_sign_in_and_wait_for_their_author(job, example_server):
    page = job.page
    page.context.clear_cookies()
    tap(page, "A lift starts")
    status(page, "Sign in to send")
    page.reload()
    status(page, "Not sent yet: 1")

    sign_in(page, example_server, ENGINEER)
    page.goto("/site/")
    status(page, "Not sent yet: 1")
    assert page.evaluate("(address) => caches.match(address)", f"/site/{job.pour}/") is None
    expect(page.locator("#entries a")).to_have_count(0)
    page.goto("/")
    tap(page, "Menu")
    with page.expect_navigation():
        tap(page, "Sign out")
    assert "betonbuch-pages" not in page.evaluate("caches.keys()")
    assert levels(job) == []

    sign_in(page, example_server, SITE)
    page.goto("/site/")
    status(page, "Everything is sent")
    assert levels(job) == [0]


def test_two_phones_and_a_refusal_that_is_kept(job, phone):
    first, second = job.page, opened(phone(), job.pour)
    first.context.set_offline(True)
    tap(first, "A lift starts")
    status(first, "Not sent yet: 1")
    tap(first, "Truck", "LS-")
    second.goto(f"/deliveries/{job.delivery}/")
    second.get_by_role("link", name="Receive in pour Cellar").tap()
    for page in (first, second):
        looks_good(page)
        save(page, "Accept")
    save(second, "Log a level", "0.50")
    status(second, "Everything is sent")
    first.context.set_offline(False)
    status(first, "Need your attention: 1")
    first.reload()
    says(first, "Not saved: This delivery is already recorded")
    tap(first, "Save as a note")
    status(first, "Everything is sent")
    assert (levels(job), len(job.saved("receipts")), len(job.saved("site-notes"))) == ([0, 0.5], 1, 1)
    assert job.saved("site-notes")[0]["refused_entry"] == "truck"
    says(first, "This note holds the pour's walls open.")
    first.goto(f"/pours/{job.pour}/")
    expect(first.locator("#pressing")).to_contain_text("kept only as this note")


def test_a_paper_that_is_weaker_than_its_recorded_mix_is_saved_and_fails_the_wall(job):
    page = job.page
    for number, concrete_class in (("W-1", "C30/37"), ("W-2", "C20/25")):
        tap(page, "Truck", "Type in a paper ticket")
        enter(page, plant_name="Sand & Sons", ticket=number, volume_m3="4", loaded_at=f"{now(-20):%Y-%m-%dT%H:%M}")
        enter(page, code="9", concrete_class=concrete_class, consistency="F3", max_grain_mm="16")
        enter(page, fibre_shape="hooked", fibre_content_kg_per_m3="30")
        looks_good(page)
        tap(page, "Accept")
        if number == "W-2":
            expect(page.get_by_role("alertdialog")).to_contain_text("Mix 9 is on record with other properties.")
            tap(page, "Accept it all the same")
        answer(page, "no photo", "Save without a photo")
        closed(page)
        status(page, "Everything is sent")
        page.reload()
    page.goto(f"/pours/{job.pour}/")
    expect(page.locator("#pressing")).to_contain_text("The strength class is C20/25")
    for step, shown in (("Plan", "Plan as PDF"), ("Afterwards", "Curing and stripping")):
        page.locator("summary").get_by_role("heading", name=step).tap()
        says(page, shown)
    page.get_by_text("Temperatures and measures logged").tap()
    says(page, "Log air temperature and weather")


@pytest.mark.slow
def test_a_wrong_clock_is_allowed_for_and_a_changed_one_is_asked_about(job):
    page = job.page
    page.evaluate("localStorage.skew = -3 * 3600e3")
    page.reload()
    status(page, "clock is 180 min off")
    page.context.set_offline(True)
    page.reload()
    tap(page, "A lift starts")
    status(page, "Not sent yet: 1")
    page.context.set_offline(False)
    status(page, "Everything is sent")

    page.context.set_offline(True)
    page.evaluate("localStorage.skew = 0")
    save(page, "Log a level", "0.50")
    page.context.set_offline(False)
    says(page, "Which time is right?")
    page.locator("#entries .row button").last.tap()
    status(page, "Everything is sent")
    moments = [datetime.fromisoformat(one["at"]) for one in job.saved("readings")]
    assert [abs(moment - now()) < timedelta(minutes=30) for moment in moments] == [True, True]


@pytest.mark.slow
def test_doubtful_levels_are_questioned(job):
    page = job.page
    tap(page, "Log a level")
    enter(page, level_m="2,6")
    tap(page, "Sign and save")
    answer(page, "above the wall's height of 2.50 m", "Back")
    enter(page, level_m="1", at=f"{now(180):%Y-%m-%dT%H:%M}")
    tap(page, "Sign and save")
    answer(page, "in the future", "Use the present time")
    closed(page)
    tap(page, "Log a level")
    enter(page, level_m="0.9")
    page.keyboard.press("Enter")
    answer(page, "lower than the reading before", "This level is right")
    closed(page)
    status(page, "Everything is sent")
    assert levels(job) == [0.9, 1]


@pytest.mark.slow
def test_it_can_be_installed_and_opens_a_scanned_ticket(job):
    page = job.page
    assert page.context.new_cdp_session(page).send("Page.getAppManifest")["errors"] == []
    page.add_init_script(f"""
      window.BarcodeDetector = class {{ detect = async () => [{{ rawValue: "/deliveries/{job.delivery}/" }}] }};
      HTMLMediaElement.prototype.play = async () => {{}};
      navigator.mediaDevices.getUserMedia = async () => new MediaStream();
    """)
    page.reload()
    status(page, "Everything is sent")
    tap(page, "Truck", "Scan the QR code")
    expect(page.locator("[data-ticket]")).to_contain_text("5.5 m³")


def test_a_truck_shows_all_its_errors_at_once_and_asks_what_a_number_means(job):
    page = job.page
    tap(page, "Truck", "LS-")
    looks_good(page)
    page.get_by_text("Additions, time of arrival").tap()
    enter(page, flow_mm="5", temperature_c="warm", water_added_l="1,000")
    tap(page, "Accept")
    expect(page.locator("dialog[open] .error")).to_have_count(3)
    expect(page.locator("label:has([name=water_added_l]) .error button")).to_have_text(["1000", "1"])
    page.locator("dialog[open] .error button").first.tap()
    enter(page, flow_mm="1,000", temperature_c="18.000")
    tap(page, "Accept")
    answer(page, "water were added", "Accept it all the same")
    closed(page)
    status(page, "Everything is sent")
    (receipt,) = job.saved("receipts")
    assert [float(receipt[name]) for name in ("water_added_l", "flow_mm", "temperature_c")] == [1000, 1000, 18]


def test_the_guidance_on_a_pours_page_goes_while_it_cannot_be_renewed(job):
    page = job.page
    page.clock.install()
    page.goto(f"/pours/{job.pour}/#pour")
    expect(page.locator(".guidance")).to_be_visible()
    page.context.set_offline(True)
    page.clock.run_for(21_000)
    says(page, "The server does not answer")
    expect(page.locator(".guidance")).to_be_hidden()
    page.context.set_offline(False)
    page.clock.run_for(21_000)
    expect(page.locator(".guidance")).to_be_visible()
