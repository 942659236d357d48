"""Preview and import a logger's file and judge its wall again, against `pandas.read_csv` reading the file once."""

import io
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import Any
from uuid import uuid4

import numpy as np
import pandas as pd

from apps.accounts.models import Membership, Organisation, User
from apps.accounts.roles import Kind, Role
from apps.accounts.services import open_workplace
from apps.designs.models import Project
from apps.designs.services import add_wall
from apps.exchange.models import Import
from apps.exchange.services import run_import, start_import
from apps.ledger.files import store_file
from apps.pours.afterwards import plan_curing
from apps.pours.models import Pour, TemperatureLog
from apps.pours.services import log_level, plan_pour
from benchmarks.figures import Figure, ratio
from benchmarks.installations import in_django, installation
from benchmarks.measuring import side_by_side

ROUNDS = 5
POURED_AT = datetime(2026, 6, 10, 6, tzinfo=UTC)
# The pattern of the times, and the probes' headings.
FILES = {
    "one probe": ("%Y-%m-%d %H:%M:%S", ["Concrete temperature (°C)"]),
    "three probes, as HOBO writes them": (
        "%m/%d/%y %I:%M:%S %p",
        [f"Temp, °C (LGR S/N: 1000001, SEN S/N: 1000001, LBL: {label})" for label in ("Air", "Surface", "Core")],
    ),
}


def run(quick: bool) -> Iterator[Figure]:
    rows = 2_000 if quick else 50_000
    for name, (pattern, headings) in FILES.items():
        with installation():
            content = _file(rows, pattern, headings)
            ours, timed, untimed = in_django(_times, content, pattern, rows * len(headings), quick).value
        yield ratio(f"Preview, import and judge {rows:,} rows, {name}", ours, timed, at_most=20)
        yield ratio("The same, where pandas leaves the times as text", ours, untimed, at_most=20)


def _times(content: bytes, pattern: str, readings: int, quick: bool) -> list[float]:
    rounds = 1 if quick else ROUNDS
    pours = [_pour() for _ in range(rounds + 1)]

    def preview_and_import() -> None:
        pour = pours.pop()
        by = pour.created_by
        file = store_file(name="logger.csv", content=content, organisation=pour.organisation, by=by)
        row = start_import(kind="temperatures", into=pour.pk, file=file, by=by)
        assert row.status == Import.Status.READY, row.report
        run_import(row, version=row.version, by=by)
        assert TemperatureLog.unscoped.filter(pour=pour, reading_count=readings).exists()

    return side_by_side(
        preview_and_import,
        lambda: pd.read_csv(io.BytesIO(content), parse_dates=[0], date_format=pattern),
        lambda: pd.read_csv(io.BytesIO(content)),
        rounds=rounds,
    )


def _pour() -> Pour:
    """A contractor's full wall with a curing plan, so that the log has something to count for."""
    by = User.objects.create(name="Site", email=f"{uuid4().hex}@benchmark.example")
    organisation = Organisation.unscoped.create(name=by.email, kind=Kind.CONTRACTOR)
    Membership.unscoped.create(user=by, organisation=organisation, roles=[Role.ENGINEER, Role.SITE_MANAGER])
    project = open_workplace(Project, name="Site", by=by)
    height = Decimal("2.5")
    wall = add_wall(project=project, name="North", height_m=height, length_m=8, thickness_m=Decimal("0.25"), by=by)
    formwork: dict[str, Any] = {"consistency": "F3", "permitted_pressure_kn_per_m2": 40}
    pour = plan_pour(project=project, walls=[wall], name="Cellar", planned_at=POURED_AT, by=by, **formwork)
    for hours, level in ((0, Decimal(0)), (3, height)):
        log_level(pour=pour, walls=[wall], at=POURED_AT + timedelta(hours=hours), level_m=level, by=by)
    plan_curing(pour=pour, strength_development="medium", exposure_classes="XC4", by=by)
    return pour


def _file(rows: int, pattern: str, headings: list[str]) -> bytes:
    """A reading a minute, to three decimals, with noise."""
    random, minutes = np.random.default_rng(1), np.arange(rows)
    times = pd.date_range(POURED_AT, periods=rows, freq="min").strftime(pattern)
    daily = 15 + 6 * np.sin(minutes * 2 * np.pi / 1440)
    probes = {name: daily + 4 * place + random.normal(0, 0.1, rows) for place, name in enumerate(headings)}
    return pd.DataFrame({"Date Time, GMT+00:00": times, **probes}).to_csv(index=False, float_format="%.3f").encode()
