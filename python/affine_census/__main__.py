"""The `census` command, which `python -m affine_census` runs too."""

import signal
import sys

from affine_census import TABLES, _native


def main() -> int:
    # The command has its own way with Ctrl-C. A signal that the caller ignores stays ignored.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["census", *sys.argv[1:]], TABLES)


if __name__ == "__main__":
    sys.exit(main())
