from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.core.forms import Form
from apps.designs.models import Project
from apps.plant.models import (
    Plant,
    Supply,
)
from apps.plant.selectors import (
    plant_directory,
)

_NO_PLANT = _("No plant here uses Betonbuch. Go back and choose “Outside plant”.")


def _with_owner(workplace: Any) -> str:
    return f"{workplace} · {workplace.organisation}"


class SupplyForm(Form):
    class Meta:
        model = Supply
        fields = ["plant"]

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.offer("plant", plant_directory(), _with_owner, if_none=_NO_PLANT)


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
