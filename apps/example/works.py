"""The plant's everyday steps: a ticket with its weights, and the tests of the fresh concrete."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from itertools import count
from typing import Any

from django.utils import timezone

from apps.conformity.findings.opening import review_plant
from apps.conformity.models import Finding
from apps.designs.models import Project
from apps.example.cast import Cast
from apps.example.clock import Clock
from apps.lab import services as lab
from apps.lab.models import Washout
from apps.plant import services as plants
from apps.plant.dosing import fibre_target_kg
from apps.plant.models import Delivery, Mix, Plant
from apps.plant.selectors import composition_of


@dataclass
class Works:
    cast: Cast
    clock: Clock
    plant: Plant
    # By their number, once the plant has entered them.
    mixes: dict[str, Mix] = field(default_factory=dict)
    tickets: Iterator[int] = field(default_factory=lambda: count(4101))

    def issue(self, project: Project, mix: Mix, volume_m3: str, *, number: int = 0, **details: Any) -> Delivery:
        """A truck that is loaded now. Without a `number`, it takes the next."""
        number, by = number or next(self.tickets), self.cast.plant
        delivery = plants.issue_delivery(
            plant=self.plant,
            project=project,
            mix=mix,
            ticket=f"LS-{number}",
            loaded_at=timezone.now().replace(second=0, microsecond=0),
            volume_m3=Decimal(volume_m3),
            vehicle=f"Fahrmischer {number % 4 + 1}",
            by=by,
            **details,
        )
        self.weigh(delivery)
        if mix.has_fibres:
            lab.record_consistency(delivery=delivery, look="good", flow_mm=Decimal(440 + 5 * (number % 5)), by=by)
        return delivery

    def weigh(self, delivery: Delivery) -> None:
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
        plants.record_batch(delivery=delivery, fibres_kg=fibres_kg, constituents=weights, by=self.cast.plant)

    def wash(self, delivery: Delivery, *, short_g: int = 0) -> Washout:
        mass_g = round(15 * delivery.mix.fibre_content_kg_per_m3) - short_g
        offsets = (-14, 9, int(delivery.ticket[-2:]) * 7 % 23 - 6)
        samples = [{"volume_l": 15, "fibre_mass_g": mass_g + offset} for offset in offsets]
        draft = lab.draft_washout(delivery=delivery, tested_on=delivery.day, samples=samples, by=self.cast.plant)
        return lab.sign_washout(draft, by=self.cast.plant, version=draft.version)

    def finding_about(self, delivery: Delivery) -> Finding:
        """The review that follows a signature is a job, and would wait for the story's end."""
        review_plant(self.plant, delivery.day - timedelta(days=1), mixes=[delivery.mix.lineage])
        return Finding.unscoped.get(mix=delivery.mix)
