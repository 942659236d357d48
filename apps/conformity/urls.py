from django.urls import path

from apps.conformity.views import home, lab, plants, pours, projects

urlpatterns = [
    path("", home.home, name="home"),
    path("walls/", home.walls, name="walls"),
    path("projects/<uuid:pk>/", projects.project, name="project"),
    path("walls/<uuid:pk>/", projects.wall, name="wall"),
    path("pours/<uuid:pk>/", pours.pour, name="pour"),
    path("pours/<uuid:pk>/guidance/", pours.guidance, name="pour-guidance"),
    path("receipts/<uuid:pk>/", pours.receipt, name="receipt"),
    path("plants/<uuid:pk>/", plants.plant, name="plant"),
    path("mixes/<uuid:pk>/", plants.mix, name="mix"),
    path("deliveries/<uuid:pk>/", plants.delivery, name="delivery"),
    path("washouts/<uuid:pk>/", lab.washout, name="washout"),
    path("beam-series/<uuid:pk>/", lab.series, name="beamseries"),
]
