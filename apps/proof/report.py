"""What a verification found."""

from collections import Counter
from dataclasses import dataclass, field

# A ruined chain has a fault in every entry. More than these are only counted.
MOST_LISTED = 200


class Malformed(Exception):
    """This is no dossier, or one that is not safe to read."""


@dataclass(frozen=True)
class Finding:
    code: str
    text: str


@dataclass
class Findings:
    listed: list[Finding] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)

    def add(self, code: str, text: str) -> None:
        self.counts[code] += 1
        if self.counts[code] <= MOST_LISTED:
            self.listed.append(Finding(code, text))

    def __len__(self) -> int:
        return self.counts.total()


@dataclass
class Report:
    title: str = ""
    fingerprint: str = ""
    damage: Findings = field(default_factory=Findings)
    unestablished: Findings = field(default_factory=Findings)
    # What a dossier of its kind leaves to the installation, and that is no shortcoming of this one.
    notes: list[str] = field(default_factory=list)
    # How many files, entries, records, results, curves and walls were checked.
    checked: Counter[str] = field(default_factory=Counter)
