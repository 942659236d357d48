"""The records of a wall's case as one reader may see them: those that were used, and why each other was not."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.conformity.lines import RecordLink
from apps.conformity.redaction import visible_ids
from apps.conformity.verdicts import TOPICS, WallReport
from apps.core.display import local
from apps.core.grouping import grouped
from apps.judge.judgement import Cited
from apps.rulebooks.obligation import Topic
from apps.rulebooks.wording import worded


@dataclass(frozen=True)
class Group:
    """The records that one check used, or that one reason excludes."""

    name: str
    title: Any
    records: list[RecordLink]
    # Whether it also has records that are not shared with the reader. Their number would tell of other customers.
    has_unseen: bool

    def by_kind(self) -> list[tuple[str, list[RecordLink]]]:
        return [(str(kind), own) for kind, own in grouped(self.records, "kind_name").items()]


@dataclass(frozen=True)
class ShownAccounts:
    used: list[Group]
    excluded: list[Group]


def accounts_for(report: WallReport, user: User) -> ShownAccounts:
    accounts, wall = report.evidence.accounts, report.judgement.wall
    every = {*(cited for own in accounts.used.values() for cited in own), *(one for one, _code in accounts.excluded)}
    seen = visible_ids((RecordLink(cited, wall) for cited in every), user)

    def group(name: str, title: Any, cited: Iterable[Cited]) -> Group:
        own = list(cited)
        readable = [RecordLink(one, wall) for one in own if UUID(one.id) in seen]
        return Group(name, title, readable, len(readable) < len(own))

    readable = [(cited, code) for cited, code in accounts.excluded if UUID(cited.id) in seen]
    reasons = dict.fromkeys(code for _cited, code in readable)
    excluded = [group(code, local(worded(code)), (one for one, why in readable if why == code)) for code in reasons]
    # The reason would tell what became of another party's record.
    if len(readable) < len(accounts.excluded):
        excluded.append(Group("unseen", _("Further records"), [], has_unseen=True))
    used = [group(topic.value, TOPICS[topic], accounts.used[topic]) for topic in Topic if topic in accounts.used]
    return ShownAccounts(used, excluded)
