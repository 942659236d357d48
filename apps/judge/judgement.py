"""What the judge says of a wall. It is stored, and carried in dossiers: add fields with defaults, never change one."""

from datetime import date, datetime
from typing import Any

from apps.cases.record import Id, Record
from apps.cases.statement import Stated
from apps.engineering.calculator import Verdict, worst
from apps.engineering.text import Text
from apps.judge.versions import is_stricter_than
from apps.rulebooks.lines import Line, Party, Status
from apps.rulebooks.obligation import Topic
from apps.rulebooks.wording import worded

REMOVE = "remove"


class Cited(Stated):
    """One version of a record."""

    kind: str
    id: Id
    organisation: Id
    label: str

    @classmethod
    def of(cls, record: Record) -> "Cited":
        return cls(kind=record.kind, id=record.id, organisation=record.organisation, label=record.label)


class JudgedLine(Stated):
    status: Status
    obligation: str
    code: str
    values: tuple[tuple[str, Text], ...] = ()
    records: tuple[Cited, ...] = ()
    about: Cited | None = None
    # Of an open line: who must settle it, and the day from which that is overdue.
    owed_by: Party | None = None
    due: date | None = None
    # Of a failed line: what a decision names it by.
    fingerprint: str = ""

    @classmethod
    def of(cls, line: Line, obligation: str, owed_by: Party, fingerprint: str = "") -> "JudgedLine":
        return cls(
            status=line.status,
            obligation=obligation,
            code=line.code,
            values=line.values,
            records=tuple(map(Cited.of, line.records)),
            about=line.about and Cited.of(line.about),
            owed_by=(line.owed_by or owed_by) if line.status == Status.OPEN or line.due else None,
            due=line.due,
            fingerprint=fingerprint,
        )

    @property
    def text(self) -> Text:
        return worded(self.code, self.values)


class Check(Stated):
    """The lines of one topic, without its warnings. A topic that does not apply has no verdict."""

    topic: Topic
    lines: tuple[JudgedLine, ...]

    @property
    def verdict(self) -> Verdict | None:
        verdicts = [line.status.verdict for line in self.lines if line.status.verdict]
        return worst(verdicts) if verdicts else None


class Change(Stated):
    """A version whose signing made failures vanish."""

    record: Cited
    # Those who may sign this record, in its organisation, can confirm it.
    confirmed_like: Cited
    failures: tuple[JudgedLine, ...]
    confirmation: Cited | None


class Deviation(Stated):
    """The engineer's decisions, which together answer every failure. `outcome` is the gravest of them."""

    outcome: str
    decisions: tuple[Cited, ...]


class Accounts(Stated):
    used: dict[Topic, tuple[Cited, ...]]
    # With the code of the reason.
    excluded: tuple[tuple[Cited, str], ...]


class Judgement(Stated):
    judge_version: int
    wall: Id
    case_digest: str
    as_of: datetime
    checks: tuple[Check, ...]
    warnings: tuple[JudgedLine, ...] = ()
    rulebooks: dict[str, int] = {}
    # Something falls due then.
    holds_until: datetime | None = None
    # The fields of a Requirement.
    requirement: dict[str, str | None] | None = None
    needs_fibres: bool = False
    pour: Cited | None = None
    changes: tuple[Change, ...] = ()
    deviation: Deviation | None = None
    # None where a reader needs only the outcome: for a large pour, it is most of the judgement.
    accounts: Accounts | None = None

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.checks if check.verdict)

    def lines(self, *statuses: Status) -> list[JudgedLine]:
        return [line for check in self.checks for line in check.lines if line.status in statuses]

    @property
    def is_accepted_with_deviation(self) -> bool:
        """It still fails, but nothing is open, and the engineer lets it stand."""
        return bool(self.deviation and self.deviation.outcome != REMOVE and not self.lines(Status.OPEN))

    def passed_under(self, version: int) -> bool:
        """Whether only rules that are stricter than that earlier judge's hold it back."""
        return self.verdict != Verdict.PASS and all(
            is_stricter_than(version, obligation=one.obligation, code=one.code, is_open=one.status == Status.OPEN)
            for one in self.lines(Status.FAIL, Status.OPEN)
        )

    def outcome(self) -> dict[str, Any]:
        """What two judgements of the same records must agree in, whenever each was made."""
        return self.model_dump(mode="json", exclude={"as_of", "holds_until", "case_digest", "accounts"})
