"""Preambles, headers, blocks and summaries, in synthetic files laid out as the makers' programs do."""

import time

import pytest

from tests.intake.synthetic import BODY, HEADER, KN, LINES, german, is_the_curve, questions, read, rows, said

MACHINES = {
    "testXpert": '"Probenbreite b0"\t151.2\t"mm"\n"Probendicke a0"\t149.1\t"mm"\n"Vorkraft"\t50\t"N"\n'
    '"Prüfzeit"\t"Standardweg"\t"Standardkraft"\t"Traverse abs."\n"s"\t"mm"\t"N"\t"mm"\n'
    + rows(lambda i, mm, kn: f"{i / 10}\t{mm:g}\t{1000 * kn:g}\t{mm + 410:.4f}"),
    "MTS 793": "MTS793|MPT|DEU|1|2|,|.|:|49|1|1|A\n\nBreite [mm]:\t151,2\nHöhe [mm]:\t149,1\n\n"
    "Datenerfassung\t\t\tZeit:\t9,5\ts\nCh 1 Weg\tCh 1 Kraft\nmm\tkN\n0\t0,1\n-4\t-27,4\n\n"
    "Datenerfassung\t\t\tZeit:\t9,6\ts\nLaufzeit\tCh 1 Weg\tCh 1 Kraft\ns\tmm\tkN\n"
    + german(rows(lambda i, mm, kn: f"{i / 5}\t{-mm}\t{-kn}")),
    "Bluehill": 'Results Table 1\n,Maximum Load,Width,Thickness\n,(kN),(mm),(mm)\n"1","27.0","151.2","149.1"\n\n'
    "Time,Extension,Load,Flexure stress,Flexure load\n(s),(mm),(N),(MPa),(N)\n"
    + rows(lambda i, mm, kn: f'"{i}.0","{-mm}","{-1000 * kn:,.2f}","{kn / 5:.2f}","{1000 * kn:,.2f}"'),
    "catman": "HBM_CATMAN_DATAFILE_40\nBreite: 151,2 mm\nHöhe: 149,1 mm\nCHANNELS: 4\nSEPARATOR: 9\n\n"
    "Zeit CH=1\tKMD 100kN CH=2\tWA links CH=3\tWA rechts CH=4\ns\tkN\tmm\tmm\n"
    "dt =100 ms\tdt =100 ms\tdt =100 ms\tdt =100 ms\nZero 0 s\tZero 3 kN\tZero 1 mm\tZero 2 mm\n105\t105\t105\t105\n\n"
    + german(rows(lambda i, mm, kn: f"{i / 10}\t{kn}\t{1.04 * mm:.6f}\t{0.96 * mm:.6f}")),
    "catman's workbook": "Breite;151,2;mm\nHöhe;149,1;mm\n"
    "Zeit;Kraft;Durchbiegung\ns;kN;mm\n0;0,3;1,2\n105;105;105\n;;\n"
    + german(rows(lambda i, mm, kn: f"{i / 10};{kn};{mm}")),
    "LabVIEW": "LabVIEW Measurement\t\nDescription\tb = 151.2 mm, h = 149.1 mm\n***End_of_Header***\t\n\t\n"
    "Channels\t2\t\t\nSamples\t105\t105\t\nY_Unit_Label\tNewtons\tmm\t\nX_Dimension\tTime\tTime\t\n"
    "X0\t0,0E+0\t0,0E+0\t\nDelta_X\t0,5\t0,5\t\n***End_of_Header***\t\t\t\nX_Value\tKraft\tDurchbiegung\tComment\n"
    + german(rows(lambda i, mm, kn: f"{i / 2:.6f}\t{1000 * kn:.6f}\t{mm:.6f}")),
    "settings as wide as the readings": "Width,151.2\nHeight,149.1\nCH1,Load,DC,10V,Off,100,0\n"
    "CH2,Deflection,DC,10V,Off,10,0\nNumber,Date,ms,CH1,CH2,Alarm,Out\nNO.,Time,ms,kN,mm,A1,A2\n"
    + rows(lambda i, mm, kn: f"{i},2026/03/19 10:00:00,0,+{kn:7.3f},+{mm:7.4f},LL,LL"),
    "notes beside the readings": HEADER
    + rows(lambda i, mm, kn: f"{mm};{kn};;" + {0: "Breite;151.2", 1: "Höhe;149.1", 2: "Fmax;27"}.get(i, ";")),
    "logger": "# width = 151.2 mm\n# height = 149.1 mm\n# timestamp,load_kn,deflection_mm,state\n"
    + rows(lambda i, mm, kn: f"2024-03-01T10:{i // 60:02}:{i % 60:02},{kn},{mm},OK"),
}


@pytest.mark.parametrize("text", MACHINES.values(), ids=MACHINES)
def test_machine_exports_give_curve_and_sizes(text):
    curve = read(text.encode("cp1252"))
    assert is_the_curve(curve)
    assert (curve.width_mm, curve.height_mm, curve.span_mm) == (151.2, 149.1, None)


@pytest.mark.parametrize(
    "header",
    [
        "Deflection (mm);Load (kN)",
        "DURCHBIEGUNG in mm;KRAFT in KN",
        "δ/mm;F/kN",
        "deflection_mm;load_kn",
        "Deflection;Load\n[mm];[kN]",
        '"Deflection\n[mm]";"Load\n[kN]"',
        "Deflection [mm]\tLoad [kN]",
        "Beam 3;plant north\n\nDeflection;Load\nmm;kN\n",
        '"Deflection [mm];""Load [kN]"""',
        "Flèche (mm);Force (kN)",
        "Deflection;Load\nin mm;in kN",
        "mm;kN\nDeflection;Load",
    ],
)
def test_ways_to_head_a_column(header):
    assert is_the_curve(read(f"{header}\n{BODY}"))


def test_symbols_below_the_names_do_not_make_travel_of_a_deflection():
    curve = read(f"Durchbiegung;Kraft\nw;F\nmm;kN\n{BODY}")
    assert is_the_curve(curve)
    assert curve.warnings == []


def test_a_row_that_counts_the_columns_is_no_reading():
    assert is_the_curve(read("Zeit;Kraft;Weg\ns;kN;mm\n1;2;3\n" + rows(lambda i, mm, kn: f"{i};{kn};{mm}")))


def test_date_and_time_share_a_name_between_spaces():
    assert is_the_curve(read("Zeit  Kraft [kN]  Weg [mm]\n" + rows(lambda i, mm, kn: f"1.3.26 9:00  {kn}  {mm}")))


def test_long_lines_of_open_brackets_do_not_stall_the_search_for_a_header():
    started = time.process_time()
    assert is_the_curve(read((("a (" * 6000 + "\n") * 10 + HEADER + BODY).replace(";", "  ")))
    assert time.process_time() - started < 5


def test_without_a_header_everything_is_asked():
    assert questions(BODY).keys() == {"load_columns", "deflection_columns"}
    columns = {"load_columns": ("2",), "deflection_columns": ("1",)}
    assert questions(BODY, **columns).keys() == {"load_unit", "deflection_unit"}
    assert is_the_curve(read(BODY, **columns, load_unit="kN", deflection_unit="mm"))


def test_names_are_not_shifted_onto_an_unnamed_first_column():
    text = "Deflection [mm];Load [kN];Time [s]\n" + rows(lambda i, mm, kn: f"{i + 1};{mm};{kn};{i}")
    assert "load_columns" in questions(text)


@pytest.mark.parametrize("page", [60, 34, 4])
def test_headers_repeated_on_every_page(page):
    curve = read("".join(HEADER + "".join(LINES[start : start + page]) for start in range(0, len(LINES), page)))
    assert is_the_curve(curve)
    assert curve.warnings == []


@pytest.mark.parametrize(
    ("summary", "line"),
    [("Max;27.0", 107), ("Mean;16.9\nMax;27.0", 107), ("\n4.0;27.0", 108), (";27.0", 107), ("4.0;27.0", 107)],
)
def test_a_summary_is_left_out_and_named(summary, line):
    curve = read(f"{HEADER}{BODY}{summary}\n")
    assert is_the_curve(curve)
    assert f"line {line} " in said(curve).lower()


def test_a_row_of_sums_is_no_reading():
    assert is_the_curve(read(f"{HEADER}{BODY}162.6;{KN.sum():.2f}\n"))


def test_a_remark_among_the_readings_is_passed_over():
    curve = read(HEADER + "".join(LINES[:40]) + "Paused by operator\n" + "".join(LINES[40:]))
    assert is_the_curve(curve)
    assert 'line 42 ("Paused by operator")' in said(curve)


@pytest.mark.parametrize("first", ["ca. 0;0.000\n", "０.０;0.000\n", f"0;0\n{HEADER}"])
def test_a_first_reading_is_never_dropped_in_silence(first):
    assert "line 2 " in said(read(HEADER + first + "".join(LINES[1:])))


@pytest.mark.parametrize("between", [HEADER, "Beam 2\n", "\n", "", "2.0;9\n0.2;0\n" + HEADER, "Weg [mm];Kraft [kN]\n"])
def test_two_tests_in_one_file_are_refused(between):
    assert "more than one curve" in questions(HEADER + BODY + between + BODY)["file"]


@pytest.mark.parametrize(
    "tail", ["3.9;12\n3.7;6\n3.5;0\n0;0\n0;0\n0;0\n0;0\n", "3;9\n1.5;1\n1.5;1\n1.5;1\n3;9\n4;18\n"]
)
def test_unloading_is_no_second_test(tail):
    steps = "3.0;12\n2.5;10\n2.2;8\n2.0;5\n"
    assert len(read(HEADER + BODY + steps + tail).load_kn) == len(LINES) + 4 + tail.count("\n")


@pytest.mark.parametrize("damaged", ["1.3O;18.0", "1.30;18.01.35;18.0", "1.3018.0", "1.30;1.8.0", '1.30;"18.0'])
def test_a_damaged_row_is_refused_by_its_line(damaged):
    text = HEADER + "".join(LINES[:50]) + damaged + "\n" + "".join(LINES[51:])
    message = questions(text)["file"]
    assert "Line 52" in message or "quotation mark" in message


@pytest.mark.parametrize(
    ("preamble", "sizes"),
    [
        ("Breite;150,5;mm\nHöhe;149;mm\nStützweite;600;mm", (150.5, 149, 600)),
        ("Ho\u0308he: 149 mm", (None, 149, None)),
        ("b = 15,1 cm, h = 14,9 cm", (151, 149, None)),
        ("Specimen width (in): 6\nSupport span: 18 in", (152.4, None, 457.2)),
        ("Probe;b;h\n;mm;mm\nB1;151,2;152,3", (151.2, 152.3, None)),
        ("Breite [mm];Höhe [mm];Auflagerweite [mm]\n151;140;500", (151, 140, 500)),
        ("Width of specimen: 151 mm\nSupport separation: 500 mm", (151, None, 500)),
        ("Querschnittshöhe;140;mm\nUpper span;150;mm\nLower span;450;mm", (None, 140, 450)),
        ("Breite Soll;150;mm\nBreite Ist;153;mm\nL = 700 mm", (153, None, None)),
        ("Kerbe: Breite: 5 mm, Höhe: 25 mm", (None, None, None)),
        ("Rissbreite: 0,3 mm\nNotch depth: 25 mm\nLoading span: 200 mm", (None, None, None)),
    ],
)
def test_sizes_from_the_preamble(preamble, sizes):
    curve = read(f"{preamble}\n\n{HEADER}{BODY}")
    assert (curve.width_mm, curve.height_mm, curve.span_mm) == sizes
    assert curve.warnings == []


@pytest.mark.parametrize(
    "preamble",
    [
        "Breite: 15",
        "Breite: unbekannt",
        "Breite: 150 mm\nBreite: 152 mm",
        "Breite [mm];151,2;150,1;152",
        "Breite: 1.200 mm",
        "Probe;Breite\n;mm\nB1;151\nB2;149",
        "Probe;Breite;Höhe\n;mm;mm\n" + "B;151;150\nB;149;150\n" * 4 + "Mittel;150;150",
        "l = 500 mm",
        "Abmessungen: 150 x 152 x 700 mm",
    ],
)
def test_an_unclear_size_is_not_taken_but_pointed_out(preamble):
    curve = read(f"{preamble}\n\n{HEADER}{BODY}")
    assert curve.width_mm is None
    assert "Check the size" in said(curve)
