"""`betonbuch calc KIND FILE`: a calculator on the command line. Needs no database."""

import argparse
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from apps.engineering.calculator import Result, refuse
from apps.engineering.catalogue import KINDS, calculator
from apps.engineering.errors import InputError
from apps.engineering.text import as_text, number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
    parser.add_argument("file", metavar="FILE", help="a JSON object, or an array of them; - is standard input")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a report")
    parser.add_argument("--language", choices=("en", "de"), default="en")


def run(arguments: argparse.Namespace) -> int:
    data = _read(arguments.file)
    if isinstance(data, list):
        results = [_run_item(arguments.kind, item, index) for index, item in enumerate(data)]
    else:
        results = [calculator(arguments.kind).run(data)]
    if arguments.json:
        published = [result.published(arguments.language) for result in results]
        print(json.dumps(published if isinstance(data, list) else published[0], indent=2, allow_nan=False))
    else:
        print("\n\n".join("\n".join(_report(result, arguments.language)) for result in results))
    return 0


def _read(name: str) -> Any:
    try:
        raw = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
        return json.loads(raw, object_pairs_hook=_without_repeats)
    except OSError as error:
        refuse(name, as_text(error.strerror))
    except (ValueError, RecursionError) as error:
        refuse(name, as_text(f"not valid JSON: {error}"))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            refuse(name, as_text("This field is given twice."))
        found[name] = value
    return found


def _run_item(kind: str, item: object, index: int) -> Result:
    try:
        return calculator(kind).run(item)
    except InputError as error:
        raise InputError({f"[{index}] {name}".strip(): text for name, text in error.problems.items()}) from None


def _report(result: Result, language: str) -> Iterator[str]:
    data = result.published(language)
    yield f"{data['title']} ({result.kind}, v{result.rule_version}): {result.verdict.upper()}"
    heading = None
    for step in data["steps"]:
        if step["section"] != heading:
            heading = step["section"]
            yield f"\n{heading}"
        value = f"{number(step['value'], step['digits']).in_language(language)} {step['unit']}".strip()
        parts = dict.fromkeys(filter(None, [step["symbol"], step["formula"], step["substituted"], value]))
        yield f"  {step['label']}: {' = '.join(parts)}  [{step['clause']['evidence']}] {step['clause']['citation']}"
    for table, stored in zip(data["tables"], result.tables, strict=True):
        yield f"\n{table['label']}"
        yield "  " + " | ".join(f"{column['label']} {column['unit']}".strip() for column in table["columns"])
        for row in stored.shown_rows():
            yield "  " + " | ".join(cell.in_language(language) for cell in row)
    yield ""
    for check in data["checks"].values():
        yield f"{check['verdict'].upper():5}{check['label']}: {check['reason']}"
    yield from (f"!    {warning}" for warning in data["warnings"])
    yield from (f"-    {note}" for note in data["notes"])
