"""The example plant's papers: registers, recipes and initial tests."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.utils import timezone

from apps.accounts import services as accounts
from apps.example import laboratory
from apps.example.cast import Cast
from apps.example.clock import Clock, Thread
from apps.example.files import placeholder_pdf
from apps.example.works import Works
from apps.ledger.files import store_file
from apps.plant import services
from apps.plant.models import Composition, Equipment, Fibre, FibreLot, Mix, Plant

_CEMENT = "CEM II/A-LL 42,5 N"
# Class, consistency, largest grain, and fibres in kg/m³.
_MIXES = {
    "SF-35": ("C25/30", "F3", 16, 35),
    "SF-20": ("C25/30", "F3", 16, 22),
    "SF-30": ("C30/37", "F3", 16, 30),
    "FB-8": ("C25/30", "F5", 8, None),
    "WU-30": ("C30/37", "F3", 16, None),
}


def open_plant(cast: Cast, clock: Clock) -> Plant:
    plant = accounts.open_workplace(Plant, name="Werk Musterhausen", address="Kiesweg 1, Musterhausen", by=cast.plant)
    period: dict[str, Any] = {"starts_on": timezone.localdate(), "ends_on": clock.ago(-730).date()}
    accounts.grant_mandate(workplace=plant, body=cast.body, by=cast.plant, **period)
    return plant


def keep(works: Works) -> Thread:
    cast, ago = works.cast, works.clock.ago
    here: dict[str, Any] = {"plant": works.plant, "by": cast.plant}
    _equip(works)
    wire: dict[str, Any] = {"shape": "hooked", "diameter_mm": 1, "length_mm": 60, "strength_mpa": 1150}
    fibre = services.record_fibre(
        product="Musterfaser 1,0/60", loose_wire=True, proof=Fibre.Proof.STANDARD, **wire, **here
    )
    lot: dict[str, Any] = {"fibre": fibre, "mass_kg": 4800, "mark": FibreLot.Mark.CE, "by": cast.plant}
    services.receive_fibres(number="F-1907", received_on=timezone.localdate(), **lot)
    for code, (concrete_class, consistency, grain_mm, fibres) in _MIXES.items():
        details: dict[str, Any] = {"fibre": fibre, "fibre_content_kg_per_m3": fibres} if fibres else {}
        details |= {"concrete_class": concrete_class, "consistency": consistency, "max_grain_mm": grain_mm}
        works.mixes[code] = services.record_mix(
            code=code, exposure_classes="XC4 XF1", strength_development="medium", cement=_CEMENT, **details, **here
        )
        _compose(cast, works.mixes[code])
    works.clock.start(laboratory.drifting_cubes(works, works.mixes["WU-30"]))

    yield ago(170, 14)
    for number, mix in enumerate(works.mixes.values(), start=1):
        _test(cast, mix, f"EP-{number}")

    yield ago(150)
    name = "Übereinstimmungszertifikat"
    paper = store_file(name=f"{name}.pdf", content=placeholder_pdf(name), organisation=cast.producer, by=cast.plant)
    validity: dict[str, Any] = {"valid_from": timezone.localdate(), "valid_until": ago(-580).date()}
    services.record_certificate(
        number="ÜZ-0815", certifier=cast.body.name, scope="both", document=paper, **validity, **here
    )

    yield ago(75, 10)
    services.receive_fibres(number="F-2231", received_on=timezone.localdate(), **lot)

    # The mix whose beams failed gets more fibres, and has no new initial test yet.
    yield ago(2, 11)
    richer: dict[str, Any] = {"valid_from": timezone.localdate(), "fibre_content_kg_per_m3": 28}
    _compose(cast, services.change_recipe(mix=works.mixes["SF-20"], by=cast.lab, **richer))


def _equip(works: Works) -> None:
    """One calibration is about to run out."""
    by, today = works.cast.plant, timezone.localdate()
    for number in range(1, 5):
        truck: dict[str, Any] = {"name": f"Fahrmischer {number}", "plate": f"XX-MB 10{number}"}
        services.record_vehicle(plant=works.plant, capacity_m3=8, by=by, **truck)
    for name, use, days_left in (
        ("Faserwaage", Equipment.Use.FIBRE_SCALE, 165),
        ("Biegeprüfmaschine", Equipment.Use.BENDING, 21),
        ("Druckprüfmaschine", Equipment.Use.COMPRESSION, 165),
    ):
        equipment = services.record_equipment(plant=works.plant, name=name, use=use, in_use_from=today, by=by)
        period: dict[str, Any] = {"calibrated_on": today, "valid_until": works.clock.ago(-days_left).date()}
        services.record_calibration(equipment=equipment, calibrated_by="Kalibrierdienst Muster", by=by, **period)


def _compose(cast: Cast, mix: Mix) -> None:
    parts = [
        ("cement", _CEMENT, 350 if mix.concrete_class == "C30/37" else 320),
        ("water", "Wasser", 176),
        ("aggregate", "Sand 0/2", 740),
        ("aggregate", f"Kies 2/{mix.max_grain_mm}", 1090),
        ("admixture", "Fließmittel", Decimal("2.4")),
    ]
    fibres: dict[str, Any] = {
        "fibre_dosing": Composition.Dosing.SCALE,
        "fibre_addition": "Vereinzelt auf das Kiesband.",
    }
    services.record_composition(
        mix=mix,
        constituents=[{"kind": kind, "name": name, "content_kg_per_m3": content} for kind, name, content in parts],
        mixer="Doppelwellenmischer",
        mixing_time_s=90,
        by=cast.plant,
        **(fibres if mix.has_fibres else {}),
    )


def _test(cast: Cast, mix: Mix, number: str) -> None:
    ratio, strength = ("0.51", "46.5") if mix.concrete_class == "C30/37" else ("0.55", "39.5")
    results: dict[str, Any] = {"water_cement_ratio": Decimal(ratio), "cube_strength_mpa": Decimal(strength)}
    if mix.has_fibres:
        mean = mix.fibre_content_kg_per_m3 * Decimal("0.035")
        results |= {"f_eq_ctm_2_mpa": round(mean, 2), "f_eq_ctk_2_mpa": round(mean / 2, 2)}
    results |= {"pump": "Autobetonpumpe, DN 125", "pump_suitable": True, "compaction": "Innenrüttler, 10 s je Lage"}
    today = timezone.localdate()
    services.record_initial_test(
        mix=mix, number=number, cast_on=today - timedelta(days=28), tested_on=today, by=cast.lab, **results
    )
