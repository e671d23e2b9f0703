"""What a simulation returns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._problem.arrays import FloatArray
from .._problem.problem import Problem
from .plottable import Plottable


@dataclass(frozen=True, eq=False, repr=False)
class Path:
    """One history: the walker is at `x[k]` from `t[k]` to `t[k + 1]`, and has `A[k]` at `t[k]`."""

    t: FloatArray
    x: FloatArray
    A: FloatArray

    def __repr__(self) -> str:
        return f"<Path: {self.t.size - 2} jumps, A = {self.A[-1]:.4g} at t = {self.t[-1]:.4g}>"


@dataclass(frozen=True, eq=False, repr=False)
class Walk(Plottable):
    """`A`, `x` and `alive` have one entry a walker. An absorbed one keeps the A and x it had."""

    problem: Problem
    A: FloatArray
    x: FloatArray
    alive: NDArray[np.bool_]
    paths: tuple[Path, ...]

    def __repr__(self) -> str:
        return f"<Walk: {self.A.size} walkers, {self.alive.sum()} alive at T = {self.problem.T:g}>"
