import pytest

from apps.example.files import beam_file
from config.cli import main
from tests.dossiers import Copy
from tests.world import AFTERWARDS, PAPERS, WEAK


@pytest.fixture
def made(world):
    """The producer's chain is: 1 mix, 2 delivery, 3 wash-out, 4 a weak series, 5 a series with a curve."""
    made = world.story(without=["series", *PAPERS, *AFTERWARDS])
    made.weak = world.series(made.mix, WEAK)
    made.file = world.file(world.cast.plant, beam_file(crack_kn=24, residual_kn=16), "beam.csv")
    made.series = world.series(made.mix, beams=[{"file": str(made.file.pk)}])
    return made


@pytest.fixture
def copy(made, tmp_path):
    assert main(["export", "--all", str(tmp_path / "all.zip")]) == 0
    return Copy(tmp_path / "all.zip", tmp_path)
