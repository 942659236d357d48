"""The forms that come before a pour."""

from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import Q
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.display import show
from apps.core.input_forms import InputsForm
from apps.designs.models import System, Wall
from apps.ledger.forms import RecordForm
from apps.plant.models import Mix
from apps.pours.call_offs import suppliers_of
from apps.pours.checklists import checklist_of
from apps.pours.log import logs_of
from apps.pours.models import CallOff, Formwork, FormworkKind, Pour, Release, Training
from apps.pours.planning import pour_orders, volume_follows_walls
from apps.pours.releases import approval_warnings, lower_rise, objections_to, pressure_warnings, standings_of
from apps.rulebooks.ordinary.formwork import KINDS


class PourForm(RecordForm):
    headings = {"catalogue_entry": _("Formwork"), "mix": _("Concrete"), "placing": _("Placing and delivery")}
    folded = (
        "volume_m3", "rise_limit_m_per_h", "placing_rate_m3_per_h", "skip_volume_l", "crane_cycle_min", "fit_loads",
    )  # fmt: skip
    # Left empty, these keep their defaults.
    optional = ("placing", "lift_height_m", "truck_volume_m3", "travel_min")

    class Meta:
        model = Pour
        fields = ["name", "planned_at", "section", "volume_m3", "walls", *Pour.shown[4:]]

    def set_up(self) -> None:
        others = (
            Pour.unscoped.current().filter(project=self.parent).exclude(lineage=self.instance and self.instance.lineage)
        )
        walls = Wall.unscoped.filter(project=self.parent).exclude(pk__in=others.values("walls"))
        none_left = _("Every wall of this project is in a pour, or it has none yet. An engineer enters walls.")
        self.offer("walls", walls, lambda wall: f"{wall} ({show(wall.volume_m3, 'm³', 1)})", if_none=none_left)
        self.orders = pour_orders(list(walls))
        sections = {one.name: show(one.label) for _calculation, sections in self.orders for one in sections}
        self.fields["section"] = forms.ChoiceField(
            label=_("Pour section"), choices={"": "—", **sections}, required=False
        )
        if not sections:
            del self.fields["section"]
        self._offer_registers()
        for name in self.optional:
            self.fields[name].required = False
        self.fields["name"].label = _("Name of the pour")
        self.fields["consistency"].required = False
        self.fields["consistency"].help_text = _("Leave empty to take it from the mix.")
        self.suggest(planned_at=timezone.localtime().replace(hour=8, minute=0) + timedelta(days=1))
        if wall := self.asked_for("wall", walls) or (walls[0] if len(walls) == 1 else None):
            self.suggest(name=wall.name, walls=[wall])
            if wall.system == System.ICF:
                self.suggest(formwork=Pour.Formwork.EPS)
        self._take_proposals()

    def worked_out(self) -> list[str]:
        plan = self.instance
        follows = {
            "volume_m3": volume_follows_walls(plan),
            "consistency": plan.mix and plan.mix.consistency == plan.consistency,
        }
        return [name for name, derived in follows.items() if derived]

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("consistency") == "" and given.get("mix"):
            given["consistency"] = given["mix"].consistency
        elif given.get("consistency") == "":
            self.add_error("consistency", _("Choose a mix or a consistency."))

    def _offer_registers(self) -> None:
        entries = self._current_or_kept(Formwork, "catalogue_entry", organisation=self.parent.organisation_id)
        self.offer(
            "catalogue_entry",
            entries.order_by("name"),
            lambda one: f"{one} · {one.get_kind_display()}",
            if_none=_("The catalogue is empty. Only single-sided formwork needs an entry there."),
        )
        mixes = self._current_or_kept(Mix, "mix", plant__in=suppliers_of(self.parent))
        self.offer(
            "mix",
            mixes.select_related("plant").order_by("code"),
            lambda mix: f"{mix} · {mix.plant}",
            if_none=_("No supplier of this project has a mix yet. You can add it to the plan before the release."),
        )

    def _current_or_kept(self, model: Any, field: str, **where: Any) -> Any:
        """A plan may keep a version that has been superseded since. The service knows when that will do."""
        kept = getattr(self.instance, f"{field}_id", None)
        return model.unscoped.filter(Q(pk__in=model.unscoped.current().filter(**where)) | Q(pk=kept))

    def _take_proposals(self) -> None:
        """The pour's page links here with what it proposes."""
        if self.instance and self.query.get("take") == "lower-rise":
            self.initial["rise_limit_m_per_h"] = lower_rise(self.instance) or None
            self.initial["reason"] = _("The lower rise of DIN 18218 is taken.")
        elif self.instance and self.query.get("take") == "smaller-loads":
            self.initial.update(fit_loads=True, reason=_("Smaller loads, so that each truck is empty in time."))

    def values(self) -> dict[str, Any]:
        values = super().values().items()
        return {name: value for name, value in values if name not in self.optional or value not in (None, "")}


class FormworkForm(RecordForm, InputsForm):
    """The query names the `kind`."""

    class Meta:
        model = Formwork
        fields = ["name", "maker", "document"]

    def set_up(self) -> None:
        self.kind = self.instance.kind if self.instance else self.query.get("kind", FormworkKind.SYSTEM)
        if self.kind not in KINDS:
            raise Http404
        kind = KINDS[self.kind]
        self.kind_name = FormworkKind(self.kind).label
        specs = [spec for spec in kind.calculator.fields if spec.name in kind.inputs]
        self.add_inputs(specs, self.instance.inputs if self.instance else {}, under="inputs")

    def values(self) -> dict[str, Any]:
        return {**super().values(), "kind": self.kind}


class TrainingForm(RecordForm):
    class Meta:
        model = Training
        fields = Training.shown


class CallOffForm(RecordForm):
    class Meta:
        model = CallOff
        fields = ["plant", "note"]

    def set_up(self) -> None:
        self.plan = self.parent.last_signed()
        if self.plan.mix:
            self.suggest(plant=self.plan.mix.plant)
        self.offer("plant", suppliers_of(self.plan.project), if_none=_("Name a supplier on the project's page first."))


class ReleaseForm(RecordForm):
    """Asks only for the acknowledgements that this pour needs. Nothing is ticked beforehand, unless it corrects a
    release that still holds.
    """

    class Meta:
        model = Release
        fields = ["supervisor", "released_at", "approval_acknowledged", "pressure_acknowledged", "note"]

    def set_up(self) -> None:
        self.plan = plan = self.parent.last_signed()
        self.objections, self.lower_rise = objections_to(plan), lower_rise(plan)
        trained = Training.unscoped.current().filter(organisation=plan.organisation_id)
        self.trained = trained.order_by("person").values_list("person", flat=True).distinct()
        if len(self.trained) == 1:
            self.suggest(supervisor=self.trained[0])
        self.fields["supervisor"].widget.attrs |= {"list": "trained", "autocomplete": "off"}
        self.fields["released_at"].required = False
        self.fields["released_at"].help_text = _("Leave empty for now, or give the time of a release on paper.")
        self.warnings = {
            "approval_acknowledged": approval_warnings(
                plan, self.instance.released_at if self.instance else timezone.now()
            ),
            "pressure_acknowledged": pressure_warnings(plan),
        }
        holds = self.instance and standings_of(logs_of([plan]))[plan.lineage].state == "valid"
        self.initial["checklist"] = self.instance.checklist if holds else []
        for name, warnings in self.warnings.items():
            self.initial[name] = bool(holds and getattr(self.instance, name))
            # A release on paper may be dated on a day with another answer.
            if not warnings and not (name == "approval_acknowledged" and self.data.get("released_at")):
                del self.fields[name]
        self.fields["checklist"] = forms.MultipleChoiceField(
            label=_("Checklist"),
            choices=checklist_of(plan, plan.walls.all()),
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        self.order_fields(["reason", "supervisor", "released_at", "checklist"])
