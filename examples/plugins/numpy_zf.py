"""Zero forcing with NumPy."""

import numpy as np
from numpy.typing import NDArray

Complex = NDArray[np.complex128]


def detect(y: Complex, H: Complex, constellation: Complex, noise_var: float) -> Complex:
    return nearest(np.linalg.pinv(H) @ y, constellation)


def detect_batch(y: Complex, H: Complex, constellation: Complex, noise_var: float) -> Complex:
    """Optional, and much faster: y and H have a first axis over the vectors."""
    return nearest((np.linalg.pinv(H) @ y[..., None])[..., 0], constellation)


def nearest(estimate: Complex, constellation: Complex) -> Complex:
    index: NDArray[np.intp] = np.abs(estimate[..., None] - constellation).argmin(axis=-1)
    return constellation[index]
