from django.urls import path

from apps.designs.models import Project
from apps.exchange import views
from apps.plant.models import Plant
from apps.pours.models import Pour

urlpatterns = [
    path("plants/<uuid:pk>/import/", views.upload, {"model": Plant}, name="plant-import"),
    path("projects/<uuid:pk>/import/", views.upload, {"model": Project}, name="project-import"),
    path("pours/<uuid:pk>/import/", views.upload, {"model": Pour}, name="pour-import"),
    path("imports/<uuid:pk>/", views.preview, name="import"),
    path("imports/<uuid:pk>/run/", views.run, name="import-run"),
    path("imports/<uuid:pk>/original/", views.original, name="import-original"),
    path("imports/templates/<slug:kind>.<slug:extension>", views.template, name="import-template"),
    path("deliveries/<uuid:pk>/ticket.xml", views.ticket, name="delivery-xml"),
]
