"""Readings under one header, turned into numbers only for the columns that are asked for."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from apps.engineering.text import Text
from apps.intake import cells
from apps.intake.columns import Column
from apps.intake.limits import excerpt, refuse_file
from apps.intake.lines import SAMPLE_LINES, Lines, Run

# pandas is quickest on pieces that stay in the processor's cache.
ROWS_AT_A_TIME = 65_536

_NOT_A_NUMBER = Text(
    'Line {line}, column {column}: "{cell}" is not a number like the others in this column.',
    "Zeile {line}, Spalte {column}: „{cell}“ ist keine Zahl wie die übrigen dieser Spalte.",
)
_EITHER_WAY = Text(
    'Line {line}, column {column}: "{cell}" may have a decimal mark or a thousands separator. '
    "Export the file without thousands separators.",
    "Zeile {line}, Spalte {column}: „{cell}“ kann ein Dezimal- oder ein Tausendertrennzeichen enthalten. "
    "Bitte die Datei ohne Tausendertrennzeichen exportieren.",
)
_OPEN_QUOTE = Text(
    "A quotation mark among the readings from line {line} on is not closed.",
    "In den Messwerten ab Zeile {line} wird ein Anführungszeichen nicht geschlossen.",
)


@dataclass
class Table:
    lines: Lines
    columns: tuple[Column, ...]
    kinds: str
    runs: list[Run]
    joints: list[int] = field(default_factory=list)  # lines at which the readings go on after some text
    passed_over: list[int] = field(default_factory=list)  # lines beside the readings that were left out

    @property
    def rows(self) -> int:
        return sum(run.rows for run in self.runs)

    @cached_property
    def line_numbers(self) -> np.ndarray:
        """The line of each row, counted from 1."""
        if len(self.runs) == 1:
            return np.arange(self.runs[0].start + 1, self.runs[0].stop + 1)
        starts, rows = np.array([(run.start, run.rows) for run in self.runs]).T
        return np.repeat(starts - (rows.cumsum() - rows), rows) + np.arange(1, rows.sum() + 1)

    def read(self, columns: Sequence[Column]) -> dict[Column, np.ndarray]:
        """The columns' numbers, with NaN where a row has none."""
        marks = self._marks()
        found = {}
        if len(marks) == 1:
            frames = list(self._frames(columns, min(marks)))
            found = {
                column: np.concatenate([frame[str(column.index)].to_numpy(float) for frame in frames])
                for column in columns
                if all(frame[str(column.index)].dtype.kind in "if" for frame in frames)
            }
        if rest := [column for column in columns if column not in found]:
            frame = pd.concat(self._frames(rest, None))
            found |= {column: self._cell_by_cell(column, frame[str(column.index)], marks) for column in rest}
        return found

    def _marks(self) -> set[str]:
        """The decimal marks that a sample of the rows proves."""
        sample = self.line_numbers[:: max(1, self.rows // SAMPLE_LINES)] - 1
        marks = cells.proven_marks(cell for index in sample for cell in self.lines.cells(index))
        quoted = any('"' in self.lines.written(index) for index in sample)
        return marks or ({"."} if self.lines.separator == "," and not quoted else set())

    def _pieces(self) -> Iterator[tuple[list[bytes], int]]:
        """The rows' text, with the number of rows in each piece."""
        texts: list[bytes] = []
        rows = 0
        for run in self.runs:
            for start in range(run.start, run.stop, ROWS_AT_A_TIME):
                if rows >= ROWS_AT_A_TIME:
                    yield texts, rows
                    texts, rows = [], 0
                stop = min(start + ROWS_AT_A_TIME, run.stop)
                texts.append(self.lines.between(start, stop))
                rows += stop - start
        yield texts, rows

    def _frames(self, columns: Sequence[Column], mark: str | None) -> Iterator[pd.DataFrame]:
        """Numbers with this decimal mark where pandas can read them; with None, the cells as they are written."""
        width = max(len(self.columns), *(len(run.kinds) for run in self.runs))
        head = self.lines.separator.join(map(str, range(width))).encode() + b"\n"
        options: dict[str, object] = {"decimal": mark} if mark else {"dtype": object}
        options["usecols"] = sorted({column.index for column in columns})
        has_gaps = False
        for texts, rows in self._pieces():
            text = b"".join([head, *texts])
            frame = self._frame(text, rows, na_filter=has_gaps, **options)
            # Looking out for empty cells slows pandas down, so it begins with the first piece that may have one.
            if mark and not has_gaps and any(dtype.kind not in "if" for dtype in frame.dtypes):
                has_gaps = True
                frame = self._frame(text, rows, na_filter=True, **options)
            yield frame

    def _frame(self, text: bytes, rows: int, **options: object) -> pd.DataFrame:
        try:
            frame = pd.read_csv(
                io.BytesIO(text),
                sep=self.lines.separator,
                index_col=False,
                skip_blank_lines=False,
                skipinitialspace=b" " in text,  # it takes a third longer, even where there is no space to skip
                low_memory=False,
                keep_default_na=False,
                na_values=[""],
                **options,
            )
        except (ValueError, OverflowError):
            refuse_file(_OPEN_QUOTE, line=self.line_numbers[0])
        if len(frame) != rows:
            refuse_file(_OPEN_QUOTE, line=self.line_numbers[0])
        return frame

    def _cell_by_cell(self, column: Column, written: pd.Series, file_marks: set[str]) -> np.ndarray:
        """The slow way, for thousands separators, words for "no reading", and cells that must be refused."""
        codes, distinct = pd.factorize(written.fillna(""))
        texts = [text.strip() for text in distinct.tolist()]
        proofs = (marks for text in texts if (marks := cells.proven_marks([text])))
        own_marks = next(proofs, set())
        marks = own_marks or file_marks
        mark = min(marks, default=".")
        # Beside "0,5", a cell "1.234" is a thousand only where another, such as "1.234,5", shows the grouping.
        grouping_shown = not own_marks or any("." in text and "," in text for text in texts)
        values = [cells.value(text, mark) for text in texts]
        for code, (text, value) in enumerate(zip(texts, values, strict=True)):
            doubtful = (len(marks) != 1 or not (mark in text or grouping_shown)) and cells.reads_either_way(text)
            if value is None or doubtful:
                line = self.line_numbers[np.argmax(codes == code)]
                refuse_file(
                    _EITHER_WAY if doubtful else _NOT_A_NUMBER, line=line, column=column.label, cell=excerpt(text)
                )
        return np.array(values, float)[codes]
