"""Lists of mappings, maps as permutations, and the conditions of a sweep."""

import itertools
from collections import Counter

import pytest

import affine_census as ac


@pytest.mark.parametrize("over", [7, 8, "D8", "Z3^2"])
@pytest.mark.parametrize("kind", ["complete", "orthomorphism", "strong"])
def test_a_list_has_the_counts(over, kind):
    maps = list(ac.list_mappings(over, kind=kind))
    counts = ac.mappings(over, kind=kind)
    assert len({tuple(f) for f in maps}) == len(maps)
    assert Counter(f.cycle_type for f in maps) == Counter(map(ac.CycleType, maps)) == counts
    for cycle_type, count in counts.items():
        assert ac.mappings(over, kind=kind, cycle_type=cycle_type) == {cycle_type: count}
        assert len(list(ac.list_mappings(over, kind, cycle_type))) == count


def test_a_list_is_lazy_but_its_arguments_are_checked_at_once():
    assert all(ac.inspect(f).complete for f in itertools.islice(ac.list_mappings(32), 1000))
    for arguments, message in [((37,), "32"), ((2**20,), "32"), (("Z33",), "32"), ((7, "complete", "x6"), "sum to 7")]:
        with pytest.raises(ValueError, match=message):
            ac.list_mappings(*arguments)


def test_then_applies_the_first_map_first():
    f = ac.Map([1, 0, 2], over=3)
    g = ac.Map([0, 2, 1], over=3)
    assert (list(f.then(g)), list(g.then(f))) == ([2, 0, 1], [1, 2, 0])
    with pytest.raises(ValueError, match="other elements"):
        f.then(ac.one_cycle(5))
    with pytest.raises(ValueError, match="no inverse"):
        ac.Map("x^2", over=3).inverse()


def test_orthogonality_divides_on_the_right():
    products = {(row["x"], row["y"]): row["product"] for row in ac.group_table("A4")}
    quotients = {(z, y): x for (x, y), z in products.items()}
    maps = list(itertools.islice(ac.list_mappings("A4", kind="orthomorphism"), 40))
    maps += [ac.Map([products[h(x), x] for x in range(12)], over="A4") for h in maps]
    maps += [ac.Map(range(12), over="A4")]
    verdicts = [
        (f.is_orthogonal(g), len({quotients[pair] for pair in zip(f, g, strict=True)}) == 12)
        for f, g in itertools.product(maps, repeat=2)
    ]
    assert set(verdicts) == {(True, True), (False, False)}


def test_the_sign_counts_inversions():
    for images in itertools.permutations(range(5)):
        inversions = sum(a > b for a, b in itertools.combinations(images, 2))
        assert ac.Map(images, over=5).cycle_type.sign == (-1) ** inversions


def test_degrees():
    assert [ac.Map(formula, over=9).degree for formula in ["0", "1", "x^9", "x^16 + x"]] == [-1, 0, 1, 8]


def test_a_sweep_takes_conditions():
    kept = [row["a"] for row in ac.sweep(81, "a*x^11", {"a": "F*"}, where=["Tr(a) = 0"])]
    failing = [row["a"] for row in ac.sweep(81, "a*x^11", {"a": "F*"}, where="Tr(a) = 0", failing=True)]
    assert sorted(kept + failing) == [a for a in range(1, 81) if ac.Map("Tr(x)", over=81)(a) == 0]
    assert ac.sweep(81, "b*x^11", "a", let={"b": "a"}, where="Tr(b) = 0", by="q") == [{"q": 81, "count": len(kept)}]
    with pytest.raises(ValueError, match="where="):
        ac.sweep(9, "a*x", "a", where="a < 3")
    with pytest.raises(ValueError, match="five million"):
        ac.sweep(4096, "a*x + b", ["a", "b"])
