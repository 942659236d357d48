"""A synthetic year of one plant, three production days a week, with four planted lapses."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import cycle

from apps.conformity.lapses.survey import lapses_of
from apps.conformity.models import Notice
from tests.findings import cubes, findings
from tests.plant_works import PlantWorks
from tests.world import DAY, at

MONDAY = date(2025, 1, 6)
DAYS = [MONDAY + timedelta(weeks=week, days=day) for week in range(52) for day in (0, 2, 4)]
# By production day, from 0. Six make a period for beams, and three for cubes.
MISSED = range(30, 36)
LIGHT_DAY = 58
DRIFT_FROM = 120
CHANGED_FROM = 150


def loading(day):
    return at(days=(day - DAY).days)


def test_a_year_of_production_shows_exactly_the_planted_lapses(world):
    works, before = PlantWorks(world), date(2024, 12, 1)
    fibre = works.fibre()
    works.lot(fibre, received_on=before)
    works.certificate(valid_from=before)
    works.vehicle()
    scale = works.equipment(in_use_from=before)
    works.calibration(scale, calibrated_on=before, valid_until=date(2026, 1, 31))
    mix = world.mix(fibre=fibre)
    works.composition(mix)
    works.confirmation(works.initial_test(mix, cast_on=before - timedelta(days=28), tested_on=before))

    scatter, tickets = cycle([0, 2, -1, 1, -2]), []
    for place, day in enumerate(DAYS):
        if place == CHANGED_FROM:
            first, mix = mix, works.changed(mix, valid_from=day, max_grain_mm=8)
            works.composition(mix)
        ticket = world.delivery(mix, loaded_at=loading(day), vehicle="Truck 1")
        tickets.append(ticket)
        works.batch(ticket, Decimal(165))
        step = next(scatter)
        if place == LIGHT_DAY:
            # One sample 17 % short, where 15 % is allowed. Their sum is as ever, so the chart stays calm.
            light = world.washout(ticket, (373, 488, 489))
        else:
            world.washout(ticket, [450 + 4 * step + offset for offset in (-6, 0, 6)])
        if place % 3 == 0:
            cubes(world, mix, [48 + step + offset for offset in (-1, 0, 1)], cast_on=day, tested_on=day + timedelta(28))
        if place % 6 == 0 and place not in MISSED:
            # Every series passes, but the first recipe's last five lie 4 σ lower.
            mean = 3.3 + 0.03 * step - 0.25 * (DRIFT_FROM <= place < CHANGED_FROM)
            world.series(mix, [round(mean + offset, 2) for offset in (-0.1, 0, 0.1)], cast_on=day)

    def of(places):
        return tuple(tickets[place].lineage for place in places)

    found = {}
    for lapse in lapses_of(world.plant, DAYS[0], DAYS[-1]):
        found.setdefault(lapse.kind, []).insert(0, lapse)
    assert set(found) == {"missing-series", "failed-washout", "drift", "unconfirmed-change"}
    assert [(one.day, one.deliveries) for one in found["missing-series"]] == [(DAYS[MISSED[-1]], of(MISSED))]
    assert [(one.records, one.deliveries) for one in found["failed-washout"]] == [((light,), of([LIGHT_DAY]))]
    [drift] = found["drift"]
    assert (drift.mix, "f_eq,II" in drift.subject) == (first, True)
    assert DAYS[DRIFT_FROM] <= drift.day <= DAYS[DRIFT_FROM + 12]
    changed = [key for lapse in found["unconfirmed-change"] for key in lapse.deliveries]
    assert tuple(changed) == of(range(CHANGED_FROM, len(DAYS)))
    assert [finding.key for finding in findings()] == [found["failed-washout"][0].key]
    assert Notice.unscoped.get().deliveries == [str(tickets[LIGHT_DAY].lineage)]
