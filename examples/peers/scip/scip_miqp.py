"""SCIP on the integer quadratic program, to a gap of zero."""

import time
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyscipopt import Model, quicksum


def solve(
    A: NDArray[np.float64],
    y: NDArray[np.float64],
    lower: NDArray[np.int64],
    upper: NDArray[np.int64],
    noise_std: float | None,
    time_limit: float = 50.0,
) -> dict[str, Any]:
    """SCIP takes linear objectives only, so each squared residual is bounded by a variable."""
    # Solvers' tolerances are absolute, so the box goes to 0 and the entries to a size near 1.
    scale = np.abs(A).max() or 1.0
    A, y = A / scale, (y - A @ lower) / scale
    model = Model()
    model.hideOutput()
    model.setParam("limits/time", time_limit)
    model.setParam("misc/catchctrlc", False)
    x = [model.addVar(vtype="I", ub=int(width)) for width in upper - lower]
    for row, target in zip(A.tolist(), y.tolist(), strict=True):
        residual, square = model.addVar(lb=None), model.addVar(obj=1)
        model.addCons(quicksum(a * v for a, v in zip(row, x, strict=True)) + residual == target)
        model.addCons(residual * residual <= square)
    start = time.perf_counter()
    model.optimize()
    seconds = time.perf_counter() - start
    optimal = model.getStatus() == "optimal"
    return {
        "x": lower + (np.rint([model.getVal(v) for v in x]) if model.getNSols() else 0),
        "optimal": optimal,
        "unproven": not optimal,
        "nodes": model.getNTotalNodes(),
        "seconds": seconds,
    }
