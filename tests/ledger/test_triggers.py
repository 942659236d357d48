import sqlite3
from contextlib import closing

import pytest
from django.core.management import call_command
from django.core.management.sql import emit_post_migrate_signal, emit_pre_migrate_signal
from django.db import IntegrityError, connection, models, transaction
from django.db.migrations import Migration

from apps.designs.models import Calculation
from apps.ledger import triggers
from apps.ledger.models import Entry, StoredFile, record_models
from apps.plant.models import Mix
from tests.access.rules import Rows
from tests.access.test_routes import TABLES as ACCESS_TABLES


def sign_one_of_everything(world):
    """The access tables know how to make every kind."""
    for rules in ACCESS_TABLES.values():
        rows = Rows(world)
        for rule in rules:
            if rule.route.endswith("-withdraw"):
                rows[rule.arguments[0]]
    assert [model for model in record_models() if not model.unscoped.signed().exists()] == []
    return world.story()


def sealed_tables():
    """Every table of records, and those of their links that a signed record uses."""
    links = [
        field.remote_field.through
        for model in record_models()
        for field in model._meta.many_to_many
        if model.unscoped.signed().filter(**{f"{field.name}__isnull": False}).exists()
    ]
    return [model._meta.db_table for model in (Entry, StoredFile, *record_models(), *links)]


def refusal():
    return pytest.raises((IntegrityError, sqlite3.IntegrityError), match="signed records never change")


def test_no_statement_changes_a_sealed_table(world):
    sign_one_of_everything(world)
    connection.check_constraints()  # PostgreSQL truncates nothing while checks are deferred.
    own = {"sqlite": "REPLACE INTO {0} SELECT * FROM {0}", "postgresql": "TRUNCATE {0} CASCADE"}[connection.vendor]
    for table in sealed_tables():
        for statement in ("UPDATE {0} SET id = id", "DELETE FROM {0}", own):
            with refusal(), transaction.atomic(), connection.cursor() as cursor:
                cursor.execute(statement.format(table))


def test_a_signed_record_takes_no_new_link(world):
    calculation, other = world.calculation(world.wall()), world.wall()
    draft = world.calculation(other, signed=False)
    with refusal(), transaction.atomic():
        calculation.walls.add(other)
    with refusal(), transaction.atomic():
        Calculation.walls.through.objects.filter(calculation=draft).update(calculation=calculation)


def test_a_draft_and_its_links_stay_editable(world):
    draft, other = world.calculation(world.wall(), signed=False), world.wall()
    draft.walls.set([other])
    assert Calculation.unscoped.filter(walls=other).update(title="Other") == 1
    draft.delete()
    assert not Calculation.unscoped.exists()


def test_another_program_cannot_replace_a_row(committing, world):
    """It lacks our connection's settings. SQLite's REPLACE then fires no DELETE trigger."""
    signed = sign_one_of_everything(world).calculation
    world.calculation(world.wall(), signed=False)
    if connection.vendor == "sqlite":
        other = sqlite3.connect(connection.settings_dict["NAME"])
        statements = [
            *(f"REPLACE INTO {table} SELECT * FROM {table}" for table in sealed_tables()),
            f"UPDATE OR REPLACE designs_calculation SET id = '{signed.pk.hex}' WHERE signed_at IS NULL",
            f"UPDATE OR REPLACE designs_calculation SET lineage = '{signed.pk.hex}' WHERE signed_at IS NULL",
        ]
    else:
        other = connection.copy()
        upsert = "INSERT INTO {0} SELECT * FROM {0} ON CONFLICT (id) DO UPDATE SET id = EXCLUDED.id"
        statements = map(upsert.format, sealed_tables())
    with closing(other):
        for statement in statements:
            with refusal():
                other.cursor().execute(statement)


def test_triggers_outlive_a_migration_that_rebuilds_a_table(committing, world):
    mix = world.mix()
    narrow, wide = Mix._meta.get_field("code"), models.CharField(max_length=80)
    wide.set_attributes_from_name("code")
    emit_pre_migrate_signal(0, False, "default", plan=[(Migration("wider_code", "plant"), False)])
    with connection.schema_editor() as editor:
        editor.alter_field(Mix, narrow, wide)
        editor.alter_field(Mix, wide, narrow)
    emit_post_migrate_signal(0, False, "default")

    assert triggers.missing(connection) == []
    with refusal():
        Mix.unscoped.filter(pk=mix.pk).update(code="Other")


def test_migrate_restores_lost_triggers(committing):
    triggers.remove(connection)
    assert {guard.table for guard in triggers.missing(connection)} >= {
        *(model._meta.db_table for model in record_models()),
        "accounts_user",
    }
    call_command("migrate", verbosity=0)
    assert triggers.missing(connection) == []
