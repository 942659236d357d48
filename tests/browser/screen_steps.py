"""What a person does on the pour screen."""

from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}


def status(page, text):
    expect(page.locator("#status")).to_contain_text(text)


def tap(page, *names):
    for name in names:
        scope = page.locator("dialog[open]").last if page.locator("dialog[open]").count() else page
        scope.get_by_role("button", name=name).first.tap()


def enter(page, **values):
    for name, value in values.items():
        control = page.locator(f"dialog[open] [name={name}]")
        control.select_option(value) if control.evaluate("one => one.options") else control.fill(value)


def closed(page):
    expect(page.locator("dialog[open]")).to_have_count(0)


def save(page, *names):
    tap(page, *names)
    closed(page)


def answer(page, question, choice):
    expect(page.get_by_role("alertdialog")).to_contain_text(question)
    tap(page, choice)
    expect(page.get_by_role("alertdialog")).to_be_hidden()


def looks_good(page):
    for name in ("consistency_look", "fibres_look"):
        page.locator(f"[name={name}][value=good]").tap()
