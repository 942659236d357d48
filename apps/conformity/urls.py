from django.urls import include, path

from apps.conformity.views import closing, home, lab, plant_tabs, plants, pours, projects, testing, walls
from apps.lab.models import ConsistencyTest, CubeTest, SiteCubeTest, Washout

urlpatterns = [
    path("", home.home, name="home"),
    path("walls/", home.walls, name="walls"),
    path("projects/<uuid:pk>/", projects.project, name="project"),
    *walls.urlpatterns,
    path("pours/", pours.index, name="pours"),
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
    path("washouts/<uuid:pk>/", lab.fresh, {"model": Washout}, name="washout"),
    path("consistency-tests/<uuid:pk>/", lab.fresh, {"model": ConsistencyTest}, name="consistencytest"),
    path("cube-tests/<uuid:pk>/", lab.cubes, {"model": CubeTest}, name="cubetest"),
    path("site-cube-tests/<uuid:pk>/", lab.cubes, {"model": SiteCubeTest}, name="sitecubetest"),
    path("mixes/<uuid:pk>/testing/", testing.of_mix, name="mix-testing"),
    path("plants/<uuid:pk>/laboratory/", testing.of_plant, name="plant-testing"),
    path("projects/<uuid:pk>/cubes/", testing.of_project, name="project-testing"),
    path("beam-series/<uuid:pk>/", lab.series, name="beamseries"),
    path("", include("apps.conformity.findings.urls")),
]
