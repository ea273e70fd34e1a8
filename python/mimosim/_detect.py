"""`detect`."""

from __future__ import annotations

import functools
import math
import warnings
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mimosim import _labels
from mimosim._engine import RESIDENT
from mimosim._errors import InputError

Complex = NDArray[np.complex128]
REQUEST_BYTES = 1 << 23
# Tables are often rounded, or in single precision.
TOLERANCE = 1e-3
MOST_POINTS = 4096


class Default(str):
    """A value that the caller did not give."""


GRAY = Default("gray")


class Constellation(NamedTuple):
    # Empty if the points form no box.
    modulation: str
    # The user's points, in the engine's order: for a box, by imaginary and then by real part.
    points: Complex
    # They are so many times the engine's, which for a box are odd integers.
    scale: float


def as_box(points: Complex, real: int) -> Constellation | None:
    """The points as PAM or QAM with so many levels on the real axis, if they are that."""
    imaginary = points.size // real
    axes = [np.arange(1 - levels, levels, 2) for levels in (real, imaginary)]
    grid = (axes[0] + 1j * axes[1][:, None]).ravel()
    scale = float(np.abs(points).max() / np.abs(grid).max())
    distances = np.abs(grid[:, None] - points / scale)
    if distances.min(axis=1).max() >= TOLERANCE * max(real, imaginary):
        return None
    ordered = points[distances.argmin(axis=1)]
    # Exact on the grid itself, where the quotient above may be a bit off.
    scale = float(np.vdot(grid, ordered).real / np.vdot(grid, grid).real)
    name = f"{real}pam" if imaginary == 1 else f"{real}x{imaginary}qam"
    return Constellation(name, ordered, scale)


@functools.lru_cache(maxsize=16)
def recognise(content: bytes, by_index: bool) -> Constellation:
    points = np.frombuffer(content, np.complex128)
    size = points.size
    if not 2 <= size <= MOST_POINTS or size.bit_count() != 1:
        raise InputError(
            f"the constellation has {size} points; give a power of two from 2 to {MOST_POINTS}"
        )
    if not np.isfinite(points).all() or np.unique(points).size < size:
        raise InputError("the constellation's points must be finite, and each be listed once")
    boxes = (as_box(points, real) for real in (2, 4, 8, 16, 32) if real <= size <= 32 * real)
    listed = Constellation("", points, float(np.abs(points).max()))
    return listed if by_index else next(filter(None, boxes), listed)


def array(name: str, value: Any, dtype: type) -> NDArray[Any]:
    if hasattr(value, "detach"):
        value = value.detach().cpu().resolve_conj().numpy()
    try:
        values = np.asarray(value)
    except ValueError as error:
        raise InputError(f"{name} must be an array of numbers: {error}") from None
    if values.dtype.kind not in ("iufc" if dtype is complex else "iuf"):
        raise InputError(f"{name} must hold {dtype.__name__} numbers, not {values.dtype}")
    return values.astype(dtype, copy=False)


def per_vector(name: str, values: NDArray[Any], batch: tuple[int, ...], own: int) -> NDArray[Any]:
    """With one axis in front of its `own` last ones. That has length 1 if all vectors share it."""
    leading, shape = values.shape[: values.ndim - own], values.shape[values.ndim - own :]
    if leading != batch:
        try:
            spread = np.broadcast_to(values, batch + shape)
        except ValueError:
            raise InputError(
                f"{name} has the shape {values.shape}, but y has {batch} vectors; "
                "give one for each, or one for all"
            ) from None
        values = values if math.prod(leading) == 1 else spread
    return values.reshape(-1, *shape)


def priors_of(prior: ArrayLike | None, soft: bool, batch: tuple[int, ...], bits: int) -> Any:
    """One row for each vector, one for all, or none."""
    if prior is None:
        return np.empty((0, bits))
    if not soft:
        raise InputError("a prior is used for LLRs only; add soft=True")
    llrs = array("prior", prior, float)
    if llrs.shape[-1:] != (bits,):
        raise InputError(f"prior has the shape {llrs.shape}; it needs {bits} LLRs for each vector")
    if np.isnan(llrs).any():
        raise InputError("prior holds NaN; write 0 for a bit of which nothing is known")
    return per_vector("prior", llrs, batch, 1)


def detect(
    detector: str,
    y: ArrayLike,
    H: ArrayLike,
    constellation: ArrayLike,
    noise_var: ArrayLike,
    *,
    soft: bool = False,
    prior: ArrayLike | None = None,
    labelling: str = GRAY,
    seed: int = 0,
    threads: int | None = None,
) -> NDArray[Any]:
    """Detects s in y = Hs + v with a built-in detector.

    Args:
        detector: a spec such as "ml" or "kbest:k=8".
        y: of shape (..., rx).
        H: of shape (..., rx, tx), or (rx, tx) for all vectors.
        constellation: any points, at any scale. Only PAM and rectangular QAM suit every detector.
        noise_var: N0, the variance of one complex entry of v; one, or one per vector.
        soft: whether to return LLRs, ln P(0)/P(1), with the prior taken off.
        prior: with `soft`, the LLRs known beforehand, of the result's shape.
        labelling: with `soft`, "gray", "natural" or "nr". It labels the levels of PAM and
            rectangular QAM, in whatever order they come, and else each point by its index. By
            default, a constellation from `generate` or in a soft plug-in keeps its own labels.
        seed: for detectors that draw random numbers.
        threads: by default all cores. No decision depends on it.

    Returns:
        Points of the constellation, of shape (..., tx). With `soft`, LLRs of shape (..., tx * m),
        with bit b of antenna a at a * m + b. If a search ran out of budget, there is a
        RuntimeWarning.
    """
    if not isinstance(detector, str):
        raise InputError("detect takes a built-in detector's name, such as 'ml'; call yours itself")
    points = array("constellation", constellation, complex)
    labels = _labels.of(constellation, points) if soft and labelling is GRAY else None
    labelling, by_index = labels or (labelling, False)
    known = recognise(points.tobytes(), by_index)
    received, channel = array("y", y, complex), array("H", H, complex)
    if channel.ndim < 2 or received.shape[-1:] != channel.shape[-2:-1] or 0 in channel.shape[-2:]:
        raise InputError(
            f"y has the shape {received.shape} and H {channel.shape}; "
            "they must be (..., rx) and (..., rx, tx), in this order"
        )
    batch, (rx, tx) = received.shape[:-1], channel.shape[-2:]
    channel = per_vector("H", channel, batch, 2)
    noise = per_vector("noise_var", array("noise_var", noise_var, float), batch, 0)
    received = received.reshape(-1, rx)
    width = tx * (known.points.size.bit_length() - 1) if soft else tx
    priors = priors_of(prior, soft, batch, width)
    answers = np.empty((len(received), width), np.float64 if soft else np.complex128)
    step, unproven = max(1, REQUEST_BYTES // (16 * (rx * (tx + 1) + width))), 0
    for first in range(0, len(received), step):
        parts = [
            np.ascontiguousarray(values if len(values) == 1 else values[first : first + step])
            for values in (channel, received, noise, priors)
        ]
        header = {
            "detect": detector,
            "modulation": known.modulation,
            "points": [] if known.modulation else (known.points / known.scale).view(float).tolist(),
            "scale": known.scale,
            "rx": rx,
            "tx": tx,
            "matrices": len(parts[0]),
            "count": len(parts[1]),
            "noises": len(parts[2]),
            "priors": len(parts[3]),
            "soft": bool(soft),
            "labelling": str(labelling),
            "first": first,
            "seed": int(seed),
            "threads": None if threads is None else str(threads),
        }
        reply, data = RESIDENT.ask(header, *(part.data for part in parts if part.size))
        values = np.frombuffer(data, "<f8") if soft else known.points[np.frombuffer(data, "<u2")]
        answers[first : first + step] = values.reshape(-1, width)
        unproven += reply["unproven"]
    if unproven:
        message = f"{unproven} decisions are unproven: the search hit its budget; raise max-nodes"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return answers.reshape(*batch, width)
