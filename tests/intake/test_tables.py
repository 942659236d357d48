"""Known tables, written in random dialects, must come back as they were."""

import csv
import io
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from random import Random
from zoneinfo import ZoneInfo

import pytest
import xlsxwriter

from apps.engineering.concrete import CONCRETE_CLASSES
from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake import limits
from apps.intake.tables import Column, TableOptions, guarded, read_table

BERLIN = ZoneInfo("Europe/Berlin")
COLUMNS = [
    Column("specimen", Text("Specimen", "Probekörper"), aliases=["Nr."], required=True),
    Column("tested_on", Text("Test date", "Prüfdatum"), "date"),
    Column("cast_at", Text("Cast at", "Hergestellt"), "datetime"),
    Column("clock", Text("Time", "Uhrzeit"), "time"),
    Column("load_kn", Text("Load", "Bruchlast"), "decimal", unit="kN"),
    Column("mass_g", Text("Weight", "Masse"), "decimal", unit="g"),
    Column("warmth_c", Text("Temperature", "Temperatur"), "decimal", unit="°C"),
    Column("age_d", Text("Age", "Alter"), "integer", unit="d"),
    Column("dry", Text("Dry", "Trocken"), "flag"),
    Column("concrete_class", Text("Class", "Klasse"), "choice", choices=CONCRETE_CLASSES),
]
WRITTEN = [column for column in COLUMNS if column.name not in ("clock", "mass_g", "warmth_c")]
NAMES = ["W 1", "007", "=1+1", "-5", "'=x", "'t Hof", 'a "b"; c, d', "Süd – Größe", "zwei\nZeilen", "@home", "1.234"]


def known_rows(random):
    return [
        {
            "specimen": random.choice(NAMES),
            "tested_on": date(2026, 1, 1) + timedelta(days=random.randrange(365)),
            "cast_at": datetime(2026, random.randint(1, 12), random.randint(1, 20), 6, tzinfo=UTC)
            + timedelta(minutes=random.randrange(720)),
            "load_kn": random.choice([None, Decimal(random.randrange(100, 200_000)) / 100]),
            "age_d": random.randint(1, 90),
            "dry": random.random() < 0.5,
            "concrete_class": random.choice(CONCRETE_CLASSES),
        }
        for _ in range(random.randint(1, 12))
    ]


def as_csv(rows, random):
    """The file, and the order of day and month that its author would give when asked."""
    columns, language = random.sample(WRITTEN, len(WRITTEN)), random.choice(["en", "de"])
    day = random.choice(["%d.%m.%Y", "%d.%m.%y", "%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d %b %Y", "%B %d, %Y", "%Y%m%d"])
    clock, newtons = random.choice(["%H:%M", "%H:%M:%S", "%I:%M %p", "%H:%M%z"]), random.random() < 0.3
    marks, grouped = str.maketrans(",.", random.choice([",.", ".,", " ,", "'."])), random.choice(["", ","])
    spell = {
        "specimen": guarded,
        "tested_on": lambda value: value.strftime(day),
        "cast_at": lambda value: value.astimezone(BERLIN).strftime(f"{day} {clock}"),
        "load_kn": lambda value: f"{value * (1000 if newtons else 1):{grouped}.2f}".translate(marks) if value else "",
        "age_d": str,
        "dry": lambda value: random.choice(["ja", "TRUE", "x"] if value else ["Nein", "no", "0"]),
        "concrete_class": lambda value: random.choice([value, f"c {value[1:]}", value.replace("/", "-")]),
    }
    case, unit = random.choice([str, str.upper, str.lower]), random.choice([" [{}]", " ({})", " in {}", "_{}", "/{}"])
    header = [
        case(one.label.in_language(language)) + (unit.format("N" if newtons else "kN") if one.unit == "kN" else "")
        for one in columns
    ]
    out = io.StringIO()
    quoting, end = random.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]), random.choice(["\n", "\r\n"])
    writer = csv.writer(out, delimiter=random.choice(";,\t|"), quoting=quoting, lineterminator=end)
    writer.writerows([*random.choice([[], [["Würfel, Werk 2; März"], []], [["Klasse", "alle"]]]), header])
    for row in rows:
        writer.writerow(spell[column.name](row[column.name]) for column in columns)
        writer.writerows(random.choice([[], [], [[]], [[""] * 7], [header]]))
    encoding = random.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    return out.getvalue().encode(encoding), "mdy" if day.startswith("%m") else "dmy"


def as_workbook(**sheets):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"strings_to_formulas": False, "default_date_format": "dd.mm.yy hh:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for place, row in enumerate(rows, start=2):
                sheet.write_row(place, 1, row)
    return out.getvalue()


def read(text, **options):
    return read_table(text.encode(), COLUMNS, TableOptions(**options))


@pytest.mark.parametrize("seed", range(10))
def test_random_dialects_give_the_same_values(seed):
    random = Random(seed)
    for _ in range(30):
        rows = known_rows(random)
        content, order = as_csv(rows, random)
        table = read_table(content, WRITTEN)
        if "date_order" in table.questions:
            table = read_table(content, WRITTEN, TableOptions(date_order=order))
        assert table.ok, (table.errors, table.questions, content)
        assert [row.values for row in table.rows] == rows


@pytest.mark.parametrize("seed", range(3))
def test_workbooks_give_the_same_values(seed):
    rows = known_rows(Random(seed))
    local = [(row | {"cast_at": row["cast_at"].astimezone(BERLIN).replace(tzinfo=None)}).values() for row in rows]
    cubes = [["Titel"], [column.heading("de") for column in WRITTEN], *local]
    table = read_table(as_workbook(Hinweise=[["Bitte ausfüllen"]], Würfel=cubes), WRITTEN)
    assert (table.ok, table.sheet, table.rows[0].number) == (True, "Würfel", 5)
    assert [row.values for row in table.rows] == rows


def test_a_workbook_from_a_mac_gives_the_same_umlauts():
    (row,) = read_table(as_workbook(A=[["Nr.", "Masse"], ["Su\u0308d", 1]]), COLUMNS).rows
    assert row.values["specimen"] == "Süd"


def test_two_fitting_sheets_are_a_question():
    content = as_workbook(A=[["Nr.", "Masse"], ["a", 1]], B=[["Nr.", "Masse"], [17, 1.234], ["c", "2,5"]])
    assert read_table(content, COLUMNS).questions.keys() == {"sheet"}
    rows = read_table(content, COLUMNS, TableOptions(sheet="B")).rows
    assert [(row.values["specimen"], str(row.values["mass_g"])) for row in rows] == [("17", "1.234"), ("c", "2.5")]


@pytest.mark.parametrize(
    ("heading", "cell", "value"),
    [
        *(("Prüfdatum", day, date(2024, 3, 19)) for day in ["45370", "19. März 2024", "Di, 19.3.24", "19-Mar-24"]),
        ("Hergestellt", "45370,5", datetime(2024, 3, 19, 11, tzinfo=UTC)),
        ("Hergestellt", "2026-10-25T02:30:00+01:00", datetime(2026, 10, 25, 1, 30, tzinfo=UTC)),
        ("Uhrzeit", "7.05 Uhr", time(7, 5)),
        ("mass [kg]", "7,784", 7784),
        ("Masse", "7,8 kg", 7800),
        ("Masse\n;kg", "7,8", 7800),
        ("Temperatur (°F)", "−4", -20),
    ],
)
def test_spellings(heading, cell, value):
    table = read(f"Nr.;{heading}\nW1;{cell}")
    assert table.ok
    assert [found for found in table.rows[0].values.values() if found is not None] == ["W1", value]


@pytest.mark.parametrize(
    ("text", "question", "answer", "value"),
    [
        ("Prüfdatum\na;01/02/2024", "date_order", {"date_order": "mdy"}, date(2024, 1, 2)),
        ("Prüfdatum\na;24-03-19", "date_order", {"date_order": "ymd"}, date(2024, 3, 19)),
        ("Masse\na;7.784", "decimal_mark", {"decimal_mark": ","}, 7784),
        ("Masse\na;7.784\nb;0,5", "decimal_mark", {"decimal_mark": "."}, Decimal("7.784")),
        ("Masse [mm]\na;7", "units.mass_g", {"units": {"mass_g": "kg"}}, 7000),
        ("Masse [g]\n;kg\na;7", "units.mass_g", {"units": {"mass_g": "kg"}}, 7000),
        ("Masse;Masse\na;1;2", "mapping.mass_g", {"mapping": {"mass_g": 2}}, 2),
    ],
)
def test_doubts_are_asked_and_settled(text, question, answer, value):
    asked, settled = read(f"Nr.;{text}"), read(f"Nr.;{text}", **answer)
    assert (asked.ok, list(asked.questions), settled.ok) == (False, [question], True)
    assert value not in asked.rows[0].values.values()
    assert value in settled.rows[0].values.values()


def test_unknown_headings_can_be_mapped():
    text = "Titel\nKennung;F in N\nW1;1500\nSumme;1500"
    assert (read(text).headings, list(read(text).questions)) == (["Kennung", "F in N"], ["mapping.specimen"])
    (row,) = read(text, mapping={"specimen": 0, "load_kn": 1}).rows
    assert row.values["load_kn"] == Decimal("1.5")


def test_a_unit_within_a_mapped_heading_counts():
    (row,) = read("Nr.;Kraft [N] max.\nW\u00a01;1500", mapping={"load_kn": 1}).rows
    assert (row.values["specimen"], row.values["load_kn"]) == ("W 1", Decimal("1.5"))


def test_a_line_without_a_separator_is_not_a_record():
    assert [error[:2] for error in read("Nr.;Masse\nW1;7800\nWerk Süd\nW2;7900").errors] == [(3, "")]


def test_every_error_has_its_row_and_column():
    text = "Nr.,Prüfdatum,Hergestellt,Alter,Klasse\n\n,30.02.2026,25.10.2026 02:30,1.5,C25/31\nb,,1.2.2026\nc,,,7,,"
    names = ["specimen", "tested_on", "cast_at", "age_d", "concrete_class"]
    assert [error[:2] for error in read(text).errors] == [*((3, name) for name in names), (4, "cast_at"), (5, "")]


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("", "no table"),
        ('Nr.;Masse\n"a;1\nb;2', "row 2 is not closed"),
        ('Nr.;Ort;Masse\na;";1\nb;";2', "row 2 is not closed"),
        ("Nr.;Masse\n" + "a;1\n" * 11, "200,000"),
        ("Nr.;Masse\n" + "a;" * 501, "500 columns"),
        ("x" * 2001, "50 MB"),
    ],
    ids=range(6),
)
def test_refusals(text, why, monkeypatch):
    monkeypatch.setattr(limits, "MOST_TABLE_ROWS", 10)
    monkeypatch.setattr(limits, "MOST_BYTES", 2000)
    with pytest.raises(InputError, match=why):
        read(text)


@pytest.mark.parametrize("seed", range(4))
def test_damaged_files_end_in_a_table_or_a_refusal(seed):
    random, tables = Random(seed), 0
    junk = [b'"', b";", b",", b"\n", b"\x00", b"\xff", b"e99", b"9" * 40, b"+99:00", b"{x}", b"[", "²٣".encode(), b""]
    for _ in range(100):
        content = bytearray(as_csv(known_rows(random), random)[0])
        for _ in range(random.randint(1, 8)):
            at = random.randrange(len(content) + 1)
            content[at : at + random.choice([0, 1, 30])] = random.choice(junk)
        with suppress(InputError):
            tables += bool(read_table(bytes(content), COLUMNS).headings)
    assert tables > 20
