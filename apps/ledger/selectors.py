"""Reading ledgers, and a record's history."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import Any
from uuid import UUID

from django.db.models import OuterRef, Q, QuerySet, Subquery
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from apps.accounts.models import Organisation, User, Workplace
from apps.accounts.scope import seen_among
from apps.core.display import NOTHING, Fact
from apps.ledger import chain
from apps.ledger.models import DraftEdit, Entry, Record, StoredFile, Verification
from apps.ledger.verification import Fault


def ledger_keepers(user: User) -> QuerySet[Organisation]:
    """The organisations whose chain a user may verify: their own, and those that they audit."""
    audited = Workplace.unscoped.filter(pk__in=user.scope.audited).values("organisation")
    return Organisation.unscoped.filter(Q(pk__in=user.scope.organisations) | Q(pk__in=audited))


@dataclass(frozen=True)
class LedgerState:
    organisation: Organisation
    head: dict[str, Any] | None
    verification: Verification | None

    @property
    def entries(self) -> int:
        return self.head["number"] if self.head else 0

    @property
    def faults(self) -> list[str]:
        return [str(Fault(**fault)) for fault in self.verification.faults] if self.verification else []

    @property
    def verdict(self) -> str:
        """Open until a verification has seen every entry."""
        if self.faults:
            return "fail"
        return "pass" if self.verification and self.verification.entries == self.entries else "open"


def ledger_state(organisation: Organisation) -> LedgerState:
    last = Verification.unscoped.filter(organisation=organisation).order_by("created_at").last()
    return LedgerState(organisation, chain.head_of(organisation), last)


def ledger_states(organisations: Iterable[Organisation]) -> list[LedgerState]:
    """By name, in two queries. Of each head, they hold only the number."""
    by_id = {organisation.pk: organisation for organisation in organisations}
    own = {"organisation": OuterRef("pk")}
    last = Subquery(Verification.unscoped.filter(**own).order_by("-created_at").values("pk")[:1])
    number = Subquery(Entry.unscoped.filter(**own).order_by("-number").values("number")[:1])
    ends = list(Organisation.unscoped.filter(pk__in=by_id).values_list("pk", number, last))
    found = Verification.unscoped.in_bulk([verification for _pk, _number, verification in ends if verification])
    return [LedgerState(by_id[pk], count and {"number": count}, found.get(seen)) for pk, count, seen in ends]


def damaged_ledgers(organisations: Iterable[UUID]) -> set[UUID]:
    """Those whose last verification found a fault."""
    last = Verification.unscoped.filter(organisation=OuterRef("pk")).order_by("-created_at").values("pk")[:1]
    ids = Organisation.unscoped.filter(pk__in=organisations).annotate(last=Subquery(last)).values("last")
    return {one.organisation_id for one in Verification.unscoped.filter(pk__in=ids) if one.faults}


@dataclass(frozen=True)
class Difference:
    label: str
    old: str
    new: str
    # What became of a file.
    note: str = ""

    @property
    def changed(self) -> bool:
        return self.old != self.new or bool(self.note)


def differences(old: Iterable[Fact], new: Iterable[Fact]) -> list[Difference]:
    before, after = (_by_label(facts) for facts in (old, new))
    rows = (Difference(key[0], before.get(key, NOTHING), after.get(key, NOTHING)) for key in after | before)
    return [row for row in rows if (row.old, row.new) != (NOTHING, NOTHING)]


def _by_label(facts: Iterable[Fact]) -> dict[tuple[str, int], str]:
    """Facts that share a label are told apart by their order."""
    found: dict[tuple[str, int], str] = {}
    for fact in facts:
        found[fact.label, sum(label == fact.label for label, _place in found)] = fact.text
    return found


def file_fields(model: type[Record]) -> list[Any]:
    return [field for field in (*model._meta.fields, *model._meta.many_to_many) if field.related_model is StoredFile]


def files_in(record: Record, field: Any) -> list[StoredFile]:
    value = getattr(record, field.name)
    return list(value.order_by("name", "sha256")) if field.many_to_many else [value] if value else []


def file_changes(old: Record, new: Record, field: Any) -> list[tuple[StoredFile | None, StoredFile | None]]:
    """The files of one field that differ, each as it was and as it is. The same upload made twice is no change."""
    before, after = files_in(old, field), files_in(new, field)
    pairs: list[tuple[StoredFile | None, StoredFile | None]] = []
    for shared in (("sha256", "name"), ("sha256",), ("name",)):
        for file in list(before):
            twins = (one for one in after if all(getattr(one, name) == getattr(file, name) for name in shared))
            if twin := next(twins, None):
                before.remove(file)
                after.remove(twin)
                pairs += [] if (file.sha256, file.name) == (twin.sha256, twin.name) else [(file, twin)]
    return [*pairs, *zip_longest(before, after)]


def record_differences(old: Record, new: Record) -> list[Difference]:
    """Two versions side by side. Files are compared by their bytes, whether or not the record's facts name them."""
    files = [
        Difference(_file_label(field), _file_text(before), _file_text(after), _file_note(before, after))
        for field in file_fields(type(new))
        for before, after in file_changes(old, new, field)
    ]
    told = {row.label for row in files}
    return [*(row for row in differences(old.facts(), new.facts()) if row.label not in told), *files]


def _file_label(field: Any) -> str:
    return _("File") if field.many_to_many else capfirst(str(field.verbose_name))


def _file_text(file: StoredFile | None) -> str:
    return f"{file.name} (SHA-256 {file.sha256[:12]}…)" if file else NOTHING


def _file_note(old: StoredFile | None, new: StoredFile | None) -> str:
    if old is None or new is None:
        return _("file added") if new else _("file removed")
    return _("file renamed") if old.sha256 == new.sha256 else _("file replaced")


def authors_of(record: Record) -> set[UUID]:
    """The ids of all who drafted, edited or signed this version."""
    edited = DraftEdit.unscoped.filter(record_id=record.pk).values_list("user", flat=True)
    return set(filter(None, [record.created_by_id, record.signed_by_id, *edited]))


def versions_seen(record: Record, user: User) -> Any:
    return type(record).visible_to(user, among=list(record.versions().values_list("pk", flat=True)))


def history(record: Record, user: User) -> list[tuple[Record, list[Difference]]]:
    """Each version that the user may see, newest first, with what it changed."""
    every = record.versions_as_read
    seen = seen_among((one for one in every if one != record), user) | {record.pk}
    versions = [one for one in every if one.pk in seen]
    changes = [(new, [row for row in record_differences(old, new) if row.changed]) for old, new in pairwise(versions)]
    return [*reversed(changes), (versions[0], [])]
