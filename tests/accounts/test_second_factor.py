import hmac
import re
import time
from base64 import b32decode

import pytest
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from apps.accounts import links, services
from apps.accounts.models import Organisation
from tests.cast import PASSWORD, fresh

PAGE, CODE, ME = "/account/second-factor/", "/sign-in/code/", "/api/v1/users/me/"


def totp(key, moment):
    """RFC 6238, as an authenticator app works it out."""
    digest = hmac.digest(key, int(moment // 30).to_bytes(8), "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"


def signed_in(user):
    client = Client()
    assert client.post("/sign-in/", {"username": user.email, "password": PASSWORD}).status_code == 302
    return client


def enrolled(client):
    """The app's key, and the recovery codes."""
    key = b32decode(client.get(PAGE).context["key"])
    return key, client.post(PAGE, {"code": totp(key, time.time()), "password": PASSWORD}).context["codes"]


@pytest.fixture
def required(cast):
    details = {"name": cast.contractor.name, "time_zone": "UTC", "requires_second_factor": True}
    services.change_organisation(organisation=cast.contractor, by=cast.admin, **details)


def test_the_tests_own_app_gives_the_code_of_the_standard():
    assert totp(b"12345678901234567890", 59) == "287082"  # RFC 6238, appendix B


def test_the_password_alone_opens_neither_pages_nor_the_api(cast):
    key, _codes = enrolled(signed_in(cast.site))
    client = signed_in(cast.site)
    for address in ("/walls/", "/account/", PAGE):
        assert client.get(address).url == f"{CODE}?next={address}"
    assert [client.get(ME).status_code, client.post("/api/v1/tokens/", {"name": "x"}).status_code] == [403, 403]
    assert client.post(f"{CODE}?next=/walls/", {"code": totp(key, time.time() + 30)}).url == "/walls/"
    assert client.get(ME).status_code == 200


@pytest.mark.parametrize("kind", ["app", "recovery"])
def test_a_code_works_once(kind, cast):
    key, codes = enrolled(signed_in(cast.site))
    code = totp(key, time.time() + 30) if kind == "app" else f" {codes[3].upper()} "
    assert signed_in(cast.site).post(f"{CODE}?next=//other.example/", {"code": code}).url == "/"
    assert "already used" in signed_in(cast.site).post(CODE, {"code": code}).text


def test_wrong_codes_are_slowed_down(cast, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 3600
    key, _codes = enrolled(signed_in(cast.site))
    client = signed_in(cast.site)
    client.post(CODE, {"code": totp(key, 0)})
    assert "Too many" in client.post(CODE, {"code": totp(key, time.time() + 30)}).text
    assert client.get(ME).status_code == 403


@pytest.mark.parametrize("wrong", ["code", "password"])
def test_setting_up_needs_the_password_and_a_right_code(wrong, cast):
    client = signed_in(cast.site)
    key = b32decode(client.get(PAGE).context["key"])
    response = client.post(PAGE, {"code": totp(key, time.time()), "password": PASSWORD, wrong: "x"})
    assert list(response.context["form"].errors) == [wrong]
    assert b32decode(response.context["key"]) == key
    assert signed_in(cast.site).get(ME).status_code == 200


def test_an_organisation_can_require_it_of_its_members(cast, required):
    client = signed_in(cast.site)
    assert (client.get("/").url, client.get(ME).status_code) == (f"{PAGE}?next=/", 403)
    assert signed_in(cast.plant).get(ME).status_code == 200
    _key, codes = enrolled(client)
    assert client.get(ME).status_code == 200
    client.post(PAGE, {"code": codes[0], "off": ""})
    assert client.get(ME).status_code == 403


def test_a_token_goes_on_working_but_cannot_lift_the_requirement(cast, required, api_of):
    api, address = api_of(cast.admin), f"/api/v1/organisations/{cast.contractor.pk}/"
    body = {"name": "Renamed", "kind": "contractor"}
    assert list(api.put(address, body | {"requires_second_factor": False}).json()["errors"]) == [
        "requires_second_factor"
    ]
    assert api.put(address, body).status_code == 200
    assert Organisation.unscoped.get(name="Renamed").requires_second_factor


def test_new_recovery_codes_replace_the_old(cast):
    client = signed_in(cast.site)
    _key, old = enrolled(client)
    new = client.post(PAGE, {"code": old[0]}).context["codes"]
    assert signed_in(cast.site).post(CODE, {"code": new[0]}).status_code == 302
    assert "is wrong" in signed_in(cast.site).post(CODE, {"code": old[1]}).text


def test_neither_a_new_password_nor_an_invitation_gets_round_it(cast):
    enrolled(signed_in(cast.site))
    Client().post(links.password_path(fresh(cast.site)), dict.fromkeys(["new_password1", "new_password2"], PASSWORD))
    invitation = services.invite(
        organisation=cast.producer, email=cast.site.email, roles=["admin"], by=cast.plant_admin
    )
    assert signed_in(cast.site).post(links.invitation_path(invitation)).url.startswith(reverse("sign-in-code"))


def test_the_servers_operator_can_remove_a_lost_phone(cast, capsys):
    enrolled(signed_in(cast.site))
    call_command("reset_link", cast.site.email, "--second-factor")
    assert Client().get(re.search("/password/.*", capsys.readouterr().out)[0]).status_code == 200
    assert signed_in(cast.site).get(ME).status_code == 200
