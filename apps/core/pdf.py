"""PDF/A from a list of blocks. Every word goes to the template as JSON data, so none is read as markup."""

import json
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.core.display import NOTHING, VERDICT_WORDS, Fact
from apps.engineering.calculator import Verdict
from apps.engineering.text import SUBSCRIPT

Block = dict[str, Any]
# Plain text, text with subscripts, lines, or a verdict: see `cell` in the template.
Cell = str | dict[str, Any]

_TEMPLATE = Path(__file__).parent / "typst" / "document.typ"
_FONTS = Path(__file__).parent / "typst" / "fonts"


def render(
    *, title: str, subtitle: str, issuer: str, blocks: Sequence[Block], stamp: str = "", logo: bytes | None = None
) -> bytes:
    """`stamp` says on every page why the document must not be relied on. `logo` is the issuer's, as a PNG."""
    import typst

    frame = {"title": title, "subtitle": subtitle, "issuer": issuer, "stamp": stamp, "page": _("Page")}
    data = _printable({**frame, "language": (get_language() or "de")[:2], "blocks": list(blocks)})
    return typst.compile(
        str(_TEMPLATE),
        sys_inputs={"data": json.dumps(data), "logo": json.dumps(list(logo or b""))},
        font_paths=[str(_FONTS)],
        ignore_system_fonts=True,
        pdf_standards=["a-2b"],
    )


@cache
def _letters() -> frozenset[str]:
    from fontTools.ttLib import TTFont

    in_all = set.intersection(*(set(TTFont(path, lazy=True).getBestCmap()) for path in _FONTS.glob("*.ttf")))
    return frozenset(letter for letter in map(chr, in_all) if letter.isprintable()) | {"\n", "\N{NO-BREAK SPACE}"}


def _printable(data: Any) -> Any:
    """PDF/A forbids a missing glyph, so a letter that the font lacks prints as the replacement sign."""
    if isinstance(data, str):
        text = unicodedata.normalize("NFC", data).replace("\r", "").replace("\t", " ")
        return "".join(letter if letter in _letters() else "\N{REPLACEMENT CHARACTER}" for letter in text)
    if isinstance(data, dict):
        return {key: _printable(value) for key, value in data.items()}
    return [_printable(item) for item in data] if isinstance(data, list) else data


def symbols(text: str, *, after: str = "") -> Cell:
    """Our own wording, in which f_ck is f with a subscript. `after` goes before it as it is."""
    first, *others = SUBSCRIPT.split(text)
    return {"runs": [after + first, *others]}


def lines(*cells: Cell) -> Cell:
    return {"lines": [cell for cell in cells if cell]}


def strong(cell: Cell) -> Cell:
    return {"strong": cell}


def faint(cell: Cell) -> Cell:
    return {"faint": cell}


def verdict(found: Verdict) -> Cell:
    return {"verdict": found.value, "word": str(VERDICT_WORDS[found])}


def heading(text: Cell, badge: Verdict | None = None) -> Block:
    return {"type": "heading", "level": 1, "text": text, "badge": badge and verdict(badge)}


def subheading(text: Cell) -> Block:
    return {"type": "heading", "level": 2, "text": text, "badge": None}


def paragraph(text: Cell) -> Block:
    return {"type": "paragraph", "text": text}


def small(text: Cell) -> Block:
    return paragraph(faint(text))


def warning(text: Cell) -> Block:
    return {"type": "warning", "text": text}


def facts(found: Iterable[Fact]) -> Block:
    """Four across. Long ones follow, each in a row of its own."""
    block: Block = {"type": "facts", "short": [], "long": []}
    for fact in found:
        if fact.text != NOTHING:
            block["long" if fact.is_long else "short"].append([symbols(fact.label), fact.text])
    return block


def table(
    widths: Sequence[float], rows: Iterable[Sequence[Cell]], *, header: Sequence[Cell] = (), right: Sequence[int] = ()
) -> Block:
    """`widths` are shares of the page. The columns in `right` are aligned right."""
    return {"type": "table", "widths": list(widths), "header": list(header), "rows": list(rows), "right": list(right)}


def figures(drawings: Iterable[tuple[str, str]], *, across: int) -> Block:
    """Each drawing is its SVG and its caption."""
    return {"type": "figures", "across": across, "figures": [[svg, symbols(caption)] for svg, caption in drawings]}
