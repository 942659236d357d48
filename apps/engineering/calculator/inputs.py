"""A calculator's inputs: pydantic models whose fields carry label, unit, symbol and range."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NoReturn, Self, Union, get_args, get_origin

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator
from pydantic.fields import FieldInfo
from pydantic_core import PydanticCustomError, PydanticUndefined

from apps.engineering.calculator.messages import explain
from apps.engineering.errors import InputError
from apps.engineering.text import Text

FieldKind = Literal["number", "integer", "flag", "choice", "text", "instant", "group"]

# Far more than any calculation hands on. Exact statistics on 1e-999999 would run for minutes.
_MOST_EXPONENT = 100


@dataclass(frozen=True)
class About:
    label: Text
    unit: str = ""
    symbol: str = ""
    help: Text | None = None
    heading: Text | None = None
    choices: Mapping[Any, Text] = field(default_factory=dict)
    folded: bool = False


def entry(
    label: Text,
    *,
    default: Any = PydanticUndefined,
    unit: str = "",
    symbol: str = "",
    help: Text | None = None,
    heading: Text | None = None,
    choices: Mapping[Any, Text] | None = None,
    folded: bool = False,
    **limits: Any,
) -> Any:
    """Declare an input.

    `symbol` is its name in formulas, `heading` the part of the form it stands in, `choices` the labels of
    a Literal's values. A `folded` input of a group is hidden until asked for. `limits` are pydantic's: gt, ge,
    lt, le, min_length, max_length.
    """
    title = f"{label.en} [{unit}]" if unit else label.en
    info = Field(default=default, title=title, description=help.en if help else None, **limits)
    info.metadata.append(About(label, unit, symbol, help, heading, choices or {}, folded))
    return info


def refuse(name: str, why: Text) -> NoReturn:
    """Refuse an impossible input, from a calculation or from the validator of a top-level Inputs."""
    raise InputError({name: why})


@dataclass(frozen=True)
class FieldSpec:
    """One input, described for forms and reports. With `many`, it is a list of such values."""

    name: str
    about: About
    kind: FieldKind
    required: bool
    default: Any
    many: bool
    options: tuple[Any, ...]
    fields: tuple["FieldSpec", ...]


class Inputs(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_lookalikes(cls, value: Any, info: ValidationInfo) -> Any:
        """pydantic would read true as 1, "1_0" as 10, and a number as seconds since 1970."""
        spec = next(spec for spec in describe(cls) if spec.name == info.field_name)
        for item in value if isinstance(value, list) else [value]:
            if spec.kind in ("number", "integer") and (isinstance(item, bool) or "_" in str(item)):
                raise PydanticCustomError("float_type", "not a number")
            if spec.kind == "instant" and item is not None and not isinstance(item, datetime) and ":" not in str(item):
                raise PydanticCustomError("datetime_type", "not a time")
            if spec.kind == "text" and isinstance(item, str) and not item.isprintable():
                raise PydanticCustomError("string_type", "not printable")
        return _option_spelt(value, spec.options)

    @field_validator("*")
    @classmethod
    def _refuse_endless_decimals(cls, value: Any) -> Any:
        for item in value if isinstance(value, list | tuple) else [value]:
            if isinstance(item, Decimal) and abs(int(item.as_tuple().exponent)) > _MOST_EXPONENT:
                raise PydanticCustomError("decimal_max_places", "too many digits")
        return value

    @classmethod
    def parse(cls, data: object) -> Self:
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            problems = {".".join(map(str, fault["loc"])): explain(fault) for fault in error.errors()}
            raise InputError(problems) from None


def _option_spelt(value: Any, options: tuple[Any, ...]) -> Any:
    """A choice of numbers takes them with or without quotes: 100, 100.0 and "100" are one cube size."""
    if options and isinstance(value, int | float | str):
        return next((option for option in options if str(option) == str(value).removesuffix(".0")), value)
    return value


@cache
def describe(inputs: type[Inputs]) -> tuple[FieldSpec, ...]:
    return tuple(_spec(name, info) for name, info in inputs.model_fields.items())


def _spec(name: str, info: FieldInfo) -> FieldSpec:
    annotation = _bare(info.annotation)
    many = get_origin(annotation) in (list, tuple)
    if many:
        annotation = _bare(get_args(annotation)[0])
    kind = _kind(annotation)
    return FieldSpec(
        name=name,
        about=next(item for item in info.metadata if isinstance(item, About)),
        kind=kind,
        required=info.is_required(),
        default=None if info.is_required() else info.default,
        many=many,
        options=get_args(annotation) if kind == "choice" else (),
        fields=describe(annotation) if kind == "group" else (),
    )


def _bare(annotation: Any) -> Any:
    """The type without `| None` and without constraints."""
    if get_origin(annotation) in (Union, UnionType, Annotated):
        return _bare(next(arg for arg in get_args(annotation) if arg is not NoneType))
    return annotation


def _kind(annotation: Any) -> FieldKind:
    if get_origin(annotation) is Literal:
        return "choice"
    if issubclass(annotation, Inputs):
        return "group"
    kinds: dict[Any, FieldKind] = {
        float: "number",
        Decimal: "number",
        int: "integer",
        bool: "flag",
        str: "text",
        AwareDatetime: "instant",
    }
    return kinds[annotation]
