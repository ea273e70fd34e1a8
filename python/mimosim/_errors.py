"""What the package raises."""

from __future__ import annotations

from typing import Any


class InputError(ValueError):
    """A setting, array or file cannot be used. Nothing was run."""


class RunError(RuntimeError):
    """Something failed while running, such as a detector.

    If it was a sweep, `results` has the `Results` so far, and is otherwise None.
    """

    results: Any = None


class Interrupted(KeyboardInterrupt):
    """A sweep was interrupted. `results` has all that was counted, and the same call carries on."""

    results: Any = None
