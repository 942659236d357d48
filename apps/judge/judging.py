"""The judge itself. A wall passes only if every obligation of its rulebooks is met, and nothing is left unexplained."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import asdict
from datetime import UTC, date, datetime, time, timedelta

from apps.cases.case import Case
from apps.cases.kinds.answers import Decision
from apps.cases.kinds.design import WallData
from apps.cases.record import Record
from apps.engineering.errors import InputError
from apps.judge.accounting import Account
from apps.judge.failures import AUDITOR, Failure, Vanished
from apps.judge.history import vanished_failures
from apps.judge.judgement import REMOVE, Accounts, Change, Check, Cited, Deviation, JudgedLine, Judgement
from apps.judge.versions import VERSION
from apps.rulebooks.element import Element
from apps.rulebooks.lines import Line, Party, Status, notes, passes, unproven, uses, warns
from apps.rulebooks.obligation import Topic
from apps.rulebooks.table import obligations_of, rulebooks_of
from apps.rulebooks.wording import worded

_PARTIES = {"engineer": Party.ENGINEER, "site-manager": Party.SITE, "plant": Party.PLANT, AUDITOR: Party.BODY}
_GRAVITY = ("accept", "repair", REMOVE)


class _Findings:
    """Gathers the lines of a judgement, and the records that they account for."""

    def __init__(self) -> None:
        self.account = Account()
        self.by_topic: dict[Topic, list[JudgedLine]] = defaultdict(list)
        self.warnings: list[JudgedLine] = []

    def add(self, topic: Topic, obligation: str, owed_by: Party, line: Line, fingerprint: str = "") -> None:
        self.account.enter(topic, [line])
        if line.status not in (Status.USED, Status.EXCLUDED):
            found = self.warnings if line.status == Status.WARNING else self.by_topic[topic]
            found.append(JudgedLine.of(line, obligation, owed_by, fingerprint))


def judge(case: Case, as_of: datetime, *, element_of: Callable[[Case, date], Element] = Element) -> Judgement:
    """`as_of` says only what is due. Every record of the case counts, whenever it was signed.

    `element_of` is for the verifier, which has only part of the case in one party's dossier.
    """
    try:
        return _judged(element_of(case, as_of.astimezone(case.wall().zone).date()), as_of)
    except (LookupError, ValueError, ArithmeticError, InputError) as error:
        return _unjudged(case, as_of, error)


def _unjudged(case: Case, as_of: datetime, error: Exception) -> Judgement:
    """A record that another names is missing, or a rule cannot work with its values. That is never a pass."""
    line = JudgedLine.of(unproven("unjudged", cause=type(error).__name__), "ledger", Party.OPERATOR)
    checks = (Check(topic=Topic.LEDGER, lines=(line,)),)
    return Judgement(
        judge_version=VERSION, wall=case.statement.wall, case_digest=case.digest(), as_of=as_of, checks=checks
    )


def _judged(element: Element, as_of: datetime) -> Judgement:
    case, obligations, findings = element.case, obligations_of(element), _Findings()
    failing: list[Failure] = []
    for obligation in obligations:
        for line in obligation.lines(element):
            failure = Failure(obligation, line) if line.status == Status.FAIL else None
            failing += filter(None, [failure])
            findings.add(obligation.topic, obligation.name, obligation.owed_by, line, _fingerprint(failure))
    for obligation, record in findings.account.close(element, obligations):
        findings.add(obligation.topic, obligation.name, _party_of(record), unproven("unaccounted", record))
    changes = _changes(vanished_failures(element), case, findings)
    deviation, decided = decisions_on(case, {failure.fingerprint() for failure in failing})
    for line in decided:
        findings.add(Topic.CALCULATION, "decision", Party.ENGINEER, line)
    for line in _integrity(case, findings.account):
        findings.add(Topic.LEDGER, "ledger", Party.OPERATOR, line)
    checks = [Check(topic=topic, lines=tuple(dict.fromkeys(findings.by_topic[topic]))) for topic in Topic]
    requirement = element.requirement and asdict(element.requirement)
    return Judgement(
        judge_version=VERSION,
        rulebooks={rulebook.name: rulebook.version for rulebook in rulebooks_of(element)},
        wall=element.wall.id,
        case_digest=case.digest(),
        as_of=as_of,
        holds_until=_next_due(checks, element),
        requirement=requirement
        and {name: None if value is None else str(value) for name, value in requirement.items()},
        needs_fibres=element.needs_fibres,
        pour=element.pour and Cited.of(element.pour),
        checks=tuple(check for check in checks if check.lines),
        warnings=tuple(dict.fromkeys(findings.warnings)),
        changes=changes,
        deviation=deviation,
        accounts=_accounts(findings.account),
    )


def _fingerprint(failure: Failure | None) -> str:
    return failure.fingerprint() if failure else ""


def _party_of(record: Record) -> Party:
    return _PARTIES[record.capacity]


def _changes(vanished: list[Vanished], case: Case, findings: _Findings) -> tuple[Change, ...]:
    """A failure that vanished holds its own check open, until a second person confirms the change."""
    grouped: dict[tuple[Record, str], list[Vanished]] = defaultdict(list)
    for one in sorted(vanished, key=lambda one: one.change.place):
        grouped[one.change, one.confirmed_like(case).organisation].append(one)
        failure, word = one.failure, one.confirmation(case)
        cited = dict.fromkeys([one.change, *failure.line.records[:1]])
        was = worded(failure.line.code, failure.line.values)
        if word is None:
            line = unproven("vanished", *cited, was=was)
        elif word.alone:
            line = warns("confirmed-alone", *cited, was=was, name=word.signer_name)
        else:
            line = notes("confirmed", *cited, was=was, name=word.signer_name)
        topic, name = failure.obligation.topic, failure.obligation.name
        findings.add(topic, name, _party_of(one.confirmed_like(case)), line.of(failure.line.about or one.change))
        findings.add(topic, name, _party_of(one.confirmed_like(case)), uses(word, *failure.line.records))
    return tuple(
        Change(
            record=Cited.of(change),
            confirmed_like=Cited.of(own[0].confirmed_like(case)),
            failures=tuple(JudgedLine.of(one.failure.line, one.failure.obligation.name, Party.SITE) for one in own),
            confirmation=(word := own[0].confirmation(case)) and Cited.of(word),
        )
        for (change, _organisation), own in grouped.items()
    )


def decisions_on(case: Case, failed: set[str]) -> tuple[Deviation | None, list[Line]]:
    """What the engineer's decisions make of the failures with these fingerprints."""
    answering, lines = [], []
    for decision in case.current(Decision):
        if decision.wall != case.statement.wall:
            continue
        if decision.failures & failed:
            answering.append(decision)
            lines.append(uses(decision))
        elif decision.outcome == REMOVE:
            lines.append(unproven("to-be-removed", decision))
        else:
            lines.append(warns("decision-outdated", decision))
    if not answering:
        return None, lines
    if not failed <= {fingerprint for decision in answering for fingerprint in decision.failures}:
        return None, [*lines, warns("decision-outdated", *answering)]
    outcome = max((decision.outcome for decision in answering), key=_GRAVITY.index)
    return Deviation(outcome=outcome, decisions=tuple(map(Cited.of, answering))), lines


def _integrity(case: Case, account: Account) -> Iterator[Line]:
    altered = [record for record in case.records if record.id in case.statement.altered]
    yield from (unproven("altered", record) for record in altered)
    if case.statement.ledger_damaged or len(altered) < len(case.statement.altered):
        yield unproven("ledger-damaged")
    elif all(isinstance(record, WallData) for own in account.used.values() for record in own):
        yield unproven("nothing-signed").owed(by=Party.ENGINEER)
    elif not altered:
        yield passes("as-signed")


def _next_due(checks: list[Check], element: Element) -> datetime | None:
    days = [line.due for check in checks for line in check.lines if line.due and line.due >= element.today]
    if not days:
        return None
    return datetime.combine(min(days) + timedelta(days=1), time.min, element.wall.zone).astimezone(UTC)


def _accounts(account: Account) -> Accounts:
    def in_order(records: set[Record]) -> list[Record]:
        return sorted(records, key=lambda record: record.place)

    used = {record for own in account.used.values() for record in own}
    return Accounts(
        used={topic: tuple(map(Cited.of, in_order(own))) for topic, own in account.used.items() if own},
        excluded=tuple((Cited.of(one), account.excluded[one]) for one in in_order(set(account.excluded) - used)),
    )
