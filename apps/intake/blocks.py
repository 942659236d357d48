"""Sorting a text's lines into tables of readings and the notes around them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice, pairwise

from apps.engineering.text import Text
from apps.intake import cells
from apps.intake.columns import Column, Role
from apps.intake.headers import MOST_HEADER_LINES, find_header, has_too_few_names
from apps.intake.limits import MEGABYTE, MOST_COLUMNS, MOST_TEXT_BYTES, MOST_TEXT_LINES, excerpt, refuse_file
from apps.intake.lines import Lines, Run
from apps.intake.resaved import as_first_written
from apps.intake.table import Table

# So few rows, set apart from many more, are peak values or a summary and not part of the curve.
MOST_SUMMARY_ROWS = 5

_SUMMARY = re.compile(
    r"\b(?:f?max|min(?:imum|\b)|mittel|mean|average|avg|sum|total|gesamt|peak|median|st(?:d|andardab))", re.IGNORECASE
)

_TOO_MUCH_TEXT = Text(
    "The file has more than {count} lines or {size} MB of text that is not readings.",
    "Die Datei hat mehr als {count} Zeilen oder {size} MB Text außer den Messwerten.",
)
_TOO_WIDE = Text("Line {line} has more than {count} columns.", "Zeile {line} hat mehr als {count} Spalten.")
_RAGGED = Text(
    'Line {line} ("{text}") does not have the {count} columns of the other readings.',
    "Zeile {line} („{text}“) hat nicht die {count} Spalten der übrigen Messwerte.",
)
_COMMAS = Text(
    "The header in line {line} names fewer columns than the {count} that commas part the readings into. If the "
    "numbers contain commas themselves, export the file with semicolons or tabs.",
    "Die Kopfzeile in Zeile {line} nennt weniger Spalten als die {count}, in die Kommas die Messwerte teilen. Falls "
    "die Zahlen selbst Kommas enthalten, bitte die Datei mit Semikolon oder Tabulator exportieren.",
)
_DAMAGED = Text(
    'Line {line} ("{text}") lies among the readings, but its numbers cannot be read.',
    "Zeile {line} („{text}“) steht zwischen den Messwerten, ihre Zahlen sind aber nicht lesbar.",
)


@dataclass
class _Block:
    """Readings with no text between them, and the lines of text above."""

    above: list[int] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    kinds: str = ""

    @property
    def rows(self) -> int:
        return sum(run.rows for run in self.runs)

    @property
    def first_lines(self) -> list[int]:
        """All of a summary's lines, and as many of a longer block."""
        return list(islice((index for run in self.runs for index in range(run.start, run.stop)), MOST_SUMMARY_ROWS))


@dataclass(frozen=True)
class Contents:
    tables: list[Table]
    notes: list[str]  # the text and each block's first rows, which may state the specimen's sizes


def read_contents(text: bytes) -> Contents:
    lines = Lines(as_first_written(text))
    blocks = _blocks(lines)
    largest = max(block.rows for block in blocks)
    tables: list[Table] = []
    pending: list[int] = []
    notes: list[int] = []
    set_aside: dict[tuple[Column, ...] | None, list[int]] = defaultdict(list)
    for block in blocks:
        pending += block.above
        notes += block.above + block.first_lines
        if not block.runs:
            continue
        few = block.rows <= MOST_SUMMARY_ROWS < largest / 10
        above = [lines.written(index) for index in (block.above if few else pending)[-MOST_HEADER_LINES:]]
        header = find_header(above, block.kinds, lines.separator)
        last = tables[-1] if tables else None
        is_last_page = last is not None and bool(last.joints) and header == last.columns
        if few and not is_last_page:
            pending += block.first_lines
            set_aside[header] += block.first_lines
            continue
        if last and _goes_on(last, block, header):
            last.joints.append(block.runs[0].start + 1)
            last.runs += block.runs
            last.passed_over += [index for index in pending if not header or cells.NUMBER in lines.kinds(index)]
        else:
            columns = header or tuple(Column(index) for index in range(len(block.kinds)))
            left_out = sorted({*set_aside[columns], *_false_starts(block, pending, lines)})
            tables.append(Table(lines, columns, block.kinds, block.runs, passed_over=left_out))
        pending = []
        set_aside.clear()
    if tables:
        tables[-1].passed_over += pending
    return Contents(tables, [lines.written(index) for index in notes])


def check_rows(table: Table) -> None:
    """Refuse a table in which cells may have slipped into another column, or readings are damaged."""
    last_number = table.kinds.rfind(cells.NUMBER)
    start = table.runs[0].start
    if table.lines.separator == "," and not any(column.name for column in table.columns):
        for index in range(max(0, start - MOST_HEADER_LINES), start):
            if has_too_few_names(table.lines.written(index), table.kinds):
                refuse_file(_COMMAS, line=index + 1, count=last_number + 1)
    for run in table.runs:
        spilt = cells.NUMBER in run.kinds[len(table.kinds) :]
        if spilt or len(run.kinds) <= last_number:
            text = excerpt(table.lines.written(run.start))
            refuse_file(_RAGGED, line=run.start + 1, text=text, count=last_number + 1)
    damaged = [
        index for index in table.passed_over if index > start and _looks_damaged(table.lines, index, table.kinds)
    ]
    if damaged and (damaged[0] < table.runs[-1].start or len(damaged) > MOST_SUMMARY_ROWS):
        refuse_file(_DAMAGED, line=damaged[0] + 1, text=excerpt(table.lines.written(damaged[0])))


def _looks_damaged(lines: Lines, index: int, kinds: str) -> bool:
    own = lines.kinds(index)
    first = lines.cells(index)[kinds.index(cells.NUMBER) :][:1]
    return len(own) == len(kinds) and cells.TEXT in own and any(re.match(r"[+-]?\d", cell) for cell in first)


def _goes_on(table: Table, block: _Block, header: tuple[Column, ...] | None) -> bool:
    """Whether the block continues the table after a repeated header or a remark."""
    return header == table.columns or (not _says_something(header) and len(block.kinds) == len(table.kinds))


def _false_starts(block: _Block, above: list[int], lines: Lines) -> Iterator[int]:
    """Lines right above the readings that have their shape and some numbers: first readings, but spoilt."""
    for distance, index in enumerate(reversed(above), start=1):
        kinds = lines.kinds(index)
        if index != block.runs[0].start - distance or len(kinds) != len(block.kinds) or cells.NUMBER not in kinds:
            return
        yield index


def _says_something(header: tuple[Column, ...] | None) -> bool:
    """A remark such as "Pause;Bediener" has a header's shape, but names no channel."""
    return any(column.unit or column.role is not Role.OTHER for column in header or ())


def _blocks(lines: Lines) -> list[_Block]:
    """The last block holds no readings, only the text at the end."""
    blocks = [_Block()]
    text_lines = text_bytes = 0
    for run in lines.runs():
        if cells.is_reading(run.kinds):
            if len(run.kinds) > MOST_COLUMNS:
                refuse_file(_TOO_WIDE, line=run.start + 1, count=MOST_COLUMNS)
            blocks[-1].runs.append(run)
        elif run.kinds.strip(cells.EMPTY):
            text_lines += 1
            text_bytes += len(lines.between(run.start, run.stop))
            if text_lines > MOST_TEXT_LINES or text_bytes > MOST_TEXT_BYTES:
                refuse_file(_TOO_MUCH_TEXT, count=MOST_TEXT_LINES, size=MOST_TEXT_BYTES // MEGABYTE)
            if blocks[-1].runs:
                blocks.append(_Block())
            blocks[-1].above.append(run.start)
    if blocks[-1].runs:
        blocks.append(_Block())
    for block, following in pairwise(blocks):
        following.above[:0] = _trim(block, lines)
    return blocks


def _trim(block: _Block, lines: Lines) -> list[int]:
    """Take off rows of numbers that belong to the preamble or to a summary, and return the latter."""
    counts: Counter[str] = Counter()
    for run in block.runs:
        counts[run.kinds] += run.rows
    block.kinds = kinds = counts.most_common(1)[0][0]
    runs = block.runs
    first, end = 0, len(runs)
    while _is_foreign(runs[first], kinds, lines) and not _has_notes_beside(runs[first], kinds):
        first += 1
    while _is_foreign(runs[end - 1], kinds, lines):
        end -= 1
    block.above += [index for run in runs[:first] for index in range(run.start, run.stop)]
    block.runs = runs[first:end]
    block.above += _cut_counts(block, lines)
    return _cut_tail(block, lines) + [index for run in runs[end:] for index in range(run.start, run.stop)]


def _is_foreign(run: Run, kinds: str, lines: Lines) -> bool:
    if run.kinds == kinds or run.rows > MOST_SUMMARY_ROWS:
        return False
    pairs = zip(run.kinds, kinds, strict=False)
    labelled = any(own == cells.TEXT and usual in (cells.NUMBER, cells.STAMP) for own, usual in pairs)
    other_width = run.kinds.rfind(cells.NUMBER) != kinds.rfind(cells.NUMBER)
    return labelled or other_width or bool(_SUMMARY.search(lines.written(run.start)))


def _has_notes_beside(run: Run, kinds: str) -> bool:
    """In a workbook, sizes and results often stand to the right of the first readings, past an empty column."""
    return len(run.kinds) == len(kinds) and run.kinds.startswith(kinds.rstrip(cells.EMPTY) + cells.EMPTY)


def _cut_counts(block: _Block, lines: Lines) -> list[int]:
    """Take off a header's last rows, up to one that counts the columns or, as catman's does, their samples."""
    if (rows := block.rows) <= 10 * MOST_SUMMARY_ROWS:
        return []
    head = block.first_lines
    for place, index in enumerate(head):
        filled = [cell for cell in lines.cells(index) if cell]
        count = int(filled[0]) if len(set(filled)) == 1 and re.fullmatch(r"[1-9][0-9]{1,8}", filled[0]) else 0
        numbered = len(filled) > 2 and filled == [str(column + 1) for column in range(len(filled))]
        if (place == 0 and (count or numbered)) or abs(count - rows) <= MOST_SUMMARY_ROWS + 1:
            block.runs = [run._replace(start=max(run.start, index + 1)) for run in block.runs if run.stop > index + 1]
            return head[: place + 1]
    return []


def _cut_tail(block: _Block, lines: Lines) -> list[int]:
    """Take off a summary without a label: a few last rows that follow an empty line or lack their first cell."""
    if block.rows <= 10 * MOST_SUMMARY_ROWS:
        return []
    tail = [index for run in block.runs[-15:] for index in range(max(run.start, run.stop - 15), run.stop)]
    tail = [index for index in tail if cells.is_reading(lines.kinds(index))]
    for place in range(max(2, len(tail) - MOST_SUMMARY_ROWS), len(tail)):
        before, last, index = tail[place - 2 : place + 1]
        lacks_first = lines.kinds(index)[0] == cells.EMPTY != lines.kinds(last)[0]
        if lacks_first or index - last > last - before:
            block.runs = [run._replace(stop=min(run.stop, last + 1)) for run in block.runs if run.start <= last]
            return tail[place:]
    return []
