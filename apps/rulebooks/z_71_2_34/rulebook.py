from datetime import date

from apps.cases.case import Case
from apps.cases.kinds.design import Approval
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import stated
from apps.rulebooks.approvals import validity
from apps.rulebooks.element import Element, the_wall
from apps.rulebooks.lines import Outcome, Party, excludes
from apps.rulebooks.obligation import Rulebook, Topic, obligation
from apps.rulebooks.z_71_2_34 import beams, fibres, site, weights

EXPIRED_ON = date(2011, 7, 31)


@obligation(
    Text("The approval is valid", "Die Zulassung gilt"),
    on=the_wall,
    topic=Topic.CALCULATION,
    clause=stated("Geltungsdauer"),
    owed_by=Party.ENGINEER,
    accounts_for=[Approval],
    optional=True,
)
def fibre_approval(element: Element, case: Case) -> Outcome:
    if element.requirement and element.requirement.approval == "Z-71.2-34":
        yield from validity(element, case, family="Z-71.2-34", expired_on=EXPIRED_ON)
    else:
        yield excludes("other-approval", *case.current(Approval))


Z_71_2_34 = Rulebook(
    name="Z-71.2-34",
    version=1,
    title=Text("Fibre-concrete walls (Z-71.2-34)", "Wände aus Stahlfaserbeton (Z-71.2-34)"),
    applies_to=lambda element: element.needs_fibres,
    obligations=(
        fibre_approval,
        fibres.mix_within_limits,
        site.poured_in_one_go,
        site.fibres_on_arrival,
        fibres.washout_of_every_delivery,
        beams.series_of_every_period,
        beams.performance_class,
        fibres.approved_fibres,
        fibres.initial_test_confirmed,
        fibres.fibres_dosed,
        beams.series_of_the_body,
    ),
    plans=(beams.PLAN,),
    expired_on=EXPIRED_ON,
    applies_to_mix=lambda mix: mix.has_fibres,
    plant_duties=(weights.fibre_weights_kept,),
)
