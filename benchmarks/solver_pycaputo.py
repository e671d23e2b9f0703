"""`solve` against pycaputo at U = 0, where the equation is a system of Caputo equations.

Both get the same differences in space and start from sin πx. The error is the largest at T = 1
against the Mittag-Leffler solution on that grid, so that errors in space and time cannot cancel.

Each of pycaputo's methods gets the fewest steps that reach the tolerance (and still do when
doubled, so that a lucky change of sign does not count), and so does each order of `solve`.
pycaputo is given the exact Jacobian, and is timed three ways, each more generous than the last:

1. on even steps or on its own graded ones, whichever is better;
2. on the best of five gradings, chosen with the exact solution in hand;
3. the same, with its root finder replaced by a tridiagonal solve written here.

Its explicit methods are tried too, but are unstable on this grid below some 10^8 steps.
"""

from timing import report, seconds  # isort: split

from collections.abc import Callable
from functools import partial

import numpy as np
from pycaputo.controller import make_fixed_controller, make_graded_controller
from pycaputo.derivatives import CaputoDerivative
from pycaputo.events import StepCompleted
from pycaputo.fode import caputo
from pycaputo.stepping import evolve
from scipy.linalg import lapack

import fkac_edu as fk

ALPHA, KAPPA, M = 0.5, 0.5, 100
TOLERANCES, MOST_STEPS = (1e-5, 1e-6), 512
OWN_GRADINGS = (1, (2 - ALPHA) / ALPHA)  # r in t_n = (n/N)^r
GRADINGS = (*OWN_GRADINGS, 1.5, 2, 4)
IMPLICIT = {
    caputo.Trapezoidal: {},
    caputo.L1: {},
    caputo.BackwardEuler: {},
    caputo.WeightedEuler: {"theta": 0.5},
}
EXPLICIT = {
    caputo.ForwardEuler: {},
    caputo.ExplicitTrapezoidal: {},
    caputo.PECE: {"corrector_iterations": 1},
    caputo.PEC: {"corrector_iterations": 1},
    caputo.ModifiedPECE: {"corrector_iterations": 1},
}

LINK = KAPPA * M**2
LAPLACIAN = LINK * (np.eye(M - 1, k=-1) - 2 * np.eye(M - 1) + np.eye(M - 1, k=1))
START = np.sin(np.pi * np.arange(1, M) / M)
PROBLEM = fk.Problem("backward", ALPHA, 0, lambda x: np.sin(np.pi * x), KAPPA)
EXACT = START * fk.exact.mittag_leffler(-4 * LINK * np.sin(np.pi / (2 * M)) ** 2, ALPHA)


def tridiagonal_solve(self, t, y0, c, r):
    """y − c · LAPLACIAN y = r."""
    link = LINK * np.ravel(c)[0]
    return lapack.dptsv(np.full(M - 1, 1 + 2 * link), np.full(M - 2, -link), r)[2]


def theirs(method: type, grading: float, steps: int, *, assisted: bool) -> np.ndarray:
    options = dict((IMPLICIT | EXPLICIT)[method])
    if method in IMPLICIT:
        options["source_jac"] = lambda t, y: LAPLACIAN
        if assisted:
            method = type(method.__name__, (method,), {"solve": tridiagonal_solve})
    if grading == 1:
        control = make_fixed_controller(1 / steps, tfinal=1.0)
    else:
        control = make_graded_controller(tfinal=1.0, nsteps=steps, r=grading)
    stepper = method(
        ds=(CaputoDerivative(ALPHA),) * (M - 1),
        control=control,
        source=lambda t, y: LAPLACIAN @ y,
        y0=(START,),
        **options,
    )
    with np.errstate(all="ignore"):
        for event in evolve(stepper, dtinit=control.dtinit):
            if not isinstance(event, StepCompleted) or not np.abs(event.y).max() < 1e3:
                return np.full(M - 1, np.inf)
    assert abs(event.t - 1) < 1e-9
    return event.y


def ours(order: int, steps: int) -> np.ndarray:
    return fk.solve(PROBLEM, 0, fk.Scheme(order, M, steps)).P[-1, 1:-1]


def error(P: np.ndarray) -> float:
    return np.abs(P - EXACT).max()


def fewest_steps(run: Callable[[int], np.ndarray], tolerance: float) -> int | None:
    def enough(steps: int) -> bool:
        return error(run(steps)) <= tolerance and error(run(2 * steps)) <= tolerance

    low, high = 5, 8
    while not enough(high):
        if high >= MOST_STEPS:
            return None
        low, high = high, 2 * high
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high


def compare(label: str, runs: list[partial], *, has_target: bool) -> None:
    """The quickest of pycaputo's `runs`, against `solve` at no larger an error."""
    best = min(runs, key=lambda run: seconds(run, 1))
    slow, reached = seconds(best), error(best())
    counts = {order: fewest_steps(partial(ours, order), reached) for order in range(2, 6)}
    quick, order, steps = min(
        (seconds(partial(ours, order, steps), 100), order, steps)
        for order, steps in counts.items()
        if steps
    )
    method, grading, count = best.args
    print(f"  {label}: {method.__name__}, r = {grading:g}, {count} steps, ", end="")
    print(f"{slow * 1e3:.1f} ms, error {reached:.1e}")
    what = f"    solve: order {order}, {steps} steps, {quick * 1e3:.2f} ms, "
    what += f"error {error(ours(order, steps)):.1e}; faster by"
    if has_target:
        report(what, slow / quick, at_least=100)
    else:
        print(f"{what}: {slow / quick:.1f} times (no target)")


def main() -> None:
    for tolerance in TOLERANCES:
        found = [
            (method, grading, steps)
            for method in IMPLICIT | EXPLICIT
            for grading in GRADINGS
            if (steps := fewest_steps(partial(theirs, method, grading, assisted=True), tolerance))
        ]
        names = ", ".join(sorted({method.__name__ for method, _, _ in found}))
        print(f"α = {ALPHA}, M = {M}: {tolerance:g} is reached in {MOST_STEPS} steps by {names}")
        stock = [partial(theirs, *setting, assisted=False) for setting in found]
        compare("1. as it comes", [r for r in stock if r.args[1] in OWN_GRADINGS], has_target=True)
        compare("2. best grading", stock, has_target=True)
        assisted = [partial(theirs, *setting, assisted=True) for setting in found]
        compare("3. tridiagonal solve", assisted, has_target=False)


if __name__ == "__main__":
    main()
