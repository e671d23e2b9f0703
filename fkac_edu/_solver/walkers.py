"""Continuous-time random walks: the particles whose law the equations describe.

A walker sits on a lattice of step h. It waits for a Mittag-Leffler time with rate λ = 2κ/h², then
jumps left or right. Nothing here is shared with the solver, so each is a check on the other.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from .._problem import checks
from .._problem.arrays import Array, FloatArray
from .._problem.problem import Problem, initial_value, require_particles, starting_point
from .._problem.sampling import sample
from .._problem.shapes import Region, Spike
from .limits import require_affordable
from .progress import progress
from .walk import Path, Walk

CROWD = 2048  # walkers that move together
JUMPS_AT_ONCE = 2**15  # so memory does not depend on the length of the walks
SAMPLES_PER_CELL = 128  # of U and of a starting density


def simulate(
    problem: Problem,
    walkers: int = 10_000,
    seed: int | None = None,
    *,
    start: float | None = None,
    M: int | None = None,
    paths: int = 0,
    limit: bool = True,
) -> Walk:
    """Follow `walkers` particles until time T, or until a wall absorbs them.

    They start from a forward problem's initial density (scaled to mass 1), or at `start` for a
    backward one. The lattice has M cells: by default 40, or as many as make about 400 jumps a
    walker if that is more. The whole histories of the first `paths` walkers are kept.

    >>> walk = simulate(Problem("forward", 0.5, U=1, boundary="reflecting"), walkers=3, seed=0)
    >>> walk.A
    array([1., 1., 1.])
    """
    require_particles(problem, "simulate")
    walkers = checks.whole("walkers", walkers, 1)
    paths = checks.whole("paths", paths, 0, walkers)
    rng = np.random.default_rng(None if seed is None else checks.whole("seed", seed, 0))
    length, spread = problem.domain[1] - problem.domain[0], _spread(problem)
    M = max(40, math.ceil(20 * length / spread)) if M is None else checks.whole("M", M, 2)
    reach = min(spread / length, 1 if problem.boundary == "absorbing" else 1e100) * M
    jumps = reach * reach / math.gamma(1 + problem.alpha) + 16
    memory = 70.0 * walkers + 100.0 * paths * jumps + 50.0 * SAMPLES_PER_CELL * M
    require_affordable(
        f"simulate with walkers={walkers}, M={M}", memory, 3e-8 * jumps * walkers, limit
    )

    lattice = _Lattice(problem, M, rng)
    place = (_starting_points(problem, start, walkers, M, rng) - problem.domain[0]) / lattice.h
    site = np.minimum(place + rng.random(walkers), M).astype(np.int64)  # right on average
    A, x, alive = np.zeros(walkers), np.zeros(walkers), np.ones(walkers, dtype=bool)
    kept: list[Path] = []
    with progress("Walking", walkers) as done:
        for first in range(0, walkers, CROWD):
            crowd = slice(first, first + CROWD)
            kept += lattice.walk(site[crowd], A[crowd], x[crowd], alive[crowd], paths - first)
            done(first + CROWD)
    return Walk(problem, A, x, alive, tuple(kept))


def _spread(problem: Problem) -> float:
    """√(2κT^α): roughly how far a free walker gets."""
    return math.sqrt(2 * problem.kappa) * problem.T ** (problem.alpha / 2)


def waits(alpha: float, rate: float, shape: tuple[int, int], rng: np.random.Generator) -> Array:
    """Times w with Prob(w > t) = E_α(−rate · t^α), cut off at e, since a walk ends at time 1.

    Single precision is ample for a random number, and several times quicker. Logarithms keep a
    small α from overflowing.
    """
    u, v = rng.random((2, *shape), dtype=np.float32) * np.float32(1 - 2**-23) + np.float32(2**-25)
    stretch = np.sin(alpha * math.pi * (1 - v)) / np.sin(alpha * math.pi * v) if alpha < 1 else 1
    log_wait = (
        np.log(-np.log(u)) + (np.log(np.abs(stretch), dtype=u.dtype) - math.log(rate)) / alpha
    )
    return np.exp(np.clip(log_wait, -80, 1))


@dataclass
class _Lattice:
    """Sites 0 to M. Time is counted in units of T."""

    problem: Problem
    M: int
    rng: np.random.Generator

    def __post_init__(self) -> None:
        self.h = (self.problem.domain[1] - self.problem.domain[0]) / self.M
        self.rate = (_spread(self.problem) / self.h) ** 2
        self.U = _potential(self.problem, self.M)

    def walk(self, site: Array, A: Array, x: Array, alive: Array, keep: int) -> list[Path]:
        """Walk a crowd to its end, filling in A, x and alive. Return the first `keep` paths."""
        problem, M, rng = self.problem, self.M, self.rng
        moving, now = np.arange(site.size), np.zeros(site.size)
        pieces: list[list[Array]] = [[] for _ in range(min(keep, site.size))]
        while moving.size:
            # Each row is one wait, for every walker still moving.
            shape = (min(JUMPS_AT_ONCE // moving.size, 1024), moving.size)
            steps = 2 * rng.integers(0, 2, shape, dtype=np.int8) - 1
            after = site + np.cumsum(steps, axis=0)
            sites = after - steps
            wait = waits(problem.alpha, self.rate, shape, rng).astype(float)
            if problem.boundary == "absorbing":
                lost = np.logical_or.accumulate((sites <= 0) | (sites >= M), axis=0)
                wait[lost] = 0
            else:
                lost = np.zeros(shape, dtype=bool)
            wait[0] += now
            until = np.minimum(np.cumsum(wait, axis=0), 1)
            # A random point of the site's cell; a reflected walk is a free one, folded.
            place = sites + (rng.random(shape) - 0.5)
            place = np.abs(place - 2 * M * np.rint(place / (2 * M)))
            gain = problem.T * self.U(place) * np.diff(until, axis=0, prepend=now[None])

            over = lost | (until == 1)
            last = np.where(over[-1], over.argmax(axis=0), shape[0] - 1), np.arange(moving.size)
            place[last] = np.where(lost[last], sites[last], place[last])
            for i in np.flatnonzero(moving < keep):
                so_far = A[moving[i]] + np.cumsum(gain[:, i])
                piece = np.array([problem.T * until[:, i], self.position(place[:, i]), so_far])
                pieces[moving[i]].append(piece[:, : last[0][i] + 1])
            A[moving] += gain.sum(axis=0)
            x[moving], alive[moving] = self.position(place[last]), ~lost[last]
            moving, site, now = (row[~over[-1]] for row in (moving, after[-1], until[-1]))
        return [_path(np.concatenate(piece, axis=1)) for piece in pieces]

    def position(self, place: FloatArray) -> FloatArray:
        return np.interp(place, (0, self.M), self.problem.domain)


def _path(waits: FloatArray) -> Path:
    ends, x, A = waits
    return Path(np.append(0, ends), np.append(x, x[-1]), np.append(0, A))


def _potential(problem: Problem, M: int) -> Callable[[FloatArray], Array]:
    """U as a function of the place on the lattice, from 0 to M."""
    if isinstance(problem.U, Region):
        a, b = np.interp((problem.U.a, problem.U.b), problem.domain, (0, M))
        return lambda place: (a <= place) & (place <= b)
    table = sample("U", problem.U, _fine_grid(problem, M))  # a function may be slow, or scalar
    return lambda place: table.take((SAMPLES_PER_CELL * place).astype(np.intp), mode="clip")


def _fine_grid(problem: Problem, M: int) -> FloatArray:
    return np.linspace(*problem.domain, 2 * SAMPLES_PER_CELL * M + 1)[1::2]


def _starting_points(
    problem: Problem, start: float | None, walkers: int, M: int, rng: np.random.Generator
) -> FloatArray:
    initial = initial_value(problem)
    if problem.equation == "backward":
        if start is None:
            raise ValueError("start is needed for a backward problem, as in start=0.5.")
        if (
            isinstance(initial, Spike)
            or (sample("initial", initial, _fine_grid(problem, M)) != 1).any()
        ):
            raise ValueError(
                f"simulate cannot honour initial={initial!r} in a backward problem, where it "
                "weights the end point. Leave it out, and weight the walkers by their x."
            )
        return np.full(walkers, starting_point("start", start, problem.domain, problem.boundary))
    if start is not None:
        raise ValueError(
            f"start={start!r} is for backward problems. A forward one takes initial=Spike(x0)."
        )
    chance = rng.random(walkers)
    if isinstance(initial, Region):
        return initial.a + (initial.b - initial.a) * chance
    if isinstance(initial, Spike):
        if initial.a == 0:
            return np.full(walkers, initial.x0)
        width = math.sqrt(2 * initial.a)
        low, high = special.ndtr((np.array(problem.domain) - initial.x0) / width)
        return initial.x0 + width * special.ndtri(low + (high - low) * chance)
    x = _fine_grid(problem, M)
    density = sample("initial", initial, x)
    if density.min() < -1e-12 * density.max() or density.max() <= 0:
        raise ValueError(
            "initial must be a density for walkers, nowhere negative and somewhere positive, "
            f"but at x = {x[density.argmin()]:.3g} it is {density.min():.3g}."
        )
    so_far = np.cumsum(np.maximum(density, 0))
    return x[np.searchsorted(so_far, so_far[-1] * chance)]
