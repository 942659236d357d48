"""Rows that may not be meant to count: those that a workbook hides, and those whose status says so."""

import re
from collections.abc import Collection, Iterator

from apps.engineering.text import Text
from apps.intake.columns import folded
from apps.intake.limits import excerpt
from apps.intake.tables.body import named
from apps.intake.tables.declaration import TableOptions
from apps.intake.tables.grids import Record
from apps.intake.tables.layout import Layout

_STATUS = re.compile(r"(?:\w+ )?\w*status(?: \w+)?|zustand|state|(?:qc |quality )?flag")
_VOIDS = re.compile(r"storn\w*|cancel\w*|void\w*|ungultig|invalid|geloscht|deleted|verworfen|rejected|fehler|error")
_VALIDATES = re.compile(r"gultig|valid|gewertet")
_VOID = re.compile(
    r"(?:\w+ )?(?:storn\w*|cancel\w*|void\w*|annulliert|ungultig|invalid|geloscht|deleted|verworfen|discarded|retoure"
    r"|abgebrochen|aborted|defekt|\w*fehler|error|bad|fault|faulty|fuhlerbruch|entwurf|draft)(?: \w+){0,3}"
    r"|(?:nicht|not) (?:gultig|valid|geliefert|delivered|gewertet|werten)"
)
# A failed test counts like any other.
_SOUND = re.compile(
    r"|ok|okay|(?:n )?i o|n?io|nok|good|gut|normal|valid|gultig|aktiv|active|(?:aus)?geliefert|delivered|erledigt|done"
    r"|fertig|abgeschlossen|completed?|gepruft|tested|freigegeben|approved|gebucht|fakturiert|berechnet|invoiced"
    r"|(?:nicht )?(?:bestanden|erfullt)|pass(?:ed)?|fail(?:ed)?|logged|0|✓"
)
_NO = ("", "nein", "n", "no", "falsch", "false", "0")

_HIDDEN = Text(
    "These rows are hidden or filtered out in the workbook: {rows}.",
    "Diese Zeilen sind in der Arbeitsmappe ausgeblendet oder ausgefiltert: {rows}.",
)
_MARKED = Text("These rows have a status of their own: {rows}.", "Diese Zeilen haben einen eigenen Status: {rows}.")
_ANSWERED = {
    None: Text("{found} Do they count?", "{found} Zählen sie?"),
    "read": Text("{found} They were read.", "{found} Sie wurden gelesen."),
    "skip": Text("{found} They were left out.", "{found} Sie wurden ausgelassen."),
}
_HIDDEN_COLUMNS = Text(
    "These columns are hidden in the workbook, and were read: {headings}.",
    "Diese Spalten sind in der Arbeitsmappe ausgeblendet und wurden gelesen: {headings}.",
)
_HIDDEN_SHEET = Text(
    'The sheet "{name}" is hidden, and was read.', "Das Blatt „{name}“ ist ausgeblendet und wurde gelesen."
)


def counting(layout: Layout, records: list[Record], used: Collection[int], options: TableOptions) -> list[Record]:
    """The records but for those that the user leaves out. Until that is settled there is a question."""
    grid, headings = layout.grid, layout.header.headings
    if shown := [excerpt(headings[place].shown) for place in used if place in grid.hidden_columns]:
        layout.warnings.append(_HIDDEN_COLUMNS.format(headings=", ".join(shown)))
    if grid.is_hidden:
        layout.warnings.append(_HIDDEN_SHEET.format(name=excerpt(grid.sheet)))
    if grid.hidden_rows:
        hidden = {number: next(filter(None, cells)) for number, cells in records if number in grid.hidden_rows}
        records = _settled(layout, records, hidden, _HIDDEN, "hidden_rows", options.hidden_rows)
    void, unknown = dict[int, str](), dict[int, str]()
    for place in range(len(headings)):
        if place not in used:
            for number, said, is_void in _marked(layout, records, place):
                (void if is_void else unknown)[number] = said
    if void and unknown:
        rows = named(sorted(unknown.items()))
        layout.warnings.append(_ANSWERED["read"].format(found=_MARKED.format(rows=rows)))
    return _settled(layout, records, void or unknown, _MARKED, "marked_rows", options.marked_rows)


def _marked(layout: Layout, records: list[Record], place: int) -> Iterator[tuple[int, str, bool]]:
    """Each marked row, with what it says, and whether that is known to void it."""
    heading = layout.header.headings[place].shown
    name = folded(heading[:100])
    voids, validates, is_status = (bool(one.fullmatch(name)) for one in (_VOIDS, _VALIDATES, _STATUS))
    verdicts = {}
    for cell in {cells[place] for _number, cells in records if place < len(cells)}:
        if not (voids or validates or is_status or cell[:1].isalpha()):
            continue
        word = folded(cell[:100]) or cell.strip("-–— ")
        if voids or validates:
            if (word not in (*_NO, "ok")) if voids else (word and (word in _NO or _VOID.fullmatch(word))):
                verdicts[cell] = True
        elif _VOID.fullmatch(word) and not word.startswith(("no ", "kein", "ohne ")):
            verdicts[cell] = True
        elif is_status and not _SOUND.fullmatch(word):
            verdicts[cell] = False
    reach = {span.first_row: span.last_row for span in layout.grid.merged if span.place == place}
    last, said = 0, ""
    for number, cells in records if verdicts else ():
        if place < len(cells) and cells[place] in verdicts:
            last, said = reach.get(number, number), cells[place]
        if number <= last:
            yield number, f"{heading}: {said}".removeprefix(": "), verdicts[said]


def _settled(
    layout: Layout, records: list[Record], rows: dict[int, str], found: Text, option: str, answer: str | None
) -> list[Record]:
    if not rows:
        return records
    said = _ANSWERED[answer].format(found=found.format(rows=named(sorted(rows.items()))))
    if answer is None:
        layout.questions[option] = said
    else:
        layout.warnings.append(said)
    return [record for record in records if record[0] not in rows] if answer == "skip" else records
