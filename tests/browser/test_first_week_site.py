"""A contractor's first week, in German, from an empty installation and led by the pages alone."""

import re
from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser import screen_steps as screen
from tests.browser.steps import field, fill, follow, main, press, save, says
from tests.cast import PASSWORD
from tests.pictures import picture

COMPANY = "Şahin & Łódź Bau"
SOIL = {"inputs.friction_angle_deg": 30, "inputs.soil_unit_weight_kn_per_m3": 19}
JPEG = {"name": "picture.jpg", "mimeType": "image/jpeg", "buffer": picture()}
DAY = "2026-06-10T"


@pytest.mark.slow
def test_an_administrator_invites_a_second_engineer_who_checks_a_revised_calculation(empty_server, visit):
    page = set_up(empty_server, visit)
    colleague = invite(page, "Tragwerksplanung", visit(empty_server, locale="de-DE"))
    expect(menu(colleague)).to_contain_text("Schalungskatalog")
    follow(page, "Logo hochladen")
    field(page, "picture").set_input_files(JPEG)
    save(page)
    expect(main(page).get_by_role("img", name="Logo")).to_have_js_property("naturalWidth", 64)

    menu(page).get_by_role("link", name="Heute").click()
    next_step(page, "Neues Bauvorhaben", name="Klärwerk")
    tank = {"inputs.length_m": 22, "inputs.width_m": 5, "inputs.slab_thickness_m": "0,5"}
    calculate(page, "Offenes Rechteckbecken", tank, name="Becken", system="reinforced", height_m=3, thickness_m="0,4")
    cellar = {"inputs.fill_height_m": "2,5", "inputs.design_axial_load_kn_per_m": 55}
    calculate(page, "isorast-Kellerwand", cellar, name="Keller", system="icf", height_m="2,5", thickness_m="0,14")

    follow(page, "Berichtigen")
    save(page, {"inputs.fill_height_m": "2,2"}, reason="Das Gelände liegt tiefer.")
    press(page, "Unterzeichnen")
    colleague.goto(page.url)
    follow(colleague, "Gegenprüfen")
    save(colleague, outcome="agreed")
    text = printed(colleague, main(colleague).get_by_role("link", name="PDF"), logo=True)
    assert not lacking(text, COMPANY, "Das Gelände liegt tiefer.", "Deniz Öztürk", "φ", "γ")
    follow(page, "Fassung 1")
    expect(main(page).get_by_role("row", name="Anschütthöhe").first).to_contain_text(re.compile(r"2,5\sm\s*2,2\sm"))
    page.go_back()
    follow(page, "Mengen")
    with page.expect_download() as download:
        follow(page, "XLSX")
    assert download.value.suggested_filename.endswith(".xlsx")


def test_a_contractor_whose_plant_is_not_here_gets_from_nothing_to_a_declaration(empty_server, visit):
    page = set_up(empty_server, visit, **screen.PHONE)
    plan_by_the_first_steps(page)
    pour = page.url
    call_off_and_release(page)
    pour_with_a_paper_ticket(page)
    copy_the_plants_papers(page)
    page.goto(pour)
    close_and_declare(page)
    page.goto("/")
    expect(main(page)).not_to_contain_text("Erste Schritte")


def set_up(server, visit, **device):
    page = visit(server, locale="de-DE", **device)
    page.goto(re.search(r"http\S+/setup/\S+", server.output)[0])
    save(page, name="Erika Beispiel", email="erika@test.example", password=PASSWORD, organisation_name=COMPANY)
    says(page, "Erste Schritte")
    return page


def menu(page):
    return page.get_by_role("navigation", name="Hauptmenü")


def invite(page, role, guest):
    follow(page, "Person einladen")
    page.get_by_label(role).check()
    save(page, email="deniz@test.example")
    says(page, "senden Sie ihn der Person selbst")
    guest.goto(main(page).get_by_label("Link", exact=True).input_value())
    save(guest, name="Deniz Öztürk", password=PASSWORD)
    return guest


def next_step(page, link, **values):
    """The start page offers it as the very next thing to do, and its form leads back there."""
    main(page).locator("[aria-current=step]").get_by_role("link", name=link).click()
    if values:
        save(page, values)
        says(page, "Erste Schritte")


def calculate(page, calculator, inputs, **wall):
    page.goto("/projects/")
    follow(page, "Klärwerk")
    follow(page, "Neue Wand")
    save(page, wall, length_m=10)
    follow(page, calculator)
    save(page, {**SOIL, **inputs})
    press(page, "Unterzeichnen")
    expect(main(page).get_by_role("heading", level=1)).to_contain_text("✓ Erfüllt")


def printed(page, control, *, logo=False):
    with page.expect_download() as download:
        control.click()
    pages = PdfReader(BytesIO(download.value.path().read_bytes())).pages
    assert len(pages[0].images) == logo
    return " ".join(" ".join(one.extract_text() for one in pages).split())


def lacking(text, *expected):
    return [words for words in expected if words not in text]


def plan_by_the_first_steps(page):
    next_step(page, "Neues Bauvorhaben", name="Haus Müller", address="Musterweg 1")
    next_step(page, "Neue Wand")
    save(page, name="Nordwand", system="icf", height_m="2,5", length_m=8, thickness_m="0,14")
    follow(page, "isorast-Kellerwand")
    save(page, {**SOIL, "inputs.fill_height_m": 2, "inputs.design_axial_load_kn_per_m": 55})
    press(page, "Unterzeichnen")
    page.goto("/")
    next_step(page, "Externes Werk", name="Kies & Co")
    next_step(page, "Neue Betonsorte", code="FB-8", concrete_class="C25/30", consistency="F5", max_grain_mm=8)
    next_step(page, "Schulung erfassen", person="Paula Polier", system="icf", trained_on="2026-01-15", trainer="Werk")
    next_step(page, "Betonage planen")
    field(page, "mix").select_option(index=1)
    save(page, planned_at=f"{DAY}08:00")
    # The isorast type approval permits 0.77 m/h.
    says(page, re.compile(r"0,77\sm/h"), "Noch nicht freigegeben")


def call_off_and_release(page):
    pour = page.url
    follow(page, "Abruf senden")
    save(page, note="Zufahrt über den Hof")
    text = printed(page, main(page).get_by_role("link", name="PDF"))
    assert not lacking(text, "Kies & Co", "FB-8", "Musterweg 1", "Zufahrt über den Hof")

    page.goto(pour)
    follow(page, "Betonieransicht öffnen")
    expect(page.get_by_text("keine gültige Freigabe")).to_be_visible()
    page.goto(pour)
    follow(page, "Betonage freigeben")
    expect(field(page, "supervisor")).to_have_value("Paula Polier")
    for box in main(page).get_by_role("checkbox").all():
        box.check()
    save(page, released_at=f"{DAY}07:30")


def pour_with_a_paper_ticket(page):
    follow(page, "Betonieransicht öffnen")
    screen.status(page, "Bereit auch ohne Netz")
    expect(page.get_by_text("keine gültige Freigabe")).to_be_hidden()
    screen.tap(page, "Lieferung", "Papierlieferschein eintippen")
    page.locator("#truck [name=photo]").set_input_files(JPEG)
    page.locator("#truck summary").first.tap()
    screen.enter(page, ticket="4711", volume_m3="2,9", code="FB-8", loaded_at=f"{DAY}07:30", arrived_at=f"{DAY}07:55")
    expect(page.locator("#truck [name=plant_name]")).to_have_value("Kies & Co")
    expect(page.locator("#truck [name=concrete_class]")).to_have_value("C25/30")
    page.locator("[name=consistency_look][value=good]").tap()
    screen.save(page, "Annehmen")
    for time, level in {"08:00": "0", "09:10": "0,8", "10:20": "1,65", "11:30": "2,5"}.items():
        screen.tap(page, "Füllhöhe eintragen")
        screen.enter(page, level_m=level, at=DAY + time)
        screen.save(page, "Unterzeichnen und speichern")
    screen.status(page, "Alles gesendet")
    says(page, "Die Wand ist voll")


def copy_the_plants_papers(page):
    """Without its certificate and the mix's initial test, the wall stays open."""
    (mix,) = page.request.get("/api/v1/mixes/").json()["results"]
    page.goto(f"/certificates/new/{mix['plant']}/")
    save(page, number="Z-7", certifier="Güteschutz", scope="plain", valid_from="2026-01-01")
    page.goto(f"/initial-tests/new/{mix['id']}/")
    results = {"water_cement_ratio": "0,55", "cube_strength_mpa": 45}
    save(page, results, number="EP-3", cast_on="2026-01-05", tested_on="2026-02-02")


def close_and_declare(page):
    follow(page, "Temperatur oder Nachbehandlung eintragen")
    save(page, at=f"{DAY}08:00", air_c="14,5", weather="overcast")
    follow(page, "Betonierprotokoll unterzeichnen")
    save(page, crew="Kolonne 1")
    follow(page, "Übereinstimmung erklären")
    save(page, place="Musterdorf")
    text = printed(page, main(page).get_by_role("link", name="PDF"))
    assert not lacking(text, f"{COMPANY} erklärt", "Nordwand", "4711")
    follow(page, "Haus Müller")
    follow(page, "Betoniertagebuch")
    fill(page, {"first": "2026-06-01"})
    text = printed(page, page.locator("#submit"))
    assert not lacking(text, "10.06.2026 11:30", "14,5 °C", "Kolonne 1", "Paula Polier")
