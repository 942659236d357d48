from functools import partial

from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.accounts.views.workplaces import workplace_urls
from apps.core.views import form_page
from apps.ledger.pages import RecordPages, plain_page
from apps.plant import models, services
from apps.plant.forms import deliveries, mixes, registers
from apps.plant.views import parties, records
from apps.plant.views.mixes import ConfirmationPages, change_recipe, mending_page

_RECORDS = [
    RecordPages(
        models.Mix,
        "mixes",
        mixes.MixForm,
        services.record_mix,
        _("New mix"),
        withdraw=services.withdraw_mix,
        page=mending_page,
    ),
    RecordPages(
        models.Composition,
        "compositions",
        mixes.CompositionForm,
        services.record_composition,
        _("Composition"),
        page=partial(mending_page, template="plant/rows_form.html"),
        return_to_parent=True,
    ),
    RecordPages(
        models.InitialTest, "initial-tests", mixes.InitialTestForm, services.record_initial_test, _("Initial test")
    ),
    ConfirmationPages(
        models.Confirmation,
        "confirmations",
        mixes.ConfirmationForm,
        services.confirm_initial_test,
        _("Confirm or refuse"),
        return_to_parent=True,
    ),
    RecordPages(
        models.ChangeJudgement,
        "change-judgements",
        mixes.ChangeJudgementForm,
        services.judge_change,
        _("Judge the change"),
        return_to_parent=True,
    ),
    RecordPages(
        models.Delivery,
        "deliveries",
        deliveries.DeliveryForm,
        services.issue_delivery,
        _("New delivery"),
        page=partial(form_page, template="plant/delivery_form.html"),
    ),
    RecordPages(
        models.Batch,
        "batches",
        deliveries.BatchForm,
        services.record_batch,
        _("Batch weights"),
        page=partial(form_page, template="plant/rows_form.html"),
        return_to_parent=True,
    ),
    RecordPages(
        models.Handover,
        "handovers",
        deliveries.HandoverForm,
        services.record_handover,
        _("Hand-over"),
        return_to_parent=True,
    ),
    RecordPages(
        models.Fibre,
        "fibres",
        registers.FibreForm,
        services.record_fibre,
        _("New fibre"),
        withdraw=services.withdraw_fibre,
    ),
    RecordPages(
        models.FibreLot,
        "fibre-lots",
        registers.FibreLotForm,
        services.receive_fibres,
        _("New fibre delivery"),
        return_to_parent=True,
    ),
    RecordPages(
        models.Certificate, "certificates", registers.CertificateForm, services.record_certificate, _("New certificate")
    ),
    RecordPages(models.Vehicle, "vehicles", registers.VehicleForm, services.record_vehicle, _("New vehicle")),
    RecordPages(models.Equipment, "equipment", registers.EquipmentForm, services.record_equipment, _("New equipment")),
    RecordPages(
        models.Calibration,
        "calibrations",
        registers.CalibrationForm,
        services.record_calibration,
        _("New calibration"),
        return_to_parent=True,
    ),
]

urlpatterns = [
    *workplace_urls(
        models.Plant,
        "plants",
        title=_("Plants"),
        new_label=_("New plant"),
        empty=_("No plant yet. A producer creates its plants; a contractor sees those that supply its projects."),
    ),
    path("supplies/new/<uuid:pk>/", parties.add_supplier, name="supply-new"),
    path("supplies/<uuid:pk>/end/", parties.end_supply, name="supply-end"),
    path("outside-plants/new/<uuid:pk>/", parties.add_outside_plant, name="outside-plant-new"),
    path("customers/new/<uuid:pk>/", parties.add_customer, name="customer-new"),
    path("customers/<uuid:pk>/edit/", parties.change_customer, name="customer-edit"),
    *(url for pages in _RECORDS for url in pages.urls()),
    path("mixes/<uuid:pk>/change-recipe/", change_recipe, name="mix-change-recipe"),
    path("compositions/<uuid:pk>/", records.composition, name="composition"),
    path("compositions/<uuid:pk>/instruction.pdf", records.instruction, name="composition-instruction"),
    path("initial-tests/<uuid:pk>/", records.initial_test, name="initialtest"),
    path("deliveries/<uuid:pk>/ticket.pdf", records.ticket, name="delivery-ticket"),
    path("batches/<uuid:pk>/", records.batch, name="batch"),
    path("fibres/<uuid:pk>/", records.fibre, name="fibre"),
    path("equipment/<uuid:pk>/", records.equipment, name="equipment"),
    path("vehicles/<uuid:pk>/", records.vehicle, name="vehicle"),
    plain_page(models.Confirmation, "confirmations"),
    plain_page(models.ChangeJudgement, "change-judgements"),
    plain_page(models.Handover, "handovers"),
    plain_page(models.FibreLot, "fibre-lots"),
    plain_page(models.Certificate, "certificates"),
    plain_page(models.Calibration, "calibrations"),
]
