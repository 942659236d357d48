"""The plant's forms, API and printouts, as their users reach them."""

import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from apps.core import pdf
from apps.core.qr import qr_svg
from apps.plant.models import Batch, Composition, Delivery, Mix
from tests.findings import run_reviews
from tests.plant_works import PlantWorks, constituents
from tests.revising import correct


@pytest.fixture
def works(world):
    return PlantWorks(world)


@pytest.fixture
def printed(monkeypatch):
    """What was last handed to the typesetter, which still runs."""
    seen, render = {}, pdf.render
    monkeypatch.setattr(pdf, "render", lambda **parts: seen.update(parts) or render(**parts))
    return seen


def submit(client, route, row, **typed):
    """Sends a form as it was shown, with some fields typed over."""
    address = reverse(route, args=[row.pk])
    shown = {field.name: field.value() for field in client.get(address).context["form"]}
    response = client.post(
        address, {name: value for name, value in (shown | typed).items() if value not in (None, False)}
    )
    assert response.status_code == 302, response.context["form"].errors


def drawings(printed):
    return [svg for block in printed["blocks"] if block["type"] == "figures" for svg, _caption in block["figures"]]


def test_the_next_ticket_needs_no_typing_and_its_batch_only_the_weights(works, world, browser_of):
    made, client = works.complete(), browser_of(world.cast.plant)
    world.delivery(made.mix, ticket="LS-09", vehicle="Truck 1")
    submit(client, "delivery-new", world.plant)
    ticket = Delivery.unscoped.get(ticket="LS-10")
    assert (ticket.mix, ticket.vehicle, float(ticket.volume_m3)) == (made.mix, "Truck 1", 5.5)
    submit(client, "batch-new", ticket, fibres_kg="166,5", **{"constituents.0.actual_kg": "1755"})
    cement = Batch.unscoped.get(delivery=ticket).constituents[0]
    assert (float(cement["target_kg"]), float(cement["actual_kg"])) == (320 * 5.5, 1755)


def test_a_changed_recipe_starts_from_the_last_one(works, world, browser_of):
    made, client = works.complete(), browser_of(world.cast.plant)
    submit(client, "mix-change-recipe", made.mix)
    changed = Mix.unscoped.get(edition=2)
    submit(client, "composition-new", changed, **{"constituents.0.content_kg_per_m3": "352"})
    assert float(Composition.unscoped.get(mix=changed).recipe.water_cement_ratio) == 0.5
    submit(client, "changejudgement-new", changed, grounds="More cement")
    assert "Nothing is lacking." in client.get(changed.get_absolute_url()).text


def test_an_auditor_confirms_on_the_tests_page(works, world, browser_of):
    made = works.complete(without=["confirmation"])
    submit(browser_of(world.cast.auditor), "confirmation-new", made.initial_test, decision="confirmed")
    assert world.cast.body.name in browser_of(world.cast.plant).get(made.initial_test.get_absolute_url()).text


def test_the_api_changes_a_recipe_and_says_what_it_lacks(works, world, api_of):
    made, api = works.complete(), api_of(world.cast.plant)
    change = {"valid_from": "2026-07-01", "max_grain_mm": 8}
    changed = api.post(f"/api/v1/mixes/{made.mix.pk}/change-recipe/", change, format="json").json()
    assert (changed["edition"], changed["fibre"], float(changed["max_grain_mm"])) == (2, str(made.fibre.pk), 8)
    body = {"mix": changed["id"], "constituents": constituents(), "mixing_time_s": 60, "fibre_dosing": "packs"}
    assert api.post("/api/v1/compositions/", body, format="json").status_code == 201
    standing = f"/api/v1/mixes/{changed['id']}/standing/"
    assert [lack["duty"] for lack in api.get(f"{standing}?day=2026-07-01").json()["lacks"]] == ["initial-test"]
    assert list(api.get(f"{standing}?day=soon").json()["errors"]) == ["day"]


def test_a_ticket_bears_its_address_and_the_mark(works, world, browser_of, printed, settings):
    settings.PUBLIC_URL = "https://beton.example"
    made = works.complete(without=["certificate"])
    works.certificate(certifier="<A&B>")
    response = browser_of(world.cast.site).get(reverse("delivery-ticket", args=[made.delivery.pk]))
    code, mark = drawings(printed)
    assert code == qr_svg(f"https://beton.example/deliveries/{made.delivery.pk}/")
    assert {"Z-71.2-34", "&lt;A&amp;B&gt;", "Test producer"} <= set(re.findall(r">([^<]+)<", mark))
    assert b"pdfaid:part" in response.content
    assert "Secret" not in str(printed)


@pytest.mark.parametrize("spoil", ["superseded", "no agitator", "before the certificate"])
def test_a_ticket_bears_no_mark_where_it_is_not_allowed(spoil, works, world, browser_of, printed):
    delivery = works.complete().delivery
    early = {"loaded_at": delivery.loaded_at.replace(year=2025)}
    newer = correct(delivery, **{"superseded": {}, "no agitator": {"agitator": False}}.get(spoil, early))
    ticket = delivery if spoil == "superseded" else newer
    browser_of(world.cast.plant).get(reverse("delivery-ticket", args=[ticket.pk]))
    assert len(drawings(printed)) == 1


def test_the_instruction_is_stamped_until_its_test_is_confirmed(works, world, browser_of, printed):
    made, client = works.complete(without=["confirmation"]), browser_of(world.cast.plant)
    address = reverse("composition-instruction", args=[made.composition.pk])
    client.get(address)
    assert printed["stamp"] == "Not for production"
    works.confirmation(made.initial_test)
    client.get(address)
    assert (printed["stamp"], "Secret cement" in str(printed)) == ("", True)


def test_a_customer_learns_nothing_of_the_composition(works, world, browser_of):
    made = works.complete(without=["batch"])
    batch = works.batch(made.delivery, constituents=[{"name": "Secret cement", "target_kg": 1760, "actual_kg": 1000}])
    wall, client = world.wall(), browser_of(world.cast.engineer)
    world.receipt(world.pour(wall), made.delivery)
    tabs = [reverse(f"plant{tab}", args=[world.plant.pk]) for tab in ("", "-mixes", "-registers")]
    text = "".join(
        client.get(one).text for one in (*tabs, *(row.get_absolute_url() for row in (wall, made.mix, made.delivery)))
    )
    text += client.get(made.delivery.get_absolute_url(), {"part": "papers"}).text
    assert "missed its dosing tolerance" in text
    assert not [
        one for one in ("Secret", str(made.composition.pk), str(made.initial_test.pk), str(batch.pk)) if one in text
    ]


def test_no_tab_asks_the_database_more_often_for_more_rows(works, world, browser_of):
    made, client = works.complete(), browser_of(world.cast.plant)

    def counts():
        run_reviews()
        for tab in ("", "-deliveries", "-mixes", "-registers"):
            with CaptureQueriesContext(connection) as queries:
                client.get(reverse(f"plant{tab}", args=[world.plant.pk]))
            yield len(queries)

    few = list(counts())
    for name in "AB":
        mix = world.mix(fibre=works.lot(works.fibre(product=name)).fibre)
        works.confirmation(works.initial_test(works.composition(mix).mix))
        works.batch(world.delivery(mix))
        works.calibration(works.equipment(name=name))
    works.changed(made.mix)
    assert [many <= before for before, many in zip(few, counts(), strict=True)] == [True] * 4
