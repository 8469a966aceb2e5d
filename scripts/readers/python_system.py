"""A system that is a Python library, with a prompt of its own."""

import ast
from collections import Counter
from collections.abc import Hashable, Iterable
from contextlib import redirect_stdout
from importlib import import_module
from io import StringIO
from typing import Any

from readers.system import CycleType, Rows, System


class PythonSystem(System):
    prompt = ">>> "
    continuation_prompt = "... "
    last_value = "_"
    power = "**"

    def __init__(self, imports: str) -> None:
        self.lasting: dict[str, Any] = {}
        exec(imports, self.lasting)
        self.names = dict(self.lasting)

    def define(self, **names: Any) -> None:
        self.lasting |= names
        self.names |= names

    def forget_program(self) -> None:
        self.names = dict(self.lasting)

    def to_python(self, statement: str) -> str:
        return statement

    def evaluate(self, expression: str) -> Any:
        return eval(expression, self.names)

    def products(self, elements: str) -> Rows:
        positions = {element: position for position, element in enumerate(self.evaluate(elements))}
        return [[positions[x * y] for y in positions] for x in positions]

    def module_answer(self, code: str) -> dict[str, str]:
        ac = import_module("affine_census")
        try:
            answer = eval(code, {**self.names, "ac": ac})
        except ValueError as error:
            return {"error": str(error)}
        if isinstance(answer, ac.CycleType):
            return {"cycle_type": str(answer)}
        if isinstance(answer, ac.Properties):
            return {column: "" if value is None else str(value).lower() for column, value in vars(answer).items()}
        return {"holds": str(answer)}

    def run(self, statement: str) -> str:
        with redirect_stdout(StringIO()) as output:
            for node in ast.parse(self.to_python(statement)).body:
                if isinstance(node, ast.Expr):
                    if (value := self.evaluate(ast.unparse(node))) is not None:
                        self.names["_"] = value
                        print(repr(value))
                    continue
                exec(ast.unparse(node), self.names)
                if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
                    self.names["_"] = self.names[node.targets[0].id]
        return output.getvalue()


def trace(pairs: Iterable[tuple[Hashable, Hashable]]) -> CycleType:
    """The cycle type of a map whose values the system has computed."""
    unvisited = dict(pairs)
    if set(unvisited.values()) != set(unvisited):
        return []
    lengths: Counter[int] = Counter()
    while unvisited:
        start, point = unvisited.popitem()
        length = 1
        while point != start:
            point = unvisited.pop(point)
            length += 1
        lengths[length] += 1
    return sorted([length, count] for length, count in lengths.items())
