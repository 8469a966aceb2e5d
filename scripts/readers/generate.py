"""Takes a system through every field and form, and collects the cases."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from importlib import import_module
from random import Random
from string import Template

from readers import samples, snippets
from readers.cases import Case, Demand
from readers.fields import FIELDS, MOST_POINTS, Field, conway, prime
from readers.forms import Forms, Printed, Program
from readers.groups import group_cases
from readers.system import CycleType, System

# galois takes factorial time for a characteristic polynomial.
MOST_ROWS = 4


@dataclass(frozen=True)
class Question:
    """What census is asked about a text, and the answer of the system."""

    command: str
    option: str
    expected: dict[str, str]
    vector: str | None = None
    characteristic_polynomial: list[int] | None = None


def generate(name: str, seed: int, rounds: int) -> list[Case]:
    system: System = import_module(f"readers.systems.{name}").start()
    random = Random(f"{name} {seed}")
    cases: list[Case] = []
    for field in filter(system.has, FIELDS):
        system.set_field(field)
        for _ in range(rounds):
            cases += Round(name, system, field, random).cases()
    if system.groups:
        for _ in range(rounds):
            cases += group_cases(name, system, random)
    return cases


@dataclass(frozen=True)
class Round:
    """One object of each kind over one field, in all forms."""

    name: str
    system: System
    field: Field
    random: Random

    def cases(self) -> Iterator[Case]:
        largest = samples.largest_traced_dimension(self.field)
        yield from self.printed_matrices(self.random.randint(2, max(min(largest, MOST_ROWS), 2)))
        # Some systems have a notation of their own for one entry.
        if self.random.random() < 0.25:
            yield from self.printed_matrices(1)
        if largest >= 2:
            yield from self.matrix_programs(self.random.randint(2, min(largest, MOST_ROWS)))
            yield from self.blocks()
        if self.field.q <= MOST_POINTS:
            yield from self.polynomials()
        # With fewer points, pairs, cycles and rows of images look alike.
        if 4 <= self.field.q <= MOST_POINTS:
            yield from self.maps()

    def printed_matrices(self, d: int) -> Iterator[Case]:
        sample = samples.draw_affine_map(self.system, self.field, self.random, d, self.field.q)
        question = self.matrix_question("mat", sample.cycle_type)
        yield from self.call_module(self.system.matrices, question)
        for form in self.system.matrices.printed:
            if form.over(self.field):
                vector = self.system.run(form.vector or re.sub(r"\bmat\b", "vec", form.code))
                yield from self.print_out([form], replace(question, vector=vector.strip("\n")))

    def matrix_programs(self, d: int) -> Iterator[Case]:
        # A vector over the prime field means the same in whatever field the program declares.
        sample = samples.draw_affine_map(self.system, self.field, self.random, d, self.field.p)
        literals = snippets.of_matrix(self.system, self.field, sample.rows)
        for program, text in self.execute(self.system.matrices.programs, literals):
            if cycle_type := self.system.affine_type(self.system.last_value, sample.vector):
                question = self.matrix_question(self.system.last_value, cycle_type)
                yield from self.ask(program, text, replace(question, vector=",".join(map(str, sample.vector))))

    def matrix_question(self, matrix: str, cycle_type: CycleType) -> Question:
        polynomial = self.system.characteristic_polynomial(matrix) if prime(self.field) else None
        return Question("cycle-type", "--matrix", {"cycle_type": monomial(cycle_type)}, None, polynomial)

    def blocks(self) -> Iterator[Case]:
        terms = samples.draw_block(self.system, self.field, self.random)

        def question(polynomial: str) -> Question:
            expected = {"cycle_type": monomial(self.system.companion_type(polynomial))}
            return Question("cycle-type", "--blocks", expected, ",".join("0" * max(terms)))

        yield from self.print_out(self.system.polynomials.printed + self.system.blocks.printed, question("pol"))
        literals = snippets.of_polynomial(self.system, self.field, terms)
        for program, text in self.execute(self.system.blocks.programs, literals):
            yield from self.ask(program, text, question(self.system.last_value))

    def polynomials(self) -> Iterator[Case]:
        terms = samples.draw_permutation_polynomial(self.system, self.field, self.random)
        question = self.map_question("--polynomial", "graph(pol)")
        yield from self.call_module(self.system.polynomials, question)
        yield from self.print_out(self.system.polynomials.printed, question)
        literals = snippets.of_polynomial(self.system, self.field, terms)
        for program, text in self.execute(self.system.polynomials.programs, literals):
            pairs = program.pairs or f"graph({self.system.last_value})"
            yield from self.ask(program, text, self.map_question("--polynomial", pairs))

    def maps(self) -> Iterator[Case]:
        images = samples.draw_map(self.system, self.field, self.random)
        question = self.map_question("--map", "pairs")
        yield from self.call_module(self.system.maps, question)
        type_alone = replace(question, expected={"cycle_type": question.expected["cycle_type"]})
        fixes_last_point = images[-1] == self.field.q - 1
        for form in self.system.maps.printed:
            yield from self.print_out([form], type_alone if form.hides_first_point and fixes_last_point else question)
        literals = snippets.of_map(self.system, self.field, images)
        for program, text in self.execute(self.system.maps.programs, literals):
            yield from self.ask(program, text, self.map_question("--map", program.pairs or self.system.last_value))

    def map_question(self, option: str, pairs: str) -> Question:
        cycle_type, sum_type = self.system.map_types(pairs)
        expected = {
            "cycle_type": monomial(cycle_type),
            "sum_cycle_type": monomial(sum_type),
            "complete": "true" if cycle_type and sum_type else "false",
        }
        return Question("inspect", option, expected)

    def call_module(self, forms: Forms, question: Question) -> Iterator[Case]:
        for form in forms.live:
            if form.over(self.field):
                yield Case(
                    system=self.name,
                    form=f"module {form.code}",
                    demand="right",
                    arguments=[question.command, "--q", str(self.field.q)],
                    text=form.code,
                    expected={"holds": "True"} if " == " in form.code else question.expected,
                    module_answer=self.system.module_answer(form.code),
                )

    def print_out(self, forms: list[Printed], question: Question) -> Iterator[Case]:
        for form in forms:
            if form.over(self.field):
                yield from self.ask(form, self.system.run(form.code), question)

    def execute(self, programs: list[Program], literals: snippets.Snippets) -> Iterator[tuple[Program, str]]:
        """Gives each program as a file or as a pasted session, while its last value is at hand."""
        for program in programs:
            if not program.over(self.field):
                continue
            statements = [Template(statement).substitute(literals) for statement in program.statements]
            session = "".join(self.as_typed(statement) + self.system.run(statement) for statement in statements)
            if self.random.random() < 0.3:
                yield replace(program, name=f"session: {program.name}"), session
            else:
                yield replace(program, name=f"program: {program.name}"), "\n".join(statements) + "\n"
            self.system.forget_program()

    def as_typed(self, statement: str) -> str:
        return self.system.prompt + statement.replace("\n", "\n" + self.system.continuation_prompt) + "\n"

    def ask(self, form: Printed | Program, text: str, question: Question) -> Iterator[Case]:
        name = form.code if isinstance(form, Printed) else form.name
        vector = [] if question.vector is None else [f"--vector={question.vector}"]
        for modulus in self.modulus_options(form):
            yield Case(
                system=self.name,
                form=f"{question.option[2:]} {name}",
                demand=self.demand(form),
                arguments=[question.command, "--q", str(self.field.q), *modulus, *vector, question.option, "-"],
                text=text,
                expected=question.expected,
                characteristic_polynomial=question.characteristic_polynomial,
            )

    def modulus_options(self, form: Printed | Program) -> list[list[str]]:
        if conway(self.field):
            return [[]]
        option = ["--modulus", snippets.sum_of_terms(enumerate(self.field.modulus), "x").replace(" ", "")]
        return [option, []] if form.tells_modulus else [option]

    def demand(self, form: Printed | Program) -> Demand:
        if isinstance(form, Program) or not form.plain(self.field):
            return "not wrong"
        return "right or warned" if form.own_order else "right"


def monomial(cycle_type: CycleType) -> str:
    return " ".join(f"x{length}" + (f"^{count}" if count > 1 else "") for length, count in sorted(cycle_type))
