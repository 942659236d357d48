"""The pages that are measured, as the people of the first plant open them. Runs in an installation's own process."""

from datetime import timedelta
from functools import cache
from typing import Any

from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import User
from apps.designs.models import Wall
from apps.lab.models import BeamSeries, CubeTest, Washout
from apps.plant.models import Plant
from apps.pours.models import Receipt
from benchmarks.history import email_of
from benchmarks.measuring import seconds

EMPTY = "empty"
# An audit reads every record of its days, so both sizes are asked for the same ones.
AUDITED = timedelta(days=30)


@cache
def pages() -> dict[str, tuple[str, str]]:
    """Who opens which address. The details are of a wall poured 40 days ago, whose tests are in."""
    plant, today = Plant.unscoped.get(name="Plant 0"), timezone.localdate()
    day = today - timedelta(days=40)
    receipt = Receipt.unscoped.filter(delivery__plant=plant, arrived_at__date__lte=day).latest("arrived_at")
    delivery, wall = receipt.delivery, Wall.unscoped.get(pk=receipt.walls.get().pk)
    series, cubes = (
        model.unscoped.filter(mix=delivery.mix, cast_on__lte=day).latest("cast_on") for model in (BeamSeries, CubeTest)
    )
    days = {"first": (day - AUDITED).isoformat(), "last": day.isoformat()}

    def page(role: str, route: str, *rows: Any, **query: str) -> tuple[str, str]:
        return role, reverse(route, args=[row.pk for row in rows], query=query)

    return {
        EMPTY: page("site", "approvals"),
        "Start, site": page("site", "home"),
        "Start, plant": page("plant", "home"),
        "Start, auditor": page("auditor", "home"),
        "List of projects": page("site", "projects"),
        "List of walls": page("site", "walls"),
        "List of walls, auditor": page("auditor", "walls"),
        "List of deliveries": page("plant", "plant-deliveries", plant),
        "List of deliveries, auditor": page("auditor", "plant-deliveries", plant),
        "List of series": page("plant", "plant-tests", plant),
        "List of cubes": page("plant", "plant-testing", plant),
        "List of findings": page("plant", "findings"),
        "List of deliveries, API": page("plant", "api:deliveries-list"),
        "Project": page("site", "project", wall.project),
        "Wall": page("site", "wall", wall),
        "Wall, auditor": page("auditor", "wall", wall),
        "Pour": page("site", "pour", receipt.pour),
        "Plant": page("plant", "plant", plant),
        "Schedule": page("plant", "schedule", plant),
        "Mix": page("plant", "mix", delivery.mix),
        "Control charts": page("plant", "mix-testing", delivery.mix),
        "Delivery": page("plant", "delivery", delivery),
        "New delivery": page("plant", "delivery-new", plant),
        "Wash-out": page("plant", "washout", Washout.unscoped.get(delivery=delivery)),
        "Series": page("plant", "beamseries", series),
        "Series, site": page("site", "beamseries", series),
        "Cubes": page("plant", "cubetest", cubes),
        "Lapses of 30 days": page("plant", "lapses", plant, **days),
        "Audit of 30 days": page("auditor", "audit", plant, **days),
        "Visits": page("auditor", "visits", plant),
        "Trace of a ticket": page("auditor", "trace", delivery),
        "Search for a ticket": page("auditor", "trace-search", q=delivery.ticket),
    }


@cache
def _browser(role: str) -> Client:
    client = Client(headers={"host": "localhost"})
    client.force_login(User.objects.get(email=email_of(role)))
    return client


def visit(name: str) -> tuple[float, int]:
    """The page's time and its queries."""
    role, address = pages()[name]
    browser = _browser(role)
    queries: list[None] = []

    def count(execute: Any, *query: Any) -> Any:
        queries.append(None)
        return execute(*query)

    def get() -> None:
        if (status := browser.get(address).status_code) not in (200, 302):
            raise RuntimeError(f"{address} answered {status}")

    with connection.execute_wrapper(count):
        return seconds(get), len(queries)
