"""Files that are no dossier exit with 2 and a reason, and leave nothing behind."""

import random
import zipfile

import pytest

from apps.proof import archive
from apps.proof.report import Malformed
from apps.proof.verifier import verify_dossier
from config.cli import main
from tests.dossiers import OTHER_SEED


def link():
    member = zipfile.ZipInfo("dossier/data/link")
    member.external_attr = 0o120777 << 16
    return member


@pytest.mark.filterwarnings("ignore:Duplicate name")
@pytest.mark.parametrize(
    ("member", "size", "method", "told"),
    [
        ("../beside.txt", 1, zipfile.ZIP_STORED, "outside the folder"),
        ("dossier/../../beside.txt", 1, zipfile.ZIP_STORED, "outside the folder"),
        ("dossier/..\\beside.txt", 1, zipfile.ZIP_STORED, "outside the folder"),
        ("dossier/a\nIntact.", 1, zipfile.ZIP_STORED, "dossier/a?Intact."),
        ("dossier/bagit.txt", 1, zipfile.ZIP_STORED, "twice"),
        (link(), 1, zipfile.ZIP_STORED, "a link"),
        ("dossier/data/a", 1, zipfile.ZIP_BZIP2, "another method"),
        ("dossier/data/a", 80 * 2**20, zipfile.ZIP_DEFLATED, "more than 100 times its size"),
    ],
)
def test_unsafe_archives(tmp_path, monkeypatch, capsys, member, size, method, told):
    folder = tmp_path / "a" / "b"
    folder.mkdir(parents=True)
    monkeypatch.chdir(folder)
    with zipfile.ZipFile("bad.zip", "w") as bad:
        bad.writestr("dossier/bagit.txt", "BagIt-Version: 1.0\n")
        bad.writestr(member, bytes(size), method)
    assert main(["verify", "bad.zip"]) == 2
    assert told in capsys.readouterr().err
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["bad.zip"]


@pytest.mark.parametrize("content", [None, b"", b"%PDF-1.4", b"PK\x05\x06" + bytes(18)])
def test_other_files(tmp_path, capsys, content):
    if content is not None:
        (tmp_path / "bad.zip").write_bytes(content)
    assert main(["verify", str(tmp_path / "bad.zip")]) == 2
    assert "bad.zip: This " in capsys.readouterr().err


@pytest.mark.parametrize(
    ("index", "told"),
    [(b"[" * 100_000, "data/dossier.json"), (b'{"format": 3}', "format"), (bytes(archive.MOST_TEXT + 1), "16 MB")],
    ids=["nested", "future", "long"],
)
def test_a_well_signed_bag_with_nonsense_in_it(copy, index, told):
    copy.files["data/dossier.json"] = index
    copy.sign(OTHER_SEED)
    with pytest.raises(Malformed, match=told):
        verify_dossier(copy.saved())


def test_a_ruined_zip_is_answered_and_never_crashes(copy, capsys):
    chance, path = random.Random(7), copy.saved()
    whole = path.read_bytes()
    for _attempt in range(20):
        ruined = bytearray(whole)
        for _byte in range(12):
            ruined[-chance.randrange(1, 1200)] = chance.randrange(256)
        path.write_bytes(ruined)
        assert main(["verify", str(path)]) in (1, 2)
