"""A ticket that is withdrawn and issued again may be the same load, whatever number it then has."""

from collections import defaultdict
from datetime import timedelta

from apps.cases.case import Case
from apps.cases.kinds.plant import Delivery
from apps.cases.record import Id
from apps.intake.ticket_numbers import ticket_key
from apps.rulebooks.element import Element

# Our own limits.
SAME_DAY, SAME_LOAD = timedelta(hours=12), timedelta(hours=2)


def may_be_reissued_as(former: Delivery, ticket: Delivery) -> bool:
    """For any version of a withdrawn ticket: by its number, or by where, what and when it delivered."""
    if former.plant != ticket.plant or former.lineage == ticket.lineage:
        return False
    old, new, apart = (
        ticket_key(former.ticket),
        ticket_key(ticket.ticket),
        abs(former.loaded_at - ticket.loaded_at),
    )
    is_alike = former.project == ticket.project or former.mix == ticket.mix
    has_suffix = new.startswith(old) and not new[len(old) : len(old) + 1].isdigit()
    return old == new or (has_suffix and apart < SAME_DAY) or (is_alike and apart <= SAME_LOAD)


def former_tickets(element: Element, case: Case) -> dict[Delivery, set[Id]]:
    """By withdrawal, the lineages of the wall's trucks that may have taken its place."""
    found: dict[Delivery, set[Id]] = defaultdict(set)
    for withdrawal in (one for one in case.signed(Delivery) if one.withdrawn):
        versions = case.versions_of(withdrawal)
        for ticket in (load.ticket for load in element.loads):
            if ticket.place > versions[0].place and any(may_be_reissued_as(one, ticket) for one in versions):
                found[withdrawal].add(ticket.lineage)
    return found
