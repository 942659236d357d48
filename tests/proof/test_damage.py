"""A dossier is damaged with more and more skill, and each time the damage is named."""

import json

import pytest

from apps.example.files import beam_file
from apps.ledger import chain, keys
from apps.proof.verifier import verify_dossier
from config.cli import main
from tests.dossiers import OTHER_SEED, damage_of


def codes(damage):
    return [code for code, _text in damage]


@pytest.fixture
def kept(made, cast, tmp_path):
    (tmp_path / "head.json").write_text(json.dumps(chain.head_of(cast.producer)))
    return ["--head", str(tmp_path / "head.json")]


def test_without_fingerprint_and_head_it_says_what_it_could_not_establish(copy, kept, capsys):
    assert main(["verify", str(copy.saved())]) == 0
    printed = capsys.readouterr().out
    assert ("[signer]" in printed, printed.count("[history]"), "Intact." in printed) == (True, 2, False)

    assert main(["verify", str(copy.saved()), "--fingerprint", keys.fingerprint().upper(), *kept]) == 0
    printed = capsys.readouterr().out
    assert ("[signer]" in printed, printed.count("[history]")) == (False, 1)


def test_a_byte_flipped_in_any_file_or_any_file_removed(copy):
    for path, content in list(copy.files.items()):
        middle = len(content) // 2
        copy.files[path] = content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]
        flipped = copy.saved().rename(copy.folder / "flipped.zip")
        del copy.files[path]
        for damaged in (flipped, copy.saved()):
            assert any(path in text for _code, text in damage_of(damaged)), path
        copy.files[path] = content


def test_a_byte_flipped_in_the_zip_itself(copy, made, tmp_path):
    path = tmp_path / "all.zip"
    path.write_bytes(path.read_bytes().replace(b"Breite;150", b"Breite;140"))
    assert f"{made.file.sha256}.csv cannot be read" in damage_of(path)[0][1]


@pytest.mark.parametrize("path", ["data/files/more.pdf", "notes.txt"])
def test_a_file_added(copy, path):
    copy.files[path] = b"more"
    assert damage_of(copy.saved()) == [("added", f"{path} is not in the manifest.")]
    assert main(["verify", str(copy.saved())]) == 1


def test_checksums_made_to_fit(copy):
    copy.files["data/dossier.pdf"] += b"\n"
    copy.fit_checksums()
    assert codes(damage_of(copy.saved())) == ["signature"]


def test_a_record_edited_and_the_bag_signed_again(copy, made, settings):
    copy.fields(made.delivery)["volume_m3"] = "9"
    copy.write_records()
    copy.sign(settings.LEDGER_KEY)
    told = f"plant.delivery {made.delivery.pk} differs from what was signed in entry 2 of Test producer."
    damage = damage_of(copy.saved())
    # The wall's periods and verdict no longer follow from it either.
    assert (damage[0], codes(damage)) == (("record", told), ["record", "statement", "verdict"])


def test_an_original_replaced_and_the_bag_signed_again(copy, made, settings):
    copy.files[f"data/files/{made.file.sha256}.csv"] = beam_file(crack_kn=24, residual_kn=20)
    copy.sign(settings.LEDGER_KEY)
    assert codes(damage_of(copy.saved())) == ["original", "curve"]


@pytest.mark.parametrize(
    ("edit", "told"),
    [
        (lambda lines: [*lines[:2], *lines[3:]], "Entry 4 of Test producer does not follow"),
        (lambda lines: [lines[1], lines[0], *lines[2:]], "Entry 2 of Test producer does not follow"),
        (lambda lines: lines[:-1], "The chain of Test producer does not end in its signed head"),
    ],
)
def test_entries_removed_swapped_or_cut_under_the_old_head(copy, cast, settings, edit, told):
    for folder in ("ledgers", "records"):
        path = f"data/{folder}/{cast.producer.pk}.jsonl"
        copy.files[path] = b"".join(edit(copy.files[path].splitlines(keepends=True)))
    copy.sign(settings.LEDGER_KEY)
    assert damage_of(copy.saved())[0][1].startswith(told)


def test_another_signer_shows_only_against_a_fingerprint_or_head(copy, kept, capsys):
    path = copy.forge(OTHER_SEED)
    assert verify_dossier(path).unestablished.counts["signer"] == 1
    assert codes(damage_of(path, fingerprint=keys.fingerprint())) == ["signer"]
    assert main(["verify", str(path), *kept]) == 1
    assert "Another signer" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("hidden", "told"), [(3, "[cut] The chain of Test producer ends at entry 4"), (0, "[rewritten]")]
)
def test_the_keys_holder_rewrites_or_cuts_history(copy, cast, kept, settings, capsys, hidden, told):
    own = copy.records[str(cast.producer.pk)]
    if hidden:
        del own[hidden]
    else:
        own[1]["fields"]["agitator"] = False
    path = str(copy.forge(settings.LEDGER_KEY))
    assert main(["verify", path, "--fingerprint", keys.fingerprint()]) == 1
    path = str(copy.judged_anew(settings.LEDGER_KEY))
    assert main(["verify", path, "--fingerprint", keys.fingerprint()]) == 0
    assert main(["verify", path, *kept]) == 1
    assert told in capsys.readouterr().out
    assert main(["verify", path, "--head", str(copy.folder / "all.zip")]) == 1


def test_a_kept_head_that_was_tampered_with_is_refused(copy, kept, tmp_path):
    head = json.loads((tmp_path / "head.json").read_text())
    (tmp_path / "head.json").write_text(json.dumps({**head, "number": 4}))
    assert main(["verify", str(copy.saved()), *kept]) == 2
