"""The walk along the chain checks one signature. The full verification checks them all."""

import pytest

from apps.ledger import chain, verification
from apps.ledger.models import Entry
from apps.ledger.verification import Fault, Report, verify, verify_chain
from tests.ledger.test_verification import triggers_lifted


@pytest.fixture
def entries(world):
    for _ in range(4):
        world.mix()
    return Entry.unscoped.order_by("number")


def test_the_head_vouches_for_every_entry_before_it(cast, entries):
    assert verify_chain(cast.producer) == Report(4, [])
    with triggers_lifted():
        previous = chain.GENESIS
        for entry in entries:
            entry.content = entry.content.replace("C30/37", "C35/45") if entry.number == 2 else entry.content
            entry.previous_hash = previous
            entry.content_hash, entry.hash = _, previous = chain.hashes_of(entry.content, previous)
            entry.save()

    assert verify_chain(cast.producer).faults == [Fault("unsound", "4")]
    named = [("unsound", "2"), ("altered", "2"), ("unsound", "3"), ("unsound", "4")]
    assert verify(cast.producer).faults == [Fault(*fault) for fault in named]


@pytest.mark.parametrize("signature", ["00" * 64, "ä", ""])
def test_a_spoilt_signature_within_the_chain_is_named(cast, entries, signature):
    with triggers_lifted():
        entries.filter(number=2).update(signature=signature)

    assert verify(cast.producer).faults == [Fault("unsound", "2")]


def test_the_list_of_faults_is_bounded_and_says_so(cast, entries, settings, monkeypatch):
    monkeypatch.setattr(verification, "MOST_FAULTS", 2)
    settings.LEDGER_KEY = "11" * 32

    assert verify(cast.producer) == Report(4, [Fault("unsound", "1"), Fault("unsound", "2"), Fault("more", "2")])
