"""Families of polynomials."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, SupportsIndex

from affine_census._arguments import Row, TypeLike, call, is_dict, listed, text
from affine_census._domains.finding import field_of
from affine_census._formulas import bindings, doubt_integers_among_elements, in_decimal, parameter
from affine_census._native import CycleType, Job


def texts(values: Any, name: str) -> list[str]:
    return (
        [values] if isinstance(values, str) else [text(value, f"an item of {name}") for value in listed(values, name)]
    )


def sweep(
    q: Any,
    polynomial: str,
    parameters: str | Sequence[str] | Mapping[str, Any],
    *,
    let: Mapping[str, Any] | None = None,
    where: str | Sequence[str] = (),
    failing: bool = False,
    keep: Literal["complete", "orthomorphism", "strong", "permutation"] = "complete",
    cycle_type: TypeLike | None = None,
    by: str | Sequence[str] = (),
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> list[Row]:
    """A row for each member of a family that is a complete mapping, or what `keep` says, with its cycle types.

    `polynomial` is a formula in x and the parameters, with w for the root of the modulus. `parameters` has them as
    `census sweep --for` does: "a", "a in F*", "a in GF(4)" or "d in 1..q-2". It may also be a dict, in which the
    values of a name are such a text, a range, a list, or `None` for all elements. `let` gives names one value each,
    which may use the parameters. With `by`, the members are counted instead: by "q", some parameters or "cycle_type".

    Only the members that meet all conditions in `where` are tried: "A = B", "A != B", "A in GF(n)" or
    "A not in GF(n)". With `failing`, those are kept that `keep` turns away. A list has at most five million rows.

    >>> [row["a"] for row in ac.sweep(7, "x^4 + a*x", "a")]
    [3]
    >>> ac.sweep(9, "a*x^d", {"d": range(2, 8), "a": "F*"}, by="d")
    [{'q': 9, 'd': 3, 'count': 4}, {'q': 9, 'd': 5, 'count': 2}]
    >>> ac.sweep(7, "x^4 + a*x", "a", where="a^2 = 2", failing=True)
    [{'q': 7, 'a': 4}]
    """
    field = field_of(q)
    if isinstance(parameters, Mapping) and is_dict(parameters):
        parameters = [parameter(field, text(name, "a name"), values) for name, values in parameters.items()]
    formula = in_decimal(field, text(polynomial, "the polynomial of a sweep"))
    parameters = [in_decimal(field, each) for each in texts(parameters, "parameters")]
    conditions = [in_decimal(field, each) for each in texts(where, "where")]
    bound = [in_decimal(field, each) for each in bindings(field, " ".join([formula, *conditions]), let, parameters)]
    job = Job.sweep(
        field.native,
        formula,
        parameters,
        bound,
        text(keep, "keep"),
        None if cycle_type is None else CycleType(cycle_type),
        texts(by, "by"),
        conditions,
        bool(failing),
    )
    doubt_integers_among_elements(field, parameters, bound)
    return job.rows(call(threads, progress), bool(force), field)
