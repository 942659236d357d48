"""A server without Redis judges in the background: at its start, and after a signature."""

import sqlite3
from contextlib import closing

import pytest

from tests.operations.servers import wait_until

pytestmark = pytest.mark.slow


def test_walls_are_judged_after_an_upgrade_and_after_a_signature(on_sqlite, plant):
    def ask(sql):
        with closing(sqlite3.connect(on_sqlite.folder / "data/betonbuch.sqlite3", timeout=30)) as database, database:
            return database.execute(sql).fetchall()

    def is_judged(times):
        judged = ask("SELECT verdict, revision FROM verdicts_storedjudgement") == [("pass", times)]
        return judged and not ask("SELECT id FROM core_job WHERE status != 'done'")

    ask("DELETE FROM verdicts_storedjudgement")
    # The next minute never comes.
    on_sqlite.environment["BETONBUCH_JOB_LEASE_S"] = "3600"
    with on_sqlite.serving() as plant.server:
        wait_until(lambda: is_judged(1))
        assert plant.deliver() == 201
        wait_until(lambda: is_judged(2))
