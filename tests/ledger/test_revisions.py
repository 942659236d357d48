import pytest
from django.core.exceptions import PermissionDenied

from apps.core.errors import Conflict
from apps.designs.models import Calculation
from apps.designs.services import sign_calculation
from apps.ledger import services as ledger
from apps.ledger.models import Entry
from apps.ledger.selectors import history
from apps.plant.models import Mix
from tests.outcomes import refused
from tests.revising import correct, withdraw


def test_a_correction_keeps_both_versions_and_the_reason(world, cast):
    old = world.mix()
    new = correct(old, concrete_class="C25/30", reason=" Wrong class ")

    assert (new.lineage, new.revision, new.supersedes, new.reason) == (old.pk, 2, old, "Wrong class")
    assert (new.signer_name, new.capacity) == ("Plant", "plant")
    assert list(Mix.unscoped.current()) == [new]
    (_new, changes), (first, _none) = history(new, cast.plant)
    assert (first, [(change.old, change.new) for change in changes]) == (old, [("C30/37", "C25/30")])


@pytest.mark.parametrize("change", [correct, withdraw])
def test_a_change_needs_a_reason_the_role_and_the_current_version(world, cast, change):
    mix = world.mix()
    with refused("reason"):
        change(mix, reason=" ")
    for stranger in (cast.plant_admin, cast.auditor, cast.outsider):
        with pytest.raises(PermissionDenied):
            change(mix, by=stranger)
    withdrawal = withdraw(mix)
    for past in (mix, withdrawal):
        with pytest.raises(Conflict):
            change(past)
    assert (Entry.unscoped.count(), Mix.unscoped.listed().count()) == (2, 0)


def test_a_correction_cannot_move_a_record(world):
    made = world.story()
    with refused("delivery"):
        correct(made.washout, delivery=world.delivery(made.mix))


def test_a_drafted_correction_changes_nothing_and_holds_off_others(world, cast):
    signed = world.calculation(world.wall())
    draft = correct(signed, signed=False, title="Second")
    assert list(Calculation.unscoped.current()) == [signed]
    for change in (correct, withdraw):
        with pytest.raises(Conflict, match="already in draft"):
            change(signed)
    ledger.discard(draft, by=cast.engineer, version=1)
    assert correct(signed).revision == 2


def test_a_stale_tab_cannot_edit_sign_or_discard(world, cast):
    stale = world.calculation(world.wall(), signed=False)
    edited = correct(stale, signed=False, title="Edited")

    def assert_all_conflict(draft):
        with pytest.raises(Conflict):
            correct(draft, signed=False)
        for service in (sign_calculation, ledger.discard):
            with pytest.raises(Conflict):
                service(draft, by=cast.engineer, version=draft.version)

    assert_all_conflict(stale)
    assert sign_calculation(stale, by=cast.engineer, version=2).title == "Edited"
    assert_all_conflict(edited)
    assert Entry.unscoped.filter(record_type="designs.calculation").count() == 1
