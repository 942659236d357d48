import gc
import os

import pytest
from django.utils import translation


@pytest.fixture(autouse=True)
def _in_english():
    """A request in German must not leave the next test in German."""
    with translation.override("en"):
        yield


@pytest.fixture
def cast(db):
    from tests.cast import assemble

    return assemble()


@pytest.fixture
def committing(transactional_db):
    """For tests that commit. Django empties the tables after them, which the triggers would refuse."""
    from django.db import connection

    from apps.ledger import triggers

    triggers.install(connection)
    yield
    triggers.remove(connection)


@pytest.fixture
def world(cast):
    from tests.world import World

    return World(cast)


@pytest.fixture
def book():
    from tests.book import Book

    return Book()


@pytest.fixture(scope="session")
def prepared(tmp_path_factory):
    """Gives a copy of a data folder that is made once for all workers: "migrated", or with the "example" data."""
    import fcntl
    import shutil

    from tests.installation import Installation

    root = tmp_path_factory.getbasetemp()
    root = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root
    commands = {
        "migrated": ("manage", "migrate"),
        "example": ("manage", "shell", "-c", "from apps.example.installation import *; example_logins()"),
    }

    def copy(kind, folder):
        original = root / f"prepared-{kind}"
        with original.with_suffix(".lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not original.with_suffix(".done").exists():
                installation = Installation(original) if kind == "migrated" else copy("migrated", original)
                result = installation.run(*commands[kind])
                assert result.returncode == 0, result.stderr
                original.with_suffix(".done").touch()
        shutil.copytree(original / "data", folder / "data", dirs_exist_ok=True)
        return Installation(folder)

    return copy


@pytest.fixture
def browser_of():
    """A test client that is signed in as the user given."""
    from django.test import Client

    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def api_of():
    """An API client with a token of the user given."""
    from rest_framework.test import APIClient

    from apps.accounts.tokens import create_token

    def with_token(user, **options):
        return APIClient(headers={"Authorization": f"Bearer {create_token(name='test', by=user, **options)[1]}"})

    return with_token


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Marks by fixtures: `django_db` for everything that stores, and `installed` for what starts an installation."""
    for item in items:
        if "prepared" in item.fixturenames and item.path.name != "test_main_job.py":
            item.add_marker(pytest.mark.installed)
        if {"db", "transactional_db"} & set(item.fixturenames) and not item.get_closest_marker("django_db"):
            item.add_marker(pytest.mark.django_db(transaction="transactional_db" in item.fixturenames))


def pytest_collection_finish():
    """Modules and models live as long as the run. Not scanning them again and again saves a tenth of its time."""
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("BETONBUCH_TEST_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"No test may be skipped here: {report.longrepr}"
    return report
