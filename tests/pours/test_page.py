"""The pour's page and a receipt's say what the judge says, from stored judgements."""

import uuid

import pytest
from django.urls import reverse

from apps.verdicts.storing import judge_stale_walls
from tests import pouring
from tests.outcomes import report_of
from tests.revising import correct
from tests.world import at


@pytest.fixture
def read(cast, browser_of):
    return lambda record, query="", by=cast.site: browser_of(by).get(record.get_absolute_url() + query).text


@pytest.mark.parametrize(
    ("logged", "code"),
    [({"concrete_c": -2}, "frozen"), ({"stripped": True, "measure": "film"}, "stripped-early")],
)
def test_frost_and_early_stripping_show_whichever_step_is_unfolded(logged, code, world, read):
    made = world.story(without=["curing"])
    world.curing(made.pour, cement_class="N", stripping_strength_mpa=15)
    pouring.observation(world, made.pour, at=at(360), **logged)
    [line] = [one for one in report_of(made.wall).lines() if one.code == code]
    assert [read(made.pour, query).count(line.text[:30]) for query in ("?open=plan", "")] == [1, 2]


def test_a_log_without_its_start_is_too_fast(world, read):
    pour = world.pour(world.wall())
    world.readings(pour, {0: "1", 10: "2.1"})
    assert "Too fast: from 1.00 m to 2.10 m in 10 min" in read(pour)


def test_a_receipt_shows_what_speaks_against_its_truck(world, read):
    made = world.story()
    receipt = correct(made.receipt, water_added_l=20)
    for page in (read(receipt), read(receipt, by=world.cast.plant), read(made.pour)):
        assert "20 l of water were added on site." in page


def test_logging_a_discharge_adds_no_warning(world, read, api_of):
    made = world.story()
    pouring.pour_record(world, made.pour)

    def warnings():
        page = read(made.pour, "?open=all")
        return [line.text for line in report_of(made.wall).warnings], page.count("⚠"), page.count('class="warnings')

    before = warnings()
    for name, minutes in (("discharge_started_at", 0), ("discharged_at", 40)):
        entry = {
            "id": uuid.uuid4(),
            "author": world.cast.site.pk,
            "discharge": {"of": made.receipt.pk, name: at(minutes)},
        }
        sent = api_of(world.cast.site).post(reverse("api:pour-screens-entries", args=[made.pour.pk]), entry)
        assert (sent.status_code, warnings()) == (201, before)


def test_it_takes_at_most_25_queries_from_plan_to_record(world, browser_of, django_assert_max_num_queries):
    """Only between release and first concrete does it ask more: whether anything would refuse the release now."""
    pour, client = pouring.releasable(world), browser_of(world.cast.site)
    stages = [
        lambda: None,
        lambda: [
            pouring.release(world, pour),
            world.readings(pour, {0: "0", 40: "1"}),
            *(world.receipt(pour, world.delivery(pour.mix)) for _ in "ab"),
        ],
        lambda: [world.readings(pour, {80: "1.8", 120: "2.5"}), world.curing(pour)],
        lambda: pouring.pour_record(world, pour),
    ]
    for stage in stages:
        stage()
        judge_stale_walls()
        client.get(pour.get_absolute_url())
        with django_assert_max_num_queries(25):
            assert client.get(pour.get_absolute_url()).status_code == 200
