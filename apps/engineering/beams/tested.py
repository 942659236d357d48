"""The beams of a signed series, as far as judging it needs them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from apps.engineering.text import Text


@dataclass(frozen=True)
class EvaluatedBeam:
    """A beam as it was entered, and what came of it."""

    number: int
    entered: dict[str, Any]
    found: dict[str, Any]

    @property
    def excluded_because(self) -> str:
        return self.entered["excluded_because"].strip()

    @property
    def values(self) -> dict[str, float]:
        return self.found["values"]

    @property
    def warnings(self) -> list[Text]:
        return [Text(**warning) for warning in self.found.get("warnings", [])]


def evaluated_beams(entered: Sequence[dict[str, Any]], found: Sequence[dict[str, Any]]) -> list[EvaluatedBeam]:
    return [EvaluatedBeam(number, *pair) for number, pair in enumerate(zip(entered, found, strict=True), start=1)]


def beams_with(strengths_mpa: Sequence[object]) -> list[EvaluatedBeam]:
    """Beams of which only f_eq,II is known."""
    entered = [{"excluded_because": "", "first_crack_mm": None}] * len(strengths_mpa)
    return evaluated_beams(entered, [{"values": {"f_eq_2_mpa": one}} for one in strengths_mpa])
