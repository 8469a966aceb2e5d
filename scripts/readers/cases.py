"""A test case, and the file that holds many."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal

# What census owes a text: the right answer; that or a warning; or either of those or a refusal.
Demand = Literal["right", "right or warned", "not wrong"]


@dataclass(frozen=True)
class Case:
    system: str
    form: str
    demand: Demand
    arguments: list[str]
    text: str  # given on stdin
    expected: dict[str, str]  # by the columns of census
    characteristic_polynomial: list[int] | None = None  # over a prime field, lowest coefficient first
    module_answer: dict[str, str] | None = None  # of a live call, which has the call as its text


def save(cases: list[Case], path: Path) -> None:
    path.write_text("".join(json.dumps(asdict(case), ensure_ascii=False) + "\n" for case in cases))


def load(path: Path) -> list[Case]:
    with path.open() as lines:
        return [Case(**json.loads(line)) for line in lines]
