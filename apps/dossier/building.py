"""Writes a dossier. Everything streams through a scratch folder, so memory does not grow with the records."""

import json
import zipfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.accounts.models import Organisation, User
from apps.core.display import Fact
from apps.core.errors import Conflict
from apps.core.jobs import report_progress
from apps.designs.models import Wall
from apps.dossier.document import Document
from apps.dossier.gathering import pick_related, pick_subject
from apps.dossier.models import Pick
from apps.dossier.moment import Moment
from apps.dossier.picking import BATCH, Picks, picks_for
from apps.dossier.reading import Content, Reader, fields_of, heading_of, kind_of, signed_verdict
from apps.dossier.subjects import Subject
from apps.dossier.walls import Judging
from apps.dossier.workbook import Workbook
from apps.ledger import files, keys
from apps.ledger.completeness import incomplete_ledgers
from apps.ledger.models import Entry, StoredFile, record_models
from apps.ledger.selectors import damaged_ledgers
from apps.proof import layout
from apps.proof.bag import BagWriter
from apps.proof.walls.stated import wording_digest

# Progress is told in hundredths: the walls take the first part, the ledgers the rest but for the last.
_WALLS_SHARE, _LEDGERS_SHARE = 20, 75


def write_dossier(target: Path, subject: Subject, *, reader: User | None) -> dict[str, Any]:
    """Holds what `reader` may see now or, without one, everything. The target appears whole or not at all."""
    with TemporaryDirectory(prefix=".building-", dir=target.parent) as name, timezone.override(subject.zone):
        scratch = Path(name)
        with picks_for(reader) as picks, zipfile.ZipFile(scratch / "dossier.zip", "w") as archive:
            summary = _Build(subject, picks, BagWriter(archive), scratch).run()
        (scratch / "dossier.zip").replace(target)
    report_progress(100, 100)
    return {**summary, "size": target.stat().st_size}


class _Build:
    def __init__(self, subject: Subject, picks: Picks, bag: BagWriter, scratch: Path) -> None:
        self.subject, self.picks, self.bag, self.scratch = subject, picks, bag, scratch
        self.moment, self.reader, self.document = Moment(), Reader(picks), Document()
        self.started, self.judging = self.moment.at, Judging(picks, self.moment, is_whole=subject.row is None)
        self.workbook = Workbook(scratch / "records.xlsx")
        self.originals: dict[str, StoredFile] = {}
        self.headings: dict[str, tuple[str, list[str]]] = {}
        self.entries_done = self.entries_due = 0

    def run(self) -> dict[str, Any]:
        with closing(self.workbook):
            pick_subject(self.picks, self.subject)
            with (self.scratch / "judgements").open("wb") as judgements:
                self.bag.add(layout.VERDICTS, self._verdicts(judgements))
            self.bag.add_file(layout.JUDGEMENTS, self.scratch / "judgements")
            if self.subject.row:
                pick_related(self.picks)
                for kind, ids in self.judging.outdated.items():
                    self.picks.drop(kind, ids)
            heads = self._heads()
            self.entries_due = sum(head["number"] for head in heads)
            for head in heads:
                self._add_ledger(head)
        self.bag.add_file(layout.WORKBOOK, self.scratch / "records.xlsx")
        self._add_originals()
        self._describe(heads)
        counts = {"records": self.document.counts.total(), "files": len(self.originals)}
        return {**counts, "walls": self.document.verdicts, "warnings": self.document.warnings}

    def _verdicts(self, judgements: IO[bytes]) -> Iterator[bytes]:
        due = self.picks.ids(Wall).count()
        for done, wall in enumerate(self.judging.walls()):
            if done % BATCH == 0:
                report_progress(_WALLS_SHARE * done // due, 100)
            self.document.add_wall(wall)
            self.workbook.add_wall(wall)
            judgements.write(_json_line(wall.stated))
            yield _json_line(wall.told)

    def _heads(self) -> list[dict[str, Any]]:
        organisations = Organisation.unscoped.all()
        if self.subject.row:
            models = self.picks.models & set(record_models())
            signers = (self.picks.rows(model).order_by().values_list("organisation").distinct() for model in models)
            organisations = organisations.filter(pk__in={pk for rows in signers for (pk,) in rows})
        ids = [organisation.pk for organisation in organisations]
        if damaged_ledgers(ids) or incomplete_ledgers(ids):
            self.document.warnings.append(_("A ledger that holds these records is damaged. Verify it to see where."))
        return [{**head, "name": one.name} for one in organisations if (head := self.moment.head_of(one))]

    def _add_ledger(self, head: dict[str, Any]) -> None:
        """A ZIP takes one file at a time, so the chain waits in the scratch folder while the records are written."""
        with (self.scratch / "chain").open("wb") as links:
            self.bag.add(layout.records_path(head["organisation"]), self._records(head, links))
        self.bag.add_file(layout.chain_path(head["organisation"]), self.scratch / "chain")

    def _records(self, head: dict[str, Any], links: Any) -> Iterator[bytes]:
        entries = Entry.unscoped.filter(organisation=head["organisation"])
        for start in range(0, head["number"], BATCH):
            span = entries.filter(number__gt=start, number__lte=min(start + BATCH, head["number"])).order_by("number")
            batch = list(span.values_list("number", "content_hash", "hash", "record_type", "record_id"))
            numbers = self._shown(batch)
            texts = dict(span.filter(number__in=numbers).values_list("number", "content")) if numbers else {}
            for number, content_hash, hash, *_record in batch:
                link = {"number": number, "content_hash": content_hash, "hash": hash, "shown": number in texts}
                links.write(_json_line(link))
            self._tell({number: json.loads(text) for number, text in texts.items()})
            yield "".join(f"{text}\n" for text in texts.values()).encode()
            self.entries_done += len(batch)
            report_progress(_WALLS_SHARE + _LEDGERS_SHARE * self.entries_done // self.entries_due, 100)

    def _shown(self, batch: list[Any]) -> list[int]:
        if self.subject.row is None:
            return [number for number, *_rest in batch]
        numbers = {id: number for number, *_rest, id in batch}
        kinds = {kind for *_rest, kind, _id in batch}
        picked = Pick.unscoped.filter(selection=self.picks.selection, kind__in=kinds, row_id__in=numbers)
        return [numbers[id] for id in picked.values_list("row_id", flat=True)]

    def _tell(self, contents: dict[int, Content]) -> None:
        self.reader.prepare(contents.values())
        for number, content in contents.items():
            label, fields = content["type"], fields_of(content["type"])
            if label not in self.headings:
                last = [_("Verdict"), _("Status"), _("Ledger entry"), "id", "lineage"]
                self.headings[label] = kind_of(label), [*map(heading_of, fields), *last]
            cells = [self.reader.value(content, field) for field in fields]
            cells += [signed_verdict(content), self.reader.standing(content), number]
            self.workbook.add(label, *self.headings[label], [*cells, *map(content["fields"].get, ("id", "lineage"))])
            self.document.add_record(content, number, self.reader)
            for file in content["files"].values():
                self.originals[layout.original_path(file["sha256"], file["name"])] = StoredFile(**file)

    def _add_originals(self) -> None:
        """Not compressed: most are already, and a file of blanks must not make the dossier look like a bomb."""
        for path, file in self.originals.items():
            try:
                self.bag.add(path, [files.content_of(file)], compress=False)
            except Conflict as error:
                self.document.warnings += error.messages

    def _describe(self, heads: list[dict[str, Any]]) -> None:
        row, reader, title = self.subject.row, self.picks.reader, self.subject.title
        issuer = row and row.organisation
        facts = [
            Fact(_("Exported at"), self.started),
            Fact(_("Time zone"), timezone.get_current_timezone_name()),
            Fact(_("Exported by"), reader),
            Fact(_("Signed records"), self.document.counts.total()),
        ]
        self.bag.add(layout.PDF, [self.document.rendered(title=title, issuer=issuer, facts=facts, heads=heads)])
        index = {
            "format": layout.FORMAT,
            "title": title,
            "subject": self.subject.described(),
            "created_at": self.started.isoformat(timespec="seconds"),
            "time_zone": timezone.get_current_timezone_name(),
            "requested_by": reader and reader.name,
            "requester": self.judging.requester([head["organisation"] for head in heads]),
            "language": get_language() or "",
            "wording": wording_digest(),
            "heads": heads,
            "warnings": self.document.warnings,
        }
        self.bag.add(layout.INDEX, [json.dumps(index, ensure_ascii=False, indent=2).encode()])
        info = {
            "Source-Organization": issuer.name if issuer else "Betonbuch",
            "External-Description": title,
            "Bagging-Date": str(self.started.date()),
        }
        self.bag.seal(info, public_key=keys.public_key(), sign=keys.signature_of)


def _json_line(value: Any) -> bytes:
    return f"{json.dumps(value, ensure_ascii=False)}\n".encode()
