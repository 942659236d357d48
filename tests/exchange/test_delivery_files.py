"""Synthetic tables of deliveries and electronic tickets that were once misread. The values are as they were written."""

from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import pytest

from apps.exchange import services
from apps.lab.models import Washout
from apps.ledger.services import withdraw
from apps.plant.models import Delivery
from apps.plant.services import add_customer
from tests.plant_works import PlantWorks

PROJECT = {"project": "Test project"}
PLAIN = {"fibre_shape": "", "fibre_content_kg_per_m3": None}


def sample(name):
    """In a month that has passed whenever this runs, and as far from UTC."""
    content = (Path(__file__).parent / "files" / name).read_bytes()
    return content.replace(b"2026-11-", b"2026-01-").replace(b".11.2026", b".01.2026")


def table(*rows, more=""):
    """Each row is the ticket, the volume and the cells under `more`."""
    lines = (f"10.06.2026 07:30;Test project;WU-30;{row}\n" for row in rows)
    return f"Beladezeit;Baustelle;Sorte;Lieferschein;Menge{more and ';'}{more}\n" + "".join(lines)


def standing(*fields):
    return list(Delivery.unscoped.current().order_by("ticket").values_list(*fields or ("ticket", "volume_m3")))


def faults(row):
    return [(error["row"], error["column"]) for error in row.report["errors"]]


@pytest.fixture
def mix(world):
    assert world.project
    return world.mix(code="WU-30", **PLAIN)


def test_a_number_in_another_spelling_is_already_recorded(world, mix, imported, preview):
    world.delivery(mix, ticket="LS 100", volume_m3=5)
    report = imported("deliveries", table("ls100;5", "LS 101;6", "ls101;6")).report
    assert (report["known"], report["new"], standing()) == (1, 1, [("LS 100", 5), ("LS 101", 6)])
    assert faults(preview("deliveries", table("Ls100;7", "LS\t102;5"))) == [(2, "volume_m3"), (3, "ticket")]


def test_a_withdrawn_ticket_does_not_come_back_in_another_spelling(world, mix, preview):
    withdraw(world.delivery(mix, ticket="LS 100"), reason="Never left", by=world.cast.plant)
    assert "was withdrawn" in preview("deliveries", table("ls100;5")).report["errors"][0]["message"]


def test_tests_find_their_ticket_in_any_spelling(world, imported):
    delivery = world.delivery(world.mix(), ticket="LS 100")
    rows = "".join(f"{ticket};10.06.2026;15;450\n" for ticket in ("ls100", "LS100", "LS 100"))
    content = f"Lieferschein;tested_on;volume_l;fibre_mass_g\n{rows}"
    assert [imported("washouts", content).report["new"] for _time in range(2)] == [1, 0]
    assert (Washout.unscoped.get().delivery, len(Washout.unscoped.get().samples)) == (delivery, 3)


def test_batch_rows_are_asked_about_and_added_up(mix, preview, browser_of, world, imported):
    row, client = (
        preview("deliveries", sample("batch-rows-collapse.csv"), constants=PROJECT),
        browser_of(world.cast.plant),
    )
    assert "2.5 + 2.5 + 2.5 m³" in client.get(row.get_absolute_url()).text
    client.post(row.get_absolute_url(), {"mapping.project": "=Test project", "repeated_tickets": "sum"})
    client.post(f"{row.get_absolute_url()}run/", {"version": 2})
    assert standing() == [("8101", Decimal("7.5"))]
    again = imported("deliveries", sample("batch-rows-collapse.csv"), constants=PROJECT, repeated_tickets="sum")
    assert again.report["known"] == 1


@pytest.mark.parametrize(
    "content", [table("1;2,5", "1;2,5"), table("1;3", "1;1,5"), table("1;6;1", "1;6;2", more="Batch")]
)
def test_rows_that_may_be_batches_are_never_joined_unasked(content, mix, preview):
    assert list(preview("deliveries", content).report["questions"]) == ["repeated_tickets"]


def test_rows_may_each_state_the_whole_load(mix, imported):
    imported("deliveries", table("1;7,5;1", "1;7,5;2", more="Charge"), repeated_tickets="once")
    assert standing() == [("1", Decimal("7.5"))]


def test_a_load_begins_with_its_first_batch_and_does_not_last_for_days(mix, imported, preview):
    content = table("1;3", "1;2")
    assert faults(preview("deliveries", content.replace("10.06.", "11.06.", 1), repeated_tickets="sum")) == [
        (3, "loaded_at")
    ]
    imported("deliveries", content.replace("07:30", "07:34", 1), repeated_tickets="sum")
    assert standing("volume_m3", "loaded_at") == [(5, datetime(2026, 6, 10, 5, 30, tzinfo=UTC))]


@pytest.mark.parametrize(
    ("heading", "void", "delivered"),
    [
        ("Status", "STORNIERT", "geliefert"),
        ("Delivery status", "Cancelled", "OK"),
        ("Storno", "x", ""),
        ("Void", "1", "0"),
    ],
)
def test_a_cancelled_row_is_no_delivery(heading, void, delivered, mix, imported):
    report = imported("deliveries", table(f"1;5;{delivered}", f"2;;{void}", more=heading)).report
    assert (standing(), report["warnings"][-1]) == ([("1", 5)], "Cancelled, and so no delivery: 2.")


def test_the_batches_of_a_truck_may_word_their_status_differently(mix, imported):
    imported("deliveries", table("1;3;beladen", "1;2;Geliefert.", more="Status"), repeated_tickets="sum")
    assert standing() == [("1", 5)]


def test_an_unknown_status_must_be_confirmed(mix, preview, imported):
    content = table("1;5;Retoure", "2;5;ok", more="Status")
    assert faults(preview("deliveries", content)) == [(2, "status")]
    assert imported("deliveries", content, confirmed=True).report["new"] == 2


def test_a_ticket_that_is_both_delivered_and_cancelled_is_an_error(mix, preview):
    assert faults(preview("deliveries", table("1;5;ok", "1;-5;Storno", more="Status"))) == [(2, "ticket")]


@pytest.mark.parametrize("kind", ["deliveries", "outside-tickets"])
def test_a_cancelled_ticket_is_no_delivery_and_can_withdraw_one(kind, world, preview, imported):
    assert world.project
    world.mix(code="S9301", **PLAIN)
    into, named = (world.plant, PROJECT) if kind == "deliveries" else (world.project, {})
    cancelled = sample("cancelled-ticket.xml")
    assert (imported(kind, cancelled, into).report["new"], standing()) == (0, [])
    imported(kind, cancelled.replace(b"StatusCode>1", b"StatusCode>9"), into, constants=named)
    assert "9301" in preview(kind, cancelled, into).report["questions"]["cancelled_tickets"]
    imported(kind, cancelled, into, cancelled_tickets="keep")
    row = preview(kind, cancelled, into, cancelled_tickets="withdraw")
    assert (row.status, standing()) == ("ready", [("9301", Decimal("6.5"))])
    services.run_import(row, version=row.version, by=row.created_by)
    assert (standing(), Delivery.unscoped.last_signed().get().withdrawn) == ([], True)
    assert imported(kind, cancelled, into, cancelled_tickets="withdraw").report["new"] == 0


def test_an_error_elsewhere_withdraws_nothing(world, mix, preview):
    world.delivery(mix, ticket="1", volume_m3=5)
    row = preview("deliveries", table("1;5;storniert", "2;0;ok", more="Status"), cancelled_tickets="withdraw")
    assert (row.status, standing()) == ("faulty", [("1", 5)])


@pytest.mark.parametrize(
    ("buyer", "signed_for"),
    [
        ("MUELLER-BAU", "Müller Bau GmbH"),
        ("", "Müller Bau GmbH"),
        ("Schulz KG", None),
        ("Müller Bau AG", None),
        ("Neu", None),
    ],
)
def test_a_row_is_never_signed_for_another_customer(buyer, signed_for, world, mix, preview, imported):
    for name, customer in (("Halle", "Müller Bau GmbH"), ("Hof", "Schulz KG"), ("Turm", "Müller Bau AG")):
        add_customer(plant=world.plant, name=name, customer=customer, by=world.cast.plant)
    content = table(f"1;5;{buyer}", more="Kunde").replace("Test project", "Halle")
    if signed_for:
        assert [imported("deliveries", content).report["new"] for _time in range(2)] == [1, 0]
        assert standing("buyer") == [(signed_for,)]
    else:
        assert faults(preview("deliveries", content)) == [(2, "buyer")]


def test_80_m3_on_a_truck_of_8_are_questioned(world, mix, preview, imported):
    PlantWorks(world).vehicle(name="FM 1", capacity_m3=8)
    content = table("1;8;FM 1", "2;80;FM 1", "3;75;", more="Fahrzeug")
    row = preview("deliveries", content)
    assert (faults(row), row.report["needs_confirming"]) == ([(3, ""), (4, "")], True)
    assert imported("deliveries", content, confirmed=True).report["new"] == 3


def test_windows_1252(mix, imported):
    imported("deliveries", sample("windows-1252.csv"), constants=PROJECT)
    assert standing("wall_sections") == [("Kellerwand „Süd“",), ("Stütze ø 40",)]


def test_windows_1250(mix, imported):
    imported("deliveries", table("1;5;Ściana północna", more="Bauteil").encode("cp1250"))
    assert standing("wall_sections") == [("Ściana północna",)]


def test_a_doubtful_code_page_is_asked_for_where_it_shows(mix, preview, imported):
    assert preview("deliveries", table("1;5;Køge", more="Fahrer").encode("cp1252")).status == "ready"
    content = table("1;5;Køge", more="Bauteil").encode("cp1252")
    assert "Køge" in preview("deliveries", content).report["questions"]["encoding"]
    imported("deliveries", content, encoding="cp1252")
    assert standing("wall_sections") == [("Køge",)]


def test_peppols_names(world, imported):
    imported("outside-tickets", sample("ticket-other-names.xml"), world.project)
    concrete = standing("loaded_at", "mix__concrete_class", "mix__consistency", "mix__max_grain_mm")
    assert concrete == [(datetime(2026, 1, 2, 6, 30, tzinfo=UTC), "C30/37", "F3", 16)]


def test_a_tickets_fibres_are_kept(world, preview, imported):
    content = sample("ticket-fibres-dropped.xml")
    world.mix(code="S9401", **PLAIN)
    assert world.project
    assert faults(preview("deliveries", content, constants=PROJECT)) == [(2, "fibre_content_kg_per_m3")]
    imported("outside-tickets", content, world.project, constants={"fibre_shape": "hooked"})
    assert standing("mix__fibre_content_kg_per_m3") == [(35,)]


def test_a_slump_class_is_never_converted(world, preview, imported):
    content = sample("ticket-other-names.xml").replace(b">F3<", b">S3<")
    assert "S3" in preview("outside-tickets", content, world.project).report["questions"]["constants.consistency"]
    imported("outside-tickets", content, world.project, constants={"consistency": "F4"})
    report = imported("outside-tickets", content.replace(b"<cbc:ID>9501", b"<cbc:ID>9502"), world.project).report
    assert "S3 is no flow class" in report["warnings"][-1]
    assert standing("ticket", "mix__consistency") == [("9501", "F4"), ("9502", "F4")]


def test_a_table_may_state_a_slump_class_only_for_a_mix_that_has_its_flow_class(world, preview, imported):
    def content(*rows):
        return table(*(f"{row};Kieswerk;C25/30;16" for row in rows), more="Konsistenz;Werk;Klasse;Dmax")

    assert (
        "needs its flow class"
        in preview("outside-tickets", content("1;5;S3"), world.project).report["errors"][0]["message"]
    )
    imported("outside-tickets", content("1;5;SF2", "2;5;S5"), world.project)
    assert standing("mix__consistency") == [("SCC",), ("SCC",)]


def test_a_contractor_is_not_offered_to_withdraw_a_producers_ticket(world, mix, imported):
    world.delivery(mix, ticket="1", volume_m3=5)
    content = table(f"1;5;{world.plant.name};Storno", more="Werk;Status")
    assert (imported("outside-tickets", content, world.project).report["new"], standing()) == (0, [("1", 5)])


LACKING = {"constants.loaded_at", "constants.fibre_content_kg_per_m3", "constants.plant_name"}


def lacking():
    content = sample("ticket-fibres-dropped.xml").replace(b"Start of Production", b"Other")
    return content.replace(b'"KMQ">35', b'"KGM">227.5').replace(b"Probewerk Talgrund", b"")


def test_the_page_takes_what_a_ticket_lacks(world, preview, browser_of):
    row, client = preview("outside-tickets", lacking(), world.project), browser_of(world.cast.site)
    assert set(row.report["questions"]) == LACKING
    page = client.get(row.get_absolute_url()).text
    assert all(f'name="{name}"' in page for name in LACKING)
    typed = {"constants.loaded_at": "2026-01-02T07:10", "constants.fibre_content_kg_per_m3": "35,0"}
    typed |= {"constants.plant_name": "Kieswerk", "mapping.fibre_shape": "=hooked"}
    assert "Supplied by hand" in client.post(row.get_absolute_url(), typed, follow=True).text
    client.post(f"{row.get_absolute_url()}run/", {"version": 2})
    found = standing("plant__name", "loaded_at", "mix__fibre_content_kg_per_m3")
    assert found == [("Kieswerk", datetime(2026, 1, 2, 6, 10, tzinfo=UTC), 35)]


def test_the_api_takes_it_too_but_nothing_against_the_ticket(world, preview, api_of):
    row, api = preview("outside-tickets", lacking(), world.project), api_of(world.cast.site)
    given = {"loaded_at": "07:10", "fibre_content_kg_per_m3": "35", "plant_name": "Kieswerk", "fibre_shape": "hooked"}

    def report(**changes):
        return api.post(f"/api/v1/imports/{row.pk}/preview/", {"constants": given | changes}, format="json").json()[
            "report"
        ]

    assert "leaves open" in report(concrete_class="C35/45")["faults"][0]["message"]
    for name, value in (("loaded_at", "soon"), ("fibre_content_kg_per_m3", "much")):
        assert report(**{name: value})["faults"][0]["column"] == name
    assert report()["new"] == 1
