import pytest

from apps.intake.code_pages import rival_readings
from apps.intake.decoding import as_utf8
from tests.intake.synthetic import BODY, is_the_curve, read


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("cp1252", "Kellerwand „Süd“;Stütze ø 40"),
        ("cp1252", "Menge [m³];Größe;5 °C;Ø12;Süd\u2013West;20 €"),
        ("cp1252", "Café Müller;Façade arrière"),
        ("cp1252", "Søren;Århus"),
        ("cp1250", "Łódź;ściana północna"),
        ("cp1250", "Stěna;Plzeň;Dvořák"),
        ("cp1250", "Győr;Stütze Süd"),
        ("cp1250", "Kellerwand „Süd“;Wałbrzych"),
        ("cp850", "Straße;Menge [m³];Süd"),
        ("mac_roman", "Prüfkörper;Höhe;Länge"),
    ],
)
def test_text_reads_as_it_was_written_and_leaves_no_doubt(page, text):
    assert as_utf8(text.encode(page), verbatim=True).decode() == f"{text}\n"
    assert rival_readings(text.encode(page)) == {}


def test_a_word_that_two_languages_could_have_is_in_doubt():
    (readings,) = rival_readings("Wand;Køge".encode("cp1252")).values()
    assert (readings["cp1252"], readings["cp1250"]) == ("Køge", "Křge")


def test_an_umlaut_far_down_a_long_file_counts():
    assert as_utf8(("1;Wand\n" * 20_000 + "2;Łódź\n").encode("cp1250"), verbatim=True).endswith("Łódź\n".encode())


def test_a_column_that_was_chosen_under_a_garbled_name_is_still_found():
    """Dossiers keep such names, and read their files again."""
    content = f"Ugięcie [mm];Siła [kN]\n{BODY}".encode("cp1250")
    assert read(content).load_columns == ("Siła",)
    curve = read(content, load_columns=("Si³a",), deflection_columns=("Ugiêcie",))
    assert is_the_curve(curve)
    assert curve.load_columns == ("Si³a",)
