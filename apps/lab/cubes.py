"""The cubes of a test as they are entered, and what must be mended or confirmed before they are signed."""

from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from apps.core.display import local
from apps.engineering.calculator import Inputs, entry
from apps.engineering.cubes.specimen import EDGES, MOST_MPA, doubts_of
from apps.engineering.cubes.specimen import Cube as Cube
from apps.engineering.cubes.strength import nominal_edge_mm
from apps.engineering.text import Text


class CubeRows(Inputs):
    cubes: list[Cube] = entry(
        Text("Cubes", "Würfel"),
        min_length=1,
        max_length=60,
        help=Text(
            "One row for each sample: load and sizes, or the strength as measured. "
            "Columns pasted from a spreadsheet fill the table.",
            "Je Probe eine Zeile: Bruchlast und Maße oder die gemessene Festigkeit. "
            "Aus einer Tabellenkalkulation eingefügte Spalten füllen die Tabelle.",
        ),
    )


def require_sound(cubes: list[Cube], edge_mm: int, *, confirmed: bool) -> None:
    problems = {
        f"cubes.{place}.{name}": problem for place, cube in enumerate(cubes) for name, problem in _faults(cube, edge_mm)
    }
    if not problems and not confirmed:
        problems = {f"cubes.{place}.{name}": local(doubt) for place, name, doubt in doubts_of(cubes, edge_mm)}
        if problems:
            problems["confirmed"] = _("Some values look unusual. Correct them, or confirm that they are right.")
    if problems:
        raise ValidationError(problems)


def _faults(cube: Cube, edge_mm: int) -> Iterator[tuple[str, str]]:
    if (cube.load_kn is None) == (cube.strength_mpa is None):
        yield "strength_mpa", _("Give either the load or the strength.")
    elif cube.measured_mpa(edge_mm) > MOST_MPA:
        yield "load_kn", _("No concrete is this strong. Check the load and the sizes.")
    edges = {name: edge for name in EDGES if (edge := getattr(cube, name))}
    if len(edges) > 1 and all(nominal_edge_mm(edge) != edge_mm for edge in edges.values()):
        yield next(iter(edges)), _("These edges do not fit the cube size chosen above.")
