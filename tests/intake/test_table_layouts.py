"""Synthetic lists, laid out as laboratories and plants keep them: tall headers, summaries, notes, merged cells."""

import io
from datetime import UTC, date, datetime, time

import pytest
import xlsxwriter

from apps.engineering.text import Text
from apps.intake.tables import Column, TableOptions, read_table

COLUMNS = [
    Column("series", Text("Series", "Serie"), max_length=60),
    Column("label", Text("Specimen", "Probe"), max_length=60),
    Column("tested_on", Text("Test date", "Prüfdatum"), "date", ["Datum"], required=True),
    Column("cast_on", Text("Cast on", "Herstelldatum"), "date"),
    Column("at", Text("Time stamp", "Zeitpunkt"), "datetime"),
    Column("clock", Text("Time", "Uhrzeit"), "time"),
    Column("width_mm", Text("Width", "Breite"), "decimal", unit="mm"),
    Column("height_mm", Text("Height", "Höhe"), "decimal", unit="mm"),
    Column("mass_g", Text("Mass", "Masse"), "decimal", unit="g"),
    Column("load_kn", Text("Failure load", "Bruchlast"), "decimal", unit="kN"),
    Column("remarks", Text("Remarks", "Bemerkung")),
]
DAY = date(2026, 3, 19)
NAMES = "Probe;Prüfdatum;Masse;Bruchlast\n"
IN_KG_AND_N = "W1;19.03.2026;7,8;900000\n"
TWO = NAMES + "W1;19.03.2026;7800;900\nW2;19.03.2026;7900;910\n"


def read(content, **options):
    return read_table(content.encode() if isinstance(content, str) else content, COLUMNS, TableOptions(**options))


def found(table, *names):
    assert table.ok, (table.errors, table.questions)
    return [tuple(row.values[name] for name in names) for row in table.rows]


def said(table):
    return " ".join(warning.en for warning in table.warnings)


@pytest.mark.parametrize(
    "header",
    [
        NAMES + "–;TT.MM.JJJJ;kg;N",
        NAMES + "Einheit;;[kg];[N]",
        NAMES + "Nr.;Datum;in kg;in N",
        NAMES + ";;m [kg];F [N]",
        NAMES + ";;m;F\n;;kg;N\n1;2;3;4",
        NAMES + "Specimen;Test date;Mass (kg);Failure load (N)",
        ";tt.mm.jj;kg;N\n" + NAMES.strip(),
        "Probe;Prüf-;Masse;Bruch-\n;datum;;last\n;;kg;N",
        "Würfel im März\nProbe;Prüfdatum;Ergebnisse;\n;;Masse;Bruchlast\n;;kg;N",
        ";;Masse;Bruchlast\nProbe;Prüfdatum;kg;N",
        "Probe;Prüfdatum;Masse Ist [kg];Bruchlast (Ist) [N]",
    ],
)
def test_units_and_names_are_found_in_any_row_of_the_header(header):
    text = f"{header}\n{IN_KG_AND_N}"
    table = read(text)
    assert found(table, "label", "tested_on", "mass_g", "load_kn") == [("W1", DAY, 7800, 900)]
    assert read(text, header_row=table.header_row, mapping=table.mapping).rows == table.rows


@pytest.mark.parametrize(
    "header", [";Maße [cm];;\nPrüfdatum;Breite;Höhe;Masse", "Prüfdatum;Maße in cm;;Masse\n;Breite;Höhe;"]
)
def test_a_group_gives_its_unit_to_the_columns_below_it(header):
    table = read(f"{header}\n19.03.2026;15;14,9;7800")
    assert found(table, "width_mm", "height_mm", "mass_g") == [(150, 149, 7800)]


@pytest.mark.parametrize(
    "text",
    [
        NAMES + ";;kg;Mp\n" + IN_KG_AND_N,
        NAMES + ";;kg;mm\n" + IN_KG_AND_N,
        ";;;kN\n" + NAMES + ";;kg;N\n" + IN_KG_AND_N,
        "Kräfte in N\n" + NAMES + IN_KG_AND_N,
        NAMES + IN_KG_AND_N + "\nAlle Kräfte in N.",
    ],
)
def test_a_unit_in_doubt_is_asked_for(text):
    assert list(read(text).questions) == ["units.load_kn"]
    assert found(read(text, units={"load_kn": "N"}), "load_kn") == [(900,)]


def test_a_unit_amid_the_words_of_a_mapped_heading_counts():
    table = read("Prüfdatum;Gewicht kg lufttrocken\n19.03.2026;7,8", mapping={"mass_g": 1})
    assert found(table, "mass_g") == [(7800,)]


@pytest.mark.parametrize("upper", ["Bruchlast;Bruchlast", "Bruchlast;"])
@pytest.mark.parametrize("lower", ["Soll;Ist", "Mittelwert;Einzelwert"])
def test_the_measurement_is_taken_and_not_its_target_or_mean(upper, lower):
    assert found(read(f"Prüfdatum;{upper}\n;{lower}\n19.03.2026;830;700"), "load_kn") == [(700,)]


def test_a_target_alone_is_a_question():
    assert list(read(";Soll;Ist\nPrüfdatum;Bruchlast;Wert\n19.03.2026;830;700").questions) == ["mapping.load_kn"]


def test_a_first_record_that_lacks_its_values_is_no_part_of_the_header():
    assert {error.row for error in read(NAMES + "W1;offen;;\nW2;19.03.2026;7900;910").errors} == {2}


@pytest.mark.parametrize("day", ["Do, 19.03.2026", "Mar 19, 2026", "Donnerstag, den 19. März 2026"])
def test_a_record_with_nothing_but_a_day_in_words_is_neither_header_nor_note(day):
    assert found(read(f"Prüfdatum;Bemerkung\n{day};Regen\n\n{day};Frost"), "tested_on") == [(DAY,), (DAY,)]


def test_a_second_table_in_other_units_is_not_read_in_those_of_the_first():
    assert not read(f"{NAMES};;g;kN\nW0;19.03.2026;7800;900\n{NAMES};;kg;N\n{IN_KG_AND_N}").ok


@pytest.mark.parametrize(("zone", "hour"), [(" (UTC)", 13), ("\n;GMT+01:00", 12), (" (UTC-5)", 18), ("", 11)])
def test_a_zone_in_the_header_counts(zone, hour):
    table = read(f"Prüfdatum;Zeitpunkt{zone}\n19.07.2026;19.07.2026 13:00")
    assert found(table, "at") == [(datetime(2026, 7, 19, hour, tzinfo=UTC),)]


def test_a_time_of_day_keeps_the_zone_of_its_heading():
    assert found(read("Prüfdatum;Uhrzeit [UTC]\n19.07.2026;13:00"), "clock") == [(time(13, tzinfo=UTC),)]


@pytest.mark.parametrize(
    "rest",
    [
        "Mittelwert;;7850;905\nStandardabweichung;;71;7\nMin;;7800;900\nMax;;7900;910\nAnzahl;;2;2",
        "Mittelwert Serie 1;19.03.2026;7850;905",
        "Ø;19.03.2026;;905",
        ";Tagessumme;15700;",
        ";;15700;1810",
        "* W2 mit abgeplatzter Kante",
        "Total;;15700;\n\nLabor Nord;;;\nGeprüft: Muster;20.03.2026;;",
        "Seite 1 von 1",
    ],
)
def test_what_follows_the_records_is_left_out_and_named(rest):
    table = read(TWO + rest)
    assert found(table, "label") == [("W1",), ("W2",)]
    assert 'left out: 4 ("' in said(table)


def test_means_and_page_breaks_between_the_records_are_left_out():
    page = "Würfelliste\nSerie;Prüfdatum;Probe;Bruchlast\n;;;kN\nA;19.03.2026;1;900\nA;19.03.2026;Mittelwert;900\n"
    assert found(read(f"{page}Seite 1\n{page}"), "label") == [("1",), ("1",)]


@pytest.mark.parametrize(
    "row", ["MW;19.03.2026;;905", "Anforderung;19.03.2026;;830", ";;7850;905", "W3;;;", "\nW3,19.03.2026,7700,500"]
)
def test_a_row_that_may_be_a_record_is_an_error(row):
    assert read(TWO + row).errors


@pytest.mark.parametrize("row", ["Max;19.03.2026;7700;500;", "W3;19.03.2026;7700;500;Mittelwert aus zwei Wägungen"])
def test_a_word_does_not_cost_a_complete_record(row):
    assert found(read(TWO.replace("Bruchlast", "Bruchlast;Bemerkung") + row), "load_kn") == [(900,), (910,), (500,)]


def test_merged_cells_count_for_each_record_but_a_merged_measurement_only_once():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row("B2", ["Serie", "Prüfdatum", "Probe", "Masse", "Bruchlast"])
        sheet.merge_range("B3:B5", "A")
        sheet.merge_range("C3:C5", "19.03.2026")
        sheet.merge_range("E3:E4", 7800)
        sheet.write_column("D3", ["W1", "W2"])
        sheet.write_column("F3", [900, 910, 905])
    table = read(file.getvalue())
    rows = [(row.values["series"], row.values["tested_on"], row.values["mass_g"]) for row in table.rows[:2]]
    assert rows == [("A", DAY, 7800), ("A", DAY, None)]
    assert [error[:2] for error in table.errors] == [(5, "tested_on")]  # their mean, which has no name
