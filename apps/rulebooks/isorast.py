"""The isorast type approval: walls in EPS formwork blocks. Their limits for the rise come with the pour's plan."""

from datetime import date

from apps.cases.case import Case
from apps.cases.kinds.design import Approval
from apps.engineering.calculator import Clause, Evidence
from apps.engineering.text import Text
from apps.rulebooks.approvals import validity
from apps.rulebooks.element import Element, the_wall
from apps.rulebooks.lines import Outcome, Party, does_not_apply
from apps.rulebooks.obligation import Rulebook, Topic, obligation
from apps.rulebooks.ordinary import hardening
from apps.rulebooks.requirement import ICF

EXPIRED_ON = date(2009, 7, 29)
TYPE_STATICS = Clause("isorast Typenstatik", Evidence.SOURCE)


@obligation(
    Text("The type approval is valid", "Die Typenprüfung gilt"),
    on=the_wall,
    topic=Topic.CALCULATION,
    clause=TYPE_STATICS,
    owed_by=Party.ENGINEER,
    accounts_for=[Approval],
    optional=True,
)
def isorast_approval(element: Element, case: Case) -> Outcome:
    return validity(element, case, family="isorast", expired_on=EXPIRED_ON)


@obligation(
    Text("Curing in EPS blocks", "Nachbehandlung in EPS-Steinen"),
    on=the_wall,
    topic=Topic.CURING,
    clause=TYPE_STATICS,
    owed_by=Party.SITE,
)
def curing_in_blocks(element: Element, case: Case) -> Outcome:
    yield does_not_apply("blocks-need-no-curing")


ISORAST = Rulebook(
    name="isorast",
    version=1,
    title=Text("isorast type approval", "isorast-Typenprüfung"),
    applies_to=lambda element: element.wall.system == ICF,
    obligations=(isorast_approval, curing_in_blocks),
    replaces=(hardening.curing,),
    expired_on=EXPIRED_ON,
)
