from apps.lab.forms.cubes import CubeForm, SiteCubeForm, SiteSpecimensForm, SpecimensForm
from apps.lab.forms.fresh import ConsistencyForm, WashoutForm
from apps.lab.forms.series import CheckForm, CurveForm, FirstCrackForm, SeriesForm

__all__ = [
    "CheckForm", "ConsistencyForm", "CubeForm", "CurveForm", "FirstCrackForm", "SeriesForm", "SiteCubeForm",
    "SiteSpecimensForm", "SpecimensForm", "WashoutForm",
]  # fmt: skip
