"""Empty installations to measure in. Django starts once a process, so each is opened in a child of its own."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from unittest.mock import patch
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg
from django.conf import settings

from benchmarks.measuring import Outcome, T, in_child
from config.cli.installation import migrate, start_django

POSTGRESQL_URL = os.environ.get("BETONBUCH_TEST_POSTGRESQL", "postgresql://127.0.0.1:5432/postgres")
# Names a folder for the first SQLite database that is migrated. Copying it saves the others ten seconds each.
TEMPLATES = "BENCHMARKS_TEMPLATES"
_SQLITE_FILE = "betonbuch.sqlite3"


def databases(quick: bool = False) -> list[str]:
    """SQLite, and PostgreSQL where its server answers."""
    if quick:
        return ["SQLite"]
    try:
        psycopg.connect(POSTGRESQL_URL, connect_timeout=2).close()
    except psycopg.OperationalError:
        return ["SQLite"]
    return ["SQLite", "PostgreSQL"]


@contextmanager
def installation(database: str = "SQLite") -> Iterator[None]:
    """While it lasts, the environment names an empty data folder and database, and nothing of the user's own."""
    with ExitStack() as stack:
        stack.enter_context(patch.dict(os.environ))
        for name in list(os.environ):
            if name.startswith(("BETONBUCH_", "DATABASE_URL", "REDIS_URL", "EMAIL_")) and "_TEST_" not in name:
                del os.environ[name]
        os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
        os.environ["BETONBUCH_DATA"] = stack.enter_context(tempfile.TemporaryDirectory(prefix="betonbuch-bench-"))
        if database == "PostgreSQL":
            os.environ["DATABASE_URL"] = stack.enter_context(_postgresql_database())
        elif (template := _template()) and template.exists():
            shutil.copy(template, os.environ["BETONBUCH_DATA"])
        yield


def start_migrated() -> None:
    start_django()
    database = settings.DATA_DIR / _SQLITE_FILE
    is_new = not database.exists()
    migrate()
    if is_new and database.exists() and (template := _template()):
        shutil.copy(database, template)


def in_django(function: Callable[..., T], *arguments: object) -> Outcome[T]:
    """Like `in_child`, in the installation that the environment names. The function's module may import models."""
    return in_child(function, *arguments, first=start_migrated)


def _template() -> Path | None:
    return Path(os.environ[TEMPLATES], _SQLITE_FILE) if TEMPLATES in os.environ else None


@contextmanager
def _postgresql_database() -> Iterator[str]:
    name = f"betonbuch_bench_{uuid4().hex}"
    with psycopg.connect(POSTGRESQL_URL, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(POSTGRESQL_URL)._replace(path=f"/{name}").geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")
