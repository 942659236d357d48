"""Gaps in the work on site, as the walls' judgements tell them."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.audit.review.files import Files, Gap, absent, breach
from apps.audit.review.production import lapses
from apps.conformity.lapses.kinds import Kind
from apps.conformity.lines import rows_cited
from apps.conformity.redaction import visible_ids
from apps.conformity.verdicts import TOPICS
from apps.core.display import local
from apps.engineering.calculator import Verdict
from apps.judge.judgement import JudgedLine, Judgement
from apps.pours.models import Declaration, Release, Training
from apps.rulebooks.lines import Status
from apps.rulebooks.obligation import Topic
from apps.rulebooks.ordinary.hardening import release
from apps.rulebooks.wording import worded
from apps.verdicts.models import Decision

_ABOUT_A_CHANGE = ("vanished", "confirmed", "confirmed-alone")


def check(topic: Topic, *kinds: Kind, files: Files) -> Iterator[Gap]:
    """The lapses of these kinds, and then the other walls that do not pass this check."""
    yield from lapses(*kinds, files=files)
    told = {wall for one in files.lapses_of(kinds) for wall in one.lapse.walls}
    for wall, judgement in files.walls.items():
        found = next((one for one in judgement.checks if one.topic == topic), None)
        if found is None:
            yield absent(_("Check on site: nothing is on record for these walls."), wall)
        elif found.verdict and found.verdict != Verdict.PASS and wall.pk not in told:
            yield Gap(found.verdict, _("These walls do not pass this check."), (wall,))


def conformity(files: Files) -> Iterator[Gap]:
    yield from lapses(Kind.WRONG_CONCRETE, Kind.FAILED_WALL, files=files)
    for wall, judgement in files.walls.items():
        if (verdict := judgement.verdict) != Verdict.PASS:
            deciding = (TOPICS[one.topic] for one in judgement.checks if one.verdict == verdict)
            yield Gap(verdict, ", ".join(map(str, deciding)), (wall,))


def supervisor(files: Files) -> Iterator[Gap]:
    """A release names the supervisor."""
    for wall, judgement in files.walls.items():
        yield from (absent(local(one.text), wall) for one in judgement.warnings if one.obligation == release.name)
        if judgement.pour is None:
            yield absent(_("Check on site: nothing is on record for these walls."), wall)


def training(files: Files) -> Iterator[Gap]:
    walls = [wall for wall, judgement in files.walls.items() if judgement.needs_fibres]
    releases = Release.unscoped.current().filter(pour__walls__in=walls, trainings__in=Training.unscoped.current())
    trained = set(releases.values_list("pour__walls", flat=True))
    yield from (
        absent(_("No release names a current record of training."), one) for one in walls if one.pk not in trained
    )


def declaration(files: Files) -> Iterator[Gap]:
    walls = {wall: judgement for wall, judgement in files.walls.items() if judgement.needs_fibres}
    declared = set(Declaration.unscoped.current().filter(walls__in=walls).values_list("walls", flat=True))
    for wall, judgement in walls.items():
        if wall.pk not in declared:
            yield absent(_("No declaration names these walls."), wall)
        elif judgement.is_accepted_with_deviation:
            yield absent(_("These walls are declared, and accepted with a deviation."), wall)
        elif judgement.verdict != Verdict.PASS:
            yield Gap(judgement.verdict, _("These walls were declared, and no longer pass."), (wall,))


def decisions(files: Files) -> Iterator[Gap]:
    """One that answers a wall's failures is a breach: the wall does not conform, whatever was decided."""
    walls = {wall.pk: wall for wall in files.walls}
    for decision in Decision.unscoped.current().filter(wall__in=walls).order_by("signed_at"):
        decision.wall = wall = walls[decision.wall_id]
        failed = {line.fingerprint for line in files.walls[wall].lines(Status.FAIL)}
        text = f"{decision.get_outcome_display()}: {decision.grounds}"
        yield (breach if failed & set(decision.failures) else absent)(text, decision, wall)


def vanished(files: Files) -> Iterator[Gap]:
    """Failures that a change removed, confirmed or not. A plant's audit has those of the records that it can read."""
    walls = {wall.pk: wall for wall in files.poured()}
    found = [(walls[pk], line) for pk, one in files.judgements(walls).items() for line in _about_changes(one)]
    rows = rows_cited(cited for _wall, line in found for cited in line.records)
    seen = visible_ids(rows.values(), files.reader)
    for wall, line in sorted(found, key=lambda one: (_ABOUT_A_CHANGE.index(one[1].code), one[0].name)):
        cited = [rows[one.id] for one in line.records]
        if files.is_plant and all(one.organisation_id != files.workplace.organisation_id for one in cited):
            continue
        shown = [one for one in cited if one.pk in seen]
        if shown or not files.is_plant:
            yield absent(
                local(line.text) if shown == cited else _untold(line), *shown, *([] if files.is_plant else [wall])
            )


def _about_changes(judgement: Judgement) -> list[JudgedLine]:
    lines = (*judgement.lines(Status.OPEN, Status.NOTE), *judgement.warnings)
    return [line for line in lines if line.code in _ABOUT_A_CHANGE]


def _untold(line: JudgedLine) -> str:
    """Without the figures of records that the audit may not cite."""
    if line.code == "confirmed":
        return _("A change to another party's records removed a failure. A second person confirmed it.")
    return local(worded(f"{line.code}-unseen"))
