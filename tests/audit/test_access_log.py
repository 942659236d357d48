from datetime import date

from apps.accounts.services import grant_mandate, open_workplace
from apps.audit.models import Access
from apps.dossier.services import request_dossier
from apps.plant.models import Plant
from tests.cast import fresh


def log_of(user):
    return list(Access.visible_to(user).order_by("at").values_list("action", "subject"))


def test_the_audited_party_sees_pages_api_and_downloads(world, browser_of, api_of):
    made, cast = world.story(), world.cast
    browser, api = browser_of(cast.auditor), api_of(cast.auditor)
    for address in (made.delivery.get_absolute_url(), made.delivery.get_absolute_url(), "/account/"):
        browser.get(address)
    for address in (f"deliveries/{made.delivery.pk}/ticket/", "mixes/", f"calculations/{made.calculation.pk}/"):
        api.get(f"/api/v1/{address}")
    browser.get(f"/audits/{world.plant.pk}/visits/?list-export=csv")
    browser_of(cast.plant).get(made.mix.get_absolute_url())
    ticket = f"Delivery {made.delivery}"
    assert log_of(cast.plant)[:4] == [
        ("opened", ticket),
        ("exported", ticket),
        ("listed", ""),
        ("opened", "Calculation"),
    ]
    assert log_of(cast.plant)[4:] == [("exported", "Test plant")]
    assert ticket in browser_of(cast.plant).get(f"/audits/{world.plant.pk}/accesses/").text
    assert log_of(cast.engineer) == log_of(cast.auditor) == []


def test_one_client_learns_nothing_of_what_was_opened_at_another(world, browser_of):
    made, cast = world.story(), world.cast
    other = open_workplace(Plant, name="Other", by=cast.outsider)
    grant_mandate(
        workplace=other, body=cast.body, starts_on=date(2020, 1, 1), ends_on=date(2099, 1, 1), by=cast.outsider
    )
    dossier = request_dossier(wall=made.wall, by=fresh(cast.auditor))
    for row in (made.delivery, made.wall, dossier):
        browser_of(cast.auditor).get(row.get_absolute_url())
    assert (len(log_of(cast.plant)), log_of(cast.outsider)) == (3, [])
