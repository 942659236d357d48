"""Calculates a record's results again, and names what differs."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, Decimal
from functools import partial
from itertools import islice

from apps.engineering.errors import InputError
from apps.proof import layout
from apps.proof.archive import MOST_FILE, Archive
from apps.proof.beams import beam_differences
from apps.proof.comparing import differences
from apps.proof.raw_values import DUE, Due
from apps.proof.report import Malformed, Report
from apps.proof.results import Stored, figures_of, results_in, typed
from apps.proof.rules import Unrunnable, calculator_at
from apps.proof.shelf import Absent, Shelf
from apps.proof.signed import Attachment, Content

MOST_NAMED = 5
# The places to which a calculation's own fields round up what its result requires.
_REQUIRED_PLACES = {"f_eq_ctk_2_mpa": "0.0001", "fibre_content_kg_per_m3": "0.1", "max_grain_mm": "1"}
# What a record of another shape than its type's runs into.
_MISSHAPEN = (InputError, Malformed, ArithmeticError, AttributeError, LookupError, TypeError, ValueError)
# Results that no calculator makes: `raw_values` works them out.
_OWN_KINDS = ("consistency",)
_NOTHING: Stored = {"steps": [], "checks": [], "requirement": None, "tables": [], "diagrams": []}


def has_result(record: Content) -> bool:
    return bool(_results(record))


def check_record(record: Content, shelf: Shelf, archive: Archive, report: Report) -> None:
    for path, result in _results(record).items():
        _note(record, path, "result", _result_differences(record, path, result, shelf, report), report)
    beams = record.fields.get("beams")
    if record.type == "lab.beamseries" and isinstance(beams, list):
        read = partial(_original, archive, report)
        for place in range(len(beams)):
            _note(record, f"beam {place + 1}", "curve", beam_differences(record, place, read), report)


def _results(record: Content) -> dict[str, Stored]:
    """A field that should hold a result counts even if it has lost the shape of one."""
    known = {path: record[path] for kind, path in DUE if kind == record.type and record.fields.get(path)}
    return known | dict(results_in(record.fields))


def _original(archive: Archive, report: Report, file: Attachment) -> bytes:
    report.checked["curves"] += 1
    return archive.read(layout.original_path(file.sha256, file.name), MOST_FILE)


def _note(record: Content, part: str, code: str, found: Iterator[str], report: Report) -> None:
    try:
        if named := list(islice(found, MOST_NAMED + 1)):
            more = "; and more" if len(named) > MOST_NAMED else ""
            report.damage.add(code, f"{record}: {'; '.join(named[:MOST_NAMED])}{more}.")
    except Unrunnable as error:
        report.unestablished.add("rule", f"That {part} of {record} is right: {error}.")
    except _MISSHAPEN as error:
        report.damage.add(code, f"{record}: {part} cannot be calculated again ({type(error).__name__}: {error}).")


def _result_differences(record: Content, path: str, result: Stored, shelf: Shelf, report: Report) -> Iterator[str]:
    due = _due(record, path, result, shelf, report)
    if due is None and result["kind"] in _OWN_KINDS:
        return
    if due:
        yield from differences(f"{path}.kind", result["kind"], due.kind)
    inputs, calculated = due.inputs if due else result["inputs"], _NOTHING
    if result["kind"] not in _OWN_KINDS:
        calculator = calculator_at(result["kind"], int(result["rule_version"]))
        calculated = calculator.run(typed(inputs, calculator.fields)).stored()
        # An input that was added since holds its default, which leaves the result as it was.
        defaults = {spec.name: spec.default for spec in calculator.fields}
        inputs = {
            name: value
            for name, value in calculated["inputs"].items()
            if name in result["inputs"] or any(differences("", value, defaults[name]))
        }
    yield from differences(f"{path}.inputs", result["inputs"], inputs)
    signed, figures = figures_of(result), figures_of(calculated if not due or due.is_calculated else _NOTHING)
    if due:
        figures["checks"] |= due.checks
        figures["tables"] = due.tables or figures["tables"]
    else:
        # Whatever the record adds to the calculator's result is unknown.
        for part in ("checks", "utilisations", "tables"):
            signed[part] = {name: signed[part].get(name) for name in figures[part]}
    yield from differences(path, signed, figures)
    if record.type == "designs.calculation":
        yield from _requirement_differences(record, calculated["requirement"] or {})
    report.checked["results"] += 1


def _due(record: Content, path: str, result: Stored, shelf: Shelf, report: Report) -> Due | None:
    try:
        if (record.type, path) in DUE:
            return DUE[record.type, path](record, result, shelf)
        why = "this release does not know that kind of record"
    except Absent as error:
        why = f"the record {error} is not in this dossier"
    report.unestablished.add("inputs", f"That {path} of {record} was calculated from its raw values: {why}.")
    return None


def _requirement_differences(calculation: Content, required: Stored) -> Iterator[str]:
    """Walls are judged by these fields, not by the result."""
    for name, value in required.items():
        if name in calculation.fields:
            if value is not None and name in _REQUIRED_PLACES:
                value = Decimal(str(value)).quantize(Decimal(_REQUIRED_PLACES[name]), ROUND_CEILING)
            yield from differences(name, calculation[name] or None, None if value == "" else value)
