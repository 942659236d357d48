"""No form loses a file, and no correction changes what was left alone. The forms are found, not listed."""

import hashlib
import json
import re
from dataclasses import dataclass, field
from pathlib import Path

import pytest
from django.urls import NoReverseMatch, reverse
from playwright.sync_api import expect

import apps
from apps.example.files import beam_file
from apps.ledger.models import Record, record_models
from apps.ledger.selectors import file_fields
from tests.browser import screen_steps as screen
from tests.browser.ledger import last_signed, signed_records
from tests.browser.steps import field as control
from tests.browser.steps import fill, follow, main, press, refuse, save, says, sign_in
from tests.cast import PASSWORD
from tests.pictures import picture
from tests.world import PDF


def upload(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


PAPER, PHOTO = upload("paper.pdf", PDF), upload("photo.jpg", picture())
CURVES = [upload(f"beam-{kn}.csv", beam_file(crack_kn=25, residual_kn=kn)) for kn in (17, 18, 19)]
TESTED = {"cast_on": "2026-06-10", "tested_on": "2026-07-08"}
VALID = {"valid_from": "2026-01-01", "valid_until": "2027-01-01"}
CUBES = {**TESTED, **{f"cubes.{place}.strength_mpa": 45 for place in range(3)}}


@dataclass(frozen=True)
class Case:
    """The first of the `values` is needed: leaving it empty provokes the error. `{name}` is that parent's id."""

    by: str
    under: str
    values: dict
    files: dict = field(default_factory=lambda: {"document": [PAPER]})
    query: str = ""


CASES = {
    "approval": Case("engineer", "contractor", {"number": "Z-9", "family": "isorast", **VALID}),
    "auditanswer": Case("plant", "audit finding", {"description": "Moved inside."}),
    "batch": Case("plant", "delivery", {"fibres_kg": 165, "constituents.0.actual_kg": 1760}),
    "beamseries": Case(
        "site",
        "outside mix",
        {"number": "BS-9", "covers_from": "2026-06-09", "covers_to": "2026-06-11", **TESTED},
        {"document": [PAPER], "uploads": CURVES},
    ),
    "calculation": Case(
        "engineer",
        "project",
        {"title": "Made elsewhere", "author": "An office", "concrete_class": "C30/37", "f_eq_ctk_2_mpa": "0,5"},
        query="?kind=external&wall={wall}",
    ),
    "calibration": Case(
        "plant", "equipment", {"calibrated_by": "Office", "calibrated_on": "2026-01-01", "valid_until": "2027-01-01"}
    ),
    "certificate": Case("plant", "plant", {"number": "Z-9", "certifier": "A body", "scope": "both", **VALID}),
    "cubetest": Case("plant", "mix", {"number": "W-9", **CUBES}),
    "decision": Case(
        "engineer",
        "failed wall",
        {"grounds": "Cores hold.", "outcome": "accept"},
        {"documents": [PAPER, upload("cores.pdf", PDF + b"% cores\n")]},
    ),
    "delivery": Case(
        "site",
        "outside plant",
        {"ticket": "P-9", "loaded_at": "2026-06-10T07:30", "volume_m3": 5},
        {"document": [PHOTO]},
    ),
    "fibre": Case(
        "plant",
        "plant",
        {"product": "Wire 9", "shape": "hooked", "diameter_mm": 1, "length_mm": 60, "strength_mpa": 1100}
        | {"proof": "en-14889-1"},
    ),
    "fibrelot": Case("plant", "fibre", {"number": "Lot 9", "mark": "ce"}),
    "formwork": Case(
        "site",
        "contractor",
        {"name": "Panels", "inputs.height_m": "2,5", "inputs.consistency": "F3"}
        | {"inputs.permitted_pressure_kn_per_m2": 40},
    ),
    "handover": Case("plant", "sold delivery", {"arrived_at": "2026-06-10T08:00"}),
    "initialtest": Case(
        "plant",
        "mix",
        {"number": "IT-9", "water_cement_ratio": "0,55", "cube_strength_mpa": 45, **TESTED}
        | {"f_eq_ctm_2_mpa": "1,2", "f_eq_ctk_2_mpa": "0,7"},
    ),
    "measure": Case("plant", "finding", {"description": "Scale cleaned.", "action": "cause"}),
    "sitecubetest": Case("site", "project", {"number": "W-8", "delivery": "{delivery}", **CUBES}),
    "sitenote": Case("site", "pour", {"at": "2026-06-10T08:00"}, {"photo": [PHOTO]}),
    "training": Case("site", "contractor", {"person": "Sam Site", "trainer": "A school", "trained_on": "2026-01-05"}),
}
# Each source file that makes a file chooser, with the test that uses it.
CHOOSERS = {
    "ledger/uploads.py": "test_a_records_files_survive_errors_edits_and_corrections",
    "ledger/forms.py": "test_a_records_files_survive_errors_edits_and_corrections",
    "ledger/file_lists.py": "test_a_records_files_survive_errors_edits_and_corrections",
    "conformity/views/decisions.py": "test_a_records_files_survive_errors_edits_and_corrections",
    "audit/forms.py": "test_a_records_files_survive_errors_edits_and_corrections",
    "lab/forms/series.py": "test_a_curve_stays_chosen_after_an_error",
    "exchange/forms.py": "test_an_imports_file_survives_an_error",
    "pours/paper_ticket_pages.py": "test_a_paper_tickets_photo_survives_an_error",
    "accounts/forms.py": "test_a_logo_outlasts_a_refused_replacement",
    "site_screen/templates/site_screen/photo.html": "test_the_pour_screens_photos_survive_errors_and_corrections",
}


def has_route(model, action):
    try:
        return bool(reverse(f"{model._meta.model_name}-{action}", args=["0" * 8 + "-0000" * 3 + "-" + "0" * 12]))
    except NoReverseMatch:
        return False


def test_every_form_that_takes_a_file_has_a_case():
    with_files = (model for model in record_models() if file_fields(model) and has_route(model, "new"))
    assert {model._meta.model_name for model in with_files} == set(CASES)
    root, chooser = (
        Path(apps.__file__).parent,
        re.compile(r'forms\.(File|Image)Field|FileInput\b[({]|stored_files?_field\(|type="file"'),
    )
    sources = (path for pattern in ("*.py", "*.html") for path in root.rglob(pattern))
    assert {path.relative_to(root).as_posix() for path in sources if chooser.search(path.read_text())} == set(CHOOSERS)
    assert set(CHOOSERS.values()) <= set(globals())


class Office:
    """One server, and one page for each person."""

    def __init__(self, chromium, server, ids, people):
        self.chromium, self.server, self.ids, self.people = chromium, server, ids, people
        self.at_the_start = signed_records(server)
        self.pages, self.problems = {}, []

    def page_of(self, person):
        email = person if "@" in person else f"{person}@test.example"
        if email not in self.pages:
            context = self.chromium.new_context(base_url=self.server.url, locale="en-GB", has_touch=True)
            context.on("console", lambda message: message.type == "error" and self.problems.append(message.text))
            context.on("weberror", lambda error: self.problems.append(str(error.error)))
            page = self.pages[email] = context.new_page()
            sign_in(page, self.server, email, PASSWORD if email.endswith("@test.example") else None)
        return self.pages[email]

    def open(self, person, route, parent=None, query=""):
        page = self.page_of(person)
        page.goto(reverse(route, args=[self.ids[parent]] if parent else []) + query.format_map(self.ids))
        return page


@pytest.fixture(scope="module")
def office(chromium, prepared, tmp_path_factory):
    installation = prepared("example", tmp_path_factory.mktemp("corrections"))
    added = installation.run("manage", "shell", "-v", "0", "-c", "from tests.browser.more_records import add; add()")
    assert added.returncode == 0, added.stderr
    with installation.serving("--demo") as server:
        yield (office := Office(chromium, server, **json.loads(added.stdout)))
        for page in office.pages.values():
            page.context.close()
    assert "Traceback" not in server.output
    assert office.problems == []


def offers(page, files):
    """The page links to each file, byte for byte."""
    for file in files:
        address = main(page).get_by_role("link", name=file["name"], exact=True).last.get_attribute("href")
        assert page.request.get(address).body() == file["buffer"]


def is_draft(page):
    return bool(page.locator("#sign").count())


def correct(page, record):
    page.goto(record.address("edit"))
    save(page, reason="Only the reason")
    if is_draft(page):
        press(page, "Sign")


@pytest.mark.parametrize("kind", CASES)
def test_a_records_files_survive_errors_edits_and_corrections(office, kind):
    case = CASES[kind]
    files = [file for chosen in case.files.values() for file in chosen]
    values = {name: str(value).format_map(office.ids) for name, value in case.values.items()}
    needed = next(iter(values))
    page = office.open(case.by, f"{kind}-new", case.under, case.query)
    for name, chosen in case.files.items():
        control(page, name).set_input_files(chosen)
    fill(page, values | {needed: ""})
    refuse(page)
    offers(page, files)
    save(page, {needed: values[needed]})
    if is_draft(page):
        follow(page, re.compile("^Edit$"))
        save(page)
        offers(page, files)
        press(page, "Sign")
    first = last_signed(office.server, kind)

    page.goto(first.address("edit"))
    refuse(page)
    offers(page, files)
    save(page, reason="Mistyped")
    if is_draft(page):
        press(page, "Sign")
    second = last_signed(office.server, kind)
    assert second.fields["supersedes"] == first.fields["id"]
    attached = {file["name"]: hashlib.sha256(file["buffer"]).hexdigest() for file in files}
    for version in (first, second):
        assert {file["name"]: file["sha256"] for file in version.files.values()} == attached
    page.goto(second.address())
    offers(page, files)


def test_a_file_is_replaced_removed_and_put_back_in_plain_sight(office):
    page, scan = office.open("site", "training-new", "contractor"), upload("paper.pdf", PDF + b"% scanned again\n")
    control(page, "document").set_input_files(PAPER)
    save(page, CASES["training"].values, person="Rita Replaced")
    follow(page, re.compile("^Correct$"))
    control(page, "document").set_input_files(scan)
    save(page, reason="A better scan")
    says(page, "file replaced")
    offers(page, [scan])

    follow(page, re.compile("^Correct$"))
    page.get_by_label("remove").check()
    refuse(page)
    expect(page.get_by_label("remove")).to_be_checked()
    save(page, reason="Another person's")
    says(page, "file removed")

    page.goto("/ledgers/")
    follow(page, "Revisions that lost a file")
    main(page).get_by_role("row", name="Rita Replaced").get_by_role("link", name="Correct, with this file").click()
    save(page, reason="It was hers after all")
    says(page, "file added")
    offers(page, [scan])


def test_a_file_survives_another_row_and_another_language(office):
    page = office.open("plant", "beamseries-new", "mix")
    control(page, "uploads").set_input_files(CURVES[:2])
    press(page, "Add a row")
    control(page, "beams.3.file").set_input_files(CURVES[2])
    for language in ("Deutsch", "English"):
        with page.expect_navigation():
            page.get_by_role("button", name=language).click()
        expect(page.get_by_role("button", name=language)).to_have_count(0)
    offers(page, CURVES)


def test_a_curve_stays_chosen_after_an_error(office):
    page = office.open("plant", "curve")
    fill(page, {"width_mm": "wide"})
    control(page, "file").set_input_files(CURVES[0])
    expect(page.locator("#reading")).to_contain_text("Width")
    fill(page, {"width_mm": "150"})
    page.locator("#submit").click()
    expect(page.locator("#reading figure")).to_contain_text(CURVES[0]["name"])


def test_an_imports_file_survives_an_error(office):
    table = upload("tickets.csv", b"Ticket;Project;Mix;Loaded at;Volume\nI-1;Test project;SF-1;2026-06-10 07:30;5\n")
    page = office.open("plant", "plant-import", "plant")
    control(page, "file").set_input_files(table)
    control(page, "kind").evaluate("choice => { choice.selectedIndex = -1 }")
    refuse(page)
    offers(page, [table])
    save(page, kind="deliveries")
    press(page, "Import and sign")
    says(page, "I-1")
    original = main(page).get_by_role("link", name="Original file").get_attribute("href")
    assert page.request.get(original).body() == table["buffer"]


def test_a_paper_tickets_photo_survives_an_error(office):
    page = office.open("site", "receipt-paper", "pour")
    control(page, "photo").set_input_files(PHOTO)
    refuse(page)
    offers(page, [PHOTO])


def test_a_logo_outlasts_a_refused_replacement(office):
    page = office.open("admin", "organisation-logo-upload", "contractor")
    control(page, "picture").set_input_files(PHOTO)
    save(page)
    address = reverse("organisation-logo", args=[office.ids["contractor"]])
    logo = page.request.get(address).body()
    assert logo.startswith(b"\x89PNG")
    office.open("admin", "organisation-logo-upload", "contractor")
    control(page, "picture").set_input_files(PAPER)
    refuse(page)
    office.open("admin", "organisation-edit", "contractor")
    save(page)
    assert page.request.get(address).body() == logo


def test_the_pour_screens_photos_survive_errors_and_corrections(office):
    page = office.open("site", "pour-screen", "pour")
    screen.tap(page, "Truck", "Type in a paper ticket")
    page.locator("#truck [name=photo]").set_input_files(PHOTO | {"mimeType": "image/jpeg"})
    screen.tap(page, "Reject")
    expect(page.locator("dialog[open] [aria-invalid=true]").first).to_be_visible()
    screen.enter(page, plant_name="Gravel & Co", ticket="P-1", volume_m3="4", loaded_at="2026-06-10T07:30")
    screen.enter(page, code="7", concrete_class="C20/25", consistency="F3", max_grain_mm="16")
    screen.tap(page, "Reject")
    screen.save(page, "Wrong mix", "Reject")
    screen.tap(page, "Note")
    page.locator("#note [name=photo]").set_input_files(PHOTO | {"mimeType": "image/jpeg"})
    screen.save(page, "Sign and save")
    screen.status(page, "Everything is sent")
    for kind in ("delivery", "sitenote"):
        first = last_signed(office.server, kind)
        correct(page, first)
        second = last_signed(office.server, kind)
        assert (second.fields["supersedes"], len(first.files), second.files) == (first.fields["id"], 1, first.files)


BOOKKEEPING = {field.name for field in Record._meta.fields}
# Stored in the signer's language, or worked out from the records as they stand.
WRITTEN_ANEW = {"release": {"acknowledged"}, "auditreport": {"statement"}}


def traits(record):
    """The fields that it fills, and the form that it takes."""
    filled = {name for name, value in record.fields.items() if value not in (None, "", [], {}, False)}
    odd = {f"{name} has line ends" for name, value in record.fields.items() if isinstance(value, str) and "\n" in value}
    variant = {f"{name}: {record.fields.get(name)}" for name in ("kind", "method", "volume_typed", "formwork")}
    return {(record.kind, trait) for trait in (filled | odd | variant) - BOOKKEEPING}


def samples(records, *, spared):
    """Current records that between them have every trait. The newest come first, as they rest on older ones."""
    passed_over = spared | {record.fields["supersedes"] for record in records}
    seen = set()
    for record in reversed(records):
        if not (record.fields["withdrawn"] or record.fields["id"] in passed_over) and traits(record) - seen:
            seen |= traits(record)
            yield record


def meaning(value, lineages):
    """Numbers count by their value. A correction points at the current version of a record, so those by lineage."""
    if isinstance(value, dict):
        return {name: meaning(one, lineages) for name, one in value.items()}
    if isinstance(value, list):
        items = [meaning(one, lineages) for one in value]
        return sorted(items) if all(isinstance(one, str) and one in lineages for one in value) else items
    if isinstance(value, str) and re.fullmatch(r"\d+\.\d+", value):
        return value.rstrip("0").rstrip(".")
    return lineages.get(value, value)


def content(record, lineages):
    left_out = BOOKKEEPING | WRITTEN_ANEW.get(record.kind, set())
    own = {name: meaning(value, lineages) for name, value in record.fields.items() if name not in left_out}
    return own | {"attached": record.files}


def test_a_correction_that_gives_only_a_reason_changes_no_field(office):
    """One test for all kinds, as their order matters: a check can no longer be corrected once its subject is."""
    chosen = list(samples(office.at_the_start, spared=set(office.ids.values())))
    kinds = {model._meta.model_name for model in record_models() if has_route(model, "edit")}
    assert kinds <= {record.kind for record in chosen}, "Add the missing kind to more_records.py."
    olds = [record for record in chosen if record.kind in kinds]
    for old in olds:
        correct(office.page_of(office.people[old.fields["signed_by"]]), old)
    records = signed_records(office.server)
    lineages = {record.fields["id"]: record.fields["lineage"] for record in records}
    successors = {record.fields["supersedes"]: record for record in records}
    changed = []
    for old in olds:
        before, after = content(old, lineages), content(successors[old.fields["id"]], lineages)
        changed += [(old.kind, name, before[name], after[name]) for name in before if before[name] != after[name]]
    assert changed == []
