"""A calculator's inputs: pydantic models whose fields carry label, unit, symbol and range."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from functools import cache
from inspect import isfunction
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NoReturn, Self, TypeVar, Union, get_args, get_origin

from pydantic import (
    AwareDatetime,
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)
from pydantic.fields import FieldInfo
from pydantic_core import PydanticCustomError, PydanticUndefined

from apps.engineering.calculator.messages import explain
from apps.engineering.errors import InputError
from apps.engineering.text import Text

FieldKind = Literal["number", "integer", "flag", "choice", "text", "instant", "group"]
# What a cross-check finds: the path of each input that it refuses, and why.
Conflicts = Iterator[tuple[str, Text]]
CheckT = TypeVar("CheckT", bound=Callable[..., Conflicts])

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
    """Refuse an impossible input, from a calculation."""
    raise InputError({name: why})


def cross_check(method: CheckT) -> CheckT:
    """Mark a method of a top-level Inputs that compares inputs with each other.

    It also runs while other inputs are wrong, up to where it reads one of those. So give each check its own method.
    """
    method.is_cross_check = True  # type: ignore[attr-defined]
    return method


@dataclass(frozen=True)
class Range:
    """The values that a number may have."""

    gt: Decimal | None = None
    ge: Decimal | None = None
    lt: Decimal | None = None
    le: Decimal | None = None
    whole: bool = False

    def __contains__(self, value: Decimal) -> bool:
        return (
            (self.gt is None or value > self.gt)
            and (self.ge is None or value >= self.ge)
            and (self.lt is None or value < self.lt)
            and (self.le is None or value <= self.le)
            and (not self.whole or value == int(value))
        )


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
    allowed: Range = Range()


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
    def _refuse_endless_decimals(cls, value: Any, info: ValidationInfo) -> Any:
        for item in value if isinstance(value, list | tuple) else [value]:
            if isinstance(item, Decimal) and abs(int(item.as_tuple().exponent)) > _MOST_EXPONENT:
                raise PydanticCustomError("decimal_max_places", "too many digits")
        # pydantic hands back nothing of a model that it refuses, so `parse` has the good values noted.
        if info.context is not None:
            info.context[cls, info.field_name] = value
        return value

    @model_validator(mode="after")
    def _refuse_conflicts(self) -> Self:
        if problems := self._conflicts(incomplete=False):
            raise InputError(problems)
        return self

    def _conflicts(self, *, incomplete: bool) -> dict[str, Text]:
        problems: dict[str, Text] = {}
        for check in _cross_checks(type(self)):
            try:
                for path, why in check(self):
                    problems.setdefault(path, why)
            except AttributeError:
                if not incomplete:
                    raise
            except InputError as error:
                problems = error.problems | problems
        return problems

    @classmethod
    def parse(cls, data: object) -> Self:
        """Refuses with every problem that can be known, those between the valid inputs too."""
        noted: dict[tuple[type, str], Any] = {}
        try:
            return cls.model_validate(data, context=noted)
        except ValidationError as error:
            faults = error.errors()
        problems = {".".join(map(str, fault["loc"])): explain(fault) for fault in faults}
        if "" not in problems:
            valid = cls.model_construct(**{name: value for (owner, name), value in noted.items() if owner is cls})
            for fault in faults:
                vars(valid).pop(str(fault["loc"][0]), None)
            problems |= {path: why for path, why in valid._conflicts(incomplete=True).items() if path not in problems}
        raise InputError(problems)


@cache
def _cross_checks(inputs: type[Inputs]) -> tuple[Callable[[Inputs], Conflicts], ...]:
    members = {name: member for base in reversed(inputs.__mro__) for name, member in vars(base).items()}
    return tuple(member for member in members.values() if isfunction(member) and hasattr(member, "is_cross_check"))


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
        allowed=Range(**dict(_limits([info.annotation, *info.metadata])), whole=kind == "integer"),
    )


def _limits(parts: Iterable[Any]) -> Iterator[tuple[str, Decimal]]:
    """pydantic's bounds, wherever they stand in a type or its metadata. For a list they are those of its items."""
    for part in parts:
        yield from _limits(part.metadata if isinstance(part, FieldInfo) else get_args(part))
        for name in ("gt", "ge", "lt", "le"):
            if not get_origin(part) and isinstance(limit := getattr(part, name, None), int | float | Decimal):
                yield name, Decimal(str(limit))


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
