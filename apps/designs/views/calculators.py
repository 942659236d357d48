"""Calculators as pages: the result follows what is typed."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.core.display import local
from apps.core.errors import problems_under
from apps.core.fields import Question
from apps.core.views import form_page, posted, submit
from apps.designs.forms import CalculatorForm, ComputedForm
from apps.designs.requirements import requirement_facts
from apps.designs.systems import USES
from apps.engineering.calculator import Result
from apps.engineering.catalogue import KINDS, calculator
from apps.engineering.errors import InputError

_ON_SITE = (
    "fresh-pressure", "eps-formwork", "single-sided-formwork", "pour-schedule", "rise-log", "curing", "early-strength",
)  # fmt: skip


def _live(form: Any) -> dict[str, Any]:
    """The result for the form as it stands, or what it still lacks."""
    typed, misspelt = form.inputs()
    problems = {name: " ".join(error.messages) for name, error in misspelt.items()}
    try:
        result = form.calculator.run(typed["inputs"])
    except InputError as error:
        for path, problem in error.problems.items():
            problems.setdefault(form.field_for(f"inputs.{path}"), local(problem))
    if problems:
        return {
            "lacking": [(form[name].label if name else "", problem) for name, problem in problems.items()],
            "questions": {name: error for name, error in misspelt.items() if isinstance(error, Question)},
        }
    return {"live": result, "requirement": result.requirement and requirement_facts(result.requirement)}


def _preview(request: HttpRequest, form: Any) -> HttpResponse | None:
    return render(request, "designs/live.html", _live(form)) if request.headers.get("HX-Request") else None


def calculation_page(request: HttpRequest, form: Any, save: Callable[..., Any], **page: Any) -> HttpResponse:
    """`form_page` for a calculation: with our calculators, the result stands beside the form."""
    if not isinstance(form, ComputedForm):
        return form_page(request, form, save, **page)
    return _preview(request, form) or form_page(
        request, form, save, template="designs/calculator.html", **page, **_live(form)
    )


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    groups = {
        _("Walls and structures"): [kind for kind in KINDS if kind in USES],
        _("Formwork and pouring"): _ON_SITE,
        _("Production and testing"): [kind for kind in KINDS if kind not in USES and kind not in _ON_SITE],
    }
    shown = [(heading, map(calculator, kinds)) for heading, kinds in groups.items()]
    return render(request, "designs/calculators.html", {"title": _("Calculators"), "groups": shown})


def scratch(request: HttpRequest, kind: str) -> HttpResponse:
    if kind not in KINDS:
        raise Http404
    form = CalculatorForm(posted(request), calculator(kind), request.GET.get("preset"))

    def run(inputs: dict[str, Any]) -> Result:
        with problems_under("inputs"):
            return form.calculator.run(inputs)

    if preview := _preview(request, form):
        return preview
    context = {"form": form, "title": local(form.calculator.title), "button": _("Show the full report")}
    return render(request, "designs/calculator.html", {**context, "result": submit(form, run), **_live(form)})
