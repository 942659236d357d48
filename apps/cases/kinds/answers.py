"""What people sign about a failure."""

from apps.cases.record import Id, Record


class ChangeConfirmation(Record):
    """A second person's word that a change which made a failure vanish is right."""

    kind = "verdicts.changeconfirmation"

    change: Id
    # An auditor's word counts for the plant or project of their mandate.
    mandate_for: Id | None
    # The one who made the change had no colleague to ask.
    alone: bool


class Decision(Record):
    """The responsible engineer's decision on a wall that fails."""

    kind = "verdicts.decision"

    wall: Id
    outcome: str
    # The fingerprints of the failed lines that it answers.
    failures: frozenset[str]
    grounds: str
