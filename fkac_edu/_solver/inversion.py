"""From ρ back to A: choosing the inversion that suits U, and checking what it gives."""

import warnings
from collections.abc import Iterable

import numpy as np

from .._problem import checks
from .._problem.arrays import Array, FloatArray
from .._problem.problem import Problem, initial_value, require_particles
from .._problem.scheme import Scheme, scheme_or_default
from .._problem.shapes import Region, Spike
from . import cosine, euler, occupation
from .discrete import Discrete
from .law import Distribution
from .limits import AccuracyWarning, require_affordable
from .progress import progress
from .transform import transform, transform_cost

EULER_BINS = 40  # where U is not a region, each value of A costs 36 solves
NEGATIVE = 0.02  # the share of negative probability above which a law counts as unresolved


def distribution(
    problem: Problem,
    scheme: Scheme | None = None,
    *,
    method: str = "auto",
    modes: int | None = None,
    limit: bool = True,
) -> Distribution:
    """The joint density of x and A at time T.

    With `method="auto"`, a region is inverted exactly, a constant U gives a point mass, and any
    other U a cosine series of `modes` terms (by default as many as it needs, up to 256).
    `method="euler"` is the paper's inversion, for comparison. `limit=False` lifts the bound on
    memory and time.

    >>> distribution(Problem("forward", 0.5, U=Region(0.5, 1), boundary="reflecting"))
    <Distribution of A: mass 1, mean 0.5, variance 0.1486>
    """
    require_particles(problem, "distribution")
    scheme = scheme_or_default(scheme)
    method = checks.choice("method", method, ("auto", "euler"))
    is_region = isinstance(problem.U, Region)
    counts = cosine.MODES if modes is None else (checks.whole("modes", modes, 8),)

    def afford(cost: tuple[float, float]) -> None:
        require_affordable(f"distribution with M={scheme.M}, N={scheme.N}", *cost, limit)

    by_stepping = transform_cost(scheme, scheme.N // 2 + 1)
    if is_region and scheme.space == "fd":
        afford(occupation.elimination_cost(scheme.M, scheme.N))
    elif is_region:
        afford(by_stepping)
    elif method == "euler":
        afford(transform_cost(scheme, EULER_BINS * euler.TERMS))
    else:
        afford(transform_cost(scheme, counts[-1] if callable(problem.U) else 1))
    d = Discrete(problem, scheme)
    is_constant = np.ptp(d.U) <= 1e-12 * np.abs(d.U).max()
    if modes is not None and (is_region or is_constant or method == "euler"):
        raise ValueError(
            f"modes={modes} cannot be honoured: a region, a constant U and method='euler' "
            "are not inverted by a cosine series."
        )
    d.warn_if_misused()

    if is_region:
        probabilities = occupation.by_elimination(d) if scheme.space == "fd" else None
        if probabilities is None:
            afford(by_stepping)
            probabilities = occupation.by_stepping(d)
        law = _law(d, d.t, probabilities / d.tau, "lattice")
        if method == "euler":
            return _euler_from_lattice(d, law)
    elif is_constant:
        if method == "euler":
            raise ValueError("method='euler' cannot invert a constant U: A is then a point mass.")
        return _point_mass(d)
    elif method == "euler":
        return _euler_by_stepping(d)
    else:
        A, density, tail = cosine.by_cosines(d, counts)
        law = _law(d, A, density, "smooth")
        if tail > cosine.DECAYED:
            _warn(
                f"after {A.size // cosine.BINS_PER_MODE} cosine modes the last are still "
                f"{tail:.0%} of the first, so peaks narrower than about {6 * law.dA:.2g} are "
                "blurred. More modes, with larger M and N, or a smaller domain may help. "
                "If U takes only the values 0 and 1, give it as a Region."
            )
            return law
    if d.phi_at_points.min() >= 0 or isinstance(initial_value(problem), Spike):
        _check_positive(law)
    return law


def _law(
    d: Discrete, A: FloatArray, joint: FloatArray, kind: str, error: FloatArray | None = None
) -> Distribution:
    dA = float(A[-1] - A[0]) / (A.size - 1)
    return Distribution(d.problem, d.scheme, A, dA, d.space.x, joint, error, d.space.dx, kind)


def _point_mass(d: Discrete) -> Distribution:
    U = float(d.U[0])
    dA = d.tau * max(abs(U), 1)
    joint = np.outer([0, 1 / dA, 0], transform(d, np.zeros(1))[0])
    return _law(d, U * d.problem.T + dA * np.arange(-1.0, 2.0), joint, "point")


def _euler_from_lattice(d: Discrete, exact: Distribution) -> Distribution:
    """Euler inversion at A = τ, …, T. The transform is a polynomial that we know already."""
    if d.scheme.N < 2:
        raise ValueError("N must be at least 2 for method='euler', not 1.")
    A, p = exact.A[1:], exact.joint * exact.dA
    values = (np.exp(-np.outer(euler.abscissas(a), exact.A)).real @ p for a in A)
    return _euler(d, A, 0.0, values, exact.mass)


def _euler_by_stepping(d: Discrete) -> Distribution:
    low, high = d.problem.T * d.U.min(), d.problem.T * d.U.max()
    d.U = d.U - d.U.min()  # the transform needs a functional that starts from 0
    A = (np.arange(EULER_BINS) + 0.5) * (high - low) / EULER_BINS
    values = transform(d, np.concatenate([*map(euler.abscissas, A), [0]]))
    mass = float(values[-1].real @ d.space.dx)
    return _euler(d, A, low, values[:-1].reshape(A.size, euler.TERMS, -1), mass)


def _euler(
    d: Discrete, A: FloatArray, low: float, values: Iterable[Array], mass: float
) -> Distribution:
    joint, error = np.empty((A.size, d.space.x.size)), np.empty(A.size)
    with progress("Inverting", A.size) as done:
        for j, at_nodes in enumerate(values):
            joint[j] = euler.euler_sum(at_nodes, A[j])[0]
            error[j] = euler.euler_sum(at_nodes @ d.space.dx, A[j])[1]
            done(j + 1)
    law = _law(d, low + A, joint, "smooth", error)
    if abs(law.mass - mass) > NEGATIVE * abs(mass):
        _warn(
            f"Euler inversion fails near the ends of the range of A, and its J has area "
            f"{law.mass:.3g} in place of {mass:.3g}. method='auto' keeps the area.",
            depth=5,
        )
    return law


def _check_positive(law: Distribution) -> None:
    """Warn if particles were put in, and negative probability came out."""
    J = law.J * law.dA
    if (negative := -J[J < 0].sum()) > NEGATIVE * abs(J.sum()):
        _warn(
            f"J swings below zero, by an area of {negative:.2g} against a total of "
            f"{J.sum():.2g}. Use a lower order or a larger N.",
            depth=4,
        )


def _warn(reason: str, depth: int = 3) -> None:
    warnings.warn(f"The distribution is not resolved: {reason}", AccuracyWarning, stacklevel=depth)
