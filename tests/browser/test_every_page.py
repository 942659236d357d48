"""One page of each kind that the example's people can reach by links, in German."""

import html
import re
from urllib.parse import parse_qs, urlsplit

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.urls import resolve
from playwright.sync_api import expect

from tests.browser.steps import sign_in

# Who walks the pages, and the kinds of which they read several, as their links depend on the record's state.
PEOPLE = {
    "site@bau.example": {"pour"},
    "engineer@bau.example": {"project", "calculation"},
    "admin@bau.example": set(),
    "plant@beton.example": {"mix", "delivery"},
    "auditor@pruefstelle.example": set(),
}
MOST_READ = 10
DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 844}
# Swagger UI is not ours, and the others are files.
NO_PAGES = re.compile(r"^/api/|\.\w+$|/(report|plan|head|picture|original|download)/$|/files/")
# A field's name, a float with all its digits, or the repr of an object.
RAW = re.compile(r"(?<!manage )\b[a-z]+_[a-z_]+\b(?![\w.@-])|\d[.,]\d{7,}|\{['\"]|\bNone\b|\bDecimal\(")
LATER_ROWS = ":is(tbody tr, .step, .checks > li, .facts > div):nth-child(n + 9), .steps:nth-of-type(n + 4)"
AXE_RUN = """async (wanted) => {
  const rules = axe._audit.rules.filter((rule) => rule.enabled && !rule.tags.includes("experimental") && wanted(rule));
  const options = { resultTypes: ["violations"], preload: false, selectors: false };
  const { violations } = await axe.run({ ...options, runOnly: rules.map((rule) => rule.id) });
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}"""
SOME_KINDS = {"pour-screen", "calculation-compare", "invitation-new", "beamseries-new", "audit", "trace", "schedule"}


@pytest.mark.slow
def test_every_kind_of_page_is_accessible_readable_and_fits_a_phone(example_server, visit):
    faults, inspected = [], set()
    for email, varied in PEOPLE.items():
        page = visit(example_server, locale="de-DE", viewport=PHONE)
        if not inspected:
            for address in ("/sign-in/", "/password/forgotten/"):
                page.goto(address)
                faults += faults_of(page, address)
        sign_in(page, example_server, email)
        waiting, read = ["/", "/trace/?q=Wand"], set()
        for address in waiting:
            kind = kind_of(address)
            alike = sum(kind == other for other, _address in read)
            if (kind, address) in read or alike >= (MOST_READ if kind in varied else 1):
                continue
            read.add((kind, address))
            if kind not in inspected:
                inspected.add(kind)
                response = page.goto(address)
                waiting += links_in(response.text())
                faults += faults_of(page, kind) if response.ok else [f"{kind}: status {response.status}"]
            elif not re.search(r"new|edit|withdraw|calculator|trace|lapses", kind):
                waiting += links_in(page.request.get(address).text())
        page.close()
    assert "\n".join(faults) == ""
    assert inspected >= SOME_KINDS


def test_the_inspection_finds_faults_that_are_there(example_server, visit):
    page = visit(example_server, viewport=PHONE)
    page.goto("/sign-in/")
    spoilt = f'<button></button><p class="text-white text-nowrap">height_m 0.30000000000000004 {"wide " * 30}</p>'
    page.locator("main").evaluate("(main, spoilt) => main.insertAdjacentHTML('beforeend', spoilt)", spoilt)
    found = " ".join(faults_of(page, "spoilt"))
    for fault in ("button-name", "color-contrast", "height_m", "0.30000000000000004", "wide on a phone"):
        assert fault in found


def test_the_keyboard_skips_the_menu_and_opens_it_on_a_phone(example_server, visit):
    page = visit(example_server, viewport=PHONE)
    sign_in(page, example_server, "site@bau.example")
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


def faults_of(page, kind):
    """Of the page as it is open on a phone. Like rows are thinned out before axe runs, as it is slow on each."""
    found = []
    if (width := page.evaluate("document.documentElement.scrollWidth")) > PHONE["width"]:
        found.append(f"{width} px wide on a phone")
    found += [f"raw text: {text}" for text in set(RAW.findall(page.locator("body").inner_text()))]
    page.evaluate("rows => document.querySelectorAll(rows).forEach(row => row.remove())", LATER_ROWS)
    page.evaluate(AXE_SCRIPT)
    found += violations(page, "rule => rule.id === 'scrollable-region-focusable'")
    page.set_viewport_size(DESKTOP)
    found += violations(page, "rule => ['serious', 'critical'].includes(rule.impact)")
    page.set_viewport_size(PHONE)
    return [f"{kind}: {fault}" for fault in found]


def violations(page, wanted):
    """Of axe's default rules, only the `wanted` run: the others would double the time."""
    return page.evaluate(f"({AXE_RUN})({wanted})")
