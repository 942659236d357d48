"""The whole example, exported and verified: every kind of record that it holds is covered."""

import json
import subprocess
import sys
import zipfile

import bagit

from apps.accounts.models import User
from apps.designs.models import Project, Wall
from apps.example.installation import example_logins
from apps.ledger.models import Entry, record_models
from apps.proof.verifier import kept_heads, verify_dossier
from config.cli import main
from tests.dossiers import Copy, built

WITHOUT_DJANGO = "import sys; sys.modules['django'] = None; from config.cli import main; sys.exit(main())"


def test_the_example_is_exported_whole_and_every_result_is_calculated_again(db, settings, tmp_path):
    settings.DATA_DIR, path = tmp_path, tmp_path / "all.zip"
    example_logins()
    assert main(["export", "--all", str(path)]) == 0

    contents = list(Entry.unscoped.values_list("content", flat=True))
    beams = [beam for content in contents for beam in json.loads(content)["fields"].get("beams", [])]
    report = verify_dossier(path, kept=kept_heads(path))
    assert (report.damage.listed, report.unestablished.listed) == ([], [])
    assert report.checked["records"] == sum(model.unscoped.signed().count() for model in record_models())
    assert report.checked["walls"] == Wall.unscoped.count() > 0
    assert report.checked["curves"] == sum(bool(beam["file"]) for beam in beams) > 0
    assert report.checked["results"] == sum(content.count('"given":[') for content in contents) > 0

    with zipfile.ZipFile(path) as archive:
        archive.extractall(tmp_path)
    assert bagit.Bag(str(tmp_path / "dossier")).validate()

    command = [sys.executable, "-c", WITHOUT_DJANGO, "verify", str(path), "--head", str(path)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stdout.splitlines()[-1:]) == (0, ["Intact."]), done.stderr

    for user in User.objects.all():
        visible = {str(pk) for model in record_models() for pk in model.visible_to(user).values_list("pk", flat=True)}
        if project := Project.visible_to(user).first():
            own = built(user, project=project).path
            assert Copy(own).ids <= visible
            assert verify_dossier(own).damage.listed == []
