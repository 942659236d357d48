"""The formulas by kind and rule version, so that a result is calculated again as it was when it was signed."""

from importlib import import_module
from typing import Any

from apps.engineering.beam_methods import METHODS, Method
from apps.engineering.calculator import Calculator
from apps.engineering.catalogue import KINDS, calculator

# Whoever raises a rule version keeps the old module, and names it here by kind or method, and version.
# The module holds a CALCULATOR or a METHOD. A test refuses a version that has no entry.
RETIRED: dict[tuple[str, int], str] = {}


class Unrunnable(Exception):
    def __init__(self, name: str, version: int) -> None:
        super().__init__(f"this release cannot run rule version {version} of {name}")


def calculator_at(kind: str, version: int) -> Calculator[Any]:
    if kind in KINDS and calculator(kind).rule_version == version:
        return calculator(kind)
    return _retired(kind, version).CALCULATOR


def method_at(name: str, version: int) -> Method:
    if name in METHODS and METHODS[name].rule_version == version:
        return METHODS[name]
    return _retired(name, version).METHOD


def _retired(name: str, version: int) -> Any:
    if (name, version) not in RETIRED:
        raise Unrunnable(name, version)
    return import_module(RETIRED[name, version])
