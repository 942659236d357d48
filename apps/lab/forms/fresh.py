from apps.core.input_forms import InputsForm
from apps.engineering.catalogue import calculator
from apps.lab.forms.links import SampleForm
from apps.lab.models import ConsistencyTest, Washout


class WashoutForm(SampleForm, InputsForm):
    class Meta:
        model = Washout
        fields = ["tested_on", "repeats", "remarks"]

    def set_up(self) -> None:
        self.suggest(tested_on=self.parent.day)
        self.offer_repeats(Washout.unscoped.filter(delivery__mix__lineage=self.parent.mix.lineage))
        samples = [spec for spec in calculator("washout").fields if spec.name == "samples"]
        self.add_inputs(samples, {"samples": self.instance and self.instance.samples}, rows=3)
        self.fields["samples.0.volume_l"].widget.attrs["autofocus"] = not self.is_bound


class ConsistencyForm(SampleForm):
    class Meta:
        model = ConsistencyTest
        fields = ["look", "flow_mm", "temperature_c", "tested_on", "repeats", "remarks"]

    def set_up(self) -> None:
        self.suggest(tested_on=self.parent.day)
        self.offer_repeats(ConsistencyTest.unscoped.filter(delivery__mix__lineage=self.parent.mix.lineage))
