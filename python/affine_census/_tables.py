"""The shipped tables, and tables and shards of your own."""

import csv
import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, SupportsIndex, TypeAlias

from affine_census import _native
from affine_census._arguments import Row, call, shown
from affine_census._errors import Mismatch

PathLike: TypeAlias = str | os.PathLike[str]

# The folder of the shipped tables, with the shards of the long runs in `runs`.
TABLES = Path(__file__).parent / "census"

# How the columns are read that hold neither numbers nor truth values.
READERS: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(["cycle_type", "sum_cycle_type"], _native.CycleType),
    **dict.fromkeys(["matrix", "left", "right"], json.loads),
    "witness": lambda cell: [int(image) for image in cell.split()],
    # The trivial group has the name "1".
    "name": str,
}


def value_of(column: str, cell: str) -> Any:
    if not cell:
        return None
    if column in READERS:
        return READERS[column](cell)
    return int(cell) if cell.isdigit() else {"true": True, "false": False}.get(cell, cell)


def load(name: str) -> list[Row]:
    """The rows of a shipped table. Counts are exact, and a witness is the list of the numbers of its images.

    No other function answers from these tables. `TABLES / "README.md"` explains them.

    >>> ac.load("mappings")[1]
    {'q': 3, 'cycle_type': CycleType('x3'), 'count': 2, 'kind': 'complete'}
    """
    names = _native.shipped_names()
    stem = str(name).removesuffix(".csv").replace("-", "_")
    if stem not in names:
        raise ValueError(f"no shipped table has the name {shown(name)}; they are {', '.join(names)}")
    with (TABLES / f"{stem}.csv").open(encoding="utf-8", newline="") as lines:
        return [{column: value_of(column, cell) for column, cell in row.items()} for row in csv.DictReader(lines)]


def path_of(path: PathLike) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"the path of a file or folder is needed, and {shown(path)} is not one")
    return Path(path)


def verify(
    path: PathLike = TABLES,
    *,
    deep: bool = False,
    strict: bool = False,
    rerun: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> list[Row]:
    """Derives a table, or a folder of them, again. By default those are the shipped tables, which takes minutes.

    It gives a row for each section, whose `status` is "ok" or "partial", and raises `Mismatch` for a wrong row; with
    `strict`, for a partial check too. `deep` repeats the walks and searches. With `rerun`, `path` is a shard, whose
    work is done again.

    >>> {row["status"] for row in ac.verify(ac.TABLES / "cgl.csv")}
    {'ok'}
    """
    if deep and rerun:
        raise ValueError("deep= is for tables and rerun= for a shard; give one of them")
    rows = _native.verify(call(threads, progress), path_of(path), bool(deep), bool(rerun))
    accepted = ("ok",) if strict else ("ok", "partial")
    if failed := [row for row in rows if row["status"] not in accepted]:
        first = failed[0]
        place = ", ".join(filter(None, [first["file"], first["lines"]]))
        others = f"; and {len(failed) - 1} more, in `rows`" if len(failed) > 1 else ""
        error = Mismatch(f"{place}: {first['status']}: {first['detail']}{others}")
        error.rows = rows
        raise error
    return rows


def merge(*paths: PathLike, threads: SupportsIndex | None = None, progress: bool = True) -> list[Row]:
    """Joins the shards that `census … --shard` wrote, given as files or folders, and cross-checks their table.

    >>> sum(row["count"] for row in ac.merge(ac.TABLES / "runs" / "acgl-6-2"))
    372582121472
    """
    return _native.merge(call(threads, progress), [path_of(path) for path in paths])
