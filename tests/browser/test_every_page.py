"""One page of each kind that the example's people can reach by links, in German."""

import html
import re
from urllib.parse import parse_qs, urlsplit

from axe_playwright_python.sync_playwright import Axe
from django.urls import resolve
from playwright.sync_api import expect

from tests.browser.steps import sign_in

PEOPLE = (
    "site@bau.example",
    "engineer@bau.example",
    "admin@bau.example",
    "plant@beton.example",
    "auditor@pruefstelle.example",
)
DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 844}
# Swagger UI is not ours, and the others are files.
NO_PAGES = re.compile(r"^/api/|\.\w+$|/(report|plan|head|picture|download)/$|/files/")
# What they link to depends on the state of their record, so several of each are read for links.
VARIED = {"project", "wall", "pour", "mix", "delivery", "finding"}
MOST_READ = 4
# A field's name, a float with all its digits, or the repr of an object.
RAW = re.compile(r"\b[a-z]+_[a-z_]+\b(?![\w.@-])|\d[.,]\d{7,}|\{['\"]|\bNone\b|\bDecimal\(")
SOME_KINDS = {"pour-screen", "calculation-compare", "invitation-new", "beamseries-new", "audit", "trace", "schedule"}


def test_every_kind_of_page_is_accessible_readable_and_fits_a_phone(example_server, visit):
    faults, inspected = [], set()
    for email in PEOPLE:
        page = visit(example_server, locale="de-DE", viewport=DESKTOP)
        if not inspected:
            for address in ("/sign-in/", "/password/forgotten/"):
                faults += faults_of(page, address)
        sign_in(page, example_server, email)
        waiting, read = ["/", "/trace/?q=Wand"], set()
        for address in waiting:
            kind = kind_of(address)
            alike = sum(kind == other for other, _address in read)
            if (kind, address) in read or alike >= (MOST_READ if kind in VARIED else 1):
                continue
            read.add((kind, address))
            if kind not in inspected:
                inspected.add(kind)
                faults += faults_of(page, address)
                waiting += links_in(page.content())
            elif not re.search(r"new|edit|withdraw|calculator\b", kind):
                waiting += links_in(page.request.get(address).text())
        page.close()
    assert "\n".join(faults) == ""
    assert inspected >= SOME_KINDS


def test_the_keyboard_skips_the_menu_and_opens_it_on_a_phone(example_server, visit):
    page = visit(example_server, viewport=PHONE)
    sign_in(page, example_server, PEOPLE[0])
    focused = page.locator(":focus")
    page.keyboard.press("Tab")
    expect(focused).to_have_text("Skip to the content")
    expect(focused).to_be_in_viewport(ratio=1)
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    expect(page.locator("main :focus")).to_have_css("outline-style", "solid")

    page.get_by_role("button", name="Menu").focus()
    for key in ("Enter", "Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("heading", level=1)).to_have_text("Projects")


def kind_of(address):
    """A route, and the `kind` that its query names. Correcting and withdrawing look alike for every record."""
    parts = urlsplit(address)
    route = re.sub(r".*-(edit|withdraw)$", r"\1", resolve(parts.path).url_name)
    return " ".join([route, *parse_qs(parts.query).get("kind", [])])


def links_in(source):
    found = map(html.unescape, re.findall(r'<a [^>]*href="(/[^"#]*)', source))
    return [address for address in found if not NO_PAGES.search(urlsplit(address).path)]


def faults_of(page, address):
    page.set_viewport_size(DESKTOP)
    response = page.goto(address)
    found = [] if response.ok else [f"status {response.status}"]
    found += violations(Axe().run(page).response)
    found += [f"raw text: {text}" for text in set(RAW.findall(page.locator("body").inner_text()))]
    page.set_viewport_size(PHONE)
    if (width := page.evaluate("document.documentElement.scrollWidth")) > PHONE["width"]:
        found.append(f"{width} px wide on a phone")
    found += violations(page.evaluate("axe.run({runOnly: ['scrollable-region-focusable']})"))
    return [f"{kind_of(address)}: {fault}" for fault in found]


def violations(results):
    grave = (one for one in results["violations"] if one["impact"] in ("serious", "critical"))
    return [f"{one['id']}: {one['nodes'][0]['html'][:200]}" for one in grave]
