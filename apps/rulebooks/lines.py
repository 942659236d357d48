"""What an obligation finds. A line holds a code, values and records; `wording` puts it into words."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum

from apps.cases.record import Record
from apps.engineering.calculator import Result, Verdict
from apps.engineering.text import Text, as_text, join


class Party(StrEnum):
    ENGINEER = "engineer"
    SITE = "site"
    PLANT = "plant"
    BODY = "body"
    OPERATOR = "operator"


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    OPEN = "open"
    NOT_APPLICABLE = "not-applicable"
    # Something that a person should look at. It changes no verdict.
    WARNING = "warning"
    # Worth knowing, and nothing to act on.
    NOTE = "note"
    # These two only account for records.
    USED = "used"
    EXCLUDED = "excluded"

    @property
    def verdict(self) -> Verdict | None:
        return Verdict(self.value) if self in (Status.PASS, Status.FAIL, Status.OPEN) else None


@dataclass(frozen=True)
class Line:
    """The first record of a failed line is the evidence that failed: its owner confirms if the failure vanishes."""

    status: Status
    code: str
    records: tuple[Record, ...] = ()
    values: tuple[tuple[str, Text], ...] = ()
    # The record that the line is listed under.
    about: Record | None = None
    # The day on which what is missing can be expected.
    due: date | None = None
    # Where that is not the obligation's usual party.
    owed_by: Party | None = None
    # It is open because of what a record says, and not for lack of one.
    is_doubt: bool = False

    def of(self, record: Record) -> "Line":
        return replace(self, about=record)

    def owed(self, *, due: date | None = None, by: Party | None = None) -> "Line":
        return replace(self, due=due, owed_by=by)


Outcome = Iterator[Line]


def line(status: Status, code: str, /, *records: Record, **values: object) -> Line:
    spelt = tuple((name, as_text(value)) for name, value in values.items())
    return Line(status, code, records, spelt, next((record for record in records if record.label), None))


def passes(code: str, /, *records: Record, **values: object) -> Line:
    return line(Status.PASS, code, *records, **values)


def fails(code: str, evidence: Record, /, *records: Record, **values: object) -> Line:
    return line(Status.FAIL, code, evidence, *records, **values)


def unproven(code: str, /, *records: Record, **values: object) -> Line:
    return line(Status.OPEN, code, *records, **values)


def doubts(code: str, /, *records: Record, **values: object) -> Line:
    """Further evidence can settle it. A correction that removes it needs a second person, as for a failure."""
    return replace(unproven(code, *records, **values), is_doubt=True)


def does_not_apply(code: str, /, *records: Record, **values: object) -> Line:
    return line(Status.NOT_APPLICABLE, code, *records, **values)


def warns(code: str, /, *records: Record, **values: object) -> Line:
    return line(Status.WARNING, code, *records, **values)


def notes(code: str, /, *records: Record, **values: object) -> Line:
    return line(Status.NOTE, code, *records, **values)


def uses(*records: Record | None) -> Line:
    return Line(Status.USED, "", tuple(filter(None, records)))


def excludes(code: str, /, *records: Record) -> Line:
    """A record that another line uses stays used."""
    return Line(Status.EXCLUDED, code, records)


def as_calculated(result: Result, *records: Record, if_passed: tuple[str, ...] = (), code: str = "result") -> Line:
    """A calculator's verdict, with its reasons."""
    return line(Status(result.verdict.value), code, *records, reason=reasons_of(result, if_passed=if_passed))


def reasons_of(result: Result, *, if_passed: tuple[str, ...] = ()) -> Text:
    """Why a result did not pass or, if it did, the reasons of the checks named."""
    telling = [check for check in result.checks if check.verdict == result.verdict]
    if result.verdict == Verdict.PASS:
        telling = [check for check in telling if check.name in if_passed]
    return join(
        Text(f"{one.label.en}: {one.reason.en.rstrip('.')}.", f"{one.label.de}: {one.reason.de.rstrip('.')}.")
        for one in telling
    )
