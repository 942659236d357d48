"""The start page's tasks that answer someone: a change that waits for a second person, and an objection."""

from collections.abc import Iterator
from typing import Any

from django.db.models import OuterRef, Q, Subquery
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.conformity.task import Task
from apps.designs.models import Review
from apps.lab.models import SeriesCheck
from apps.ledger.second_checks import standing_objections
from apps.verdicts.confirming import awaiting


def confirmation_tasks(user: User) -> Iterator[Task]:
    """One for each change, however many walls it holds open."""
    for one in awaiting(user):
        words = {"wall": one.wall, "count": one.wall_count}
        if one.wall_count > 1:
            why = _("A change removed a failure or a doubt. %(count)d walls are open until it is confirmed.")
        else:
            why = _("A change removed a failure or a doubt. %(wall)s is open until it is confirmed.")
        subject = " ".join(filter(None, [one.change.kind_name, one.label]))
        address = reverse("wall-change", args=[one.wall.pk, one.change.pk])
        yield Task(subject, why % words, _("Check and confirm"), address)


def objection_tasks(user: User) -> Iterator[Task]:
    """For those who signed the version that was objected to, or the one that stands today."""
    for checks in (Review, SeriesCheck):
        if organisations := user.scope.holding(checks.writers):
            checked: Any = checks._meta.get_field(checks.under).related_model
            today = checked.unscoped.current().filter(lineage=OuterRef(f"{checks.under}__lineage"))
            found = (
                standing_objections(checks)
                .filter(organisation__in=organisations)
                .annotate(today=Subquery(today.values("pk")), signer_today=Subquery(today.values("signed_by")))
                .filter(Q(signer_today=user.pk) | Q(**{f"{checks.under}__signed_by": user}), today__isnull=False)
            )
            for check in found.select_related(checks.under).order_by("signed_at"):
                if check.today == check.parent.pk:
                    why = _("%(name)s objects to it. Correct it, and have the correction checked.")
                else:
                    why = _("%(name)s objected to an earlier version. Have the correction checked.")
                address = reverse(checked._meta.model_name, args=[check.today])
                yield Task(check.parent, why % {"name": check.signer_name}, _("Read the objection"), address)
