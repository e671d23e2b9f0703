"""A problem on a grid: everything the stepper needs that does not depend on ρ."""

import math
import warnings
from collections.abc import Callable
from functools import cached_property

import numpy as np

from .._problem import checks
from .._problem.arrays import Array, FloatArray
from .._problem.problem import Problem
from .._problem.sampling import sample
from .._problem.scheme import Scheme
from .._problem.shapes import Dirichlet
from .initial import place
from .limits import AccuracyWarning
from .progress import each
from .space import discretise, multiply
from .weights import gamma, times_gamma, weights

STIFFEST = 1e12  # rounding errors grow with κT^α/h², and are about 1e-4 here
TABULATED = 160  # up to this many points, one dense product is quicker than a banded solve


class Discrete:
    def __init__(self, problem: Problem, scheme: Scheme) -> None:
        self.problem, self.scheme = problem, scheme
        self.tau = problem.T / scheme.N
        self._refuse_if_too_stiff()
        self.t = np.linspace(0, problem.T, scheme.N + 1)
        self.space = discretise(problem, scheme)
        self.U = self.space.sample("U", problem.U)
        self.phi, self.phi_at_points = place(problem, scheme, self.space)
        self.l = weights(problem.alpha, scheme.order, self.t.size, limit=False)
        self.gamma = gamma(scheme.order, self.t.size, scheme.corrected)
        self.stiffness = self.tau**problem.alpha * self.space.K
        self.matrix = self.l[0] * self.space.mass + self.stiffness  # solved at every step
        self.printed_forward = problem.equation == "forward" and not scheme.corrected

    def step(self, dtype: np.dtype) -> Callable[[Array], Array]:
        """The work of one time step: from r at the points to B u, where `matrix` u = BᵀW r."""
        space, size = self.space, self.space.W.size
        tabulate = size <= min(TABULATED, 3 * self.scheme.N)
        solve = space.solver(self.matrix, np.dtype(float) if tabulate else dtype, space.free)

        def apply(r: Array) -> Array:
            load = space.gather @ r
            u = np.zeros(load.shape, load.dtype)
            u[space.free] = solve(load[space.free])
            return space.B @ u

        if not tabulate:
            return apply
        table = apply(np.eye(size))  # real, so it treats real and imaginary parts as columns
        return lambda r: table.dot(r.view(float)).view(dtype)

    @cached_property
    def wall_response(self) -> FloatArray:
        """At [side, point], what a value of 1 on that wall adds to a step."""
        space, u = self.space, np.zeros((2, self.space.x.size))
        u[0, 0] = u[1, -1] = 1
        load = -multiply(self.matrix, u)[:, space.free]
        u[:, space.free] = space.solver(self.matrix, u.dtype, space.free)(load.T).T
        return (space.B @ u.T).T

    @cached_property
    def start_series(self) -> FloatArray:
        """The series that goes with φ: δ^α γ, except in the printed forward scheme."""
        if self.printed_forward:
            return self.integral_series
        return times_gamma(self.l, self.scheme.order, self.scheme.corrected)

    @cached_property
    def integral_series(self) -> FloatArray:
        """δ^(α−1)."""
        return weights(self.problem.alpha - 1, self.scheme.order, self.t.size, limit=False)

    @cached_property
    def forward_start(self) -> FloatArray:
        """The first row of the forward equation's unknown u, from which P is then read off."""
        space, u = self.space, np.zeros(self.space.x.size)
        if self.printed_forward:  # there u = δ^(1−α) P, and P starts at φ
            u[space.free] = self.phi[space.free] / self.integral_series[0]
        else:
            load = space.gather @ self.phi_at_points
            u[space.free] = space.solver(self.matrix, u.dtype, space.free)(load[space.free])
        return u

    @cached_property
    def source(self) -> Array | None:
        """f at [time level, point]. It is never called at t = 0, where γ is 0."""
        if (f := self.problem.source) is None:
            return None

        def row(t: float) -> Array:
            name = f"source (at t = {t:g})"
            return sample(name, lambda x: f(x, t), self.space.points, allow_complex=True)

        return np.array([np.zeros(self.space.W.size), *each("Sampling", row, self.t[1:].tolist())])

    @cached_property
    def walls(self) -> Array | None:
        """The Dirichlet values at [time level, side]."""
        if not isinstance(given := self.problem.boundary, Dirichlet):
            return None
        sides = [
            sample(f"Dirichlet's {side}", value, self.t[1:], variable="t", allow_complex=True)
            for side, value in (("left", given.left), ("right", given.right))
        ]
        return np.pad(np.transpose(sides), ((1, 0), (0, 0)))

    def warn_if_misused(self) -> None:
        if self.printed_forward and self.phi.any():
            warnings.warn(
                "The printed forward scheme (corrected=False) assumes zero initial data. From "
                "other data, order 1 converges only at rate α, and higher orders converge to a "
                "multiple of the solution (1.5 times it for order 2). Use corrected=True.",
                AccuracyWarning,
                stacklevel=3,
            )

    def _refuse_if_too_stiff(self) -> None:
        problem, (left, right) = self.problem, self.problem.domain
        h = (right - left) / (self.scheme.M * self.scheme.degree)
        if not 1e-10 * max(abs(left), abs(right), 1e-90) < h < 1e100:
            raise ValueError(f"domain={problem.domain} cannot be cut into M cells accurately.")
        if not 1e-100 <= problem.T <= 1e100:
            raise ValueError(checks.refusal("T", problem.T, "from 1e-100 to 1e100"))
        ratio = problem.kappa * problem.T**problem.alpha / h**2
        # Absorbing walls hold the solution down, so only a float's range limits them.
        if ratio > (STIFFEST if problem.boundary == "reflecting" else 1e100):
            raise ValueError(
                f"kappa={problem.kappa:g}, T={problem.T:g} and domain={problem.domain} make "
                f"κT^α/h² = {ratio:.1e}, so large that rounding would spoil the result. "
                "Use a smaller kappa, T or M."
            )


def stepping_cost(scheme: Scheme, columns: int = 1) -> tuple[float, float]:
    """Estimated bytes and seconds for stepping so many values of ρ at once."""
    points = scheme.M * (scheme.degree + 2.0 if scheme.space == "fem" else 1.0) + 3
    values = (scheme.N + 1.0) * points * columns
    return 16 * 13 * values, 1.5e-5 * scheme.N + 3e-8 * values * math.log2(scheme.N + 64)
