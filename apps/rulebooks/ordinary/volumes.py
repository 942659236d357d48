"""Whether the tickets hold enough concrete to have filled the wall."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from apps.cases.case import Case
from apps.cases.kinds.design import WallData
from apps.cases.kinds.plant import Delivery
from apps.cases.kinds.site import PourRecord, Receipt
from apps.cases.record import Id
from apps.engineering.text import Text, number
from apps.rulebooks.element import Element, the_wall
from apps.rulebooks.lines import Outcome, Party, unproven, uses
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.clauses import OUR_RULE

# Webs, bars and tolerances take up some volume, but never a fifth of it.
LEAST_SHARE_OF_VOLUME = Decimal("0.8")


@obligation(
    Text("The tickets hold enough concrete", "Die Lieferscheine decken das Volumen"),
    on=the_wall,
    topic=Topic.DELIVERIES,
    clause=OUR_RULE,
    owed_by=Party.SITE,
    accounts_for=[PourRecord],
    optional=True,
)
def enough_concrete(element: Element, case: Case) -> Outcome:
    """One truck may fill several walls, even in several pours, but its concrete counts only once."""
    records = element.entries(PourRecord)
    yield uses(*records)
    if not (element.pour and element.loads):
        return
    own, in_pour = {load.ticket for load in element.loads}, [one for one in element.entries(Receipt) if one.walls]
    of_pour = {case.latest(Delivery, one.delivery) for one in in_pour}
    filled = {wall for one in in_pour for wall in one.walls}
    sharing = _fed_only_by(own, case)
    yield uses(*of_pour, *in_pour)
    yield uses(*(one for one in case.current(Receipt) if one.walls & sharing))
    yield uses(*(one for one in case.current(WallData) if one.wall in filled | sharing))
    left_over = sum((record.left_over_m3 or 0 for record in records), Decimal(0))
    for code, held, walls, cited in (
        ("volume-of-wall", _held(own), {element.wall.id}, []),
        ("volume-of-sharing-walls", _held(own), sharing, []),
        ("volume-of-pour", _held(of_pour), filled, []),
        # No record says which wall went short, so what was left over bears on all of the pour's.
        ("volume-less-left-over", _held(of_pour) - left_over, filled, records),
    ):
        needed = sum((case.wall(wall).volume_m3 for wall in walls), Decimal(0))
        if held < LEAST_SHARE_OF_VOLUME * needed:
            yield unproven(code, element.pour, *cited, held=number(held, 2), needed=number(needed, 2))
            return


def _held(tickets: Iterable[Delivery]) -> Decimal:
    return sum((ticket.volume_m3 for ticket in tickets if not ticket.withdrawn), Decimal(0))


def _fed_only_by(tickets: Iterable[Delivery], case: Case) -> set[Id]:
    """The walls that got no other concrete, and so must all have been filled from these."""
    trucks: dict[Id, set[Id]] = defaultdict(set)
    for receipt in case.current(Receipt):
        for wall in receipt.walls:
            trucks[wall].add(case.lineage_of(receipt.delivery))
    lineages = {ticket.lineage for ticket in tickets}
    return {wall for wall, own in trucks.items() if own <= lineages}
