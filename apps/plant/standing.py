"""A plant's duties, and how a mix or a delivery stands toward them.

The words of a lack may go to customers, so they never give away a composition or a weight.
"""

from dataclasses import dataclass, field
from enum import StrEnum

from django.utils.translation import gettext as _

from apps.core.display import local
from apps.engineering.text import Text
from apps.ledger.models import Record
from apps.plant.models import Certificate, Mix


class Duty(StrEnum):
    INITIAL_TEST = "initial-test"
    CONFIRMATION = "confirmation"
    INSTRUCTION = "mixing-instruction"
    RECIPE = "recipe"
    CERTIFICATE = "certificate"
    FIBRES = "fibres"
    FIBRE_CERTIFICATE = "fibre-certificate"
    CALIBRATION = "calibration"
    VEHICLE = "vehicle"
    BATCH_WEIGHTS = "batch-weights"
    DOSING = "dosing"


CLAUSES = {
    **dict.fromkeys(Duty, "Z-71.2-34, 2.2.1"),
    Duty.CERTIFICATE: "Z-71.2-34, 2.3.1",
    Duty.FIBRES: "Z-71.2-34, 2.1.2",
    Duty.VEHICLE: "Z-71.2-34, Anlage 8",
}
# The conditions of 2.3.1 and 2.2.1, without which 2.2.3 allows no Ü mark.
_FOR_THE_MARK = {
    Duty.INITIAL_TEST,
    Duty.CONFIRMATION,
    Duty.CERTIFICATE,
    Duty.RECIPE,
    Duty.FIBRES,
    Duty.FIBRE_CERTIFICATE,
}


@dataclass(frozen=True)
class Lack:
    """A duty that is not met. It `failed` if a record shows that; otherwise the evidence is merely absent."""

    duty: Duty
    reason: Text
    failed: bool = False
    records: tuple[Record, ...] = ()

    @property
    def text(self) -> str:
        return local(self.reason)

    @property
    def clause(self) -> str:
        return CLAUSES[self.duty]


@dataclass
class Standing:
    """How a mix or a delivery stands on a day."""

    mix: Mix
    lacks: list[Lack] = field(default_factory=list)
    # Every record that was read to say so.
    evidence: list[Record] = field(default_factory=list)
    # What a reader should know, though it breaks no duty.
    notes: list[str] = field(default_factory=list)
    # How the mix itself is outside what its rulebooks allow.
    breaches: list[str] = field(default_factory=list)

    @property
    def certificate(self) -> Certificate | None:
        """The one that covers it."""
        return next((one for one in self.evidence if isinstance(one, Certificate)), None)

    @property
    def against_the_mark(self) -> list[str]:
        """Why a ticket must not bear the Ü mark. Empty if it may."""
        reasons = [lack.text for lack in self.lacks if lack.failed or lack.duty in _FOR_THE_MARK]
        if self.mix.plant.outside:
            reasons.append(_("Only the plant itself may put the Ü mark on a ticket."))
        return [*self.breaches, *reasons]
