#!/usr/bin/env bash
# Sourced by the scripts that need Python 3.11, after they have set $root.
# shellcheck disable=SC2154

# make_environment tests|sage: installs scripts/requirements/$1.txt into target/python/$1, and sets $python.
make_environment() {
    local environment=$root/target/python/$1
    python=$environment/bin/python
    [ -x "$environment/bin/pip" ] || python3 -m venv "$environment"
    "$python" -m pip install --quiet --disable-pip-version-check --no-compile \
        --requirement "$root/scripts/requirements/$1.txt"
}

# Installs the module for $python: from the wheel that $CENSUS_WHEEL names, or else from the checkout.
install_module() {
    "$python" -m pip install --quiet --disable-pip-version-check --force-reinstall --no-deps "${CENSUS_WHEEL:-$root}"
}
