"""A ticket that lacks something, its cancellation, and a volume that no truck holds."""

from pathlib import Path

from playwright.sync_api import expect

from tests.browser.steps import field, fill, follow, main, press, save, says, sign_in

SAMPLE = Path(__file__).parents[1] / "exchange/files/ticket-fibres-dropped.xml"
TICKET = SAMPLE.read_text().replace("2026-11", "2026-01")


def upload(page, address, text):
    page.goto(address)
    fill(page, {"kind": "outside-tickets"})
    main(page).locator("[type=file]").set_input_files(
        {"name": "9401.xml", "mimeType": "text/xml", "buffer": text.encode()}
    )
    save(page)


def test_a_ticket_is_completed_imported_and_cancelled(example_server, visit):
    page = visit(example_server)
    sign_in(page, example_server, "site@bau.example")
    page.goto("/projects/")
    main(page).locator('td a[href^="/projects/"], th a[href^="/projects/"]').first.click()
    page.wait_for_url("**/projects/*/")
    address = f"{page.url}import/"

    upload(page, address, TICKET.replace("Start of Production", "Other").replace(">F3<", ">S3<").replace("KMQ", "KGM"))
    says(page, "The ticket states S3", "The ticket does not state this")
    typed = {"constants.loaded_at": "2026-01-02T07:10", "constants.consistency": "F3", "mapping.fibre_shape": "=hooked"}
    save(page, typed | {"constants.fibre_content_kg_per_m3": "plenty"})
    says(page, "is not a number")
    expect(field(page, "constants.loaded_at")).to_have_value("2026-01-02T07:10")
    save(page, {"constants.fibre_content_kg_per_m3": "35"})
    press(page, "Import and sign")
    follow(page, "9401")
    says(page, "07:10", "Probewerk Talgrund")
    delivery = page.url

    upload(
        page,
        address,
        TICKET.replace("</cbc:IssueDate>", "</cbc:IssueDate><cbc:DocumentStatusCode>1</cbc:DocumentStatusCode>"),
    )
    says(page, "Cancelled, but on record: 9401")
    save(page, cancelled_tickets="withdraw")
    press(page, "Import and sign")
    page.goto(delivery)
    says(page, "An imported file says that this ticket is cancelled.")


def test_80_m3_on_a_truck_of_8_are_questioned(example_server, visit):
    page = visit(example_server)
    sign_in(page, example_server, "plant@beton.example")
    follow(page, "New delivery")
    fill(page, {"vehicle": "Fahrmischer 1", "volume_m3": "80"})
    with page.expect_navigation():
        page.locator("#submit").click()
    says(page, "Fahrmischer 1 holds 8")
    expect(field(page, "confirmed")).not_to_be_checked()
    save(page, volume_m3="8")
