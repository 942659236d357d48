"""Undoing what a spreadsheet does to a file that it opened with the wrong separator and then saved."""

import re

SAMPLE_BYTES = 4096

# Each line was one cell: it comes back in quotation marks, or padded with the separators of empty cells.
_QUOTED_READINGS = re.compile(rb'"[-+\d.,:/eE ]*\d *(?:[;\t][-+\d.,:/eE ]*)+",*\r?')
_QUOTED_LINE = re.compile(rb'^"((?:[^"\n]|"")*+)",*+\r?$', re.MULTILINE)
_PADDED_READINGS = re.compile(rb"[-+\d:/eE ,]*+\.\d[-+\d.,:/eE ]*+;+\r?")
_PADDING = re.compile(rb"(?<!;);++\r?$", re.MULTILINE)


def as_first_written(text: bytes) -> bytes:
    """The text itself, unless all the lines in its middle bear the marks. Lines keep their numbers."""
    middle = len(text) // 2
    sample = [line for line in text[middle : middle + SAMPLE_BYTES].split(b"\n")[1:-1][:10] if len(line) < 1000]
    if sample and all(map(_QUOTED_READINGS.fullmatch, sample)):
        return _QUOTED_LINE.sub(lambda line: line[1].replace(b'""', b'"'), text)
    if sample and all(b"," in line and _PADDED_READINGS.fullmatch(line) for line in sample):
        return _PADDING.sub(b"", text)
    return text
