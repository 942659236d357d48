"""The pour record, the diary and the declaration of conformity as files."""

from collections.abc import Iterator
from datetime import date

from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.logos import logo_of
from apps.accounts.models import User
from apps.conformity.declarations import DeclaredWall, declared_walls
from apps.conformity.diary import DiaryEntry, Grid, Statement, diary_of, entries_of
from apps.conformity.diary_workbook import diary_workbook
from apps.conformity.verdicts import NOT_CHECKED
from apps.core import pdf
from apps.core.display import NOTHING, Fact, facts_of, show
from apps.core.spreadsheets import XLSX
from apps.core.views import download
from apps.designs.models import Project
from apps.engineering.calculator import Verdict, worst
from apps.ledger.documents import signature_blocks
from apps.pours.balance import record_warning
from apps.pours.documents import pdf_of
from apps.pours.models import Declaration, PourRecord


def _place(project: Project) -> list[Fact]:
    return [Fact(_("Project"), project.name), Fact(_("Address"), project.address), Fact(_("Printed"), timezone.now())]


def diary_download(
    project: Project, user: User, *, kind: str = "pdf", first: date | None = None, last: date | None = None
) -> HttpResponse:
    entries, title = diary_of(project, user, first, last), _("Concreting diary")
    frame = [*_place(project), Fact(_("From"), first), Fact(_("Until"), last), Fact(_("Time zone"), project.zone.key)]
    if kind == "xlsx":
        caption = " · ".join([title, *(f"{fact.label}: {fact.text}" for fact in frame if fact.text != NOTHING)])
        return download(diary_workbook(entries, caption=caption), f"{title} - {project}.xlsx", XLSX)
    blocks = [pdf.facts(frame), *(block for entry in entries for block in _entry_blocks(entry))]
    blocks.append(pdf.small(str(NOT_CHECKED)) if entries else pdf.paragraph(_("No pour is on record in this period.")))
    issuer = project.organisation
    content = pdf.render(title=title, subtitle=project.name, issuer=issuer.name, logo=logo_of(issuer), blocks=blocks)
    return download(content, f"{title} - {project}.pdf", "application/pdf")


def record_download(record: PourRecord, user: User) -> HttpResponse:
    pour = record.pour.last_signed()
    entries = [] if pour.withdrawn else entries_of([pour], user)
    changed = not entries or record_warning(record, entries[0].hardening.log)
    blocks = [
        pdf.facts([*_place(pour.project), *record.facts()]),
        *signature_blocks(record),
        *(block for entry in entries for block in _entry_blocks(entry)),
        pdf.small(_("Verdicts, tests and curing are given as they stand on the day of printing.")),
        pdf.small(str(NOT_CHECKED)),
    ]
    stamp = _("Changed since it was signed") if changed else ""
    return pdf_of(record, title=record.kind_name, subtitle=pour.name, blocks=blocks, stamp=stamp)


def _entry_blocks(entry: DiaryEntry) -> Iterator[pdf.Block]:
    yield pdf.heading(entry.pour.name, worst(report.verdict for report in entry.reports))
    yield pdf.facts(entry.facts())
    yield from (pdf.warning(_cell(Fact("", warning))) for warning in entry.warnings())
    for grid in entry.grids():
        if grid.rows:
            yield pdf.subheading(grid.title)
            yield _table(grid)


def _cell(fact: Fact) -> pdf.Cell:
    if isinstance(fact.value, Statement) and fact.value:
        return pdf.symbols(fact.value.wording, after=fact.value.about)
    return pdf.verdict(fact.value) if isinstance(fact.value, Verdict) else fact.text


def _table(grid: Grid) -> pdf.Block:
    """Without empty columns. Each is as wide as its longest word, and long texts share the rest."""
    columns = [column for column in zip(*grid.rows, strict=True) if any(fact.text != NOTHING for fact in column)]

    def width(column: tuple[Fact, ...]) -> float:
        texts = [fact.text for fact in column]
        longest_word = max(len(word) for text in (column[0].label, *texts) for word in text.split(" "))
        badge = 14 if isinstance(column[0].value, Verdict) else 0
        return 2 + max(min(longest_word, 20), min(max(map(len, texts)) / 2, 50), badge)

    rows = ([_cell(fact) for fact in row] for row in zip(*columns, strict=True))
    return pdf.table([width(column) for column in columns], rows, header=[column[0].label for column in columns])


def declaration_download(declaration: Declaration) -> HttpResponse:
    walls = next(declared_walls([declaration]))
    return pdf_of(
        declaration,
        title=declaration_title(declaration),
        subtitle=declaration.project.name,
        blocks=list(_declaration_blocks(declaration, walls)),
        stamp=_stamp(walls),
    )


def _stamp(walls: list[DeclaredWall]) -> str:
    if lapsed := [wall for wall in walls if wall.lapse]:
        return (
            _("Signed under earlier rules") if all(one.only_rules_changed for one in lapsed) else _("No longer holds")
        )
    return _("With a deviation") if any(wall.has_deviation for wall in walls) else ""


def _deviating(declaration: Declaration) -> list[str]:
    return [stated["name"] for stated in declaration.statement if stated.get("decisions")]


def declaration_title(declaration: Declaration) -> str:
    return _("Declaration of conformity with a deviation") if _deviating(declaration) else declaration.kind_name


def declared_exception(declaration: Declaration) -> str:
    """Empty if every wall passed."""
    text = _(
        "These walls do not conform: %(walls)s. The responsible engineer has accepted them with a deviation. The "
        "failures, the decision and its documents are given with each, and are part of this declaration."
    )
    return text % {"walls": ", ".join(names)} if (names := _deviating(declaration)) else ""


def declared_words(declaration: Declaration) -> str:
    words = {"contractor": declaration.organisation.name, "day": show(declaration.signed_at)}
    if _deviating(declaration):
        text = _(
            "%(contractor)s declares that, but for the deviations given, the walls named below were built in "
            "conformity with their calculations and, where one is named, with their approval, as the records stood "
            "on %(day)s. Warnings that stood against a wall are given with it, and are part of this declaration."
        )
        return text % words
    return (
        _(
            "%(contractor)s declares that the walls named below were built in conformity with their calculations and, "
            "where one is named, with their approval, as the records stood on %(day)s. Warnings that stood against a "
            "wall are given with it, and are part of this declaration."
        )
        % words
    )


def _declaration_blocks(declaration: Declaration, walls: list[DeclaredWall]) -> Iterator[pdf.Block]:
    yield from (pdf.warning(pdf.strong(wall.lapse or wall.change)) for wall in walls if wall.lapse or wall.change)
    if exception := declared_exception(declaration):
        yield pdf.warning(pdf.strong(exception))
    yield pdf.facts([*_place(declaration.project), *facts_of(declaration, ["client", "place"])])
    yield pdf.paragraph(pdf.strong(declared_words(declaration)))
    if declaration.remarks:
        yield pdf.paragraph(declaration.remarks)
    for wall in walls:
        yield pdf.heading(wall.name, wall.report.verdict)
        yield from _deviation_blocks(wall)
        yield pdf.facts(wall.facts)
        yield pdf.paragraph(_("Deliveries") + f": {wall.wording['tickets']}")
        yield pdf.paragraph(_("Checks passed when it was declared") + f": {wall.wording['checks']}")
        yield from map(pdf.warning, wall.wording["warnings"])
    yield pdf.small(walls[0].wording["not_checked"])
    yield pdf.small(_("The verdict beside each wall is that of the day of printing."))
    yield from signature_blocks(declaration)


def _deviation_blocks(wall: DeclaredWall) -> Iterator[pdf.Block]:
    if not wall.has_deviation:
        return
    yield pdf.subheading(_("Accepted with a deviation"))
    yield pdf.table([1, 4], ([pdf.verdict(Verdict.FAIL), failure] for failure in wall.wording["failures"]))
    for decision, facts in wall.decisions:
        yield pdf.subheading(_("Engineer's decision"))
        yield pdf.facts(facts)
        files = ([file["name"], file["sha256"]] for file in decision["documents"])
        yield pdf.table([1, 2], files, header=[_("Documents"), "SHA-256"])
    yield pdf.subheading(_("Wall"))
