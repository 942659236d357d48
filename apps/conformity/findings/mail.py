"""The e-mails about a finding: all of it to those who must answer it, and to the other party only their own part."""

from functools import partial

from django.conf import settings
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.conformity import mailing
from apps.conformity.findings.affected import deliveries_of, walls_of
from apps.conformity.models import Finding, Notice
from apps.core.display import show
from apps.core.jobs import enqueue, job


def announce(finding: Finding) -> None:
    if mailing.is_configured():
        enqueue(send_finding, by=None, finding_id=str(finding.pk))


@job("conformity.send_finding")
def send_finding(finding_id: str) -> int:
    finding = Finding.unscoped.get(pk=finding_id)
    letters = [
        (user, f"finding:{finding.pk}:{finding.round}", partial(_about_finding, finding))
        for user in mailing.members(finding.organisation, Finding.writers)
    ]
    for notice in Notice.unscoped.filter(finding=finding, acknowledged_at=None).exclude(
        organisation=finding.organisation
    ):
        letters += [
            (user, f"notice:{notice.pk}", partial(_about_notice, notice, user))
            for user in mailing.members(notice.organisation, Notice.writers)
        ]
    return mailing.send_once(letters)


def _about_finding(finding: Finding) -> tuple[str, list[str]]:
    paragraphs = [f"{finding.workplace} · {show(finding.day)}", finding.text]
    if finding.is_failed_result:
        paragraphs.append(_("No pour with mix %(mix)s can be released until this is closed.") % {"mix": finding.mix})
    return str(finding), [*paragraphs, settings.PUBLIC_URL + finding.get_absolute_url()]


def _about_notice(notice: Notice, reader: User) -> tuple[str, list[str]]:
    walls = list(walls_of(notice, reader))
    return str(notice) if notice.is_for_the_plant else f"{notice.project} · {notice}", [
        notice.text,
        _("It affects these deliveries: %(tickets)s.") % {"tickets": show(list(deliveries_of(notice)))},
        _("They went into these walls: %(walls)s.") % {"walls": show(walls)}
        if walls
        else _("The site has tied them to no wall."),
        settings.PUBLIC_URL + notice.get_absolute_url(),
    ]
