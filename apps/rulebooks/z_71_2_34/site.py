"""What the approval asks of the site."""

from collections.abc import Sequence
from datetime import timedelta
from decimal import Decimal

from apps.cases.case import Case
from apps.cases.kinds.design import EXTERNAL
from apps.cases.kinds.site import Reading
from apps.engineering.limits import round_down
from apps.engineering.text import Text, number
from apps.engineering.z_71_2_34.clauses import modelled, stated
from apps.rulebooks.element import Element, Load, each_load, the_wall
from apps.rulebooks.lines import Outcome, Party, doubts, fails, unproven, warns
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.deliveries import other_receipts


@obligation(
    Text("It was poured to its full height in one go", "Sie wurde in einem Zug auf volle Höhe betoniert"),
    on=the_wall,
    topic=Topic.RISE,
    clause=modelled("3.1.6"),
    owed_by=Party.ENGINEER,
    optional=True,
)
def poured_in_one_go(element: Element, case: Case) -> Outcome:
    """Only a calculation made elsewhere can have designed a joint."""
    hours = longest_standstill(element.readings, element.wall.height_m) / timedelta(hours=1)
    if element.pour and hours > element.pour.setting_time_h:
        say = warns if any(one.calculator == EXTERNAL for one in element.calculations) else doubts
        yield say("standstill", element.pour, hours=number(hours, 1))


def longest_standstill(readings: Sequence[Reading], height_m: Decimal) -> timedelta:
    """The longest time for which the log shows the wall begun, not yet full, and not rising."""
    longest, highest, since = timedelta(), Decimal(0), None
    for reading in readings:
        if reading.level_m > highest:
            highest, since = reading.level_m, reading.at
        elif since and highest < round_down(height_m):
            longest = max(longest, reading.at - since)
    return longest


@obligation(
    Text(
        "Each truck was looked at, and got its fibres at the plant", "Jede Lieferung wurde besehen; Fasern nur im Werk"
    ),
    on=each_load,
    topic=Topic.DELIVERIES,
    clause=stated("2.2.2, 4"),
    owed_by=Party.SITE,
    optional=True,
)
def fibres_on_arrival(load: Load, case: Case) -> Outcome:
    receipt, ticket = load.receipt, load.ticket
    if not ticket.agitator:
        yield fails("no-agitator", ticket)
    if receipt.fibres_added:
        yield fails("fibres-added", receipt, ticket)
    for other in (one for one in other_receipts(load, case) if one.fibres_added):
        yield (fails if other.arrived_at <= receipt.arrived_at else warns)("fibres-added-elsewhere", other, ticket)
    if not (receipt.consistency_look or receipt.flow_mm):
        yield unproven("consistency-unchecked", receipt, ticket)
    if not receipt.fibres_look:
        yield unproven("fibres-unchecked", receipt, ticket)
