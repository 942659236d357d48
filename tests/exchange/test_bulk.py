"""Deliveries that are signed together are the ones that would have been signed one by one."""

import json
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.exchange import writing
from apps.ledger import services as ledger
from apps.ledger.models import Entry
from apps.ledger.verification import Report, verify
from apps.plant.models import Delivery
from apps.plant.services.deliveries import Dispatch
from tests.revising import correct, withdraw
from tests.world import at

HEAD = "Lieferschein;Beladezeit;Menge;Baustelle;Sorte\n"


@pytest.fixture
def mix(world):
    assert world.project
    return world.mix(code="A")


def table(tickets, code="A"):
    return HEAD + "".join(f"{ticket};10.06.2026 07:30;5,50;Test project;{code}\n" for ticket in tickets)


def signed_fields(ticket):
    fields = json.loads(Entry.unscoped.get(record_id=Delivery.unscoped.get(ticket=ticket).pk).content)["fields"]
    return {name: v for name, v in fields.items() if name not in ("id", "lineage", "ticket", "created_at", "signed_at")}


def test_an_import_signs_what_a_draft_would_have_held(world, cast, mix, imported, monkeypatch):
    monkeypatch.setattr(writing, "IN_BULK_AT_A_TIME", 2)
    typed = {"project": world.project, "mix": mix, "ticket": "typed", "loaded_at": at(-30), "volume_m3": "5.50"}
    parties = {"buyer": cast.contractor.name, "site": "Test project"}
    draft = ledger.save_draft(ledger.prepare(Delivery, world.plant, by=cast.plant, revision=None, **typed | parties))
    ledger.sign(draft, by=cast.plant, version=1)

    imported("deliveries", table("12345"))

    assert [signed_fields(ticket) for ticket in "12345"] == [signed_fields("typed")] * 5
    assert verify(cast.producer) == Report(7, [])


def test_the_queries_of_an_import_do_not_grow_with_its_rows(mix, imported):
    def queries(tickets):
        with CaptureQueriesContext(connection) as captured:
            imported("deliveries", table(tickets))
        return len(captured)

    queries([0])
    assert queries([0, 1, 2]) == queries(range(1, 30))


def test_the_earliest_delivery_of_each_mix_is_announced(world, cast, mix, monkeypatch):
    other, heard = world.mix(), []
    monkeypatch.setattr(ledger, "AFTER_SIGNING", [lambda record: heard.append(record.ticket)])
    dispatch = Dispatch(world.plant, by=cast.plant)
    for ticket, (own, day) in {"a": (mix, 3), "b": (other, 2), "c": (mix, 1), "d": (other, 5)}.items():
        dispatch.add(project=world.project, mix=own, ticket=ticket, loaded_at=at(days=day), volume_m3=Decimal(5))

    assert [delivery.ticket for delivery in dispatch.issue()] == ["a", "b", "c", "d"]
    assert heard == ["c", "b"]


def test_a_dispatch_refuses_a_number_twice_and_a_stranger(world, cast, mix):
    details = {"project": world.project, "mix": mix, "ticket": "1", "loaded_at": at(), "volume_m3": Decimal(5)}
    dispatch = Dispatch(world.plant, by=cast.plant)
    dispatch.add(**details)

    with pytest.raises(ValidationError, match="already issued"):
        dispatch.add(**details)
    with pytest.raises(PermissionDenied):
        Dispatch(world.plant, by=cast.outsider)


def test_a_withdrawn_or_renumbered_ticket_does_not_come_back(world, mix, preview):
    withdraw(world.delivery(mix, ticket="gone"))
    correct(world.delivery(mix, ticket="old"), ticket="new")

    report = preview("deliveries", table(["gone", "old", "new", "fresh"])).report

    assert [(error["row"], error["column"]) for error in report["errors"]] == [(2, "ticket"), (3, "ticket")]
    assert (report["known"], report["new"]) == (1, 1)
