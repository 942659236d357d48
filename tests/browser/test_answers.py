"""A typing slip that a colleague confirms, and a wall that fails, is accepted and is declared."""

import json
import re

from django.db import transaction
from playwright.sync_api import expect

from tests import answers
from tests.browser.steps import field, follow, main, press, refuse, save, says, sign_in
from tests.cast import PASSWORD, assemble
from tests.world import STEADY, World


@transaction.atomic
def add():
    """Runs inside the installation, and prints what the journey starts from."""
    world = World(assemble())
    made = world.story(without=["readings"])
    slip = world.readings(made.pour, STEADY | {80: "2.45"})[2]
    world.curing(made.pour)
    pages = {"slip": slip, "wall": made.wall, "failed": answers.failed(world).wall, "project": world.project}
    second = answers.colleague(world, "site-manager").email
    print(json.dumps({"second": second, **{name: row.get_absolute_url() for name, row in pages.items()}}))


def test_a_slip_is_confirmed_and_a_real_failure_is_decided_on(chromium, prepared, tmp_path, visit):
    installation = prepared("migrated", tmp_path)
    added = installation.run("manage", "shell", "-v", "0", "-c", "from tests.browser.test_answers import add; add()")
    assert added.returncode == 0, added.stderr
    start = json.loads(added.stdout)
    with installation.serving() as server:
        site, second, engineer = (visit(server) for _ in range(3))
        for page, email in (
            (site, "site@test.example"),
            (second, start["second"]),
            (engineer, "engineer@test.example"),
        ):
            sign_in(page, server, email, PASSWORD)

        site.goto(start["slip"])
        follow(site, re.compile("^Correct$"))
        save(site, level_m="1.8", reason="Slipped on the keys")
        site.goto(start["wall"])
        says(site, "Open: evidence is missing", "A second person must confirm the change.", "Level against time")
        follow(site, "Before and after")
        expect(main(site).get_by_role("button", name="Confirm")).to_have_count(0)

        second.goto("/")
        follow(second, "Check and confirm")
        says(second, "Slipped on the keys")
        expect(main(second).get_by_role("row", name="Level")).to_contain_text(re.compile(r"2\.45.*1\.80"))
        press(second, "Confirm the change")
        says(second, "Pass: the wall conforms", "confirmed it")

        engineer.goto(start["failed"])
        follow(engineer, "Decide on the failures")
        cores = {"name": "cores.pdf", "mimeType": "application/pdf", "buffer": answers.CORES}
        field(engineer, "documents").set_input_files(cores)
        refuse(engineer, outcome="accept")
        save(engineer, grounds="Three cores hold.")
        says(engineer, "Accepted with a deviation", "cores.pdf")

        site.goto(start["project"])
        follow(site, "Declare conformity")
        site.get_by_label("(Accepted with a deviation)").check()
        save(site, place="Testheim")
        says(site, "Declaration of conformity with a deviation", "Three cores hold.")
        address = main(site).get_by_role("link", name="cores.pdf").get_attribute("href")
        assert site.request.get(address).body() == answers.CORES
    assert "Traceback" not in server.output
