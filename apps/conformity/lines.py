"""A judgement's lines in the reader's language, with the records that they cite."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any
from uuid import UUID

from django.apps import apps
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core.display import local, show
from apps.engineering.calculator import Verdict
from apps.judge.judgement import Change, Cited, JudgedLine
from apps.ledger.models import Record
from apps.rulebooks.lines import Party
from apps.rulebooks.table import OBLIGATIONS

_OF_CHANGES = ("vanished", "confirmed", "confirmed-alone")
PARTIES = {
    Party.ENGINEER: gettext_lazy("the engineer"),
    Party.SITE: gettext_lazy("the site"),
    Party.PLANT: gettext_lazy("the plant"),
    Party.BODY: gettext_lazy("the surveillance body"),
    Party.OPERATOR: gettext_lazy("the installation's administrator"),
}


@dataclass(frozen=True)
class RecordLink:
    """Stands in for a record where only its name and address are wanted, and costs no query."""

    cited: Cited
    wall: str

    has_page = True

    def __str__(self) -> str:
        return self.cited.label or self.kind_name

    @property
    def _meta(self) -> Any:
        return apps.get_model(self.cited.kind)._meta

    @property
    def pk(self) -> UUID:
        return UUID(self.cited.id)

    id = pk

    @property
    def organisation_id(self) -> UUID:
        return UUID(self.cited.organisation)

    @property
    def kind_name(self) -> str:
        return capfirst(str(self._meta.verbose_name))

    def get_absolute_url(self) -> str:
        if self._meta.model.has_page:
            return reverse(self._meta.model_name, args=[self.cited.id])
        return reverse("wall", args=[self.wall])


@dataclass(frozen=True)
class Line:
    """Without a verdict it is a warning or, inside a check, a note. `about` names a record in users' own words."""

    verdict: Verdict | None
    text: str
    records: tuple[Any, ...] = ()
    about: str = ""
    code: str = ""
    # Of what is missing: who must supply it, and the day for which it can be expected.
    owed_by: Party | None = None
    due: date | None = None
    is_overdue: bool = False
    obligation: str = ""
    # Further records that its words tell of. A reader must be allowed to see these too.
    draws_on: tuple[Any, ...] = ()
    # Of a failure that vanished: the id of the version that removed it.
    change: str = ""

    @property
    def title(self) -> str:
        """Of its obligation. The judge's own lines, on the ledger and on decisions, have none."""
        return local(OBLIGATIONS[self.obligation].title) if self.obligation in OBLIGATIONS else ""

    @property
    def owed(self) -> str:
        if self.owed_by is None:
            return ""
        words = {"party": PARTIES[self.owed_by], "day": show(self.due)}
        if self.due is None:
            return _("Up to %(party)s.") % words
        if self.is_overdue:
            return _("Up to %(party)s: overdue, as it was due on %(day)s.") % words
        return _("Up to %(party)s: expected on %(day)s.") % words


def line_of(judged: JudgedLine, today: date, record_of: Callable[[Cited], Any], changes: Iterable[Change] = ()) -> Line:
    """`changes` are the judgement's. A line on a vanished failure quotes it, and so draws on its records."""
    change = judged.records[0].id if judged.code in _OF_CHANGES else ""
    quoted = (
        cited
        for one in changes
        if one.record.id == change
        for failure in one.failures
        if failure.obligation == judged.obligation
        for cited in failure.records
    )
    further = dict.fromkeys(one for one in (judged.about, *quoted) if one and one not in judged.records)
    return Line(
        judged.status.verdict,
        local(judged.text),
        tuple(map(record_of, judged.records)),
        judged.about.label if judged.about else "",
        judged.code,
        judged.owed_by,
        judged.due,
        bool(judged.due and judged.due < today),
        judged.obligation,
        tuple(RecordLink(one, "") for one in further),
        change,
    )


def rows_cited(cited: Iterable[Cited]) -> dict[str, Record]:
    """By id, in one query for each kind."""
    by_kind = defaultdict(set)
    for one in cited:
        by_kind[one.kind].add(one.id)
    models: dict[str, Any] = {kind: apps.get_model(kind) for kind in by_kind}
    return {str(row.pk): row for kind, ids in by_kind.items() for row in models[kind].unscoped.filter(pk__in=ids)}
