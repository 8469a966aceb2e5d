"""What the tests of the objects of every package share."""

import pickle

import pytest

import affine_census as ac

# Each place in which the module takes something that has items.
PLACES = [
    lambda value: ac.Map(value, over=5),
    lambda value: ac.Map(value),
    lambda value: ac.cycle_type(value, q=3),
    lambda value: ac.cycle_type([value, value], q=3),
    lambda value: ac.cycle_type([[1, 0], [0, 1]], value, q=3),
    lambda value: ac.cycle_type([[1]], q=3, primes=value),
    lambda value: ac.CycleType(value),
    lambda value: ac.construct(5, value),
    lambda value: ac.lift(3, 1, value, "x3"),
    lambda value: ac.lift(3, 1, [1, 2, 0], value),
    lambda value: ac.lift(3, 1, [1, 2, 0], [value]),
    lambda value: ac.lift(3, 1, [1, 2, 0], "x3", subspace=value),
    lambda value: ac.one_cycle(9).cosets(value),
    lambda value: ac.sweep(5, "x^d", {"d": value}),
    lambda value: ac.sweep(5, "a*x", value),
    lambda value: ac.sweep(5, "a*x", "a", by=value),
    lambda value: ac.Polynomial(ac.Field(5), value),
    lambda value: ac.mappings(value),
    lambda value: ac.mappings([value, value]),
]


def check_attributes(f, is_field=False, pickles=True):
    """Tries every public attribute of a map that was constructed."""
    public = [name for name in dir(f) if name[0] != "_"]
    assert " ".join(public) == (
        "cosets cycle_type cycles degree images inverse is_orthogonal numbers over points polynomial route svg then"
    )
    points = list(f.points)
    assert [f(x) for x in points] == list(f.images) == [points[number] for number in f.numbers]
    assert all(f(cycle[-1]) == cycle[0] for cycle in f.cycles())
    assert ac.CycleType(map(len, f.cycles())) == f.cycle_type
    assert f.route in ("affine", "theorem", "search", None)
    assert f.svg() == f._repr_svg_()
    assert str(f.cycle_type) in repr(f)
    assert len({f, ac.Map(f), ac.Map(f, f.over), ac.Map(lambda x: f(x), f.over)}) == 1
    assert f != ac.Map(lambda x: x, f.over)
    assert f != ac.one_cycle(3)
    assert ac.inspect(f).complete
    assert list(f) == list(f.images)
    assert len(f) == len(points)
    assert ac.CycleType(f) == f.cycle_type
    assert list(f.then(f.inverse())) == points
    assert list(f.then(lambda x: f(f(x)))) == [f(f(f(x))) for x in points]
    assert f.is_orthogonal(lambda x: x) == ac.inspect(f).orthomorphism
    assert not f.is_orthogonal(f)
    if pickles:
        copy = pickle.loads(pickle.dumps(f))
        assert [copy(x) for x in copy.points] == [copy.points[number] for number in f.numbers]
    else:
        with pytest.raises(ValueError, match="cannot be pickled"):
            pickle.dumps(f)
    if is_field:
        assert ac.Map(f.polynomial(), f.over) == f
        assert f.degree == ac.Map(f.numbers, f.over).degree > 0
        assert {row["coset"] for row in ac.Map(lambda x: x, f.over).cosets(points)} == {0}
        return
    for of_fields in (f.polynomial, f.cosets, lambda: f.degree):
        with pytest.raises(ValueError, match="field"):
            of_fields()
