"""`betonbuch backup FILE`: database, files and keys in one archive."""

import argparse
from pathlib import Path

from apps.engineering.calculator import refuse
from apps.engineering.text import as_text
from config.cli.installation import start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a new file; it will hold the keys, so keep it safe")


def run(arguments: argparse.Namespace) -> int:
    if arguments.file.exists():
        refuse("FILE", as_text(f"{arguments.file} exists. A backup never replaces a file."))
    start_django()
    from config.backup.tables import applied_migrations
    from config.backup.writing import write_backup
    from config.health import key_fits_ledger

    if not applied_migrations():
        refuse("BETONBUCH_DATA", as_text("There is no installation here."))
    if not key_fits_ledger():
        refuse("BETONBUCH_LEDGER_KEY", as_text("The ledger was signed with another key. Use the server's settings."))
    try:
        manifest = write_backup(arguments.file)
    except OSError as error:
        refuse("FILE", as_text(f"No backup was written: {error}"))
    print(f"{arguments.file}: {manifest.summary}")
    return 0
