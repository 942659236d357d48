from django.urls import path

from apps.designs.models import Project, Wall
from apps.dossier import views

urlpatterns = [
    path("walls/<uuid:pk>/dossier/", views.ask, {"model": Wall}, name="wall-dossier"),
    path("projects/<uuid:pk>/dossier/", views.ask, {"model": Project}, name="project-dossier"),
    path("plants/<uuid:pk>/dossier/", views.ask_for_period, name="plant-dossier"),
    path("dossiers/<uuid:pk>/", views.dossier, name="dossier"),
    path("dossiers/<uuid:pk>/file/", views.download, name="dossier-file"),
]
