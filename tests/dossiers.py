"""Building a dossier, and damaging one as someone would who knows its format from docs/dossier.md."""

import hashlib
import io
import json
import zipfile

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from pypdf import PdfReader

from apps.dossier.building import write_dossier
from apps.dossier.services import request_dossier
from apps.dossier.subjects import Subject
from apps.dossier.tasks import build_dossier
from apps.proof.verifier import recomputed_judgements, verify_dossier
from apps.proof.walls.stated import StatedWall, readable

OTHER_SEED = "11" * 32


def built(by, **about):
    dossier = request_dossier(by=by, **about)
    build_dossier(dossier.job_id)
    dossier.job.refresh_from_db()
    assert dossier.is_ready
    return dossier


def exported(folder):
    """A copy of the whole installation's dossier."""
    write_dossier(folder / "all.zip", Subject(), reader=None)
    return Copy(folder / "all.zip", folder)


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def damage_of(path, **trusted):
    return [(finding.code, finding.text) for finding in verify_dossier(path, **trusted).damage.listed]


def text_of(copy):
    pages = PdfReader(io.BytesIO(copy.files["data/dossier.pdf"])).pages
    return " ".join(" ".join(page.extract_text().split()) for page in pages)


class Copy:
    """A dossier's files in memory, by their paths in the bag."""

    def __init__(self, path, folder=None):
        with zipfile.ZipFile(path) as archive:
            self.files = {name.removeprefix("dossier/"): archive.read(name) for name in archive.namelist()}
        self.index, self.folder = json.loads(self.files["data/dossier.json"]), folder
        self.records = {
            head["organisation"]: self.lines(f"data/records/{head['organisation']}.jsonl")
            for head in self.index["heads"]
        }

    def lines(self, path):
        return [json.loads(line) for line in self.files[path].splitlines()]

    @property
    def ids(self):
        return {record["fields"]["id"] for own in self.records.values() for record in own}

    def fields(self, row):
        return next(one["fields"] for own in self.records.values() for one in own if one["fields"]["id"] == str(row.pk))

    def write_records(self):
        for organisation, own in self.records.items():
            lines = (json.dumps(one, ensure_ascii=False, sort_keys=True, separators=(",", ":")) + "\n" for one in own)
            self.files[f"data/records/{organisation}.jsonl"] = "".join(lines).encode()

    def rewritten(self, seed, edit, *, readable_too=True):
        """Lets `edit` change the first wall's line of judgements.jsonl, and signs again. The copy stays as it was."""
        kept, told, stated = dict(self.files), self.lines("data/verdicts.jsonl"), self.lines("data/judgements.jsonl")
        edit(stated[0])
        if readable_too:
            judgement = StatedWall.model_validate(stated[0]).judgement
            told[0] |= readable(judgement, told[0]["name"], self.index["language"])
        self.write("data/verdicts.jsonl", told)
        self.write("data/judgements.jsonl", stated)
        self.files["data/dossier.json"] = json.dumps(self.index).encode()
        self.sign(seed)
        path, self.files = self.saved(), kept
        return path

    def write(self, path, lines):
        self.files[path] = "".join(f"{json.dumps(line)}\n" for line in lines).encode()

    def fit_checksums(self):
        def manifest(paths):
            return "".join(f"{sha256(self.files[path])}  {path}\n" for path in sorted(paths)).encode()

        self.files["manifest-sha256.txt"] = manifest(path for path in self.files if path.startswith("data/"))
        self.files["tagmanifest-sha256.txt"] = manifest(["bagit.txt", "bag-info.txt", "manifest-sha256.txt"])

    def sign(self, seed):
        self.fit_checksums()
        statement = f"betonbuch-dossier-1 {sha256(self.files['tagmanifest-sha256.txt'])}"
        self.files["signature.json"] = json.dumps(_signed(seed, statement)).encode()

    def forge(self, seed):
        """Chains the records as they are now, and signs everything. Every entry must be shown."""
        self.write_records()
        for head in self.index["heads"]:
            organisation, previous, links = head["organisation"], "0" * 64, []
            for number, line in enumerate(self.files[f"data/records/{organisation}.jsonl"].splitlines(), start=1):
                previous = sha256((previous + sha256(line)).encode())
                links.append({"number": number, "content_hash": sha256(line), "hash": previous, "shown": True})
            self.files[f"data/ledgers/{organisation}.jsonl"] = "".join(f"{json.dumps(x)}\n" for x in links).encode()
            statement = f"betonbuch-head-1 {organisation} {len(links)} {previous}"
            head |= {"number": len(links), "hash": previous, **_signed(seed, statement)}
        self.files["data/dossier.json"] = json.dumps(self.index).encode()
        self.sign(seed)
        return self.saved()

    def judged_anew(self, seed):
        """Forges as `forge` does, and makes the only wall's verdict fit the forged records."""
        (judgement,) = recomputed_judgements(self.forge(seed)).values()
        return self.rewritten(seed, lambda stated: stated.update(outcome=judgement.outcome()))

    def saved(self):
        with zipfile.ZipFile(self.folder / "copy.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for path, content in self.files.items():
                archive.writestr(f"dossier/{path}", content)
        return self.folder / "copy.zip"


def _signed(seed, statement):
    key = Ed25519PrivateKey.from_private_bytes(bytes.fromhex(seed))
    return {"public_key": key.public_key().public_bytes_raw().hex(), "signature": key.sign(statement.encode()).hex()}
