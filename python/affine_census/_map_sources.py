"""Lists the images of anything that stands for a map."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from affine_census import _native
from affine_census._arguments import (
    MOST_LAZY_ITEMS,
    are_integers,
    first_items,
    integer,
    is_dict,
    is_list,
    refusing_faults,
    shown,
    whole,
)
from affine_census._cycle_types import sympy_permutation
from affine_census._domains import sage
from affine_census._domains.base import Domain, FieldDomain
from affine_census._domains.finding import domain_of, field_of, home_of_any, settled
from affine_census._domains.groups import ObjectGroup
from affine_census._domains.numbering import entries_of, in_range, number_in, numbers_in
from affine_census._domains.plain import PlainField, Polynomial
from affine_census._domains.sympy import prime_of
from affine_census._formulas import bindings
from affine_census._kinds import Kind, is_a, kinds_of

Listed = tuple[Domain, _native.Map]
# Each is an exponent and a coefficient.
Terms = list[tuple[Any, Any]]

ADVICE = "give a polynomial over a finite field, a dict, a list of images, or a function of your own with over="


def listed_map(source: Any, over: Any, let: Mapping[str, Any] | None, call: _native.Call) -> Listed:
    if isinstance(source, str):
        field = as_field(settled(None, over, "over"))
        return field, _native.Map.of_formula(call, field.native, source, bindings(field, source, let))
    if let is not None:
        raise ValueError("let= is only for a polynomial that is given as a string")
    if isinstance(source, Polynomial):
        return of_polynomial(field_of(source.field), list(enumerate(source.coefficients)), over, call)
    if is_dict(source):
        return of_dict(source, over)
    if is_user_function(source):
        return of_function(source, settled(None, over, "over"))
    if is_a(source, Kind.GALOIS_ARRAY) and source.ndim == 1:
        domain = settled(field_of(type(source)), over, "over")
        return of_numbers(domain, numbers_in(domain, source, "a map"))
    if is_a(source, Kind.PLAIN) or is_list(source):
        return of_list(images_in(source, over), over)
    with refusing_faults(source, ADVICE):
        return of_object(source, over, call)


def is_user_function(source: Any) -> bool:
    is_foreign_class = isinstance(source, type) and Kind.PLAIN not in kinds_of(source)
    return is_a(source, Kind.PLAIN, Kind.USER_FUNCTION) and callable(source) and not is_foreign_class


def of_object(source: Any, over: Any, call: _native.Call) -> Listed:
    """Any other object of Sage, galois or SymPy."""
    if found := polynomial_in(source, over):
        return of_polynomial(*found, over, call)
    if (images := permutation_in(source)) is not None:
        return of_permutation(images, over)
    if is_a(source, Kind.SAGE_GROUP_PERMUTATION):
        return of_dict(source.dict(), over)
    if is_a(source, Kind.SAGE_SBOX):
        return of_sbox(source, over)
    if is_a(source, Kind.SAGE_AFFINE_MAP):
        return of_affine_map(source, over, call)
    if is_a(source, Kind.SAGE_FORMULA):
        return of_sage_function(source, source.base_ring(), over)
    if is_a(source, Kind.SAGE_MORPHISM):
        return of_sage_function(source, source.domain(), over)
    if is_a(source, Kind.FUNCTION_OF_INTEGERS):
        return of_function_of_integers(source, settled(None, over, "over"))
    if is_a(source, Kind.SAGE_MATRIX, Kind.SAGE_GROUP_MATRIX, Kind.SYMPY_ARRAY, Kind.SYMPY_FIELD_MATRIX):
        raise ValueError("a matrix is no map of a field or a group; cycle_type and is_complete take one")
    raise ValueError(f"{shown(source)}, of the class {type(source).__name__}, is not read as a map; {ADVICE}")


def as_field(domain: Domain) -> FieldDomain:
    if not isinstance(domain, FieldDomain):
        raise ValueError("a polynomial needs a field, and a group was given")
    return domain


def is_group_of_objects(over: Any) -> bool:
    return not isinstance(over, int | str | None) and isinstance(domain_of(over), ObjectGroup)


def field_among(elements: list[Any], over: Any) -> FieldDomain | None:
    """The field that the points or images of a map tell, unless they are those of a group of Sage or SymPy."""
    return None if sage.is_residue_ring(over) or is_group_of_objects(over) else home_of_any(elements)


def of_numbers(domain: Domain, images: list[int]) -> Listed:
    return domain, _native.Map(domain.native, images)


def images_in(source: Any, over: Any) -> list[Any]:
    """The items of a list. An iterator or a range is read no further than the map can go."""
    name = "a map that is no polynomial, permutation, dict or function"
    if isinstance(source, list | tuple) or hasattr(type(source), "tolist"):
        return entries_of(source, name)
    head = first_items(source, name, MOST_LAZY_ITEMS)
    if len(head) < MOST_LAZY_ITEMS:
        return head
    domain = settled(field_among(head, over), over, "over")
    domain.native.check_size_of_map()
    size = domain.native.size
    too_long = ValueError(f"the map has more than {size} values, but {domain} has {size} elements")
    if isinstance(source, range) and source[size:]:
        raise too_long
    used = head if isinstance(source, Iterator) else []
    images = used + first_items(source, name, max(size + 1 - len(used), 0))
    if len(images) > size:
        raise too_long
    return images


def polynomial_in(source: Any, over: Any) -> tuple[FieldDomain, Terms] | None:
    if is_a(source, Kind.GALOIS_POLYNOMIAL):
        return field_of(source.field), list(zip(source.nonzero_degrees, source.nonzero_coeffs.tolist(), strict=True))
    if is_a(source, Kind.SAGE_POLYNOMIAL):
        return field_of(source.base_ring()), list(source.dict().items())
    if is_a(source, Kind.SAGE_POLYNOMIAL_RESIDUE):
        check_is_function(source, over)
        return polynomial_in(source.lift(), over)
    if is_a(source, Kind.SYMPY_POLYNOMIAL):
        if not (source.domain.is_FiniteField and source.is_univariate and source.gen.is_Symbol):
            raise ValueError("a polynomial of SymPy must have one variable and a prime modulus=")
        p = prime_of(source.domain)
        return field_of(p), [(exponent, int(coefficient) % p) for (exponent,), coefficient in source.terms()]
    return None


def check_is_function(residue: Any, over: Any) -> None:
    """Only modulo x^q − x are the residues of polynomials the maps of F_q."""
    modulus = residue.parent().modulus()
    q = as_field(settled(field_of(modulus.base_ring()), over, "over")).native.size
    if modulus.monic().dict() != {q: 1, 1: -1}:
        raise ValueError(
            f"a residue modulo {shown(modulus)} is no map of F_{q}, as one modulo x^{q} - x is; "
            "for the polynomial that it prints as, give its .lift()"
        )


def of_polynomial(own: FieldDomain, terms: Terms, over: Any, call: _native.Call) -> Listed:
    field = as_field(settled(own, over, "over"))
    is_of_sage = isinstance(own, sage.SageField)
    if not field.native.shares_numbers_with(own.native) and not is_of_sage:
        raise ValueError(f"the polynomial is over {shown(own.over)}, which is no part of {shown(field.over)}")
    home = field if is_of_sage else own
    numbered = [(whole(exponent, "an exponent"), number_in(home, coefficient)) for exponent, coefficient in terms]
    return field, _native.Map.of_terms(call, field.native, numbered)


def of_list(values: list[Any], over: Any) -> Listed:
    """The images in the order of the numbers of the points."""
    if is_group_of_objects(over):
        raise ValueError(
            "a list does not say in which order it has the elements of the group; "
            "give a function, or dict(zip(G, images)) if the elements can be keys"
        )
    is_plain = are_integers(values)
    own = None if is_plain else field_among(values, over)
    domain = settled(own, over, "over")
    if own is None:
        numbers = values if is_plain else [number_in_list(domain, value) for value in values]
        return of_numbers(domain, in_range(domain, numbers))
    domain.native.check_size_of_map()
    if isinstance(domain, FieldDomain) and not (domain.lists_by_number() and own.lists_by_number()):
        raise ValueError(
            f"Sage does not list {domain} in the order of the numbers of its elements, so a list of them could be "
            "meant in either order; give dict(zip(F, images)), a function, or a list of numbers"
        )
    return of_numbers(domain, numbers_in(domain, values, "a map"))


def number_in_list(domain: Domain, image: Any) -> int:
    return number_in(domain, image) if is_a(image, Kind.SAGE_SCALAR) else integer(image, "an image")


def of_sbox(sbox: Any, over: Any) -> Listed:
    """Sage has its own meaning for an S-box on a field of its own, in which the order of the bits may be reversed."""
    images = [int(image) for image in sbox]
    domain = None if over is None else domain_of(over)
    if isinstance(domain, sage.SageField) and domain.native.size == len(images) > 2:
        return of_function(sbox, domain)
    return of_list(images, len(images) if over is None else over)


def permutation_in(source: Any) -> list[int] | None:
    """The images of a permutation of 0 … n − 1, or of 1 … n with each point lowered by one."""
    if is_a(source, Kind.SYMPY_CYCLE):
        return permutation_in(sympy_permutation(source))
    if is_a(source, Kind.SYMPY_PERMUTATION):
        return list(source.array_form)
    if is_a(source, Kind.SAGE_PERMUTATION):
        return [int(image) - 1 for image in source]
    if is_a(source, Kind.SAGE_GROUP_PERMUTATION):
        images = source.dict()
        if all(isinstance(point, int) or is_a(point, Kind.INTEGER) for point in images):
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
    domain = settled(field_among([*images, *images.values()], over), over, "over")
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


def of_sage_function(function: Any, parent: Any, over: Any) -> Listed:
    """It is called only on elements of Sage, since it would take the number of one for a multiple of 1."""
    is_finite_field = sage.is_ring(parent) and parent.is_field() and parent.is_finite()
    own = field_of(parent) if is_finite_field else None
    domain = settled(own, over, "over")
    if is_a(domain.over, Kind.SAGE_PARENT):
        return of_function(function, domain)
    if own is None or not own.native.shares_numbers_with(domain.native) or own.native.size != domain.native.size:
        raise ValueError(f"{shown(function)} is no function on {shown(domain.over)}; give over= as Sage has it")
    _, native = of_function(function, own)
    return domain, native


def of_function_of_integers(function: Any, domain: Domain) -> Listed:
    is_extension = isinstance(domain, FieldDomain) and domain.native.size != domain.native.characteristic
    if isinstance(domain, ObjectGroup) or (is_extension and not isinstance(domain, PlainField)):
        raise ValueError(f"{shown(function)} works with integers, and the elements of {domain} are none; {ADVICE}")
    return of_function(lambda point: function(number_in(domain, point)), domain)


def of_affine_map(affine: Any, over: Any, call: _native.Call) -> Listed:
    """x ↦ Ax + b on columns. In a field, the coordinates are the digits of a number, as they are for `lift`."""
    if sage.is_residue_ring(over) and affine.parent().base_ring() is over and len(affine.b()) == 1:
        return of_function(lambda x: affine.A()[0, 0] * x + affine.b()[0], domain_of(over))
    if over is not None and not isinstance(domain_of(over), FieldDomain):
        return of_sage_function(affine, affine.parent(), over)
    scalars = field_of(affine.parent().base_ring())
    base, dimension = scalars.native.size, len(affine.b())
    if dimension == 1:
        return of_polynomial(scalars, [(0, affine.b()[0]), (1, affine.A()[0, 0])], over, call)
    if over is None or field_of(over).native.size != base**dimension:
        raise ValueError(
            f"the affine map moves the vectors of GF({base})^{dimension}; "
            f"give that space as over=, or a field with {shown(base**dimension)} elements"
        )
    field = field_of(over)
    field.native.check_size_of_map()
    places = [base**place for place in range(dimension)]
    space = affine.b().parent()
    images = []
    for number in range(field.native.size):
        point = space([scalars.element(number // place % base) for place in places])
        digits = map(scalars.own_number, affine.A() * point + affine.b())
        images.append(sum(digit * place for digit, place in zip(digits, places, strict=True)))
    return of_numbers(field, images)
