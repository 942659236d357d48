"""What the registers refuse, and whose ledger a record goes into."""

from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied

from apps.accounts.services import end_mandate
from apps.ledger.models import Entry
from apps.ledger.services import Revision
from apps.ledger.verification import verify
from apps.plant.outlook import outlook_of
from apps.plant.selectors import next_ticket_number
from tests.outcomes import refused
from tests.plant_works import EARLIER, PlantWorks, constituents
from tests.revising import correct
from tests.world import DAY

ONE, FUTURE = timedelta(days=1), DAY.replace(year=2090)
REFUSALS = [
    ("product", lambda works, made: works.fibre(product="wire 1.0/60")),
    ("received_on", lambda works, made: works.lot(made.fibre, number="2", received_on=FUTURE)),
    ("valid_until", lambda works, made: works.certificate(valid_until=EARLIER - ONE)),
    ("document", lambda works, made: works.certificate(document=works.world.file(works.world.cast.site))),
    ("valid_until", lambda works, made: works.calibration(made.equipment, valid_until=EARLIER - ONE)),
    ("fibre_shape", lambda works, made: works.world.mix(fibre=made.fibre, fibre_shape="crimped")),
    ("valid_from", lambda works, made: works.changed(made.mix, valid_from=None)),
    ("__all__", lambda works, made: works.composition(made.mix)),
    ("constituents", lambda works, made: works.composition(works.world.mix(), constituents=constituents()[1:])),
    ("confirmed", lambda works, made: works.composition(works.world.mix(), constituents=constituents(cement=32 * 40))),
    ("__all__", lambda works, made: works.initial_test(works.world.mix())),
    ("f_eq_ctk_2_mpa", lambda works, made: works.initial_test(made.mix, number="2", f_eq_ctk_2_mpa=None)),
    ("f_eq_ctk_2_mpa", lambda works, made: works.initial_test(made.mix, number="2", f_eq_ctk_2_mpa=2)),
    ("__all__", lambda works, made: works.confirmation(made.initial_test)),
    ("__all__", lambda works, made: works.judgement(made.mix)),
    ("__all__", lambda works, made: works.batch(made.delivery)),
    ("fibres_kg", lambda works, made: works.batch(works.world.delivery(made.mix), None)),
    ("fibre_lot", lambda works, made: works.world.delivery(works.world.mix(), fibre_lot=made.lot)),
]


@pytest.fixture
def works(world):
    return PlantWorks(world)


def test_each_refusal_names_its_field(works):
    made = works.complete()
    for field, write in REFUSALS:
        with refused(field):
            write(works, made)


def test_an_unusual_composition_can_be_confirmed(works, world):
    heavy = works.composition(world.mix(), constituents=constituents(cement=880), confirmed=True)
    assert float(heavy.recipe.water_cement_ratio) == 0.2


def test_a_confirmation_stands_in_the_bodys_ledger_and_needs_a_mandate(works, world, cast):
    made = works.complete()
    assert Entry.unscoped.get(record_id=made.confirmation.pk).organisation == cast.body
    assert (made.confirmation.capacity, verify(cast.body).faults) == ("auditor", [])
    end_mandate(mandate=world.mandate, by=cast.plant_admin)
    for user in (cast.auditor, cast.outsider, cast.plant):
        with pytest.raises(PermissionDenied):
            works.confirmation(made.initial_test, revision=Revision(made.confirmation, "Again"), by=user)


def test_both_versions_of_a_mix_can_still_be_corrected(works, world):
    first = world.mix()
    second = works.changed(first)
    assert [correct(one, exposure_classes="XC2").edition for one in (first, second)] == [1, 2]


@pytest.mark.parametrize(
    ("issued", "proposed"),
    [([], ""), (["LS-0099"], "LS-0100"), (["26/999a"], "26/1000a"), (["8", "7"], "9"), (["none"], "")],
)
def test_the_next_ticket_number_counts_on(issued, proposed, world):
    mix = world.mix()
    for ticket in issued:
        world.delivery(mix, ticket=ticket)
    assert next_ticket_number(world.plant) == proposed


def test_what_runs_out_within_thirty_days_is_announced_until_it_is_renewed(works, world):
    last_day = DAY + timedelta(days=30)
    certificate = works.certificate(valid_until=last_day)
    assert outlook_of(world.plant, DAY - ONE).expiring == []
    assert outlook_of(world.plant, DAY).expiring == [(certificate, last_day)]
    works.certificate(number="Z-2", valid_from=last_day + ONE)
    assert outlook_of(world.plant, DAY).expiring == []
