"""The columns and units that were last chosen for a testing machine."""

from collections.abc import Iterable, Sequence
from typing import Any
from uuid import UUID

from apps.lab.beams import READING, Beam
from apps.lab.models import Machine


def choices_of(beam: Beam) -> dict[str, Any]:
    return {name: value for name in READING if (value := getattr(beam, name))}


def with_remembered(beams: Sequence[Beam], organisations: Iterable[UUID], name: str, method: str) -> list[Beam]:
    """A beam with a choice of its own takes nothing: a remembered unit may not fit another column."""
    machine = Machine.unscoped.filter(organisation__in=organisations, name__iexact=name, method=method).first()
    return [
        beam.model_copy(update=machine.reading) if machine and beam.file and not choices_of(beam) else beam
        for beam in beams
    ]


def machine_names(organisations: Iterable[UUID]) -> list[str]:
    return sorted(set(Machine.unscoped.filter(organisation__in=organisations).values_list("name", flat=True)))
