"""The benchmarks, in the table's order. Each is a module with `run(quick: bool) -> Iterator[Figure]`."""

from importlib import import_module

from benchmarks.figures import Figure
from benchmarks.installations import installation
from config.cli.installation import start_django

NAMES = ("pages", "signing", "large_pours", "curves", "bending", "ledger", "imports", "temperature_logs")


def figures_of(name: str, quick: bool) -> list[Figure]:
    """Runs a benchmark in an empty SQLite installation, so that none can reach a real one."""
    with installation():
        start_django()
        return list(import_module(f"benchmarks.{name}").run(quick))
