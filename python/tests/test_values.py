"""Results behave as values of Python, and bad input is refused."""

import copy
import math
import pickle
import random
from xml.etree import ElementTree

import pandas as pd
import pytest

import affine_census as ac

SHIPPED = sorted(path.stem for path in ac.TABLES.glob("*.csv") if path.stem != "manifest")


def test_types_sort_as_the_tables_do():
    types = list(ac.cycle_index(4, 2, method="theory"))
    assert sorted(random.Random(0).sample(types, len(types))) == types
    assert ac.CycleType("x1^2 x14") > ac.CycleType("x1 x15")
    assert ac.CycleType("x2 x14") < ac.CycleType("x16")
    with pytest.raises(TypeError):
        _ = ac.CycleType("x1") < "x2"


def test_a_type_is_found_by_its_text():
    t = ac.CycleType({3: 2, 1: 1, 5: 0})
    assert t == "x1 x3^2"
    assert t != "x1 x3"
    assert t != 7
    assert {t: 1}["x1 x3^2"] == {"x1 x3^2": 1}[t] == 1
    assert t._repr_latex_() == "$x_{1}x_{3}^{2}$"


@pytest.mark.parametrize(
    "make",
    [
        lambda: ac.CycleType({10**5000: 3}),
        lambda: ac.gamma(2, 2),
        lambda: ac.construct(ac.Field(9, "x^2+1"), "x9"),
        lambda: ac.construct("D8", "x1 x7"),
        lambda: ac.one_cycle(ac.Field(9, "x^2+1")).polynomial(),
        lambda: ac.inspect("x^3", over=5),
        lambda: ac.atlas(5),
    ],
)
def test_results_pickle(make):
    result = make()
    assert pickle.loads(pickle.dumps(result)) == result == copy.deepcopy(result)


def test_a_pickle_keeps_the_route_the_subspace_and_the_report():
    assert pickle.loads(pickle.dumps(ac.construct(9, "x9"))).route == ac.construct(9, "x9").route
    f = ac.lift(3, 1, [1, 2, 0], "x3", subspace=[4])
    assert pickle.loads(pickle.dumps(f)).cosets() == f.cosets()
    error = ac.Mismatch("wrong")
    error.rows = [{"status": "MISMATCH"}]
    assert pickle.loads(pickle.dumps(error)).rows == error.rows


def test_the_order_of_many_lengths():
    assert ac.CycleType(range(1, 3000)).order == math.lcm(*range(1, 3000))


def test_maps_of_different_fields_differ():
    images = list(range(9))
    assert len({ac.Map(images, over) for over in (9, ac.Field(9), ac.Field(9, "x^2+1"), "Z9")}) == 3


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_table_goes_into_a_data_frame_exactly(name):
    rows = ac.load(name)
    frame = pd.DataFrame(rows)
    assert len(frame) == next(
        int(line.split(",")[1])
        for line in (ac.TABLES / "manifest.csv").read_text().splitlines()
        if line.startswith(f"{name}.")
    )
    for column in {"count", "size", "class_size"} & set(frame):
        assert [int(count) for count in frame[column]] == [row[column] for row in rows]


def test_data_frames_select_sort_and_group_by_type():
    frame = pd.DataFrame(ac.load("mappings"))
    assert frame[frame.cycle_type == "x1 x4"]["count"].tolist() == [10]
    assert frame[frame.q == 5].sort_values("cycle_type", ascending=False).cycle_type.tolist() == ["x5", "x1^5", "x1 x4"]
    assert frame.groupby("cycle_type")["count"].sum()[ac.CycleType("x5")] == 4
    assert pd.DataFrame(ac.atlas(5)).witness[0].cycle_type == "x1 x4"
    assert pd.DataFrame([ac.inspect("2*x", over=5)]).complete.tolist() == [True]


@pytest.mark.parametrize("over", [27, "Z3xZ9"])
def test_a_map_draws_every_point(over):
    picture = ElementTree.fromstring(ac.construct(over, "x27")._repr_svg_())
    labels = {text.text.strip() for text in picture.iter("{http://www.w3.org/2000/svg}text")}
    assert labels >= set(map(str, range(27)))


def test_a_map_without_a_picture_shows_as_text():
    assert ac.one_cycle(729)._repr_svg_() is None
    assert ac.Map("x^2", over=5)._repr_svg_() is None
    assert repr(ac.Map("x^2", over=5)) == "<Map of F_5 that is no permutation>"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ac.gamma(2, 6), "prime power"),
        (lambda: ac.gamma(-1, 3), "d must be a whole number"),
        (lambda: ac.gamma(2.0, 3), "d must be a whole number"),
        (lambda: ac.gamma(2, 10**5000), "order of a field"),
        (lambda: ac.gamma(0, 3), "dimension"),
        (lambda: ac.gamma(2, 3, threads=0), "threads"),
        (lambda: ac.gamma(2, 3, method="fast"), '"elements"'),
        (lambda: ac.cycle_index(2, 3, group="sl"), '"acgl"'),
        (lambda: ac.cycle_index(2, 3, by="size"), '"order"'),
        (lambda: ac.cycle_index(7, 2, method="elements"), "force=True"),
        (lambda: ac.mappings(15), "the group Z15"),
        (lambda: ac.mappings(None), "no field and no group"),
        (lambda: ac.mappings("Z5", pairs=True), "pairs="),
        (lambda: ac.total(5, "strong"), '"orthomorphism"'),
        (lambda: ac.CycleType([3, 0]), "length 0"),
        (lambda: ac.CycleType([3, -1]), "whole number"),
        (lambda: ac.CycleType([]), "at least one"),
        (lambda: ac.CycleType(5), "no cycle type"),
        (lambda: ac.CycleType(pd.Series([1, 1, 3]).value_counts()), "no cycle type"),
        (lambda: ac.CycleType(b"x3"), "no cycle type"),
        (lambda: ac.Map(pd.Series({1: 0, 0: 2, 2: 1}), over=3), "index"),
        (lambda: ac.Map("11*x", over=9), "outside"),
        (lambda: ac.CycleType("y3"), "cannot read"),
        (lambda: ac.Field(9, "x^2+2"), "reducible"),
        (lambda: ac.construct(9, "x8"), "9"),
        (lambda: ac.inspect([0, 1, 2]), "over="),
        (lambda: ac.inspect([0, 1], over=3), "2 values"),
        (lambda: ac.inspect([0, 1, -1], over=3), "-1 is outside"),
        (lambda: ac.inspect([0, 1, 2.0], over=3), "2.0"),
        (lambda: ac.inspect({0, 1, 2}, over=3), "must be a list"),
        (lambda: ac.inspect({0: 1, 1: 0}, over=3), "each of the 3"),
        (lambda: ac.inspect(lambda x: x + 1, over=3), "the value at 2"),
        (lambda: ac.inspect(lambda x: 1 // 0, over=2**31 - 1), "limit"),
        (lambda: ac.inspect("x^k", over=3), "cannot read `k`"),
        (lambda: ac.inspect("x", over="Z3"), "needs a field"),
        (lambda: ac.one_cycle(9)(9), "outside"),
        (lambda: ac.one_cycle(9).cosets([9]), "outside"),
        (lambda: ac.one_cycle(729).svg(), "cycles\\(\\)"),
        (lambda: ac.construct("Z3", "x3").polynomial(), "needs a field"),
        (lambda: ac.cycle_type([[1, 1], [0, 1]]), "q="),
        (lambda: ac.cycle_type([[1, 1], [0]], q=3), "row"),
        (lambda: ac.cycle_type([[1, 1], [1, 1]], q=3), "singular|invertible"),
        (lambda: ac.cycle_type([[1]], [1, 1], q=3), "vector"),
        (lambda: ac.cycle_type([[1]], q=3, primes=[4]), "4 is given as a prime"),
        (lambda: ac.lift(3, 1, [0, 2, 1], "x3"), "complete=False"),
        (lambda: ac.lift(3, 1, [0, 1, 2], "x3", over=27), "F_9"),
        (lambda: ac.lift(3, 99, [0, 1, 2], "x3"), "limit"),
        (lambda: ac.lift(3, 1, [0, 2, 3, 1], "x3"), "base"),
        (lambda: ac.sweep(5, "a*x", []), "parameters="),
        (lambda: ac.load("../README"), "mappings"),
        (lambda: ac.verify("no such file.csv"), "no such file"),
        (lambda: ac.small_groups(64), "32"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(call, cause):
    with pytest.raises(ValueError, match=cause) as raised:
        call()
    assert "--" not in str(raised.value)
    assert str(raised.value).replace("\n", "").isprintable()


@pytest.mark.parametrize("text", ["--let", "a; --hex"])
def test_the_text_of_a_user_is_quoted_as_typed(text):
    with pytest.raises(ValueError, match=f"parameters= `{text}`"):
        ac.sweep(5, "a*x", [text])
    with pytest.raises(ValueError, match=f"{text}.csv"):
        ac.verify(f"{text}.csv")


@pytest.mark.parametrize(
    "call",
    [
        lambda: ac.construct(5, "x1^2 x3"),
        lambda: ac.construct("Z4", "x4"),
        lambda: ac.factor([[2]], q=3),
        lambda: ac.Map("x^2", over=5).cycles(),
        lambda: ac.Map("x^7", over=27).cosets([1, 3]),
    ],
)
def test_what_does_not_exist_is_impossible(call):
    with pytest.raises(ac.Impossible):
        call()


def test_the_ways_round_large_counts_that_the_manual_names():
    frame = pd.DataFrame({"q": [1, 1], "count": [2**62, 2**62]})
    assert sum(frame["count"].tolist()) == frame.astype({"count": object}).groupby("q")["count"].sum()[1] == 2**63
    assert ac.orbits(14, 2, method="theory") > 10**4300
