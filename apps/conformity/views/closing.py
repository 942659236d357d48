"""The pages that close a pour and a project: the pour record, the diary and the declaration."""

import uuid
from functools import partial

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity import pour_documents
from apps.conformity.declarations import DeclaredWall, can_be_declared, declare_conformity, declared_walls
from apps.conformity.deviations import deviation_words
from apps.conformity.verdicts import stored_reports_of
from apps.core.fields import DayField
from apps.core.forms import Form
from apps.core.tables import Computed, Listing
from apps.core.views import form_page, submit
from apps.designs.models import Project, Wall
from apps.ledger.forms import RecordForm
from apps.ledger.pages import RecordPages, record_page
from apps.pours.balance import record_warning
from apps.pours.log import logs_of
from apps.pours.models import Declaration, PourRecord


class PeriodForm(Form):
    first = DayField(label=_("From"), required=False)
    last = DayField(label=_("Until"), required=False)
    kind = forms.ChoiceField(label=_("Format"), choices={"pdf": "PDF/A", "xlsx": "Excel (XLSX)"})


class DeclarationForm(RecordForm):
    class Meta:
        model = Declaration
        fields = Declaration.shown

    def set_up(self) -> None:
        """A wall that does not pass is offered only to a sent form, so that the service can say why it is refused."""
        walls = Wall.unscoped.filter(project=self.parent).select_related("project")
        reports = stored_reports_of(walls)
        self.unfit = [report for report in reports if not can_be_declared(report)]
        deviations = {report.wall.pk: deviation_words(report.judgement) for report in reports}
        sent = self["walls"].data or [] if self.is_bound else []
        fit = walls.exclude(pk__in=[report.wall.pk for report in self.unfit if str(report.wall.pk) not in sent])

        def label(wall: Wall) -> str:
            return f"{wall} ({deviations[wall.pk]})" if deviations.get(wall.pk) else str(wall)

        self.offer("walls", fit, label, if_none=_("No wall of this project passes yet."))


def declarations_of(request: HttpRequest, project: Project) -> Listing:
    def state(walls: list[DeclaredWall]) -> str:
        if lapses := [wall.lapse for wall in walls if wall.lapse]:
            return " ".join(lapses)
        has_deviation = any(wall.has_deviation for wall in walls)
        return str(_("It still holds, with a deviation.") if has_deviation else _("Every wall still passes."))

    return Listing(
        request,
        Declaration.visible_to(user_of(request)).current().filter(project=project).order_by("-signed_at"),
        ["signed_at", "walls", "signer_name", Computed(_("Today"), state)],
        name="declarations",
        empty=_("No declaration of conformity is signed yet. Walls that pass can be declared."),
        judge=lambda rows: list(declared_walls(rows, stored_reports_of)),
    )


@require_safe
def diary(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    project, form = opened(request, Project, pk), PeriodForm(request.GET or None)
    file = submit(form, partial(pour_documents.diary_download, project, user_of(request)))
    return file or render(
        request, "conformity/diary.html", {"title": _("Concreting diary"), "parent": project, "form": form}
    )


@require_safe
def pour_record(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    record = opened(request, PourRecord, pk)
    changed = record_warning(record, logs_of([record.pour.last_signed()])[0])
    return record_page(request, record, "conformity/pour_record.html", changed=changed)


@require_safe
def pour_record_report(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return pour_documents.record_download(opened(request, PourRecord, pk), user_of(request))


@require_safe
def declaration(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Declaration, pk)
    return record_page(
        request,
        subject,
        "conformity/declaration.html",
        title=pour_documents.declaration_title(subject),
        walls=next(declared_walls([subject])),
        statement=pour_documents.declared_words(subject),
        exception=pour_documents.declared_exception(subject),
    )


@require_safe
def declaration_report(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return pour_documents.declaration_download(opened(request, Declaration, pk))


urlpatterns = [
    path("projects/<uuid:pk>/diary/", diary, name="project-diary"),
    path("pour-records/<uuid:pk>/", pour_record, name="pourrecord"),
    path("pour-records/<uuid:pk>/report/", pour_record_report, name="pourrecord-report"),
    path("declarations/<uuid:pk>/", declaration, name="declaration"),
    path("declarations/<uuid:pk>/report/", declaration_report, name="declaration-report"),
    *RecordPages(
        Declaration,
        "declarations",
        DeclarationForm,
        declare_conformity,
        _("Declare conformity"),
        page=partial(form_page, template="conformity/declaration_form.html"),
    ).urls(),
]
