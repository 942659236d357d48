"""What the plant's own papers tell of fibre weights that no longer count."""

from apps.cases.case import Case
from apps.cases.kinds.plant import Batch
from apps.cases.record import Id
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import modelled
from apps.rulebooks.lines import Outcome, Party, notes, uses
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.works import Dispatch, each_dispatch
from apps.rulebooks.z_71_2_34.fibres import misdosing


@obligation(
    Text("No failed fibre weight was taken back", "Keine fehlerhafte Fasereinwaage wurde zurückgenommen"),
    on=each_dispatch,
    topic=Topic.PRODUCTION,
    clause=modelled("2.3.2"),
    owed_by=Party.PLANT,
    optional=True,
)
def fibre_weights_kept(truck: Dispatch, case: Case) -> Outcome:
    """It only tells. A wall that holds the concrete waits for a second person's confirmation."""
    versions = case.once(_by_ticket, case).get(truck.ticket.lineage, [])
    yield uses(*(one for one in versions if one.withdrawn))
    current = case.under(Batch, "delivery", truck.ticket)
    if any(any(misdosing(batch, truck)) for batch in versions if batch not in current):
        yield notes("weights-taken-back")


def _by_ticket(case: Case) -> dict[Id, list[Batch]]:
    found: dict[Id, list[Batch]] = {}
    for batch in case.signed(Batch):
        found.setdefault(case.lineage_of(batch.delivery), []).append(batch)
    return found
