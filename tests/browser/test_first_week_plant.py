"""The first week of a plant, of its first contractor and of its auditor: in German, from an empty installation."""

import io
import re
from datetime import UTC, datetime, timedelta

import pytest
import xlsxwriter
from django.utils import translation
from playwright.sync_api import expect

from apps.example.files import beam_file
from config.cli import main as betonbuch
from tests.browser.steps import field, fill, follow, main, press, save, says
from tests.cast import PASSWORD

# The plant starts with last month's papers, so that its specimens are of age.
CAST = datetime.now(UTC).date() - timedelta(days=30)
TESTED, LONG_AGO = CAST + timedelta(days=28), CAST - timedelta(days=60)
CONCRETE = {
    "code": "SF-30",
    "concrete_class": "C25/30",
    "consistency": "F3",
    "max_grain_mm": 16,
    "fibre_content_kg_per_m3": 30,
}


def de(wording):
    with translation.override("de"):
        return translation.gettext(wording)


def go(page, *links):
    for wording in links:
        follow(page, re.compile(f"^{re.escape(de(wording))}$"))


def sign(page):
    press(page, de("Sign"))


def upload(page, name, files):
    field(page, name).set_input_files([{"name": one, "mimeType": "text/csv", "buffer": files[one]} for one in files])


@pytest.fixture
def page(empty_server, visit):
    """The producer's founder, on the page of their new plant."""
    page = visit(empty_server, locale="de-DE")
    page.goto(re.search(r"http\S+/setup/\S+", empty_server.output)[0])
    founder = {"name": "Paula Probe", "email": "paula@test.example", "password": PASSWORD}
    save(page, founder, organisation_name="Beton Łódź KG", kind="producer")
    go(page, "New plant")
    save(page, name="Werk Nord")
    page.get_by_role("navigation").get_by_role("link", name=de("Plants")).first.click()
    says(page, de("Today's deliveries"))
    return page


@pytest.fixture
def found(page, empty_server, visit):
    """Gives the page of a new organisation's first member."""

    def join(name, kind):
        page.goto("/organisations/new/")
        save(page, name=name, kind=kind, admin_email=f"{kind}@test.example")
        other = visit(empty_server, locale="de-DE")
        other.goto(main(page).get_by_label("Link", exact=True).first.input_value())
        save(other, name="Deniz Şahin", password=PASSWORD)
        return other

    return join


@pytest.mark.slow
def test_the_first_week_of_a_plant_and_its_contractor(page, found):
    plant = page.url
    go(page, "New mix")
    save(page, CONCRETE, fibre_shape="hooked")
    deliver_to_an_outside_customer(page, plant)
    break_beams(page, plant)
    import_a_workbook(page, plant)
    contractor = found("Şahin Bau", "contractor")
    deliver_on_call(page, plant, contractor)
    answer_a_failed_result(page, contractor)


@pytest.mark.slow
def test_a_new_plant_keeps_all_its_papers_and_is_audited(page, found, tmp_path, capsys):
    plant = page.url
    mix = enter_the_papers(page, plant)
    ticket = deliver_to_an_outside_customer(page, plant)
    weigh_wash_and_crush(page, ticket)
    page.goto(ticket)
    break_beams(page, plant)
    dossier = audit(found("Prüfstelle Süd", "surveillance"), page, mix)

    dossier.save_as(tmp_path / "dossier.zip")
    assert betonbuch(["verify", str(tmp_path / "dossier.zip")]) == 0
    assert "No damage found" in capsys.readouterr().out


def enter_the_papers(page, plant):
    """The plant's page leads from each step to the next."""
    go(page, "New fibre")
    field(page, "loose_wire").check()
    wire = {"shape": "hooked", "diameter_mm": "0,9", "length_mm": 60, "strength_mpa": 1100, "proof": "en-14889-1"}
    save(page, wire, product="Faser 0,9/60")
    go(page, "New fibre delivery")
    save(page, number="F-1", received_on=LONG_AGO, mark="ce")
    page.goto(plant)
    go(page, "New vehicle")
    save(page, name="FM 1", capacity_m3=8)
    go(page, "New certificate")
    save(page, number="ÜZ-1", certifier="Prüfstelle Süd", scope="both", valid_from=LONG_AGO)
    expect(page.locator("#setting-up .done")).to_have_count(3)

    go(page, "New mix")
    save(page, CONCRETE, fibre="Faser 0,9/60")
    mix = page.url
    go(page, "Enter the composition")
    for place, (name, content) in enumerate({"CEM II": 320, "Wasser": 176, "Kies 0/16": 1830}.items()):
        fill(page, {f"constituents.{place}.name": name, f"constituents.{place}.content_kg_per_m3": content})
    save(page, mixing_time_s=90, fibre_dosing="packs", fibre_addition="Auf das Kiesband.")
    go(page, "Enter an initial test")
    results = {"water_cement_ratio": "0,55", "cube_strength_mpa": 39, "f_eq_ctm_2_mpa": 1, "f_eq_ctk_2_mpa": "0,6"}
    save(page, results, number="EP-1", cast_on=LONG_AGO - timedelta(days=28), tested_on=LONG_AGO, compaction="Rüttler")
    return mix


def deliver_to_an_outside_customer(page, plant):
    page.goto(plant)
    go(page, "New delivery", "New customer")
    save(page, customer="Hallenbau Weiß", name="Halle 3")
    go(page, "New delivery")
    save(page, ticket="LS-1", loaded_at=f"{CAST}T07:30", volume_m3="7,5", vehicle="FM 1", wall_sections="Wand A")
    return page.url


def wash_out(page, grams):
    go(page, "Enter the wash-out")
    expect(field(page, "samples.0.volume_l")).to_be_focused()
    for value in (value for mass in grams for value in (15, mass)):
        page.keyboard.type(str(value))
        page.keyboard.press("Tab")
    save(page)
    sign(page)


def weigh_wash_and_crush(page, ticket):
    go(page, "Enter the batch weights")
    says(page, re.compile(r"225\skg"))  # 7.5 m³ × 30 kg/m³
    save(page, fibres_kg=226)
    wash_out(page, (445, 452, 459))
    says(page, "30,13")  # 1356 g in 45 l
    page.goto(ticket)
    go(page, "Cast cubes")
    save(page)
    go(page, "Enter the test")
    save(page, {f"cubes.{place}.load_kn": kn for place, kn in enumerate((900, 922.5, 945))}, tested_on=TESTED)
    sign(page)
    says(page, "41,0")  # 922.5 kN on 150 × 150 mm


def break_beams(page, plant):
    go(page, "Cast beams")
    save(page)
    page.goto(plant)
    go(page, "Laboratory", "New beam series")
    field(page, "specimens").select_option(index=1)
    upload(page, "uploads", {f"{kn}.csv": beam_file(crack_kn=25, residual_kn=kn) for kn in (17.6, 18.9, 18.2)})
    save(page, tested_on=TESTED)
    sign(page)
    expect(page.locator("#verdict h2")).to_contain_text("✓")
    says(page, f"B{CAST:%y}-0001", f"{CAST:%d.%m.%Y}", "LS-1")


def import_a_workbook(page, plant):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "dd.mm.yyyy"}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["Lieferungen Werk Nord"])
        sheet.write_row(2, 0, ["Lieferschein", "Beladezeit", "Menge", "Baustelle", "Bauteil"])
        for number in (2, 3):
            sheet.write_row(number + 1, 0, [f"LS-{number}", f"{CAST:%d.%m.%Y} {7 + number}:00", 6.5, "Halle 3", "B"])
    page.goto(plant)
    go(page, "Import")
    upload(page, "file", {"Lieferungen.xlsx": content.getvalue()})
    save(page)
    says(page, de("cannot be imported yet")[1:])
    save(page, {"mapping.mix": "=SF-30"})
    press(page, de("Import and sign"))
    says(page, "LS-2, LS-3")


def deliver_on_call(page, plant, contractor):
    go(contractor, "New project")
    save(contractor, name="Haus Şahin")
    project = contractor.url
    go(contractor, "Name a supplier")
    save(contractor)
    contractor.goto(project)
    go(contractor, "New wall")
    save(contractor, name="Nordwand", system="fibre", height_m="2,5", length_m=8, thickness_m="0,25")
    go(contractor, "Plan a pour")
    save(contractor, mix="SF-30 (C25/30 F3) · Werk Nord", consistency="F3", permitted_pressure_kn_per_m2=40)
    contractor.goto(main(contractor).locator('a[href^="/call-offs/new/"]').first.get_attribute("href"))
    save(contractor)

    page.goto(plant)
    main(page).locator('a[href^="/call-offs/"]').first.click()
    go(page, "New delivery")
    expect(field(page, "ticket")).to_have_value("LS-4")
    save(page, volume_m3=5)
    says(page, "Haus Şahin")


def answer_a_failed_result(page, contractor):
    wash_out(page, (380, 392, 385))
    follow(page, de("Failed wash-out"))
    finding = page.url

    contractor.goto("/")
    go(contractor, "Read the notice")
    says(contractor, "LS-4")
    press(contractor, de("Acknowledge"))

    page.goto(finding)
    says(page, "Deniz Şahin")
    go(page, "New measure")
    save(page, action="cause", description="Ein Sack Fasern fehlte.")
    go(page, "Enter a repeat test")
    for place in range(3):
        fill(page, {f"samples.{place}.volume_l": 15, f"samples.{place}.fibre_mass_g": 450})
    save(page)
    sign(page)
    page.goto(finding)
    go(page, "Close the finding")
    save(page, conclusion="Die Fasern wurden im Werk nachdosiert.")
    says(page, de("This finding is closed. Its records stay, and its walls keep their verdict."))


def audit(page, plant, mix):
    plant.goto(mix)
    go(plant, "EP-1", "Grant a mandate")
    save(plant, workplace="Werk Nord")

    page.goto("/")
    go(page, "Audit")
    expect(page.locator("#duty-initial-tests")).to_contain_text("LS-1")
    audit = page.url
    go(page, "Visits and findings", "Confirm or refuse")
    save(page, decision="confirmed")

    page.get_by_role("searchbox").first.fill("ls-1")
    page.keyboard.press("Enter")
    main(page).locator("svg").get_by_role("link", name=re.compile("^LS-1")).click()
    go(page, "Enter your own series")
    save(page, number="FÜ-1", tested_on=TESTED, strengths_mpa="3,1; 3,3; 3,2")
    says(page, f"B{CAST:%y}-0001")

    page.goto(audit)
    go(page, "Dossier")
    save(page)
    with page.expect_download() as download:
        main(page).get_by_role("link", name=de("Download the dossier")).click()
    return download.value
