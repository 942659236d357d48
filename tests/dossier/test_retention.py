"""Nothing that was signed can be deleted, and the installation says loudly when it has been."""

import json

import pytest
from django.core.files.storage import default_storage
from django.db import IntegrityError, connection, transaction
from django.db.models import ProtectedError

from apps.accounts.models import Workplace
from apps.core.jobs import DAILY
from apps.core.models import Job
from apps.dossier import watch
from apps.dossier.tasks import verify_installation
from apps.ledger import chain, triggers
from apps.ledger.models import Entry, record_models
from apps.plant.models import Mix
from config.cli import main
from tests.cast import person


def delete_by_sql(row):
    key = row._meta.pk
    with transaction.atomic(), connection.cursor() as cursor:
        value = key.get_db_prep_value(row.pk, connection)
        cursor.execute(f"DELETE FROM {row._meta.db_table} WHERE {key.column} = %s", [value])


@pytest.fixture
def night(django_capture_on_commit_callbacks):
    def run():
        with django_capture_on_commit_callbacks(execute=True):
            verify_installation(Job.unscoped.create(task=verify_installation.name).pk)

    return run


def test_what_is_signed_or_named_cannot_be_deleted(world, cast):
    made, file = world.story(), world.file(cast.engineer)
    named = [cast.plant, cast.site, cast.producer, cast.contractor, world.plant, world.project]
    signed = [row for model in record_models() for row in model.unscoped.signed()]
    for row in (*named, Workplace.unscoped.get(pk=world.project.pk), made.wall, file, *signed, *Entry.unscoped.all()):
        # The message shows that a trigger refuses, which holds where foreign keys are switched off.
        with pytest.raises(IntegrityError, match=triggers.REFUSAL):
            delete_by_sql(row)
        with pytest.raises((ProtectedError, IntegrityError)), transaction.atomic():
            type(row)._base_manager.filter(pk=row.pk).delete()


def test_someone_whom_no_record_names_can_be_deleted(world):
    world.story()
    assert person("visitor").delete()[0] == 1


def test_a_sound_night_is_silent(world, cast, night, browser_of, mailoutbox, settings):
    settings.EMAIL_HOST = "mail.test.example"
    world.story()
    night()
    assert verify_installation.name in DAILY
    assert (mailoutbox, "is damaged" in browser_of(cast.plant).get("/").text) == ([], False)


def test_damage_is_logged_mailed_and_shown_until_it_is_mended(
    world, cast, night, browser_of, mailoutbox, caplog, settings
):
    settings.EMAIL_HOST = "mail.test.example"
    world.mix()
    connection.check_constraints()
    triggers.remove(connection)
    Mix.unscoped.update(concrete_class="C35/45")
    triggers.install(connection)
    night()

    assert "'Test producer' is DAMAGED (1 faults): The record of entry 1 differs" in caplog.text
    assert sorted(mail.to for mail in mailoutbox) == [[cast.operator.email], [cast.plant_admin.email]]

    def warned():
        people = ("operator", "plant", "auditor", "site", "outsider")
        pages = {name: browser_of(getattr(cast, name)).get("/calculators/").text for name in people}
        return {name for name, page in pages.items() if "The ledger of Test producer is damaged" in page}

    assert warned() == {"operator", "plant", "auditor"}
    triggers.remove(connection)
    Mix.unscoped.update(concrete_class="C30/37")
    triggers.install(connection)
    night()
    assert warned() == set()


def test_a_verification_that_breaks_off_counts_as_damage(world, cast, monkeypatch):
    sound = watch.verify
    monkeypatch.setattr(watch, "verify", lambda one: int("ruined") if one == cast.contractor else sound(one))
    assert watch.verify_every_ledger() == [cast.contractor]


def test_a_chain_rebuilt_with_the_installations_own_key_shows_against_a_kept_head(world, cast, tmp_path, capsys):
    mix, kept = world.mix(), tmp_path / "head.json"
    kept.write_text(json.dumps(chain.head_of(cast.producer)))
    assert main(["verify", "--head", str(kept)]) == 0
    connection.check_constraints()
    triggers.remove(connection)
    Mix.unscoped.update(concrete_class="C35/45")
    Entry.unscoped.all().delete()
    chain.append(Mix.unscoped.get(pk=mix.pk))
    connection.check_constraints()
    triggers.install(connection)
    assert (main(["verify"]), main(["verify", "--head", str(kept)])) == (0, 1)
    assert "history was rewritten or cut short" in capsys.readouterr().out


def test_a_damaged_installation_exports_a_dossier_that_says_so(world, cast, tmp_path, capsys):
    file = world.file(cast.engineer, b"%PDF-1.4 " + str(world.project.pk).encode())
    asked = {"concrete_class": "C25/30", "f_eq_ctk_2_mpa": 0}
    world.calculation(world.wall(), kind="external", inputs=None, document=file, **asked)
    default_storage.delete(f"{file.sha256[:2]}/{file.sha256}")
    path = str(tmp_path / "all.zip")
    assert [main(["export", "--all", path]), main(["verify", path]), main(["export", "--all", path])] == [1, 1, 2]
    assert "its file document.pdf is missing" in capsys.readouterr().out
