"""`betonbuch restore FILE`: fill an empty installation from a backup, verify it and judge it. Exit 1 on damage."""

import argparse
import os
from pathlib import Path

from config.backup.archive import Manifest, opened
from config.cli import main
from config.cli.installation import migrate, start_django
from config.data import refuse_setting


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="what `betonbuch backup` wrote")


def run(arguments: argparse.Namespace) -> int:
    with opened(arguments.file) as (archive, manifest):
        keys = _keys_to_adopt(manifest)
        os.environ.update(keys)
        start_django()
        from config.backup.restoring import restore

        restore(archive, manifest, keys=keys)
    migrate()
    print(f"Restored {manifest.summary}")
    outcome = main(["verify"])
    from apps.verdicts.storing import judge_stale_walls

    # Those of an earlier release have no judgement by today's rules yet.
    print(f"Walls judged: {judge_stale_walls()}")
    return outcome


def _keys_to_adopt(manifest: Manifest) -> dict[str, str]:
    """Those that the environment does not set. Another secret key only ends old links."""
    keys = {"BETONBUCH_SECRET_KEY": manifest.secret_key, "BETONBUCH_LEDGER_KEY": manifest.ledger_key}
    if (os.environ.get("BETONBUCH_LEDGER_KEY") or manifest.ledger_key).lower() != manifest.ledger_key.lower():
        refuse_setting("BETONBUCH_LEDGER_KEY", "The backup has another key: `ledger_key` in its manifest.json.")
    return {variable: key for variable, key in keys.items() if not os.environ.get(variable)}
