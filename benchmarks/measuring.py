"""Time and memory."""

import os
import resource
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from time import perf_counter, process_time
from typing import Generic, TypeVar

T = TypeVar("T")
# In the environment, so that children hear of it.
CPU_TIME = "BENCHMARKS_CPU_TIME"


@dataclass(frozen=True)
class Outcome(Generic[T]):
    value: T
    peak_mb: float


def seconds(work: Callable[[], object]) -> float:
    clock = process_time if os.environ.get(CPU_TIME) else perf_counter
    start = clock()
    work()
    return clock() - start


def side_by_side(*works: Callable[[], object], rounds: int) -> list[float]:
    """Each work's median time, after one round to warm up. They take turns, so that a busy machine slows all alike."""
    times = [[seconds(work) for work in works] for _ in range(rounds + 1)]
    return [median(column) for column in zip(*times[1:], strict=True)]


def in_child(function: Callable[..., T], *arguments: object, first: Callable[[], object] | None = None) -> Outcome[T]:
    """Call a module's function in a fresh interpreter, which inherits the environment and nothing else."""
    with ProcessPoolExecutor(1, get_context("spawn"), first) as pool:
        return pool.submit(_with_peak, function, *arguments).result()


def _with_peak(function: Callable[..., T], *arguments: object) -> Outcome[T]:
    return Outcome(function(*arguments), _peak_bytes() / 1e6)


def _peak_bytes() -> int:
    if sys.platform == "linux":
        # There ru_maxrss starts at the parent's size.
        return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
