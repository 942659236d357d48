"""The contractor's paperwork around the example's pours: catalogue, training, releases, curing and a declaration."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from apps.conformity.declarations import declare_conformity
from apps.designs.models import System
from apps.engineering.catalogue import calculator
from apps.example.cast import Cast
from apps.example.works import after, days_ago
from apps.plant.models import Plant
from apps.pours import afterwards, registers
from apps.pours.call_offs import send_call_off
from apps.pours.checklists import ITEMS
from apps.pours.formwork import KINDS
from apps.pours.models import FormworkKind, Pour
from apps.pours.releases import release_pour

_SUPERVISOR = "Paula Polier (Beispiel)"


def tell(cast: Cast, plant: Plant) -> None:
    by, pours = cast.site, {pour.name: pour for pour in Pour.unscoped.current()}
    _registers(cast)
    for name in ("Keller Nord und Süd", "Hangwand", "Giebelwand", "Garage"):
        release_pour(
            pour=pours[name],
            released_at=None if name == "Garage" else after(pours[name].planned_at, -60),
            supervisor=_SUPERVISOR,
            checklist=list(ITEMS),
            approval_acknowledged=True,
            pressure_acknowledged=True,
            by=by,
        )
    send_call_off(pour=pours["Garage"], plant=plant, note="Zufahrt über den Hof, rückwärts.", by=by)

    cellar = pours["Keller Nord und Süd"]
    basis: dict[str, Any] = {"strength_development": "medium", "exposure_classes": "XC4 XF1", "cement_class": "N"}
    afterwards.plan_curing(pour=cellar, stripping_strength_mpa=Decimal(12), by=by, **basis)
    log = ((0, 12, "formwork"), (23, 11, "formwork"), (47, 13, "film"), (71, 12, "film"), (95, 11, "film"))
    for hours, air_c, measure in (*log, (119, 13, "ended")):
        at = cellar.planned_at + timedelta(hours=hours)
        afterwards.log_observation(
            pour=cellar, at=at, air_c=Decimal(air_c), weather="overcast", measure=measure, stripped=hours == 47, by=by
        )
    afterwards.close_pour(pour=cellar, crew="Kolonne 1", compaction="Innenrüttler", by=by)
    walls = list(cellar.walls.all())
    declare_conformity(project=cellar.project, walls=walls, client="Familie Muster", place="Beispielstadt", by=by)


def _registers(cast: Cast) -> None:
    worked = calculator("single-sided-formwork").example
    for name, kind, inputs in (
        ("Rahmenschalung 40", FormworkKind.SYSTEM, {"consistency": "F3", "permitted_pressure_kn_per_m2": 40}),
        ("Schalungssteine 25 cm", FormworkKind.EPS, {}),
        ("Einhäuptige Trägerschalung", FormworkKind.SINGLE_SIDED, worked),
    ):
        own = {key: value for key, value in inputs.items() if key in KINDS[kind].inputs}
        registers.record_formwork(name=name, kind=kind, inputs={"height_m": 2.5, **own}, by=cast.site)
    for system in (System.FIBRE, System.ICF):
        registers.record_training(
            person=_SUPERVISOR,
            system=system,
            trained_on=days_ago(200).date(),
            trainer="Musterakademie Bau",
            experienced=True,
            by=cast.site,
        )
