"""The names in a polynomial that is given as text, in the words that the library reads."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from affine_census._arguments import integer, is_dict, shown, text
from affine_census._domains.base import FieldDomain
from affine_census._domains.finding import home_of
from affine_census._domains.numbering import members_of, number_in
from affine_census._domains.sage import SageField

# Under each of its spellings, and also where it is joined to other letters, as in αx.
ALPHA = re.compile(r"\\alpha|alpha|α")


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
    return re.findall(r"[^\W\d]\w*", formula) + (["alpha"] if ALPHA.search(formula) else [])


def first_name(text: str) -> str:
    """The name that a parameter or a key of `let` begins with."""
    name = re.match(r"\W*(\w*)", text)
    return name[1].replace("α", "alpha") if name else ""


def free_own_names(field: FieldDomain, texts: Sequence[str], taken: Sequence[str] = ()) -> dict[str, Any]:
    """The field's own names that the `texts` use, unless they are `taken` or declared for something else."""
    whole_text = "\n".join(texts)
    declared = re.findall(r"(?:^|[;\n])\s*(\\?(?:alpha|α))\s*:?=", whole_text)
    free = set(names_in(whole_text)) - {"x", "w", *map(first_name, [*taken, *declared])}
    return {name: element for name, element in field.own_names().items() if name in free}


def with_own_names_written(field: FieldDomain, formula: str) -> str:
    """For a text that takes no bindings. The reader takes any name for the root, which galois's α need not be."""
    alpha = free_own_names(field, [formula]).get("alpha")
    return formula if alpha is None else ALPHA.sub(f"({written(field, alpha)})", formula)


def bindings(
    field: FieldDomain, formula: str, let: Mapping[str, Any] | None, parameters: Sequence[str] = ()
) -> list[str]:
    """The field's own names, and then those of `let`."""
    if let is not None and not is_dict(let):
        raise ValueError(f"let= takes a dict, such as {{'k': 3}}, and {shown(let)} is not one")
    given = {text(name, "a name"): value for name, value in (let or {}).items()}
    texts = [formula, *parameters, *(value for value in given.values() if isinstance(value, str))]
    own = free_own_names(field, texts, [*given, *parameters])
    return [f"{name}={written(field, value)}" for name, value in {**own, **given}.items()]


def parameter(field: FieldDomain, name: str, values: Any) -> str:
    if values is None:
        return name
    if isinstance(values, str):
        return f"{name} in {values}"
    if isinstance(values, range) and values.step == -1:
        values = values[::-1]
    if isinstance(values, range) and values.step == 1:
        return f"{name} in {values.start}..{values.stop - 1}"
    items = [written(field, value) for value in members_of(values, f"the set of values of {name}")]
    if not items:
        raise ValueError(f"the parameter {name} has no values")
    return f"{name} in {','.join(items)}"


def in_decimal(field: FieldDomain, formula: str) -> str:
    """The reader doubts only decimal integers in a sweep, but to Sage the base makes no difference."""
    if not isinstance(field, SageField):
        return formula
    return re.sub(r"\b0(x[\da-fA-F]+|b[01]+|o[0-7]+)\b", lambda numeral: str(int(numeral[0], 0)), formula)


def doubt_integers_among_elements(field: FieldDomain, parameters: list[str], bound: list[str]) -> None:
    """Warns of an integer from p on among the values of a parameter, as in `b in 5,w`. The reader does not doubt it."""
    if not isinstance(field, SageField):
        return
    values = dict(binding.split("=", 1) for binding in bound)
    whole_names = {"p", "q", *(name for name, value in values.items() if "w" not in value)}
    for parameter in parameters:
        listing = re.split(r" in |\\in|∈|=", parameter, maxsplit=1)[-1]
        items = [item.strip(" {}[]") for item in listing.split(",")]
        has_elements = any(item.startswith("-") or set(names_in(item)) - whole_names for item in items)
        for item in items if has_elements else []:
            if (numeral := values.get(item, item)).isdecimal():
                field.number_of_integer(int(numeral))
