#!/usr/bin/env bash
# Sourced by the scripts that need Python 3.11, after they have set $root.
# shellcheck disable=SC2154

# make_environment tests|sage: installs scripts/requirements/$1.txt into target/python/$1, and sets $python.
# Where CENSUS_NEEDS_SAGE is set, the environment with Sage serves for both.
make_environment() {
    local name=$1
    [ -z "${CENSUS_NEEDS_SAGE:-}" ] || name=sage
    local environment=$root/target/python/$name
    python=$environment/bin/python
    [ -x "$environment/bin/pip" ] || python3 -m venv "$environment"
    "$python" -m pip install --quiet --disable-pip-version-check --no-compile \
        --requirement "$root/scripts/requirements/$name.txt"
}

# Installs the module for $python: from the wheel that $CENSUS_WHEEL names, or else from the checkout.
install_module() {
    "$python" -m pip install --quiet --disable-pip-version-check --force-reinstall --no-deps "${CENSUS_WHEEL:-$root}"
}
