"""Chromium against a real server. `visit(server)` gives a new person's page, with cookies of its own."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome")
# No other host resolves. Intercepting requests would do too, but turns the browser's cache off.
ARGUMENTS = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
PATIENCE_MS = 30_000


@pytest.fixture(scope="module")
def chromium():
    """For a module only: while Playwright's event loop runs, Django refuses to query in this thread."""
    found = next(filter(None, map(shutil.which, NAMES)), None)
    if found is None:
        pytest.skip(f"Needs Chromium: none of {', '.join(NAMES)} is on PATH.")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=found, args=ARGUMENTS)
        yield browser
        browser.close()


@pytest.fixture
def empty_server(chromium, prepared, tmp_path):
    with prepared("migrated", tmp_path).serving() as server:
        yield server
    assert "Traceback" not in server.output


@pytest.fixture(scope="module")
def example_server(chromium, prepared, tmp_path_factory):
    """With the example data. `server.output` holds the logins."""
    with prepared("example", tmp_path_factory.mktemp("example")).serving("--demo") as server:
        yield server
    assert "Traceback" not in server.output


@pytest.fixture
def visit(chromium):
    """Fails the test on an error in the console, and on a request to another host, which it does not let out."""
    contexts, problems = [], []

    def new_page(server, **options):
        def check(request):
            if not request.url.removeprefix("blob:").startswith((f"{server.url}/", "data:")):
                problems.append(f"Request to another host: {request.url}")

        context = chromium.new_context(**{"base_url": server.url, "locale": "en-GB", **options})
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", check)
        context.on("console", lambda message: message.type == "error" and problems.append(message.text))
        context.on("weberror", lambda error: problems.append(str(error.error)))
        return context.new_page()

    yield new_page
    for context in contexts:
        context.close()
    assert problems == []
