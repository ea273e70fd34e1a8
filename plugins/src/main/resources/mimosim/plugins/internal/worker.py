"""Runs one Python plug-in for MimoSim, which is at the other end of standard input and output.

A request is a JSON header followed by little-endian doubles and a 64-bit seed per vector. A reply
is a tag byte, a length and a body: for ANSWER as in mimosim_answers, text otherwise.
After a crash, the keeper adds the traceback. mimosim_worker.m speaks the same protocol.
"""

from __future__ import annotations

import ast
import contextlib
import importlib.util
import inspect
import io
import json
import os
import struct
import sys
import threading
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from mimosim_answers import SOFT_CALL, BadPlugin, as_report, encode, numbers, on_host
from mimosim_files import OwnFiles

ANSWER, FAULT, READY, BATCH_FAULT = 1, 2, 3, 4
GREETING = b"\0mimosim\0"
SOFT = ("detect_soft", "detect_soft_batch")
FIXED_ARGUMENTS = {"detect": 4, "detect_batch": 4, "solve": 5, **dict.fromkeys(SOFT, 5)}
PIPE_BYTES = 1 << 19
WORKER = (lambda: None).__code__.co_filename
WORKER_PID = os.getpid()


def take_pipes() -> tuple[io.BufferedReader, BinaryIO]:
    """Keeps the pipes for the protocol, so that whatever the plug-in prints goes to stderr."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    if sys.platform == "linux":
        import fcntl

        # A pipe that holds a whole batch saves waking the other side several times for each.
        with contextlib.suppress(OSError):
            for pipe in (requests, replies):
                fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    held = [requests.fileno(), replies.fileno()]

    def let_go() -> None:
        # Once only: in a grandchild the same numbers may mean other files.
        while held:
            nothing = os.open(os.devnull, os.O_RDWR)
            os.dup2(nothing, held.pop(), inheritable=False)
            os.close(nothing)

    if sys.platform != "win32":
        os.register_at_fork(after_in_child=let_go)
    return requests, replies


def end_with_parent() -> None:
    """Ends this process if its parent is killed. On Linux the kernel sees to that."""
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if sys.platform != "linux":
        threading.Thread(target=watch, daemon=True).start()


def end_if_forked(error: BaseException | None = None) -> None:
    """Ends a child that has come back from the plug-in's code, as the end of a script would."""
    if os.getpid() == WORKER_PID:
        return
    status = 0 if error is None else 1
    try:
        if isinstance(error, SystemExit) and isinstance(error.code, int | None):
            status = (error.code or 0) & 0xFF
        elif error is not None:
            print(f"A child process of the plug-in ended: {explain(error)}", file=sys.stderr)
        sys.stdout.flush()
        sys.stderr.flush()
    finally:
        os._exit(status)


def explain(error: BaseException) -> str:
    """The traceback from the plug-in's own first frame on."""
    if isinstance(error, BadPlugin):
        return str(error)
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename.startswith((WORKER, "<frozen")):
        frames = frames.tb_next
    lines = traceback.format_exception(type(error), error, frames)
    return f"it raised {type(error).__name__}\n{''.join(lines).rstrip()}"


def send(replies: BinaryIO, tag: int, body: bytes) -> None:
    replies.write(struct.pack("<Bi", tag, len(body)) + body)
    replies.flush()


def literal(text: str) -> Any:
    """Reads an option whose type the plug-in does not show."""
    with contextlib.suppress(ValueError, SyntaxError):
        return ast.literal_eval({"true": "True", "false": "False"}.get(text, text))
    return text


def is_supplied(parameter: inspect.Parameter) -> bool:
    """Whether a parameter gets the vector's seed or block, unless the user gives it a value."""
    named = parameter.name in ("seed", "block") and parameter.kind is not parameter.VAR_KEYWORD
    return named and parameter.default is parameter.empty


class Blocks:
    """Numbers the runs of vectors that have one matrix and one noise, from call to call."""

    def __init__(self) -> None:
        self.matrix: Any = None
        self.noise: float | None = None
        self.last = -1

    def number(self, matrices: Any, noise: float | None) -> Any:
        """Takes one matrix, or a stack of them."""
        stack = matrices.reshape(-1, *matrices.shape[-2:])
        fresh = np.empty(len(stack), bool)
        fresh[0] = noise != self.noise or not np.array_equal(stack[0], self.matrix)
        fresh[1:] = (stack[1:] != stack[:-1]).any(axis=(1, 2))
        numbers = self.last + np.cumsum(fresh)
        self.matrix, self.noise, self.last = stack[-1].copy(), noise, int(numbers[-1])
        return numbers if matrices.ndim == 3 else self.last


def signature_of(function: Callable[..., Any]) -> inspect.Signature:
    """That of any callable. One that shows none, as native code may, has no options."""
    try:
        signature = inspect.signature(function)
    except ValueError:
        return inspect.signature(lambda *arguments: None)
    # A PyTorch module takes anything, and passes it on.
    forward = getattr(function, "forward", None)
    kinds = [p.kind for p in signature.parameters.values()]
    passes_on = kinds == [inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD]
    return signature_of(forward) if passes_on and inspect.ismethod(forward) else signature


def positional_names(function: Callable[..., Any]) -> list[str]:
    parameters = signature_of(function).parameters.values()
    return [p.name for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]


class Plugin:
    """A plug-in's functions, with the user's options bound to them."""

    def __init__(self, file: Path, replies: BinaryIO) -> None:
        self.replies = replies
        self.files = OwnFiles(file)
        self.options: dict[str, dict[str, Any]] = {}
        self.supplied: dict[str, list[inspect.Parameter]] = {}
        self.blocks = Blocks()
        self.files.ignore_caches()
        sys.path.insert(0, str(file.parent))
        sys.argv = [str(file)]
        # A pool finds functions by their module's name, in which a dot would mean a package.
        stem = file.stem.replace(".", "_")
        name = stem if stem not in sys.modules else f"plugin_{stem}"
        spec = importlib.util.spec_from_file_location(name, file)
        if spec is None or spec.loader is None:
            raise BadPlugin("it is no Python source; end its name in .py")
        self.module = sys.modules[name] = importlib.util.module_from_spec(spec)
        with self.files.noting():
            spec.loader.exec_module(self.module)
        end_if_forked()
        self.functions: dict[str, Callable[..., Any]] = {
            key: getattr(self.module, key) for key in FIXED_ARGUMENTS if self.defines(key)
        }

    def defines(self, key: str) -> bool:
        function = getattr(self.module, key, None)
        if key in SOFT:
            # A hard plug-in may have a helper of that name.
            return callable(function) and list(signature_of(function).parameters)[4:5] == ["prior"]
        # Not `from numpy.linalg import solve`.
        package = str(getattr(function, "__module__", "")).split(".")[0]
        imported = package in ("numpy", "scipy", "torch") and hasattr(function, "__name__")
        return callable(function) and not (key == "solve" and imported)

    def keywords(self, key: str) -> list[inspect.Parameter]:
        signature = signature_of(self.functions[key])
        fixed = FIXED_ARGUMENTS[key]
        try:
            given = signature.bind_partial(*range(fixed)).arguments
        except TypeError:
            raise BadPlugin(f"{key}{signature} must take {fixed} positional arguments") from None
        rest = signature.parameters.values()
        return [p for p in rest if p.name not in given and p.kind is not p.VAR_POSITIONAL]

    def describe(self) -> dict[str, Any]:
        keywords = [p for key in self.functions for p in self.keywords(key)]
        named = [p for p in keywords if p.kind is not p.VAR_KEYWORD]
        simple = (bool, int, float, str)
        return {
            "functions": {key: positional_names(one) for key, one in self.functions.items()},
            "summary": (self.module.__doc__ or "").strip().split("\n")[0],
            "options": {p.name: p.default if type(p.default) in simple else None for p in named},
            "required": [p.name for p in named if p.default is p.empty and not is_supplied(p)],
            "open": len(named) < len(keywords),
            "batch_size": int(getattr(self.module, "BATCH_SIZE", 0)),
            "files": self.files.find(),
        }

    def bind(self, typed: dict[str, Any], untyped: dict[str, str]) -> None:
        options = {**typed, **{name: literal(text) for name, text in untyped.items()}}
        for key in self.functions:
            keywords = self.keywords(key)
            takes_any = any(p.kind is p.VAR_KEYWORD for p in keywords)
            names = {p.name for p in keywords}
            self.options[key] = {k: v for k, v in options.items() if takes_any or k in names}
            self.supplied[key] = [p for p in keywords if is_supplied(p)]

    def call(
        self, request: dict[str, Any], usual: tuple[Any, ...], seed: Any, shape: tuple[int, ...]
    ) -> bytes:
        key, order = request["call"], request["order"]
        options = self.options[key]
        arguments = (*(usual[int(place)] for place in order), *usual[len(order) :])
        for parameter in self.supplied[key]:
            if parameter.name == "seed":
                options = {"seed": seed, **options}
            else:
                matrix, noise = (0, 4) if key == "solve" else (1, 3)
                block = self.blocks.number(usual[matrix], usual[noise])
                options = {"block": block, **options}
            if parameter.kind is parameter.POSITIONAL_ONLY:
                arguments += (options.pop(parameter.name),)
        start = time.perf_counter()
        result = self.functions[key](*arguments, **options)
        end_if_forked()
        report = as_report(result, "llr" if key in SOFT else "x")
        # A GPU may still be at work until its answer is fetched.
        decision = on_host(report["x"])
        report = {"seconds": time.perf_counter() - start, **report}
        values = numbers(
            report["x"], decision, float if key in ("solve", *SOFT) else complex, shape
        )
        return encode(report, values, shape[:-1])

    def solve(self, request: dict[str, Any], data: Any) -> None:
        m, n = request["rows"], request["columns"]
        seed = int(data.view("<u8")[-1])
        a, y, box = np.split(data[:-1], [m * n, m * n + m])
        lower, upper = box.astype(np.int64).reshape(2, n)
        arguments = (a.reshape(m, n), y, lower, upper, request["noise"])
        send(self.replies, ANSWER, self.call(request, arguments, seed, (n,)))

    def detect(self, request: dict[str, Any], data: Any) -> None:
        rx, tx, count, noise = (request[key] for key in ("rows", "columns", "count", "noise"))
        parts = data[: 2 * rx * (tx + 1) * count].reshape(tx + 1, 2, rx, count)
        key, llrs = request["call"], request["llrs"]
        priors = data[parts.size : parts.size + llrs * count].reshape(llrs, count).T
        points = data[parts.size + priors.size : data.size - count].view(complex)
        seeds = data[data.size - count :].view("<u8")
        SOFT_CALL.update(points=points if llrs else None, labelling=request["labelling"])

        def unpack() -> tuple[Any, Any, Any, Any]:
            by_vector = parts.transpose(1, 3, 2, 0)
            y, h = np.empty((count, rx), complex), np.empty((count, rx, tx), complex)
            y.real, y.imag = by_vector[..., tx]
            h.real, h.imag = by_vector[..., :tx]
            return y, h, priors.copy(), seeds.copy()

        def ask(y: Any, h: Any, prior: Any, seed: Any) -> bytes:
            arguments = (y, h, points.copy(), noise, prior)[: FIXED_ARGUMENTS[key]]
            return self.call(request, arguments, seed, (*y.shape[:-1], llrs or tx))

        if not key.endswith("batch"):
            for vector in zip(*unpack()[:3], seeds.tolist(), strict=True):
                send(self.replies, ANSWER, ask(*vector))
            return
        try:
            send(self.replies, ANSWER, ask(*unpack()))
            return
        except Exception as error:
            end_if_forked(error)
            whole = explain(error)
        # Try the vectors alone, to find the one at fault.
        answers = []
        try:
            for y, h, prior, seed in zip(*unpack(), strict=True):
                answers.append(ask(y[None], h[None], prior[None], np.array([seed])))
        except Exception as error:
            end_if_forked(error)
            for answer in answers:
                send(self.replies, ANSWER, answer)
            raise
        whole += "\nEach vector of the batch passes alone."
        send(self.replies, BATCH_FAULT, whole.encode(errors="replace"))


def main() -> None:
    end_with_parent()
    requests, replies = take_pipes()
    replies.write(GREETING)
    replies.flush()
    plugin = None
    while size := requests.read(8):
        header, payload = struct.unpack("<2i", size)
        request = json.loads(requests.read(header))
        data = np.empty(payload // 8, "<f8")
        requests.readinto(data.data)
        try:
            if plugin is None:
                plugin = Plugin(Path(request["file"]), replies)
                plugin.bind(request["typed"], request["untyped"])
                send(replies, READY, json.dumps(plugin.describe()).encode())
            elif request["call"] == "solve":
                plugin.solve(request, data)
            else:
                plugin.detect(request, data)
        except BaseException as error:
            end_if_forked(error)
            send(replies, FAULT, explain(error).encode(errors="replace"))


main()
