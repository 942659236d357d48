"""Everything that a phone needs to guide a pour by itself, as JSON. Quantities are decimal strings."""

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import prefetch_related_objects
from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import User
from apps.designs.models import Wall
from apps.engineering.calculator import Requirement
from apps.engineering.concrete import CONSISTENCIES, FLOW_RANGES_MM
from apps.engineering.limits import round_down, round_up
from apps.engineering.z_71_2_34.fibres import FIBRE_SHAPES
from apps.plant.models import Delivery, Mix
from apps.plant.selectors import last_signed_mixes
from apps.plant.services.outside import PRINTED_MIX, PRINTED_TICKET
from apps.pours.call_offs import suppliers_of
from apps.pours.guidance import LEAST_LIFT_M
from apps.pours.limits import limits_of
from apps.pours.log import logs_of
from apps.pours.models import Pour, Receipt, SiteNote
from apps.pours.planning import Designed, plan_warnings
from apps.pours.releases import standing_today
from apps.rulebooks.ordinary.deliveries import CLOCK_TOLERANCE, DISCHARGE_MIN, TEMPERATURES_C
from apps.rulebooks.requirement import needs_fibres
from apps.rulebooks.z_71_2_34.fibres import LEAST_CLASS, SOFTEST_CONSISTENCY, content_limits

MOST_TICKETS = 40
MOST_NOTES = 100
# The figures of the rulebooks. The phone has none of its own.
RULES = {
    "least_lift_m": LEAST_LIFT_M,
    "clock_tolerance_s": CLOCK_TOLERANCE.total_seconds(),
    "consistencies": CONSISTENCIES,
    "flow_ranges_mm": FLOW_RANGES_MM,
    "temperatures_c": TEMPERATURES_C,
    "discharge_min": DISCHARGE_MIN,
    "fibre_least_class": LEAST_CLASS,
    "fibre_softest_consistency": SOFTEST_CONSISTENCY,
    "fibre_contents_kg_per_m3": {shape: content_limits(shape) for shape in FIBRE_SHAPES},
}


def state_of(pour: Pour, user: User, asked_ticket: UUID | None = None) -> dict[str, Any]:
    """`now` is taken first: whatever was saved before it is in the state."""
    now, pour = timezone.now(), pour.last_signed()
    prefetch_related_objects([pour], "walls")
    log, walls = logs_of([pour])[0], Designed(pour.walls.order_by("name"))
    notes = SiteNote.visible_to(user).current().filter(pour__lineage=pour.lineage).order_by("-at")[:MOST_NOTES]
    state = {
        "now": now,
        "pour": pour.lineage,
        "name": pour.name,
        "withdrawn": pour.withdrawn,
        "released": standing_today(log).state == "valid",
        "zone": pour.zone.key,
        "rules": RULES,
        "warnings": plan_warnings(pour, walls),
        "consistency": pour.consistency,
        "planned_mix": pour.mix and _fields(pour.mix.last_signed(), ("lineage", "code")),
        "outside_mixes": _outside_mixes(pour),
        "limits": {name: asdict(limits_of(pour, [name])) for name in CONSISTENCIES},
        "walls": [_wall(wall, walls.requirement(wall)) for wall in walls],
        "tickets": _arriving(pour, user, now, asked_ticket),
        "readings": [{**_entry(one, "at", "level_m"), "walls": _ids(one.walls.all())} for one in log.readings],
        "receipts": [
            {
                **_entry(load.receipt, *(name for name in Receipt.shown if name not in ("delivery", "walls"))),
                "walls": _ids(load.receipt.walls.all()),
                "ticket": _ticket(load.delivery, load.mix, pour),
            }
            for load in log.loads
        ],
        "notes": [
            {
                **_entry(one, "at", "note", "refused_entry", "reading_id", "receipt_id"),
                "picture": one.photo_id and reverse("sitenote-picture", args=[one.pk]),
            }
            for one in notes
        ],
    }
    return json.loads(json.dumps(state, cls=DjangoJSONEncoder))


def _wall(wall: Wall, requirement: Requirement | None) -> dict[str, Any]:
    return {
        "id": wall.pk,
        "name": wall.name,
        "full_m": round_down(wall.height_m),
        "top_m": round_up(wall.height_m),
        "needs_fibres": needs_fibres(wall.system, requirement),
        "requirement": requirement and asdict(requirement),
    }


def _outside_mixes(pour: Pour) -> list[dict[str, Any]]:
    """What a paper ticket may name, shaped like a ticket. The planned mix is last, as the phone prefers the latest."""
    mixes = Mix.unscoped.current().filter(plant__in=suppliers_of(pour.project).filter(outside=True))
    planned = pour.mix and pour.mix.lineage
    return [
        {"plant_name": mix.plant.name, "mix": _fields(mix, PRINTED_MIX)}
        for mix in sorted(mixes.select_related("plant").order_by("created_at"), key=lambda one: one.lineage == planned)
    ]


def _arriving(pour: Pour, user: User, now: datetime, asked: UUID | None) -> list[dict[str, Any]]:
    """Recent tickets that this pour has not received. A QR code may name any version of one."""
    of_project = Delivery.visible_to(user).filter(project=pour.project_id)
    received = Receipt.unscoped.current().filter(pour__lineage=pour.lineage).values("delivery__lineage")
    waiting = of_project.current().exclude(lineage__in=received).select_related("mix", "plant")
    since = min(now, pour.planned_at) - timedelta(days=1)
    found = [*waiting.filter(loaded_at__gte=since).order_by("-loaded_at")[:MOST_TICKETS]]
    if asked:
        found += [one for one in waiting.filter(lineage=asked) if one not in found]
    versions = defaultdict(list)
    for lineage, pk in of_project.filter(lineage__in=[one.lineage for one in found]).values_list("lineage", "pk"):
        versions[lineage].append(pk)
    mixes = last_signed_mixes(one.mix for one in found)
    return [{**_ticket(one, mixes[one.mix.lineage], pour), "versions": versions[one.lineage]} for one in found]


def _ticket(delivery: Delivery, mix: Mix, pour: Pour) -> dict[str, Any]:
    return {
        **_fields(delivery, ("lineage", "withdrawn", *PRINTED_TICKET)),
        "plant_name": delivery.plant.name,
        "from_paper": delivery.organisation_id == pour.organisation_id,
        "mix": _fields(mix, ("lineage", *PRINTED_MIX)),
    }


def _entry(record: Any, *names: str) -> dict[str, Any]:
    return {"id": record.pk, "by": record.signer_name, **_fields(record, names)}


def _fields(record: Any, names: Iterable[str]) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}


def _ids(rows: Iterable[Any]) -> list[UUID]:
    return [row.pk for row in rows]
