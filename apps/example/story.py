"""Half a year of a fictional plant, its customers and its auditor."""

from collections.abc import Mapping

from apps.core.jobs import enqueue
from apps.example import customers, projects, registers, surveillance
from apps.example.cast import assemble
from apps.example.clock import Clock
from apps.example.site import Site
from apps.example.works import Works
from apps.ledger.tasks import verify_ledger


def tell(passwords: Mapping[str, str]) -> None:
    clock = Clock(days_back=200)
    with clock.turned_back():
        cast = assemble(passwords)
        works = Works(cast, clock, registers.open_plant(cast, clock))
        site = Site(works)
        clock.start(registers.keep(works), surveillance.first_visit(works), site.prepare())
        clock.start(projects.house(site), projects.block_house(site), projects.basin(site))
        clock.start(customers.floor_slab(works), customers.garden_wall(works))
    for organisation in (cast.contractor, cast.producer):
        enqueue(verify_ledger, by=cast.auditor, organisation_id=str(organisation.pk))
