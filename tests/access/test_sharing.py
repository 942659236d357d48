"""What each party sees of the others."""

from datetime import date, timedelta
from decimal import Decimal
from types import SimpleNamespace
from uuid import uuid4

import pytest
from django.utils import timezone

from apps.accounts import services as accounts
from apps.accounts.models import Mandate, Membership
from apps.designs.models import Project
from apps.ledger.services import Revision
from apps.plant import services as plants
from apps.plant.models import Plant
from tests.api.bodies import MIX
from tests.cast import fresh
from tests.world import at

RECORDS = ("calculations", "pours", "readings", "receipts", "mixes", "deliveries", "washouts", "beam-series")


def ids(api, prefix):
    query = {"history": "true"} if prefix in RECORDS else {}
    return {one["id"] for one in api.get(f"/api/v1/{prefix}/", query).json()["results"]}


def pages(client, *rows):
    responses = [client.get(row.get_absolute_url()) for row in rows]
    assert [response.status_code for response in responses] == [200] * len(rows)
    return "".join(response.text for response in responses)


@pytest.fixture
def story(world):
    return world.story()


@pytest.fixture
def customer(world, story):
    """The outsider orders from the same plant: the story's mix on the same day, and a mix of their own."""
    outsider = fresh(world.cast.outsider)
    project = accounts.open_workplace(Project, name="Rival project", by=outsider)
    plants.add_supplier(project=project, plant=world.plant, by=outsider)
    delivery = world.delivery(story.mix, project=project, ticket="RIVAL-TICKET")
    mix = world.mix(code="On offer")
    world.delivery(mix, project=project, ticket="RIVAL-SECOND")
    series = world.series(mix, number="RIVAL-SERIES")
    return SimpleNamespace(project=project, delivery=delivery, mix=mix, washout=world.washout(delivery), series=series)


@pytest.fixture
def rival(world, story):
    """The outsider's plant delivers into the story's wall too, with concrete that is too weak."""
    outsider = fresh(world.cast.outsider)
    plant = accounts.open_workplace(Plant, name="Rival plant", by=outsider)
    plants.add_supplier(project=world.project, plant=plant, by=world.cast.engineer)
    mix = world.mix(plant=plant, code="RIVAL-MIX", concrete_class="C20/25", by=outsider)
    delivery = world.delivery(mix, ticket="RIVAL-TICKET", by=outsider)
    return SimpleNamespace(plant=plant, mix=mix, delivery=delivery, receipt=world.receipt(story.pour, delivery))


def test_a_customer_sees_nothing_of_another_customer(world, story, customer, api_of, browser_of):
    api, client = api_of(world.cast.engineer), browser_of(world.cast.engineer)
    own = {"deliveries": story.delivery, "mixes": story.mix, "washouts": story.washout, "beam-series": story.series}
    for prefix, row in {**own, "projects": world.project}.items():
        # A supplier's mixes are its catalogue.
        assert ids(api, prefix) == {str(row.pk), *([str(customer.mix.pk)] if prefix == "mixes" else [])}
    assert "rival" not in pages(client, world.plant, world.project, story.wall, *own.values()).lower()
    for row in set(vars(customer).values()) - {customer.mix}:
        assert client.get(row.get_absolute_url()).status_code == 404


def test_a_shared_series_names_neither_the_walls_nor_the_tickets_of_another_customer(
    world, story, customer, api_of, browser_of
):
    sampled = world.series(story.mix, delivery=customer.delivery)
    assert "rival" not in pages(browser_of(world.cast.engineer), sampled, story.wall, world.plant).lower()
    assert api_of(world.cast.outsider).get(f"/api/v1/series-verdicts/{story.series.pk}/").json()["walls"] == []
    assert story.wall.name not in pages(browser_of(world.cast.outsider), story.series)


def test_a_customer_sees_no_series_of_a_period_without_their_deliveries(world, story, customer, api_of):
    for day in range(1, 8):
        world.delivery(story.mix, project=customer.project, loaded_at=at(days=day))
    later = world.series(story.mix, cast_on=at(days=7).date())
    assert str(later.pk) not in ids(api_of(world.cast.engineer), "beam-series")
    assert str(later.pk) in ids(api_of(world.cast.outsider), "beam-series")


@pytest.mark.parametrize("who", ["plant", "auditor"])
def test_another_plants_evidence_is_veiled_but_its_verdict_counts(who, world, story, rival, api_of, browser_of):
    user = getattr(world.cast, who)
    answer = api_of(user).get(f"/api/v1/verdicts/{story.wall.pk}/")
    assert answer.json()["verdict"] == "fail"
    shown = [story.wall, world.project, story.receipt, story.delivery, *([story.pour] if who == "auditor" else [])]
    client = browser_of(user)
    text = answer.text + pages(client, *shown) + client.get("/").text + client.get("/walls/").text
    assert "not shared with you" in text
    for secret in ("RIVAL", "Rival", "C20/25", *(str(row.pk) for row in vars(rival).values())):
        assert secret not in text


def test_the_contractor_sees_the_evidence_of_both_plants(world, story, rival, browser_of):
    text = pages(browser_of(world.cast.site), story.wall)
    assert rival.delivery.ticket in text
    assert story.delivery.ticket in text


def test_the_draft_of_a_correction_is_never_shared(world, story, api_of, browser_of):
    draft = world.series(story.mix, revision=Revision(story.series, "SECRET reason"), number="SECRET", signed=False)
    for user in (world.cast.engineer, world.cast.auditor):
        assert "SECRET" not in pages(browser_of(user), story.series, story.mix, story.wall, world.plant)
        assert ids(api_of(user), f"beam-series/{story.series.pk}/versions") == {str(story.series.pk)}
        assert str(draft.pk) not in ids(api_of(user), "beam-series")


@pytest.mark.parametrize("state", ["ended", "expired", "future", "left the body"])
def test_an_auditor_without_a_mandate_in_force_sees_nothing(state, world, story, api_of, browser_of):
    api, client, today = api_of(world.cast.auditor), browser_of(world.cast.auditor), timezone.localdate()
    assert all(ids(api, prefix) for prefix in RECORDS)
    if state == "ended":
        accounts.end_mandate(mandate=world.mandate, by=world.cast.plant_admin)
    elif state == "expired":
        Mandate.unscoped.update(ends_on=today - timedelta(days=1))
    elif state == "future":
        Mandate.unscoped.update(starts_on=today + timedelta(days=1))
    else:
        Membership.unscoped.filter(user=world.cast.auditor).update(active=False)
    assert [prefix for prefix in (*RECORDS, "walls", "verdicts", "projects", "plants") if ids(api, prefix)] == []
    assert client.get(story.series.get_absolute_url()).status_code == 404
    assert api.get(f"/api/v1/ledgers/{world.cast.producer.pk}/").status_code == 404


def test_a_mandate_holds_on_its_first_and_last_day(world, story, api_of):
    Mandate.unscoped.update(starts_on=timezone.localdate(), ends_on=timezone.localdate())
    assert ids(api_of(world.cast.auditor), "beam-series") == {str(story.series.pk)}


def test_a_mandate_for_a_project_opens_no_other_customers_records(world, story, customer, api_of):
    accounts.end_mandate(mandate=world.mandate, by=world.cast.plant_admin)
    period = {"starts_on": date(2020, 1, 1), "ends_on": date(2099, 1, 1)}
    accounts.grant_mandate(workplace=world.project, body=world.cast.body, by=world.cast.admin, **period)
    api = api_of(world.cast.auditor)
    assert all(ids(api, prefix) for prefix in RECORDS)
    assert ids(api, "deliveries") == {str(story.delivery.pk)}


def test_an_ended_supply_hides_the_project_unless_the_plant_has_delivered(world, api_of):
    api, wall, mix = api_of(world.cast.plant), world.wall(), world.mix()
    plants.end_supply(supply=world.supply, by=world.cast.engineer)
    assert ids(api, "walls") == set()
    plants.add_supplier(project=world.project, plant=world.plant, by=world.cast.engineer)
    world.delivery(mix, volume_m3=Decimal(1))
    plants.end_supply(supply=world.supply, by=world.cast.engineer)
    assert ids(api, "walls") == {str(wall.pk)}


def test_the_id_of_an_invisible_row_is_answered_like_one_that_does_not_exist(world, story, api_of):
    api, cast = api_of(world.cast.outsider), world.cast
    named = [
        ("walls", "project", world.project),
        ("projects", "organisation", cast.contractor),
        ("invitations", "organisation", cast.contractor),
        ("mandates", "workplace", world.plant),
        ("supplies", "project", world.project),
        ("calculations", "document", world.file(cast.engineer)),
        ("reviews", "calculation", story.calculation),
        ("mixes", "plant", world.plant),
        ("deliveries", "mix", story.mix),
        ("washouts", "delivery", story.delivery),
        ("beam-series", "mix", story.mix),
        ("readings", "pour", story.pour),
        ("receipts", "delivery", story.delivery),
    ]
    for prefix, field, row in named:
        hidden, missing = (
            api.post(f"/api/v1/{prefix}/", {field: pk}).json()["errors"][field][0].replace(pk, "")
            for pk in (str(row.pk), str(uuid4()))
        )
        assert hidden == missing, prefix


def test_seeing_a_row_gives_no_right_to_write_under_it(world, story, customer, api_of):
    """The outsider is plant staff elsewhere, and sees this plant's mix and delivery as its customer."""
    api, day = api_of(world.cast.outsider), "2026-07-08"
    samples = [{"volume_l": 15, "fibre_mass_g": 450}]
    bodies = {
        "washouts": {"delivery": customer.delivery.pk, "tested_on": day, "samples": samples},
        "beam-series": {"mix": story.mix.pk, "number": "1", "cast_on": day, "tested_on": day, "beams": []},
        "mixes": {"plant": world.plant.pk, **MIX},
    }
    assert {api.post(f"/api/v1/{prefix}/", body).status_code for prefix, body in bodies.items()} == {403}


def test_a_form_refuses_the_id_of_an_invisible_row(world, story, customer, browser_of):
    typed = {"delivery": customer.delivery.pk, "arrived_at": "2026-06-10T08:00", "walls": story.wall.pk}
    response = browser_of(world.cast.site).post(f"/receipts/new/{story.pour.pk}/", typed)
    assert "delivery" in response.context["form"].errors
    assert "RIVAL" not in response.text


def test_a_file_is_handed_out_only_through_its_own_record(world, story, api_of):
    stray = world.file(world.cast.plant)
    assert (
        api_of(world.cast.engineer).get(f"/api/v1/beam-series/{story.series.pk}/files/{stray.pk}/").status_code == 404
    )
