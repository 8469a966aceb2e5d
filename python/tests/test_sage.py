"""The objects of Sage."""

import math
import pickle
from types import SimpleNamespace

import pytest

import affine_census as ac

FIELDS = [
    "GF(7)",
    "Zmod(7)",
    "GF(16)",
    "GF(9, 'i', modulus=[1, 0, 1])",
    "GF(27, 'b', modulus=[2, 2, 0, 1], implementation='pari_ffelt')",
    "GF(3)['t'].quotient(GF(3)['t']([1, 0, 1]))",
    "GF(4).extension(GF(4)['y']([GF(4).gen(), 1, 1]), 'c')",
]


@pytest.fixture
def sage(sage_names):
    from sage.crypto.sbox import SBox

    return SimpleNamespace(**{**sage_names, "SBox": SBox})


@pytest.mark.parametrize("made_by", FIELDS)
def test_a_map_gives_its_values_and_its_polynomial_in_that_very_field(sage_names, made_by):
    field = eval(made_by, sage_names)
    f = ac.construct(field, [1, field.cardinality() - 1], route="search")
    polynomial = f.polynomial()
    assert polynomial.base_ring() is field
    assert all(f(x).parent() is field and f(x) == polynomial(x) for x in field)
    assert len({f(x) + x for x in field}) == field.cardinality()
    assert f.images == [f(x) for x in f.points]
    assert ac.Map(polynomial) == ac.Map({x: f(x) for x in field}) == ac.Map(lambda x: polynomial(x), field) == f


def test_a_large_field_and_a_sparse_polynomial(sage):
    field = sage.GF(2**17, "a")
    x = sage.PolynomialRing(field, "x", sparse=True).gen()
    f = ac.Map(field.gen() * x ** (2**40) + 1)
    point = field.gen() ** 1234
    assert f(point) == field.gen() * point ** (2**40) + 1
    assert pickle.loads(pickle.dumps(f)) == f


def test_matrices_go_in_and_come_out(sage):
    field = sage.GF(9, "i", modulus=[1, 0, 1])
    i = field.gen()
    matrix = sage.matrix(field, [[i, 1], [0, 1]])
    assert ac.cycle_type(matrix) == ac.cycle_type([[i, 1], [0, -2]]) == "x1^9 x4^18"
    assert ac.cycle_type(matrix, sage.vector(field, [0, 1])) == ac.cycle_type(matrix, [0, 1]) == "x3^3 x12^6"
    assert ac.cycle_type(sage.GL(2, 3)([[1, 1], [0, 1]])) == "x1^3 x3^2"
    assert math.prod(ac.factor(matrix, 3)) == matrix
    assert math.prod(polynomial**e for polynomial, e in ac.blocks(matrix)) == matrix.charpoly()
    assert all(row["left"] * row["right"] == row["matrix"] for row in ac.cgl_witnesses(2, field))


def test_a_subfield_is_embedded_as_sage_embeds_it(sage):
    polynomial = sage.GF(4)["x"]([0, sage.GF(4).gen()])
    large = sage.GF(16)
    assert ac.Map(polynomial, over=large) == ac.Map(lambda x: large(sage.GF(4).gen()) * x, over=large)
    with pytest.raises(ValueError, match="no part of"):
        ac.Map(polynomial, over=16)


def test_what_has_two_meanings_is_refused(sage):
    field = sage.GF(8, "a")
    with pytest.raises(ValueError, match="either order"):
        ac.inspect([x**2 for x in field])
    with pytest.raises(ValueError, match="from_integer"):
        ac.cycle_type([[3]], q=field)
    with pytest.raises(ValueError, match="no part of"):
        ac.inspect(lambda x: sage.GF(5)(1), over=7)
    assert ac.inspect([2 * x for x in sage.GF(7)]).complete


@pytest.mark.parametrize(
    "call",
    [
        "ac.construct(Zmod(9), 'x9')",
        "ac.gamma(2, Zmod(4))",
        "ac.cycle_type(matrix(Zmod(9), [[2]]))",
        "ac.cycle_type(matrix(ZZ, [[2]]), q=3)",
        "ac.inspect(Zmod(8)['x'].gen())",
        "ac.inspect(list(Zmod(9)), over=9)",
        "ac.mappings(GF(3)['x'].quotient(GF(3)['x'].gen() ** 2))",
    ],
)
def test_a_ring_that_is_no_field_is_called_so(sage_names, call):
    with pytest.raises(ValueError, match="is no field"):
        eval(call, {**sage_names, "ac": ac})


def test_permutations_count_from_one_unless_they_have_a_zero(sage):
    doubling = ac.Map("2*x", over=5)
    assert ac.Map(sage.Permutation([1, 3, 5, 2, 4])) == doubling
    assert ac.Map(sage.SymmetricGroup(5)([1, 3, 5, 2, 4])) == doubling
    assert ac.Map(sage.SymmetricGroup(range(5))([(1, 2, 4, 3)])) == doubling
    field = sage.GF(4, "a")
    a = field.gen()
    assert ac.Map(sage.SymmetricGroup(list(field))([(field(1), a, a**2)])) == ac.Map(lambda x: a * x, field)
    assert ac.CycleType(sage.Permutation([2, 1, 3]).cycle_type()) == "x1 x2"


@pytest.mark.parametrize("big_endian", [True, False])
def test_an_sbox_is_its_table_and_on_a_field_of_sage_what_sage_makes_of_it(sage, big_endian):
    table = [1, 3, 0, 2, 7, 5, 6, 4]
    sbox = sage.SBox(table, big_endian=big_endian)
    field = sage.GF(8, "a")
    assert ac.Map(sbox).images == ac.Map(list(sbox), over=field).numbers == table
    assert ac.Map(sbox, over=field).polynomial() == sbox.interpolation_polynomial(field)


@pytest.mark.parametrize(
    ("made_by", "name"),
    [
        ("AlternatingGroup(4)", "A4"),
        ("cartesian_product([CyclicPermutationGroup(2), CyclicPermutationGroup(4)])", "Z4xZ2"),
        ("DihedralGroup(4)", "D8"),
        ("AbelianGroup([4, 2])", "Z4xZ2"),
        ("Zmod(15).unit_group()", "Z4xZ2"),
        ("MatrixGroup([matrix(GF(3), [[0, 1], [2, 0]]), matrix(GF(3), [[1, 1], [1, 2]])])", "Q8"),
    ],
)
def test_a_map_of_a_group_takes_and_gives_its_elements(sage_names, made_by, name):
    group = eval(made_by, sage_names)
    counts = ac.mappings(group)
    assert counts == ac.mappings(name)
    f = ac.construct(group, max(counts))
    assert {f(g) * g for g in group} == {f(g) for g in group} == set(group)
    assert ac.Map({g: f(g) for g in group}, over=group) == f
    assert pickle.loads(pickle.dumps(f)).numbers == f.numbers


def test_groups_that_are_written_with_plus(sage):
    group = sage.AdditiveAbelianGroup([3, 501])
    f = ac.construct(group, [1503])
    assert len({f(g) + g for g in group}) == 1503
    assert ac.mappings(sage.GF(2) ** 3) == ac.mappings(8)
    assert ac.mappings(sage.GF(3, "a") ** 1) == ac.mappings(3)
    with pytest.raises(ValueError, match="infinite"):
        ac.mappings(sage.AbelianGroup([0, 2]))


@pytest.mark.parametrize("name", ["a", "b", "z4", "w"])
def test_a_formula_has_the_names_and_the_integers_of_its_field(sage, name):
    field = sage.GF(27, name, modulus=[2, 2, 0, 1])
    expected = ac.Map(lambda x: field.gen() * x + 4, field)
    assert ac.Map(f"{name}*x + 4", field) == ac.Map("w*x + k", field, let={"k": 4}) == expected
    assert [row["c"] for row in ac.sweep(field, f"{name}*x + c", {"c": [4]})] == [field(1)]
    assert len(ac.sweep(field, "a*x", "a")) == 25


def test_no_formula_is_read_over_a_quotient(sage_names):
    with pytest.raises(ValueError, match="no formula"):
        ac.inspect("tbar*x", over=eval(FIELDS[5], sage_names))


def test_a_permutation_is_no_list_of_lengths(sage):
    assert ac.CycleType(sage.Permutation([2, 3, 1])) == ac.CycleType(sage.SymmetricGroup(3)([2, 3, 1])) == "x3"
    assert ac.CycleType(sage.Partition([2, 1])) == "x1 x2"


def test_a_vector_as_a_matrix_of_one_row(sage):
    assert ac.cycle_type([[1, 1], [0, 1]], sage.matrix(sage.GF(3), [[1, 0]]), q=3) == "x3^3"
