"""What the series of today's methods share: means, log-normal fractiles, and requirements."""

from collections.abc import Sequence
from decimal import Decimal
from statistics import NormalDist, mean, stdev
from typing import Annotated, Any

from pydantic import Field

from apps.engineering.calculator import Clause, Sheet, Verdict, entry
from apps.engineering.text import Text

MPA = "N/mm²"
Strength = Annotated[Decimal, Field(ge=0, le=100)]

CHARACTERISTIC = Text("Characteristic value", "Charakteristischer Wert")
_REQUIRED = Text("Required {symbol}", "Erforderlich: {symbol}")
_TOO_FEW = Text(
    "{symbol} needs the values of at least {least} beams, and there are {count}.",
    "Für {symbol} sind die Werte von mindestens {least} Balken nötig, es liegen {count} vor.",
)
_UNEVEN = Text(
    "Some beams lack a value that others have. Record why they are left out.",
    "Einigen Balken fehlt ein Wert, den andere haben. Bitte den Grund festhalten.",
)
_NOTHING_REQUIRED = Text(
    "No requirement is given, so the series is evaluated but not judged.",
    "Es ist keine Anforderung angegeben; die Serie wird ausgewertet, aber nicht beurteilt.",
)
_OWN_METHOD = Text(
    "These values prove only requirements that are stated by this method.",
    "Diese Werte weisen nur Anforderungen nach, die nach diesem Verfahren gestellt sind.",
)


def per_beam(label: Text, symbol: str, unit: str = MPA) -> Any:
    about = Text("One value for each beam.", "Ein Wert je Balken.")
    return entry(label, default=[], unit=unit, symbol=symbol, help=about, max_length=200)


def requirement(symbol: str, unit: str = MPA, most: int = 100) -> Any:
    return entry(_REQUIRED.format(symbol=symbol), default=None, unit=unit, gt=0, le=most)


def k_s(*, count: int) -> Decimal:
    """The factor of the 5 % fractile at 75 % confidence, from the non-central t distribution."""
    from scipy.special import nctdtrit

    root = count**0.5
    return Decimal(f"{nctdtrit(count - 1, NormalDist().inv_cdf(0.95) * root, 0.75) / root:.3f}")


def write_mean(
    sheet: Sheet, name: str, symbol: str, values: Sequence[Decimal], *, clause: Clause, unit: str = MPA
) -> Decimal:
    sheet.let("n", len(values))
    sheet.let("Σx", sum(values, Decimal(0)))
    label = Text("Series mean", "Mittelwert der Serie")
    sheet.step(f"mean_{name}", label, f"{symbol} = {{Σx}}/{{n}}", mean(values), unit=unit, digits=3, clause=clause)
    label = Text("Standard deviation", "Standardabweichung")
    sheet.step(f"s_{name}", label, "s", stdev(values), unit=unit, digits=3, clause=clause)
    return mean(values)


def write_fractile(sheet: Sheet, name: str, symbol: str, values: Sequence[Decimal], *, clause: Clause) -> Decimal:
    """exp(mean of ln f - k_s · s of ln f), which tends to 0 as any one value does."""
    label, stem = Text("5 % fractile, log-normal", "5-%-Quantil, logarithmisch normalverteilt"), name.rpartition("_")[0]
    if min(values) == 0:
        sheet.warn(
            Text("A beam with 0 N/mm² makes {f} zero.", "Ein Balken mit 0 N/mm² macht {f} zu null.").format(f=symbol)
        )
        sheet.step(name, label, symbol, 0, unit=MPA, digits=3, clause=clause)
        return Decimal(0)
    logarithms = [value.ln() for value in values]
    centre, spread, factor = mean(logarithms), stdev(logarithms), k_s(count=len(values))
    for key, part, shown, value in (
        ("log_mean", Text("Mean of ln f", "Mittelwert von ln f"), "L_m", centre),
        ("log_s", Text("Standard deviation of ln f", "Standardabweichung von ln f"), "L_s", spread),
        ("k_s", Text("Fractile factor", "Fraktilenfaktor"), "k_s", factor),
    ):
        sheet.step(f"{stem}_{key}", part, shown, value, digits=4, clause=clause)
    # Equal values must give themselves back, whatever ln and exp round to.
    fractile = (centre - factor * spread).exp() if spread else values[0]
    equation = f"{symbol} = exp({{L_m}} − {{k_s}} · {{L_s}})"
    sheet.step(name, label, equation, fractile, unit=MPA, digits=3, clause=clause)
    return fractile


def has_enough(sheet: Sheet, symbol: str, values: Sequence[Decimal], least: int) -> bool:
    if 0 < len(values) < least:
        sheet.warn(_TOO_FEW.format(symbol=symbol, least=least, count=len(values)))
    return len(values) >= least


def judge(
    sheet: Sheet,
    name: str,
    symbol: str,
    required: Decimal | None,
    found: Decimal | None,
    *,
    clause: Clause,
    unit: str = MPA,
) -> None:
    """Check a requirement, if there is one. `found` is None where the series has too few values."""
    if required is None:
        return
    label = _REQUIRED.format(symbol=symbol)
    if found is None:
        reason = Text("Too few beams have this value.", "Zu wenige Balken haben diesen Wert.")
        sheet.check(name, label, Verdict.OPEN, reason, clause=clause)
    else:
        sheet.at_most(name, label, (f"erf {symbol}", required), (symbol, found), unit=unit, clause=clause)


def close(sheet: Sheet, columns: Sequence[Sequence[Decimal]], *, clause: Clause) -> None:
    if len({len(values) for values in columns if values}) > 1:
        sheet.warn(_UNEVEN)
    if not sheet.checks:
        sheet.check("requirement", Text("Requirement", "Anforderung"), Verdict.OPEN, _NOTHING_REQUIRED, clause=clause)
    sheet.note(_OWN_METHOD)
