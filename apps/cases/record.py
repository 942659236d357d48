"""One signed version of a record."""

from datetime import datetime
from typing import ClassVar

from pydantic import BaseModel, ConfigDict

# A version's id. The id of a record's first version is also its lineage.
Id = str


class Record(BaseModel):
    """A subclass names the signed fields that rules may read. A relation holds the id of one version."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    id: Id
    lineage: Id
    revision: int
    withdrawn: bool
    organisation: Id
    created_by: Id
    signed_by: Id
    signed_at: datetime
    signer_name: str
    capacity: str
    reason: str

    # The type in its signed bytes.
    kind: ClassVar[str]
    # Fields on which no failure can depend. A correction of these alone cannot make one vanish.
    harmless: ClassVar[frozenset[str]] = frozenset()
    # Whether the parties on the other side of a delivery can read it.
    is_shared: ClassVar[bool] = False

    def __hash__(self) -> int:
        return hash(self.id)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self.id == other.id

    def __repr__(self) -> str:
        return f"<{self.kind} {self.label} r{self.revision}>"

    @property
    def label(self) -> str:
        """What its users call it, if it has a name or number of its own."""
        return ""

    @property
    def place(self) -> tuple[datetime, int, Id]:
        """Orders all versions by their signing."""
        return self.signed_at, self.revision, self.id

    def changed_from(self, old: "Record") -> set[str]:
        """The fields that differ, among those that a failure can depend on."""
        names = type(self).model_fields.keys() - Record.model_fields.keys() - self.harmless
        return {name for name in ("withdrawn", *names) if getattr(self, name) != getattr(old, name)}

    def only_fills_in(self, old: "Record") -> bool:
        changed = self.changed_from(old)
        return bool(changed) and all(getattr(old, name) in (None, "") for name in changed)

    def takes_back(self, old: "Record") -> bool:
        """Whether this version can remove a failure that the old one showed."""
        return bool(self.changed_from(old))
