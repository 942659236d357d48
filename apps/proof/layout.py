"""What a dossier's files are called, and what its signatures cover. A released format must never change."""

import hashlib
import re

FORMAT = 2
ROOT = "dossier/"

DECLARATION, BAG_INFO = "bagit.txt", "bag-info.txt"
MANIFEST, TAG_MANIFEST, SIGNATURE = "manifest-sha256.txt", "tagmanifest-sha256.txt", "signature.json"

PAYLOAD = "data/"
INDEX, VERDICTS = "data/dossier.json", "data/verdicts.jsonl"
# From format 2.
JUDGEMENTS = "data/judgements.jsonl"
PDF, WORKBOOK = "data/dossier.pdf", "data/records.xlsx"
RECORDS = "data/records/"


def chain_path(organisation: str) -> str:
    return f"data/ledgers/{organisation}.jsonl"


def records_path(organisation: str) -> str:
    return f"{RECORDS}{organisation}.jsonl"


def original_path(sha256: str, name: str) -> str:
    """Of the uploaded name only a harmless ending is kept. The record holds the rest."""
    ending = re.search(r"\.[a-z0-9]{1,8}\Z", name.lower())
    return f"data/files/{sha256}{ending[0] if ending else ''}"


def manifest_statement(tag_manifest_sha256: str) -> bytes:
    return f"betonbuch-dossier-1 {tag_manifest_sha256}".encode()


def sha256_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
