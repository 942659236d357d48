from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.forms import Form
from apps.designs.models import Project
from apps.ledger.forms import RecordForm
from apps.plant.models import Delivery, Mix, Plant, Supply
from apps.plant.selectors import mixes_of, plant_directory, projects_supplied_by


def _with_owner(workplace: Any) -> str:
    return f"{workplace} · {workplace.organisation}"


class SupplyForm(Form):
    class Meta:
        model = Supply
        fields = ["plant"]

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.offer("plant", plant_directory(), _with_owner)


class OutsidePlantForm(Form):
    class Meta:
        model = Plant
        fields = ["name", "address"]


class CustomerForm(Form):
    class Meta:
        model = Project
        fields = ["customer", "name", "address", "f_eq_ctk_2_mpa", "version"]

    def __init__(self, data: Any, instance: Project | None = None) -> None:
        super().__init__(data, instance=instance)
        self.fields["customer"].required = True
        self.fields["name"].label = _("Building site")
        if instance is None:
            del self.fields["version"]


class MixForm(RecordForm):
    headings = {"fibre_shape": _("Fibres")}

    class Meta:
        model = Mix
        fields = [name for name in Mix.shown if name != "plant"]


class DeliveryForm(RecordForm):
    class Meta:
        model = Delivery
        fields = [*(name for name in Delivery.shown if name != "plant"), "document"]

    def set_up(self) -> None:
        projects = projects_supplied_by(self.parent)
        if self.instance:
            projects = Project.unscoped.filter(pk=self.instance.project_id)
            self.initial["mix"] = self.instance.mix.last_signed()
        last = Delivery.unscoped.current().filter(plant=self.parent).order_by("created_at").last()
        if last:
            self.suggest(project=last.project_id, mix=last.mix.last_signed())
        self.suggest(loaded_at=timezone.now())
        self.offer("project", projects, lambda project: f"{project} · {project.buyer}")
        self.offer("mix", mixes_of(self.parent))
        self.fields["project"].help_text = _(
            "A project is listed once its contractor has named your plant as a supplier."
        )
