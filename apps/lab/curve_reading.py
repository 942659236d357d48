"""One uploaded curve, read and evaluated. The file is not kept."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile

from apps.accounts.models import Organisation, User
from apps.core.display import local
from apps.engineering.errors import InputError
from apps.intake.limits import MOST_BYTES
from apps.lab.beams import Beam, evaluate_file
from apps.lab.machines import with_remembered
from apps.lab.models import Machine, TestedBeam
from apps.lab.services import remember_reading

SETTINGS = (
    "load_columns", "load_unit", "deflection_columns", "deflection_unit", "width_mm", "height_mm", "span_mm",
    "first_crack_mm",
)  # fmt: skip


def read_upload(*, file: UploadedFile, method: str, machine: str = "", by: User, **settings: Any) -> TestedBeam:
    name = "".join(filter(str.isprintable, file.name or ""))[-60:]
    try:
        beam = Beam.parse({"file": "upload", "label": name, **settings})
        [beam] = with_remembered([beam], by.scope.organisations, machine, method)
        found = evaluate_file(beam, name, file.read(MOST_BYTES + 1), method)
    except InputError as error:
        problems = {key if key in SETTINGS else "file": local(text) for key, text in error.problems.items()}
        raise ValidationError(problems) from error
    for organisation in Organisation.unscoped.filter(pk__in=by.scope.holding(Machine.writers)):
        remember_reading([beam], organisation=organisation, name=machine, method=method, by=by)
    return TestedBeam(1, beam.model_dump(mode="json"), found)
