"""Damage done with the triggers lifted, and the triggers put back."""

import hashlib
from contextlib import contextmanager
from pathlib import Path

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.db import connection

from apps.core.errors import Conflict
from apps.lab.models import BeamSeries
from apps.ledger import chain, files, triggers
from apps.ledger.models import Entry, Verification
from apps.ledger.selectors import ledger_state
from apps.ledger.verification import verify
from apps.plant.models import Mix
from tests.outcomes import unmet
from tests.world import PDF, WEAK


@contextmanager
def triggers_lifted():
    connection.check_constraints()
    triggers.remove(connection)
    yield
    connection.check_constraints()
    triggers.install(connection)


def faults(organisation):
    """Verifies, and keeps the outcome as the job does."""
    report = verify(organisation)
    Verification.unscoped.create(organisation=organisation, entries=report.entries, faults=[*map(vars, report.faults)])
    assert all(fault.where in str(fault) for fault in report.faults)
    return [(fault.code, fault.where) for fault in report.faults]


def entry_of(record):
    return Entry.unscoped.filter(record_id=record.pk)


@pytest.fixture
def made(world):
    """The producer's chain is: 1-2 fibres, 3 mix, 4 delivery, 5-7 papers, 8 wash-out, 9 series, 10 cubes."""
    return world.story()


def test_a_ledger_is_open_until_verified_to_its_end(world, cast, made):
    assert ledger_state(cast.producer).verdict == "open"
    assert faults(cast.producer) == faults(cast.contractor) == []
    assert ledger_state(cast.producer).verdict == "pass"
    world.mix()
    assert ledger_state(cast.producer).verdict == "open"


def test_row_edited(cast, made):
    with triggers_lifted():
        Mix.unscoped.update(concrete_class="C35/45")
    assert unmet(made.wall) == {"ledger": "open"}
    assert faults(cast.producer) == [("altered", "3")]
    assert ledger_state(cast.producer).verdict == "fail"


def test_row_and_entry_edited_alike(cast, made):
    content = entry_of(made.mix).get().content.replace(made.mix.code, "Other")
    with triggers_lifted():
        Mix.unscoped.update(code="Other")
        entry_of(made.mix).update(content=content, content_hash=hashlib.sha256(content.encode()).hexdigest())
    assert unmet(made.wall) == {"ledger": "open"}
    assert faults(cast.producer) == [("unsound", "3")]


def test_a_fast_reading_unlinked_from_its_wall(world, cast, made):
    (fast,) = world.readings(made.pour, {45: "1.7"})
    assert unmet(made.wall) == {"rise": "fail"}
    with triggers_lifted():
        fast.walls.clear()
    # What is judged are the signed bytes, wherever the row still leads to them.
    assert unmet(made.wall) == {"rise": "fail", "ledger": "open"}
    assert faults(cast.contractor) == [("altered", str(entry_of(fast).get().number))]


@pytest.mark.parametrize(
    ("damage", "code", "still"),
    [
        (lambda rows: rows.delete(), "deleted", {}),
        (lambda rows: rows.update(withdrawn=True), "altered", {"beam_series": "fail"}),
        (lambda rows: rows.update(signed_at=None), "altered", {}),
    ],
)
def test_a_weak_series_made_to_vanish(world, cast, made, damage, code, still):
    weak = world.series(made.mix, WEAK)
    with triggers_lifted():
        damage(BeamSeries.unscoped.filter(pk=weak.pk))
    assert unmet(made.wall) == {"ledger": "open", **still}
    assert faults(cast.producer) == [(code, "11")]


def test_entry_removed(cast, made):
    with triggers_lifted():
        entry_of(made.delivery).delete()
    assert unmet(made.wall) == {"ledger": "open"}
    assert faults(cast.producer) == [("gap", "5"), ("unentered", str(made.delivery.pk))]


def test_two_entries_swapped(cast, made):
    with triggers_lifted():
        for record, number in ((made.delivery, 99), (made.certificate, 4), (made.delivery, 5)):
            entry_of(record).update(number=number)
    assert unmet(made.wall) == {"ledger": "open"}
    assert faults(cast.producer) == [("gap", "4"), ("unsound", "4"), ("gap", "5"), ("unsound", "5"), ("gap", "6")]


def test_tail_cut_with_its_record(world, cast, made):
    weak = world.series(made.mix, WEAK)
    kept = chain.head_of(cast.producer)
    assert faults(cast.producer) == []
    with triggers_lifted():
        entry_of(weak).delete()
        weak.delete()
    assert unmet(made.wall) == {"ledger": "open"}
    assert faults(cast.producer) == [("cut", "11")]
    world.mix()
    assert not chain.contains(cast.producer, number=kept["number"], hash=kept["hash"])


def test_chain_rebuilt_with_another_key(cast, made, settings):
    ours, settings.LEDGER_KEY = settings.LEDGER_KEY, "11" * 32
    entries = Entry.unscoped.filter(organisation=cast.producer).order_by("number")
    records = [apps.get_model(entry.record_type).unscoped.get(pk=entry.record_id) for entry in entries]
    with triggers_lifted():
        entries.delete()
        for record in records:
            chain.append(record)
    settings.LEDGER_KEY = ours
    assert unmet(made.wall) == {"ledger": "open"}
    assert faults(cast.producer) == [("unsound", str(number)) for number in range(1, 11)]


@pytest.mark.parametrize(("damage", "at_once"), [(bytes.upper, {}), (lambda old: old[:-1], {"ledger": "open"})])
def test_file_replaced(world, cast, damage, at_once):
    wall, content = world.story(without=["calculation"]).wall, PDF + str(world.project.pk).encode()
    file = world.file(cast.engineer, content)
    asked = {"concrete_class": "C25/30", "f_eq_ctk_2_mpa": 0}
    calculation = world.calculation(wall, kind="external", inputs=None, document=file, **asked)
    Path(default_storage.path(f"{file.sha256[:2]}/{file.sha256}")).write_bytes(damage(content))

    assert unmet(wall) == at_once
    assert faults(cast.contractor) == [("file", str(entry_of(calculation).get().number))]
    assert unmet(wall) == {"ledger": "open"}
    with pytest.raises(Conflict):
        files.content_of(file)

    world.file(cast.engineer, content)
    assert faults(cast.contractor) == []
    assert unmet(wall) == {}


def test_missing_triggers_are_a_fault(cast):
    with triggers_lifted():
        assert ("trigger", "sealed_ledger_entry_update") in faults(cast.producer)
