"""Real installations with the same few records: made once on SQLite, moved to PostgreSQL, and copied for each test."""

import json
import shutil

import pytest

from tests.installation import Installation
from tests.operations.plant_client import PlantClient
from tests.operations.servers import Cluster


def succeeded(result):
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.fixture(scope="session")
def seeded(prepared, tmp_path_factory):
    installation = prepared("migrated", tmp_path_factory.mktemp("seeded"))
    succeeded(installation.run("manage", "shell", "-c", "from tests.operations.seed import seed; seed()"))
    return installation


@pytest.fixture(scope="session")
def archive(seeded):
    succeeded(seeded.run("backup", str(seeded.folder / "backup.zip")))
    return seeded.folder / "backup.zip"


@pytest.fixture(scope="session")
def cluster():
    started = Cluster()
    yield started
    started.remove()


@pytest.fixture(scope="session")
def moved(archive, cluster, tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("moved"), {"DATABASE_URL": cluster.new_database()})
    succeeded(installation.run("restore", str(archive)))
    return installation


@pytest.fixture
def unused(seeded, tmp_path_factory):
    """Migrated, but without records, files or keys. `moved` starts from nothing at all, which takes longer."""
    folder = tmp_path_factory.mktemp("unused")
    (folder / "data").mkdir()
    shutil.copy(seeded.folder / "unused.sqlite3", folder / "data/betonbuch.sqlite3")
    return Installation(folder)


@pytest.fixture
def on_sqlite(seeded, tmp_path):
    shutil.copytree(seeded.folder / "data", tmp_path / "data")
    return Installation(tmp_path)


@pytest.fixture
def on_postgresql(moved, cluster, tmp_path):
    shutil.copytree(moved.folder / "data", tmp_path / "data")
    return Installation(tmp_path, {"DATABASE_URL": cluster.new_database(like=moved.environment["DATABASE_URL"])})


@pytest.fixture(params=["on_sqlite", "on_postgresql"])
def on_either(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def plant(seeded):
    return PlantClient(json.loads((seeded.folder / "data/seed.json").read_text()))
