"""Hands the laboratory's rows to the rulebooks, which judge them against the mix as it stands today."""

from decimal import Decimal

from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.engineering.calculator import Result
from apps.engineering.calculator.inputs import FieldSpec
from apps.engineering.catalogue import calculator
from apps.lab.models import ConsistencyTest
from apps.plant.models import Mix
from apps.rulebooks.ordinary import fresh
from apps.rulebooks.z_71_2_34 import fibres
from apps.rulebooks.z_71_2_34.series import FILE_USED_BEFORE as FILE_USED_BEFORE
from apps.rulebooks.z_71_2_34.series import judge_series as judge_series
from apps.rulebooks.z_71_2_34.series import strictest as strictest


def judge_consistency(test: ConsistencyTest, mix: Mix) -> Result:
    return fresh.judge_consistency(test.look, test.flow_mm, planned=mix.consistency)


def judge_washout(samples: object, mix: Mix, *, required_kg_per_m3: Decimal | None = None) -> Result:
    target = mix.fibre_content_kg_per_m3
    return fibres.judge_washout(samples, mix.fibre_shape, target=target, required=required_kg_per_m3)


def requirement_fields(method: str) -> list[FieldSpec]:
    """What a specification may ask of a series. By the approval's method, mix and walls say it."""
    fields = [] if method == DEFAULT_METHOD else calculator(METHODS[method].series_kind).fields
    return [spec for spec in fields if spec.name.startswith("required_")]
