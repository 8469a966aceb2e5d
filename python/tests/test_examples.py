"""The examples in the docstrings, the manual and the README."""

import doctest
import re
from pathlib import Path

import pytest

import affine_census as ac

HERE = Path(__file__).parent
# scripts/test-python copies the pages beside the tests.
PAGES = HERE.parent if (HERE.parent / "python.md").exists() else None


def page(name, folder):
    return ((PAGES or HERE.parents[1] / folder) / name).read_text(encoding="utf-8")


def run(tests):
    runner = doctest.DocTestRunner()
    for test in tests:
        runner.run(test)
    assert runner.tries > 0
    assert runner.failures == 0


def examples(text, names):
    return doctest.DocTestParser().get_doctest(text, {**names, "ac": ac}, "examples", None, 0)


def blocks(text, language):
    return "\n".join(re.findall(rf"^```{language}\n(.*?)^```", text, flags=re.MULTILINE | re.DOTALL))


@pytest.mark.parametrize(
    "name", sorted(set(ac.__all__) - {"TABLES", "Impossible", "NotFound", "Mismatch", "Properties"})
)
def test_every_function_and_class_has_examples_that_hold(name):
    item = getattr(ac, name)
    members = [getattr(item, member) for member in vars(item) if member[0] != "_"] if isinstance(item, type) else []
    run(examples(documented.__doc__ or "", {}) for documented in [item, *members])


def test_the_package():
    run([examples(ac.__doc__, {})])


@pytest.mark.parametrize("name", ["guide.md", "python.md"])
def test_the_manual_in_plain_python(name):
    run([examples(blocks(page(name, "docs"), "pycon"), {})])


def test_the_readme():
    run([examples(blocks(page("README.md", "."), "pycon"), {})])


def test_the_manual_in_sage(sage_names):
    from sage.repl.preparse import preparse

    test = examples(blocks(page("python.md", "docs"), "sage").replace("sage: ", ">>> "), sage_names)
    for example in test.examples:
        example.source = preparse(example.source).rstrip() + "\n"
    run([test])
