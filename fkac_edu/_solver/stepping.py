"""The stepper, which serves both equations, differences and elements.

A series in ζ acts on a sequence in time by convolution with its k-th coefficient times
exp(−ρ U(x) k τ). In that sense, with H = BᵀW δ^α B + τ^α K and F_n = γ_n f(t_n),

    backward   P = H⁻¹ (δ^α γ φ + τ^α F)
    forward    P = δ^α γ H⁻¹ φ + δ^(α−1) H⁻¹ τ F

Arrays are indexed [time level, point or node, value of ρ].
"""

import numpy as np

from .._problem.arrays import Array, FloatArray
from .convolution import convolve
from .discrete import Discrete
from .progress import progress
from .space import multiply

BLOCK = 32  # up to this many steps, the plain sum over the past is quicker than an FFT


def march(d: Discrete, decay: Array, u: Array, right: Array) -> Array:
    """Solve H u = BᵀW `right` for n ≥ 1, in place, and return B u.

    `u` comes with its first row and its wall values filled in. `right` is used up.
    """
    B, gather, free = d.space.B, d.space.gather, d.space.free
    kernel = tempered(d.l, decay)
    solve = d.space.solver(d.matrix, u.dtype, free)
    wall_load = None if d.walls is None else multiply(d.matrix, u[..., 0])[..., None]
    Bu = np.zeros_like(right)
    Bu[0] = B @ u[0]

    def advance(first: int, stop: int) -> None:
        """Take the steps first ≤ n < stop, given that `right` knows of all earlier ones."""
        if stop - first > BLOCK:  # halving turns N² operations into N log² N
            half = (first + stop) // 2
            advance(first, half)
            right[half:stop] -= convolve(kernel, Bu[first:half], half - first, stop - first)
            advance(half, stop)
            return
        for n in range(max(first, 1), stop):
            reach = min(n - first, len(kernel) - 1)
            memory = (kernel[reach:0:-1] * Bu[n - reach : n]).sum(axis=0)
            load = gather @ (right[n] - memory)
            if wall_load is not None:
                load -= wall_load[n]
            u[n, free] = solve(load[free])
            Bu[n] = B @ u[n]
        done(stop)

    with progress("Stepping", len(u)) as done:
        advance(0, len(u))
    return Bu


def tempered(series: FloatArray, decay: Array) -> Array:
    """The coefficients of a series, the k-th multiplied by exp(−ρ U k τ)."""
    length = np.flatnonzero(series)[-1] + 1
    return series[:length, None, None] * decay[:length]


def evolve(d: Discrete, rho: Array, since: int = 0) -> Array:
    """P at the nodes, at the time levels from `since` on, for each value in `rho`."""
    t, space = d.t[:, None, None], d.space
    levels, level_of = np.unique(d.U, return_inverse=True)
    rate = np.outer(levels, rho)
    # Stepping exp(slowest · t) P in place of P changes nothing but the size of the numbers, so
    # that a P of 1e-50 or 1e+50 keeps its digits.
    slowest = rate.real.min(axis=0)
    if d.source is not None or d.walls is not None:
        slowest = np.minimum(slowest, 0)
    decay = np.exp(-(rate - slowest) * t)[:, level_of]
    dtype = np.result_type(decay, *(data for data in (d.source, d.walls) if data is not None))

    def zeros(width: int) -> Array:
        return np.zeros((len(t), width, rho.size), dtype)

    def counted(data: Array) -> Array:
        return d.gamma[:, None, None] * np.exp(slowest * t) * data[..., None]

    u, right = zeros(space.x.size), zeros(space.W.size)
    if d.problem.equation == "backward":
        start = tempered(d.start_series, decay)
        right[: len(start)] = start * d.phi_at_points[:, None]
        if d.source is not None:
            right += d.tau**d.problem.alpha * counted(d.source)
        if d.walls is not None:
            u[:, [0, -1]] = counted(d.walls)
        march(d, decay, u, right)
        P = u[since:]
    else:
        u[0] = d.forward_start[:, None]
        Bu = march(d, decay, u, right) if u[0].any() else right
        at_points = convolve(tempered(d.start_series, decay), Bu, since, len(t))
        if d.source is not None:
            right = (d.tau * counted(d.source)).astype(dtype)
            Bu = march(d, decay, zeros(space.x.size), right)
            at_points += convolve(tempered(d.integral_series, decay), Bu, since, len(t))
        P = space.project(at_points)

    if since == 0 and (q := d.scheme.order) > 1 and d.scheme.corrected:
        # The first steps carry a_n φ, which the history needs but which is no part of P.
        extra = (d.gamma[1:q, None, None] - 1) * decay[1:q] * d.phi_at_points[:, None]
        P[1:q] -= space.project(extra)
    return P * np.exp(-slowest * t[since:])
