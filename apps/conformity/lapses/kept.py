"""A workplace's lapses from their snapshot."""

from dataclasses import astuple
from datetime import date
from functools import partial

from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse
from apps.conformity.lapses.survey import lapses_of
from apps.conformity.links import Link, Links
from apps.conformity.snapshots import Question
from apps.designs.models import Project
from apps.engineering.text import Text
from apps.plant.models import Plant

# So many of a lapse's records the page shows.
NAMED = 6


def kept_lapses(workplace: Plant | Project, first: date, last: date) -> list[Lapse]:
    """As `lapses_of`, but with `Link`s for records, ids as text, and no mix."""
    kept = Question("lapses-1", workplace, first, last).answer(partial(_worked_out, workplace, first, last)).content
    links = [Link(*row) for row in kept["links"]]
    return [
        Lapse(
            Kind(kind),
            of,
            date.fromisoformat(day),
            subject,
            Text(*reason),
            tuple(links[place] for place in places),
            deliveries=tuple(deliveries),
            walls=tuple(walls),
            of_supplier=of_supplier,
        )
        for kind, of, day, subject, reason, places, deliveries, walls, of_supplier in kept["lapses"]
    ]


def _worked_out(workplace: Plant | Project, first: date, last: date) -> dict[str, object]:
    links = Links()
    lapses = [
        (
            *(one.kind, one.of, one.day, one.subject, astuple(one.reason)),
            *(links.places_of(one.records, named=NAMED), one.deliveries, one.walls, one.of_supplier),
        )
        for one in lapses_of(workplace, first, last)
    ]
    return {"lapses": lapses, "links": links.rows}
