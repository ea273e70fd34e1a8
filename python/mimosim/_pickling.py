"""Copies a function, with all that it refers to, for another process.

The user's own modules are copied too. A worker that imported them afresh would miss what was set in
them since, such as trained weights, and give a wrong curve.
"""

from __future__ import annotations

import contextlib
import dis
import functools
import hashlib
import io
import os
import pickle
import sys
import types
from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import Any, BinaryIO

import cloudpickle

from mimosim._errors import InputError

FIX = "Create such objects inside the function, or put it into a file and pass that as plugin=."
CACHED = type(functools.cache(len))
Modules = dict[str, types.ModuleType]


def dumps(name: str, function: Any, home: str, resumes: bool) -> tuple[bytes, str, str]:
    """What `load` reads, and two fingerprints that change with the function's code and data.

    The first is the same wherever the project lies. The second is that of results format 2 as it
    was first released, and is worked out only if the sweep `resumes` from a folder. `home` is the
    module that defines the function.
    """
    own = own_modules(home)
    imported: Modules = {}
    try:
        with by_value(own):
            # The modules that its code imports may import more.
            while True:
                copy = io.BytesIO()
                copier = Copier(copy, own)
                copier.dump((function, imported))
                if copier.imported.keys() <= imported.keys():
                    break
                imported = dict(sorted({**imported, **copier.imported}.items()))
            portable = PortableFingerprinter.digest((function, imported), own)
            former = Fingerprinter.digest((function, imported), own) if resumes else portable
    except Exception as error:
        raise InputError(f"detector {name} cannot be copied to a worker: {error}. {FIX}") from error
    return pickle.dumps(set(own)) + copy.getvalue(), portable, former


def load(file: BinaryIO) -> Any:
    """Returns the function, in a worker."""
    sys.meta_path.insert(0, StaleImports(pickle.load(file)))
    function, imported = pickle.load(file)
    sys.modules.update(imported)
    return function


class StaleImports:
    """Refuses to read from disk a module that the user's Python had already loaded."""

    def __init__(self, names: set[str]) -> None:
        self.names = names

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> None:
        if name in self.names:
            raise RuntimeError(
                f"your module {name} could not be copied as it is now, and its file may be "
                "outdated. Import it with a plain import statement, or put the detector into a "
                "file and pass that as plugin=."
            )


def own_modules(home: str) -> Modules:
    """Those from the working folder, the script's, or the package of a module, unless installed."""
    folders = {Path(os.path.realpath(folder)) for folder in ("", *sys.path[:1])}
    installed = {"site-packages", "dist-packages"}
    standard = Path(os.path.realpath(os.__file__)).parent
    own = {}
    for name, module in list(sys.modules.items()):
        file = vars(module).get("__file__") if type(module) is types.ModuleType else None
        package = name.partition(".")[0]
        if isinstance(file, str) and file.endswith(".py") and package != "mimosim":
            path = Path(os.path.realpath(file))
            near = package == home.partition(".")[0] or not folders.isdisjoint(path.parents)
            foreign = not installed.isdisjoint(path.parts) or standard in path.parents
            # A relative name belongs to a module that was made up, as some of PyTorch's are.
            if near and not foreign and path.is_file() and name == module.__name__:
                own[name] = module
    return own


@contextlib.contextmanager
def by_value(modules: Modules) -> Iterator[None]:
    before = cloudpickle.list_registry_pickle_by_value()
    added = [module for name, module in modules.items() if name not in before]
    for module in added:
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in added:
            cloudpickle.unregister_pickle_by_value(module)


def new_module(name: str) -> types.ModuleType:
    return types.ModuleType(name)


def cached(function: Any, parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


def scripted(saved: bytes) -> Any:
    import torch

    jit: Any = torch.jit
    return jit.load(io.BytesIO(saved))


class Copier(cloudpickle.Pickler):  # type: ignore[misc]
    """Adds what cloudpickle only refers to or cannot copy, and notes imports inside functions."""

    def __init__(self, file: io.BytesIO, own: Modules) -> None:
        super().__init__(file)
        self.own = own
        self.imported: Modules = {}

    def is_own(self, value: Any) -> bool:
        return value.__module__ == "__main__" or value.__module__ in self.own

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, types.CodeType):
            self.note_imports(value)
        elif type(value) is types.ModuleType and value.__name__ in self.own:
            # As state, so that two modules may import each other.
            unfit = ("__builtins__", "__loader__", "__spec__", "__warningregistry__")
            state = {name: item for name, item in vars(value).items() if name not in unfit}
            return new_module, (value.__name__,), state
        elif isinstance(value, CACHED) and self.is_own(value):
            return cached, (value.__wrapped__, value.cache_parameters())
        elif "torch" in sys.modules and isinstance(value, sys.modules["torch"].jit.ScriptModule):
            saved = io.BytesIO()
            sys.modules["torch"].jit.save(value, saved)
            return scripted, (saved.getvalue(),)
        return super().reducer_override(value)

    def note_imports(self, code: types.CodeType) -> None:
        for step in dis.get_instructions(code):
            if step.opname in ("IMPORT_NAME", "IMPORT_FROM") and step.argval:
                meant = [name for name in self.own if f".{name}".endswith(f".{step.argval}")]
                self.imported.update(
                    (name, module)
                    for name, module in self.own.items()
                    if any(f"{inner}.".startswith(f"{name}.") for inner in meant)
                )


class Fingerprinter(Copier):
    """Leaves out what differs between two Pythons that ran the same cells: the names of cells,
    the ids of classes and the addresses of tensors. What it writes is only ever hashed."""

    @classmethod
    def digest(cls, value: Any, own: Modules) -> str:
        written = io.BytesIO()
        cls(written, own).dump(value)
        return hashlib.sha256(written.getbuffer()).hexdigest()

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, types.CodeType):
            table = getattr(value, "co_exceptiontable", b"")
            names = (value.co_names, value.co_varnames, value.co_freevars)
            return str, (value.co_code, table, repr(names), value.co_consts)
        if isinstance(value, type) and self.is_own(value):
            members = [
                (name, member)
                for name, member in vars(value).items()
                if callable(member) or not name.startswith(("__", "_abc_"))
            ]
            return str, (value.__qualname__, value.__bases__), members
        if "torch" in sys.modules and isinstance(value, sys.modules["torch"].Tensor):
            torch = sys.modules["torch"]
            dense = value.detach().cpu().to_dense().resolve_conj().resolve_neg().reshape(-1)
            content = dense.contiguous().view(torch.uint8).numpy().tobytes()
            return str, (f"{value.dtype} {value.shape}", content)
        return super().reducer_override(value)


class PortableFingerprinter(Fingerprinter):
    """Also leaves out where the project lies, and the order in which this Python keeps a set."""

    def __init__(self, file: io.BytesIO, own: Modules) -> None:
        super().__init__(file, own)
        script = getattr(sys.modules["__main__"], "__file__", None)
        # A notebook has no file, and lies in the working folder.
        homes = [Path(script).absolute().parent if script else Path.cwd()]
        for name, module in own.items():
            source = Path(str(module.__file__)).absolute()
            homes.append(source.parents[name.count(".") + (source.stem == "__init__")])
        self.homes = sorted({f"{home}{os.sep}" for home in homes}, key=len, reverse=True)
        self.open_sets: set[int] = set()

    def persistent_id(self, value: Any) -> Any:
        if type(value) is str or isinstance(value, PurePath):
            text = f"{value}{os.sep}"
            home = next((home for home in self.homes if text.startswith(home)), "")
            # Whether two equal strings are one object differs from run to run.
            return sys.intern(f"{type(value).__name__} {bool(home)} {text.removeprefix(home)}")
        if type(value) in (set, frozenset):
            return self.describe_set(value)
        return None

    def describe_set(self, members: set[Any]) -> str:
        # A member may refer to its own set.
        if id(members) in self.open_sets:
            return "the set itself"
        self.open_sets.add(id(members))
        digests = []
        for member in members:
            written = io.BytesIO()
            inner = Fingerprinter(written, self.own)
            inner.persistent_id = self.persistent_id
            inner.dump(member)
            digests.append(hashlib.sha256(written.getbuffer()).hexdigest())
        self.open_sets.remove(id(members))
        return " ".join(["set", *sorted(digests)])
