"""The objects of Sage."""

import math
import pickle
import re
import subprocess
from importlib import import_module
from types import SimpleNamespace

import pytest
from checks import PLACES, check_attributes
from conftest import CENSUS

import affine_census as ac
from affine_census._kinds import Kind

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


def test_a_witness_acts_on_the_vectors_of_that_very_field(sage):
    field = sage.GF(9, "i", modulus=[1, 0, 1])
    points = [tuple(point) for point in field**2]
    for row in ac.gamma_witnesses(2, field, method="theory"):
        images = [points.index(tuple(x * row["matrix"] + row["vector"])) for x in field**2]
        assert ac.Map(images, 81).cycle_type == ac.cycle_type(row["matrix"], row["vector"]) == row["cycle_type"]
        assert math.prod(ac.factor(row["matrix"], row["l"])) == row["matrix"]


# Python could not compile the longer one as a single sum.
@pytest.mark.parametrize("d", [2, 15])
def test_the_polynomial_of_a_cycle_index_is_read_as_it_stands(sage, d):
    from sage.repl.preparse import preparse

    command = [CENSUS, *f"cycle-index -d {d} -q 2 --method theory --as polynomial".split()]
    line = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    ring = sage.PolynomialRing(sage.QQ, sorted(set(re.findall(r"x\d+", line))))
    index = eval(preparse(line), {**vars(sage), **ring.gens_dict()})
    counts = ac.cycle_index(d, 2, method="theory")
    size = sum(counts.values())
    lengths = [int(name[1:]) for name in ring.variable_names()]
    terms = index.dict().items()
    assert {ac.CycleType({lengths[i]: n for i, n in powers.sparse_iter()}): c * size for powers, c in terms} == counts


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
    with pytest.raises(ValueError, match="no part of"):
        ac.inspect(lambda x: sage.GF(5)(1), over=7)
    assert ac.inspect([2 * x for x in sage.GF(7)]).complete


@pytest.mark.parametrize(
    "call",
    [
        "ac.one_cycle(Zmod(9))",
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
def test_a_formula_has_the_names_of_its_field(sage, name):
    field = sage.GF(27, name, modulus=[2, 2, 0, 1])
    expected = ac.Map(lambda x: field.gen() * x + 1, field)
    assert ac.Map(f"{name}*x + 1", field) == ac.Map("w*x + k", field, let={"k": -2}) == expected
    assert [row["c"] for row in ac.sweep(field, f"{name}*x + c", {"c": [1]})] == [field(1)]
    assert len(ac.sweep(field, "a*x", "a")) == 25


def test_no_formula_is_read_over_a_quotient(sage_names):
    with pytest.raises(ValueError, match="no formula"):
        ac.inspect("tbar*x", over=eval(FIELDS[5], sage_names))


def test_a_permutation_is_no_list_of_lengths(sage):
    assert ac.CycleType(sage.Permutation([2, 3, 1])) == ac.CycleType(sage.SymmetricGroup(3)([2, 3, 1])) == "x3"
    assert ac.CycleType(sage.Partition([2, 1])) == "x1 x2"


def test_a_vector_as_a_matrix_of_one_row(sage):
    assert ac.cycle_type([[1, 1], [0, 1]], sage.matrix(sage.GF(3), [[1, 0]]), q=3) == "x3^3"


@pytest.fixture
def run(sage_names):
    """Evaluates an expression, with F = GF(9), its root a, its polynomials in x, and `affine` for x ↦ Ax + b."""
    names = {**sage_names, "ac": ac}
    exec("from sage.groups.libgap_group import GroupLibGAP", names)
    exec("F = GF(9, 'a'); a = F.gen(); R = F['x']; x = R.gen()", names)
    exec("affine = AffineGroup(2, GF(3))([[1, 1], [0, 1]], [1, 0])", names)
    return lambda code: eval(code, names)


@pytest.mark.parametrize(
    ("call", "reduced"),
    [
        ("ac.cycle_type([[5]], q=F)", "ac.cycle_type([[2]], q=F)"),
        ("ac.cycle_type([[1]], [3], q=F)", "ac.cycle_type([[1]], q=F)"),
        ("ac.Map('a*x', F)(5)", "2 * a"),
        ("ac.Map(lambda y: 4, F)", "ac.Map(R(1))"),
        ("ac.Map('5*x', F)", "ac.Map(2 * x)"),
        ("ac.Map('0x5*x + 10', F)", "ac.Map(2 * x + 1)"),
        ("ac.Map('b*x', F, let={'b': 5})", "ac.Map(2 * x)"),
        ("ac.Map('b*x', F, let={'b': Integer(5)})", "ac.Map(2 * x)"),
        ("ac.companion('x + 5', q=F)", "matrix(F, [[1]])"),
        ("len(ac.sweep(F, 'b*x', {'b': range(9)}))", "3"),
        ("len(ac.sweep(F, 'b*x', {'b': range(12)}))", "4"),
        ("len(ac.sweep(F, 'b*x', 'b in 0..8'))", "3"),
        ("ac.sweep(F, 'b*x', {'b': [4, a]})", "ac.sweep(F, 'b*x', {'b': [1, a]})"),
        ("ac.sweep(F, 'b*x', 'b in 4,-1')", "ac.sweep(F, 'b*x', {'b': [F(1)]})"),
        ("ac.sweep(F, 'b*x + k*x^3', 'b', let={'k': 4})", "ac.sweep(F, 'b*x + x^3', 'b')"),
        ("ac.sweep(F, 'b*x + 4*x^3', 'b')", "ac.sweep(F, 'b*x + x^3', 'b')"),
        ("ac.sweep(F, 'b*x + k*x^3', 'b', let={'k': '0x4'})", "ac.sweep(F, 'b*x + x^3', 'b')"),
        ("ac.sweep(F, 'b*x + 0x4*x^3', 'b')", "ac.sweep(F, 'b*x + x^3', 'b')"),
    ],
)
def test_an_integer_from_p_on_is_a_multiple_of_one_with_a_warning(run, call, reduced):
    with pytest.warns(UserWarning, match="multiple of 1"):
        found = run(call)
    assert found == run(reduced)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(
    "claim",
    [
        "ac.Map('x^k + 2', F, let={'k': 5}) == ac.Map(x**5 + 2)",
        "ac.Map('F.from_integer(5)*x', F) == ac.Map(F.from_integer(5) * x)",
        "ac.Map('9*x', GF(7)) == ac.Map('2*x', GF(7))",
        "ac.Map(range(9), F) == ac.Map(x)",
        "ac.sweep(F, 'b*x^d', {'d': range(1, 8), 'b': F}) == ac.sweep(F, 'b*x^d', ['d in 1,3,5,7', 'b'])",
        "len(ac.sweep(F, 'b*x', {'b': iter(F)})) == len(ac.sweep(F, 'b*x', {'b': Set(F.list())})) == 7",
        "ac.Map(R.quotient(x**9 - x)(a * x**3)) == ac.Map(a * x**3)",
        "ac.Map(GF(3)['t'].quotient(GF(3)['t']({9: 1, 1: -1})).gen() ** 3, F) == ac.Map(x**3)",
        "not ac.inspect(GF(5)['t'].quotient(GF(5)['t']({5: 1, 1: -1}))([0, 1, 2, 3, 4])).permutation",
        "ac.Map(F.frobenius_endomorphism(), F) == ac.Map(x**3)",
        "ac.Map(F.frobenius_endomorphism(), ac.Field(9)) == ac.Map('x^3', 9)",
        "ac.Map(x / (x**2 - a), F) == ac.Map(lambda y: y / (y**2 - a), F)",
        "ac.Map(1 / GF(3)['t']([1, 0, 1]), 3).numbers == [1, 2, 2]",
        "ac.Map(LaurentPolynomialRing(F, 't').gen() ** 3, F) == ac.Map(F[['t']].gen() ** 3, F) == ac.Map(x**3)",
        "ac.Map(cached_function(lambda y: y**3), F) == ac.Map(x**3)",
        "ac.Map(FiniteSetMaps(3)([1, 2, 0]), 3) == ac.Map(Sequence([1, 2, 0]), 3) == ac.Map('x + 1', 3)",
        "ac.Map(x**3).cosets(GF(3)) == ac.Map(x**3).cosets([1])",
        "ac.total(libgap(5)) == ac.total(QQ(5)) == 15",
        "ac.lift(3, 1, [1, 2, 0], Partition([3])).cycle_type == 'x9'",
        # On rows, the same matrix and vector have the type x3^3.
        "ac.cycle_type(affine) == ac.Map(affine, GF(3) ** 2).cycle_type == 'x1^3 x3^2'",
        "ac.Map(affine, 9).numbers == [(u + v + 1) % 3 + 3 * v for v in range(3) for u in range(3)]",
        "ac.Map(AffineGroup(1, F)([[a]], [1])) == ac.Map(a * x + 1)",
        "ac.Map(AffineGroup(1, Zmod(9))([[4]], [1]), Zmod(9)) == ac.Map(lambda y: 4 * y + 1, Zmod(9))",
        "ac.group(Zmod(9))[4]['element'].parent() is Zmod(9)",
        "ac.mappings(Zmod(9)) == ac.mappings('Z9') != ac.mappings(9)",
        "ac.Map(list(Zmod(9)), Zmod(9)) == ac.Map(range(9), Zmod(9)) == ac.Map({y: y for y in Zmod(9)}, Zmod(9))",
        "ac.total([[y + z for y in Zmod(9)] for z in Zmod(9)]) == 2025",
        "ac.total(PermutationGroup([SymmetricGroup(3)((1, 2, 3))] * 200_000, canonicalize=False)) == 3",
    ],
)
def test_what_has_one_meaning_is_read_quietly(run, claim):
    assert run(claim)


def test_every_affine_map_has_the_type_that_sage_traces(run):
    space = run("GF(2) ** 2")
    for g in run("AffineGroup(2, GF(2))"):
        assert ac.cycle_type(g) == ac.Map(lambda v, g=g: g(v), space).cycle_type == ac.Map(g, 4).cycle_type


@pytest.mark.parametrize(
    ("call", "cause", "followed"),
    [
        ("ac.Map(R.quotient(x**2)(x))", "lift", "ac.Map(R.quotient(x**2)(x).lift())"),
        ("ac.Map(R.quotient(x**3 - x)(x))", "lift", "ac.Map(R.quotient(x**3 - x)(x).lift())"),
        ("ac.Map(1 / x, F)", "function of your own", "ac.Map(lambda y: 1 / y if y else y, F)"),
        ("ac.Map(Word([1, 0]), 2)", "list of images", "ac.Map(list(Word([1, 0])), 2)"),
        ("ac.Map(matrix(F, [[a]]), F)", "cycle_type", "ac.cycle_type(matrix(F, [[a]]))"),
        ("ac.Map(ZZ['t'].gen(), F)", "change_ring", "ac.Map(ZZ['t'].gen().change_ring(F), F)"),
        ("ac.Map(Zmod(9)['t'].gen())", r"over=Zmod\(9\)", "ac.Map(lambda y: Zmod(9)['t'].gen()(y), over=Zmod(9))"),
        ("ac.Map(list(Zmod(9)))", r"over=Zmod\(9\)", "ac.Map(list(Zmod(9)), over=Zmod(9))"),
        ("ac.Map(GF(3).frobenius_endomorphism(), 9)", "over=", "ac.Map(GF(3).frobenius_endomorphism(), GF(3))"),
        ("ac.Map(affine)", "9 elements", "ac.Map(affine, over=9)"),
        ("ac.factor(affine)", r"\.A\(\)", "ac.factor(affine.A())"),
        ("ac.cycle_type(affine, [0, 1])", "transpose", "ac.cycle_type(affine.A().transpose(), [0, 1])"),
        ("ac.Map(ac.Map(range(9), Zmod(9)), 'Z9')", "numbers", "ac.Map(ac.Map(range(9), Zmod(9)).numbers, 'Z9')"),
    ],
)
def test_advice_works(run, call, cause, followed):
    with pytest.raises(ValueError, match=cause):
        run(call)
    assert run(followed) is not None


@pytest.mark.parametrize(
    "made_by",
    [
        "a",
        "F['u,v'].gen()",
        "LaurentPolynomialRing(F, 't').gen() ** -1",
        "F[['t']]([0, 1, 2], 3)",
        "R.quotient(x**3)([1, 2, 1])",
        "Word([1, 2])",
        "factor(12)",
        "Primes()",
        "ZZ",
        "libgap.eval('(1,2)')",
        "libgap.SmallGroup(8, 3)",
        "pari('x + 1')",
        "FreeGroup(2).gen(0)",
        "FreeGroup(2)",
        "AbelianGroup([2, 2]).gen(0)",
        "SignedPermutations(2).one()",
        "(GF(3) ** 2).hom([[1, 1], [0, 1]], GF(3) ** 2)",
        "matrix(F, 10**6, sparse=True)",
    ],
)
def test_what_is_not_listed_is_refused_everywhere(run, made_by):
    stranger = run(made_by)
    for call in PLACES:
        with pytest.raises(ValueError) as raised:
            call(stranger)
        assert type(raised.value) is ValueError


def test_a_residue_of_another_ring_is_no_element(run):
    with pytest.raises(ValueError, match="no part of"):
        run("ac.Map(lambda y: GF(3)(y), Zmod(9))")


def test_every_listed_class_exists(sage_names):
    for path in (path for kind in Kind for path in kind.value):
        module, _, name = path.rpartition(".")
        assert isinstance(getattr(import_module(module), name), type)


@pytest.mark.parametrize(
    ("made_by", "name"),
    [
        ("AffineGroup(1, GF(4))", "A4"),
        ("AffineGroup(1, Zmod(4))", "D8"),
        ("(lambda G: G / [G([1] * 4), G([2, 2]), G([1, 2, 1, 2])])(FreeGroup(2))", "D8"),
        ("GroupLibGAP(libgap.SmallGroup(8, 4))", "Q8"),
        ("(lambda G: G.subgroup([G.gen(0), G.gen(1) ** 2]))(AbelianGroup([2, 8]))", "Z4xZ2"),
        ("(lambda U: U.subgroup([g**2 for g in U.gens()]))(Zmod(63).unit_group())", "Z3xZ3"),
        ("SymmetricGroup(4).sylow_subgroup(2)", "D8"),
        ("SL(2, 3).subgroup([g for g in SL(2, 3) if g.order() == 4])", "Q8"),
        ("SignedPermutations(2)", "D8"),
    ],
)
def test_any_group_that_lists_its_elements(run, made_by, name):
    group = run(made_by)
    counts = ac.mappings(group)
    assert counts == ac.mappings(name)
    f = ac.construct(group, max(counts))
    products = [f(g) * g for g in group]
    assert all(products.count(g) == 1 for g in group)
    check_attributes(f, pickles="LibGAP" not in made_by)


@pytest.mark.parametrize(
    ("made_by", "name"),
    [("Zmod(9)", "Z9"), ("cartesian_product([Zmod(4), Zmod(2)])", "Z4xZ2"), ("GF(9) ** 1", "Z3xZ3")],
)
def test_any_additive_group_that_lists_its_elements(run, made_by, name):
    group = run(made_by)
    counts = ac.mappings(group)
    assert counts == ac.mappings(name)
    f = ac.construct(group, max(counts))
    sums = [f(g) + g for g in group]
    assert all(sums.count(g) == 1 for g in group)
    check_attributes(f)


@pytest.mark.parametrize("made_by", FIELDS)
def test_every_attribute_of_a_map_of_a_field(run, made_by):
    field = run(made_by)
    f = ac.construct(field, [1, field.cardinality() - 1], route="search")
    check_attributes(f, is_field=True, pickles=made_by not in FIELDS[5:])
