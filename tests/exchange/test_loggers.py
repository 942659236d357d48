"""Synthetic files in the manner of temperature loggers, from the upload to what is signed."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from apps.exchange import logs, services, writing
from apps.exchange.models import Import
from apps.pours.models import Observation, TemperatureLog
from tests import pouring
from tests.revising import withdraw

FILES = Path(__file__).parent / "files"
SURFACE = {"probes": {"1": "surface"}}
HOBO = (
    '"Plot Title: Wand 3"\r\n"#","Date Time, GMT+02:00",'
    '"Temp, °F (LGR S/N: 5550101, SEN S/N: 5550101, LBL: Luft)","Temp, °C (LGR S/N: 5550101, SEN S/N: 5550102)",'
    '"Temp, °C (LGR S/N: 5550101, SEN S/N: 5550103, LBL: Kern)","RH, % (LGR S/N: 5550101, SEN S/N: 5550101)",'
    '"DewPt, °C (LGR S/N: 5550101, SEN S/N: 5550101)","End Of File (LGR S/N: 5550101)"\r\n'
    "1,06/10/26 11:30:00 PM,50.000,18.771,31.204,43.792,2.101,\r\n"
    "2,06/11/26 12:00:00 AM,41.000,-888.88,31.310,44.001,2.207,\r\n"
    "3,06/11/26 12:30:00 AM,32.000,17.500,31.422,44.310,2.313,\r\n"
    "4,06/11/26 12:31:07 AM,,,,,,Logged\r\n"
)


def utc(written):
    return datetime.fromisoformat(written).replace(tzinfo=UTC)


def entries():
    found = Observation.unscoped.current().order_by("at").values_list("at", "concrete_c")
    return [(f"{at:%Y-%m-%d %H:%M}", str(value)) for at, value in found]


def hourly(count, heading="Timestamp,Concrete temperature", cells="12.5"):
    start = utc("2026-06-10 12:00")
    return "\n".join([heading, *(f"{start + timedelta(hours=hour):%Y-%m-%d %H:%M},{cells}" for hour in range(count))])


@pytest.fixture
def pour(world):
    return world.pour(world.wall(), planned_at=utc("2026-11-02 06:00"))


@pytest.fixture
def summer_pour(world):
    return world.pour(world.wall())


@pytest.mark.parametrize(
    ("name", "options", "first", "values"),
    [
        ("year-first-dots", {}, "2026-11-02 22:00", ["14.2", "14.6", "15.1", "15.3"]),
        ("year-first-dots", {"date_order": "ymd"}, "2026-11-02 22:00", ["14.2", "14.6", "15.1", "15.3"]),
        ("fahrenheit-suffix", SURFACE, "2026-11-02 08:00", ["5.0", "10.0"]),
        ("fahrenheit-suffix", {"mapping": {"concrete_c": 1}}, "2026-11-02 08:00", ["5.0", "10.0"]),
        ("zone-ignored", {}, "2026-11-02 14:00", ["13.5", "14.0"]),
        ("unit-column", {"probes": {"2": "surface"}}, "2026-11-22 20:00", ["2.0", "1.0"]),
        ("unit-column", {"mapping": {"at": 0, "concrete_c": 2}}, "2026-11-22 20:00", ["2.0", "1.0"]),
        ("logger-decimals", {}, "2026-11-02 08:00", ["14.2", "14.8", "15.6"]),
        ("converted-unit-digits", {}, "2026-11-02 08:00", ["14.4", "16.1"]),
        ("logger-event-rows", {}, "2026-11-02 08:00", ["12.0", "12.5"]),
        ("logger-headings", {}, "2026-11-02 08:00", ["12.5"]),
        ("serial-taken-for-unit", SURFACE, "2026-11-02 08:00", ["12.5"]),
    ],
)
def test_short_files_become_observations(name, options, first, values, pour, imported):
    imported("temperatures", (FILES / f"{name}.csv").read_bytes(), pour, **options)
    assert (entries()[0][0], [value for _at, value in entries()]) == (first, values)


def test_rows_of_events_are_named(pour, preview):
    row = preview("temperatures", (FILES / "logger-event-rows.csv").read_bytes(), pour)
    assert "These rows hold no temperature, and were left out: 3, 5." in row.report["warnings"]


@pytest.mark.parametrize("newest_first", [False, True])
def test_a_log_passes_twice_through_the_hour_that_the_clocks_repeat(newest_first, pour, imported):
    heading, *lines = (FILES / "clock-change-log.csv").read_text().splitlines()
    imported("temperatures", "\n".join([heading, *(reversed(lines) if newest_first else lines)]), pour)
    moments = [utc("2026-10-24 23:30") + timedelta(minutes=30 * step) for step in range(6)]
    assert entries() == [(f"{at:%Y-%m-%d %H:%M}", f"11.{step}") for step, at in enumerate(moments)]


@pytest.mark.parametrize(("day", "zone", "second"), [("25.10.2026", "+02:00", "00:30"), ("29.03.2026", "CET", None)])
def test_a_logger_that_ignored_the_clock_change_is_asked_for_its_offset(day, zone, second, pour, preview, imported):
    text = "Datum;Uhrzeit;Beton\n" + "".join(f"{day};0{hour}:30;9\n" for hour in (1, 2, 3))
    assert list(preview("temperatures", text, pour).report["questions"]) == ["zone"]
    imported("temperatures", text, pour, zone=zone if second else "UTC+01:00")
    assert entries()[1][0].endswith(second or "01:30")


def test_a_long_file_is_one_record_with_its_file(world, pour, imported, preview, api_of):
    content = (FILES / "over-1000-readings.csv").read_bytes()
    assert [imported("temperatures", content, pour).report["new"] for _time in range(2)] == [1, 0]
    log, api = TemperatureLog.unscoped.get(), api_of(world.cast.site)
    assert (log.reading_count, log.started_at, entries()) == (1009, utc("2026-11-02 07:00"), [])
    address = f"/api/v1/temperature-logs/{log.pk}"
    assert api.get(f"{address}/files/{log.file_id}/").content == content
    (probe,) = api.get(f"{address}/readings/").json()["probes"]
    assert (probe["at"][1], probe["celsius"][1], len(probe["at"])) == ("2026-11-02T07:10:00Z", "12.1", 1009)
    assert (
        "at most 1000 entries"
        in preview("temperatures", content, pour, keep_as="entries").report["errors"][0]["message"]
    )
    assert (
        "Correct it instead"
        in preview("temperatures", content, pour, probes={"1": "air"}).report["errors"][0]["message"]
    )
    withdraw(log)
    assert "withdrawn" in preview("temperatures", content, pour).report["errors"][0]["message"]


def test_several_probes_keep_their_units_digits_and_gaps(world, summer_pour, preview, browser_of):
    row, client = preview("temperatures", HOBO.encode("cp1252"), summer_pour), browser_of(world.cast.site)
    assert list(row.report["questions"]) == ["probes.3"]
    client.post(row.get_absolute_url(), {"probes.3": "surface"})
    page = client.post(f"{row.get_absolute_url()}run/", {"version": 2}, follow=True)
    log = TemperatureLog.unscoped.get()
    assert log.get_absolute_url() in page.text
    assert log.started_at == utc("2026-06-10 21:30")
    assert [(probe["measures"], probe["steps_s"], probe["celsius"]) for probe in log.probes] == [
        ("air", "0 1800 1800", "10 5 0"),
        ("surface", "0 3600", "18.771 17.5"),
        ("core", "0 1800 1800", "31.204 31.31 31.422"),
    ]
    corrected = {"reason": "Mixed up", "probe_1": "air", "probe_2": "core", "probe_3": "surface"}
    page = client.post(f"{log.get_absolute_url()}edit/", corrected, follow=True)
    assert "<svg" in page.text
    assert [probe["measures"] for probe in log.last_signed().probes] == ["air", "core", "surface"]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (
            "High Alarm:  85 °C\n\nDate/Time,Unit,Value\n02.11.26 09:00:00,C,4,5\n02.11.26 10:00:00,C,4",
            {"probes": {"2": "surface"}},
            ("08:00", "4.5"),
        ),
        (
            "Date;Time, GMT+02:00;Beton\n11.02.26;11:45:00 odp.;18.771\n11.03.26;12:00:00 dop.;18.9",
            {},
            ("21:45", "18.8"),
        ),
        (
            "Wand 1,Time,Celsius(°C),High Alarm,Serial Number\n1,2026-11-02 09:00:00,7.5,30,012345678",
            {"probes": {"2": "surface"}},
            ("08:00", "7.5"),
        ),
        ("Datum;02.11.2026\nZeitzone;UTC\n\nZeit;Beton [K]\n02.11.2026 09:00;283,15", {}, ("09:00", "10.0")),
        ("Timestamp,Time zone,Surface *F\n2026-11-02 09:00,UTC-5,59", {}, ("14:00", "15.0")),
        ("Date-Time (EST/EDT),Concrete\n2026-11-02 09:00,14.96", {}, ("14:00", "14.9")),
        ("timestamp_est,TempF\n2026-11-02 09:00,41", SURFACE, ("14:00", "5.0")),
        ("Time (Z),Concrete,Scale\n2026-11-02 09:00,41,F", {}, ("09:00", "5.0")),
        ("time,concrete\n1793610000,4.99", {}, ("09:00", "4.9")),
        ("2026.11.02 09:00;6,5\n2026.11.02 10:00;7", {"mapping": {"concrete_c": 1}}, ("08:00", "6.5")),
    ],
    ids=range(10),
)
def test_dialects(text, options, expected, pour, imported):
    imported("temperatures", text, pour, **options)
    assert entries()[0] == (f"2026-11-02 {expected[0]}", expected[1])


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("Date-Time (CST),Concrete\n2026-11-02 09:00,12", "zone"),
        ("Mission Start:  Mon Nov 02 09:00:00 EST 2026\n\nDate/Time,Concrete\n2026-11-02 09:00,12", "zone"),
        ("Zeit;Beton\n26.11.03 09:00;12", "date_order"),
        ("Zeit;Beton\n11/02/26 09:00;12", "date_order"),
        ("Zeit;Beton innen\n02.11.2026 09:00;12", "probes.1"),
        ("Zeit;Beton;Status\n02.11.2026 09:00;85;Sensorfehler", "marked_rows"),
        ("Zeit;Beton [°C];Einheit\n02.11.2026 09:00;41;F", "units.concrete_c"),
        ("Zeit;Feuchte [%]\n02.11.2026 09:00;41", "mapping.concrete_c"),
    ],
)
def test_doubts_are_asked(text, question, pour, preview):
    assert list(preview("temperatures", text, pour).report["questions"]) == [question]


def test_a_core_is_never_taken_for_the_surface(pour, imported):
    imported("temperatures", "Zeit;Betontemperatur (Kern)\n02.11.2026 09:00;35", pour)
    assert (entries(), TemperatureLog.unscoped.get().probes[0]["measures"]) == ([], "core")


def test_probes_may_share_a_column(pour, imported):
    rows = "".join(f"02.11.2026 {hour}:00;Kern;3{hour}\n02.11.2026 {hour}:00;Oberfläche;1{hour}\n" for hour in (1, 2))
    imported("temperatures", "Zeit;Fühler;Temperatur\n" + rows, pour)
    found = [(probe["measures"], probe["celsius"]) for probe in TemperatureLog.unscoped.get().probes]
    assert found == [("core", "31 32"), ("surface", "11 12")]


def test_a_long_tables_weather_becomes_an_entry_beside_the_log(summer_pour, imported):
    text = hourly(150, "Timestamp,Concrete temperature,Weather", "12.125,").replace("12.125,", "12.125,rain", 1)
    imported("temperatures", text, summer_pour)
    assert (TemperatureLog.unscoped.get().reading_count, Observation.unscoped.get().weather) == (150, "rain")


def test_a_table_like_the_template_stays_entries_while_the_pour_has_room(world, summer_pour, preview, monkeypatch):
    monkeypatch.setattr(logs, "MOST_SHORT_ROWS", 2)
    monkeypatch.setattr(logs, "MOST_OBSERVATIONS", 4)
    assert preview("temperatures", hourly(4), summer_pour).report["new"] == 4
    pouring.observation(world, summer_pour, at=utc("2026-06-10 07:00"))
    assert preview("temperatures", hourly(4), summer_pour).report["log"]


def test_a_new_preview_ends_the_one_that_is_running(world, summer_pour, preview, monkeypatch):
    monkeypatch.setattr(writing, "AT_A_TIME", 1)
    batches, write = [], writing._batches

    def interrupted(*arguments):
        for batch in write(*arguments):
            batches.append(batch)
            yield batch
            if len(batches) == 1:
                services.change_options(Import.unscoped.get(), options={"keep_as": "log"}, by=world.cast.site)

    monkeypatch.setattr(writing, "_batches", interrupted)
    row = preview("temperatures", hourly(5), summer_pour)
    assert (len(batches), row.version, row.status, row.report["new"]) == (2, 2, "ready", 1)


def test_the_api_takes_readings_and_corrects_what_they_measure(world, summer_pour, api_of):
    api, file = api_of(world.cast.site), world.file(world.cast.site)
    probe = {"name": "T1", "measures": "core", "at": ["2026-06-10T08:00:00Z", "2026-06-10T11:00:00+02:00"]}
    body = {"pour": str(summer_pour.pk), "file": str(file.pk)}

    def post(address, **sent):
        return api.post(f"/api/v1/temperature-logs/{address}", sent, content_type="application/json")

    assert post("", **body, probes=[{**probe, "celsius": [12]}]).status_code == 400
    log = post("", **body, note="North", probes=[{**probe, "celsius": [12, "12.50"]}]).json()
    assert post(f"{log['id']}/correct/", reason="Mixed up", measures=[]).status_code == 400
    log = post(f"{log['id']}/correct/", reason="Mixed up", measures=["surface"]).json()
    assert (log["probes"], log["note"]) == ([{"name": "T1", "measures": "surface"}], "North")
    (stored,) = TemperatureLog.unscoped.current().get().probes
    assert (stored["steps_s"], list(map(Decimal, stored["celsius"].split()))) == ("0 3600", [12, 12.5])
