"""Pages on the example, and on much data beside a hundredth of it: a tenth of the plants and a tenth of the days."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from importlib import import_module
from math import prod
from multiprocessing import get_context
from statistics import median
from typing import Any

from benchmarks.figures import Figure, duration, ratio
from benchmarks.installations import databases, installation, start_migrated

# Plants, days, and trucks a day at each plant.
Size = tuple[int, int, int]
SIZES: dict[str, tuple[Size, Size]] = {
    "SQLite": ((1, 100, 10), (10, 1000, 10)),
    "PostgreSQL": ((1, 250, 40), (10, 2500, 40)),
}
QUICK: Size = (1, 50, 10)
ROUNDS = 7
# In the environment, such as "3,600,10": a size in place of each larger one.
OTHER_SIZE = "BENCHMARKS_HISTORY"


def run(quick: bool) -> Iterator[Figure]:
    if not quick:
        with _installed("SQLite", "history_judgements.generate_example") as process:
            yield from _figures("example", [process], ROUNDS)
    for database in databases(quick):
        sizes = [QUICK] if quick else _sizes(database)
        with ExitStack() as stack:
            processes = [stack.enter_context(_installed(database, "history.generate", *size)) for size in sizes]
            yield from _figures(f"{prod(sizes[-1]):,} on {database}", processes, 0 if quick else ROUNDS)


def _sizes(database: str) -> Sequence[Size]:
    if not os.environ.get(OTHER_SIZE):
        return SIZES[database]
    plants, days, trucks = map(int, os.environ[OTHER_SIZE].split(","))
    return (1, max(days // 10, 100), trucks), (plants, days, trucks)


@contextmanager
def _installed(database: str, generator: str, *size: int) -> Iterator[ProcessPoolExecutor]:
    with installation(database), ProcessPoolExecutor(1, get_context("spawn")) as process:
        process.submit(start_migrated).result()
        process.submit(_call, generator, *size).result()
        yield process


def _call(function: str, *arguments: object) -> Any:
    """Its module needs Django, so only an installation's process can import it."""
    module, name = function.split(".")
    return getattr(import_module(f"benchmarks.{module}"), name)(*arguments)


def _figures(data: str, processes: list[ProcessPoolExecutor], rounds: int) -> Iterator[Figure]:
    def visit(process: ProcessPoolExecutor, name: str) -> tuple[float, int]:
        return process.submit(_call, "pages_visited.visit", name).result()

    targets = processes[0].submit(_call, "pages_visited.targets").result()
    chores = processes[0].submit(_call, "pages_visited.chores").result()
    empty, *names = targets
    for name in (*names, *chores):
        turns = [*((process, name) for process in processes), (processes[-1], empty)]
        visits = [[visit(*turn) for turn in turns] for _ in range(rounds + 1)]
        # The first round warms up.
        *times, blank = (median(time for time, _ in own) for own in zip(*visits[1:] or visits, strict=True))
        counts = [queries for _time, queries in visits[-1][:-1]]
        if len(processes) > 1:
            basis = f"{duration(times[-1])} against {duration(times[0])}; {counts[-1]} against {counts[0]} queries"
            yield Figure(f"{name}, {data}: against less data", times[-1] / times[0], "×", basis, at_most=1.5)
        if name in targets:
            most_times, most_queries = targets[name]
            yield ratio(f"{name}, {data}: against an empty page", times[-1], blank, at_most=most_times)
            yield Figure(f"{name}, {data}: queries", counts[-1], "", at_most=most_queries)
