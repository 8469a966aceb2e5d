"""The command line: makes or loads the cases, runs census on each, and reports."""

import argparse
import os
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from pathlib import Path

from readers import cases
from readers.generate import generate
from readers.judge import judge
from readers.report import report

DEFAULT_SYSTEMS = ["galois", "sympy", "gap", "pari"]
ALL_SYSTEMS = [*DEFAULT_SYSTEMS, "sage"]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/compare-readers", allow_abbrev=False)
    add = parser.add_argument
    add("--systems", nargs="+", choices=ALL_SYSTEMS, help="only these (default: all but Sage, or all that were saved)")
    add("--sage", action="store_true", help="add Sage")
    add("--seed", type=int, default=0, help="the seed of the random objects (default: 0)")
    add("--rounds", type=int, default=1, help="the objects of each kind for each field (default: 1)")
    add("--save", type=Path, metavar="FILE", help="also write the cases to FILE, as lines of JSON")
    add("--replay", type=Path, metavar="FILE", help="take the cases from FILE, which needs none of the systems")
    add("--form", default="", metavar="TEXT", help="only the cases whose form has TEXT in its name")
    return parser.parse_args()


def gather_cases(options: argparse.Namespace) -> list[cases.Case]:
    systems = options.systems or (ALL_SYSTEMS if options.replay else DEFAULT_SYSTEMS)
    if options.sage and "sage" not in systems:
        systems = ["sage", *systems]
    if options.replay:
        return [case for case in cases.load(options.replay) if case.system in systems]
    # A process to each system, since some change settings that others see.
    with ProcessPoolExecutor(max_tasks_per_child=1) as pool:
        batches = pool.map(partial(generate, seed=options.seed, rounds=options.rounds), systems)
        return [case for batch in batches for case in batch]


def main() -> int:
    options = parse_options()
    chosen = [case for case in gather_cases(options) if options.form in case.form]
    if not chosen:
        sys.exit("compare-readers: no case matches")
    if options.save:
        cases.save(chosen, options.save)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(partial(judge, os.environ["CENSUS"]), chosen))
    report(verdicts)
    return 1 if any(verdict.failure for verdict in verdicts) else 0


if __name__ == "__main__":
    sys.exit(main())
