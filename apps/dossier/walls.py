"""A dossier's walls, judged afresh and told as far as its requester may read them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.apps import apps
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.cases.case import Case
from apps.cases.record import Id
from apps.conformity.deviations import deviation_words
from apps.conformity.lines import Line
from apps.conformity.verdicts import TOPICS
from apps.core.display import NOTHING
from apps.designs.models import Wall
from apps.designs.requirements import requirement_facts
from apps.dossier.moment import Moment
from apps.dossier.picking import BATCH, Picks
from apps.judge.judgement import Judgement
from apps.judge.judging import judge
from apps.plant.models import Supply
from apps.proof.signed import Requester
from apps.proof.walls.stated import Withheld, readable, requirement_of, stated_wall
from apps.proof.walls.withholding import redacted
from apps.verdicts.models import Decision
from apps.verdicts.selectors import Summary, earlier_judges

# So many cases are in memory at once.
CASES_AT_ONCE = 50


@dataclass(frozen=True)
class JudgedWall:
    """Its lines of `verdicts.jsonl` and `judgements.jsonl`, and the decisions on it that the requester may see."""

    told: dict[str, Any]
    stated: dict[str, Any]
    decisions: Sequence[Decision]
    # What a reader must not overlook beside its verdict.
    remarks: Sequence[str]


class Judging:
    def __init__(self, picks: Picks, moment: Moment, *, is_whole: bool) -> None:
        self._picks, self._moment, self._is_whole = picks, moment, is_whole
        self._requester = _requester_of(picks.reader) if picks.reader and not is_whole else None
        self._named: set[Id] = set()
        # By kind, the versions whose correction the requester may not see. Shown alone, they would seem to count.
        self.outdated: dict[str, set[Id]] = defaultdict(set)

    def walls(self) -> Iterator[JudgedWall]:
        """Each wall's case is picked on the way."""
        for ids in self._picks.batches(Wall):
            rows = Wall.unscoped.filter(pk__in=ids).select_related("project").order_by("project__name", "name")
            walls, earlier = list(rows), earlier_judges(ids)
            for start in range(0, len(walls), CASES_AT_ONCE):
                own = walls[start : start + CASES_AT_ONCE]
                cases = self._moment.cases([wall.pk for wall in own])
                shown = self._pick(cases)
                for wall, case in zip(own, cases, strict=True):
                    with timezone.override(wall.zone):
                        judged = self._judged(wall, case, shown, earlier.get(wall.pk))
                    yield judged

    def requester(self, ledgers: Sequence[Id]) -> dict[str, list[Id]] | None:
        """Without their memberships and mandates that have nothing to do with this dossier."""
        if self._requester is None:
            return None
        return {name: sorted(own & {*self._named, *ledgers}) for name, own in self._requester}

    def _pick(self, cases: list[Case]) -> set[Id]:
        """Gives the ids of the records that are shown."""
        if self._is_whole:
            return set()
        by_kind, shown = defaultdict(set), set[Id]()
        for record in (one for case in cases for one in case.records):
            by_kind[record.kind].add(record.id)
        for kind, ids in by_kind.items():
            model, listed = apps.get_model(kind), list(ids)
            for start in range(0, len(listed), 10 * BATCH):
                part = listed[start : start + 10 * BATCH]
                self._picks.add(model, Q(pk__in=part))
                shown.update(map(str, self._picks.ids(model).filter(row_id__in=part).values_list("row_id", flat=True)))
        for case in cases:
            for record in (one for one in case.records if one.id in shown):
                if case.versions_of(record)[-1].id not in shown:
                    self.outdated[record.kind].add(record.id)
        return shown.difference(*self.outdated.values())

    def _judged(self, wall: Wall, case: Case, shown: set[Id], earlier_judge: int | None) -> JudgedWall:
        judgement, statement, withheld = judge(case, self._moment.at), case.statement, frozenset[Withheld]()
        rules_changed = Summary.of(judgement, earlier_judge).passed_under is not None
        if self._requester:
            judgement, statement, withheld = redacted(judgement, case, shown, self._requester)
            self._named.update([case.wall().organisation, case.wall().project], statement.plants)
            # A mandate for any of the project's suppliers shows the site's records.
            self._named.update(self._mandates_over(wall))
        decided = [one.id for one in judgement.deviation.decisions] if judgement.deviation else []
        return JudgedWall(
            _told(wall, case, judgement, self._moment) | {"rules_changed": rules_changed},
            stated_wall(judgement, statement, withheld),
            list(Decision.unscoped.filter(pk__in=decided).order_by("signed_at").prefetch_related("documents")),
            list(_remarks(judgement, rules_changed=rules_changed)),
        )

    def _mandates_over(self, wall: Wall) -> Iterator[Id]:
        if self._requester and (unnamed := self._requester.mandates - self._named):
            supplies = Supply.unscoped.filter(project=wall.project_id, plant__in=unnamed)
            yield from map(str, supplies.values_list("plant", flat=True))


def _requester_of(reader: User) -> Requester:
    organisations, mandates = (frozenset(map(str, ids)) for ids in (reader.scope.organisations, reader.scope.audited))
    return Requester(organisations=organisations, mandates=mandates)


def _remarks(judgement: Judgement, *, rules_changed: bool) -> Iterator[str]:
    if judgement.deviation:
        yield deviation_words(judgement)
    if any(line.code.startswith("confirmed-alone") for line in judgement.warnings):
        yield _("A change was confirmed by its author alone")
    if rules_changed:
        yield _("Passed under earlier rules, which have changed")


def _told(wall: Wall, case: Case, judgement: Judgement, moment: Moment) -> dict[str, Any]:
    told, today = readable(judgement, case.wall().name, get_language() or ""), timezone.localdate(moment.at)
    for check in (*told["checks"], *told["not_applicable"]):
        check["label"] = str(TOPICS[check["name"]])
        for line in check["lines"]:
            due = line["due"] and date.fromisoformat(line["due"])
            line["owed"] = Line(None, "", owed_by=line["owed_by"], due=due, is_overdue=bool(due and due < today)).owed
    requirement = requirement_of(judgement)
    facts = {"facts": wall.facts(), "requirement": requirement_facts(requirement) if requirement else []}
    texts = {key: [[str(one.label), one.text] for one in own if one.text != NOTHING] for key, own in facts.items()}
    return {**told, "project": wall.project.name, **texts}
