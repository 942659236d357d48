"""Specimens that are cast now, and tested four weeks on if that day has come."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.utils import timezone

from apps.accounts.models import User
from apps.example.clock import Thread, after
from apps.example.files import beam_file
from apps.example.works import Works
from apps.lab import services as lab
from apps.lab.models import DAFSTB, BeamSeries, Casting, Cubes, SeriesCheck
from apps.ledger.files import store_file
from apps.plant.models import Delivery, Mix

_AGE_DAYS = 28
# Failure loads in kN: steady at first, then falling, though every test still passes.
_DRIFTING = (
    1085, 1060, 1100, 1075, 1095, 1065, 1090, 1080, 1100, 1070, 1085, 1075,
    1095, 1060, 1090, 1075, 1100, 1070, 1085, 1080, 1050, 1040, 1035, 1030,
)  # fmt: skip


def beams(works: Works, delivery: Delivery, number: str, residuals_kn: Sequence[float], *, odd: bool = False) -> Thread:
    """An `odd` series has a first crack moved, and its last beam left out."""
    by = works.cast.plant
    sampled: dict[str, Any] = {"mix": delivery.mix, "cast_on": delivery.day, "number": number}
    cast = lab.cast_specimens(shape=Casting.Shape.BEAMS, count=len(residuals_kn), delivery=delivery, by=by, **sampled)
    yield after(delivery.loaded_at, 120, days=_AGE_DAYS)
    rows = []
    for place, (label, residual_kn) in enumerate(zip(cast.labels, residuals_kn, strict=True), start=1):
        content = beam_file(crack_kn=24.5 + 0.9 * place, residual_kn=residual_kn)
        file = store_file(name=f"{number}-{place}.csv", content=content, organisation=works.cast.producer, by=by)
        rows.append({"file": str(file.pk), "label": label})
    if odd:
        rows[0] |= {"first_crack_mm": "0.06", "first_crack_reason": "Setzung am Auflager."}
        rows[-1] |= {"excluded_because": "Bruch außerhalb des mittleren Drittels."}
    series = _signed_series(by, specimens=cast, delivery=delivery.last_signed(), beams=rows, **sampled)
    lab.check_series(series=series, outcome=SeriesCheck.Outcome.CONFIRMED, by=works.cast.lab)


def dafstb_beams(works: Works, mix: Mix) -> Thread:
    cast_on = timezone.localdate()
    yield after(timezone.now(), days=_AGE_DAYS)
    strengths = (("3.6", "3.0"), ("3.9", "3.3"), ("3.4", "2.8"), ("3.8", "3.1"), ("4.1", "3.4"), ("3.5", "2.9"))
    rows = [{"f_cfl_l1_mpa": first, "f_cfl_l2_mpa": second} for first, second in strengths]
    asked = {"required_l1": "1.5", "required_l2": "1.2"}
    _signed_series(works.cast.lab, mix=mix, number="LK-3", method=DAFSTB, cast_on=cast_on, beams=rows, required=asked)


def cubes(works: Works, delivery: Delivery, load_kn: int, number: str = "") -> Thread:
    by, mix = works.cast.plant, delivery.mix
    cast = lab.cast_specimens(mix=mix, delivery=delivery, cast_on=delivery.day, number=number, by=by)
    yield after(delivery.loaded_at, 90, days=_AGE_DAYS)
    test = _crushed(cast.number, cast.cast_on, load_kn)
    _sign(lab.draft_cubes(mix=mix, delivery=delivery.last_signed(), specimens=cast, by=by, **test), by)


def site_cubes(works: Works, delivery: Delivery, load_kn: int, number: str) -> Thread:
    by, project = works.cast.site, delivery.project
    cast = lab.cast_on_site(project=project, delivery=delivery, cast_on=delivery.day, number=number, by=by)
    yield after(delivery.loaded_at, 300, days=_AGE_DAYS)
    test = _crushed(cast.number, cast.cast_on, load_kn)
    _sign(lab.draft_site_cubes(project=project, delivery=delivery.last_signed(), specimens=cast, by=by, **test), by)


def drifting_cubes(works: Works, mix: Mix) -> Thread:
    """Cast every third day."""
    by = works.cast.lab
    for place, load_kn in enumerate(_DRIFTING):
        days_ago = 1 + 3 * (len(_DRIFTING) - 1 - place)
        yield works.clock.ago(days_ago, 13)
        cast_on = works.clock.ago(days_ago + _AGE_DAYS).date()
        _sign(lab.draft_cubes(mix=mix, by=by, **_crushed(f"WU-{101 + place}", cast_on, load_kn)), by)


def _crushed(number: str, cast_on: date, load_kn: int) -> dict[str, Any]:
    sizes = {"length_mm": "150.2", "width_mm": "149.8", "height_mm": "150.1"}
    rows = [
        {"label": f"{number}/{place}", **sizes, "mass_g": 7950 + offset, "load_kn": load_kn + offset}
        for place, offset in enumerate((-18, 22, -4), start=1)
    ]
    return {"number": number, "cast_on": cast_on, "tested_on": timezone.localdate(), "storage": "dry", "cubes": rows}


def _sign(draft: Cubes, by: User) -> None:
    lab.sign_cubes(draft, by=by, version=draft.version)


def _signed_series(by: User, **details: Any) -> BeamSeries:
    draft = lab.draft_series(tested_on=timezone.localdate(), by=by, **details)
    return lab.sign_series(draft, by=by, version=draft.version)
