"""Random histories of entries, corrections, withdrawals and reissues, for two walls of one mix."""

from datetime import timedelta

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from apps.cases import kinds
from tests.book import (
    AUDITOR,
    CHECKER,
    FOREMAN,
    INSPECTOR,
    LAB,
    LATER,
    STRONG,
    WEAK,
    Book,
    at,
    beams,
    day,
    results,
    samples,
)

SECOND_PERSONS = {"engineer": CHECKER, "site-manager": FOREMAN, "plant": LAB, "auditor": INSPECTOR}
# For each kind, values that fail the wall, and values that do not.
CORRECTIONS = {
    kinds.Washout: [{"samples": samples(400, 400, 400)}, {"samples": samples(450, 450, 450)}],
    kinds.BeamSeries: [beams(WEAK), beams(STRONG), {"cast_on": day(-2)}, {"cast_on": day(0)}],
    kinds.CubeTest: [{"cubes": results(20, 21, 22)}, {"cubes": results(45, 45, 45)}, {"tested_on": day(20)}],
    kinds.SiteCubeTest: [{"cubes": results(36, 36, 36)}, {"cubes": results(45, 45, 45)}],
    kinds.Receipt: [{"water_added_l": 30}, {"water_added_l": 0}, {"discharged_at": at(30)}, {"walls": []}],
    kinds.Reading: [{"level_m": "2.4"}, {"level_m": "0.1"}, {"at": at(41)}],
    kinds.Observation: [{"concrete_c": -3}, {"concrete_c": None}, {"measure": "ended"}, {"measure": ""}],
    kinds.Mix: [
        {"test_age_days": 56},
        {"test_age_days": 28},
        {"concrete_class": "C25/30"},
        {"concrete_class": "C30/37"},
    ],
    kinds.Delivery: [{"agitator": False}, {"agitator": True}, {"loaded_at": at(days=-3)}, {"volume_m3": 500}],
    kinds.Calculation: [{"f_eq_ctk_2_mpa": "0.1"}, {"f_eq_ctk_2_mpa": "0.9"}, {"concrete_class": "C20/25"}],
    kinds.InitialTest: [{"cube_strength_mpa": 30}, {"cube_strength_mpa": 45}],
}
numbers, flags = st.integers(0, 999), st.booleans()


def pick(choices, number):
    return choices[number % len(choices)]


class Histories(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.book = Book()
        first = self.book.story()
        self.stories = [first, self.book.story(mix=first.mix, days=1)]
        self.verdicts = ["pass", "pass"]
        # Whether each wall has failed since the last confirmation.
        self.failed = [False, False]
        self.only_added, self.took_away = True, False

    def current(self, *wanted):
        latest = {one.lineage: one for one in self.book.records}
        return [one for one in latest.values() if not one.withdrawn and isinstance(one, wanted)]

    @rule(wall=numbers, kind=numbers, bad=flags)
    def enter(self, wall, kind, bad):
        book, made = self.book, pick(self.stories, wall)
        truck = pick(self.current(kinds.Delivery) or [made.delivery], wall)
        entries = [
            lambda: book.washout(truck, *(400, 400, 400) * bad),
            lambda: book.series(made.mix, WEAK if bad else STRONG, cast_on=truck.loaded_at.date()),
            lambda: book.cubes(truck, (36, 36, 36) if bad else (55, 55, 55), on_site=True),
            lambda: book.cubes(truck, (34,) if bad else (50,)),
            lambda: book.readings(made.pour, {45: "1.7"} if bad else {60: "1.4"}),
            lambda: book.observation(made.pour, 12, concrete_c=-2 if bad else 20),
            lambda: book.delivery(made.mix, project="other", loaded_at=at(days=wall % 7 - 5), volume_m3=5 + 495 * bad),
            lambda: book.receipt(
                made.pour, book.delivery(made.mix, loaded_at=made.delivery.loaded_at), fibres_added=bad
            ),
            lambda: book.audit_series(truck, WEAK if bad else STRONG),
        ]
        pick(entries, kind)()

    @rule(record=numbers, change=numbers)
    def correct(self, record, change):
        chosen = pick(self.current(*CORRECTIONS), record)
        self.book.correct(chosen, **pick(CORRECTIONS[type(chosen)], change))
        self.only_added = False

    @rule(back=st.integers(0, 3))
    def undo(self, back):
        """Takes back one of the last things that were signed, which is what removes most failures."""
        last = self.book.records[-1 - back]
        if last in self.current(*CORRECTIONS, kinds.AuditSeries) and not isinstance(last, kinds.Mix):
            self.withdraw_record(last)
        elif last.revision > 1 and last in self.current(kinds.Mix):
            self.book.correct(last, test_age_days=28, concrete_class="C30/37")

    @rule(record=numbers)
    def withdraw(self, record):
        self.withdraw_record(
            pick(self.current(*CORRECTIONS.keys() - {kinds.Mix}, kinds.Curing, kinds.Certificate), record)
        )

    def withdraw_record(self, record):
        self.book.withdraw(record)
        self.only_added, self.took_away = False, True

    @rule(receipt=numbers)
    def reissue(self, receipt):
        if receipts := self.current(kinds.Receipt):
            chosen, book = pick(receipts, receipt), self.book
            old = next(one for one in book.records if one.id == chosen.delivery)
            if any(one.lineage == old.lineage for one in self.current(kinds.Delivery)):
                book.withdraw(old)
            new = book.delivery(self.stories[0].mix, ticket=f"{old.ticket}a", loaded_at=old.loaded_at)
            book.washout(new)
            book.cubes(new)
            book.correct(chosen, delivery=new)
            self.only_added = False

    @rule(wall=st.integers(0, 1))
    def confirm(self, wall):
        by_id = {one.id: one for one in self.book.records}
        for change in self.book.judge(self.stories[wall].wall).changes:
            if change.confirmation is None:
                capacity = by_id[change.confirmed_like.id].capacity
                self.book.confirm(change.record.id, SECOND_PERSONS.get(capacity, AUDITOR))
                self.failed = [
                    failed and verdict == "fail" for failed, verdict in zip(self.failed, self.verdicts, strict=True)
                ]

    @invariant()
    def nothing_passes_on_one_persons_word(self):
        for place, made in enumerate(self.stories):
            judgement = self.book.judge(made.wall)
            assert "unjudged" not in [line.code for line in judgement.lines("open")]
            if judgement.verdict == "pass":
                assert not self.failed[place], "A failure turned into a pass without a confirmation."
                assert self.verdicts[place] == "pass" or not self.took_away, "Taking evidence away gave a pass."
            self.verdicts[place] = judgement.verdict
            self.failed[place] |= judgement.verdict == "fail"
        self.took_away = False

    @rule(random=st.randoms(use_true_random=False))
    def the_order_of_entry_does_not_matter(self, random):
        """To a history without a failure, in either order."""
        if not self.only_added:
            return
        other, records = Book(), list(self.book.records)
        random.shuffle(records)
        other.records = [
            one.model_copy(update={"signed_at": LATER + timedelta(minutes=place)}) for place, one in enumerate(records)
        ]
        for made in self.stories:
            one, shuffled = (book.judge(made.wall) for book in (self.book, other))
            if not (one.changes or shuffled.changes):
                assert self.book.unmet(made.wall) == other.unmet(made.wall)


Histories.TestCase.settings = settings(
    max_examples=25,
    stateful_step_count=12,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.generate, Phase.shrink],
    suppress_health_check=list(HealthCheck),
)
TestHistories = Histories.TestCase
