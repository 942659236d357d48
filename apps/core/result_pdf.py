"""A calculator's result as PDF blocks, in the order of its report page."""

from collections.abc import Iterator
from itertools import groupby

from django.utils.translation import gettext as _

from apps.core import pdf
from apps.core.display import Fact, figure_columns, local, percentage, show
from apps.core.section_drawing import drawings_of
from apps.engineering.calculator import Clause, Result, Table
from apps.engineering.calculator.results import EVIDENCE_MEANINGS, Step
from apps.engineering.text import Text


def blocks_of(result: Result) -> Iterator[pdf.Block]:
    for part in (check_blocks, working_blocks, table_blocks, rule_blocks):
        yield from part(result)


def check_blocks(result: Result) -> Iterator[pdf.Block]:
    yield pdf.heading(_("Checks"), result.verdict)
    yield _checks(result)
    yield from (pdf.warning(_ours(warning)) for warning in result.warnings)


def working_blocks(result: Result) -> Iterator[pdf.Block]:
    if not (result.given or result.steps):
        return
    if drawings := drawings_of(result):
        yield pdf.heading(_("System and forces"))
        yield pdf.figures(((drawing.svg, drawing.caption) for drawing in drawings), across=4)
    yield pdf.heading(_("Inputs"))
    yield pdf.facts(
        Fact(f"{local(given.label)} {given.symbol}".strip(), given.value, given.unit) for given in result.given
    )
    yield pdf.heading(_("Step by step"))
    for section, steps in groupby(result.steps, lambda step: step.section):
        yield pdf.subheading(_ours(section))
        yield pdf.table([35, 48, 17], map(_step, steps), right=[2])


def table_blocks(result: Result) -> Iterator[pdf.Block]:
    for table in result.tables:
        yield pdf.heading(_ours(table.label))
        yield table_of(table)


def rule_blocks(result: Result) -> Iterator[pdf.Block]:
    if result.notes:
        yield pdf.heading(_("Notes"))
        yield from (pdf.paragraph(_ours(note)) for note in result.notes)
    yield pdf.heading(_("Rules"))
    version = {"title": local(result.title), "version": result.rule_version}
    yield pdf.paragraph(_("Calculator “%(title)s”, rule version %(version)s.") % version)
    yield pdf.table([5, 95], ([f"[{level}]", local(EVIDENCE_MEANINGS[level])] for level in result.evidence_levels))


def _ours(text: Text) -> pdf.Cell:
    return pdf.symbols(local(text))


def _clause(clause: Clause) -> pdf.Cell:
    return pdf.faint(pdf.symbols(f"{clause.citation} [{clause.evidence}]"))


def _checks(result: Result) -> pdf.Block:
    rows = (
        [
            pdf.verdict(check.verdict),
            pdf.lines(pdf.strong(_ours(check.label)), _clause(check.clause)),
            _ours(check.reason),
            "" if check.utilisation is None else percentage(check.utilisation),
        ]
        for check in result.checks
    )
    return pdf.table([14, 38, 37, 11], rows, header=[_("Verdict"), _("Check"), "", _("Utilisation")], right=[3])


def _step(step: Step) -> list[pdf.Cell]:
    working = [f"{step.symbol} = {local(step.formula)}" if step.formula.en else step.symbol]
    if step.substituted != step.formula:
        working.append(f"= {local(step.substituted)}")
    value = pdf.strong(show(step.value, step.unit, step.digits))
    return [pdf.lines(_ours(step.label), _clause(step.clause)), pdf.lines(*map(pdf.symbols, working)), value]


def table_of(table: Table) -> pdf.Block:
    header = [local(column.label) + (f" [{column.unit}]" if column.unit else "") for column in table.columns]
    rows = [[local(cell) for cell in row] for row in table.shown_rows()]
    widths = [
        3 + max(*map(len, heading.split()), *(min(len(row[place]), 40) for row in rows), 0)
        for place, heading in enumerate(header)
    ]
    cells = ([pdf.symbols(cell) for cell in row] for row in rows)
    return pdf.table(widths, cells, header=[pdf.symbols(heading) for heading in header], right=figure_columns(table))
