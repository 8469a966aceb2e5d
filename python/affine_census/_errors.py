"""What is raised for good input that has no answer. Bad input raises `ValueError`."""

import sys
import warnings
from collections.abc import Sequence
from types import FrameType
from typing import Any


class Impossible(Exception):
    """The object that was asked for does not exist. The message has the proof."""

    __module__ = "affine_census"


class NotFound(Exception):
    """A search gave up. The object may still exist, and another `seed` may find it."""

    __module__ = "affine_census"


class Mismatch(Exception):
    """A check failed, so the result is withheld. After `verify`, `rows` has the whole report."""

    __module__ = "affine_census"
    rows: Sequence[dict[str, Any]] = ()


def warn(message: str) -> None:
    """Warns at the caller's line, the first outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__", "") in ("affine_census", "affine_census._domains"):
        level += 1
        frame = frame.f_back
    warnings.warn(message, stacklevel=level)
