from datetime import UTC, date, datetime, timedelta
from random import Random

import pytest

from apps.core.errors import Conflict
from apps.example.files import beam_file
from apps.lab.coverage import Coverage
from apps.lab.periods.days import Days
from apps.lab.services import sign_series, sign_washout
from tests.outcomes import refused
from tests.revising import correct
from tests.world import DAY, at


def test_impossible_series_are_refused(world, cast):
    mix, curve = world.mix(), beam_file(crack_kn=27, residual_kn=18)
    file, copy, foreign = (str(world.file(by, curve).pk) for by in (cast.plant, cast.plant, cast.engineer))
    world.series(mix, number="1")
    for field, details in [
        ("number", {"number": "1"}),
        ("tested_on", {"tested_on": DAY - timedelta(days=1)}),
        ("tested_on", {"tested_on": date(2999, 1, 1)}),
        ("delivery", {"delivery": world.delivery(world.mix())}),
        ("delivery", {"delivery": world.delivery(mix, loaded_at=at(days=1))}),
        ("beams.0.f_eq_2_mpa", {"beams": [{}]}),
        ("beams.0.f_eq_2_mpa", {"beams": [{"file": file, "f_eq_2_mpa": 9}]}),
        ("beams.0.file", {"beams": [{"file": foreign}]}),
        ("beams.0.file", {"beams": [{"file": str(world.file(cast.plant).pk)}]}),
        ("beams.1.file", {"beams": [{"file": file}, {"file": copy}]}),
        ("beams.0.first_crack_reason", {"beams": [{"file": file, "first_crack_mm": 0.04}]}),
    ]:
        with refused(field):
            world.series(mix, **details)


def test_a_curve_that_ends_early_keeps_a_strong_series_open(world, cast):
    short = b"\r\n".join(beam_file(crack_kn=27, residual_kn=2).splitlines()[:400])
    beams = [*[{"f_eq_2_mpa": 5}] * 3, {"file": str(world.file(cast.plant, short).pk)}]
    assert world.series(world.mix(), beams=beams).verdict == "open"


def test_drafts_judged_against_an_old_mix_cannot_be_signed(world, cast):
    mix = world.mix()
    drafts = {
        sign_series: world.series(mix, signed=False),
        sign_washout: world.washout(world.delivery(mix), signed=False),
    }
    correct(mix, fibre_content_kg_per_m3=40, f_eq_ctk_2_mpa=1)
    for sign, draft in drafts.items():
        with pytest.raises(Conflict):
            sign(draft, by=cast.plant, version=1)
        assert correct(draft).verdict == "fail"


def test_periods_do_not_depend_on_the_order_of_entry(world):
    random = Random(2)
    loads = [(days, 8) for days in (0, 1, 1, 4, 5, 6, 9, 9)] + [(10, 100)] * 5 + [(10, 8)]
    for _ in range(2):
        mix, entered = world.mix(), {}
        for place, (days, volume_m3) in random.sample(list(enumerate(loads)), len(loads)):
            entered[world.delivery(mix, loaded_at=at(place, days), volume_m3=volume_m3).lineage] = place
        found = [
            [entered[key] for key in cover.deliveries]
            for cover in Coverage(Days.between([mix.lineage])).of_mix(mix.lineage)
        ]
        assert found == [[0, 1, 2, 3, 4, 5, 6, 7], [8, 9, 10, 11, 12], [13]]


@pytest.mark.parametrize("midnight", [datetime(2026, 3, 29, 22, tzinfo=UTC), datetime(2025, 10, 26, 23, tzinfo=UTC)])
def test_production_days_follow_the_plants_clock(world, midnight):
    """Midnight in Berlin after each change of the clocks."""
    mix = world.mix()
    for moment in (midnight - timedelta(seconds=1), midnight):
        world.delivery(mix, loaded_at=moment)
    (cover,) = Coverage(Days.between([mix.lineage])).of_mix(mix.lineage)
    assert cover.period.days == [midnight.date(), midnight.date() + timedelta(days=1)]
