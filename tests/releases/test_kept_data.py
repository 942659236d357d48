"""Each folder here holds the example data as a release stored it. Never make one again: add a new one beside it."""

import json
import zipfile
from pathlib import Path

import pytest

from apps.proof.verifier import kept_heads, verify_dossier
from tests.dossiers import Copy, text_of
from tests.installation import Installation

RELEASES = sorted(backup.parent for backup in Path(__file__).parent.glob("*/backup.zip"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def succeeded(result):
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def test_a_release_is_kept():
    assert RELEASES


@each_release
def test_its_dossier_verifies(release):
    dossier = release / "dossier.zip"
    report = verify_dossier(dossier, kept=kept_heads(dossier))
    assert (report.damage.listed, report.unestablished.listed) == ([], [])
    assert report.checked["results"] > 0
    is_of_format_1 = Copy(dossier).index["format"] == 1
    assert any("were not recomputed" in note for note in report.notes) == is_of_format_1


@each_release
def test_its_data_opens_whole_and_continues_its_ledgers(release, tmp_path):
    installation = Installation(tmp_path)
    assert "intact" in succeeded(installation.run("restore", str(release / "backup.zip")))

    tell = "from tests.releases.reading import tell; tell()"
    told = json.loads(succeeded(installation.run("manage", "shell", "-v", "0", "-c", tell)))
    with zipfile.ZipFile(release / "backup.zip") as backup:
        kept = {name: table["rows"] for name, table in json.loads(backup.read("manifest.json"))["tables"].items()}
    assert {name: rows for name, rows in kept.items() if told["rows"].get(name, 0) < rows} == {}
    # Passing walls may turn open as tests fall due. A failure never lapses.
    assert set((release / "failing-walls.txt").read_text().splitlines()) <= set(told["failing"])
    # A wall that the release passed still passes, or says that the rules have changed.
    then = {wall["id"]: wall["verdict"] for wall in Copy(release / "dossier.zip").lines("data/verdicts.jsonl")}
    changed = {id for id, (_verdict, passed_under) in told["stored"].items() if passed_under}
    assert (told["unjudged"], told["stored"].keys()) == (0, then.keys())
    assert changed == {id for id, verdict in then.items() if verdict == "pass" != told["stored"][id][0]} != set()
    assert "none differs" in succeeded(installation.run("verify"))

    succeeded(installation.run("export", "--all", str(tmp_path / "now.zip"), "--language", "en"))
    now = Copy(tmp_path / "now.zip")
    assert {wall["id"] for wall in now.lines("data/verdicts.jsonl") if wall["rules_changed"]} == changed
    assert "Passed under earlier rules" in text_of(now)
    report = verify_dossier(tmp_path / "now.zip", kept=kept_heads(release / "dossier.zip"))
    assert (report.damage.listed, report.unestablished.listed) == ([], [])
