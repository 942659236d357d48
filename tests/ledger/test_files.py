"""A form's file stays until someone removes it, the versions say what became of it, and lost ones can be listed."""

import csv
import hashlib
import io
from datetime import date, timedelta
from unittest.mock import patch

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from apps.example.files import beam_file
from apps.ledger.lost_files import lost_files
from apps.ledger.selectors import history
from apps.ledger.services import Revision
from apps.pours.models import Training
from apps.pours.registers import record_training
from tests.revising import correct, withdraw
from tests.world import PDF

TYPED = {"person": "Sam Site", "system": "fibre", "trainer": "The maker", "trained_on": date(2026, 1, 5)}


@pytest.fixture
def train(cast):
    def signed(document=None, after=None):
        return record_training(by=cast.site, revision=after and Revision(after, "Mistyped"), document=document, **TYPED)

    return signed


@pytest.fixture
def paper(world):
    return world.file(world.cast.site, name="paper.pdf")


@pytest.mark.parametrize(
    ("sent", "held"),
    [
        (lambda old: {"document-kept": old, "document": ""}, "paper.pdf"),
        # As a page of release 0.1.0 that is still open sends it.
        (lambda old: {"document": [old, ""]}, "paper.pdf"),
        (lambda old: {"document": [old, ""], "document-remove": old}, "None"),
        (lambda old: {"document-kept": old, "document-remove": old, "document": ""}, "None"),
        (lambda old: {"document-kept": old, "document": SimpleUploadedFile("new.pdf", PDF)}, "new.pdf"),
        (
            lambda old: {"document-kept": old, "document-remove": old, "document": SimpleUploadedFile("new.pdf", PDF)},
            "new.pdf",
        ),
    ],
)
def test_a_correction_keeps_its_file_unless_it_is_removed_or_replaced(cast, browser_of, train, paper, sent, held):
    address = reverse("training-edit", args=[train(paper).pk])
    browser_of(cast.site).post(address, {**TYPED, "reason": "Mistyped", **sent(paper.pk)})
    assert str(Training.unscoped.get(revision=2).document) == held


def test_a_refused_replacement_signs_nothing_and_leaves_the_file(cast, browser_of, train, paper):
    sent = {**TYPED, "reason": "New", "document-kept": paper.pk, "document": SimpleUploadedFile("blank.pdf", b"")}
    page = browser_of(cast.site).post(reverse("training-edit", args=[train(paper).pk]), sent).text
    assert "blank.pdf is empty." in page
    assert f'name="document-kept" value="{paper.pk}"' in page
    assert Training.unscoped.count() == 1


def test_a_removal_can_be_taken_back_after_an_error(cast, browser_of, train, paper):
    sent = {**TYPED, "document-kept": paper.pk, "document-remove": paper.pk}
    page = browser_of(cast.site).post(reverse("training-edit", args=[train(paper).pk]), sent).text
    assert f'name="document-remove" value="{paper.pk}" checked' in page


def test_asking_for_a_row_does_not_hide_a_refused_file(world, browser_of):
    sent = {"add": "beams", "uploads": [SimpleUploadedFile(name, b"") for name in ("a.csv", "b.csv")]}
    page = browser_of(world.cast.plant).post(reverse("beamseries-new", args=[world.mix().pk]), sent).text
    assert ("a.csv is empty." in page, "b.csv is empty." in page) == (True, True)


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        (None, ("a.pdf", b"1"), "file added"),
        (("a.pdf", b"1"), None, "file removed"),
        (("a.pdf", b"1"), ("a.pdf", b"2"), "file replaced"),
        (("a.pdf", b"1"), ("b.pdf", b"2"), "file replaced"),
        (("a.pdf", b"1"), ("b.pdf", b"1"), "file renamed"),
        (("a.pdf", b"1"), ("a.pdf", b"1"), None),
    ],
)
def test_versions_say_what_became_of_a_file(world, train, old, new, note):
    first, second = (one and world.file(world.cast.site, one[1], one[0]) for one in (old, new))
    _version, changes = history(train(second, after=train(first)), world.cast.site)[0]
    texts = [f"{one[0]} (SHA-256 {hashlib.sha256(one[1]).hexdigest()[:12]}…)" if one else "–" for one in (old, new)]
    assert [(row.note, row.old, row.new) for row in changes] == ([(note, *texts)] if note else [])


def test_a_series_says_which_of_its_files_was_replaced_and_which_removed(world):
    def beam(name, kn):
        return {"file": str(world.file(world.cast.plant, beam_file(crack_kn=25, residual_kn=kn), name).pk)}

    series = world.series(world.mix(), beams=[beam("a.csv", 17), beam("b.csv", 18), beam("c.csv", 19)])
    corrected = correct(series, beams=[beam("a.csv", 17), {"f_eq_2_mpa": 3}, beam("c.csv", 20)])
    _version, changes = history(corrected, world.cast.plant)[0]
    assert [(row.note, row.old[:5]) for row in changes if row.note] == [
        ("file replaced", "c.csv"),
        ("file removed", "b.csv"),
    ]
    assert [(lost.record, lost.file.name, lost.state) for lost in lost_files()] == [(corrected, "b.csv", "missing")]


def test_a_lost_file_is_listed_for_those_who_may_see_it_and_can_be_put_back(cast, browser_of, train, paper):
    second = train(after=train(paper))
    third = train(after=second)
    assert [(lost.record, lost.file, lost.state) for lost in lost_files()] == [(second, paper, "missing")]
    mend = f"{reverse('training-edit', args=[third.pk])}?document={paper.pk}"
    pages = [browser_of(user).get(reverse("lost-files")).text for user in (cast.site, cast.admin, cast.outsider)]
    assert [("paper.pdf" in page, mend in page) for page in pages] == [(True, True), (True, False), (False, False)]
    assert f'name="document-kept" value="{paper.pk}"' in browser_of(cast.site).get(mend).text

    fourth = train(paper, after=third)
    assert [lost.state for lost in lost_files()] == ["attached"]
    withdraw(fourth)
    assert [lost.state for lost in lost_files()] == ["withdrawn"]


def test_an_upload_that_no_record_holds_is_listed_with_the_record_signed_next(cast, train, paper):
    resent, _later = train(), train()
    printed = io.StringIO()
    call_command("lost_files", stdout=printed)
    (row,) = csv.DictReader(printed.getvalue().splitlines())
    assert (row["file"], row["found_in"], row["page"]) == ("paper.pdf", "unused upload", f"/trainings/{resent.pk}/")
    assert lost_files(cast.outsider) == []


def test_no_loss_is_a_replaced_file_one_chosen_again_or_an_upload_of_another_hour(world, train, paper):
    train(world.file(world.cast.site, b"other"), after=train(world.file(world.cast.site, name="paper.pdf")))
    world.file(world.cast.site, name="abandoned.pdf")
    with patch("django.utils.timezone.now", return_value=timezone.now() + timedelta(minutes=61)):
        train()
    assert lost_files() == []


def test_a_correction_leaves_the_line_ends_of_untouched_text(cast, browser_of):
    first = record_training(by=cast.site, **TYPED, contents="One\nTwo\n")
    sent = {**TYPED, "reason": "Mistyped", "contents": "One\r\nTwo\r\n"}
    browser_of(cast.site).post(reverse("training-edit", args=[first.pk]), sent)
    assert Training.unscoped.get(revision=2).contents == "One\nTwo\n"


def test_a_withdrawn_choice_stays_in_the_correction_form_and_is_refused_by_name(world, browser_of):
    delivery = world.delivery(world.mix(), ticket="LS-7")
    cast = world.specimens(delivery)
    withdrawn = withdraw(delivery)
    address, browser = reverse("specimens-edit", args=[cast.pk]), browser_of(world.cast.plant)
    assert f'<option value="{withdrawn.pk}" selected>' in browser.get(address).text
    sent = {"reason": "Four", "shape": "cubes", "count": 4, "cast_on": cast.cast_on, "delivery": withdrawn.pk}
    assert "LS-7 is withdrawn or not yet signed." in browser.post(address, sent).text
