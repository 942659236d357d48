"""Verifies a dossier: its files, signature, chains, results and verdicts."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from apps.cases.kinds.design import WallData
from apps.judge.judgement import Judgement
from apps.proof import chains, checksums, layout
from apps.proof.archive import MOST_TEXT, Archive, opened, parsed
from apps.proof.recalculation import check_record, has_result
from apps.proof.report import Malformed, Report
from apps.proof.shelf import Shelf
from apps.proof.signed import Head, Index
from apps.proof.walls.rejudging import Walls, check_walls


def verify_dossier(path: Path, *, fingerprint: str = "", kept: Sequence[Head] = ()) -> Report:
    """Raises Malformed, unless damage was found that explains why a part cannot be read."""
    report = Report()
    with opened(path) as archive, closing(Shelf()) as shelf:
        try:
            _check(archive, shelf, fingerprint, kept, report)
        except Malformed as error:
            if not report.damage:
                raise
            report.damage.add("unreadable", f"{error} Nothing further was checked.")
    return report


def recomputed_judgements(path: Path) -> dict[str, Judgement]:
    """By wall, as the dossier's records give them. It verifies nothing, and cannot make up for what is withheld."""
    report = Report()
    with opened(path) as archive, closing(Shelf()) as shelf:
        index = parsed(Index, archive.read(layout.INDEX), layout.INDEX)
        for head in index.heads:
            for record in chains.walk(archive, head, (), report, complete=index.is_complete):
                shelf.add(record, has_result=False)
        return {one.wall: one for one in Walls(archive, shelf, index, report).judged()}


def kept_heads(path: Path) -> list[Head]:
    """From a head that was downloaded, or from an earlier dossier."""
    if path.suffix.lower() == ".zip":
        with opened(path) as archive:
            heads = parsed(Index, archive.read(layout.INDEX), layout.INDEX).heads
    else:
        try:
            with path.open("rb") as file:
                heads = [parsed(Head, file.read(MOST_TEXT), "This is no head")]
        except OSError as error:
            raise Malformed(f"This cannot be read: {error.strerror}") from error
    if not all(head.is_signed for head in heads):
        raise Malformed("The signature on this head does not fit, so it proves nothing.")
    return heads


def _check(archive: Archive, shelf: Shelf, fingerprint: str, kept: Sequence[Head], report: Report) -> None:
    hashes = checksums.check_files(archive, report)
    report.fingerprint = checksums.check_signature(archive, report)
    index = parsed(Index, archive.read(layout.INDEX), layout.INDEX)
    report.title = f"{index.title}, {index.created_at}"
    if report.fingerprint:
        _check_signer(index, fingerprint, kept, report)
    _check_ledgers_present(archive, index, kept, report)
    for head in index.heads:
        own = [one for one in kept if one.organisation == head.organisation]
        for record in chains.walk(archive, head, own, report, complete=index.is_complete):
            if not shelf.add(record, has_result=has_result(record)):
                report.damage.add("record", f"{record} is in the dossier twice.")
            for file in record.files.values():
                if hashes.get(layout.original_path(file.sha256, file.name)) != file.sha256:
                    report.damage.add("original", f"{record}: its file {file.name} is missing or was replaced.")
    for record in shelf.with_results():
        check_record(record, shelf, archive, report)
    _check_verdicts(archive, shelf, index, report)
    if withheld := report.checked["entries"] - report.checked["records"]:
        report.unestablished.add(
            "withheld", f"That none of the {withheld} entries shown only as hashes bears on this dossier's subject."
        )


def _check_verdicts(archive: Archive, shelf: Shelf, index: Index, report: Report) -> None:
    if index.format == 1:
        report.notes.append("This dossier is of format 1: its wall verdicts are signed, but were not recomputed.")
        if shelf.has(WallData.kind) or layout.JUDGEMENTS in archive.paths:
            report.damage.add("verdict", "It claims format 1, but holds what no release with that format wrote.")
        return
    if index.requester and not index.is_complete:
        names = [head.name for head in index.heads if head.organisation in index.requester.organisations]
        standing = [f"a member of {name}" for name in names] + ["an auditor"] * bool(index.requester.mandates)
        report.notes.append(f"It shows what {index.requested_by} may see, as {' and '.join(standing) or 'a party'}.")
    if layout.JUDGEMENTS in archive.paths:
        check_walls(archive, shelf, index, report)
    else:
        report.damage.add("missing", f"{layout.JUDGEMENTS} is missing.")


def _check_signer(index: Index, fingerprint: str, kept: Sequence[Head], report: Report) -> None:
    expected = {head.fingerprint for head in kept} | ({fingerprint} if fingerprint else set())
    if not expected:
        report.unestablished.add(
            "signer", "Who signed: anyone can make a key. Give the installation's fingerprint (--fingerprint)."
        )
    for other in sorted(expected - {report.fingerprint}):
        report.damage.add("signer", f"Another signer: the key is {report.fingerprint}, not {other}.")
    for head in index.heads:
        if head.fingerprint != report.fingerprint:
            report.damage.add("signer", f"The head of {head} was signed with another key than the dossier.")


def _check_ledgers_present(archive: Archive, index: Index, kept: Sequence[Head], report: Report) -> None:
    present = {head.organisation for head in index.heads}
    if len(present) < len(index.heads):
        raise Malformed(f"{layout.INDEX} names a ledger twice.")
    for head in kept:
        if head.organisation not in present:
            findings = report.damage if index.is_complete else report.unestablished
            findings.add("cut", f"The ledger of {head}, whose head was kept, is not in this dossier.")
    chained = {layout.records_path(organisation) for organisation in present}
    for path in archive.paths:
        if path.startswith(layout.RECORDS) and path not in chained:
            report.damage.add("record", f"{path} belongs to no chain.")
