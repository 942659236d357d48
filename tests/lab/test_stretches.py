"""Counting on from marks gives what counting from a mix's first ticket gives."""

import random
from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

import pytest

from apps.lab.coverage import Coverage
from apps.lab.cube_periods import CubePeriods
from apps.lab.models import PeriodMarks
from apps.lab.periods.days import Days
from apps.lab.periods.marks import renew_marks
from apps.lab.periods.stretches import histories
from apps.lab.periods.tickets import FOR_BEAMS
from tests.revising import correct
from tests.world import at


class Production:
    """Random rows, past the ledger: busy and idle days, and corrections that move tickets and tests near and far."""

    def __init__(self, world, seed):
        self.random, self.mix, self.other = random.Random(seed), world.mix(), world.mix()
        first = world.delivery(self.mix, loaded_at=at(days=-200))
        tests = [world.series(self.mix, cast_on=first.day), world.cubes(first)]
        self.rows, self.tickets = [], []
        for day in range(-199, 0):
            for truck in range(self.random.choice([0, 0, 0, 1, 2, 3, 12])):
                loaded_at = at(minutes=self.random.choice([0, 70 * truck, 960]), days=day)
                self.tickets.append(self.add(first, loaded_at=loaded_at, volume_m3=Decimal(self.random.randint(5, 99))))
        for original in tests:
            for ticket in self.random.sample(self.tickets, 50):
                day = ticket.day + timedelta(days=self.random.choice([0, 0, 0, 1]))
                sampled = self.random.choice([ticket, None]) if day == ticket.day else None
                test = self.add(original, delivery=sampled, **self.cast(day))
                if self.random.random() < 0.15:
                    moved = {"delivery": None, **self.cast(day + self.shift())}
                    self.correct(test, **self.random.choice([moved, {"withdrawn": True}, {}]))
        for ticket in self.random.sample(self.tickets, 25):
            changes = [{"withdrawn": True}, {"mix": self.other}, {"volume_m3": 1}]
            self.correct(ticket, **self.random.choice([*changes, {"loaded_at": ticket.loaded_at + self.shift()}]))
        for model in {type(row): None for row in self.rows}:
            model.unscoped.bulk_create(row for row in self.rows if type(row) is model)

    def shift(self):
        return timedelta(days=self.random.choice([-90, -9, -1, 1, 9, 90]))

    def cast(self, day):
        return {"cast_on": day, "tested_on": day + timedelta(days=28)}

    def add(self, original, **changes):
        pk = uuid4()
        values = {field.name: getattr(original, field.name) for field in original._meta.fields}
        names = {"ticket" if "ticket" in values else "number": str(len(self.rows))}
        own = {"id": pk, "lineage": pk, "signed_at": at(minutes=len(self.rows)), **names}
        self.rows.append(type(original)(**values | own | changes))
        return self.rows[-1]

    def correct(self, row, **changes):
        self.add(row, lineage=row.lineage, revision=2, supersedes=row, **changes)


def told_of_cover(cover):
    lists = ("deliveries", "is_closed", "series", "former")
    return cover and {name: getattr(cover, name) for name in lists}


def told_of_cubes(period):
    lists = ("deliveries", "is_closed", "tests", "set_aside", "result")
    return period and {name: getattr(period, name) for name in lists}


@pytest.mark.parametrize("seed", range(3))
def test_periods_around_a_day_are_those_of_the_whole_history(world, seed):
    made = Production(world, seed)
    whole = Days.between([made.mix.lineage])
    covers, cubes = Coverage(whole), CubePeriods(whole)
    renew_marks(made.mix)
    for ticket in made.random.sample(made.tickets, 25):
        days = Days.of_deliveries([ticket])
        near_covers, near_cubes = Coverage(days), CubePeriods(days)
        asked = [one.deliveries[0] for near in (near_covers, near_cubes) for one in near.of_mix(made.mix.lineage)]
        for key in [ticket.lineage, *asked]:
            for near, all_of, told in ((near_covers, covers, told_of_cover), (near_cubes, cubes, told_of_cubes)):
                if key == ticket.lineage or near.of_delivery(key):
                    assert told(near.of_delivery(key)) == told(all_of.of_delivery(key))


@pytest.fixture
def marked(world):
    """Five full trucks fill a period, so each of these 12 weeks has one."""
    mix = world.mix()
    tickets = [
        world.delivery(mix, loaded_at=at(minutes=truck, days=7 * week - 90), volume_m3=100)
        for week in range(12)
        for truck in range(5)
    ]
    renew_marks(mix)
    return mix, tickets


def read_for(ticket):
    return len(histories(Days.of_deliveries([ticket]), FOR_BEAMS)[ticket.mix.lineage].tickets)


def period_of(ticket):
    return Coverage(Days.of_deliveries([ticket])).of_delivery(ticket.lineage).deliveries


def test_marks_save_reading_until_an_earlier_ticket_changes(world, marked):
    mix, tickets = marked
    lineages = [ticket.lineage for ticket in tickets]
    # Its own week, the one that the day before it lies in, and one more.
    assert (read_for(tickets[-1]), period_of(tickets[-1])) == (15, lineages[55:])

    world.delivery(mix, loaded_at=at(days=-100), volume_m3=100)
    assert (read_for(tickets[-1]), period_of(tickets[-1])) == (61, lineages[59:])

    renew_marks(mix)
    correct(tickets[2], mix=world.mix())
    assert period_of(tickets[-1]) == lineages[55:]


def test_marks_that_were_edited_in_the_database_are_ignored(marked):
    _mix, tickets = marked
    PeriodMarks.unscoped.update(starts={FOR_BEAMS.name: [int(ticket.loaded_at.timestamp()) for ticket in tickets]})
    assert period_of(tickets[-1]) == [ticket.lineage for ticket in tickets[55:]]
