"""The shapes in which a dossier states what was signed, and the check of their signatures."""

from typing import Annotated, Any, Literal

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from pydantic import BaseModel, Field

from apps.proof.layout import sha256_of

GENESIS = "0" * 64

Hash = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]
Signature = Annotated[str, Field(pattern=r"^[0-9a-f]{128}$")]
Id = Annotated[str, Field(pattern=r"^[0-9a-f-]{36}$")]


class Seal(BaseModel):
    """A signature, and the key that made it."""

    public_key: Hash
    signature: Signature

    @property
    def fingerprint(self) -> str:
        return sha256_of(bytes.fromhex(self.public_key))

    def covers(self, statement: bytes) -> bool:
        key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(self.public_key))
        try:
            key.verify(bytes.fromhex(self.signature), statement)
        except InvalidSignature:
            return False
        return True


class Head(Seal):
    organisation: Id
    name: str = ""
    number: int = Field(ge=1)
    hash: Hash

    @property
    def is_signed(self) -> bool:
        return self.covers(f"betonbuch-head-1 {self.organisation} {self.number} {self.hash}".encode())

    def __str__(self) -> str:
        return self.name or self.organisation


class Link(BaseModel):
    """An entry of a chain. If it is `shown`, the next line of the organisation's records is its content."""

    number: int
    content_hash: Hash
    hash: Hash
    shown: bool


class Requester(BaseModel):
    """Whose dossier it is: their organisations, and the plants and projects that they hold a mandate for."""

    organisations: frozenset[str]
    mandates: frozenset[str]


class Index(BaseModel):
    format: Literal[1, 2]
    title: str
    subject: dict[str, str | None]
    created_at: str
    requested_by: str | None
    heads: list[Head]
    time_zone: str = "UTC"
    # From format 2.
    language: str = ""
    wording: str = ""
    requester: Requester | None = None

    @property
    def is_complete(self) -> bool:
        """Whether it claims to show every entry of the installation."""
        return self.subject.get("kind") == "installation"


class Attachment(BaseModel):
    name: str
    sha256: Hash


class Content(BaseModel):
    """A signed record, as docs/ledger.md describes it."""

    format: Literal[1]
    type: str
    fields: dict[str, Any]
    files: dict[str, Attachment]

    def __getitem__(self, name: str) -> Any:
        return self.fields[name]

    def __str__(self) -> str:
        return f"{self.type} {self.fields.get('id')}"
