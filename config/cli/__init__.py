"""The `betonbuch` command. Each subcommand is a module with `add_arguments` and `run`."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from apps.engineering.errors import InputError

BAD_INPUT = 2

COMMANDS = {
    "serve": "migrate the database and serve the pages and the API",
    "calc": "run a calculator on a JSON file",
    "curve": "read and evaluate a test curve",
    "export": "write a dossier of the whole installation",
    "verify": "verify a dossier, or the ledgers of this installation",
    "backup": "write the database, files and keys to one archive",
    "restore": "fill an empty installation from a backup, and verify it",
    "manage": "run one of Django's own commands",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = argparse.ArgumentParser(prog="betonbuch", description="A record system for concrete walls.")
    subparsers = parser.add_subparsers(dest="command", required=True)
    for name, summary in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        # Only the chosen command is imported: `calc` and `curve` must not wait for Django.
        if words[:1] == [name]:
            import_module(f"{__name__}.{name}").add_arguments(subparser)
    arguments = parser.parse_args(words)
    try:
        return import_module(f"{__name__}.{arguments.command}").run(arguments)
    except InputError as error:
        for field, problem in error.problems.items():
            print(f"betonbuch: {field}: {problem}" if field else f"betonbuch: {problem}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        # Whoever read the output, such as `head`, has had enough. Python must not flush into the closed pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
