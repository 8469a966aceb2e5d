"""Each function against the command, and against values that are known or traced here."""

import itertools
import math
import subprocess
from collections import Counter

import pytest
from conftest import CENSUS

import affine_census as ac


def printed(value):
    """As it stands in CSV."""
    if isinstance(value, ac.Map):
        value = value.numbers
    if isinstance(value, list):
        return str(value).replace(" ", "") if value and isinstance(value[0], list) else " ".join(map(str, value))
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def as_csv(rows):
    return [{column: printed(value) for column, value in row.items()} for row in rows]


def traced(images):
    lengths, seen = [], set()
    for start in range(len(images)):
        cycle = set()
        while start not in seen:
            seen.add(start)
            cycle.add(start)
            start = images[start]
        lengths += [len(cycle)] if cycle else []
    return ac.CycleType(lengths)


@pytest.mark.parametrize(
    ("call", "command", "key"),
    [
        (lambda: ac.cycle_index(3, 2), "cycle-index -d 3 -q 2", "cycle_type"),
        (lambda: ac.cycle_index(7, 2, method="frames"), "cycle-index -d 7 -q 2", "cycle_type"),
        (lambda: ac.cycle_index(2, 4, "acgl", method="theory"), "cycle-index -d 2 -q 4 --group acgl", "cycle_type"),
        (lambda: ac.cycle_index(2, 3, "gl", by="order"), "cycle-index -d 2 -q 3 --group gl --by order", "order"),
        (lambda: ac.gamma(2, 3, l=1), "gamma -d 2 -p 3 -l 1", "cycle_type"),
        (lambda: ac.gamma(2, 3)[2], "gamma -d 2 -p 3 -l 2", "cycle_type"),
        (lambda: ac.mappings(9, "orthomorphism"), "mappings -q 9 --orthomorphisms", "cycle_type"),
        (lambda: ac.mappings(7, "strong"), "mappings -q 7 --strong", "cycle_type"),
        (lambda: ac.mappings("D8"), "mappings --group D8", "cycle_type"),
        (lambda: ac.cycle_types([[2, 1], [0, 1]], q=4), "cycle-type -q 4 --matrix [[2,1],[0,1]]", "cycle_type"),
    ],
)
def test_counts_are_those_of_the_command_in_its_order(census, call, command, key):
    expected = [(row[key], int(row["count"])) for row in census(*command.split())]
    assert [(str(counted), count) for counted, count in call().items()] == expected


@pytest.mark.parametrize(
    ("call", "command"),
    [
        (lambda: [ac.cgl(2, 3, 3, derangements=True)], "cgl -d 2 -q 3 -l 3 --derangements"),
        (lambda: [ac.cgl2(3)], "cgl2 -d 3"),
        (
            lambda: ac.cgl_witnesses(2, ac.Field(9, "x^2+1"), seed=4),
            "cgl -d 2 -q 9 --modulus x^2+1 --witnesses --seed 4",
        ),
        (lambda: ac.gamma_witnesses(2, 2), "gamma -d 2 -q 2 --witnesses"),
        (
            lambda: ac.cycle_index_witnesses(2, ac.Field(9, "x^2+1"), "acgl", method="classes"),
            "cycle-index -d 2 -q 9 --modulus x^2+1 --group acgl --method classes --witnesses",
        ),
        (lambda: ac.atlas(9, seed=2), "atlas -q 9 --seed 2"),
        (lambda: ac.atlas(8, "orthomorphism", summary=True), "atlas -q 8 --orthomorphisms --summary"),
        (lambda: ac.atlas("Q8", "orthomorphism"), "atlas --group Q8 --orthomorphisms"),
        (lambda: ac.atlas("A4", summary=True), "atlas --group A4 --summary"),
        (lambda: ac.group("D8"), "group D8"),
        (lambda: ac.group_table("S3"), "group S3 --table"),
        (
            lambda: ac.sweep(16, "a*x^k", {"a": None}, let={"k": 4}, keep="orthomorphism"),
            "sweep -q 16 --polynomial a*x^k --for a --let k=4 --keep orthomorphism",
        ),
        (
            lambda: ac.sweep(7, "a*x+b", ["a", "b"], cycle_type="x7", by=["b", "cycle_type"]),
            "sweep -q 7 --polynomial a*x+b --for a --for b --type x7 --by b,cycle_type",
        ),
        (
            lambda: ac.lift(3, 1, [0, 1, 2], ["x3", [1, 1, 1], "x3"], subspace=[4]).cosets(),
            "lift -p 3 -d 1 --base 0,1,2 --gamma x3 x1^3 x3 --subspace [[1,1]] --as cosets",
        ),
        (
            lambda: [{"index": i, "matrix": m} for i, m in enumerate(ac.factor([[1, 2], [0, 1]], 3, q=5, seed=7), 1)],
            "factor -q 5 --matrix [[1,2],[0,1]] -l 3 --seed 7",
        ),
    ],
)
def test_rows_are_those_of_the_command(census, call, command):
    expected = census(*command.split())
    assert expected
    assert as_csv(call()) == expected


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (
            lambda: ac.construct(16, "x1 x15", route="search", seed=3),
            "construct -q 16 --type 1,15 --route search --seed 3",
        ),
        (lambda: ac.construct(11, [1, 2, 8], "orthomorphism"), "construct -q 11 --type 1,2,8 --orthomorphism"),
        (lambda: ac.construct(7, "x1 x6", sum_type="x1 x3^2"), "construct -q 7 --type 1,6 --sum-type 1,3,3"),
        (lambda: ac.construct(13, "x1 x12", "strong"), "construct -q 13 --type 1,12 --strong"),
        (lambda: ac.construct("A4", "x12", seed=5), "construct --group A4 --type 12 --seed 5"),
        (lambda: ac.one_cycle(27), "one-cycle -q 27"),
        (lambda: ac.lift(2, 1, [1, 0], "x2", complete=False), "lift -p 2 -d 1 --base 1,0 --gamma x2 --permutation"),
    ],
)
def test_maps_are_those_of_the_command(census, call, arguments):
    f = call()
    assert f.images == [int(row["y"]) for row in census(*arguments.split())]
    assert f.cycle_type == traced([f(x) for x in f.points])


def test_all_maps_of_f5_by_the_definitions():
    complete, pairs = Counter(), Counter()
    for images in itertools.permutations(range(5)):
        sums = [(y + x) % 5 for x, y in enumerate(images)]
        differences = [(y - x) % 5 for x, y in enumerate(images)]
        found = ac.inspect(images, over=5)
        assert (found.permutation, found.cycle_type) == (True, traced(images))
        assert (found.complete, found.orthomorphism) == (len(set(sums)) == 5, len(set(differences)) == 5)
        if found.orthomorphism:
            assert ac.inspect(images, 5, kind="orthomorphism").sum_cycle_type == traced(differences)
        if found.complete:
            complete[found.cycle_type] += 1
            pairs[found.cycle_type, traced(sums)] += 1
    assert ac.mappings(5) == complete
    assert ac.mappings(5, pairs=True) == pairs
    assert ac.total(5) == ac.total("Z5") == 15
    assert ac.inspect([0, 0, 1, 2, 3], over=5) == ac.Properties(False, False, False, None, None)


def test_counts_are_exact_at_any_size():
    order = 2**12 * math.prod(2**12 - 2**i for i in range(12))
    assert sum(ac.cycle_index(12, 2, method="theory").values()) == order
    # The functions on a line of two points are the pairs of colours, in any order.
    assert sum(ac.orbits_by_weight(3, 3, "gl")) == ac.orbits(3, 3, "gl")
    assert ac.orbits(1, 2, colours=10**18) == math.comb(10**18 + 1, 2)
    assert ac.cycle_type(ac.companion("x^127+x+1", q=2), q=2).order == 2**127 - 1


def test_a_map_that_is_complete_on_the_other_side_is_told_of():
    f = ac.construct("A4", "x12")
    inverse = [row["inverse"] for row in ac.group("A4")]
    with pytest.warns(UserWarning, match="other side") as told:
        assert not ac.inspect([inverse[f(inverse[x])] for x in range(12)], over="A4").complete
    assert told[0].filename == __file__


def test_a_group_by_its_table():
    klein = [[x ^ y for y in range(4)] for x in range(4)]
    assert ac.mappings(klein) == ac.mappings(4) == {ac.CycleType("x1 x3"): 8}


def test_shipped_rows_are_the_computed_ones():
    assert [row for row in ac.load("cgl") if (row["d"], row["q"], row["l"]) == (2, 3, 2)] == [
        ac.cgl(2, 3),
        ac.cgl(2, 3, derangements=True),
    ]
    assert [row for row in ac.load("cgl_witnesses") if (row["d"], row["q"]) == (3, 2)] == ac.cgl_witnesses(3, 2)
    computed = [{**row, "witness": row["witness"] and row["witness"].numbers} for row in ac.atlas(7)]
    assert [row for row in ac.load("atlas") if row["q"] == 7] == computed
    assert ac.load("groups")[0]["name"] == "1"
    assert ac.load("groups")[1]["complete"] is False


def test_verify_names_a_wrong_row(tmp_path):
    table = tmp_path / "table.csv"
    table.write_text("q,cycle_type,count,kind\n5,x1 x4,10,complete\n5,x1^5,1,complete\n5,x5,4,complete\n")
    assert {row["status"] for row in ac.verify(table, strict=True)} == {"ok"}
    table.write_text(table.read_text().replace(",10,", ",15,"))
    with pytest.raises(ac.Mismatch, match=r"table\.csv") as raised:
        ac.verify(str(table))
    assert "MISMATCH" in {row["status"] for row in raised.value.rows}


def test_strict_refuses_a_partial_check(tmp_path):
    table = tmp_path / "excerpt.csv"
    header, *lines = (ac.TABLES / "totals.csv").read_text().splitlines(keepends=True)
    table.write_text(header + "".join(line for line in lines if line.startswith("29,")))
    assert "partial" in {row["status"] for row in ac.verify(table)}
    with pytest.raises(ac.Mismatch, match="partial"):
        ac.verify(table, strict=True)


def test_shards_of_the_command_are_merged_and_run_again(census, tmp_path):
    for index in range(2):
        census("mappings", "-q", 9, "--shard", f"{index}/2", "--out", tmp_path / f"{index}.shard")
    assert {row["cycle_type"]: row["count"] for row in ac.merge(tmp_path)} == ac.mappings(9)
    assert [row["status"] for row in ac.verify(tmp_path / "1.shard", rerun=True)] == ["ok"]
    with pytest.raises(ValueError, match="missing"):
        ac.merge(tmp_path / "0.shard")


def test_the_command_keeps_its_exit_status(tmp_path):
    def status(*arguments):
        return subprocess.run([CENSUS, *arguments], capture_output=True, cwd=tmp_path).returncode

    assert status("--version") == 0
    assert status("construct", "-q", "5", "--type", "1,1,3") == 1
    assert status("gamma", "-d", "2", "-p", "6") == status("no-such-command") == 2


def test_the_command_finds_the_installed_tables(tmp_path):
    # It refuses to write over a table that it would verify, which shows its choice without minutes of work.
    ran = subprocess.run(
        [CENSUS, "verify", "--out", ac.TABLES / "cgl.csv"], capture_output=True, text=True, cwd=tmp_path
    )
    assert "which is being verified" in ran.stderr


def test_a_choice_of_reading_warns():
    with pytest.warns(UserWarning, match="write D12"):
        assert ac.total("D6") == 0
    with pytest.warns(UserWarning, match="factors in the other order"):
        assert not ac.inspect([0, 2, 4, 6, 1, 7, 5, 3], over="Z2xZ4").orthomorphism
    assert ac.inspect([0, 2, 4, 6, 1, 7, 5, 3], over="Z4xZ2").orthomorphism
    with pytest.warns(UserWarning, match="bare trace"):
        ac.Map("Tr(x)", over=16, let={"q": 4})
    with pytest.warns(UserWarning, match="c was read as the root"):
        ac.Map("b*x^2 + c*x", over=16, let={"b": 1})
