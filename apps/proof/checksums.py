"""Checks the bag: every file against the manifests, and the manifests against the signature."""

import re

from apps.proof import layout
from apps.proof.archive import Archive, parsed
from apps.proof.report import Malformed, Report
from apps.proof.signed import Seal

_LINE = re.compile(r"([0-9a-f]{64})[ \t]+(.+)")
# Listing the manifest is what makes the signature cover the payload.
_NEEDED = (layout.DECLARATION, layout.MANIFEST, layout.INDEX, layout.PDF, layout.WORKBOOK, layout.VERDICTS)


def check_files(archive: Archive, report: Report) -> dict[str, str]:
    """Returns the SHA-256 of each file, as it is."""
    found = {}
    for path in archive.paths:
        try:
            found[path] = archive.sha256(path)
        except Malformed as error:
            report.damage.add("changed", str(error))
    report.checked["files"] = len(found)
    listed = _listed(archive, layout.MANIFEST, report) | _listed(archive, layout.TAG_MANIFEST, report)
    for path in sorted({*listed, *_NEEDED, *archive.paths} - {layout.TAG_MANIFEST, layout.SIGNATURE}):
        if path not in archive.paths:
            report.damage.add("missing", f"{path} is missing.")
        elif path not in listed:
            report.damage.add("added", f"{path} is not in the manifest.")
        elif found.get(path, listed[path]) != listed[path]:
            report.damage.add("changed", f"{path} differs from its checksum.")
    return found


def check_signature(archive: Archive, report: Report) -> str:
    """Returns the fingerprint of the key that claims to have signed, if any."""
    try:
        seal = parsed(Seal, archive.read(layout.SIGNATURE), layout.SIGNATURE)
        statement = layout.manifest_statement(archive.sha256(layout.TAG_MANIFEST))
    except Malformed as error:
        report.damage.add("signature", str(error))
        return ""
    if not seal.covers(statement):
        report.damage.add("signature", f"{layout.SIGNATURE} does not fit {layout.TAG_MANIFEST}: one was changed.")
    return seal.fingerprint


def _listed(archive: Archive, manifest: str, report: Report) -> dict[str, str]:
    listed: dict[str, str] = {}
    try:
        for number, line in enumerate(archive.lines(manifest), start=1):
            match = _LINE.fullmatch(line.decode(errors="replace"))
            if not match or match[2] in listed or match[2].startswith(layout.PAYLOAD) != (manifest == layout.MANIFEST):
                raise Malformed(f"{manifest}, line {number}: this is no checksum of a further file.")
            listed[match[2]] = match[1]
    except Malformed as error:
        report.damage.add("changed", str(error))
    return listed
