"""Finds the bit labels that belong to a constellation which MimoSim handed out."""

from __future__ import annotations

import sys
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Labels(NamedTuple):
    labelling: str
    # Whether point i has the label i, even if the points form a box.
    by_index: bool


class Labelled(np.ndarray[Any, Any]):
    """A constellation from `generate` that has other labels than Gray's. Scaling keeps them."""

    labels: Labels

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        if array.shape == self.shape and np.iscomplexobj(array):
            return array.view(type(self))
        return np.asarray(array)[()]


# A class for each, so that copies and pickles keep their labels.
class NaturalPoints(Labelled):
    labels = Labels("natural", by_index=False)


class NrPoints(Labelled):
    labels = Labels("nr", by_index=False)


class FilePoints(Labelled):
    labels = Labels("natural", by_index=True)


def marked(points: NDArray[Any], labelling: str, modulation: str) -> NDArray[Any]:
    if labelling == "natural":
        return points.view(FilePoints if modulation.startswith("file:") else NaturalPoints)
    return points.view(NrPoints) if labelling == "nr" else points


def of(constellation: Any, points: NDArray[np.complex128]) -> Labels | None:
    """Those of a marked constellation, or of the one that the running soft plug-in was given."""
    if isinstance(constellation, Labelled):
        return constellation.labels
    call = getattr(sys.modules.get("mimosim_answers"), "SOFT_CALL", {})
    given = call.get("points")
    if given is None or given.size != points.size:
        return None
    if call["labelling"]:
        return Labels(call["labelling"], by_index=False)
    same = np.allclose(
        points.ravel() / np.abs(points).max(), given / np.abs(given).max(), atol=1e-3
    )
    return Labels("natural", by_index=True) if same else None
