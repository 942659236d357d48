"""`betonbuch verify`: check a dossier, without Django, or else this installation. Exit 1 on damage."""

import argparse
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from apps.engineering.calculator import refuse
from apps.engineering.text import as_text
from apps.proof.report import Findings, Malformed, Report
from apps.proof.signed import Head
from apps.proof.verifier import kept_heads, verify_dossier

_COUNTED = ("files", "entries", "records", "results", "curves", "walls")
_ALWAYS_OPEN = (
    "A dossier never proves that its records are true or that every test was recorded. Its PDF and workbook are "
    "signed, but were not worked out again."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    about = "a dossier; without one, the installation that BETONBUCH_DATA and DATABASE_URL name"
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE.zip", help=about)
    parser.add_argument("--fingerprint", type=_fingerprint, help="of the key that must have signed")
    about = "a chain head that you kept, or an earlier dossier (.zip); may be repeated"
    parser.add_argument("--head", type=Path, action="append", default=[], metavar="FILE", help=about)


def run(arguments: argparse.Namespace) -> int:
    kept = []
    for path in arguments.head:
        with _reading(path):
            kept += kept_heads(path)
    if arguments.file is None:
        return _verify_installation(arguments.fingerprint, kept)
    with _reading(arguments.file):
        report = verify_dossier(arguments.file, fingerprint=arguments.fingerprint or "", kept=kept)
    for line in _lines(report):
        print(_printable(line))
    return int(bool(report.damage))


def _verify_installation(expected: str | None, kept: list[Head]) -> int:
    from config.cli.installation import open_installation

    open_installation()
    from django.utils import translation

    from apps.accounts.models import Organisation
    from apps.ledger.keys import fingerprint
    from apps.ledger.models import Entry
    from apps.ledger.verification import verify

    print(f"Key fingerprint: {fingerprint()}")
    others = {expected, *(head.fingerprint for head in kept)} - {None, fingerprint()}
    faults = [f"Another signer: the key is not {other}." for other in others]
    for head in kept:
        found = Entry.unscoped.filter(number=head.number, hash=head.hash).values_list("organisation", flat=True)
        if head.organisation not in map(str, found):
            faults.append(f"The kept head {head.number} of {head} is gone: history was rewritten or cut short.")
    for text in faults:
        print(_printable(f"DAMAGED: {text}"))
    damaged = bool(faults)
    with translation.override("en"):
        for organisation in Organisation.unscoped.order_by("name"):
            report = verify(organisation)
            damaged |= not report.intact
            print(f"{organisation}: {report.entries} entries, {'intact' if report.intact else 'DAMAGED'}")
            for fault in report.faults:
                print(f"  {fault}")
    return int(_mend_verdicts() | damaged)


def _mend_verdicts() -> bool:
    """True if any was damaged."""
    from apps.dossier.stored_verdicts import mend_stored_judgements

    mended = mend_stored_judgements()
    print(f"Stored verdicts: {'DAMAGED, and judged again' if mended else 'none differs from a fresh one'}")
    for difference in mended:
        print(_printable(f"  {difference}"))
    return bool(mended)


def _fingerprint(text: str) -> str:
    digits = re.sub(r"[\s:]", "", text).lower()
    if not re.fullmatch(r"[0-9a-f]{64}", digits):
        raise argparse.ArgumentTypeError("a fingerprint has 64 hexadecimal digits")
    return digits


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except Malformed as error:
        refuse(str(path), as_text(_printable(str(error))))


def _lines(report: Report) -> Iterator[str]:
    counts = (f"{name} {report.checked[name]}" for name in _COUNTED)
    yield f"Dossier: {report.title or 'unreadable'}"
    yield f"Key fingerprint: {report.fingerprint or 'unreadable'}"
    yield f"Checked: {', '.join(counts)}"
    yield from _listed("Damage:", report.damage)
    yield from _listed("Not established:", report.unestablished)
    yield from report.notes
    yield _ALWAYS_OPEN
    if report.damage:
        yield "DAMAGED"
    else:
        yield "No damage found, but not everything was established." if report.unestablished else "Intact."


def _listed(heading: str, findings: Findings) -> Iterator[str]:
    if findings:
        yield heading
    yield from (f"  [{finding.code}] {finding.text}" for finding in findings.listed)
    if more := len(findings) - len(findings.listed):
        yield f"  and {more} more"


def _printable(text: str) -> str:
    """Names come from the archive, and must not steer the terminal or pass for a line of ours."""
    return "".join(letter if letter.isprintable() else "?" for letter in text)
