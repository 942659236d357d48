"""What a benchmark reports, and the table that shows it."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """One measured value. Without a bound it is shown for information."""

    work: str
    value: float
    unit: str
    # The measurements behind the value, such as both times of a ratio.
    basis: str = ""
    at_most: float | None = None
    at_least: float | None = None

    @property
    def target(self) -> str:
        bounds = {"≤": self.at_most, "≥": self.at_least}
        return ", ".join(f"{sign} {bound:g} {self.unit}" for sign, bound in bounds.items() if bound is not None)

    @property
    def holds(self) -> bool:
        return (self.at_most is None or self.value <= self.at_most) and (
            self.at_least is None or self.value >= self.at_least
        )


def ratio(
    work: str, seconds: float, baseline_seconds: float, *, at_most: float | None = None, at_least: float | None = None
) -> Figure:
    basis = f"{duration(seconds)} against {duration(baseline_seconds)}"
    return Figure(work, seconds / baseline_seconds, "×", basis, at_most, at_least)


def duration(seconds: float) -> str:
    factor, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{_rounded(seconds * factor)} {unit}"


def table(figures: Iterable[Figure]) -> str:
    """In Markdown, as docs/performance.md holds it."""
    rows = [("Work", "Figure", "Target", "Holds", "Measured")]
    for figure in figures:
        verdict = ("yes" if figure.holds else "NO") if figure.target else ""
        rows.append((figure.work, f"{_rounded(figure.value)} {figure.unit}", figure.target, verdict, figure.basis))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in rows]
    lines.insert(1, "|" + "|".join("-" * (width + 2) for width in widths) + "|")
    return "\n".join(lines)


def _rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
