"""What a person does on a page. Things are found by field name, role and wording, never by their styling."""

import re

from playwright.sync_api import expect


def main(page):
    return page.get_by_role("main")


def follow(page, name):
    main(page).get_by_role("link", name=name).first.click()
    page.wait_for_load_state()


def press(page, name):
    with page.expect_navigation():
        main(page).get_by_role("button", name=name, exact=True).first.click()


def field(page, name):
    return main(page).locator(f'[name="{name}"]:not([type=hidden], button)').first


def fill(page, values):
    """A choice is given by its value or its label."""
    for name, value in values.items():
        control = field(page, name)
        control.evaluate("one => one.closest('details')?.setAttribute('open', '')")
        if control.evaluate("one => one.tagName") == "SELECT":
            control.select_option(str(value))
        else:
            control.fill(str(value))


def save(page, values=None, **more):
    """Fill the page's form and send it. It must be accepted."""
    fill(page, {**(values or {}), **more})
    with page.expect_navigation() as sent:
        page.locator("#submit").click()
    assert sent.value.request.redirected_from, main(page).inner_text()


def refuse(page, **values):
    """Fill the page's form and send it. It must come back with an error at a field."""
    fill(page, values)
    with page.expect_navigation() as sent:
        page.locator("#submit").click()
    assert not sent.value.request.redirected_from
    expect(page.locator(".field-error").first).to_be_visible()


def sign_in(page, server, email, password=None):
    """As one of the example's people, with the password that the server printed, or as anyone with theirs."""
    password = password or re.search(rf"{re.escape(email)}\s+(\S+)", server.output)[1]
    page.goto("/sign-in/")
    fill(page, {"username": email, "password": password})
    with page.expect_navigation():
        field(page, "password").press("Enter")


def says(page, *texts):
    for text in texts:
        expect(main(page)).to_contain_text(text)
