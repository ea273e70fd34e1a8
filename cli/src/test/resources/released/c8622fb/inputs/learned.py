"""Zero forcing with a gain that is read from a file."""

from pathlib import Path

import numpy as np


def detect_batch(y, H, constellation, noise_var, weights="gain.txt"):
    gain = float((Path(__file__).parent / weights).read_text())
    estimate = gain * (np.linalg.pinv(H) @ y[..., None])
    return constellation[np.abs(estimate - constellation).argmin(axis=-1)]
