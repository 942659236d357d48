from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image
from pypdf import PdfReader

from apps.accounts.logos import logo_of
from apps.accounts.models import Logo
from config.backup import tables
from tests.pictures import picture


@pytest.fixture
def upload(cast, browser_of):
    def send(content, name="logo.png"):
        address = reverse("organisation-logo-upload", args=[cast.contractor.pk])
        return browser_of(cast.admin).post(address, {"picture": SimpleUploadedFile(name, content)})

    return send


def test_only_the_pixels_of_an_upload_are_kept_and_served(cast, upload, browser_of):
    upload(picture("JPEG", (1920, 480), comment=b"secret") + b"<script>", "logo.jpg")
    served = browser_of(cast.site).get(reverse("organisation-logo", args=[cast.contractor.pk]))
    kept = Image.open(BytesIO(served.content))
    assert (served["Content-Type"], kept.format, kept.size) == ("image/png", "PNG", (640, 160))
    assert b"secret" not in served.content
    assert b"<script>" not in served.content


@pytest.mark.parametrize(
    ("make", "refusal"),
    [
        (lambda: b'<svg xmlns="http://www.w3.org/2000/svg"/>', "is not a PNG or JPEG picture"),
        (lambda: picture("GIF"), "is not a PNG or JPEG picture"),
        (lambda: picture("PNG", (300, 300))[:200], "is not a PNG or JPEG picture"),
        (lambda: picture("PNG", (4001, 4000)), "at most 16 megapixels"),
        (lambda: picture("PNG") + bytes(2**21), "larger than 2 MB"),
        (lambda: b"", "empty"),
    ],
)
def test_a_refused_upload_says_why_and_leaves_the_logo_as_it_was(cast, upload, make, refusal):
    upload(picture("PNG"))
    before = logo_of(cast.contractor)
    assert refusal in upload(make()).text
    assert logo_of(cast.contractor) == before is not None


@pytest.mark.parametrize("size", [(900, 30), (30, 900)])
def test_every_page_of_a_document_carries_the_logo_until_it_is_removed(world, cast, upload, browser_of, size):
    made = world.story()
    addresses = [
        reverse("calculation-pdf", args=[made.calculation.pk]),
        reverse("pour-report", args=[made.pour.pk]),
        reverse("project-diary", args=[made.wall.project_id]) + "?kind=pdf",
    ]

    def documents():
        return [PdfReader(BytesIO(browser_of(cast.site).get(address).content)) for address in addresses]

    upload(picture("PNG", size))
    for document in documents():
        assert {len(page.images) for page in document.pages} == {1}
        assert b"pdfaid:part>2<" in document.root_object["/Metadata"].get_data()
    browser_of(cast.admin).post(reverse("organisation-logo-remove", args=[cast.contractor.pk]))
    assert {len(page.images) for document in documents() for page in document.pages} == {0}


def test_a_logo_comes_back_from_a_backups_table_unchanged(cast, upload):
    upload(picture("PNG"))
    before, lines = logo_of(cast.contractor), list(tables.lines_of(Logo))
    Logo.unscoped.all().delete()
    tables.insert(Logo, list(tables.fields_of(Logo)), iter(lines))
    assert logo_of(cast.contractor) == before is not None


def test_the_api_sets_and_removes_it(cast, api_of):
    api, address = api_of(cast.admin), f"/api/v1/organisations/{cast.contractor.pk}/logo/"
    refused = api.put(address, {"picture": SimpleUploadedFile("logo.png", b"text")}, format="multipart")
    assert (refused.status_code, "picture" in refused.text) == (400, True)
    api.put(address, {"picture": SimpleUploadedFile("logo.png", picture("PNG", (30, 20)))}, format="multipart")
    assert Image.open(BytesIO(logo_of(cast.contractor))).size == (30, 20)
    assert (api.delete(address).status_code, logo_of(cast.contractor)) == (204, None)
