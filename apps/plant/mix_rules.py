"""What Z-71.2-34 asks of fibres, mixes and initial tests. What misses it is recorded, and fails its walls."""

from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal

from django.utils.translation import gettext as _

from apps.core.display import fact_of, show
from apps.engineering.concrete import f_ck_mpa, softness
from apps.engineering.z_71_2_34.fibres import FIBRE_SHAPES, LEAST_CONTENT_KG_PER_M3
from apps.plant.models import Composition, Fibre, InitialTest, Mix

LEAST_MEAN_MPA = Decimal("0.4")
# What an initial test is a test of.
_TESTED = ("concrete_class", "consistency", "max_grain_mm", "fibre_shape", "fibre_content_kg_per_m3")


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


def fibre_breaches(fibre: Fibre) -> Iterator[str]:
    """2.1.2 and Tabelle 1."""
    shape = FIBRE_SHAPES[fibre.shape]
    for name, least in (
        ("diameter_mm", shape.min_diameter_mm),
        ("length_mm", shape.min_length_mm),
        ("strength_mpa", shape.min_strength_mpa),
    ):
        if getattr(fibre, name) < least:
            fact = fact_of(fibre, name)
            values = {"property": fact.label, "found": fact.text, "least": show(least, fact.unit)}
            yield _("%(property)s: %(found)s, but Tabelle 1 asks for at least %(least)s.") % values
    if not fibre.loose_wire:
        yield _("Z-71.2-34 allows only loose, cold-drawn steel wire.")
    if fibre.proof == Fibre.Proof.OTHER:
        yield _("The fibres need a general building approval, or conformity with EN 14889-1 under system 1.")


def initial_test_breaches(test: InitialTest, mix: Mix) -> Iterator[str]:
    """2.1.3 and 2.2.1, against the mix as it stands."""
    needed = [(_("Mean cube strength"), test.cube_strength_mpa, Decimal(mix.concrete_class.partition("/")[2]))]
    if mix.has_fibres:
        needed += [
            ("f_eq,ctm,II", test.f_eq_ctm_2_mpa, LEAST_MEAN_MPA),
            ("f_eq,ctk,II", test.f_eq_ctk_2_mpa, mix.f_eq_ctk_2_mpa or Decimal(0)),
        ]
    for label, found, least in needed:
        if found is not None and found < least:
            values = {"property": label, "found": show(found, "N/mm²"), "least": show(least, "N/mm²")}
            yield _("%(property)s: the initial test found %(found)s, but %(least)s are needed.") % values
    if test.pump and not test.pump_suitable:
        yield _("The initial test found the pump unsuitable.")


def is_same_concrete(one: Mix, other: Mix) -> bool:
    return _fibre_of(one) == _fibre_of(other) and all(getattr(one, name) == getattr(other, name) for name in _TESTED)


def is_wetter(composition: Composition, test: InitialTest) -> bool:
    """A report gives w/c to two or three places, so the recipe's is rounded to as many."""
    tested = test.water_cement_ratio
    places = Decimal("0.01") if tested == round(tested, 2) else Decimal("0.001")
    return composition.recipe.water_cement_ratio.quantize(places, ROUND_HALF_UP) > tested


def beyond_judgement(mix: Mix, composition: Composition | None, test: InitialTest) -> Iterator[str]:
    """Why no judgement can carry `test` over to a changed recipe. EN 206-1, 9.5 knows nothing of fibres."""
    tested = test.mix
    if composition is None:
        yield _("Enter the composition first: its w/c must be compared with the tested one.")
    elif is_wetter(composition, test):
        yield _("Its w/c is above that of the initial test.")
    if (_fibre_of(mix), mix.fibre_shape) != (_fibre_of(tested), tested.fibre_shape):
        yield _("Its fibres are not those of the initial test.")
    elif mix.fibre_content_kg_per_m3 != tested.fibre_content_kg_per_m3:
        yield _("Its fibre content is not that of the initial test.")
    if mix.concrete_class != tested.concrete_class:
        yield _("Its strength class is not that of the initial test.")


def _fibre_of(mix: Mix) -> str:
    return mix.fibre_product.casefold()
