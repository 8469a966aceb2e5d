"""The progress bar of a long call, in a notebook or on a terminal. The native module drives it."""

import html
import os
import sys
from contextlib import suppress
from typing import Any, TypeAlias

# The stage and the share of it that is done, unless the work has reported nothing yet.
Progress: TypeAlias = tuple[str, float] | None

BAR_WIDTH = 20


class NoBar:
    def show(self, progress: Progress, seconds: float) -> None:
        pass

    def close(self) -> None:
        pass


class TerminalBar(NoBar):
    def __init__(self) -> None:
        self.width = 79
        # A line that wraps could not be written over.
        with suppress(OSError, ValueError):
            self.width = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1

    def show(self, progress: Progress, seconds: float) -> None:
        line = f"{seconds:.0f} s"
        if progress:
            stage, share = progress
            line = f"[{'#' * round(share * BAR_WIDTH):-<{BAR_WIDTH}}] {share:4.0%} {line}  {stage}"
        self.write_over(line)

    def close(self) -> None:
        self.write_over("")

    def write_over(self, line: str) -> None:
        with suppress(OSError):
            print(f"\r{line:{self.width}.{self.width}}\r", end="", file=sys.stderr, flush=True)


class NotebookBar(NoBar):
    """Plain HTML, which needs no widgets."""

    def __init__(self) -> None:
        self.content: dict[str, str] = {}
        self.handle: Any = sys.modules["IPython.display"].display({"text/plain": ""}, raw=True, display_id=True)

    def show(self, progress: Progress, seconds: float) -> None:
        words = f"{seconds:.0f} s"
        bar = "<progress></progress>"
        if progress:
            stage, share = progress
            words = f"{share:.0%}, {words}: {stage}"
            bar = f'<progress value="{share:.2f}"></progress>'
        self.update({"text/plain": words, "text/html": f"{bar} {html.escape(words)}"})

    def close(self) -> None:
        self.update({"text/plain": "", "text/html": ""})

    def update(self, content: dict[str, str]) -> None:
        if content != self.content:
            self.content = content
            self.handle.update(content, raw=True)


def new_bar() -> NoBar:
    # The bars of several workers would write over each other.
    if "multiprocessing" in sys.modules and sys.modules["multiprocessing"].parent_process():
        return NoBar()
    if "IPython.display" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel"):
        return NotebookBar()
    is_terminal = getattr(sys.stderr, "isatty", None)
    return TerminalBar() if is_terminal and is_terminal() else NoBar()
