from typing import Any

from apps.core.display import local
from apps.core.forms import Form
from apps.designs.models import EXTERNAL, REQUIREMENT_FIELDS, Approval, Calculation, Review, Wall
from apps.designs.presets import PresetsForm
from apps.designs.systems import USES, sizes_as_inputs
from apps.engineering.calculator import Calculator
from apps.engineering.catalogue import calculator
from apps.ledger.forms import RecordForm


class NewWallForm(Form):
    class Meta:
        model = Wall
        fields = ["name", "system", "height_m", "length_m", "thickness_m", "openings_m2"]


class WallForm(Form):
    class Meta:
        model = Wall
        fields = [*NewWallForm.Meta.fields, "version"]


class CalculatorForm(PresetsForm):
    """A calculator on its own, with nothing stored."""

    def __init__(self, data: Any, declared: Calculator[Any], preset: str | None = None) -> None:
        super().__init__(data)
        self.add_calculator(declared, declared.example, preset=preset, rows=3)


class _ForWalls(RecordForm):
    """The query names the calculator (`kind`), and may name a first `wall`."""

    kind: str

    def offer_walls(self) -> Wall | None:
        walls = Wall.unscoped.filter(project=self.parent, system__in=USES[self.kind].systems)
        self.offer("walls", walls)
        wall = self.asked_for("wall", walls)
        if wall:
            self.suggest(walls=[wall], title=wall.name)
        return wall

    def values(self) -> dict[str, Any]:
        return {**super().values(), "kind": self.kind}


class ComputedForm(_ForWalls, PresetsForm):
    class Meta:
        model = Calculation
        fields = ["title", "walls"]

    def set_up(self) -> None:
        self.kind = self.instance.kind if self.instance else self.query["kind"]
        self.calculator = calculator(self.kind)
        inputs = self.instance.inputs if self.instance else {}
        if wall := self.offer_walls():
            self.suggest(title=f"{wall.name}: {local(self.calculator.title)}"[:200])
            inputs = {**sizes_as_inputs(self.kind, wall), **inputs}
        self.add_calculator(self.calculator, inputs, preset=self.query.get("preset"))


class ExternalForm(_ForWalls):
    kind = EXTERNAL

    class Meta:
        model = Calculation
        fields = ["title", "author", "walls", "document", *REQUIREMENT_FIELDS]

    def set_up(self) -> None:
        self.offer_walls()
        self.fields["document"].required = self.fields["concrete_class"].required = True


def calculation_form(data: Any, *, parent: Any, instance: Any = None, query: Any = None) -> RecordForm:
    kind = instance.kind if instance else query.get("kind")
    form = ComputedForm if kind in USES and kind != EXTERNAL else ExternalForm
    return form(data, parent=parent, instance=instance, query=query)


class ReviewForm(RecordForm):
    class Meta:
        model = Review
        fields = ["outcome", "remarks"]


class ApprovalForm(RecordForm):
    class Meta:
        model = Approval
        fields = ["family", "number", "valid_from", "valid_until", "document", "remarks"]
