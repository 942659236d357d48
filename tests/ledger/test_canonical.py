"""Format 1, worked out by hand from docs/ledger.md. The same text must come from SQLite and PostgreSQL."""

import hashlib
import json
from datetime import UTC, datetime
from decimal import Decimal

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

from apps.designs.models import Calculation
from apps.ledger import canonical, chain
from apps.ledger import services as ledger
from apps.ledger.models import Entry
from tests.world import PDF


def sha256(text):
    return hashlib.sha256(text.encode("utf-8")).hexdigest()


def test_the_bytes_of_a_record(world, cast, monkeypatch):
    walls, file = [world.wall(), world.wall()], world.file(cast.engineer, name="Maß.pdf")
    monkeypatch.setattr("django.utils.timezone.now", lambda: datetime(2026, 6, 10, 6, tzinfo=UTC))
    draft = ledger.prepare(
        Calculation,
        world.project,
        by=cast.engineer,
        revision=None,
        title='Süd "A"\n\\',
        kind="external",
        document=file,
        f_eq_ctk_2_mpa=Decimal("0.5000"),
        max_grain_mm=Decimal(20),
        inputs={"z": [1e22, 1e-7, -0.0, 2.50, 0.1 + 0.2], "ä": True, "B": None, "aa": "1.0"},
    )
    record = ledger.seal(draft, by=cast.engineer, walls=walls)
    first, second = sorted(str(wall.pk) for wall in walls)

    assert Entry.unscoped.get(record_id=record.pk).content == (
        '{"fields":{"approval":"","author":"","capacity":"engineer","concrete_class":"",'
        f'"created_at":"2026-06-10T06:00:00.000000+00:00","created_by":"{cast.engineer.pk}",'
        f'"dafstb_l1":null,"dafstb_l2":null,"document":"{file.pk}",'
        f'"f_eq_ctk_2_mpa":"0.5","fibre_content_kg_per_m3":null,"geometry":{{}},"id":"{record.pk}",'
        '"inputs":{"B":null,"aa":"1.0",'
        '"z":["10000000000000000000000","0.0000001","0","2.5","0.30000000000000004"],"ä":true},'
        f'"kind":"external","lineage":"{record.pk}","max_grain_mm":"20","organisation":"{cast.contractor.pk}",'
        f'"project":"{world.project.pk}","reason":"","result":null,"revision":"1",'
        f'"signed_at":"2026-06-10T06:00:00.000000+00:00","signed_by":"{cast.engineer.pk}","signer_name":"Engineer",'
        '"softest_consistency":"","stiffest_consistency":"","supersedes":null,"title":"Süd \\"A\\"\\n\\\\",'
        f'"walls":["{first}","{second}"],"withdrawn":false}},'
        f'"files":{{"{file.pk}":{{"name":"Maß.pdf","sha256":"{hashlib.sha256(PDF).hexdigest()}"}}}},'
        '"format":1,"type":"designs.calculation"}'
    )


def test_a_stranger_can_verify_a_chain_from_its_head(world, cast):
    mix = world.mix()
    world.washout(world.delivery(mix)), world.series(mix)
    head, previous = chain.head_of(cast.producer), "0" * 64
    for entry in Entry.unscoped.filter(organisation=cast.producer).order_by("number"):
        previous = sha256(previous + sha256(entry.content))

    assert (head["number"], head["hash"]) == (4, previous)
    key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(head["public_key"]))
    key.verify(bytes.fromhex(head["signature"]), f"betonbuch-head-1 {cast.producer.pk} 4 {previous}".encode())


def test_a_column_added_after_signing_must_hold_its_default(world):
    def without_test_age(mix):
        signed = json.loads(Entry.unscoped.get(record_id=mix.pk).content)
        del signed["fields"]["test_age_days"]
        return json.dumps(signed)

    usual, other = world.mix(), world.mix(test_age_days=56)
    assert canonical.matches(usual, without_test_age(usual))
    assert not canonical.matches(other, without_test_age(other))


def test_content_that_is_no_record_matches_nothing(world):
    mix = world.mix()
    assert not any(canonical.matches(mix, content) for content in ("", "[]", "{}", "null", '{"fields":1}'))
