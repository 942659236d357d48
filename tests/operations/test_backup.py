"""What `backup` and `restore` keep, and what they refuse. `test_faults.py` takes a backup under load."""

import json
import stat
from zipfile import ZipFile

import psycopg
import pytest
from django.apps import apps

from config.backup.tables import LEFT_OUT
from config.cli import main


def members(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewritten(archive, path, change):
    """A copy, after `change` has had its manifest and its members."""
    content = members(archive)
    manifest = json.loads(content["manifest.json"])
    change(manifest, content)
    with ZipFile(path, "w") as copy:
        for name, data in {**content, "manifest.json": json.dumps(manifest)}.items():
            copy.writestr(name, data)
    return str(path)


def rows(path):
    """By member, in an order that depends on no database."""
    return {
        name: sorted(json.dumps(json.loads(line), sort_keys=True) for line in data.splitlines())
        if name.startswith("tables/")
        else data
        for name, data in members(path).items()
        if name != "manifest.json"
    }


@pytest.mark.slow
def test_the_move_to_postgresql_changes_no_row_file_or_key(seeded, archive, moved, tmp_path):
    assert moved.run("backup", str(tmp_path / "again.zip")).returncode == 0
    assert rows(tmp_path / "again.zip") == rows(archive)
    for key in ("ledger.key", "secret.key"):
        assert (moved.folder / "data" / key).read_text() == (seeded.folder / "data" / key).read_text()
        assert stat.S_IMODE((moved.folder / "data" / key).stat().st_mode) == 0o600
    assert stat.S_IMODE(archive.stat().st_mode) == 0o600


def test_every_model_is_in_the_backup_and_needs_none_that_is_left_out(archive):
    kept = [model for model in apps.get_models(include_auto_created=True) if model._meta.app_label not in LEFT_OUT]
    assert {f"tables/{model._meta.db_table}.jsonl" for model in kept} <= set(members(archive))
    needed = {field.related_model for model in kept for field in model._meta.fields if field.is_relation}
    assert needed <= set(kept)


def test_restore_refuses_to_overwrite_data(on_sqlite, archive):
    result = on_sqlite.run("restore", str(archive))
    assert (result.returncode, "holds data" in result.stderr) == (2, True)


def test_backup_refuses_to_overwrite_a_file(archive, capsys):
    assert main(["backup", str(archive)]) == 2
    assert "exists" in capsys.readouterr().err


def test_neither_command_works_with_another_ledger_key(on_sqlite, archive):
    on_sqlite.environment["BETONBUCH_LEDGER_KEY"] = "ab" * 32
    for words in (("backup", str(on_sqlite.folder / "new.zip")), ("restore", str(archive))):
        result = on_sqlite.run(*words)
        assert (result.returncode, "BETONBUCH_LEDGER_KEY" in result.stderr) == (2, True)


@pytest.mark.parametrize("name", ["../../escaped", "a/../../../escaped", "{folder}/escaped", "..\\escaped", "C:x", ""])
def test_a_file_cannot_leave_its_folder(name, archive, tmp_path, capsys):
    def add(manifest, content):
        manifest["files"] += 1
        content["files/" + name.format(folder=tmp_path)] = b"x"

    assert main(["restore", rewritten(archive, tmp_path / "bad.zip", add)]) == 2
    assert "no name for a stored file" in capsys.readouterr().err


@pytest.mark.parametrize("damage", ["missing", "no zip", "cut short", "flipped bit", "lost table", "stray member"])
def test_a_damaged_archive_is_refused(damage, archive, tmp_path, capsys):
    path, whole = tmp_path / "bad.zip", archive.read_bytes()
    if damage == "lost table":
        rewritten(archive, path, lambda _manifest, content: content.pop("tables/ledger_entry.jsonl"))
    elif damage == "stray member":
        rewritten(archive, path, lambda _manifest, content: content.update({"../ledger.key": b"x"}))
    elif damage == "flipped bit":
        rewritten(archive, path, lambda *_parts: None)
        path.write_bytes(path.read_bytes().replace(b"Test plant", b"Test plano"))
    elif damage != "missing":
        path.write_bytes(whole[:-200] if damage == "cut short" else b"text")
    assert main(["restore", str(path)]) == 2
    assert "no complete Betonbuch backup" in capsys.readouterr().err


def test_a_failed_restore_can_be_repeated_and_an_altered_record_is_found(archive, unused, tmp_path):
    def lose_people(_manifest, content):
        content["tables/accounts_user.jsonl"] = b""

    def strengthen(_manifest, content):
        content["tables/plant_mix.jsonl"] = content["tables/plant_mix.jsonl"].replace(b"C30/37", b"C35/45")

    (unused.folder / "data/ledger.key").write_text("cd" * 32)
    assert unused.run("restore", rewritten(archive, tmp_path / "short.zip", lose_people)).returncode == 2
    altered = unused.run("restore", rewritten(archive, tmp_path / "altered.zip", strengthen))
    assert (altered.returncode, "DAMAGED" in altered.stdout) == (1, True), altered.stderr
    assert [path.read_text() for path in unused.folder.glob("data/ledger.replaced-*")] == ["cd" * 32]


@pytest.mark.slow
def test_an_earlier_release_is_brought_up_to_date_as_it_moves_within_its_folder(on_sqlite, cluster):
    old = str(on_sqlite.folder / "old.zip")
    assert on_sqlite.run("manage", "migrate", "otp_totp", "0001").returncode == 0
    assert on_sqlite.run("backup", old).returncode == 0
    on_sqlite.environment["DATABASE_URL"] = cluster.new_database()
    assert on_sqlite.run("restore", old).returncode == 0
    with psycopg.connect(on_sqlite.environment["DATABASE_URL"]) as connection:
        assert connection.execute("SELECT last_used_at FROM otp_totp_totpdevice").fetchall() == []
