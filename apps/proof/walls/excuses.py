"""Compares the outcome that one party's dossier states with what its shown records give.

Withheld records excuse a difference in two ways only. An obligation that needs them is taken on the installation's
word, except for a failure that the shown records prove. Elsewhere they may add lines, which never betters a verdict.
"""

from collections.abc import Iterator

from apps.cases.kinds.plant import Mix
from apps.cases.kinds.site import Receipt
from apps.cases.kinds.tests import CubeTest
from apps.engineering.calculator import Verdict
from apps.judge.judgement import JudgedLine, Judgement
from apps.judge.judging import decisions_on
from apps.proof.comparing import differences
from apps.proof.walls.shown import Shown, ShownCase
from apps.proof.walls.stated import Withheld
from apps.proof.walls.withholding import OF_CHANGES, SAMPLES, is_veiled, removed_by
from apps.rulebooks.element import the_wall
from apps.rulebooks.lines import Party, Status
from apps.rulebooks.obligation import Topic
from apps.rulebooks.ordinary.cubes import judge_strengths, strengths_of

# A line under its topic. A warning has none.
Placed = tuple[Topic | None, JudgedLine]

_DECISION, _LEDGER = "decision", "ledger"


def placed(judgement: Judgement) -> list[Placed]:
    lines: list[Placed] = [(check.topic, line) for check in judgement.checks for line in check.lines]
    return [*lines, *((None, line) for line in judgement.warnings)]


def described(one: Placed) -> str:
    topic, line = one
    return f"{topic or 'warning'} ({line.status}: {line.text.en[:160]})"


class Comparison:
    def __init__(self, stated: Judgement, shown: Shown, case: ShownCase) -> None:
        self._stated, self._shown, self._case, self._withheld = stated, shown, case, case.withheld
        self._lines = placed(stated)
        failed = {line.fingerprint for line in stated.lines(Status.FAIL)}
        self._deviation, decided = decisions_on(case, failed)
        self._due = [one for one in placed(shown.judgement) if one[1].obligation != _DECISION]
        for line in (one for one in decided if one.status != Status.USED):
            topic = None if line.status == Status.WARNING else Topic.CALCULATION
            self._due.append((topic, JudgedLine.of(line, _DECISION, Party.ENGINEER)))
        self._topics = {one.name: one.topic for one in shown.asked_for} | {_LEDGER: Topic.LEDGER}
        # The obligations that are taken on the installation's word, and those that may have further lines.
        self.taken: list[str] = []
        self._growing: set[str] = set()
        # Of those taken, the ones whose past cannot be judged either.
        self._without_past: set[str] = set()
        self._sort_obligations()

    def _sort_obligations(self) -> None:
        by_plant_cubes = {line.obligation for _topic, line in self._due if _cites_plant_cubes(line)}
        for one, kinds in self._shown.asked_for.items():
            lacks_trucks = Withheld.SUPPLIERS in self._withheld and Receipt in kinds
            lacks_cubes = Withheld.EARLIER_CUBES in self._withheld and one.name in by_plant_cubes
            if (lacks_trucks and one.on is the_wall) or lacks_cubes:
                self._without_past.add(one.name)
            if kinds & self._case.blind_to or one.name in self._without_past:
                self.taken.append(one.name)
            elif lacks_trucks or (kinds & SAMPLES and self._withheld & {Withheld.CUSTOMERS, Withheld.EARLIER_CUBES}):
                self._growing.add(one.name)
        if any(
            line.obligation == _LEDGER and line.code in ("nothing-signed", "ledger-damaged") for _, line in self._due
        ):
            self.taken.append(_LEDGER)

    def faults(self) -> Iterator[str]:
        stated, due = set(self._lines), set(self._due)
        yield from (f"it lacks {described(one)}" for one in self._due if one not in stated and not self._is_met(one))
        for one in self._lines:
            if one not in due and not self._is_taken(one) and not self._may_be_added(one):
                yield f"no record gives {described(one)}"
        yield from self._other_faults()

    def added(self) -> list[str]:
        """The topics with further lines, which only withheld records can have given."""
        due = set(self._due)
        extra = (one for one in self._lines if one not in due and not self._is_taken(one))
        return list(dict.fromkeys(topic or "warnings" for topic, _line in extra))

    def _is_met(self, due: Placed) -> bool:
        """For a line that the shown records give, and that is not stated exactly so."""
        topic, line = due
        if line.code in OF_CHANGES:
            return self._is_change_told(topic, line)
        if line.obligation not in self.taken:
            return line.code == "no-concrete" and Withheld.SUPPLIERS in self._withheld
        own = [other for at, other in self._lines if at == topic and other.status == line.status]
        if line.code == "ledger-damaged":
            return bool(own)
        alike = (one for one in own if (one.obligation, one.records[:1]) == (line.obligation, line.records[:1]))
        return not self._is_proven(line) or any(alike)

    def _is_proven(self, line: JudgedLine) -> bool:
        if line.status != Status.FAIL:
            return False
        if Withheld.EARLIER_CUBES in self._withheld and _cites_plant_cubes(line):
            # Earlier results can raise a mean, but no single cube.
            tests = [self._case.version(CubeTest, cited.id) for cited in line.records]
            concrete_class = self._case.latest(Mix, tests[0].mix or "").concrete_class
            strengths = [one for test in tests for one in strengths_of(test, concrete_class)]
            return judge_strengths(strengths, concrete_class, on_site=False).check("single").verdict == Verdict.FAIL
        # Without a log of levels, another plant's truck can move the start of the pour.
        may_move = Withheld.SUPPLIERS in self._withheld and not self._shown.element.readings
        lifted = (one for one in self._shown.asked_for if one.name == line.obligation and Receipt in one.lifted_by)
        return not (may_move and any(lifted))

    def _is_change_told(self, topic: Topic | None, line: JudgedLine) -> bool:
        """Withheld records may give the failure other figures, and a withheld word may have confirmed its change."""
        if line.obligation in self._without_past and line.records[-1].kind != "lab.sitecubetest":
            return True
        is_exact = line.obligation not in (*self.taken, *self._growing) and Withheld.SITE not in self._withheld
        if not is_exact and all(one.status != Status.FAIL for one in removed_by(line, self._shown.judgement)):
            return True  # Only a doubt is gone, which withheld records may have settled.
        if not is_exact and any(is_veiled(one) and (at, one.status) == (topic, line.status) for at, one in self._lines):
            return True  # The failure rested on a withheld record too.
        if Withheld.SITE in self._withheld:
            if any(one.obligation == line.obligation for one in self._shown.judgement.lines(Status.FAIL)):
                return True
        elif Withheld.ANSWERS not in self._withheld:
            return False
        own = [one for _topic, one in self._lines if (one.obligation, one.records) == (line.obligation, line.records)]
        if Withheld.ANSWERS in self._withheld:
            return any(one.code in OF_CHANGES for one in own)
        return any((one.code, one.status) == (line.code, line.status) for one in own)

    def _is_taken(self, one: Placed) -> bool:
        topic, line = one
        if is_veiled(line):
            return any(topic in (None, self._topics[name]) for name in self.taken)
        return line.obligation in self.taken and topic in (None, self._topics[line.obligation])

    def _may_be_added(self, one: Placed) -> bool:
        topic, line = one
        if is_veiled(line):
            return line.status != Status.PASS or any(topic == self._topics[name] for name in self._growing)
        if line.code in OF_CHANGES:
            return line.status != Status.PASS
        is_of_other_trucks = Withheld.SUPPLIERS in self._withheld and topic == self._topics.get(line.obligation)
        return line.obligation in self._growing and (topic is None or is_of_other_trucks)

    def _other_faults(self) -> Iterator[str]:
        stated, due = self._stated, self._shown.judgement.model_copy(update={"deviation": self._deviation})
        same = {"judge_version", "wall", "rulebooks", "requirement", "needs_fibres", "pour", "deviation"}
        if Withheld.ANSWERS in self._withheld and stated.deviation and stated.verdict == Verdict.FAIL:
            same.remove("deviation")
        yield from differences("outcome", *(one.model_dump(mode="json", include=same) for one in (stated, due)))
        told = {(one.record, one.confirmed_like.organisation): one.confirmation for one in stated.changes}
        for change in due.changes:
            key = change.record, change.confirmed_like.organisation
            if key in told and told[key] != change.confirmation and Withheld.ANSWERS not in self._withheld:
                yield f"it names another confirmation of the change {change.record.id}"


def _cites_plant_cubes(line: JudgedLine) -> bool:
    return bool(line.records) and all(cited.kind == CubeTest.kind for cited in line.records)
