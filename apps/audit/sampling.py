"""A random sample that anyone can draw again: the deliveries with the lowest SHA-256 of "seed:lineage"."""

from collections.abc import Iterable
from hashlib import sha256
from heapq import nsmallest
from typing import Protocol, TypeVar


class Drawable(Protocol):
    @property
    def lineage(self) -> object: ...


DeliveryT = TypeVar("DeliveryT", bound=Drawable)


def draw(deliveries: Iterable[DeliveryT], *, seed: str, size: int) -> list[DeliveryT]:
    """Without a seed there is no sample: a fixed one would let the audited party know it beforehand."""
    if not seed:
        return []
    return nsmallest(size, deliveries, key=lambda one: sha256(f"{seed}:{one.lineage}".encode()).digest())
