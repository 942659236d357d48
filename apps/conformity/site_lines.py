"""What the walls' judgements say of the work on site, for the pages of a pour and a receipt."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from uuid import UUID

from django.utils import timezone

from apps.accounts.models import User
from apps.conformity.lines import Line, RecordLink, line_of
from apps.conformity.redaction import visible_ids
from apps.core.display import local
from apps.designs.models import Wall
from apps.engineering.calculator import Verdict, worst
from apps.judge.judgement import JudgedLine
from apps.pours.log import Load
from apps.rulebooks.lines import Status
from apps.rulebooks.obligation import Topic
from apps.rulebooks.table import OBLIGATIONS
from apps.rulebooks.wording import worded
from apps.verdicts.selectors import judgements_of

_OF_THE_SITE = (Topic.CONCRETE, Topic.RISE, Topic.DELIVERIES, Topic.CURING)
_TOPICS = {name: one.topic for name, one in OBLIGATIONS.items() if one.topic in _OF_THE_SITE}


class SiteLines:
    """From the stored judgements that still hold. A line is put into words only when it is asked for."""

    def __init__(self, walls: Iterable[Wall], user: User) -> None:
        self._walls, self._user = {wall.pk: wall for wall in walls}, user
        judgements = {wall: found[0] for wall, found in judgements_of(list(self._walls)).items()}
        self._lines: dict[UUID, list[JudgedLine]] = {}
        self._citing: dict[tuple[UUID, str], list[JudgedLine]] = defaultdict(list)
        for wall, judgement in judgements.items():
            every = (*(line for check in judgement.checks for line in check.lines), *judgement.warnings)
            self._lines[wall] = [line for line in every if line.obligation in _TOPICS]
            for line in self._lines[wall]:
                for cited in line.records:
                    self._citing[wall, cited.id].append(line)

    def of_obligation(self, wall: Wall, name: str) -> list[Line]:
        return self._where(wall, lambda line: line.obligation == name)

    def after_the_pour(self, wall: Wall) -> list[Line]:
        """Cold weather, curing, frost and stripping."""
        return self._where(wall, lambda line: _TOPICS[line.obligation] == Topic.CURING and line.obligation != "release")

    def pressing(self) -> list[tuple[Line, list[Wall]]]:
        """What fails or, being of a record in the log, waits for someone to act. Each with its walls."""

        def presses(line: JudgedLine) -> bool:
            of_log = bool(line.records) and line.records[0].kind not in ("pours.pour", "pours.curing", "plant.mix")
            return line.status == Status.FAIL or (line.status == Status.OPEN and of_log)

        found: dict[tuple[str, str], tuple[Line, list[Wall]]] = {}
        for wall in self._walls.values():
            for line in self._where(wall, presses):
                found.setdefault((line.about, line.text), (line, []))[1].append(wall)
        return [(line, list(dict.fromkeys(walls))) for line, walls in found.values()]

    def of_load(self, load: Load, *, only_unmet: bool = False) -> list[Line]:
        """What speaks for or against a truck's concrete, in the walls that it went into."""
        told: dict[tuple[str, str], Line] = {}
        for wall in load.receipt.walls.all():
            own = self._citing_load(wall, load)
            for line in self._told(wall, [one for one in own if not (only_unmet and one.status == Status.PASS)]):
                told.setdefault((line.code, line.text), line)
        return list(told.values())

    def verdict_of_load(self, load: Load) -> Verdict:
        """Open in a wall whose judgement says nothing of it."""
        walls = (self._citing_load(wall, load) for wall in load.receipt.walls.all())
        return worst(worst(filter(None, (line.status.verdict for line in own))) for own in walls)

    def _citing_load(self, wall: Wall, load: Load) -> list[JudgedLine]:
        ids = (str(record.pk) for record in (load.mix, load.receipt, load.delivery))
        return list(dict.fromkeys(line for id in ids for line in self._citing.get((wall.pk, id), ())))

    def _where(self, wall: Wall, wanted: Callable[[JudgedLine], bool]) -> list[Line]:
        return self._told(wall, list(filter(wanted, self._lines[wall.pk])))

    def _told(self, wall: Wall, judged: list[JudgedLine]) -> list[Line]:
        if not judged:
            return []
        wall = self._walls[wall.pk]
        today, link = timezone.localdate(timezone=wall.zone), partial(RecordLink, wall=str(wall.pk))
        lines = [line_of(one, today, link) for one in judged]
        # These topics cite only the contractor's own records, and the tickets and mixes that it was sent.
        if wall.organisation_id in self._user.scope.organisations:
            return lines
        seen = visible_ids((record for line in lines for record in line.records), self._user)
        veiled = partial(replace, text=local(worded("unseen")), records=(), about="", code="unseen")
        return [one if all(each.pk in seen for each in one.records) else veiled(one) for one in lines]
