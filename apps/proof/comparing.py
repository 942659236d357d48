"""Compares what was signed, where every number is a string, with what is calculated now."""

import math
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import Any

# Processors and libraries differ in a float's last digits.
RELATIVE, ABSOLUTE = 1e-9, 1e-12


def differences(path: str, stored: Any, due: Any) -> Iterator[str]:
    """A key that is absent counts as null."""
    if isinstance(stored, dict) and isinstance(due, dict):
        for key in stored | due:
            yield from differences(f"{path}.{key}", stored.get(key), due.get(key))
    elif isinstance(stored, list) and isinstance(due, list | tuple) and len(stored) == len(due):
        for place, pair in enumerate(zip(stored, due, strict=True)):
            yield from differences(f"{path}.{place}", *pair)
    elif not _same(stored, due):
        yield f"{path} is {_short(stored)}, but should be {_short(due)}"


def _same(stored: Any, due: Any) -> bool:
    if stored == due or isinstance(stored, bool) or isinstance(due, bool):
        return stored == due
    with suppress(TypeError, ValueError):
        return math.isclose(float(stored), float(due), rel_tol=RELATIVE, abs_tol=ABSOLUTE)
    with suppress(TypeError, ValueError):
        return datetime.fromisoformat(stored) == datetime.fromisoformat(due)
    return False


def _short(value: Any) -> str:
    return "absent" if value is None else str(value)[:80]
