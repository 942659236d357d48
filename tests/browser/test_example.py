"""`serve --demo`, as someone who tries the product meets it."""

from playwright.sync_api import expect

from tests.browser.steps import follow, main, says, sign_in


def test_a_printed_login_leads_to_a_passing_wall_and_its_calculation_as_pdf(example_server, visit):
    page = visit(example_server)
    sign_in(page, example_server, "engineer@bau.example")
    page.goto("/walls/")
    follow(page, "Kellerwand Nord")
    says(page, "Pass: the wall conforms")
    page.goto(main(page).locator('a[href^="/calculations/"]:not([href*="/new/"])').first.get_attribute("href"))
    with page.expect_download() as download:
        main(page).locator('a[href$=".pdf"]').first.click()
    assert download.value.path().read_bytes().startswith(b"%PDF-")


def test_the_api_documentation_shows_its_routes_to_anyone(example_server, visit):
    page = visit(example_server)
    page.goto("/api/docs/")
    expect(page.get_by_text("/api/v1/approvals/").first).to_be_visible()
