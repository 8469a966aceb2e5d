"""The names in a polynomial that is given as text, in the words that the library reads."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from affine_census._arguments import integer, listed, shown, text
from affine_census._domains.base import FieldDomain
from affine_census._domains.finding import home_of
from affine_census._domains.numbering import number_in


def written(field: FieldDomain, value: Any) -> str:
    """A formula or a whole number as it is, and an element by its coordinates."""
    if isinstance(value, str):
        return value
    if home_of(value) is None:
        return str(integer(value, "the value of a name"))
    p = field.native.characteristic
    number = number_in(field, value)
    digits = [number // p**place % p for place in range(max(number.bit_length(), 1))]
    return "+".join(f"{digit}*w^{place}" for place, digit in enumerate(digits) if digit or place == 0)


def names_in(formula: str) -> list[str]:
    return re.findall(r"[^\W\d]\w*", formula)


def bindings(
    field: FieldDomain, formula: str, let: Mapping[str, Any] | None, parameters: Sequence[str] = ()
) -> list[str]:
    """Those of `let`, and the field's own names, unless they are taken for something else."""
    if let is not None and not isinstance(let, Mapping):
        raise ValueError(f"let= takes a dict, such as {{'k': 3}}, and {shown(let)} is not one")
    given = dict(let or {})
    texts = [formula, *parameters, *(value for value in given.values() if isinstance(value, str))]
    taken = {"x", "w", *given, *(name for parameter in parameters for name in names_in(parameter)[:1])}
    free = set(names_in(" ".join(texts))) - taken
    own = {name: element for name, element in field.own_names().items() if name in free}
    return [f"{text(name, 'a name')}={written(field, value)}" for name, value in {**own, **given}.items()]


def parameter(field: FieldDomain, name: str, values: Any) -> str:
    if values is None:
        return name
    if isinstance(values, str):
        return f"{name} in {values}"
    if isinstance(values, range) and values.step == 1:
        return f"{name} in {values.start}..{values.stop - 1}"
    items = [written(field, value) for value in listed(values, f"the values of {name}")]
    if not items:
        raise ValueError(f"the parameter {name} has no values")
    return f"{name} in {','.join(items)}"
