"""What a dossier is about."""

from dataclasses import dataclass
from datetime import date
from typing import Any
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from apps.core.display import show


@dataclass(frozen=True)
class Subject:
    """A wall, a project, or a plant with a period. Without a `row` it is the whole installation."""

    row: Any = None
    starts_on: date | None = None
    ends_on: date | None = None

    @property
    def kind(self) -> str:
        return self.row._meta.model_name if self.row else "installation"

    @property
    def zone(self) -> ZoneInfo | None:
        return self.row.zone if self.row else None

    @property
    def title(self) -> str:
        if self.row is None:
            return _("The whole installation")
        period = self.starts_on and f"{show(self.starts_on)} – {show(self.ends_on)}"
        return " · ".join(str(part) for part in (self.row.parent, self.row, period) if part)

    def described(self) -> dict[str, str | None]:
        told = {"id": self.row and self.row.pk, "name": self.row, "starts_on": self.starts_on, "ends_on": self.ends_on}
        return {"kind": self.kind} | {name: value and str(value) for name, value in told.items()}
