"""A pour is released only where its walls' calculations pass, and its mix would."""

from collections.abc import Iterator

from django.utils import timezone

from apps.cases.kinds import decode
from apps.cases.kinds.plant import Mix
from apps.conformity.wall_evidence import Shared, WallEvidence
from apps.core.display import local
from apps.ledger.canonical import content_of
from apps.plant.duties import standing_of_mix
from apps.pours.models import Pour
from apps.pours.releases import JUDGING_AFRESH, planned_mix
from apps.rulebooks.lines import Status
from apps.rulebooks.obligation import Topic
from apps.rulebooks.planned import against_mix
from apps.rulebooks.wording import worded
from apps.verdicts import selectors

# Lines of other topics that refuse it: the plan is outdated, or the judge cannot vouch for what it says.
_ALSO_REFUSING = ("wall-outgrew-plan", "unjudged", "altered")


def wall_objections(pour: Pour) -> Iterator[str]:
    walls, row = list(pour.walls.all()), planned_mix(pour)
    judged = (selectors.afresh if JUDGING_AFRESH.get() else selectors.judgements_of)([wall.pk for wall in walls])
    mix = row and decode(content_of(row))
    if row:
        day = timezone.localdate(max(pour.planned_at, timezone.now()), row.plant.zone)
        yield from (f"{row}: {lack.text}" for lack in standing_of_mix(row, day).lacks if lack.failed)
    for wall in walls:
        judgement = judged[wall.pk][0]
        unmet = [
            line.text
            for check in judgement.checks
            for line in check.lines
            if line.status in (Status.FAIL, Status.OPEN)
            and (check.topic == Topic.CALCULATION or line.code in _ALSO_REFUSING)
        ]
        if isinstance(mix, Mix):
            requirement = WallEvidence(wall, judgement, Shared(walls, set())).requirement
            lines = against_mix(mix, requirement, needs_fibres=judgement.needs_fibres)
            unmet += (worded(line.code, line.values) for line in lines)
        yield from (f"{wall}: {local(text)}" for text in unmet)
