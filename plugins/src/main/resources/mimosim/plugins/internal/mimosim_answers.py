"""Turns what a plug-in's function returned into the body of an ANSWER.

It holds, in this order: the FACTS as doubles; the number of vectors and the length of the last
part, as 32-bit integers; the decisions or LLRs as doubles; a double per vector for each further
key, NaN if its value is no such thing; and those keys, each on a line. MimoSim judges which are
counters.
"""

from __future__ import annotations

import contextlib
import inspect
import math
import reprlib
import struct
from collections.abc import Mapping
from numbers import Number
from typing import Any

import numpy as np

FACTS = ("seconds", "optimal", "unproven", "nodes", "iterations")
KNOWN = {"x", *FACTS}
LARGEST_FACT = 2.0**63
# The constellation of the running soft call, and its labelling if it is a box. mimosim.detect
# reads them here, since no array keeps a mark through scaling or conversion to a tensor.
SOFT_CALL: dict[str, Any] = {}


class BadPlugin(Exception):
    """A fault that is explained in words, with no traceback."""


def on_host(result: Any) -> Any:
    """Fetches tensors, which NumPy cannot read from a GPU or while they carry a gradient."""
    if isinstance(result, list | tuple):
        return [on_host(item) for item in result]
    if hasattr(result, "detach"):
        result = result.detach().cpu()
        # PyTorch conjugates and negates lazily, and NumPy has no type for its bfloat16.
        if hasattr(result, "resolve_conj"):
            result = result.resolve_conj().resolve_neg()
            result = result.double() if result.is_floating_point() else result
        return result.numpy()
    is_cupy = hasattr(result, "__cuda_array_interface__") and hasattr(result, "get")
    return result.get() if is_cupy else result


def kind(value: Any) -> str:
    """What sort of thing a value is, in words."""
    if value is None:
        return "None"
    if isinstance(value, str):
        return f"the string {reprlib.repr(value)}"
    if isinstance(value, np.ndarray):
        return f"an array of shape {value.shape} and type {value.dtype}"
    if isinstance(value, list | tuple):
        sort = "list" if isinstance(value, list) else "tuple"
        return f"a {sort} of {len(value)} item{'s' * (len(value) != 1)}"
    if isinstance(value, int | float):
        return reprlib.repr(value)
    return f"an object of type {type(value).__name__}"


def as_report(result: Any, key: str) -> dict[Any, Any]:
    """What a plug-in returned, with what it has under the given key moved to the key x."""
    if not isinstance(result, Mapping):
        return {"x": result}
    if key not in result:
        keys = reprlib.repr(list(result))
        what = "the decision" if key == "x" else "the LLRs"
        raise BadPlugin(f"it returned a dict with the keys {keys}; put {what} under '{key}'")
    return {**{k: v for k, v in result.items() if k != key}, "x": result[key]}


def numbers(given: Any, fetched: Any, dtype: type, shape: tuple[int, ...]) -> Any:
    """The decision as an array of the given shape. `fetched` is `given` on the host."""
    try:
        values = np.asarray(fetched)
    except ValueError:
        values = None
    if values is not None and values.dtype.kind in "biufc":
        if values.dtype.kind == "c" and dtype is not complex:
            raise BadPlugin(
                "it returned complex numbers; solve must return integers in the box, "
                "and detect_soft real LLRs"
            )
        if values.squeeze().shape == tuple(size for size in shape if size != 1):
            return values.astype(dtype, copy=False)
        if not (isinstance(given, tuple) and values.ndim > len(shape)):
            raise BadPlugin(f"the answer has the wrong length: shape {values.shape}, not {shape}")
    what, fix = kind(given), f"return the decision as an array of numbers of shape {shape}"
    if isinstance(given, tuple):
        fix = "return the decision x alone, or a dict such as {'x': x, 'iterations': n}"
    elif isinstance(given, list):
        odd = [item for item in fetched if not isinstance(item, Number | list | np.ndarray)]
        what += f", one of which is {kind(odd[0])}" if odd else ""
        what += " of unequal lengths" if values is None and not odd else ""
    elif inspect.iscoroutine(given):
        given.close()
        fix = "define the function without async"
    raise BadPlugin(f"it returned {what} as its decision; {fix}")


def fact(key: str, value: Any, batch: tuple[int, ...]) -> Any:
    """One of the FACTS as a number, or as an array with a number per vector."""
    if isinstance(value, int | float) and 0 <= value < LARGEST_FACT:
        return value
    is_flag = key in ("optimal", "unproven")
    each = batch if key in ("nodes", "iterations") else ()
    with contextlib.suppress(TypeError, ValueError, OverflowError):
        values = np.asarray(on_host(value))
        if values.dtype.kind != "c" and (values.size == 1 or values.shape == each):
            values = values.astype(float)
            if (values >= 0).all() and (values < LARGEST_FACT).all():
                return values if each and values.shape == each else values.item()
    wanted = "one True or False" if is_flag else "one number from 0 up"
    wanted += f", or an array of them of shape {each}" if each else ""
    raise BadPlugin(f"it returned {kind(value)} as '{key}'; give {wanted}")


def per_vector(value: Any, batch: tuple[int, ...]) -> bytes:
    """A double for each vector. It never raises, since a key may hold anything at all."""
    vectors = math.prod(batch)
    with contextlib.suppress(Exception):
        if isinstance(value, int | float):
            return struct.pack("<d", value) * vectors
        # The shape first, so that no large tensor is fetched for nothing.
        if tuple(getattr(value, "shape", ())) in ((), batch):
            values = np.asarray(on_host(value))
            if values.dtype.kind in "biuf" and values.shape in ((), batch):
                return bytes(np.broadcast_to(values, batch).astype("<f8").tobytes())
    return struct.pack("<d", math.nan) * vectors


def line(key: Any) -> str:
    if not isinstance(key, str):
        return f"<{type(key).__name__}>\n"
    return (key if key.isprintable() else ascii(key)) + "\n"


def encode(report: dict[Any, Any], decisions: Any, batch: tuple[int, ...]) -> bytes:
    """`batch` is (vectors,) after detect_batch, and () after a function of one vector."""
    further = {key: value for key, value in report.items() if key not in KNOWN}
    facts = [fact(key, report[key], batch) if key in report else 0 for key in FACTS]
    for key in ("nodes", "iterations") if batch else ():
        if isinstance(value := facts[FACTS.index(key)], np.ndarray):
            further[key], facts[FACTS.index(key)] = value, 0
    tail = keys = b""
    if further:
        keys = "".join(map(line, further)).encode()
        tail = b"".join(per_vector(value, batch) for value in further.values()) + keys
    head = struct.pack("<5d2i", *facts, math.prod(batch), len(keys))
    return head + bytes(decisions.tobytes()) + tail
