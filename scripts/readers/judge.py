"""Runs census on a case, and says how it did."""

import csv
import re
import subprocess
from dataclasses import dataclass
from typing import Literal

from readers.cases import Case

Outcome = Literal["right", "warned", "refused", "WRONG"]

TIME_LIMIT_SECONDS = 60


@dataclass(frozen=True)
class Verdict:
    case: Case
    outcome: Outcome
    failure: str | None
    output: str


def judge(census: str, case: Case) -> Verdict:
    if case.module_answer is not None:
        is_same = case.expected.items() <= case.module_answer.items()
        failure = None if is_same else "the module gives another answer"
        return Verdict(case, "right" if is_same else "WRONG", failure, str(case.module_answer))
    command = [census, *case.arguments, "--quiet"]
    try:
        run = subprocess.run(command, input=case.text, capture_output=True, text=True, timeout=TIME_LIMIT_SECONDS)
    except subprocess.TimeoutExpired:
        return Verdict(case, "WRONG", f"no answer in {TIME_LIMIT_SECONDS} s", "")
    output = run.stderr + run.stdout
    if run.returncode == 2:
        return Verdict(case, "refused", None if case.demand == "not wrong" else "a plain form is refused", output)
    if run.returncode != 0:
        return Verdict(case, "WRONG", f"exit status {run.returncode}", output)
    is_right = has_expected_answer(case, run.stdout)
    if "warning:" in run.stderr:
        is_excused = is_right or case.demand != "right"
        return Verdict(case, "warned", None if is_excused else "a plain form is misread, with a warning", output)
    if is_right:
        return Verdict(case, "right", None, output)
    return Verdict(case, "WRONG", "a wrong answer without a warning", output)


def has_expected_answer(case: Case, table: str) -> bool:
    rows = list(csv.DictReader(table.splitlines()))
    if case.arguments[0] == "group":
        return case.expected.items() <= columns_of_group(rows).items()
    if len(rows) != 1 or any(rows[0].get(column) != value for column, value in case.expected.items()):
        return False
    if case.characteristic_polynomial is None:
        return True
    # A matrix and its inverse have the same cycle types, so only the blocks tell them apart.
    p = int(case.arguments[case.arguments.index("--q") + 1])
    return product_of_blocks(rows[0]["blocks"], p) == case.characteristic_polynomial


def columns_of_group(rows: list[dict[str, str]]) -> dict[str, str]:
    """The products in a line, or the orders of the elements, which are sorted so that their numbers do not matter."""
    if "product" in rows[0]:
        return {"product": " ".join(row["product"] for row in rows)}
    return {"order": " ".join(sorted((row["order"] for row in rows), key=int))}


def product_of_blocks(blocks: str, p: int) -> list[int]:
    """Multiplies out a column such as `(x+2)^3;x^2+2*x+2`."""
    product = [1]
    for block in blocks.split(";"):
        power = re.fullmatch(r"\((.*)\)\^(\d+)", block)
        factor, exponent = (power[1], int(power[2])) if power else (block, 1)
        terms = [degree_and_coefficient(term) for term in factor.split("+")]
        for _ in range(exponent):
            longer = [0] * (len(product) + max(terms)[0])
            for degree, coefficient in terms:
                for index, value in enumerate(product, start=degree):
                    longer[index] = (longer[index] + coefficient * value) % p
            product = longer
    return product


def degree_and_coefficient(term: str) -> tuple[int, int]:
    coefficient, x, exponent = term.partition("x")
    return int(exponent.lstrip("^") or 1) if x else 0, int(coefficient.rstrip("*") or 1)
