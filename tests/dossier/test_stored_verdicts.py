"""Stored judgements are compared with fresh ones, at night and by `betonbuch verify`."""

import pytest

from apps.core.models import Job
from apps.dossier import stored_verdicts
from apps.dossier.stored_verdicts import mend_stored_judgements
from apps.dossier.tasks import verify_installation
from apps.ledger.services import Revision
from apps.verdicts.models import AwaitedConfirmation, StoredJudgement
from apps.verdicts.storing import judge_stale_walls
from config.cli import main
from tests.world import WEAK


@pytest.fixture
def made(world):
    made = world.story(without=["series"])
    made.series = world.series(made.mix, WEAK)
    judge_stale_walls()
    return made


def stored():
    return StoredJudgement.unscoped.values("verdict", "deciding", "decision", "passed_under").get()


def test_each_part_of_a_stored_judgement_is_compared_and_mended(made, capsys):
    sound, text = stored(), StoredJudgement.unscoped.get().judgement
    assert (sound["verdict"], main(["verify"])) == ("fail", 0)
    edits = [
        {"verdict": "pass"},
        {"deciding": []},
        {"decision": "accept"},
        {"passed_under": 1},
        {"judgement": text.replace('"fail"', '"pass"')},
        {"judgement": "ruined"},
    ]
    for edit in edits:
        StoredJudgement.unscoped.update(**edit)
        assert (main(["verify"]), stored(), mend_stored_judgements()) == (1, sound, []), edit
    assert f"{made.wall.name} ({made.wall.pk}) was pass, but is fail." in capsys.readouterr().out


def test_a_lost_request_for_a_confirmation_comes_back(world, made):
    world.series(made.mix, number=made.series.number, revision=Revision(made.series, "misread"))
    judge_stale_walls()
    assert AwaitedConfirmation.unscoped.all().delete()[0] == 1
    assert (len(mend_stored_judgements()), AwaitedConfirmation.unscoped.count()) == (1, 1)


@pytest.mark.parametrize("stored_again", [False, True])
def test_one_that_is_stale_or_becomes_so_is_no_damage(world, made, monkeypatch, stored_again):
    fresh_judgements = stored_verdicts.fresh_judgements

    def while_someone_signs(walls):
        world.washout(made.delivery, (200, 210, 205))
        if stored_again:
            judge_stale_walls()
        return fresh_judgements(walls)

    with monkeypatch.context() as patch:
        patch.setattr(stored_verdicts, "fresh_judgements", while_someone_signs)
        assert mend_stored_judgements() == []
    assert mend_stored_judgements() == []


def test_the_night_logs_and_mails_it(made, cast, settings, caplog, mailoutbox, django_capture_on_commit_callbacks):
    settings.EMAIL_HOST = "mail.test.example"
    StoredJudgement.unscoped.update(verdict="pass")
    job = Job.unscoped.create(task=verify_installation.name)
    with django_capture_on_commit_callbacks(execute=True):
        verify_installation(job.pk)

    assert (Job.unscoped.get(pk=job.pk).result, stored()["verdict"]) == ({"damaged": [], "mended": 1}, "fail")
    assert "Stored verdicts were DAMAGED (1)" in caplog.text
    assert sorted(mail.to for mail in mailoutbox) == [[cast.admin.email], [cast.operator.email]]
