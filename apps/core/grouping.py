"""Rows by one of their attributes."""

from collections import defaultdict
from collections.abc import Iterable
from operator import attrgetter
from typing import Any
from uuid import UUID


def grouped(rows: Iterable[Any], key: str) -> dict[UUID, list[Any]]:
    """`key` may be a dotted path. The rows keep their order, and an id without any has an empty list."""
    groups, of = defaultdict(list), attrgetter(key)
    for row in rows:
        groups[of(row)].append(row)
    return groups
