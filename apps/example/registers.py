"""The example plant's papers: registers, recipes, batch weights and a customer of its own."""

from datetime import date
from decimal import Decimal
from typing import Any

from apps.example.cast import Cast
from apps.example.files import placeholder_pdf
from apps.example.works import after, days_ago
from apps.ledger.files import store_file
from apps.plant import services
from apps.plant.dosing import fibre_target_kg
from apps.plant.models import Composition, Confirmation, Delivery, Equipment, Fibre, FibreLot, Mix, Plant
from apps.plant.selectors import composition_of, mixes_of


def _day(ago: int) -> date:
    return days_ago(ago).date()


def open_registers(cast: Cast, plant: Plant) -> Fibre:
    here: dict[str, Any] = {"plant": plant, "by": cast.plant}
    name = "Übereinstimmungszertifikat"
    paper = store_file(name=f"{name}.pdf", content=placeholder_pdf(name), organisation=cast.producer, by=cast.plant)
    validity: dict[str, Any] = {"valid_from": _day(80), "valid_until": _day(-650)}
    services.record_certificate(
        number="ÜZ-0815", certifier=cast.body.name, scope="both", document=paper, **validity, **here
    )
    for number in range(1, 5):
        services.record_vehicle(name=f"Fahrmischer {number}", plate=f"XX-MB 10{number}", capacity_m3=8, **here)
    for name, use, days_left in (
        ("Faserwaage", Equipment.Use.FIBRE_SCALE, 240),
        ("Biegeprüfmaschine", Equipment.Use.BENDING, 21),
    ):
        equipment = services.record_equipment(name=name, use=use, in_use_from=_day(120), **here)
        period: dict[str, Any] = {"calibrated_on": _day(365 - days_left), "valid_until": _day(-days_left)}
        services.record_calibration(
            equipment=equipment, calibrated_by="Kalibrierdienst Muster", by=cast.plant, **period
        )
    wire: dict[str, Any] = {
        "shape": "hooked",
        "diameter_mm": 1,
        "length_mm": 60,
        "strength_mpa": 1150,
        "loose_wire": True,
    }
    fibre = services.record_fibre(product="Musterfaser 1,0/60", proof=Fibre.Proof.STANDARD, **wire, **here)
    services.receive_fibres(
        fibre=fibre, number="F-2231", received_on=_day(75), mass_kg=4800, mark=FibreLot.Mark.CE, by=cast.plant
    )
    return fibre


def complete_papers(cast: Cast, plant: Plant) -> None:
    """For the mixes and deliveries so far. The weakest fibre mix then gets a new recipe, which is not yet tested."""
    mixes = list(mixes_of(plant))
    for number, mix in enumerate(mixes, start=1):
        _compose(cast, mix)
        _test(cast, mix, f"EP-{number}")
    for delivery in Delivery.unscoped.current().filter(plant=plant):
        _weigh(cast, delivery)
    weakest = min((mix for mix in mixes if mix.has_fibres), key=lambda mix: mix.fibre_content_kg_per_m3)
    _compose(cast, services.change_recipe(mix=weakest, valid_from=_day(2), fibre_content_kg_per_m3=28, by=cast.plant))
    _sell(cast, next(mix for mix in mixes if not mix.has_fibres))


def _compose(cast: Cast, mix: Mix) -> None:
    parts = [
        ("cement", "CEM II/A-LL 42,5 N", 320),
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
    results: dict[str, Any] = {"water_cement_ratio": Decimal("0.55"), "cube_strength_mpa": Decimal("39.5")}
    if mix.has_fibres:
        mean = mix.fibre_content_kg_per_m3 * Decimal("0.035")
        results |= {"f_eq_ctm_2_mpa": round(mean, 2), "f_eq_ctk_2_mpa": round(mean / 2, 2)}
    placing: dict[str, Any] = {
        "pump": "Autobetonpumpe, DN 125",
        "pump_suitable": True,
        "compaction": "Innenrüttler, 10 s je Lage",
    }
    test = services.record_initial_test(
        mix=mix, number=number, cast_on=_day(115), tested_on=_day(87), by=cast.plant, **results | placing
    )
    if mix.has_fibres:
        services.confirm_initial_test(
            initial_test=test, decision=Confirmation.Decision.CONFIRMED, decided_on=_day(82), by=cast.auditor
        )


def _weigh(cast: Cast, delivery: Delivery) -> None:
    mix, composition = delivery.mix, composition_of(delivery.mix)
    targets = {
        one.name: one.content_kg_per_m3 * delivery.volume_m3
        for one in (composition.recipe.constituents if composition else [])
    }
    weights = [
        {"name": name, "target_kg": target, "actual_kg": round(target * (994 + 3 * place) / 1000, 1)}
        for place, (name, target) in enumerate(targets.items())
    ]
    fibres_kg = round(fibre_target_kg(delivery, mix) + 1) if mix.has_fibres else None
    services.record_batch(delivery=delivery, fibres_kg=fibres_kg, constituents=weights, by=cast.plant)


def _sell(cast: Cast, mix: Mix) -> None:
    here: dict[str, Any] = {"plant": mix.plant, "by": cast.plant}
    site = services.add_customer(
        customer="Gartenbau Beispiel", name="Stützmauer Musterallee", address="Musterallee 3", **here
    )
    ticket: dict[str, Any] = {"ticket": "LS-4150", "loaded_at": days_ago(1), "volume_m3": 3, "vehicle": "Fahrmischer 2"}
    delivery = services.issue_delivery(project=site, mix=mix, wall_sections="Abschnitt 1", **ticket, **here)
    _weigh(cast, delivery)
    times: dict[str, Any] = {
        name: after(delivery.loaded_at, minutes)
        for name, minutes in (("arrived_at", 20), ("discharge_from", 25), ("discharge_until", 50))
    }
    services.record_handover(delivery=delivery, received_by="B. Beispiel", by=cast.plant, **times)
