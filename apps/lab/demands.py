"""What the walls behind a series ask of it. They are known only to `conformity`, which registers itself here."""

from collections.abc import Callable
from typing import Any

from apps.engineering.calculator import Result
from apps.lab.judging import judge_series
from apps.lab.models import BeamSeries

# Each gives arguments of `judge_series`.
DEMANDS: list[Callable[[BeamSeries], dict[str, Any]]] = []


def judge_for_walls(series: BeamSeries) -> Result:
    demands = {name: value for demand in DEMANDS for name, value in demand(series).items()}
    return judge_series(series, series.mix.last_signed(), **demands)
