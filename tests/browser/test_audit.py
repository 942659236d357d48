"""A whole audit of the example plant, from the auditor's start page to the signed report."""

from playwright.sync_api import expect

from tests.browser.steps import fill, follow, main, press, save, says, sign_in

PLANTED = {
    "washouts": ("Fail", "Failed wash-out", "No wash-out"),
    "series": ("Fail", "Failed beam series: BS-18", "No beam series: SF-30"),
    "measures": ("Open", "BS-18. The finding is not closed yet."),
    "ties": ("Open", "tied to no wall"),
    "corrections": ("Open", "Fahrzeug verwechselt"),
    "excluded-beams": ("Open", "Bruch außerhalb des mittleren Drittels"),
    "moved-cracks": ("Open", "Setzung am Auflager"),
    "late-entries": ("Open", "days after the event", "Wash-out LS-4113"),
    "approval": ("Open", "had expired"),
    "kept-apart": ("Open", "Check on site"),
}


def test_an_audit_of_the_example_plant_finds_its_planted_lapses(example_server, visit):
    auditor, plant = visit(example_server), visit(example_server)
    sign_in(auditor, example_server, "auditor@pruefstelle.example")
    says(auditor, "A visit is due by")
    follow(auditor, "Audit")
    audit = auditor.url
    for duty, texts in PLANTED.items():
        for text in texts:
            expect(auditor.locator(f"#duty-{duty}")).to_contain_text(text)
    expect(auditor.locator(".duties > li").first).to_contain_text("Fail")

    follow(auditor, "Record a visit")
    save(auditor, attendees="Paula Probe")
    follow(auditor, "Audit")
    auditor.locator("#duty-series").get_by_role("link", name="Raise a finding").click()
    save(auditor, description="SF-30 was made for six days without beams.")
    finding = auditor.url

    auditor.get_by_role("searchbox").fill("BS-18")
    auditor.keyboard.press("Enter")
    main(auditor).locator("svg").get_by_role("link", name="Kellerwand Ost").click()
    says(auditor, "Fail")

    sign_in(plant, example_server, "plant@beton.example")
    main(plant).get_by_role("listitem").filter(has_text="Waiting for an answer").get_by_role("link").click()
    follow(plant, "Give your answer")
    save(plant, description="Cores were drilled, and beams are now cast every Monday.")
    auditor.goto(finding)
    follow(auditor, "Decide")
    save(auditor, decision="closed", description="The cores suffice.")
    says(auditor, "Put right: closed")

    auditor.goto(audit)
    fill(auditor, {"seed": "dice 4 6 1", "size": 3})
    press(auditor, "Show")
    drawn = auditor.locator("#sample li span a").all_inner_texts()
    assert len(drawn) == 3
    follow(auditor, "Sign the report")
    save(auditor, outcome="conditions", summary="Production control works, with the gaps listed.")
    says(auditor, "dice 4 6 1", "No beam series: SF-30")
    with auditor.expect_download() as download:
        main(auditor).get_by_role("link", name="PDF").click()
    assert b"pdfaid" in download.value.path().read_bytes()

    plant.goto(audit)
    follow(plant, "Access log")
    says(plant, "Otto Normalprüfer", "Beam series BS-18")
