"""Turns functions and PyTorch modules into Python plug-ins, which run in the engine's workers."""

from __future__ import annotations

import functools
import hashlib
import inspect
import pickle
import re
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from mimosim import _command, _pickling
from mimosim._engine import RESIDENT
from mimosim._errors import InputError

# The pickle lies outside the plug-in's folder, so only the fingerprint says what has changed.
PLUGIN = '''\
"""A function from Python, with the fingerprint {fingerprint}."""
import pathlib, pickle, sys

with open(f"{{pathlib.Path(__file__).parent}}.pickle", "rb") as file:
    sys.path[:] = pickle.load(file)
    from mimosim._pickling import load

    {role} = load(file)
BATCH_SIZE = {size}
'''


class Batched:
    """A function that takes many vectors at a time."""

    def __init__(self, function: Callable[..., Any], size: int = 0) -> None:
        self.function = function
        self.size = size

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self.function(*arguments, **options)


def batched(function: Callable[..., Any], size: int = 0) -> Callable[..., Any]:
    """Marks a detector as one whose y and H have a first axis over vectors. It is far faster.

    It may be used as a decorator. A batch has `size` vectors, or by default up to 1000.
    """
    return Batched(function, int(size))


class TorchDetector:
    """Hands a module tensors of its own precision, on its own device, with no gradients."""

    def __init__(self, module: Any) -> None:
        self.module = module
        self.ready = False

    @property
    def __signature__(self) -> inspect.Signature:
        try:
            return inspect.signature(self.module.forward)
        except ValueError:
            # TorchScript shows none.
            return inspect.signature(lambda y, H, constellation, noise_var: None)

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        import torch

        if not self.ready:
            self.module.eval()
            tensors = [*self.module.parameters(), *self.module.buffers()]
            reals = [t for t in tensors if t.is_floating_point() or t.is_complex()]
            single = reals and reals[0].dtype not in (torch.float64, torch.complex128)
            self.dtype = torch.complex64 if single else torch.complex128
            self.device = reals[0].device if reals else "cpu"
            self.ready = True
        real = torch.empty(0, dtype=self.dtype).real.dtype
        tensors = [
            torch.as_tensor(a, dtype=self.dtype if np.iscomplexobj(a) else real, device=self.device)
            for a in arguments
        ]
        with torch.no_grad():
            return self.module(*tensors, **options)


def is_torch_module(function: Any) -> bool:
    return "torch" in sys.modules and isinstance(function, sys.modules["torch"].nn.Module)


def innermost(function: Any) -> Any:
    """The user's own, within `batched` and `functools.partial`."""
    while isinstance(function, Batched | functools.partial):
        function = function.function if isinstance(function, Batched) else function.func
    return function


def name_of(function: Any) -> str:
    inner = innermost(function)
    return str(getattr(inner, "__name__", getattr(inner, "original_name", type(inner).__name__)))


def require_arguments(name: str, function: Any) -> None:
    try:
        inspect.signature(function).bind_partial(*range(4))
    except TypeError:
        raise InputError(
            f"detector {name} takes {inspect.signature(function)}; it must take the 4 positional "
            "arguments y, H, constellation and noise_var"
        ) from None


def plain(name: str) -> str:
    """A name as the engine compares it."""
    return re.sub("[-_]", "", name.lower())


class Plugins:
    """The plug-in files of one sweep."""

    def __init__(self, home: Path, stored: bytes) -> None:
        """`stored` is the results.json that the sweep carries on from, or empty."""
        self.home = home
        self.stored = stored
        self.files: list[Path] = []
        self.fingerprints: list[str] = []
        self.per_vector: list[str] = []
        self.taken: set[str] = set()

    def name_all(self, detectors: Any) -> list[str] | None:
        """The spec of each detector."""
        if detectors is None:
            return None
        items = [detectors] if isinstance(detectors, Mapping) else _command.several(detectors)
        specs = []
        for item in items:
            if isinstance(item, str):
                specs.append(item)
            elif isinstance(item, Mapping):
                specs += [self.add(str(name), function) for name, function in item.items()]
            else:
                specs.append(self.add(name_of(item), item))
        return specs

    def add(self, wanted: str, function: Any) -> str:
        if not callable(function) or isinstance(function, type):
            kind = "a class; make an object of it" if isinstance(function, type) else repr(function)
            raise InputError(
                "a detector is a name such as 'ml', a function, or a dict of named functions, "
                f"not {kind}. A file goes into plugin=."
            )
        name = self.unique(wanted)
        words = name_of(function).lower().split("_")
        many = isinstance(function, Batched) or "batch" in words or "batched" in words
        home = str(getattr(innermost(function), "__module__", ""))
        size = function.size if isinstance(function, Batched) else 0
        function = function.function if isinstance(function, Batched) else function
        if is_torch_module(function):
            function, many = TorchDetector(function), True
        role = "detect_batch" if many else "solve" if name_of(function) == "solve" else "detect"
        require_arguments(name, function)
        if list(inspect.signature(function).parameters)[4:5] == ["prior"]:
            role = role.replace("detect", "detect_soft")
        pickled, fingerprint, former = _pickling.dumps(name, function, home, bool(self.stored))
        # A folder each, or a plug-in named like a module would hide that from the others.
        folder = self.home / name
        folder.mkdir()
        Path(f"{folder}.pickle").write_bytes(pickle.dumps(sys.path) + pickled)
        self.files.append(folder / f"{name}.py")
        self.files[-1].write_text(PLUGIN.format(fingerprint=former, role=role, size=size))
        # Curves that were stored under the former fingerprint carry on under it.
        if hashlib.sha256(self.files[-1].read_bytes()).hexdigest().encode() not in self.stored:
            self.files[-1].write_text(PLUGIN.format(fingerprint=fingerprint, role=role, size=size))
        self.fingerprints.append(fingerprint)
        self.per_vector += [name] if role in ("detect", "detect_soft") else []
        return name

    def unique(self, wanted: str) -> str:
        if not self.taken:
            self.built_in = {plain(name) for name in RESIDENT.ask({})[0]["detectors"]}
        name = re.sub(r"[^A-Za-z0-9_-]+", "_", wanted).strip("_-") or "detector"
        stem = name = f"my_{name}" if plain(name) in self.built_in or name[0].isdigit() else name
        copies = 1
        while plain(name) in self.taken:
            copies += 1
            name = f"{stem}_{copies}"
        self.taken.add(plain(name))
        return name

    def explain(self, message: str) -> str:
        """The message of a failure, with the advice that suits a function."""
        if self.files:
            # The command line has no way to name one.
            message = re.sub(r"\s*Replay it with .*", "", message)
        at_once = [rf"\b{name} failed .* vector 0\b.*: it raised" for name in self.per_vector]
        if any(re.search(failure, message) for failure in at_once):
            message += "\nIt got one vector. If it takes many at a time, pass mimosim.batched(it)."
        return message
