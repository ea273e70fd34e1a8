"""Runs a command of the engine: keywords become flags, and a failure an exception."""

from __future__ import annotations

import numbers
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from tqdm import tqdm

from mimosim import _engine
from mimosim._errors import InputError

REPEATED = {"detector", "plugin", "plugin-data", "vary", "where", "legend", "theory", "overlay"}


def text(name: str, value: Any) -> str:
    if hasattr(value, "detach"):
        value = value.detach().cpu()
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        value = list(array) if array.ndim else array[()]
    if isinstance(value, np.floating) and not float(value).is_integer():
        # A float32 of 0.1 means 0.1, not 0.100000001.
        return f"{float(value):.{min(15, np.finfo(value.dtype).precision)}g}"
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, numbers.Integral):
        return str(value)
    if isinstance(value, numbers.Real):
        # np.arange(0, 1, 0.1) means 0.3, not 0.30000000000000004.
        return f"{float(value):.15g}"
    if isinstance(value, Iterable) and not isinstance(value, Mapping | bytes):
        return ",".join(text(name, item) for item in value)
    raise InputError(f"{name} must be text, a number or a list, not {type(value).__name__}")


def several(value: Any) -> list[Any]:
    """The items of a keyword that takes one or more."""
    one = isinstance(value, str | os.PathLike) or callable(value) or not isinstance(value, Iterable)
    return [] if value is None else [value] if one else list(value)


def flags(keywords: Mapping[str, Any]) -> list[str]:
    """The engine checks names and values, so a new setting needs no change here."""
    words = []
    for keyword, value in keywords.items():
        name = keyword.replace("_", "-")
        if name in ("vary", "where") and isinstance(value, Mapping):
            value = [f"{key}={text(key, values)}" for key, values in value.items()]
        values = several(value) if name in REPEATED or value is None else [value]
        if value is not None and not values and name == "detector":
            raise InputError("detector is an empty list; name one, such as 'mmse'")
        words += [f"--{name}={text(keyword, item)}" for item in values]
    return words


def experiment_file(path: str | os.PathLike[str] | None) -> list[str]:
    """As arguments. An absolute path cannot be taken for a flag."""
    return [] if path is None else [os.path.abspath(os.path.expanduser(path))]


class Console:
    """Shows progress as a bar. Messages wait for the next step, as the last may be an error's."""

    def __init__(self, progress: bool) -> None:
        self.progress = progress
        self.bar: tqdm[Any] | None = None
        self.notes: list[str] = []

    def take(self, event: _engine.Header) -> None:
        if "note" in event:
            # Python's caller knows where it asked to save, or does not care.
            if not event["note"].startswith("Saved "):
                self.notes.append(_engine.words(event["note"]))
            return
        self.print_notes()
        if self.progress:
            self.show(event)

    def show(self, event: _engine.Header) -> None:
        if self.bar is None:
            live = sys.stderr.isatty() or "ipykernel" in sys.modules
            self.bar = tqdm(
                total=event["total"],
                desc=event["words"],
                bar_format="{percentage:3.0f}%|{bar:20}| {elapsed}, {n}/{total} {desc}",
                mininterval=0.3 if live else 10,
                miniters=0,
                leave=False,
            )
        self.bar.total = event["total"]
        self.bar.set_description_str(event["words"], refresh=False)
        self.bar.update(event["done"] - self.bar.n)

    def print_notes(self) -> None:
        for note in self.notes:
            tqdm.write(f"mimosim: {note}", file=sys.stderr)
        self.notes.clear()


def run(*command: str, progress: bool = False) -> str:
    """Returns what the command printed as its result."""
    console = Console(progress)
    try:
        reply = _engine.run(command, console.take)
    finally:
        if console.bar is not None:
            console.bar.close()
    if reply["status"]:
        raise _engine.error(reply["status"], "\n".join(console.notes) or "Java was stopped")
    console.print_notes()
    return str(reply["out"])
