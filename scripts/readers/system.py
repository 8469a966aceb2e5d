"""What the generator asks of a system. Elements are passed by their numbers, as census has them."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from readers.fields import Field
from readers.forms import Forms, PrintedGroup

Rows = list[list[int]]
Terms = dict[int, int]  # coefficients by degree
CycleType = list[list[int]]  # lengths with their counts; empty for what is no permutation


class System(ABC):
    matrices: Forms
    polynomials: Forms
    blocks: Forms  # besides the printed forms of polynomials
    maps: Forms
    groups: Sequence[PrintedGroup] = ()

    prompt: str
    continuation_prompt: str
    last_value: str
    transposed: str  # the transpose of `mat`
    power = "^"

    def has(self, field: Field) -> bool:
        return True

    def matrix_literal(self, rows: list[str]) -> str:
        return "[" + ", ".join(f"[{row}]" for row in rows) + "]"

    def module_answer(self, code: str) -> dict[str, str]:
        """What a call of the Python module gives, by the columns of census. Only a system in Python has live forms."""
        raise NotImplementedError

    def set_group(self, generators: Rows) -> int:
        """Sets `grp` from images that count from 0, and returns its order. Only a system with `groups` is asked."""
        raise NotImplementedError

    def element_orders(self) -> list[int]:
        """Sets `elements` to those of `grp`, sorted by their images, and returns their orders."""
        raise NotImplementedError

    def products(self, elements: str) -> Rows:
        """The multiplication table, by positions in that list."""
        raise NotImplementedError

    @abstractmethod
    def run(self, statement: str) -> str:
        """What the statement prints at the prompt."""

    @abstractmethod
    def forget_program(self) -> None:
        """Undoes the assignments that could change the meaning of the next program."""

    @abstractmethod
    def set_field(self, field: Field) -> None: ...

    @abstractmethod
    def set_matrix(self, left: Rows, right: Rows) -> Rows:
        """Sets `mat` to 1 + left * right, and `vec` to the first row of `right`. Returns `mat`."""

    @abstractmethod
    def set_polynomial(self, terms: Terms) -> None:
        """Sets `pol`."""

    @abstractmethod
    def set_map(self, images: list[int]) -> None:
        """Sets `numbers`, `pairs` and `perm`."""

    @abstractmethod
    def affine_type(self, matrix: str, vector: list[int]) -> CycleType:
        """Traces x -> x * matrix + vector."""

    @abstractmethod
    def characteristic_polynomial(self, matrix: str) -> list[int]:
        """Over a prime field; lowest coefficient first."""

    @abstractmethod
    def order_of_determinant(self) -> int:
        """That of `mat`, or 0 if it is singular."""

    @abstractmethod
    def companion_type(self, polynomial: str) -> CycleType:
        """Traces the companion matrix."""

    @abstractmethod
    def values(self) -> list[int]:
        """Those of `pol`."""

    @abstractmethod
    def map_types(self, pairs: str) -> tuple[CycleType, CycleType]:
        """Traces f and f + id. In `pairs`, `graph(f)` gives those of a polynomial, `numbered(l)` of a list."""
