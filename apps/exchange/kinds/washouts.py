from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core.display import show
from apps.core.errors import reject
from apps.engineering.text import Text
from apps.exchange.kinds.base import REMARKS, Kind, Values, stated
from apps.exchange.kinds.hardened import TESTED_ON
from apps.exchange.kinds.lookups import TICKET_LABEL, TICKET_SPELLINGS, delivery_among
from apps.intake.tables import Column
from apps.lab import services
from apps.lab.models import Washout
from apps.plant.models import Delivery, Plant

# Our own figures: a sample with this share of the mix's fibres, or this multiple, looks like a wrong unit.
LEAST_SHARE, MOST_SHARE = Decimal("0.2"), Decimal(3)


def _runs(delivery: Delivery, day: Any) -> list[Any]:
    """The lineages of a delivery's wash-outs of one day, oldest first. They have no number of their own."""
    same_day = Washout.unscoped.filter(delivery__lineage=delivery.lineage, tested_on=day).order_by("created_at")
    return list(dict.fromkeys(same_day.values_list("lineage", flat=True)))


class Washouts(Kind):
    name, label = "washouts", gettext_lazy("Wash-outs")
    help = gettext_lazy("One row for each sample. Rows with the same ticket, day and run make one wash-out.")
    model, into = Washout, Plant
    head = (
        Column("delivery", TICKET_LABEL, aliases=TICKET_SPELLINGS, required=True, max_length=60),
        TESTED_ON,
        Column("run", Text("Run", "Durchgang"), "integer", ["Versuch"]),
        REMARKS,
    )
    part = (
        Column(
            "volume_l",
            Text("Sample volume", "Probenvolumen"),
            "decimal",
            ["Volumen", "volume"],
            required=True,
            unit="l",
        ),
        Column(
            "fibre_mass_g",
            Text("Fibre mass", "Fasermasse"),
            "decimal",
            [
                "Fasergewicht",
                "Auswaage",
                "Masse",
                "Fasern",
                "fiber mass",
                "fibre weight",
                "fiber weight",
                "mass",
                "weight",
            ],
            required=True,
            unit="g",
        ),
    )
    key, lead, order = ("delivery", "tested_on", "run"), "delivery", "run"
    results = ("fibre_mass_g",)
    related = ("delivery",)

    @classmethod
    def head_of(cls, record: Washout) -> Values:
        run = _runs(record.delivery, record.tested_on).index(record.lineage) + 1
        return super().head_of(record) | {"delivery": record.delivery.ticket, "run": run}

    @classmethod
    def parts_of(cls, record: Washout) -> list[Values]:
        return [{column.name: Decimal(sample[column.name]) for column in cls.part} for sample in record.samples]

    def completed(self, row: Values) -> Values:
        return row | {"run": 1 if row["run"] is None else row["run"]}

    def versions(self, head: Values) -> Any:
        ticket, day, run = (head[name] for name in self.key)
        runs = _runs(delivery_among(ticket, plant=self.target), day)
        if run < 1 or (run > len(runs) + 1 and (ticket, day, run - 1) not in self.keys_in_file):
            reject("run", _("Count a delivery's wash-outs of one day from 1, without a gap."))
        return Washout.unscoped.filter(lineage__in=runs[run - 1 : run])

    def save(self, head: Values, parts: list[Values]) -> Washout:
        delivery = delivery_among(head["delivery"], plant=self.target)
        details = stated(head, "tested_on", "remarks")
        draft = services.draft_washout(delivery=delivery, samples=parts, by=self.by, **details)
        if not self.confirmed:
            _require_likely(parts, delivery.mix.last_signed().fibre_content_kg_per_m3)
        return services.sign_washout(draft, by=self.by, version=draft.version)


def _require_likely(samples: list[Values], nominal_kg_per_m3: Decimal) -> None:
    """No fibres at all are a result that no unit explains."""
    doubts = {}
    for place, sample in enumerate(samples):
        found = sample["fibre_mass_g"] / sample["volume_l"]
        if found and not LEAST_SHARE <= found / nominal_kg_per_m3 <= MOST_SHARE:
            said = {"found": show(found, "kg/m³", 2), "nominal": show(nominal_kg_per_m3, "kg/m³")}
            doubts[f"samples.{place}.fibre_mass_g"] = (
                _("This is %(found)s, and the mix has %(nominal)s. Check the units.") % said
            )
    if doubts:
        raise ValidationError(
            doubts | {"confirmed": _("Some values look unusual. Correct them, or confirm that they are right.")}
        )
