import json
from datetime import timedelta

import pytest
from django.contrib.auth import authenticate
from django.utils import timezone

from apps.accounts.models import Organisation, User
from apps.audit.review.audit import audit_of
from apps.conformity.verdicts import reports_of
from apps.designs.models import Wall
from apps.engineering.errors import InputError
from apps.example.installation import example_logins
from apps.ledger.models import Entry, record_models
from apps.ledger.verification import verify
from apps.plant.models import Plant


@pytest.fixture(autouse=True)
def _own_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path


def test_the_example_tells_its_story_once_and_each_kind_of_record_opens(db, browser_of):
    logins = example_logins()
    reports = {report.wall.name: report for report in reports_of(Wall.unscoped.select_related("project"))}
    told = {
        "Kellerwand Nord": ("pass", []),
        "Hangwand": ("pass", []),
        "Längswand 2": ("pass", []),
        "Kellerwand Ost": ("fail", ["beam_series"]),
        "Talwand": ("fail", ["rise"]),
    }
    assert {name: (reports[name].verdict, [one.name for one in reports[name].deciding]) for name in told} == told
    assert {reports[name].verdict for name in ("Kellerwand West", "Garagenwand", "Giebelwand")} == {"open"}
    assert [line.code for line in reports["Hangwand"].lines() if line.change] == ["confirmed"]
    assert all(verify(organisation).intact for organisation in Organisation.unscoped.all())
    assert all("Beispiel" in organisation.name for organisation in Organisation.unscoped.all())

    today = timezone.localdate()
    lines = {line.duty.key: line for line in audit_of(Plant.unscoped.get(), today - timedelta(days=183), today).lines}
    (late,) = lines["late-entries"].gaps
    assert [washout.delivery.wall_sections for washout in late.records] == ["Feld 6"]
    assert {key for key, line in lines.items() if line.verdict == "fail"} == {"washouts", "series"}
    for organisation in Organisation.unscoped.all():
        entries = Entry.unscoped.filter(organisation=organisation).order_by("number")
        times = [json.loads(entry.content)["fields"]["signed_at"] for entry in entries]
        assert times == sorted(times)

    assert example_logins() == logins
    assert Wall.unscoped.count() == len(reports)
    for login in logins:
        assert login.email.endswith(".example")
        assert browser_of(authenticate(username=login.email, password=login.password)).get("/").status_code == 200

    auditor = User.objects.get(email="auditor@pruefstelle.example")
    client = browser_of(auditor)
    for model in (Wall, *record_models()):
        for row in model.visible_to(auditor).order_by("-created_at")[:2] if model.has_page else []:
            assert client.get(row.get_absolute_url()).status_code == 200, row


def test_example_data_is_never_added_to_real_data(cast):
    with pytest.raises(InputError) as refusal:
        example_logins()
    assert list(refusal.value.problems) == ["--demo"]
    assert not Wall.unscoped.exists()
