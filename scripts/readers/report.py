"""Prints the failures and the table of counts."""

import shlex
from collections import Counter
from textwrap import indent
from typing import get_args

from readers.judge import Outcome, Verdict


def report(verdicts: list[Verdict]) -> None:
    for verdict in verdicts:
        if verdict.failure:
            print_failure(verdict)
    print_row("system", "cases", "plain", *get_args(Outcome), "failures")
    for system in sorted({verdict.case.system for verdict in verdicts}):
        print_counts(system, [verdict for verdict in verdicts if verdict.case.system == system])
    print_counts("all", verdicts)


def print_failure(verdict: Verdict) -> None:
    case = verdict.case
    expected = [f"{column} = {value}" for column, value in case.expected.items()]
    if case.characteristic_polynomial:
        expected.append(f"characteristic polynomial = {case.characteristic_polynomial}")
    print(f"FAILED {case.system}, {case.form}: {verdict.failure}")
    print(f"  $ census {shlex.join(case.arguments)}")
    print(indent(case.text.rstrip("\n"), "  | ", lambda _: True))
    print(f"  expected: {', '.join(expected)}")
    print(indent(verdict.output, "  > "))


def print_counts(name: str, verdicts: list[Verdict]) -> None:
    outcomes = Counter(verdict.outcome for verdict in verdicts)
    plain = sum(verdict.case.demand != "not wrong" for verdict in verdicts)
    failures = sum(verdict.failure is not None for verdict in verdicts)
    print_row(name, len(verdicts), plain, *(outcomes[outcome] for outcome in get_args(Outcome)), failures)


def print_row(name: str, *cells: object) -> None:
    print(f"{name:<8}" + "".join(f"{cell:>10}" for cell in cells))
