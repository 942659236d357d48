"""The calculation, and the delivered mixes against what it requires."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.conformity.checks.lines import Line, line, no_concrete, reasons_of
from apps.conformity.evidence import WallEvidence
from apps.core.display import show
from apps.designs.fit import is_outdated
from apps.designs.models import Calculation, Review
from apps.designs.requirements import admits_consistency, consistency_range
from apps.designs.systems import USES
from apps.engineering.calculator import Requirement, Verdict
from apps.engineering.concrete import f_ck_mpa
from apps.plant.mix_rules import breaches_of
from apps.plant.models import Mix


def calculation(evidence: WallEvidence) -> Iterator[Line]:
    if not any(USES[one.kind].main for one in evidence.calculations):
        yield line(Verdict.OPEN, _("The wall has no signed calculation."))
    for one in evidence.calculations:
        yield _standing(one, evidence)
        reviews = [review for review in evidence.reviews if review.calculation.lineage == one.lineage]
        last_checked = max((review.calculation.revision for review in reviews), default=0)
        for review in reviews:
            objected = review.outcome == Review.Outcome.OBJECTED
            if review.calculation_id == one.pk and objected:
                yield line(Verdict.OPEN, _("A second engineer objects to it."), review, about=one)
            elif review.calculation_id == one.pk:
                yield line(Verdict.PASS, _("A second engineer has checked it."), review, about=one)
            elif objected and review.calculation.revision == last_checked:
                yield line(
                    Verdict.OPEN,
                    _("An earlier revision was objected to, and this one is unchecked."),
                    review,
                    about=one,
                )


def _standing(one: Calculation, evidence: WallEvidence) -> Line:
    if not one.fits(evidence.wall):
        return line(Verdict.OPEN, _("The wall's sizes have changed since this was calculated."), one, about=one)
    if one.report is None:
        return line(
            Verdict.PASS, _("Calculated elsewhere. The signer vouches for the PDF and its requirement."), one, about=one
        )
    if one.verdict != Verdict.PASS:
        return line(one.verdict, reasons_of(one.report, if_passed=()), one, about=one)
    if is_outdated(one):
        return line(
            Verdict.OPEN,
            _("A formula has been corrected since, and now asks for more. Calculate again."),
            one,
            about=one,
        )
    return line(Verdict.PASS, _("Signed, and every check holds."), one, about=one)


def concrete(evidence: WallEvidence) -> Iterator[Line]:
    if not evidence.loads:
        yield no_concrete()
    for mix in dict.fromkeys(tested.load.mix for tested in evidence.loads):
        if shortfalls := mix_shortfalls(mix, evidence):
            yield line(Verdict.FAIL, " ".join(shortfalls), mix, about=mix)
        elif evidence.requirement is None:
            yield line(Verdict.OPEN, _("There is no requirement to compare it with."), mix, about=mix)
        else:
            yield line(Verdict.PASS, _("As declared by the plant, it meets the requirement."), mix, about=mix)


def mix_shortfalls(mix: Mix, evidence: WallEvidence) -> list[str]:
    shortfalls = list(_shortfalls(mix, evidence.requirement)) if evidence.requirement else []
    if evidence.needs_fibres:
        shortfalls += breaches_of(mix) if mix.has_fibres else [_("It has no fibres.")]
    return shortfalls


def _shortfalls(mix: Mix, requirement: Requirement) -> Iterator[str]:
    def short(what: str, found: object, required: object) -> str:
        return _("%(what)s is %(found)s; required is %(required)s.") % {
            "what": what,
            "found": found,
            "required": required,
        }

    if f_ck_mpa(mix.concrete_class) < f_ck_mpa(requirement.concrete_class):
        yield short(_("The strength class"), mix.concrete_class, f"≥ {requirement.concrete_class}")
    if not admits_consistency(requirement, mix.consistency):
        yield short(_("The consistency"), mix.consistency, consistency_range(requirement))
    if requirement.max_grain_mm and mix.max_grain_mm > requirement.max_grain_mm:
        yield short(_("The largest grain"), show(mix.max_grain_mm, "mm"), f"≤ {show(requirement.max_grain_mm, 'mm')}")
    least = requirement.fibre_content_kg_per_m3
    if least and mix.has_fibres and mix.fibre_content_kg_per_m3 < least:
        yield short(_("The fibre content"), show(mix.fibre_content_kg_per_m3, "kg/m³"), f"≥ {show(least, 'kg/m³')}")
