import csv
import os
import subprocess
import sys
import textwrap
from importlib.util import find_spec
from pathlib import Path

import pytest

CENSUS = str(Path(sys.executable).with_name("census"))
# In this order, since GAP must be loaded before the others.
PARTS_OF_SAGE = ["gap", "modules", "pari", "flint", "groups", "combinat", "repl"]


@pytest.fixture
def census():
    """Runs the installed command, and gives its rows."""

    def rows(*arguments):
        output = subprocess.run([CENSUS, *map(str, arguments), "--quiet"], capture_output=True, text=True, check=True)
        return list(csv.DictReader(output.stdout.splitlines()))

    return rows


@pytest.fixture
def fresh_python(tmp_path):
    """Starts a program in an interpreter of its own, which has imported nothing but the module."""
    started = []

    def start(program, **options):
        script = tmp_path / "program.py"
        script.write_text("import affine_census as ac\n" + textwrap.dedent(program))
        started.append(subprocess.Popen([sys.executable, "-u", script], stdout=subprocess.PIPE, text=True, **options))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


@pytest.fixture(scope="session")
def sage_names():
    """What a session of Sage begins with, from the whole system or from the passagemath packages."""
    if find_spec("sage") is None:
        (pytest.fail if os.environ.get("CENSUS_NEEDS_SAGE") else pytest.skip)("needs Sage")
    modules = [f"passagemath_{part}" for part in PARTS_OF_SAGE] if find_spec("passagemath_gap") else ["sage.all"]
    names = {}
    for module in modules:
        exec(f"from {module} import *", names)
    return names
