from functools import partial

from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core.views import form_page
from apps.ledger.pages import RecordPages, plain_page
from apps.pours import forms, notes, paper_ticket_pages, plan_forms, planning_urls, services
from apps.pours.models import Pour, Reading, Receipt

# A pour's page and a receipt's show verdicts, so they live in `conformity`.
urlpatterns = [
    *planning_urls.urlpatterns,
    *RecordPages(
        Pour,
        "pours",
        plan_forms.PourForm,
        services.plan_pour,
        _("Plan a pour"),
        withdraw=services.withdraw_pour,
        page=partial(form_page, template="pours/plan.html"),
    ).urls(),
    *RecordPages(
        Reading, "readings", forms.ReadingForm, services.log_level, _("Log a level"), return_to_parent=True
    ).urls(),
    plain_page(Reading, "readings"),
    *notes.urlpatterns,
    path("receipts/paper/<uuid:pk>/", paper_ticket_pages.page, name="receipt-paper"),
    *RecordPages(
        Receipt,
        "receipts",
        forms.ReceiptForm,
        services.receive_delivery,
        _("Receive a delivery"),
        return_to_parent=True,
    ).urls(),
]
