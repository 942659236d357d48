"""Writes a signed BagIt bag (RFC 8493) into a ZIP, one streamed file at a time."""

import hashlib
import json
import time
import zipfile
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path

from apps.proof import layout


class BagWriter:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._hashes: dict[str, str] = {}
        self._octets = 0

    def add(self, path: str, chunks: Iterable[bytes], *, compress: bool = True) -> None:
        member = zipfile.ZipInfo(layout.ROOT + path, time.gmtime()[:6])
        member.compress_type = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
        member.external_attr = 0o100644 << 16
        digest = hashlib.sha256()
        with self._archive.open(member, "w", force_zip64=True) as target:
            for chunk in chunks:
                digest.update(chunk)
                self._octets += target.write(chunk)
        self._hashes[path] = digest.hexdigest()

    def add_file(self, path: str, source: Path) -> None:
        with source.open("rb") as opened:
            self.add(path, iter(partial(opened.read, 2**20), b""))

    def seal(self, info: Mapping[str, str], *, public_key: str, sign: Callable[[bytes], str]) -> None:
        """The signature covers the tag manifest, which covers the manifest, which covers the payload."""
        payload, self._hashes = self._hashes, {}
        info = {**info, "Payload-Oxum": f"{self._octets}.{len(payload)}"}
        self.add(layout.DECLARATION, [b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"])
        self.add(layout.BAG_INFO, (f"{label}: {' '.join(text.split())}\n".encode() for label, text in info.items()))
        self.add(layout.MANIFEST, _manifest(payload))
        self.add(layout.TAG_MANIFEST, _manifest(self._hashes))
        signature = sign(layout.manifest_statement(self._hashes[layout.TAG_MANIFEST]))
        self.add(layout.SIGNATURE, [json.dumps({"public_key": public_key, "signature": signature}, indent=2).encode()])


def _manifest(hashes: Mapping[str, str]) -> list[bytes]:
    return [f"{sha256}  {path}\n".encode() for path, sha256 in sorted(hashes.items())]
