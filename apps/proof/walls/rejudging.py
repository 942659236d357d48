"""Judges each wall of a dossier again, and names what differs from the stated outcome and its readable form."""

import json
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from itertools import chain, islice, zip_longest
from typing import Any
from zoneinfo import ZoneInfo

from apps.cases.case import Case
from apps.cases.kinds.answers import Decision
from apps.cases.kinds.design import Calculation, WallData
from apps.cases.kinds.plant import Delivery
from apps.cases.kinds.site import Pour, Receipt
from apps.cases.record import Id
from apps.engineering.errors import InputError
from apps.judge.judgement import Judgement
from apps.judge.judging import judge
from apps.judge.selection import select_case
from apps.judge.versions import VERSION
from apps.proof import layout
from apps.proof.archive import Archive, parsed
from apps.proof.comparing import differences
from apps.proof.recalculation import MOST_NAMED
from apps.proof.report import Report
from apps.proof.shelf import Shelf
from apps.proof.signed import Index
from apps.proof.walls.excuses import Comparison, described, placed
from apps.proof.walls.periods import period_faults
from apps.proof.walls.shown import ShownCase, judge_shown
from apps.proof.walls.source import DossierSource
from apps.proof.walls.stated import StatedWall, Versioned, Withheld, readable, requirement_of, wording_digest
from apps.proof.walls.withholding import implausible

# What a record or a statement of another shape runs into. An unknown time zone is a KeyError.
_MISSHAPEN = (InputError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError, OSError)
# By so much, the clocks of an installation's hosts may differ.
_CLOCK_TOLERANCE = timedelta(hours=1)
# In `verdicts.jsonl`, these are in the installation's own words, or come from rows that nobody signs.
_LABELS = frozenset({"project", "facts", "requirement", "rules_changed", "label", "owed"})
_LEFT_TO_THE_INSTALLATION = {
    Withheld.SITE: "the requirement",
    Withheld.ANSWERS: "the engineer's decision and the confirmations",
}


def check_walls(archive: Archive, shelf: Shelf, index: Index, report: Report) -> None:
    for _judgement in Walls(archive, shelf, index, report).judged():
        report.checked["walls"] += 1


class Walls:
    def __init__(self, archive: Archive, shelf: Shelf, index: Index, report: Report) -> None:
        self._archive, self._index, self._report = archive, index, report
        self._source = DossierSource(shelf)
        self._has_our_words = index.wording == wording_digest()
        self._unsigned = self._relied_on = 0

    def judged(self) -> Iterator[Judgement]:
        """Each wall's judgement as the dossier's records give it."""
        seen: set[Id] = set()
        lines = zip_longest(self._archive.lines(layout.JUDGEMENTS), self._archive.lines(layout.VERDICTS))
        for number, (line, told) in enumerate(lines, start=1):
            if line is None or told is None:
                self._report.damage.add("wall", f"{layout.VERDICTS} and {layout.JUDGEMENTS} list other walls.")
                break
            where = f"{layout.JUDGEMENTS}, line {number}"
            head = parsed(Versioned, line, where)
            if head.wall in seen:
                self._report.damage.add("wall", f"Wall {head.wall} is judged twice.")
            seen.add(head.wall)
            if head.judge_version != VERSION:
                text = f"The verdict of wall {head.wall}: this release cannot run version {head.judge_version}"
                self._report.unestablished.add("judge", f"{text} of the judge.")
                continue
            try:
                yield self._check(parsed(StatedWall, line, where), json.loads(told))
            except _MISSHAPEN as error:
                cause = f"{type(error).__name__}: {' '.join(str(error).split())[:200]}"
                self._report.damage.add("verdict", f"Wall {head.wall} cannot be judged again ({cause}).")
        self._check_none_left_out(seen)
        self._say_what_was_stated(has_walls=bool(seen))

    def _check(self, stated: StatedWall, told: dict[str, Any]) -> Judgement:
        statement, judgement, source = stated.statement, stated.judgement, self._source.under(stated.statement)
        selected = select_case(stated.wall, source, None if self._index.is_complete else statement.countings)[0]
        damage = {"altered": statement.altered, "ledger_damaged": statement.ledger_damaged}
        plants = {} if self._index.is_complete else {"plants": statement.plants}
        case = Case(selected.statement.model_copy(update=damage | plants), selected.records)
        name = f"Wall “{case.wall().name}” ({stated.wall})"
        self._note("statement", name, self._statement_faults(stated, case, source))
        if statement.altered or statement.ledger_damaged:
            self._report.unestablished.add(
                "installation", f"{name}: the installation says that its own data is damaged."
            )
        self._unsigned += not any(one.wall == stated.wall for one in case.signed(WallData))
        self._relied_on += bool(statement.countings and not self._index.is_complete)
        requester = None if self._index.is_complete else self._index.requester
        refused = list(implausible(stated.withheld, case, requester) if requester else sorted(stated.withheld))
        self._note("excuse", name, (f"{part} cannot be withheld from this requester" for part in refused))
        if withheld := stated.withheld.difference(refused):
            again = self._check_shown(name, judgement, ShownCase(case, withheld))
        else:
            again = judge(case, stated.as_of)
            self._note("verdict", name, _outcome_faults(judgement, again))
        self._note("readable", name, self._readable_faults(told, judgement, case, is_whole=not withheld))
        return again

    def _check_shown(self, name: str, stated: Judgement, case: ShownCase) -> Judgement:
        shown = judge_shown(case, stated.as_of, requirement_of(stated))
        comparison = Comparison(stated, shown, case)
        self._note("verdict", name, comparison.faults())
        taken = [
            *comparison.taken,
            *(words for part, words in _LEFT_TO_THE_INSTALLATION.items() if part in case.withheld),
        ]
        taken += (f"further lines under {topic}" for topic in comparison.added())
        if taken:
            parts = ", ".join(sorted(case.withheld))
            text = f"{name} lacks {parts}. On the installation's word: {', '.join(taken)}. The rest was recomputed."
            self._report.unestablished.add("taken", text)
        return shown.judgement

    def _statement_faults(self, stated: StatedWall, case: Case, source: DossierSource) -> Iterator[str]:
        statement, found = stated.statement, case.statement
        if statement.wall != stated.wall:
            yield "its statement is of another wall"
        if stated.as_of != datetime.fromisoformat(self._index.created_at):
            yield "it was judged for another time than the dossier's"
        if any(record.signed_at > stated.as_of + _CLOCK_TOLERANCE for record in case.records):
            yield "it was judged for a time before its records were signed"
        edited = {one.wall for one in case.signed(WallData) if one.id in statement.altered}
        for id in (one for one in found.walls if one not in edited and statement.walls.get(one) != found.walls[one]):
            yield f"the stated data of {found.walls[id].name} is not the signed one"
        for ticket in (one for one in case.signed(Delivery) if one.plant in found.plants):
            # Only a contractor's own records can be of an outside plant.
            if found.plants[ticket.plant].outside != (ticket.organisation == case.wall().organisation):
                yield f"it is wrong about whether the plant of ticket {ticket.label} is an outside one"
                break
        if self._index.is_complete:
            present = (
                {f"{one.plan} of mix {one.mix}": one.model_dump(mode="json") for one in own if not one.ended_by}
                for own in (statement.countings, found.countings)
            )
            yield from differences("periods", *present)
        else:
            yield from period_faults(case, source)

    def _readable_faults(self, told: dict[str, Any], stated: Judgement, case: Case, *, is_whole: bool) -> Iterator[str]:
        due = readable(stated, case.wall().name, self._index.language)
        ignored = _LABELS if self._has_our_words else _LABELS | {"text"}
        if (found := _without(told, ignored)) != (due := _without(due, ignored)):
            yield next(differences(layout.VERDICTS, found, due), f"{layout.VERDICTS} differs from the outcome")
        may_have_passed = any(map(stated.passed_under, range(1, VERSION))) if is_whole else stated.verdict != "pass"
        if told.get("rules_changed") and not may_have_passed:
            yield "it says that only changed rules hold it back"

    def _check_none_left_out(self, seen: set[Id]) -> None:
        try:
            missing = sorted(self._walls_of_subject() - seen)
        except _MISSHAPEN as error:
            self._report.damage.add("wall", f"The walls of the subject cannot be found ({type(error).__name__}).")
            return
        for id in missing:
            self._report.damage.add("wall", f"Wall {id} belongs to this dossier, but its verdict was left out.")

    def _walls_of_subject(self) -> set[Id]:
        subject, source = {name: value or "" for name, value in self._index.subject.items()}, self._source
        if self._index.is_complete:
            naming = ((WallData, "wall"), (Decision, "wall"), (Calculation, "walls"), (Pour, "walls"))
            return {wall for kind, relation in naming for wall in source.named_by(kind, relation)}
        if subject["kind"] == "project":
            project = [subject["id"]]
            plans: list[Calculation | Pour] = [*source.naming(Calculation, "project", project)]
            plans += source.naming(Pour, "project", project)
            signed = {one.wall for one in source.naming(WallData, "project", project)}
            return signed | {wall for one in plans for wall in one.walls}
        if subject["kind"] == "plant":
            days = date.fromisoformat(subject["starts_on"]), date.fromisoformat(subject["ends_on"]) + timedelta(days=1)
            start, end = (datetime.combine(day, time.min, ZoneInfo(self._index.time_zone)) for day in days)
            tickets = source.tickets_of(subject["id"], (start, end))
            return {wall for one in source.naming(Receipt, "delivery", tickets) for wall in one.walls}
        return {subject["id"]}

    def _say_what_was_stated(self, *, has_walls: bool) -> None:
        if self._relied_on:
            self._report.unestablished.add(
                "periods",
                f"The testing periods of {self._relied_on} of the walls. They count tickets that may be withheld, so "
                "their bounds and sums are the plant's statement, which was only held against the tickets shown.",
            )
        if has_walls and not self._has_our_words:
            text = f"The words in {layout.VERDICTS}: another release wrote them. Their verdicts were compared."
            self._report.unestablished.add("wording", text)
        if self._unsigned:
            self._report.notes.append(
                f"{self._unsigned} of the walls have no signed data. Their sizes are taken as the installation states."
            )

    def _note(self, code: str, name: str, found: Iterator[str]) -> None:
        if named := list(islice(found, MOST_NAMED + 1)):
            more = "; and more" if len(named) > MOST_NAMED else ""
            self._report.damage.add(code, f"{name}: {'; '.join(named[:MOST_NAMED])}{more}.")


def _outcome_faults(stated: Judgement, again: Judgement) -> Iterator[str]:
    if stated.outcome() == again.outcome():
        return
    if stated.verdict != again.verdict:
        yield f"its verdict is {stated.verdict}, but its records give {again.verdict}"
    told, due = placed(stated), placed(again)
    lacking = (f"it lacks {described(one)}" for one in due if one not in told)
    invented = (f"no record gives {described(one)}" for one in told if one not in due)
    if lines := list(islice(chain(lacking, invented), MOST_NAMED + 1)):
        yield from lines
    else:
        yield next(differences("outcome", stated.outcome(), again.outcome()), "its outcome differs")


def _without(value: Any, keys: frozenset[str]) -> Any:
    if isinstance(value, dict):
        return {key: _without(item, keys) for key, item in value.items() if key not in keys}
    return [_without(item, keys) for item in value] if isinstance(value, list) else value
