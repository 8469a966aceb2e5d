"""Lists the images of anything that stands for a map."""

from collections.abc import Callable, Mapping
from typing import Any

from affine_census import _native
from affine_census._arguments import integer, loaded_class, shown, whole
from affine_census._domains import galois, sage
from affine_census._domains.base import Domain, FieldDomain
from affine_census._domains.finding import domain_of, field_of, home_of_any, settled
from affine_census._domains.groups import ObjectGroup
from affine_census._domains.numbering import are_integers, entries_of, in_range, number_in, numbers_in
from affine_census._domains.plain import Polynomial
from affine_census._formulas import bindings

Listed = tuple[Domain, _native.Map]


def listed_map(source: Any, over: Any, let: Mapping[str, Any] | None, call: _native.Call) -> Listed:
    if isinstance(source, str):
        field = as_field(settled(None, over, "over"))
        return field, _native.Map.of_formula(call, field.native, source, bindings(field, source, let))
    if let is not None:
        raise ValueError("let= is only for a polynomial that is given as a string")
    if isinstance(source, list | tuple):
        return of_list(list(source), over)
    if found := polynomial_in(source):
        return of_polynomial(*found, over, call)
    if galois.is_array(source):
        domain = settled(field_of(type(source)), over, "over")
        return of_numbers(domain, numbers_in(domain, source, "a map"))
    if isinstance(source, loaded_class("sage.crypto.sbox", "SBox")):
        return of_sbox(source, over)
    if (images := permutation_in(source)) is not None:
        return of_permutation(images, over)
    if isinstance(source, loaded_class("sage.groups.perm_gps.permgroup_element", "PermutationGroupElement")):
        return of_dict(source.dict(), over)
    if isinstance(source, Mapping):
        return of_dict(source, over)
    # A vector of Sage can be called too, which substitutes in its entries.
    if callable(source) and not isinstance(source, loaded_class("sage.structure.element", "Vector")):
        return of_function(source, settled(None, over, "over"))
    return of_list(entries_of(source, "a map that is no polynomial, permutation, dict or function"), over)


def as_field(domain: Domain) -> FieldDomain:
    if not isinstance(domain, FieldDomain):
        raise ValueError("a polynomial needs a field, and a group was given")
    return domain


def is_group_of_objects(over: Any) -> bool:
    return not isinstance(over, int | str | None) and isinstance(domain_of(over), ObjectGroup)


def of_numbers(domain: Domain, images: list[int]) -> Listed:
    return domain, _native.Map(domain.native, images)


def polynomial_in(source: Any) -> tuple[FieldDomain, list[tuple[Any, Any]]] | None:
    """The field of a polynomial and its terms, each as an exponent and a coefficient."""
    if isinstance(source, Polynomial):
        return field_of(source.field), list(enumerate(source.coefficients))
    if galois.is_polynomial(source):
        return field_of(source.field), list(zip(source.nonzero_degrees, source.nonzero_coeffs.tolist(), strict=True))
    if isinstance(source, loaded_class("sage.rings.polynomial.polynomial_element", "Polynomial")):
        return field_of(source.base_ring()), list(source.dict().items())
    if isinstance(source, loaded_class("sympy.polys.polytools", "Poly")):
        if not (source.domain.is_FiniteField and source.is_univariate):
            raise ValueError("a polynomial of SymPy must have one variable and a prime modulus=")
        p = source.get_modulus()
        terms = [(exponent, int(coefficient) % p) for (exponent,), coefficient in source.terms()]
        if (field := field_of(p)).native.characteristic != p:
            raise ValueError(f"the ring of the integers modulo {p} is no field")
        return field, terms
    return None


def of_polynomial(own: FieldDomain, terms: list[tuple[Any, Any]], over: Any, call: _native.Call) -> Listed:
    field = as_field(settled(own, over, "over"))
    if not field.native.shares_numbers_with(own.native) and not sage.is_parent(own.over):
        raise ValueError(f"the polynomial is over {shown(own.over)}, which is no part of {shown(field.over)}")
    home = field if sage.is_parent(own.over) else own
    numbered = [(whole(exponent, "an exponent"), number_in(home, coefficient)) for exponent, coefficient in terms]
    return field, _native.Map.of_terms(call, field.native, numbered)


def of_list(values: list[Any], over: Any) -> Listed:
    """The images in the order of the numbers of the points."""
    if is_group_of_objects(over):
        raise ValueError(
            "a list does not say in which order it has the elements of the group; give dict(zip(G, images))"
        )
    is_plain = are_integers(values)
    own = None if is_plain else home_of_any(values)
    domain = settled(own, over, "over")
    if own is None:
        numbers = values if is_plain else [integer(value, "an image") for value in values]
        return of_numbers(domain, in_range(domain, numbers))
    domain.native.check_size_of_map()
    if isinstance(domain, FieldDomain) and not (domain.lists_by_number() and own.lists_by_number()):
        raise ValueError(
            f"Sage does not list {domain} in the order of the numbers of its elements, so a list of them could be "
            "meant in either order; give dict(zip(F, images)), a function, or a list of numbers"
        )
    return of_numbers(domain, numbers_in(domain, values, "a map"))


def of_sbox(sbox: Any, over: Any) -> Listed:
    """Sage has its own meaning for an S-box on a field of its own, in which the order of the bits may be reversed."""
    images = [int(image) for image in sbox]
    if sage.is_ring(over) and field_of(over).native.size == len(images) > 2:
        return of_function(sbox, field_of(over))
    return of_list(images, len(images) if over is None else over)


def permutation_in(source: Any) -> list[int] | None:
    """The images of a permutation of 0 … n − 1, or of 1 … n with each point lowered by one."""
    if isinstance(source, loaded_class("sympy.combinatorics.permutations", "Permutation")):
        return list(source.array_form)
    if isinstance(source, loaded_class("sage.combinat.permutation", "Permutation")):
        return [int(image) - 1 for image in source]
    if isinstance(source, loaded_class("sage.groups.perm_gps.permgroup_element", "PermutationGroupElement")):
        images = source.dict()
        if all(isinstance(point, int) or sage.is_integer(point) for point in images):
            first = 0 if 0 in images else 1
            if set(images) == set(range(first, first + len(images))):
                return [int(images[point]) - first for point in sorted(images)]
    return None


def of_permutation(images: list[int], over: Any) -> Listed:
    """As in a group of permutations, the points that it does not have are fixed."""
    over = len(images) if over is None else over
    native = domain_of(over).native
    native.check_size_of_map()
    return of_list([*images, *range(len(images), native.size)], over)


def of_dict(images: Mapping[Any, Any], over: Any) -> Listed:
    own = None if is_group_of_objects(over) else home_of_any([*images, *images.values()])
    domain = settled(own, over, "over")
    numbered = {number_in(domain, point): number_in(domain, image) for point, image in images.items()}
    if not len(images) == len(numbered) == domain.native.size:
        raise ValueError(
            f"the dict must have each of the {domain.native.size} elements of {domain} once, "
            f"but its {len(images)} keys are {len(numbered)} of them"
        )
    return of_numbers(domain, [numbered[point] for point in range(len(numbered))])


def of_function(function: Callable[[Any], Any], domain: Domain) -> Listed:
    domain.native.check_size_of_map()
    images = []
    for point in map(domain.element, range(domain.native.size)):
        image = function(point)
        try:
            images.append(number_in(domain, image))
        except ValueError as error:
            raise ValueError(f"the value at {shown(point)}: {error}") from None
    return of_numbers(domain, images)
