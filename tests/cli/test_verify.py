from django.core.files.storage import default_storage
from django.db import connection

from apps.example.files import beam_file
from apps.ledger import triggers
from apps.plant.models import Mix
from config.cli import main
from tests.installation import Installation


def test_intact_ledgers_exit_0(world, capsys):
    world.mix()
    assert main(["verify"]) == 0
    assert "Test producer: 1 entries, intact" in capsys.readouterr().out


def test_a_changed_record_exits_1_and_names_its_organisation(world, capsys):
    triggers.remove(connection)
    world.mix()
    Mix.unscoped.update(concrete_class="C35/45")
    assert main(["verify"]) == 1
    assert "Test producer: 1 entries, DAMAGED" in capsys.readouterr().out


def test_a_lost_file_exits_1(world):
    file = world.file(world.cast.plant, beam_file(crack_kn=24, residual_kn=16), "beam.csv")
    world.series(world.mix(), beams=[{"file": str(file.pk)}])
    default_storage.delete(f"{file.sha256[:2]}/{file.sha256}")
    assert main(["verify"]) == 1


def test_a_folder_without_an_installation_exits_2(tmp_path):
    result = Installation(tmp_path).run("verify")
    assert (result.returncode, "no installation" in result.stderr) == (2, True)
