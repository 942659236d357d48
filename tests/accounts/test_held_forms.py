"""A form that is sent after the sign-in has ended comes back, unsaved, to its sender and to nobody else."""

import re
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from apps.accounts import held_forms
from apps.accounts.models import HeldFile, HeldForm
from apps.accounts.tasks import forget_held_forms
from apps.core.models import Job
from apps.designs.models import Calculation, Wall
from tests.forms import Page
from tests.world import PDF

WALL = {"name": "Typed with care", "height_m": "2,75", "length_m": "8,125", "thickness_m": "0,2"}
PASSWORD = "a long new phrase"


@pytest.fixture
def client(world):
    client = Client(enforce_csrf_checks=True, headers={"Accept-Language": "en"})
    client.force_login(world.cast.engineer)
    return client


@pytest.fixture
def address(world):
    return f"/walls/new/{world.project.pk}/"


def send_late(client, address, typed, **options):
    values = Page(client.get(address)).values
    Session.objects.all().delete()
    return client.post(address, values | typed, follow=True, **options)


def sign_in(client, user, page):
    """On the sign-in page given."""
    user.set_password(PASSWORD)
    user.save()
    hidden = dict(re.findall(r'name="(csrfmiddlewaretoken|next)" value="([^"]*)"', page.text.replace("&amp;", "&")))
    return client.post("/sign-in/", {**hidden, "username": user.email, "password": PASSWORD}, follow=True)


def test_typing_and_a_file_come_back_and_are_saved_only_when_sent_again(client, world):
    address = f"/calculations/new/{world.project.pk}/?kind=external&wall={world.wall().pk}"
    typed = {"concrete_class": "C25/30", "f_eq_ctk_2_mpa": "0.6", "author": "Office"}
    asked = send_late(client, address, typed | {"document": SimpleUploadedFile("statics.pdf", PDF)})
    assert "Your sign-in has expired" in asked.text
    assert "Office" not in asked.text
    back = sign_in(client, world.cast.engineer, asked)
    assert Page(back).values.items() >= typed.items()
    assert "not saved yet" in back.text
    assert not Calculation.unscoped.exists()
    assert client.post(back.redirect_chain[-1][0], Page(back).values).status_code == 302
    assert Calculation.unscoped.get().document.name == "statics.pdf"
    assert (HeldForm.unscoped.count(), HeldFile.unscoped.count()) == (0, 0)


def test_another_person_sees_nothing_and_the_sender_gets_it_at_the_next_sign_in(client, address, world):
    shown = sign_in(client, world.cast.site, send_late(client, address, WALL))
    assert WALL["name"] not in shown.text
    assert "filled in by someone else" in shown.text
    elsewhere = Client()
    assert Page(sign_in(elsewhere, world.cast.engineer, elsewhere.get("/", follow=True))).values["name"] == WALL["name"]


def test_a_form_outdated_by_a_sign_in_in_another_tab_comes_straight_back(client, address):
    values = Page(client.get(address)).values
    del client.cookies["csrftoken"]
    assert Page(client.post(address, values | WALL, follow=True)).values.items() >= WALL.items()
    assert not Wall.unscoped.exists()


@pytest.mark.parametrize("sender", ["", "made up"])
def test_a_form_without_a_signed_sender_is_not_held(sender, client, address):
    send_late(client, address, WALL | {"sent_by": sender})
    assert client.post(address, WALL | {"sent_by": sender}).status_code == 403
    assert not HeldForm.unscoped.exists()


@pytest.mark.parametrize(
    ("page", "typed"), [("/account/password/", {"old_password": "secret"}), ("/account/second-factor/", {"code": "1"})]
)
def test_no_password_or_code_is_held(page, typed, client, address):
    values = Page(client.get(address)).values
    Session.objects.all().delete()
    assert client.post(page, values | typed).url.startswith("/sign-in/")
    assert not HeldForm.unscoped.exists()


def test_a_button_is_not_pressed_by_signing_in(client, address, world):
    draft = world.calculation(world.wall(), signed=False)
    hidden = re.findall(
        r'name="(csrfmiddlewaretoken|sent_by)" value="([^"]*)"', client.get(draft.get_absolute_url()).text
    )
    Session.objects.all().delete()
    asked = client.post(f"{draft.get_absolute_url()}sign/", {**dict(hidden), "version": 1}, follow=True)
    back = sign_in(client, world.cast.engineer, asked)
    assert (back.request["PATH_INFO"], "nothing was done" in back.text) == (draft.get_absolute_url(), True)
    assert Calculation.unscoped.get().is_draft


def test_a_live_result_is_told_of_the_end_and_is_not_held(client):
    assert send_late(client, "/calculators/fibre-wall/", {}, headers={"HX-Request": "true"}).status_code == 401
    assert not HeldForm.unscoped.exists()


def test_few_forms_are_held_and_not_for_long(client, address):
    values = Page(client.get(address)).values
    Session.objects.all().delete()
    for number in range(held_forms.MOST_HELD + 1):
        client.post(address, values | {"name": f"Wall{number}."})
    assert HeldForm.unscoped.count() == 10
    assert not HeldForm.unscoped.filter(typed__contains="Wall0.").exists()
    HeldForm.unscoped.exclude(typed__contains="Wall3.").update(held_at=timezone.now() - timedelta(days=8))
    forget_held_forms(str(Job.unscoped.create(task="this").pk))
    assert "Wall3." in HeldForm.unscoped.get().typed
