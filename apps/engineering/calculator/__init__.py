"""How a calculator is declared: typed inputs in; values, steps and checks out."""

from apps.engineering.calculator.declaration import Calculator, Preset
from apps.engineering.calculator.inputs import Conflicts, Inputs, cross_check, entry, refuse
from apps.engineering.calculator.results import (
    Check,
    Clause,
    Column,
    Diagram,
    Evidence,
    Formwork,
    Frame,
    Requirement,
    Result,
    Section,
    Table,
    Verdict,
    worst,
)
from apps.engineering.calculator.sheet import Sheet

__all__ = [
    "Calculator",
    "Check",
    "Clause",
    "Column",
    "Conflicts",
    "Diagram",
    "Evidence",
    "Formwork",
    "Frame",
    "Inputs",
    "Preset",
    "Requirement",
    "Result",
    "Section",
    "Sheet",
    "Table",
    "Verdict",
    "cross_check",
    "entry",
    "refuse",
    "worst",
]
