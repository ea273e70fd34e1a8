"""`generate`."""

from __future__ import annotations

import dataclasses
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mimosim import _command, _labels
from mimosim._errors import InputError
from mimosim._results import PathLike


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Data:
    """Vectors of y = Hs + v, on the scale that a detector gets in a sweep."""

    H: NDArray[np.complex128]
    """(vectors, rx, tx), as the receiver knows it."""
    y: NDArray[np.complex128]
    """(vectors, rx)."""
    s: NDArray[np.complex128]
    """(vectors, tx): the symbols sent."""
    bits: NDArray[Any]
    """(vectors, tx * bits per symbol)."""
    noise_var: Any
    """N0: one number, or one per vector if there are several SNR values."""
    constellation: NDArray[np.complex128]
    snr_db: NDArray[np.float64]
    """(vectors,)."""
    H_true: NDArray[np.complex128]
    """The channel itself, which differs from H under `csi` and `csi_error`."""
    noise_var_true: Any
    """N0 alone. Under `csi` it is one per vector, and `noise_var` includes the estimate's error."""

    def __repr__(self) -> str:
        vectors, rx, tx = self.H.shape
        return f"<mimosim.Data: {vectors:,} vectors, {rx} rx, {tx} tx>"


def generate(
    experiment: PathLike | None = None, /, *, progress: bool = False, **settings: Any
) -> Data:
    """Draws vectors to train on. No sweep sees them, unless you pass `sweep_draws=True`.

    The keywords are the flags of `mimosim generate`, such as `rx=4, snr=12, vectors=10_000`.
    `out="d.npz"` saves them too.
    """
    files = _command.experiment_file(experiment)
    with tempfile.TemporaryDirectory(prefix="mimosim-") as scratch:
        file = Path(settings.get("out") or Path(scratch, "data.npz")).expanduser()
        if file.suffix != ".npz":
            raise InputError("out must end in .npz; for a .mat file, run 'mimosim generate'")
        _command.run(
            "generate", *files, *_command.flags({**settings, "out": file}), progress=progress
        )
        with np.load(file) as stored:
            arrays = {name: stored[name][()] for name in stored.files}
    arrays["constellation"] = _labels.marked(
        arrays["constellation"], str(arrays["labelling"]), str(arrays["modulation"])
    )
    arrays.setdefault("H_true", arrays["H"])
    arrays.setdefault("noise_var_true", arrays["noise_var"])
    return Data(**{field.name: arrays[field.name] for field in dataclasses.fields(Data)})
