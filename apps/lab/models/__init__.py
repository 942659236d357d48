from apps.lab.models.base import HardenedTest, Test
from apps.lab.models.cubes import Cubes, CubeTest, SiteCubeTest
from apps.lab.models.fresh import ConsistencyTest, Washout
from apps.lab.models.marks import PeriodMarks
from apps.lab.models.series import DAFSTB, BeamSeries, Machine, SeriesCheck, TestedBeam
from apps.lab.models.specimens import Casting, SiteSpecimens, Specimens

__all__ = [
    "DAFSTB",
    "BeamSeries", "Casting", "ConsistencyTest", "CubeTest", "Cubes", "HardenedTest", "Machine", "PeriodMarks",
    "SeriesCheck", "SiteCubeTest", "SiteSpecimens", "Specimens", "Test", "TestedBeam", "Washout",
]  # fmt: skip
