"""The plant's duties besides its tests. A breach on record fails the wall; what is merely absent is a warning."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.conformity.checks.lines import Line, line
from apps.conformity.evidence import WallEvidence
from apps.core.display import show
from apps.engineering.calculator import Verdict
from apps.plant.models import Delivery, Mix
from apps.plant.standing import Duty, Standing

_OF_ONE_TRUCK = (Duty.BATCH_WEIGHTS, Duty.DOSING, Duty.VEHICLE)


def production(evidence: WallEvidence) -> Iterator[Line]:
    """Lines cite the mix or the ticket, since customers may not read the plant's own records."""
    by_mix: dict[Mix, dict[Delivery, Standing]] = defaultdict(dict)
    for tested in evidence.loads:
        standing = evidence.papers[tested.load.delivery.lineage]
        by_mix[standing.mix][tested.load.delivery] = standing
    every = [standing for standings in by_mix.values() for standing in standings.values()]
    for mix, standings in by_mix.items():
        if mix.plant.outside:
            yield _copied(mix, list(standings))
        yield from _of_mix(mix, list(standings.values()))
        yield from _of_trucks(standings)
    if every and not any(one.lacks or one.mix.plant.outside for one in every):
        yield line(Verdict.PASS, _("Initial test, certificate and batch weights are on file, and in order."))


def _copied(mix: Mix, deliveries: list[Delivery]) -> Line:
    texts = [_("The contractor copied this mix, its tickets and its tests from the papers of an outside plant.")]
    if bare := [delivery for delivery in deliveries if delivery.document_id is None]:
        texts.append(_("No paper is attached to: %(tickets)s.") % {"tickets": show(bare)})
    return line(None, " ".join(texts), mix, about=mix)


def _of_mix(mix: Mix, standings: list[Standing]) -> Iterator[Line]:
    lacks = {lack.text: lack.failed for one in standings for lack in one.lacks if lack.duty not in _OF_ONE_TRUCK}
    yield from (line(Verdict.FAIL, text, mix, about=mix) for text, failed in lacks.items() if failed)
    if absent := [text for text, failed in lacks.items() if not failed]:
        yield line(None, " ".join(absent), mix, about=mix)


def _of_trucks(standings: dict[Delivery, Standing]) -> Iterator[Line]:
    trucks: dict[tuple[Verdict | None, str], list[Delivery]] = defaultdict(list)
    for delivery, standing in standings.items():
        for lack in standing.lacks:
            if lack.duty in _OF_ONE_TRUCK:
                trucks[Verdict.FAIL if lack.failed else None, lack.text].append(delivery)
        for note in standing.notes:
            trucks[None, note].append(delivery)
    for (verdict, text), deliveries in trucks.items():
        yield line(verdict, text, *deliveries, about=show(deliveries))
