"""What Z-71.2-34 asks of a fibre mix (2.1, Tabelle 1). A mix outside it is recorded, and fails its walls."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.core.display import show
from apps.engineering.concrete import f_ck_mpa, softness
from apps.engineering.z_71_2_34.fibres import FIBRE_SHAPES, LEAST_CONTENT_KG_PER_M3
from apps.plant.models import Mix


def breaches_of(mix: Mix) -> Iterator[str]:
    if not mix.has_fibres:
        return
    if f_ck_mpa(mix.concrete_class) < f_ck_mpa("C20/25"):
        yield _("Z-71.2-34 asks for at least C20/25.")
    if softness(mix.consistency) > softness("F4"):
        yield _("Z-71.2-34 allows no concrete softer than F4.")
    shape = FIBRE_SHAPES[mix.fibre_shape]
    least, most = max(shape.min_content_kg_per_m3, LEAST_CONTENT_KG_PER_M3), shape.max_content_kg_per_m3
    if not least <= mix.fibre_content_kg_per_m3 <= most:
        yield _("Z-71.2-34 allows %(least)s to %(most)s of this fibre shape.") % {
            "least": least,
            "most": show(most, "kg/m³"),
        }
