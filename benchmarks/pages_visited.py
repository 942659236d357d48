"""The pages that are measured, as the people of the first plant open them. Runs in an installation's own process."""

from collections import Counter
from collections.abc import Callable
from datetime import date, timedelta
from functools import cache, partial
from typing import Any, NamedTuple

from django.db import connection, transaction
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import Mandate, Membership, User
from apps.accounts.roles import Role
from apps.lab.models import BeamSeries, CubeTest, Washout
from apps.plant.models import Delivery, Plant
from apps.pours.models import Receipt
from apps.verdicts.loading import fresh_judgements
from benchmarks.measuring import seconds
from config.wiring import after_append

EMPTY = "empty"
MOST_QUERIES = 25
# Their result is kept, so each visit of such a page asks for other days.
FIRST_READING = "first reading"
_visits: Counter[str] = Counter()
# An audit reads every record of its days, so both sizes are asked for the same ones.
AUDITED = timedelta(days=30)


class Page(NamedTuple):
    role: str
    address: str
    # Its targets: so many times an empty page, and so many queries.
    times: int
    queries: int | None


ROLES = {"site": Role.SITE_MANAGER, "plant": Role.PLANT, "auditor": Role.AUDITOR}


@cache
def _subjects() -> tuple[Plant, Receipt, date]:
    """The first plant, and a truck of fibre concrete that went into a wall at least 40 days ago, whose tests are in."""
    plant, day = Plant.unscoped.filter(outside=False).earliest("created_at"), timezone.localdate() - timedelta(days=40)
    receipts = Receipt.unscoped.current().filter(delivery__plant=plant, arrived_at__date__lte=day, accepted=True)
    return plant, receipts.exclude(delivery__mix__fibre_shape="").latest("arrived_at"), day


@cache
def pages() -> dict[str, Page]:
    """Who opens which address. A part that the browser fetches afterwards is a page of its own."""
    plant, receipt, day = _subjects()
    delivery, wall = receipt.delivery, receipt.walls.earliest("name")
    series, cubes = (
        model.unscoped.filter(mix__lineage=delivery.mix.lineage, cast_on__lte=delivery.day).latest("cast_on")
        for model in (BeamSeries, CubeTest)
    )
    days = {"first": (day - AUDITED).isoformat(), "last": day.isoformat()}
    found = {EMPTY: Page("site", reverse("approvals"), 1, None)}

    def add(name: str, roles: str, route: str, *rows: Any, times: int = 5, **query: str) -> None:
        address = reverse(route, args=[row.pk for row in rows], query=query)
        for role in roles.split() or ROLES:
            found[f"{name}, {role}"] = Page(role, address, times, MOST_QUERIES if times == 5 else None)

    add("Start", "", "home")
    add("List of projects", "site", "projects")
    add("List of walls", "", "walls")
    add("Failing walls", "site auditor", "walls", times=5, **{"walls-verdict": "fail"})
    add("List of pours", "site auditor", "pours")
    add("List of deliveries", "", "plant-deliveries", plant)
    add("List of series", "", "plant-tests", plant)
    add("List of cubes", "site plant", "plant-testing", plant)
    add("List of findings", "plant", "findings")
    add("List of deliveries, API", "plant", "api:deliveries-list")
    add("Project", "", "project", wall.project)
    for part in ("pours", "deliveries", "declarations"):
        add(f"Project's {part}", "site auditor", "project", wall.project, part=part)
    add("Wall", "", "wall", wall)
    add("Pour", "site auditor", "pour", receipt.pour)
    add("Plant", "plant auditor", "plant", plant)
    add("Schedule", "plant", "schedule", plant)
    add("Delivery", "", "delivery", delivery)
    add("Delivery's papers", "site auditor", "delivery", delivery, part="papers")
    add("Series", "", "beamseries", series)
    for name, role, route in (("Lapses", "plant", "lapses"), ("Audit", "auditor", "audit")):
        add(f"{name} of 30 days, read again", role, route, plant, times=15, **days)
        add(f"{name} of 30 days, {FIRST_READING}", role, route, plant, times=15)
    add("Mix", "plant", "mix", delivery.mix, times=10)
    add("Control charts", "plant", "mix-testing", delivery.mix, times=10)
    add("New delivery", "plant", "delivery-new", plant, times=10)
    add("Wash-out", "plant", "washout", Washout.unscoped.filter(delivery__lineage=delivery.lineage)[0], times=10)
    add("Cubes", "plant", "cubetest", cubes, times=10)
    add("Visits", "auditor", "visits", plant, times=10)
    add("Trace of a ticket", "auditor", "trace", delivery, times=10)
    add("Search for a ticket", "auditor", "trace-search", times=10, q=delivery.ticket)
    return found


def targets() -> dict[str, tuple[int, int | None]]:
    return {name: (page.times, page.queries) for name, page in pages().items()}


def _user(role: str) -> User:
    plant, receipt, _day = _subjects()
    body = Mandate.unscoped.filter(Mandate.in_force(), workplace=plant).values_list("body", flat=True)[0]
    organisation = {"site": receipt.organisation_id, "plant": plant.organisation_id, "auditor": body}[role]
    members = Membership.unscoped.filter(organisation=organisation, active=True)
    return next(member.user for member in members if ROLES[role] in member.roles)


@cache
def _browser(role: str) -> Client:
    client = Client(headers={"host": "localhost"})
    client.force_login(_user(role))
    return client


def visit(name: str) -> tuple[float, int]:
    """The time and the queries of a page, or of one of `CHORES`."""
    if name in CHORES:
        return _counted(CHORES[name]())
    page = pages()[name]
    browser, days = _browser(page.role), {}
    if FIRST_READING in name:
        _visits[name] += 1
        last = _subjects()[2] + timedelta(days=_visits[name])
        days = {"first": (last - AUDITED).isoformat(), "last": last.isoformat()}

    def get() -> None:
        if (status := browser.get(page.address, days or None).status_code) not in (200, 302):
            raise RuntimeError(f"{page.address} answered {status}")

    return _counted(get)


def _counted(work: Callable[[], object]) -> tuple[float, int]:
    queries: list[None] = []

    def count(execute: Any, *query: Any) -> Any:
        queries.append(None)
        return execute(*query)

    with connection.execute_wrapper(count):
        return seconds(work), len(queries)


def _judging() -> Callable[[], object]:
    return partial(fresh_judgements, [_subjects()[1].walls.earliest("name").pk])


def _marking() -> Callable[[], object]:
    """What the plant's newest ticket and series of that mix make stale. It is rolled back."""
    mix = _subjects()[1].delivery.mix
    records = [
        Delivery.unscoped.filter(mix=mix, revision=1).select_related("mix", "plant").latest("loaded_at"),
        BeamSeries.unscoped.filter(mix=mix, revision=1).select_related("mix").latest("cast_on"),
    ]

    @transaction.atomic
    def mark() -> None:
        after_append(records)
        transaction.set_rollback(True)

    return mark


# Work besides pages that must not grow with the history.
CHORES = {"Judge one wall afresh": _judging, "Mark what a ticket and a series make stale": _marking}


def chores() -> list[str]:
    return list(CHORES)
