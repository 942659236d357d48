"""The benchmarks still run. Nothing here looks at a time."""

import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.catalogue import NAMES
from benchmarks.figures import Figure, ratio, table


@pytest.mark.slow
def test_every_benchmark_runs_at_its_quick_size():
    command = [sys.executable, "-m", "benchmarks", "--quick"]

    done = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True, check=False)

    assert done.returncode == 0, done.stderr
    heading, _rule, *rows = done.stdout.splitlines()
    assert heading.startswith("| Work")
    assert sum("≤" in row or "≥" in row for row in rows) >= len(NAMES)


def test_the_table_says_which_targets_hold():
    figures = [
        ratio("Slow", 0.0301, 0.010, at_most=3),
        Figure("Lean", 300, "MB", at_most=300),
        Figure("Quick", 49.9, "×", at_least=50),
        Figure("Long", 1234.5, "s"),
    ]

    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in table(figures).splitlines()[2:]]

    assert rows == [
        ["Slow", "3.01 ×", "≤ 3 ×", "NO", "30.1 ms against 10 ms"],
        ["Lean", "300 MB", "≤ 300 MB", "yes", ""],
        ["Quick", "49.9 ×", "≥ 50 ×", "NO", ""],
        ["Long", "1,234 s", "", "", ""],
    ]
