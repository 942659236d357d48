"""Draft, signed, checked, superseded; and what a stale client is told."""

import pytest

from tests.api.bodies import WALL
from tests.world import FIBRE_WALL


def read(api, prefix, row):
    address = f"/api/v1/{prefix}/{row.pk}/"
    return address, api.get(address).json()


def test_what_was_read_can_be_sent_back_once_and_is_stale_after_that(world, api_of):
    cast, story = world.cast, world.story()
    editable = [
        (cast.engineer, "projects", world.project),
        (cast.engineer, "walls", story.wall),
        (cast.engineer, "calculations", world.calculation(story.wall, signed=False)),
        (cast.plant, "washouts", world.washout(story.delivery, signed=False)),
        (cast.plant, "beam-series", world.series(story.mix, signed=False)),
    ]
    for user, prefix, row in editable:
        api = api_of(user)
        address, body = read(api, prefix, row)
        assert api.put(address, body).json().get("version") == 2, prefix
        stale = api.put(address, body)
        assert (stale.status_code, list(stale.json()["errors"])) == (409, ["version"]), prefix


def test_a_change_without_a_version_is_refused(world, api_of):
    wall = world.wall()
    response = api_of(world.cast.engineer).put(f"/api/v1/walls/{wall.pk}/", {"project": wall.project_id, **WALL})
    assert list(response.json()["errors"]) == ["version"]


def test_only_the_draft_that_was_read_can_be_signed_and_then_never_changes(world, api_of):
    api = api_of(world.cast.engineer)
    address, body = read(api, "calculations", world.calculation(world.wall(), signed=False))
    api.put(address, {**body, "title": "Changed"})
    assert [api.post(f"{address}sign/", {"version": version}).status_code for version in (1, 2, 2)] == [409, 200, 409]
    assert (api.put(address, {**body, "version": 2}).status_code, api.delete(address).status_code) == (409, 409)


def test_a_second_person_checks_and_a_new_revision_judges_the_finished_wall_again(world, api_of):
    story, api = world.story(), api_of(world.cast.engineer)
    address, body = read(api, "calculations", story.calculation)
    check = {"calculation": body["id"], "outcome": "agreed"}
    assert api.post("/api/v1/reviews/", check).status_code == 400
    assert api_of(world.cast.checker).post("/api/v1/reviews/", check).status_code == 201

    sent = {name: body[name] for name in ("project", "title", "kind", "walls")}
    sent["inputs"] = {**FIBRE_WALL, "concrete_class": "C35/45"}
    assert list(api.post(f"{address}correct/", sent).json()["errors"]) == ["reason"]
    draft = api.post(f"{address}correct/", {**sent, "reason": "Stronger concrete"}).json()
    assert api.get(f"/api/v1/verdicts/{story.wall.pk}/").json()["verdict"] == "pass"
    api.post(f"/api/v1/calculations/{draft['id']}/sign/", {"version": draft["version"]})
    assert api.get(f"/api/v1/verdicts/{story.wall.pk}/").json()["verdict"] == "fail"
    assert [one["id"] for one in api.get("/api/v1/calculations/").json()["results"]] == [draft["id"]]
    assert api.post(f"{address}correct/", {**sent, "reason": "Too late"}).status_code == 409


@pytest.mark.parametrize(
    ("prefix", "field"), [("readings", "at"), ("readings", "walls"), ("receipts", "water_added_l")]
)
def test_a_correction_cannot_reset_a_field_by_leaving_it_out(prefix, field, world, api_of):
    story, api = world.story(without=["receipt"]), api_of(world.cast.site)
    rows = {"readings": story.readings[-1], "receipts": world.receipt(story.pour, story.delivery, water_added_l=200)}
    address, body = read(api, prefix, rows[prefix])
    del body[field]
    response = api.post(f"{address}correct/", {**body, "reason": "Mistyped"})
    assert (response.status_code, list(response.json()["errors"])) == (400, [field])


def test_every_record_can_be_corrected_with_what_was_read(world, api_of):
    cast, story = world.cast, world.story()
    records = {
        cast.engineer: {"calculations": story.calculation},
        cast.site: {"readings": story.readings[1], "receipts": story.receipt, "pours": story.pour},
        cast.plant: {"washouts": story.washout, "beam-series": story.series, "mixes": story.mix},
    }
    for user, rows in records.items():
        for prefix, row in rows.items():
            address, body = read(api_of(user), prefix, row)
            response = api_of(user).post(f"{address}correct/", {**body, "reason": "Once more"})
            assert (response.status_code, response.json().get("revision")) == (201, 2), (prefix, response.content)
