"""Synthetic tables, from the file to signed records."""

import threading
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from apps.core.errors import Conflict
from apps.exchange import services, writing
from apps.exchange.models import Import
from apps.lab.models import BeamSeries, CubeTest, SiteCubeTest, Washout
from apps.ledger.models import Entry
from apps.ledger.services import Revision, withdraw
from apps.plant.models import Delivery
from apps.plant.services import change_recipe
from apps.pours.models import Observation
from tests.cast import assemble
from tests.world import World

HEAD = "Lieferschein;Beladezeit;Menge;Baustelle;Sorte\n"
MESSY = (
    "Lieferungen Werk Süd;;;;;;;\r\n\r\n"
    "LS-NR.;Datum;Uhrzeit;Menge [m³];Baustelle;Betonsorte ;Güte;Wagen\r\n"
    "007;10.6.26;7:30;5,500;test project;sf-30;c 30/37;MÜ-B 12\r\n;;;;;;;\r\n"
    "008;10. Juni 2026;8.15 Uhr;7;Test project;SF-30;C30/37;=1+1\r\n"
    "Summe;;;12,5;;;;\r\n"
)


def tickets(*numbers, volume="5"):
    return HEAD + "".join(f"{number};10.06.2026 07:30;{volume};Test project;SF-30\n" for number in numbers)


def faults(row):
    return [(error["row"], error["column"]) for error in row.report["errors"]]


@pytest.fixture
def mix(world):
    assert world.project
    return world.mix(code="SF-30")


def test_a_messy_german_file_goes_from_upload_to_records(world, mix, browser_of):
    client, content = browser_of(world.cast.plant), MESSY.encode("cp1252")
    address = f"/plants/{world.plant.pk}/import/"
    assert address in client.get(world.plant.get_absolute_url()).text
    page = client.post(address, {"kind": "deliveries", "file": SimpleUploadedFile("Süd.csv", content)}, follow=True)
    assert "New records: 2" in page.text
    assert "not read: Güte, Wagen" in page.text
    assert not Delivery.unscoped.exists()

    address = page.request["PATH_INFO"]
    client.post(address, {"mapping.vehicle": "7", "mapping.concrete_class": "6"})
    assert "Someone changed this" in client.post(f"{address}run/", {"version": 1}, follow=True).text
    assert "Imported" in client.post(f"{address}run/", {"version": 2}, follow=True).text
    assert list(
        Delivery.unscoped.current().order_by("ticket").values_list("ticket", "loaded_at", "volume_m3", "vehicle")
    ) == [
        ("007", datetime(2026, 6, 10, 5, 30, tzinfo=UTC), Decimal("5.5"), "MÜ-B 12"),
        ("008", datetime(2026, 6, 10, 6, 15, tzinfo=UTC), Decimal(7), "=1+1"),
    ]
    assert client.get(f"{address}original/").content == content


def test_the_page_asks_what_the_file_leaves_open(world, mix, preview, browser_of):
    row = preview("deliveries", "ticket,loaded at,volume,mix\n1,06/10/2026 07:30,5,SF-30\n")
    client = browser_of(world.cast.plant)
    assert set(row.report["questions"]) == {"date_order", "mapping.project"}
    assert "more than one date" in client.get(row.get_absolute_url()).text
    client.post(row.get_absolute_url(), {"date_order": "mdy", "mapping.project": "=Test project"})
    client.post(f"{row.get_absolute_url()}run/", {"version": 2})
    assert Delivery.unscoped.get().day == date(2026, 6, 10)


def test_every_error_has_its_row_and_column_and_nothing_is_written(mix, preview):
    entries = Entry.unscoped.count()
    row = preview(
        "deliveries",
        tickets(1) + "2;10.06.2026 07:30;viel;Test project;SF-30\n3;10.06.2026 07:30;5;Elsewhere;SF-30\n"
        "4;10.06.2026 07:30;5;Test project;X\n5;10.06.2026 07:30;500;Test project;SF-30\n"
        "1;10.06.2026 07:30;6;Test project;SF-30\n6;;5;Test project;SF-30\n",
    )
    columns = ["volume_m3", "project", "mix", "volume_m3", "volume_m3", "loaded_at"]
    assert faults(row) == list(enumerate(columns, start=3))
    with pytest.raises(Conflict):
        services.run_import(row, version=1, by=row.created_by)
    assert Entry.unscoped.count() == entries


def test_a_clash_that_arises_after_the_preview_undoes_the_whole_import(world, mix, preview):
    row = preview("deliveries", tickets(1, 2))
    world.delivery(mix, ticket="2")
    row = services.run_import(row, version=1, by=row.created_by)
    assert (row.status, faults(row), Delivery.unscoped.count()) == ("faulty", [(3, "volume_m3")], 1)


def test_importing_again_adds_only_what_is_new_and_refuses_what_differs(world, mix, preview, imported):
    imported("deliveries", tickets(1, 2))
    again = imported("deliveries", tickets(1, 2, 3, 3))
    assert (again.report["new"], again.report["known"], Delivery.unscoped.count()) == (1, 2, 3)
    assert faults(preview("deliveries", tickets(1, volume="5,01"))) == [(2, "volume_m3")]
    withdraw(Delivery.unscoped.get(ticket="2"), reason="Never left", by=world.cast.plant)
    assert "withdrawn" in preview("deliveries", tickets(2)).report["errors"][0]["message"]
    world.delivery(mix, ticket="30", revision=Revision(Delivery.unscoped.get(ticket="3"), "Typing error"))
    assert (2, "ticket") in faults(preview("deliveries", tickets(3)))


def test_a_row_cannot_borrow_a_mix_of_another_class_or_recipe(world, mix, preview, imported):
    row = f"{HEAD.strip()};Klasse\n1;10.06.2026 07:30;5;Test project;SF-30;c 25/30\n"
    assert faults(preview("deliveries", row)) == [(2, "concrete_class")]
    change_recipe(mix=mix, valid_from=date(2026, 6, 10), by=world.cast.plant)
    assert faults(preview("deliveries", tickets(1))) == [(2, "edition")]
    imported("deliveries", HEAD + "".join(f"{day};{day}.06.2026 07:30;5;Test project;SF-30\n" for day in (9, 11)))
    assert dict(Delivery.unscoped.values_list("ticket", "mix__edition")) == {"9": 1, "11": 2}


def test_washouts_group_their_samples_and_a_failed_one_is_kept(world, mix, preview, imported):
    world.delivery(mix, ticket="1")
    head = "Lieferschein;Prüfdatum;Durchgang;Volumen [l];Fasermasse [kg]\n"
    table = head + "1;10.06.2026;2;15;0,45\n" * 3 + "1;10.06.2026;1;15;0,2\n" * 3
    imported("washouts", table)
    # 200 g in 15 l are 13 kg/m³, and 450 g are the 30 kg/m³ of the mix.
    assert [one.verdict for one in Washout.unscoped.current().order_by("created_at")] == ["fail", "pass"]
    assert imported("washouts", table).report["new"] == 0
    assert faults(preview("washouts", head + "1;11.06.2026;1;15;0,4\n1;11.06.2026;1;0;0,4\n")) == [(3, "volume_l")]
    assert faults(preview("washouts", head + "1;11.06.2026;2;15;0,4\n")) == [(2, "run")]
    assert faults(preview("washouts", head + "1;10.06.2026;1;15;0,2\n")) == [(2, "")]


def test_cubes_need_their_storage_and_size_and_odd_values_a_confirmation(mix, preview, imported):
    head = "Sorte;Prüfdatum;Alter;Masse [kg];Bruchlast [kN];Druckfestigkeit\n"
    table = head + "SF-30;08.07.2026;28;8,0;1012,5;45,0\n" * 2 + "SF-30;08.07.2026;28;80,0;1035;46,0\n"
    assert set(preview("cubes", table).report["questions"]) == {"mapping.storage", "mapping.edge_mm"}
    constants = {"storage": "dry", "edge_mm": "150"}
    assert (4, "mass_g") in faults(preview("cubes", table, constants=constants))
    assert faults(preview("cubes", table.replace("46,0", "48,0"), constants=constants)) == [(4, "strength_mpa")]
    imported("cubes", table, constants=constants, confirmed=True)
    test = CubeTest.unscoped.current().get()
    assert (test.cast_on, test.storage) == (date(2026, 6, 10), "dry")
    assert [cube.measured_mpa(150) for cube in test.tested_cubes] == [45, 45, 46]


def test_the_site_imports_cubes_and_a_loggers_temperatures(world, mix, imported):
    world.delivery(mix, ticket="1")
    cubes = "Lieferschein;Herstelldatum;Prüfdatum;Lagerung;Kantenlänge;fc\n1;10.06.2026;08.07.2026;Wasser;150;44\n"
    imported("site-cubes", cubes, world.project)
    assert SiteCubeTest.unscoped.current().get().signed_by == world.cast.site
    log = "Time,Air temperature (°F),Concrete temperature (°C)\n2026-06-10 12:00,68,24.5\n2026-06-10 13:00,50,25\n"
    pour = world.pour(world.wall())
    assert [imported("temperatures", log, pour).report["new"] for _time in range(2)] == [2, 0]
    assert list(Observation.unscoped.order_by("at").values_list("air_c", "concrete_c")) == [(20, 24.5), (10, 25)]


def test_beam_results_make_a_signed_series(mix, imported):
    rows = "".join(f"S1;SF-30;10.06.2026;08.07.2026;{value}\n" for value in ("3,1", "3,4", "3,3"))
    imported("beams", "Serie;Sorte;Herstelldatum;Prüfdatum;f_eq,II\n" + rows)
    series = BeamSeries.unscoped.current().get()
    assert [beam.values["f_eq_2_mpa"] for beam in series.tested_beams] == [3.1, 3.4, 3.3]


@pytest.mark.parametrize("content", [b"\x00\x01\x02", b"PK\x03\x04", b"<a/>", b"<", HEAD.encode(), b'a;"b\n1;2'])
def test_a_file_that_is_no_table_is_refused_on_a_page_that_opens(content, world, preview, browser_of):
    row = preview("deliveries", content)
    assert row.status == "faulty"
    assert "Nothing is imported" in browser_of(world.cast.plant).get(row.get_absolute_url()).text


def test_a_long_import_is_a_job_whose_progress_others_see(committing, monkeypatch, api_of):
    world, seen, write = World(assemble()), [], writing._write
    assert world.project
    world.mix(code="SF-30")
    monkeypatch.setattr(services, "MOST_AT_ONCE", 2)
    monkeypatch.setattr(writing, "IN_BULK_AT_A_TIME", 2)
    monkeypatch.setattr(writing, "_write", lambda *a: (seen.append(Import.unscoped.get().progress["done"]), write(*a)))
    api, file = api_of(world.cast.plant), world.file(world.cast.plant, tickets(1, 2, 3).encode())

    def finished(answer):
        assert answer.json()["job"]
        for thread in threading.enumerate():
            if thread.name == "import":
                thread.join()
        return api.get(f"/api/v1/imports/{answer.json()['id']}/").json()

    row = finished(api.post("/api/v1/imports/", {"kind": "deliveries", "into": world.plant.pk, "file": file.pk}))
    assert (row["status"], Delivery.unscoped.count()) == ("ready", 0)
    row = finished(api.post(f"/api/v1/imports/{row['id']}/run/", {"version": 1}))
    assert (row["status"], Delivery.unscoped.count(), seen) == ("done", 3, [0, 2, 0, 2])
