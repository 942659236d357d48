"""The dossier's PDF/A. Its length is bounded: the workbook and the JSON hold everything."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.utils.translation import gettext as _

from apps.accounts.logos import logo_of
from apps.accounts.models import Organisation
from apps.conformity.verdicts import NOT_CHECKED
from apps.core import pdf
from apps.core.display import Fact, facts_of, show, unit_of
from apps.dossier.reading import Content, Reader, fields_of, kind_of, signed_verdict
from apps.dossier.walls import JudgedWall
from apps.engineering.calculator import Verdict
from apps.ledger import keys
from apps.proof.layout import original_path
from apps.verdicts.models import Decision

MOST_WALLS, MOST_RECORDS = 100, 200
_WORST_FIRST = (Verdict.FAIL, Verdict.OPEN, Verdict.PASS)
_SIGNATURE = ("signer_name", "capacity", "organisation", "signed_at", "revision")


@dataclass
class Document:
    """Collects what streams past. Of each verdict and each kind of record, it keeps the first."""

    verdicts: Counter[str] = field(default_factory=Counter)
    counts: Counter[str] = field(default_factory=Counter)
    warnings: list[str] = field(default_factory=list)
    _walls: dict[str, list[JudgedWall]] = field(default_factory=lambda: defaultdict(list))
    _records: dict[str, list[list[pdf.Cell]]] = field(default_factory=lambda: defaultdict(list))

    def add_wall(self, wall: JudgedWall) -> None:
        verdict = wall.told["verdict"]
        self.verdicts[verdict] += 1
        if self.verdicts[verdict] <= MOST_WALLS:
            self._walls[verdict].append(replace(wall, stated={}))

    def add_record(self, content: Content, number: int, reader: Reader) -> None:
        self.counts[content["type"]] += 1
        if self.counts[content["type"]] <= MOST_RECORDS:
            self._records[content["type"]].append(_record_row(content, number, reader))

    def rendered(
        self, *, title: str, issuer: Organisation | None, facts: list[Fact], heads: Sequence[dict[str, Any]]
    ) -> bytes:
        blocks = [pdf.facts(facts), *map(pdf.warning, self.warnings), *self._wall_blocks(), *self._record_blocks()]
        return pdf.render(
            title=title,
            subtitle=_("Dossier"),
            issuer=issuer.name if issuer else "Betonbuch",
            logo=logo_of(issuer) if issuer else None,
            blocks=[*blocks, *_proof_blocks(heads)],
        )

    def _wall_blocks(self) -> Iterator[pdf.Block]:
        walls = [wall for verdict in _WORST_FIRST for wall in self._walls[verdict]][:MOST_WALLS]
        if len(walls) != 1:
            yield pdf.heading(_("Walls"))
            yield pdf.facts(Fact(show(verdict), self.verdicts[verdict]) for verdict in _WORST_FIRST)
            yield from _left_out(self.verdicts.total() - len(walls))
        if len(walls) > 1:
            header = [_("Wall"), _("Project"), _("Verdict"), _("Check")]
            yield pdf.table([3, 4, 2.4, 4], map(_overview_row, walls), header=header)
        for wall in walls:
            yield from _wall(wall)
        if walls:
            yield pdf.small(str(NOT_CHECKED))

    def _record_blocks(self) -> Iterator[pdf.Block]:
        yield pdf.heading(_("Signed records"))
        if not self.counts:
            yield pdf.paragraph(_("Nothing is signed yet."))
        for label in sorted(self._records, key=kind_of):
            yield pdf.subheading(f"{kind_of(label)} ({self.counts[label]})")
            yield pdf.table([0.9, 8, 3.4], self._records[label], header=[_("Entry"), _("Record"), _("Signature")])
            yield from _left_out(self.counts[label] - MOST_RECORDS)


def _left_out(count: int) -> Iterator[pdf.Block]:
    if count > 0:
        yield pdf.warning(_("Not printed here, but listed in records.xlsx: %(count)d more.") % {"count": count})


def _overview_row(wall: JudgedWall) -> list[pdf.Cell]:
    told = wall.told
    deciding = [check["label"] for check in told["checks"] if check["verdict"] == told["verdict"] != Verdict.PASS]
    reasons = pdf.lines(", ".join(deciding), *map(pdf.strong, wall.remarks))
    return [told["name"], told["project"], pdf.verdict(Verdict(told["verdict"])), reasons]


def _wall(wall: JudgedWall) -> Iterator[pdf.Block]:
    told = wall.told
    yield pdf.heading(f"{told['name']} · {told['project']}", Verdict(told["verdict"]))
    yield from (pdf.warning(pdf.strong(remark)) for remark in wall.remarks)
    yield pdf.facts(Fact(*fact) for fact in (*told["facts"], *told["requirement"]))
    rows: list[list[pdf.Cell]] = [
        [pdf.strong("" if place else check["label"]), _verdict_of(line, check), _line(line)]
        for check in (*told["checks"], *told["not_applicable"])
        for place, line in enumerate(check["lines"])
    ]
    yield pdf.table([3.1, 2.1, 7.4], rows, header=[_("Check"), _("Verdict"), _("Reason")])
    yield from (pdf.warning(_line(line)) for line in told["warnings"])
    for decision in wall.decisions:
        yield from _decision(decision)


def _verdict_of(line: dict[str, Any], check: dict[str, Any]) -> pdf.Cell:
    if line["verdict"]:
        return pdf.verdict(Verdict(line["verdict"]))
    return "" if check["verdict"] else pdf.faint(_("Does not apply"))


def _line(line: dict[str, Any]) -> pdf.Cell:
    about, owed = line["about"], line.get("owed", "")
    return pdf.lines(about and pdf.strong(about), pdf.symbols(line["text"]), owed and pdf.faint(owed))


def _decision(decision: Decision) -> Iterator[pdf.Block]:
    yield pdf.subheading(_("Engineer's decision"))
    yield pdf.facts(facts_of(decision, ["outcome", "signer_name", "signed_at", "grounds"]))
    files = sorted((file.name, original_path(file.sha256, file.name)) for file in decision.documents.all())
    rows: list[list[pdf.Cell]] = [[name, pdf.faint(path)] for name, path in files]
    yield pdf.table([1, 3], rows, header=[_("Documents"), _("File in this dossier")])


def _record_row(content: Content, number: int, reader: Reader) -> list[pdf.Cell]:
    values = {one: reader.value(content, one) for one in fields_of(content["type"])}
    told = [
        f"{one.verbose_name}: {show(value, unit_of(one.name))}"
        for one, value in values.items()
        if value is not None and one.name not in _SIGNATURE
    ]
    signer, capacity, organisation, signed_at, revision = (
        show(value) for name in _SIGNATURE for one, value in values.items() if one.name == name
    )
    verdict, standing = signed_verdict(content), reader.standing(content)
    when = f"{signed_at} · " + _("revision") + f" {revision}"
    return [
        str(number),
        pdf.lines(standing and pdf.strong(standing), " · ".join(told)[:3000], pdf.verdict(verdict) if verdict else ""),
        pdf.lines(signer, pdf.faint(f"{capacity}, {organisation}"), pdf.faint(when)),
    ]


def _proof_blocks(heads: Sequence[dict[str, Any]]) -> Iterator[pdf.Block]:
    yield pdf.heading(_("Ledger"))
    rows = [[head["name"], str(head["number"]), pdf.faint(head["hash"])] for head in heads]
    if rows:
        yield pdf.table([3.5, 1, 8], rows, header=[_("Organisation"), _("Entry"), _("Head of the chain")])
    yield pdf.paragraph(pdf.lines(pdf.faint(_("Fingerprint of this installation's key")), keys.fingerprint()))
    yield pdf.paragraph(
        _(
            "To verify this dossier on your own computer, run: betonbuch verify FILE.zip --fingerprint FINGERPRINT. "
            "Take the fingerprint from the installation's ledger page, not from this document."
        )
    )
    yield pdf.small(
        _(
            "The walls' verdicts are those of the moment of export. A verdict beside a record is the one that its "
            "signer saw. The signatures are no qualified electronic signatures."
        )
    )
