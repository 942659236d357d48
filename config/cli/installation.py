"""Starting Django, for the commands that need the installation's data."""

import os

import django
from django.core.management import call_command
from django.db import connection

from apps.engineering.calculator import refuse
from apps.engineering.text import as_text

_MIGRATION_LOCK = 0xBE70


def start_django() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    django.setup()


def open_installation() -> None:
    """For a command that reads an installation, and must not make one."""
    start_django()
    if "ledger_entry" not in connection.introspection.table_names():
        refuse("BETONBUCH_DATA", as_text("There is no installation here."))


def migrate() -> None:
    """Hosts that start together take turns."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
    try:
        call_command("migrate", verbosity=0)
    finally:
        connection.close()  # and with it the lock
