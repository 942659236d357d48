"""From an empty installation to an audited wall, through the pages, with mistakes and their corrections."""

import re
from types import SimpleNamespace

from playwright.sync_api import expect

from apps.example.files import beam_file
from tests.browser.steps import field, fill, follow, main, press, refuse, save, says
from tests.cast import PASSWORD
from tests.world import FIBRE_WALL

# Each rises straight to 25 kN at 0.05 mm.
CURVES = [
    {"name": f"beam-{kn}.csv", "mimeType": "text/csv", "buffer": beam_file(crack_kn=25, residual_kn=kn)}
    for kn in (17.6, 18.9, 18.2)
]


def test_from_an_empty_installation_to_an_audited_wall(empty_server, visit):
    people = gather(empty_server, visit)
    project, wall = calculate_a_wall(people.engineer)
    plant, initial_test = enter_the_papers(people.lab)
    deliver(people.lab, people.engineer, project, plant)
    pour(people.site, wall)
    cure(people.site)
    series = run_the_tests(people.lab)
    confirm(people.auditor, people.lab, initial_test)
    judge(people.site, people.lab, wall, series)
    audit(people.auditor, wall, series)


def gather(server, visit):
    founder = visit(server)
    founder.goto(re.search(r"http\S+/setup/\S+", server.output)[0])
    first = {"name": "Erika Example", "email": "erika@test.example", "password": PASSWORD}
    save(founder, first, organisation_name="Example Builders", kind="contractor")

    def join(name, **device):
        link = main(founder).get_by_label("Link", exact=True).first.input_value()
        page = visit(server, **device)
        page.goto(link)
        save(page, name=name, password=PASSWORD)
        return page

    def found(name, kind):
        founder.goto("/organisations/")
        follow(founder, "New organisation")
        save(founder, name=name, kind=kind, admin_email=f"{kind}@test.example")

    founder.goto("/organisations/")
    follow(founder, "Example Builders")
    follow(founder, "Invite a person")
    founder.get_by_label("Site manager").check()
    save(founder, email="site@test.example")
    site = join("Sam Site", viewport={"width": 390, "height": 844})
    found("Example Concrete", "producer")
    lab = join("Paula Plant")
    found("Example Surveillance", "surveillance")
    return SimpleNamespace(engineer=founder, site=site, lab=lab, auditor=join("Otto Auditor"))


def calculate_a_wall(page):
    page.goto("/projects/")
    follow(page, "New project")
    save(page, name="Example house")
    project = page.url
    follow(page, "New wall")
    save(page, name="North wall", system="fibre", height_m="2,5", length_m="8", thickness_m="0.25")
    wall = page.url
    says(page, "Open: evidence is missing")

    main(page).locator('a[href*="kind=fibre-wall"]').first.click()
    result = page.get_by_role("region", name="Result")
    fill(page, {f"inputs.{name}": value for name, value in FIBRE_WALL.items()})
    expect(result).to_contain_text("C30/37")
    expect(result).to_contain_text("0.49")
    fill(page, {"inputs.fill_height_m": "2,0"})
    expect(result).not_to_contain_text("0.49")
    save(page, {"inputs.fill_height_m": "2,5"})
    press(page, "Sign")
    page.goto(wall)
    says(page, "C30/37", "0.49")
    return project, wall


def enter_the_papers(page):
    page.goto("/plants/")
    follow(page, "New plant")
    save(page, name="Example works")
    plant = page.url
    follow(page, "New fibre")
    field(page, "loose_wire").check()
    save(page, product="Wire", shape="hooked", diameter_mm=1, length_mm=60, strength_mpa=1100, proof="en-14889-1")
    follow(page, "New fibre delivery")
    save(page, number="F-1", received_on="2026-04-01", mark="ce")
    page.goto(plant)
    follow(page, "New certificate")
    save(page, number="Z-1", certifier="Example Surveillance", scope="both", valid_from="2026-04-01")

    follow(page, "New mix")
    concrete = {"code": "SF-30", "concrete_class": "C30/37", "consistency": "F3", "max_grain_mm": 16}
    save(page, concrete, fibre="Wire", fibre_content_kg_per_m3=30)
    follow(page, "Enter the composition")
    for place, (name, content) in enumerate({"CEM II": 320, "Water": 176, "Gravel": 1840}.items()):
        fill(page, {f"constituents.{place}.name": name, f"constituents.{place}.content_kg_per_m3": content})
    save(page, mixing_time_s=90, fibre_dosing="packs")
    follow(page, "Enter an initial test")
    results = {"water_cement_ratio": "0,55", "cube_strength_mpa": 45, "f_eq_ctm_2_mpa": "1,2", "f_eq_ctk_2_mpa": "0,7"}
    save(page, results, number="IT-1", cast_on="2026-04-01", tested_on="2026-04-29")
    return plant, page.url


def deliver(page, contractor, project, plant):
    contractor.goto(project)
    follow(contractor, "Name a supplier")
    save(contractor)

    page.goto(plant)
    follow(page, "New delivery")
    save(page, ticket="LS-1", loaded_at="2026-06-10T07:30", volume_m3="6,5")
    follow(page, re.compile("^Correct$"))
    refuse(page, volume_m3="5,5")
    save(page, reason="Misread the batch slip.")


def pour(page, wall):
    page.goto(wall)
    follow(page, "Plan a pour")
    save(page, planned_at="2026-06-11T08:00", consistency="F3", permitted_pressure_kn_per_m2=40)
    page.goto(f"{page.url}edit/")
    expect(field(page, "volume_m3")).to_have_value("")
    save(page, planned_at="2026-06-10T08:00", reason="A day earlier.")
    screen = page.url
    follow(page, "Not begun")
    # DIN 18218 for F3: 14 v + 18 = 40 kN/m², and 40 kN/m² are 1.6 m of concrete.
    says(page, re.compile(r"Pour up to 1\.60?\sm"), re.compile(r"1\.57\sm/h"))
    follow(page, re.compile("^Receive$"))
    save(page, arrived_at="2026-06-10T07:55", consistency_look="good", fibres_look="good")
    for time, level in {"08:00": "0", "08:40": "1", "09:20": "1,8", "10:00": "2,5"}.items():
        page.goto(screen.replace("/pours/", "/readings/new/"))
        save(page, at=f"2026-06-10T{time}", level_m=level)
    says(page, "The wall is full")
    expect(main(page).get_by_role("img", name=re.compile("level", re.IGNORECASE)).first).to_be_visible()


def cure(page):
    """Medium development at 18 °C takes two days."""
    pour_page = page.url
    page.goto(pour_page.replace("/pours/", "/curing-plans/new/"))
    save(page, strength_development="medium", exposure_classes="XC4, XF1")
    for day, measure in ((11, "film"), (12, "film"), (13, "ended")):
        page.goto(pour_page.replace("/pours/", "/observations/new/"))
        save(page, at=f"2026-06-{day}T08:00", air_c=18, measure=measure)


def run_the_tests(page):
    delivery = page.url
    follow(page, "Enter the wash-out")
    for place, mass in enumerate((438, 461, 455)):
        fill(page, {f"samples.{place}.volume_l": 15, f"samples.{place}.fibre_mass_g": mass})
    save(page)
    press(page, "Sign")

    page.goto(delivery)
    follow(page, "Cast cubes")
    save(page)
    follow(page, "Enter the test")
    save(page, {f"cubes.{place}.strength_mpa": mpa for place, mpa in enumerate((48, 50, 49))}, tested_on="2026-07-08")
    press(page, "Sign")

    page.goto(delivery)
    follow(page, "Enter the series")
    field(page, "uploads").set_input_files(CURVES)
    refuse(page, number="BS-1", tested_on="2026-06-01")
    save(page, tested_on="2026-07-09")
    follow(page, re.compile("^Edit$"))
    save(page, machine="Press 1")
    says(page, "Student")
    move_a_first_crack(page)
    press(page, "Sign")

    follow(page, re.compile("^Correct$"))
    save(page, tested_on="2026-07-08", reason="Tested a day earlier.")
    press(page, "Sign")
    offers_the_curves(page)
    # F l/(b h²) = 23 000 · 600/150³
    expect(main(page).get_by_role("row", name=CURVES[1]["name"])).to_contain_text(
        re.compile(r"23\.00\s*0\.046\s*4\.089")
    )
    return page.url


def offers_the_curves(page):
    for curve in CURVES:
        address = main(page).get_by_role("link", name=curve["name"]).get_attribute("href")
        assert page.request.get(address).body() == curve["buffer"]


def move_a_first_crack(page):
    with page.expect_navigation():
        main(page).get_by_role("img", name="Beam 2").click()
    close_up, deflection = page.get_by_role("slider", name="Around the first crack"), field(page, "first_crack_mm")
    load = main(page).get_by_role("row", name="[kN]").get_by_role("cell").last

    def point_at(mm):
        """As a person would, by the labels of the axis."""
        boxes = (close_up.get_by_text(label, exact=True).bounding_box() for label in ("0.1", "0.2"))
        near, far = (box["x"] + box["width"] / 2 for box in boxes)
        page.mouse.move(near + (mm - 0.1) / 0.1 * (far - near), close_up.bounding_box()["y"] + 150, steps=3)

    point_at(0.03)
    page.mouse.down()
    expect(deflection).to_have_value("0.030")
    point_at(0.04)
    page.mouse.up()
    expect(load).to_have_text("20.00")
    for key in ("Shift+ArrowRight", *["ArrowLeft"] * 4):
        page.keyboard.press(key)
    expect(load).to_have_text("23.00")
    refuse(page)
    expect(deflection).to_have_value("0.046")
    save(page, first_crack_reason="Heard it crack.")
    says(page, "first crack moved: Heard it crack.")


def confirm(page, lab, initial_test):
    page.goto("/walls/")
    expect(main(page)).not_to_contain_text("North wall")
    lab.goto("/organisations/")
    follow(lab, "Example Concrete")
    follow(lab, "Grant a mandate")
    save(lab)
    page.goto(initial_test)
    follow(page, "Confirm or refuse")
    save(page, decision="confirmed", decided_on="2026-05-04")


def judge(page, lab, wall, series):
    page.goto(wall)
    says(page, "Pass: the wall conforms")
    expect(main(page).locator(f'a[href$="{series.split("/")[-2]}/"]').first).to_be_attached()

    lab.goto(series)
    follow(lab, re.compile("^Correct$"))
    fill(lab, {"beams.1.first_crack_mm": ""})
    for place, strength in enumerate(("2,0", "2,1", "2,2")):
        lab.locator(f'[name="beams.{place}.file-remove"]').check()
        fill(lab, {f"beams.{place}.f_eq_2_mpa": strength})
    save(lab, reason="The files were of another mix.")
    press(lab, "Sign")
    page.reload()
    says(page, "Fail: the wall does not conform")


def audit(page, wall, series):
    page.goto(wall)
    says(page, "Fail: the wall does not conform")
    page.goto(series)
    says(page, "Superseded", "The files were of another mix.", "Revision 1", "Revision 3", "Heard it crack.")
    offers_the_curves(page)
    follow(page, "To the current version")
    says(page, "Revision 1", "2.100", "file removed")
    expect(main(page).get_by_role("link", name=re.compile("^(Correct|Withdraw|Edit)$"))).to_have_count(0)
    page.goto("/ledgers/")
    press(page, "Verify now")
    says(page, "The ledger verifies")
