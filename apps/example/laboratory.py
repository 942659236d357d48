"""The fictional plant's and site's other tests: cubes, specimens that wait, and a mix whose strength drifts."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.utils import timezone

from apps.accounts.models import User
from apps.example.works import Works
from apps.lab import services as lab
from apps.lab.models import Casting, Cubes
from apps.plant import services as plants
from apps.plant.models import Delivery, Mix

# Failure loads in kN, week by week: steady at first, then falling, though every test still passes.
_TRIALS = (935, 910, 950, 925, 945, 915, 940, 930, 950, 920, 935, 925, 880, 865, 850, 845)


def tell(works: Works, mix: Mix) -> None:
    plant, site = works.cast.plant, works.cast.site
    deliveries = Delivery.unscoped.current().filter(mix=mix).order_by("loaded_at")
    first, last = deliveries[0], deliveries.reverse()[0]
    lab.record_consistency(delivery=first, look="good", flow_mm=Decimal(450), by=plant)
    cast = lab.cast_specimens(mix=mix, delivery=first, cast_on=first.day, by=plant)
    _signed(
        lab.draft_cubes(mix=mix, delivery=first, specimens=cast, **_test(cast.number, first.day, 905, plant)), plant
    )
    on_site = _test("BW-1", first.day, 880, site)
    _signed(lab.draft_site_cubes(project=first.project, delivery=first, **on_site), site)
    for shape in Casting.Shape:
        lab.cast_specimens(mix=mix, shape=shape, delivery=last, cast_on=last.day, by=plant)

    # The block house's slab opens the period of its walls, whose own cubes would still be too young.
    poured = Delivery.unscoped.current().filter(mix__plant=mix.plant, mix__fibre_shape="").order_by("loaded_at")[0]
    slab = works.issue(poured.project, poured.mix, poured.loaded_at - timedelta(days=10), "8")
    _signed(lab.draft_cubes(mix=slab.mix, delivery=slab, **_test("W-101", slab.day, 920, plant)), plant)

    trial = plants.record_mix(
        plant=mix.plant, code="V-25", concrete_class="C25/30", consistency="F3", max_grain_mm=16, by=plant
    )
    for week, load_kn in enumerate(_TRIALS):
        day = timezone.localdate() - timedelta(days=28, weeks=len(_TRIALS) - week)
        _signed(lab.draft_cubes(mix=trial, **_test(f"V-{week + 1}", day, load_kn, plant)), plant)


def _test(number: str, cast_on: date, load_kn: int, by: User) -> dict[str, Any]:
    sizes = {"length_mm": "150.2", "width_mm": "149.8", "height_mm": "150.1"}
    cubes = [
        {"label": f"{number}/{place}", **sizes, "mass_g": 7950 + offset, "load_kn": load_kn + offset}
        for place, offset in enumerate((-18, 22, -4), start=1)
    ]
    days = {"cast_on": cast_on, "tested_on": cast_on + timedelta(days=28)}
    return {"number": number, **days, "storage": "dry", "cubes": cubes, "by": by}


def _signed(draft: Cubes, by: User) -> None:
    lab.sign_cubes(draft, by=by, version=draft.version)
