from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.accounts.views.workplaces import workplace_urls
from apps.ledger.pages import RecordPages
from apps.plant import forms, services, views
from apps.plant.models import Delivery, Mix, Plant

urlpatterns = [
    *workplace_urls(
        Plant,
        "plants",
        title=_("Plants"),
        new_label=_("New plant"),
        empty=_("No plant yet. A producer creates its plants; a contractor sees those that supply its projects."),
    ),
    path("supplies/new/<uuid:pk>/", views.add_supplier, name="supply-new"),
    path("supplies/<uuid:pk>/end/", views.end_supply, name="supply-end"),
    path("outside-plants/new/<uuid:pk>/", views.add_outside_plant, name="outside-plant-new"),
    path("customers/new/<uuid:pk>/", views.add_customer, name="customer-new"),
    path("customers/<uuid:pk>/edit/", views.change_customer, name="customer-edit"),
    *RecordPages(Mix, "mixes", forms.MixForm, services.record_mix, _("New mix"), withdraw=services.withdraw_mix).urls(),
    *RecordPages(Delivery, "deliveries", forms.DeliveryForm, services.issue_delivery, _("New delivery")).urls(),
]
