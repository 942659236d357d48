from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.accounts.views.workplaces import workplace_urls
from apps.designs import forms, services
from apps.designs.models import Approval, Calculation, Project, Review
from apps.designs.views import approvals, calculations, calculators, walls
from apps.ledger.pages import RecordPages, plain_page

urlpatterns = [
    *workplace_urls(
        Project,
        "projects",
        title=_("Projects"),
        new_label=_("New project"),
        empty=_("No project yet. A contractor creates one, and names the plants that supply it."),
    ),
    path("walls/new/<uuid:pk>/", walls.new, name="wall-new"),
    path("walls/<uuid:pk>/edit/", walls.edit, name="wall-edit"),
    *RecordPages(
        Calculation,
        "calculations",
        forms.calculation_form,
        services.draft_calculation,
        _("New calculation"),
        sign=services.sign_calculation,
        page=calculators.calculation_page,
    ).urls(),
    path("calculations/<uuid:pk>/", calculations.report, name="calculation"),
    path("calculations/<uuid:pk>/report.pdf", calculations.pdf, name="calculation-pdf"),
    path("calculations/<uuid:pk>/quantities/", calculations.quantities, name="calculation-quantities"),
    path("calculations/<uuid:pk>/quantities.xlsx", calculations.workbook, name="calculation-workbook"),
    path("calculations/<uuid:pk>/compare/<uuid:other>/", calculations.compare, name="calculation-compare"),
    *RecordPages(
        Review,
        "reviews",
        forms.ReviewForm,
        services.review_calculation,
        _("Check as second person"),
        withdraw=services.withdraw_review,
        return_to_parent=True,
    ).urls(),
    plain_page(Review, "reviews"),
    path("approvals/", approvals.register, name="approvals"),
    *RecordPages(Approval, "approvals", forms.ApprovalForm, services.record_approval, _("Record an approval")).urls(),
    plain_page(Approval, "approvals"),
    path("calculators/", calculators.index, name="calculators"),
    path("calculators/<slug:kind>/", calculators.scratch, name="calculator"),
]
