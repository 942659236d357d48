"""Forgotten passwords, and the limits on guessing and on the API's rate."""

import re
from datetime import datetime, timedelta
from types import SimpleNamespace

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.tokens import default_token_generator
from django.db.models import F
from django.test import Client
from django.urls import reverse

from apps.accounts import links, throttling
from tests.cast import PASSWORD, fresh

NEW = dict.fromkeys(["new_password1", "new_password2"], "another-long-password")


def sign_in(email, password=PASSWORD, **request):
    return Client().post("/sign-in/", {"username": email, "password": password}, **request).status_code


@pytest.fixture
def ask(cast, settings, django_capture_on_commit_callbacks):
    settings.EMAIL_HOST, settings.PUBLIC_URL = "mail.test.example", "https://book.test.example"

    def for_link(email):
        with django_capture_on_commit_callbacks(execute=True):
            return Client().post("/password/forgotten/", {"email": email}).url

    return for_link


def test_a_mailed_link_sets_a_password_once_and_ends_other_sessions(cast, ask, mailoutbox, browser_of):
    elsewhere = browser_of(cast.site)
    ask(cast.site.email.upper())
    link = re.search(r"https://book.test.example(\S+)", mailoutbox[0].body)[1]
    assert Client().post(link, dict.fromkeys(NEW, "short")).context["form"].errors
    assert [Client().post(link, NEW).status_code for _time in range(2)] == [302, 404]
    assert elsewhere.get("/account/").status_code == 302
    assert [sign_in(cast.site.email), sign_in(cast.site.email, NEW["new_password1"])] == [200, 302]


@pytest.mark.parametrize(("typed", "status"), [({}, 401), ({"keep_tokens": "on"}, 200)])
@pytest.mark.parametrize("forgotten", [True, False])
def test_a_new_password_revokes_the_tokens_unless_they_are_to_be_kept(
    cast, api_of, browser_of, forgotten, typed, status
):
    own, foreign, client = api_of(cast.site), api_of(cast.plant), browser_of(cast.site)
    address = links.password_path(fresh(cast.site)) if forgotten else reverse("password")
    assert "keep_tokens" in client.get(address).text
    assert client.post(address, {**NEW, **typed, "old_password": PASSWORD}).status_code == 302
    assert [api.get("/api/v1/projects/").status_code for api in (own, foreign)] == [status, 200]


def test_the_answer_is_the_same_for_any_address_and_a_mailbox_is_not_flooded(cast, ask, mailoutbox):
    assert {ask(email) for email in ["nobody@test.example", *[cast.site.email] * 5]} == {"/sign-in/"}
    assert [mail.to for mail in mailoutbox] == [[cast.site.email]] * 3


def test_a_link_runs_out_and_fits_one_person(cast, client, monkeypatch):
    link = links.password_path(cast.site)
    assert client.get(link.replace(str(cast.site.pk), str(cast.admin.pk))).status_code == 404
    later = datetime.now() + timedelta(hours=2, minutes=1)  # noqa: DTZ005  # as Django's generator counts
    monkeypatch.setattr(default_token_generator, "_now", lambda: later)
    assert client.get(link).status_code == 404


def test_without_a_mail_server_the_page_says_who_can_help(cast, client, mailoutbox):
    assert "reset_link" in client.post("/password/forgotten/", {"email": cast.site.email}).text
    assert mailoutbox == []


def test_five_wrong_passwords_lock_one_person_at_one_address_for_a_while(cast):
    email = cast.site.email
    spellings = [email, email.upper(), email.title(), f" {email}", email]
    assert [sign_in(one, "wrong") for one in spellings] == [200, 200, 200, 200, 429]
    assert sign_in(email, headers={"X-Forwarded-For": "192.0.2.9"}) == 429
    assert [sign_in(cast.admin.email), sign_in(email, REMOTE_ADDR="192.0.2.1")] == [302, 302]
    assert sign_in(email) == 429
    assert "wrong" not in AccessAttempt.objects.get().post_data
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert sign_in(email) == 302


def test_behind_a_proxy_the_address_that_it_saw_counts(cast, settings):
    settings.PROXIES = 1
    for number in range(5):
        sign_in(cast.site.email, "wrong", headers={"X-Forwarded-For": f"198.51.100.{number}, 192.0.2.1"})
    answers = [sign_in(cast.site.email, headers={"X-Forwarded-For": f"192.0.2.{number}"}) for number in (1, 2)]
    assert answers == [429, 302]


def test_a_new_password_lifts_the_lock(cast, client):
    for _guess in range(5):
        sign_in(cast.site.email, "wrong")
    client.post(links.password_path(fresh(cast.site)), NEW)
    assert sign_in(cast.site.email, NEW["new_password1"]) == 302


def test_the_api_rate_is_counted_for_each_person_and_minute(cast, api_of, settings, monkeypatch):
    settings.API_REQUESTS_PER_MINUTE, clock = 2, SimpleNamespace(time=lambda: 6015)
    monkeypatch.setattr(throttling, "time", clock)
    answers = [api_of(user).get("/api/v1/users/me/") for user in (cast.plant, cast.plant, cast.site, cast.plant)]
    assert [answer.status_code for answer in answers] == [200, 200, 200, 429]
    assert answers[-1]["Retry-After"] == "45"
    clock.time = lambda: 6060
    assert api_of(cast.plant).get("/api/v1/users/me/").status_code == 200
