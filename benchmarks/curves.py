"""Read and evaluate a beam's curve as `betonbuch curve` does, against `pandas.read_csv` told the dialect."""

import io
import json
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.figures import Figure, ratio
from benchmarks.measuring import in_child, side_by_side
from config.cli import main

DIALECTS: dict[str, dict[str, str]] = {
    "German CSV": {"sep": ";", "decimal": ",", "encoding": "cp1252"},
    "English CSV": {"sep": ",", "decimal": ".", "encoding": "utf-8"},
}
_PREAMBLE = ["Prüfmaschine 3", "Biegezugversuch an Stahlfaserbeton", ""]


def run(quick: bool) -> Iterator[Figure]:
    rows = 2_000 if quick else 500_000
    with TemporaryDirectory() as folder:
        file = Path(folder, "curve.csv")
        for name, dialect in DIALECTS.items():
            _write(file, rows, dialect)
            yield ratio(f"Read and evaluate a {rows:,}-row curve, {name}", *_times(file, rows, dialect), at_most=1.5)
        peak_mb = in_child(_evaluate, file, rows).peak_mb
        yield Figure("Memory for that curve", peak_mb, "MB", f"a file of {file.stat().st_size / 1e6:.0f} MB", 400)


def _times(file: Path, rows: int, dialect: dict[str, str]) -> list[float]:
    def plain() -> None:
        assert pd.read_csv(file, skiprows=len(_PREAMBLE), **dialect).to_numpy(float).shape == (rows, 4)

    return side_by_side(lambda: _evaluate(file, rows), plain, rounds=9)


def _evaluate(file: Path, rows: int) -> None:
    with redirect_stdout(io.StringIO()) as printed:
        main(["curve", str(file), "--json"])
    result = json.loads(printed.getvalue())
    assert result["points"] == rows
    assert "f_eq_2_mpa" in result["values"], result


def _write(file: Path, rows: int, dialect: dict[str, str]) -> None:
    """A beam that cracks at 30 kN and then carries about 20 kN, seen by two noisy gauges."""
    random = np.random.default_rng(1)
    deflection = np.linspace(0, 3.6, rows)
    load = np.interp(deflection, [0, 0.06, 0.2, 1, 3.6], [0, 30, 19, 22, 16])
    readings = {
        "Zeit [s]": np.arange(rows) / 500,
        "Kraft [kN]": load + random.normal(0, 0.01, rows),
        "Durchbiegung 1 [mm]": 1.02 * deflection + random.normal(0, 0.0001, rows),
        "Durchbiegung 2 [mm]": 0.98 * deflection + random.normal(0, 0.0001, rows),
    }
    table = pd.DataFrame(readings).round(5).to_csv(index=False, sep=dialect["sep"], decimal=dialect["decimal"])
    file.write_text("\n".join([*_PREAMBLE, table]), encoding=dialect["encoding"], newline="\r\n")
