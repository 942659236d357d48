from pathlib import Path

from apps.rulebooks.table import RULEBOOKS

MANUAL = Path(__file__).parents[2] / "docs/verdicts.md"


def test_the_manual_lists_the_obligations_as_they_stand_in_the_source():
    sections = (
        MANUAL.read_text(encoding="utf-8").partition("## Obligations")[2].partition("\n## ")[0].split("\n### ")[1:]
    )
    listed = [
        [[cell.strip(" `") for cell in row.split("|")[1:5]] for row in section.splitlines() if row.startswith("| `")]
        for section in sections
    ]
    assert listed == [
        [[one.name, one.clause.citation, one.clause.evidence, one.owed_by] for one in rulebook.obligations]
        for rulebook in RULEBOOKS
    ]
