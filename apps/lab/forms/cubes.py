from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.forms import Block
from apps.core.input_forms import InputsForm
from apps.engineering.calculator.inputs import describe
from apps.lab.cubes import CubeRows
from apps.lab.forms.links import SampleForm
from apps.lab.models import CubeTest, SiteCubeTest, SiteSpecimens, Specimens
from apps.lab.selectors import worked_out_of

_CUBE_FIELDS = [
    "specimens", "number", "delivery", "cast_on", "tested_on", "storage", "edge_mm", "repeats", "document", "remarks",
]  # fmt: skip


class CastingForm(SampleForm):
    def worked_out(self) -> list[str]:
        return worked_out_of(self.instance)


class SpecimensForm(CastingForm):
    class Meta:
        model = Specimens
        fields = ["shape", "count", "cast_on", "delivery", "number", "due_on", "remarks"]

    def set_up(self) -> None:
        self.suggest(cast_on=timezone.localdate(), shape=self.query.get("shape", Specimens.Shape.CUBES))
        self.offer_deliveries(mix__lineage=self.parent.lineage)


class SiteSpecimensForm(CastingForm):
    class Meta:
        model = SiteSpecimens
        fields = ["delivery", "count", "cast_on", "number", "due_on", "remarks"]

    def set_up(self) -> None:
        self.suggest(cast_on=timezone.localdate())
        self.offer_deliveries(project=self.parent)


class CubeRowsForm(SampleForm, InputsForm):
    confirmed = forms.BooleanField(label=_("These values are right"), required=False)

    def add_cubes(self, labelled: list[dict[str, str]]) -> None:
        rows = self.instance.cubes if self.instance else labelled
        self.add_inputs(describe(CubeRows), {"cubes": rows}, rows=len(labelled) or 3)

    def visible_fields(self) -> list[Any]:
        return [field for field in super().visible_fields() if field.name != "confirmed"]

    def blocks(self) -> list[Block]:
        """The confirmation appears, below the rows, only once it has been asked for."""
        asked = self.is_bound and ("confirmed" in self.errors or self.data.get("confirmed"))
        return [*super().blocks(), *([Block(fields=[self["confirmed"]])] if asked else [])]


class CubeForm(CubeRowsForm):
    class Meta:
        model = CubeTest
        fields = _CUBE_FIELDS

    def set_up(self) -> None:
        own = {"mix__lineage": self.parent.lineage}
        self.add_cubes(self.offer_specimens(Specimens.unscoped.filter(**own, shape=Specimens.Shape.CUBES)))
        self.offer_deliveries(**own)
        self.offer_repeats(CubeTest.unscoped.filter(**own))


class SiteCubeForm(CubeRowsForm):
    class Meta:
        model = SiteCubeTest
        fields = _CUBE_FIELDS

    def set_up(self) -> None:
        self.add_cubes(self.offer_specimens(SiteSpecimens.unscoped.filter(project=self.parent)))
        self.offer_deliveries(project=self.parent)
        self.offer_repeats(SiteCubeTest.unscoped.filter(project=self.parent))
