"""What a dossier states of a wall. The installation writes these shapes, and the verifier reads them."""

import json
from collections.abc import Iterable
from decimal import Decimal
from enum import StrEnum
from typing import Any

from pydantic import AwareDatetime, BaseModel

from apps.cases.statement import Statement
from apps.engineering.calculator import Requirement
from apps.judge.judgement import Check, JudgedLine, Judgement
from apps.proof.layout import sha256_of
from apps.rulebooks.wording import WORDING

_WORDS = ("concrete_class", "softest_consistency", "stiffest_consistency", "approval")


class Withheld(StrEnum):
    """The parts of a case that a requester may not see. Naming single kinds would tell which records exist."""

    SITE = "site-records"
    SUPPLIERS = "other-suppliers"
    ANSWERS = "decisions-and-confirmations"
    PAPERS = "plant-papers"
    CUSTOMERS = "other-customers"
    EARLIER_CUBES = "earlier-cubes"


class Versioned(BaseModel):
    """As much of a line of `judgements.jsonl` as every version of the judge has."""

    wall: str
    judge_version: int


class StatedWall(Versioned):
    as_of: AwareDatetime
    statement: Statement
    withheld: frozenset[Withheld]
    outcome: dict[str, Any]

    @property
    def judgement(self) -> Judgement:
        """Raises ValueError if the outcome has another shape."""
        return Judgement.model_validate({**self.outcome, "as_of": self.as_of, "case_digest": ""})


def stated_wall(judgement: Judgement, statement: Statement, withheld: frozenset[Withheld]) -> dict[str, Any]:
    return {
        "wall": judgement.wall,
        "judge_version": judgement.judge_version,
        "as_of": judgement.as_of.isoformat(),
        "statement": statement.model_dump(mode="json"),
        "withheld": sorted(withheld),
        "outcome": judgement.outcome(),
    }


def requirement_of(judgement: Judgement) -> Requirement | None:
    stated = judgement.requirement or {}
    values: dict[str, Any] = {name: one if name in _WORDS else one and Decimal(one) for name, one in stated.items()}
    return Requirement(**values) if values else None


def readable(judgement: Judgement, name: str, language: str) -> dict[str, Any]:
    """Whatever in a line of `verdicts.jsonl` follows from the outcome. The installation adds labels to it."""

    def line(one: JudgedLine) -> dict[str, Any]:
        return {
            "verdict": one.status.verdict and one.status.verdict.value,
            "about": one.about.label if one.about else "",
            "text": one.text.in_language(language),
            "records": [record.id for record in one.records],
            "code": one.code,
            "owed_by": one.owed_by and one.owed_by.value,
            "due": one.due and one.due.isoformat(),
        }

    def lines(found: Iterable[JudgedLine]) -> list[dict[str, Any]]:
        """Several obligations may lack the same thing."""
        return list({json.dumps(told): told for told in map(line, found)}.values())

    def check(one: Check) -> dict[str, Any]:
        verdict = one.verdict and one.verdict.value
        return {"name": one.topic.value, "verdict": verdict, "lines": lines(one.lines)}

    deviation = judgement.deviation
    return {
        "id": judgement.wall,
        "name": name,
        "verdict": judgement.verdict.value,
        "checks": [check(one) for one in judgement.checks if one.verdict],
        "not_applicable": [check(one) for one in judgement.checks if not one.verdict],
        "warnings": lines(judgement.warnings),
        "decision": deviation
        and {
            "outcome": deviation.outcome,
            "accepted_with_deviation": judgement.is_accepted_with_deviation,
            "records": [record.id for record in deviation.decisions],
        },
    }


def wording_digest() -> str:
    """A release may improve a line's words without a new judge. Words are compared only where this is the same."""
    return sha256_of(json.dumps({code: vars(text) for code, text in WORDING.items()}, sort_keys=True).encode())
