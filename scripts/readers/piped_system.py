"""A system that runs as a process, and has the functions of `System` in a file of its own language."""

import json
import subprocess
from typing import Any

from readers.fields import Field
from readers.system import CycleType, Rows, System, Terms

END_OF_OUTPUT = "end of output"


class PipedSystem(System):
    print_line: str  # a statement that prints {} and a line end

    def __init__(self, command: list[str]) -> None:
        # The process ends with its stdin, and at its first error.
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def run(self, statement: str) -> str:
        assert self.process.stdin and self.process.stdout
        marker = self.print_line.format(f'"{END_OF_OUTPUT}"')
        print(statement, marker, sep="\n", file=self.process.stdin, flush=True)
        output = ""
        for line in self.process.stdout:
            if line.endswith(END_OF_OUTPUT + "\n"):
                return output + line.removesuffix(END_OF_OUTPUT + "\n")
            output += line
        raise RuntimeError(f"{self.process.args!r} stopped at {statement}\n{output}")

    def call(self, function: str, *arguments: object) -> Any:
        """Lists of integers are written alike in JSON, GAP and GP."""
        return json.loads(self.run(self.print_line.format(f"{function}({', '.join(map(str, arguments))})")))

    def set_field(self, field: Field) -> None:
        self.call("set_field", field.p, field.modulus)

    def set_matrix(self, left: Rows, right: Rows) -> Rows:
        return list(self.call("set_matrix", left, right))

    def set_polynomial(self, terms: Terms) -> None:
        self.call("set_polynomial", [list(term) for term in terms.items()])

    def set_map(self, images: list[int]) -> None:
        self.call("set_map", images)

    def set_group(self, generators: Rows) -> int:
        return int(self.call("set_group", generators))

    def element_orders(self) -> list[int]:
        return list(self.call("element_orders"))

    def products(self, elements: str) -> Rows:
        return list(self.call("products", elements))

    def affine_type(self, matrix: str, vector: list[int]) -> CycleType:
        return list(self.call("affine_type", matrix, vector))

    def characteristic_polynomial(self, matrix: str) -> list[int]:
        return list(self.call("characteristic_polynomial", matrix))

    def order_of_determinant(self) -> int:
        return int(self.call("order_of_determinant"))

    def companion_type(self, polynomial: str) -> CycleType:
        return list(self.call("companion_type", polynomial))

    def values(self) -> list[int]:
        return list(self.call("values"))

    def map_types(self, pairs: str) -> tuple[CycleType, CycleType]:
        cycle_type, sum_type = self.call("map_types", pairs)
        return cycle_type, sum_type
