"""The kinds of lapse, with the clause that each offends."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Kind(models.TextChoices):
    FAILED_WASHOUT = "failed-washout", _("Failed wash-out")
    FAILED_SERIES = "failed-series", _("Failed beam series")
    FAILED_AUDIT_SERIES = "failed-audit-series", _("Failed series of the surveillance body")
    FAILED_CUBES = "failed-cubes", _("Compressive strength too low")
    FAILED_CONSISTENCY = "failed-consistency", _("Failed consistency test")
    FAILED_DOSING = "failed-dosing", _("Dosing out of tolerance")
    UNFIT_MIX = "unfit-mix", _("Initial test or fibres not in order")
    MISSING_SERIES = "missing-series", _("No beam series")
    MISSING_CUBES = "missing-cubes", _("Too few cubes")
    MISSING_WASHOUT = "missing-washout", _("No wash-out")
    MISSING_INITIAL_TEST = "missing-initial-test", _("No confirmed initial test")
    UNCONFIRMED_CHANGE = "unconfirmed-change", _("Unconfirmed recipe change")
    NO_CERTIFICATE = "no-certificate", _("No valid certificate")
    EXPIRED_CALIBRATION = "expired-calibration", _("Calibration expired")
    INCOMPLETE_RECORDS = "incomplete-records", _("Incomplete records")
    DRIFT = "drift", _("Drifting results")
    TOO_FAST = "too-fast", _("Poured too fast")
    UNRELEASED = "unreleased", _("Poured without a release")
    BAD_CONCRETE = "bad-concrete", _("Bad concrete placed")
    WRONG_CONCRETE = "wrong-concrete", _("Concrete not as required")
    SHORT_CURING = "short-curing", _("Cured too briefly")
    FROST = "frost", _("Young concrete froze")
    STRIPPED_EARLY = "stripped-early", _("Stripped too early")
    TOO_FEW_BARS = "too-few-bars", _("Fewer bars than calculated")
    FAILED_WALL = "failed-wall", _("Wall does not conform")


# These block their mix, are told to the customers, and ask for a repeat test.
FAILED_RESULTS = frozenset(
    {
        Kind.FAILED_WASHOUT,
        Kind.FAILED_SERIES,
        Kind.FAILED_AUDIT_SERIES,
        Kind.FAILED_CUBES,
        Kind.FAILED_CONSISTENCY,
        Kind.FAILED_DOSING,
        Kind.UNFIT_MIX,
    }
)
# These open a finding by themselves. Any other lapse ends when the missing record is entered.
FAILURES = FAILED_RESULTS | {
    Kind.TOO_FAST,
    Kind.BAD_CONCRETE,
    Kind.WRONG_CONCRETE,
    Kind.SHORT_CURING,
    Kind.FROST,
    Kind.STRIPPED_EARLY,
    Kind.TOO_FEW_BARS,
    Kind.FAILED_WALL,
}

_TEST_PLAN = "Z-71.2-34, Anlage 8"
CLAUSES: dict[str, str] = {
    Kind.FAILED_WASHOUT: f"{_TEST_PLAN} [S]",
    Kind.FAILED_SERIES: "Z-71.2-34, Anlage 7 [S]",
    Kind.FAILED_AUDIT_SERIES: "Z-71.2-34, 2.3.3, Anlage 7 [S]",
    Kind.FAILED_CUBES: "DIN 1045-3, EN 206 [H]",
    Kind.FAILED_CONSISTENCY: f"{_TEST_PLAN} [S]",
    Kind.FAILED_DOSING: "Z-71.2-34, 2.2.1 [S]",
    Kind.UNFIT_MIX: "Z-71.2-34, 2.1, 2.2.1 [S]",
    Kind.MISSING_SERIES: f"{_TEST_PLAN} [S]",
    Kind.MISSING_CUBES: f"{_TEST_PLAN}; DIN 1045-3 [H]",
    Kind.MISSING_WASHOUT: f"{_TEST_PLAN} [S]",
    Kind.MISSING_INITIAL_TEST: "Z-71.2-34, 2.2.1 [S]",
    Kind.UNCONFIRMED_CHANGE: "Z-71.2-34, 2.2.1 [S]",
    Kind.NO_CERTIFICATE: "Z-71.2-34, 2.3.1 [S]",
    Kind.EXPIRED_CALIBRATION: "Z-71.2-34, 2.3.2 [U]",
    Kind.INCOMPLETE_RECORDS: "Z-71.2-34, 2.2.1, Anlage 8 [S]",
    Kind.DRIFT: "Z-71.2-34, 2.3.2 [U]",
    Kind.TOO_FAST: "DIN 18218 [H]",
    Kind.UNRELEASED: "Z-71.2-34, 4 [U]",
    Kind.BAD_CONCRETE: "Z-71.2-34, 4 [S]; DIN 1045-3 [H]",
    Kind.WRONG_CONCRETE: "EN 206 [H]; Z-71.2-34, 2.1 [S]",
    Kind.SHORT_CURING: "DIN 1045-3 [H]",
    Kind.FROST: "DIN 1045-3 [H]",
    Kind.STRIPPED_EARLY: "Betonbuch [U]",
    Kind.TOO_FEW_BARS: "Betonbuch [U]",
    Kind.FAILED_WALL: "Betonbuch [U]",
}
