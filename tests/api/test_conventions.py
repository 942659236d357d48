"""Idempotency keys, ETags, filters and limits, which every resource has."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone

from apps.designs.models import Project
from apps.exchange.idempotency import Claim, forget_old_answers
from apps.exchange.models import KeptAnswer
from apps.ledger.models import StoredFile
from tests.cast import assemble
from tests.world import at

PROJECTS, KEY = "/api/v1/projects/", {"Idempotency-Key": "one"}


def test_a_post_that_is_sent_again_gets_its_first_answer(cast, api_of):
    api = api_of(cast.engineer)
    first = api.post(PROJECTS, {"name": "New", "address": "Here"}, headers=KEY)
    again = api.post(PROJECTS, {"address": "Here", "name": "New"}, headers=KEY)
    assert (again.status_code, again.json(), again["Idempotent-Replayed"]) == (201, first.json(), "true")
    assert Project.unscoped.count() == 1


def test_a_key_serves_one_request_of_one_user(cast, api_of):
    api = api_of(cast.engineer)
    api.post(PROJECTS, {"name": "New"}, headers=KEY)
    assert api.post(PROJECTS, {"name": "Other"}, headers=KEY).status_code == 422
    assert api_of(cast.engineer).post(PROJECTS, {"name": "New"}, headers=KEY).status_code == 422
    assert api_of(cast.site).post(PROJECTS, {"name": "Other"}, headers=KEY).status_code == 201


def test_a_refused_request_does_not_use_up_its_key(cast, api_of):
    api = api_of(cast.engineer)
    assert api.post(PROJECTS, {"name": ""}, headers=KEY).status_code == 400
    assert api.post(PROJECTS, {"name": "New"}, headers=KEY).status_code == 201
    assert list(api.post(PROJECTS, {"name": "B"}, headers={"Idempotency-Key": "a b"}).json()["errors"]) == list(KEY)


def test_a_write_is_undone_if_its_answer_cannot_be_kept(cast, api_of, monkeypatch):
    monkeypatch.setattr(Claim, "keep", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        api_of(cast.engineer).post(PROJECTS, {"name": "New"}, headers=KEY)
    assert not Project.unscoped.exists()


def test_twins_that_arrive_together_write_once(committing, browser_of):
    user, together = assemble().engineer, Barrier(2)

    def send(client):
        together.wait()
        answer = client.post(PROJECTS, {"name": "New"}, content_type="application/json", headers=KEY)
        connection.close()
        return answer.status_code, answer.json()["id"]

    with ThreadPoolExecutor(2) as pool:
        answers = set(pool.map(send, [browser_of(user), browser_of(user)]))
    assert answers == {(201, str(Project.unscoped.get().pk))}


def test_an_upload_is_known_by_its_content(cast, api_of):
    api = api_of(cast.plant)
    statuses = [
        api.post("/api/v1/files/", {"file": SimpleUploadedFile("a", content)}, "multipart", headers=KEY).status_code
        for content in (b"abc", b"abc", b"abd")
    ]
    assert (statuses, StoredFile.unscoped.get().size) == ([201, 201, 422], 3)


def test_a_kept_answer_shows_no_secret_and_goes_after_a_week(cast, browser_of):
    made = browser_of(cast.site).post("/api/v1/tokens/", {"name": "A"}, content_type="application/json", headers=KEY)
    assert made.json()["secret"].encode() not in bytes(KeptAnswer.unscoped.get().sealed)
    assert forget_old_answers() == 0
    KeptAnswer.unscoped.update(created_at=timezone.now() - timedelta(days=8))
    assert forget_old_answers() == 1


def test_etags_spare_a_read_and_stop_a_stale_write(world, api_of):
    api, address = api_of(world.cast.engineer), f"{PROJECTS}{world.project.pk}/"
    etag = api.get(address)["ETag"]
    assert api.get(address, headers={"If-None-Match": etag}).status_code == 304
    changed = api.put(address, {"name": "Second", "version": 1}, headers={"If-Match": etag})
    assert (changed.status_code, changed["ETag"]) == (200, api.get(address)["ETag"])
    assert api.get(address, headers={"If-None-Match": etag}).status_code == 200
    assert api.put(address, {"name": "Third", "version": 2}, headers={"If-Match": etag}).status_code == 412
    assert api.get(address).json()["name"] == "Second"


def test_an_etag_tells_an_outsider_nothing(world, api_of):
    address = f"{PROJECTS}{world.project.pk}/"
    assert api_of(world.cast.outsider).put(address, {}, headers={"If-Match": '"a"'}).status_code == 404


def test_a_list_is_filtered_by_a_half_open_range_and_by_text(world, api_of):
    mix, api = world.mix(), api_of(world.cast.plant)
    for minutes in (0, 60, 120):
        world.delivery(mix, ticket=f"T{minutes}", loaded_at=at(minutes))

    def tickets(**query):
        return sorted(one["ticket"] for one in api.get("/api/v1/deliveries/", query).json()["results"])

    assert tickets(loaded_at_from="2026-06-10T08:00+02:00", loaded_at_before="2026-06-10T08:00Z") == ["T0", "T60"]
    assert tickets(ticket="T60") == ["T60"]
    for bad in ("2026-06-10T08:00", "0001-01-02T00:00Z", ""):
        assert list(api.get("/api/v1/deliveries/", {"loaded_at_from": bad}).json()["errors"]) == ["loaded_at_from"]


def test_what_is_too_large_is_refused(cast, api_of, browser_of):
    api = api_of(cast.engineer)
    assert api.post(PROJECTS, {"name": "x" * 2 * 2**20}).status_code == 413
    upload = SimpleUploadedFile("big.csv", bytes(50 * 2**20 + 1))
    assert "50 MB" in api.post("/api/v1/files/", {"file": upload}, "multipart").json()["errors"]["file"][0]
    # Only announced: the refusal must come without a read.
    assert "50 MB" in api.post("/api/v1/files/", CONTENT_LENGTH=str(10**9)).json()["detail"]
    assert browser_of(cast.engineer).post("/projects/new/", CONTENT_LENGTH=str(10**9)).status_code == 413
