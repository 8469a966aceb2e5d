"""The one list of the objects of Sage, galois and SymPy that are taken. Any other is never iterated or called.

Most of them can be iterated or called, but each in a sense of its own: a polynomial lists its coefficients, and a
matrix substitutes in its entries. So what an object is goes by its class, and never by what it can do.
"""

import sys
from enum import Enum, unique
from functools import lru_cache

# Sage has its objects of PARI from the last.
PACKAGES = frozenset({"galois", "sage", "sympy", "cypari2"})


@unique
class Kind(Enum):
    """Each has its classes as its value. An object has the kinds of all those that it is an instance of."""

    # That of `Enum` is written in Python, and every argument is asked for its kind.
    __hash__ = object.__hash__

    # What is of none of those packages.
    PLAIN = ()
    INTEGER = (
        "cypari2.gen.Gen",
        "sage.libs.gap.element.GapElement_Integer",
        "sage.rings.integer.Integer",
        "sage.rings.rational.Rational",
        "sympy.core.numbers.Integer",
    )
    LIST = (
        "sage.combinat.integer_vector.IntegerVector",
        "sage.libs.gap.element.GapElement_List",
        "sage.rings.finite_rings.element_givaro.FiniteField_givaro_iterator",
        "sage.sets.family.TrivialFamily",
        "sage.sets.finite_enumerated_set.FiniteEnumeratedSet",
        "sage.sets.integer_range.IntegerRange",
        "sage.structure.sequence.Sequence_generic",
        "sympy.core.containers.Tuple",
        "sympy.sets.fancysets.Range",
    )
    SET = ("sage.sets.set.Set_object_enumerated", "sympy.sets.sets.FiniteSet")
    DICT = ("sympy.core.containers.Dict",)
    # Those of the cycles of a type.
    LENGTHS = ("sage.combinat.composition.Composition", "sage.combinat.partition.Partition")
    USER_FUNCTION = ("sage.misc.cachefunc.CachedFunction",)
    FUNCTION_OF_INTEGERS = ("sage.sets.finite_set_map_cy.FiniteSetMap_MN", "sympy.core.function.Lambda")

    GALOIS_FIELD = ("galois._fields._meta.FieldArrayMeta",)
    GALOIS_ARRAY = ("galois.FieldArray",)
    GALOIS_POLYNOMIAL = ("galois.Poly",)

    # A ring or a group, as its category tells.
    SAGE_PARENT = ("sage.structure.parent.Parent",)
    SAGE_FIELD = ("sage.rings.finite_rings.finite_field_base.FiniteField",)
    SAGE_RESIDUES = ("sage.rings.finite_rings.integer_mod_ring.IntegerModRing_generic",)
    SAGE_PRODUCT = ("sage.sets.cartesian_product.CartesianProduct",)
    SAGE_PERMUTATION_GROUP = ("sage.groups.perm_gps.permgroup.PermutationGroup_generic",)
    SAGE_GAP_GROUP = ("sage.groups.finitely_presented.FinitelyPresentedGroup", "sage.groups.libgap_group.GroupLibGAP")
    SAGE_ABELIAN_SUBGROUP = ("sage.groups.abelian_gps.abelian_group.AbelianGroup_subgroup",)
    SAGE_SCALAR = (
        "sage.rings.finite_rings.element_base.FiniteRingElement",
        "sage.rings.polynomial.polynomial_quotient_ring_element.PolynomialQuotientRingElement",
    )
    SAGE_VECTOR = ("sage.modules.free_module_element.FreeModuleElement",)
    SAGE_MATRIX = ("sage.structure.element.Matrix",)
    SAGE_GROUP_MATRIX = (
        "sage.groups.matrix_gps.group_element.MatrixGroupElement_generic",
        "sage.groups.matrix_gps.group_element_gap.MatrixGroupElement_gap",
    )
    SAGE_AFFINE_MAP = ("sage.groups.affine_gps.group_element.AffineGroupElement",)
    SAGE_POLYNOMIAL = ("sage.rings.polynomial.polynomial_element.Polynomial",)
    SAGE_POLYNOMIAL_RESIDUE = ("sage.rings.polynomial.polynomial_quotient_ring_element.PolynomialQuotientRingElement",)
    # It has values at the elements of its base ring.
    SAGE_FORMULA = (
        "sage.rings.fraction_field_element.FractionFieldElement",
        "sage.rings.fraction_field_FpT.FpTElement",
        "sage.rings.polynomial.laurent_polynomial.LaurentPolynomial",
        "sage.rings.polynomial.multi_polynomial.MPolynomial",
        "sage.rings.power_series_ring_element.PowerSeries",
    )
    SAGE_MORPHISM = ("sage.categories.map.Map", "sage.sets.finite_set_map_cy.FiniteSetMap_Set")
    SAGE_PERMUTATION = ("sage.combinat.permutation.Permutation",)
    SAGE_GROUP_PERMUTATION = ("sage.groups.perm_gps.permgroup_element.PermutationGroupElement",)
    SAGE_SBOX = ("sage.crypto.sbox.SBox",)

    SYMPY_FIELD = ("sympy.polys.domains.finitefield.FiniteField",)
    SYMPY_GROUP = ("sympy.combinatorics.perm_groups.PermutationGroup",)
    SYMPY_SCALAR = ("sympy.polys.domains.modularinteger.ModularInteger",)
    SYMPY_ARRAY = ("sympy.matrices.MatrixBase", "sympy.tensor.array.ndim_array.NDimArray")
    SYMPY_FIELD_MATRIX = ("sympy.polys.matrices.domainmatrix.DomainMatrix",)
    SYMPY_POLYNOMIAL = ("sympy.polys.polytools.Poly",)
    SYMPY_PERMUTATION = ("sympy.combinatorics.permutations.Permutation",)
    SYMPY_CYCLE = ("sympy.combinatorics.permutations.Cycle",)


def is_a(value: object, *kinds: Kind) -> bool:
    """Whether it has one of the `kinds`."""
    cls: type = type(value)
    return not kinds_of(cls).isdisjoint(kinds)


def find_kinds(cls: type) -> frozenset[Kind]:
    if PACKAGES.isdisjoint(str(base.__module__).partition(".")[0] for base in cls.__mro__):
        return frozenset({Kind.PLAIN})
    return frozenset(kind for kind in Kind if any(is_subclass(cls, path) for path in kind.value))


kinds_of = lru_cache(256)(find_kinds)


def is_subclass(cls: type, path: str) -> bool:
    """Nothing is imported for this. Until a module is, its classes have no objects."""
    module, _, name = path.rpartition(".")
    return getattr(sys.modules.get(module), name, None) in cls.__mro__
