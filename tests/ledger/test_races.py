from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection

from apps.accounts.models import Membership
from apps.accounts.services import change_membership
from apps.designs.services import sign_calculation
from apps.ledger.verification import Report, verify
from tests.cast import person
from tests.revising import correct, withdraw

pytestmark = pytest.mark.usefixtures("committing")


def successes(*writes):
    """Runs the writes at once. Anything but a clean refusal is raised."""
    start = Barrier(len(writes), timeout=30)

    def run(write):
        try:
            connection.ensure_connection()
            start.wait()
            return bool(write())
        except (ValidationError, PermissionDenied):
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(len(writes)) as pool:
        return sum(pool.map(run, writes))


def test_signing_at_once_leaves_one_chain_and_one_winner(world, cast):
    mix = world.mix()
    assert successes(*[lambda: world.mix()] * 6) == 6
    assert successes(*[lambda: world.mix(code="Same")] * 4) == 1
    assert successes(*[lambda: correct(mix), lambda: withdraw(mix)] * 2) == 1
    assert verify(cast.producer) == Report(9, [])

    wall = world.wall()
    draft = world.calculation(wall, signed=False)
    assert successes(*[lambda: sign_calculation(draft, by=cast.engineer, version=1)] * 4) == 1
    assert successes(*[lambda: world.pour(wall)] * 4) == 1
    # The wall's data, its calculation and its pour.
    assert verify(cast.contractor) == Report(3, [])


def test_two_administrators_cannot_both_step_down(cast):
    def stepping_down(user):
        return lambda: change_membership(membership=Membership.unscoped.get(user=user), roles=["engineer"], by=user)

    assert successes(stepping_down(cast.admin), stepping_down(person("second", (cast.contractor, ["admin"])))) == 1
