"""`betonbuch manage ...`: Django's own commands."""

import argparse

from django.core.management import execute_from_command_line

from config.cli.installation import start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs=argparse.REMAINDER, help="a command and its arguments; `help` lists them")


def run(arguments: argparse.Namespace) -> int:
    start_django()
    execute_from_command_line(["betonbuch manage", *arguments.words])
    return 0
