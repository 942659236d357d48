"""Follows each organisation's chain to its signed head, and compares it with heads that were kept."""

from collections.abc import Iterator, Sequence

from apps.proof import layout
from apps.proof.archive import Archive, parsed
from apps.proof.report import Report
from apps.proof.signed import GENESIS, Content, Head, Link


def walk(archive: Archive, head: Head, kept: Sequence[Head], report: Report, *, complete: bool) -> Iterator[Content]:
    """Yields the records that are shown, as far as they can be read."""
    path = layout.chain_path(head.organisation)
    contents = archive.lines(layout.records_path(head.organisation))
    number, previous = 0, GENESIS
    for line in archive.lines(path):
        link = parsed(Link, line, f"{path}, after entry {number}")
        where = f"Entry {link.number} of {head}"
        if (link.number, link.hash) != (number + 1, layout.sha256_of((previous + link.content_hash).encode())):
            report.damage.add("chain", f"{where} does not follow from the entry before it.")
        if any(one.number == link.number and one.hash != link.hash for one in kept):
            report.damage.add("rewritten", f"{where} is not the kept head: history up to it was rewritten.")
        number, previous = link.number, link.hash
        report.checked["entries"] += 1
        if link.shown:
            yield from _record(next(contents, None), link, head, report)
        elif complete:
            report.damage.add("record", f"{where} is withheld from a dossier of the whole installation.")
    if next(contents, None) is not None:
        report.damage.add("record", f"{head} has more records than entries that show one.")
    if (number, previous) != (head.number, head.hash):
        report.damage.add("head", f"The chain of {head} does not end in its signed head, entry {head.number}.")
    if not head.is_signed:
        report.damage.add("head", f"The signature on the head of {head} does not fit.")
    _compare_length(head, kept, report)


def _record(text: bytes | None, link: Link, head: Head, report: Report) -> Iterator[Content]:
    where = f"entry {link.number} of {head}"
    if text is None:
        report.damage.add("record", f"The record of {where} is missing.")
        return
    record = parsed(Content, text, f"The record of {where}")
    if layout.sha256_of(text) != link.content_hash or record.fields.get("organisation") != head.organisation:
        report.damage.add("record", f"{record} differs from what was signed in {where}.")
    report.checked["records"] += 1
    yield record


def _compare_length(head: Head, kept: Sequence[Head], report: Report) -> None:
    reached = max((one.number for one in kept), default=0)
    if reached > head.number:
        report.damage.add(
            "cut",
            f"The chain of {head} ends at entry {head.number}, but a kept head is entry {reached}: "
            "history was cut short, unless this dossier is older than that head.",
        )
    elif not kept:
        report.unestablished.add(
            "history", f"That the history of {head} was not rewritten or cut short: give a head that you kept (--head)."
        )
    elif reached < head.number:
        report.unestablished.add(
            "history",
            f"That entries {reached + 1} to {head.number} of {head}, after the kept head, were not rewritten.",
        )
