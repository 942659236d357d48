"""Pages on much data, beside the same pages on a hundredth of it: a tenth of the plants, and a tenth of the days."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from importlib import import_module
from math import prod
from multiprocessing import get_context
from statistics import median
from typing import Any

from benchmarks.figures import Figure, duration
from benchmarks.installations import databases, installation, start_migrated

# Plants, days, and trucks a day at each plant.
Size = tuple[int, int, int]
SIZES: dict[str, tuple[Size, Size]] = {
    "SQLite": ((1, 100, 10), (10, 1000, 10)),
    "PostgreSQL": ((1, 250, 40), (10, 2500, 40)),
}
QUICK: Size = (1, 50, 10)
ROUNDS = 7


def run(quick: bool) -> Iterator[Figure]:
    for database in databases(quick):
        sizes = [QUICK] if quick else SIZES[database]
        with ExitStack() as stack:
            processes = [stack.enter_context(_installed(database, size)) for size in sizes]
            yield from _figures(f"{prod(sizes[-1]):,} on {database}", processes, 0 if quick else ROUNDS)


@contextmanager
def _installed(database: str, size: Size) -> Iterator[ProcessPoolExecutor]:
    with installation(database), ProcessPoolExecutor(1, get_context("spawn")) as process:
        process.submit(start_migrated).result()
        process.submit(_call, "history.generate", *size).result()
        yield process


def _call(function: str, *arguments: object) -> Any:
    """Its module needs Django, so only an installation's process can import it."""
    module, name = function.split(".")
    return getattr(import_module(f"benchmarks.{module}"), name)(*arguments)


def _figures(data: str, processes: list[ProcessPoolExecutor], rounds: int) -> Iterator[Figure]:
    def visit(process: ProcessPoolExecutor, name: str) -> tuple[float, int]:
        return process.submit(_call, "pages_visited.visit", name).result()

    empty, *names = processes[0].submit(_call, "pages_visited.pages").result()
    for name in names:
        turns = ((processes[0], name), (processes[-1], name), (processes[-1], empty))
        visits = [[visit(*turn) for turn in turns] for _ in range(rounds + 1)]
        # The first round warms up.
        small, large, blank = (median(time for time, _ in own) for own in zip(*visits[1:] or visits, strict=True))
        (_, few), (_, many), _ = visits[-1]
        basis = f"{duration(large)} against {duration(small)}; {many} against {few} queries"
        yield Figure(f"{name}, {data}: against a hundredth", large / small, "×", basis, at_most=1.5)
        yield Figure(f"{name}, {data}: against an empty page", large / blank, "×", duration(blank), at_most=10)
