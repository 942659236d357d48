from django.urls import path

from apps.conformity.views import closing, home, lab, plant_tabs, plants, pours, projects

urlpatterns = [
    path("", home.home, name="home"),
    path("walls/", home.walls, name="walls"),
    path("projects/<uuid:pk>/", projects.project, name="project"),
    path("walls/<uuid:pk>/", projects.wall, name="wall"),
    path("pours/<uuid:pk>/", pours.pour, name="pour"),
    path("pours/<uuid:pk>/guidance/", pours.guidance, name="pour-guidance"),
    *closing.urlpatterns,
    path("receipts/<uuid:pk>/", pours.receipt, name="receipt"),
    path("plants/<uuid:pk>/", plant_tabs.plant, name="plant"),
    path("plants/<uuid:pk>/deliveries/", plant_tabs.deliveries, name="plant-deliveries"),
    path("plants/<uuid:pk>/tests/", plant_tabs.tests, name="plant-tests"),
    path("plants/<uuid:pk>/mixes/", plant_tabs.mixes, name="plant-mixes"),
    path("plants/<uuid:pk>/registers/", plant_tabs.registers, name="plant-registers"),
    path("mixes/<uuid:pk>/", plants.mix, name="mix"),
    path("deliveries/<uuid:pk>/", plants.delivery, name="delivery"),
    path("washouts/<uuid:pk>/", lab.washout, name="washout"),
    path("beam-series/<uuid:pk>/", lab.series, name="beamseries"),
]
