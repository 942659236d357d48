from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from apps.ledger import completeness, triggers
from apps.ledger.completeness import incomplete_ledgers, plainly_incomplete_ledgers
from apps.ledger.models import Entry, Verification
from apps.plant.models import Mix


@pytest.fixture
def producer(world):
    """With three mixes, verified just now, and unguarded."""
    for _ in range(3):
        world.mix()
    Verification.unscoped.create(organisation=world.cast.producer, entries=3)
    if connection.vendor == "postgresql":
        connection.check_constraints()
    triggers.remove(connection)
    return world.cast.producer.pk


def test_a_short_ledger_is_counted_on_each_reading(producer):
    assert plainly_incomplete_ledgers([producer]) == set()
    Mix.unscoped.first().delete()
    assert plainly_incomplete_ledgers([producer]) == {producer}


def test_a_long_ledger_is_left_to_the_nightly_verification_only_while_that_runs(producer, monkeypatch):
    monkeypatch.setattr(completeness, "COUNTED_UP_TO", 1)
    Mix.unscoped.first().delete()
    assert plainly_incomplete_ledgers([producer]) == set()
    assert incomplete_ledgers([producer]) == {producer}
    Verification.unscoped.update(created_at=timezone.now() - timedelta(days=3))
    assert plainly_incomplete_ledgers([producer]) == {producer}


def test_the_cut_tail_of_a_long_ledger_shows_at_once(producer, monkeypatch):
    monkeypatch.setattr(completeness, "COUNTED_UP_TO", 1)
    Entry.unscoped.filter(number=3).delete()
    assert plainly_incomplete_ledgers([producer]) == {producer}
