from collections.abc import Sequence

from django.db import transaction

from apps.accounts.access import lock, require
from apps.accounts.models import Organisation, User
from apps.core.models import saved
from apps.lab.beams import Beam
from apps.lab.machines import choices_of
from apps.lab.models import Machine


@transaction.atomic
def remember_reading(beams: Sequence[Beam], *, organisation: Organisation, name: str, method: str, by: User) -> None:
    """Keep what was chosen for a machine's files, if it is the same for all of them."""
    chosen = [choices_of(beam) for beam in beams if beam.file]
    if not (name and chosen and chosen[0]) or any(other != chosen[0] for other in chosen):
        return
    require(by, Machine.writers, organisation)
    lock(organisation)
    machine = Machine.unscoped.filter(organisation=organisation, name__iexact=name, method=method).first()
    machine = machine or Machine(organisation=organisation, name=name, method=method)
    machine.reading = chosen[0]
    saved(machine)
