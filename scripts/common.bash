#!/usr/bin/env bash
# Sourced by the other scripts. Sets $root and $CENSUS, and moves to a folder $work that goes at exit.
export LC_ALL=C
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [ -z "${CENSUS:-}" ]; then
    (cd "$root" && cargo build --quiet --locked --release)
    CENSUS=$(cd "$root" && realpath "${CARGO_TARGET_DIR:-target}/release/census")
fi
CENSUS=$(realpath "$(command -v "$CENSUS")")
export CENSUS
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
