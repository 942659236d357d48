"""`betonbuch export --all FILE.zip`: a dossier of every signed record of this installation."""

import argparse
from pathlib import Path

from django.utils import translation

from apps.engineering.calculator import refuse
from apps.engineering.text import as_text
from config.cli.installation import open_installation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--all", action="store_true", required=True, help="every organisation's records")
    parser.add_argument("file", type=Path, metavar="FILE.zip", help="must not exist yet")
    parser.add_argument("--language", choices=("de", "en"), default="de", help="of the PDF and the workbook")


def run(arguments: argparse.Namespace) -> int:
    if arguments.file.exists():
        refuse(str(arguments.file), as_text("This exists already."))
    open_installation()
    from apps.dossier.building import write_dossier
    from apps.dossier.subjects import Subject
    from apps.ledger.keys import fingerprint

    try:
        with translation.override(arguments.language):
            summary = write_dossier(arguments.file, Subject(), reader=None)
    except OSError as error:
        refuse(str(arguments.file), as_text(error.strerror or str(error)))
    print(f"{arguments.file}: {summary['records']} records, {summary['files']} original files")
    print(f"Key fingerprint: {fingerprint()}")
    for warning in summary["warnings"]:
        print(f"DAMAGED: {warning}")
    return int(bool(summary["warnings"]))
