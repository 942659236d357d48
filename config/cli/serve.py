"""`betonbuch serve`: migrate, then serve the pages and the API."""

import argparse
import multiprocessing
import os
import socket
import sys
import threading

from django.conf import settings
from django.db import connections
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from apps.engineering.calculator import refuse
from apps.engineering.text import as_text
from config.cli.installation import migrate, start_django

EVERY_ADDRESS = ("0.0.0.0", "::")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="add example data to an empty installation")
    parser.add_argument("--host", default="127.0.0.1")
    parser.add_argument("--port", type=int, default=8000)
    parser.add_argument("--workers", type=int, default=1, help="web processes, of eight threads each")


def run(arguments: argparse.Namespace) -> int:
    if arguments.workers < 1:
        refuse("--workers", as_text("Give 1 or more."))
    address = _free_address(arguments.host, arguments.port)
    if not os.environ.get("BETONBUCH_URL"):
        os.environ.setdefault("BETONBUCH_HOSTS", "*" if arguments.host in EVERY_ADDRESS else arguments.host)
    start_django()
    migrate()
    _check_ledger_key()
    host = "127.0.0.1" if arguments.host in EVERY_ADDRESS else arguments.host
    url = settings.PUBLIC_URL or f"http://{f'[{host}]' if ':' in host else host}:{arguments.port}"
    if arguments.demo:
        _print_example_logins()
    _print_setup_link(url)
    print(f"Betonbuch is at {url}/  (data in {settings.DATA_DIR})", flush=True)
    connections.close_all()
    # A forked worker would inherit the PDF library's thread pool without its threads, and hang on its first PDF.
    multiprocessing.set_start_method("spawn", force=True)
    if not settings.REDIS_URL:
        from apps.core.schedule import keep_running_due_jobs

        threading.Thread(target=keep_running_due_jobs, daemon=True).start()
    Granian(
        "config.wsgi:application" if settings.REDIS_URL else "config.served:application",
        address=address,
        port=arguments.port,
        interface=Interfaces.WSGI,
        workers=arguments.workers,
        blocking_threads=8,
        log_level=LogLevels.error,
        respawn_failed_workers=True,
        workers_kill_timeout=5,
    ).serve()
    return 0


def _free_address(host: str, port: int) -> str:
    """The host's IP address. granian would share a port that another server holds, so try it first."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        with socket.create_server((host, port), family=family) as probe:
            return probe.getsockname()[0]
    except (OSError, OverflowError) as error:
        refuse("--host, --port", as_text(f"Cannot listen on {host}:{port}: {error}"))


def _check_ledger_key() -> None:
    from config.health import key_fits_ledger

    if not key_fits_ledger():
        problem = "The ledger in this database was signed with another key."
        if settings.PRODUCTION:
            refuse("BETONBUCH_LEDGER_KEY", as_text(problem))
        print(f"Warning: {problem} Put that key back before anyone signs.", file=sys.stderr)


def _print_example_logins() -> None:
    from apps.example.installation import example_logins

    logins = example_logins()
    print("Example data; every name in it is fictional. Sign in as:")
    for login in logins:
        print(f"  {login.role:28}{login.email:32}{login.password}")


def _print_setup_link(url: str) -> None:
    from apps.accounts.links import setup_path

    if path := setup_path():
        print(f"This installation is empty. Create its first administrator at\n  {url}{path}")
