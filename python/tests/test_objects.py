"""The objects of galois, NumPy and SymPy."""

import itertools
import pickle

import galois
import numpy as np
import pytest
from checks import PLACES, check_attributes
from sympy import GF, Array, Lambda, Matrix, Poly, Rational, S, ring
from sympy.abc import t
from sympy.combinatorics import Cycle, Permutation, PermutationGroup
from sympy.combinatorics.free_groups import free_group
from sympy.combinatorics.named_groups import AbelianGroup, AlternatingGroup, SymmetricGroup

import affine_census as ac

# The moduli are not Conway's, and not even primitive.
F9 = galois.GF(9, irreducible_poly="x^2+1", compile="python-calculate")
F16 = galois.GF(16, irreducible_poly="x^4+x^3+x^2+x+1", compile="python-calculate")
F7 = galois.GF(7, compile="python-calculate")


def test_no_other_package_is_imported(fresh_python):
    program = fresh_python("""
        import sys
        ac.inspect(lambda x: x, over=5), ac.cycle_type([[1]], q=3), ac.mappings("Z3"), ac.load("totals")
        print(*{name.partition(".")[0] for name in sys.modules})
    """)
    imported = set(program.stdout.read().split())
    assert "affine_census" in imported
    assert not imported & {"galois", "IPython", "numpy", "pandas", "sage", "sympy"}


@pytest.mark.parametrize("field", [F7, F9, F16])
def test_a_map_gives_its_values_and_its_polynomial_in_that_very_field(field):
    f = ac.construct(field, [1, field.order - 1], route="search")
    polynomial = f.polynomial()
    assert polynomial.field is field
    assert type(f(field(2))) is type(f.images) is field
    assert np.array_equal(polynomial(field.elements), f.images)
    assert np.array_equal(f(field.elements.reshape(1, -1))[0], f.images)
    assert len(set((f.images + field.elements).tolist())) == field.order
    assert ac.Map(polynomial) == ac.Map(f.images) == ac.Map(list(f.images)) == ac.Map(polynomial.__call__, field) == f
    assert pickle.loads(pickle.dumps(f)) == f


def test_the_modulus_of_an_object_is_its_own():
    assert ac.cycle_type(F9([[3]])) == ac.cycle_type(F9([[3]]), q=9) == ac.cycle_type([[F9(3)]]) == "x1 x4^2"
    assert ac.cycle_type([[3]], q=9) == "x1 x8"
    for call in (
        lambda: ac.cycle_type(F9([[3]]), q=ac.Field(9)),
        lambda: ac.cycle_type(F9([[1]]), F7([1])),
        lambda: ac.inspect(galois.Poly([3, 0], field=F9), over=ac.Field(9)),
        lambda: ac.inspect(lambda x: F7(1), over=F9),
    ):
        with pytest.raises(ValueError, match="no part of"):
            call()


def test_a_polynomial_over_the_prime_field_acts_on_an_extension():
    frobenius = galois.Poly.Degrees([2**10], field=galois.GF2)
    assert ac.inspect(frobenius, over=8).cycle_type == "x1^2 x3^2"


def test_factors_are_matrices_of_the_field():
    matrix = F9([[3, 1], [0, 5]])
    left, right = ac.factor(matrix)
    assert np.array_equal(left @ right, matrix)
    assert [polynomial.roots().tolist() for polynomial, _ in ac.blocks(matrix)] in ([[3], [5]], [[5], [3]])


def test_a_sweep_takes_and_gives_elements():
    rows = ac.sweep(F9, "a*x^3 + c", {"a": F9.units}, let={"c": F9(5)})
    is_complete = [a for a in F9.units if ac.inspect(galois.Poly([a, 0, 0, 5], field=F9)).complete]
    assert [row["a"] for row in rows] == is_complete != []
    assert all(row["cycle_type"] == ac.Map(lambda x, a=row["a"]: a * x**3 + F9(5), F9).cycle_type for row in rows)


def test_arrays_and_integers_of_numpy():
    assert ac.cycle_type(np.array([[1, 1], [0, 1]]), np.array([1, 0], dtype=np.uint8), q=np.int64(3)) == "x3^3"
    assert ac.inspect(np.arange(5) * 2 % 5, over=5).complete
    assert ac.CycleType(np.array([1, 2, 2])) == "x1 x2^2"
    assert ac.total(np.add.outer(range(5), range(5)) % 5) == 15
    with pytest.raises(ValueError, match="whole number"):
        ac.inspect(np.arange(5.0), over=5)


def test_permutations_and_matrices_of_sympy():
    assert ac.Map(Permutation([0, 2, 4, 1, 3])) == ac.Map("2*x", over=5)
    assert ac.Map(Array([0, 2, 4, 1, 3]), over=5) == ac.Map("2*x", over=5)
    assert ac.Map(Permutation(0, 1), over=5).images == [1, 0, 2, 3, 4]
    assert ac.inspect(Permutation(range(15)), over="Z15").complete
    assert ac.cycle_type(Matrix([[1, 1], [0, 1]]), Matrix([[1, 0]]), q=3) == "x3^3"


@pytest.mark.parametrize(("group", "name"), [(AlternatingGroup(4), "A4"), (AbelianGroup(2, 6), "Z6xZ2")])
def test_a_map_of_a_group_takes_and_gives_its_elements(group, name):
    f = ac.construct(group, "x1 x11")
    assert {f(g) * g for g in group.elements} == {f(g) for g in group.elements} == set(group.elements)
    assert ac.inspect(lambda g: f(g), over=group).complete
    assert pickle.loads(pickle.dumps(f)) == f
    assert ac.mappings(group) == ac.mappings(name)
    with pytest.raises(ValueError, match="which order"):
        ac.inspect(list(range(12)), over=group)


def test_a_huge_group_is_refused_before_it_is_listed():
    with pytest.raises(ValueError, match="1,024"):
        ac.construct(SymmetricGroup(15), "x1")


def test_polynomials_and_types_of_sympy():
    assert ac.Map(Poly(t + 1, modulus=2), over=4).images == [1, 0, 3, 2]
    assert ac.Map(Poly(3 * t**3, modulus=5)) == ac.Map("3*x^3", over=5)
    assert ac.CycleType(Permutation([1, 2, 0, 3])) == "x1 x3"
    with pytest.raises(ValueError, match="no field"):
        ac.Map(Poly(t, modulus=4))


def test_a_map_passes_only_to_where_its_elements_are():
    group = AlternatingGroup(4)
    f = ac.construct(group, "x12")
    reordered = PermutationGroup(group.generators[::-1])
    assert ac.Map(f, reordered) == f
    assert ac.Map(f, reordered).numbers != f.numbers
    assert ac.Map(ac.Map("w*x", ac.Field(9, "x^2+1")), F9) == ac.Map("w*x", F9) != ac.Map("α*x", F9)
    for source, over in [(f, "A4"), (ac.Map("w*x", 9), F9)]:
        with pytest.raises(ValueError, match="other elements"):
            ac.inspect(source, over)


@pytest.mark.parametrize("over", [9, ac.Field(9, "x^2+1"), F7, F9, F16, GF(7), GF(7, symmetric=False)], ids=str)
def test_every_attribute_of_a_map_of_a_field(over):
    size = len(ac.group(over))
    check_attributes(ac.construct(over, [1, size - 1]), is_field=True)


@pytest.mark.parametrize("over", ["D8", [[x ^ y for y in range(4)] for x in range(4)], AlternatingGroup(4)])
def test_every_attribute_of_a_map_of_a_group(over):
    check_attributes(ac.construct(over, max(ac.mappings(over))))


@pytest.mark.parametrize("alpha", ["α", "alpha", "\\alpha"])
@pytest.mark.parametrize("field", [F9, galois.GF(7, primitive_element=5, compile="python-calculate")], ids=str)
def test_alpha_is_the_primitive_element_of_galois(field, alpha):
    primitive = field.primitive_element
    expected = ac.Map(lambda x: primitive * x, field)
    assert ac.Map(f"{alpha}*x", field) == ac.Map(f"{alpha} x", field) == ac.Map("αx", field) == expected
    assert ac.Map("c*x", field, let={"c": alpha}) == expected
    assert ac.inspect(f"{alpha}*x", field) == ac.inspect(expected)
    assert ac.companion(f"x - {alpha}", q=field).tolist() == [[int(primitive)]]
    assert [row["c"] for row in ac.sweep(field, "c*x", f"c in {alpha}")] == [primitive]
    assert [row["cycle_type"] for row in ac.sweep(field, f"{alpha}*x + c", {"c": [0]})] == [expected.cycle_type]
    assert ac.Map("α*x", field, let={alpha: 2}) == ac.Map("2*x", field)
    assert len(ac.sweep(field, "α*x", alpha)) == field.order - 2


def test_a_cycle_of_sympy_is_a_permutation():
    assert ac.CycleType(Cycle(1, 2, 3)) == "x1 x3"
    assert ac.Map(Cycle(1, 2, 4, 3)) == ac.Map("2*x", over=5)
    assert ac.Map(Cycle(0, 1), over=3).images == [1, 0, 2]


def test_a_prime_field_of_sympy():
    field = GF(7)
    f = ac.Map(lambda x: 3 * x + field(1), field)
    assert f(field(2)) == field(0)
    assert f == ac.Map([3 * field(n) + 1 for n in range(7)]) == ac.Map("10*x + 1", field)
    assert f.polynomial() == Poly([3, 1], f.polynomial().gen, modulus=7)
    left, right = ac.factor(Matrix([[1, 1], [0, -1]]), q=field)
    assert (left * right).to_list() == [[1, 1], [0, 6]]
    assert ac.is_complete(left)
    with pytest.raises(ValueError, match="'Z9'"):
        ac.total(GF(9))


def test_a_lambda_of_sympy_works_with_integers():
    assert ac.Map(Lambda(t, 2 * t % 5), over=5) == ac.Map("2*x", over=5)
    with pytest.raises(ValueError, match="works with integers"):
        ac.Map(Lambda(t, 8 - t), over=F9)


@pytest.mark.parametrize(
    "stranger",
    [
        t**3,
        Rational(1, 2),
        S.Naturals,
        Matrix([[1, 2], [2, 1], [1, 1]]),
        Poly(1 / t, modulus=5),
        Lambda((), 1),
        ring("y", GF(5))[1],
        free_group("a")[0],
        free_group("a")[1],
        F7.Ones((2, 2, 2)),
        galois.FLFSR,
    ],
    ids=lambda value: type(value).__name__,
)
def test_what_is_not_listed_is_refused_everywhere(stranger):
    for call in PLACES:
        with pytest.raises(ValueError) as raised:
            call(stranger)
        assert type(raised.value) is ValueError


@pytest.mark.parametrize("endless", [itertools.count, lambda: itertools.repeat(1), lambda: range(1, 10**30, 2)])
def test_an_endless_iterator_is_refused_everywhere(endless):
    for call in PLACES:
        with pytest.raises(ValueError):
            call(endless())


def test_a_long_iterator_is_read_whole():
    assert ac.Map(iter(range(2**13)), over=2**13) == ac.Map(range(2**13), over=2**13) == ac.Map("x", over=2**13)
    assert ac.CycleType(itertools.repeat(2, 100_000)) == "x2^100000"


def test_copies_of_a_generator_count_once():
    assert ac.total(PermutationGroup([Permutation(0, 1, 2)] * 200_000, dups=False)) == 3


@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt])
def test_an_exception_of_the_caller_passes_through(error):
    def fail(_):
        raise error

    with pytest.raises(error):
        ac.Map(fail, over=F9)
    with pytest.raises(error):
        ac.Map(map(fail, range(9)), over=F9)
