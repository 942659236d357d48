from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from apps.accounts import services
from apps.accounts.models import Area, Organisation, Token, User
from apps.accounts.tokens import EVERY_AREA, area_of
from tests.access.test_routes import routes
from tests.cast import person

ME, PROJECTS, TOKENS = "/api/v1/users/me/", "/api/v1/projects/", "/api/v1/tokens/"


def test_a_token_made_in_a_session_acts_as_its_user_and_is_shown_once(cast, browser_of):
    session = browser_of(cast.site)
    secret = session.post(TOKENS, {"name": "Script"}, content_type="application/json").json()["secret"]
    assert Client().get(ME, headers={"Authorization": f"Bearer {secret}"}).json()["email"] == cast.site.email
    assert secret not in session.get(TOKENS).text + session.get("/account/").text + str(Token.unscoped.values())


def test_a_read_only_token_reads_but_neither_writes_nor_learns_an_invitations_link(cast, api_of):
    services.invite(organisation=cast.contractor, email="new@test.example", roles=["admin"], by=cast.admin)
    api = api_of(cast.admin, read_only=True)
    assert api.post(PROJECTS, {"name": "New"}).status_code == 403
    assert api.get(PROJECTS).json()["results"] == []
    assert api.get("/api/v1/invitations/").json()["results"][0]["link"] is None


@pytest.mark.parametrize("end", ["revoked", "expired", "user deactivated"])
def test_a_token_stops_working(end, cast, api_of):
    api = api_of(cast.site, expires_on=timezone.localdate())
    assert api.get(ME).status_code == 200
    if end == "revoked":
        assert api.delete(f"{TOKENS}{Token.unscoped.get().pk}/").status_code == 204
    elif end == "expired":
        Token.unscoped.update(expires_on=timezone.localdate() - timedelta(days=2))
    else:
        User.objects.update(is_active=False)
    assert api.get(ME).status_code == 401


def test_a_token_makes_no_tokens_and_opens_no_pages(cast, api_of):
    api = api_of(cast.site)
    assert api.post(TOKENS, {"name": "Offspring"}).status_code == 403
    assert api.get("/account/").url.startswith("/sign-in/")


@pytest.mark.parametrize("header", ["Bearer", "Bearer unknown", "Bearer a b", "Bearer ü", "Basic YTpi"])
def test_a_malformed_header_is_no_sign_in(header, db):
    assert Client().get(ME, headers={"Authorization": header}).status_code == 401


def test_a_session_needs_the_csrf_token_to_write(cast):
    client = Client(enforce_csrf_checks=True)
    client.force_login(cast.engineer)
    assert client.post(PROJECTS, {"name": "New"}, content_type="application/json").status_code == 403


def test_a_token_reaches_only_its_areas(cast, api_of):
    api = api_of(cast.plant, areas=["lab"])
    reached = {name: api.get(f"/api/v1/{name}/").status_code for name in ("washouts", "files", "users/me")}
    barred = {name: api.get(f"/api/v1/{name}/").status_code for name in ("mixes", "tokens", "calculators", "ledgers")}
    assert (set(reached.values()), set(barred.values())) == ({200}, {403})


def test_every_route_lies_in_an_area_that_can_be_chosen():
    views = [view.cls for name, view in routes() if name.startswith("api:")]
    assert {area_of(view) for view in views} <= {EVERY_AREA, *Area.values}, "see apps/accounts/tokens.py"


def test_a_token_of_one_organisation_neither_reads_nor_writes_in_another(world, api_of):
    cast, project = world.cast, world.project
    other = Organisation.unscoped.get(name="Other contractor")
    both = person("both", (cast.contractor, ["engineer"]), (other, ["engineer"]), is_operator=True)
    assert api_of(both).get(f"{PROJECTS}{project.pk}/").status_code == 200
    api = api_of(both, organisation=other)
    assert api.get(f"{PROJECTS}{project.pk}/").status_code == 404
    assert api.post(PROJECTS, {"name": "A", "organisation": str(cast.contractor.pk)}).status_code == 400
    assert api.post(PROJECTS, {"name": "A"}).json()["organisation"] == str(other.pk)
    assert api.post("/api/v1/organisations/", {}).status_code == 403
    assert len(api.get(TOKENS).json()["results"]) == 1


def test_the_account_page_makes_a_limited_token(cast, browser_of):
    limits = {"areas": ["plant", "lab"], "organisation": cast.producer.pk}
    browser_of(cast.plant).post("/account/", {"name": "Batching", **limits})
    assert list(Token.unscoped.values_list("areas", "organisation")) == [(["lab", "plant"], cast.producer.pk)]
