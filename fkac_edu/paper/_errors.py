"""Studies of the error estimates: Theorems 2.2, 2.3, 3.2 and 3.3, and Remark 2.3.

The rate in τ is measured against the exact solution, on a mesh too fine to matter. The rate in h
is measured against a finer mesh at the same τ, which cancels the first-order error in time.
"""

import math

import numpy as np

from .._problem.scheme import Scheme
from .._solver.calculus import substantial_derivative
from .._solver.solution import solve
from .._studies.convergence import convergence, exact_profile
from .._studies.norms import NORMS, size
from ._examples import KAPPA, Example, example
from ._stability import RATIOS, growth
from ._study import Evidence, Finding, Series, rates


def _in_time(label: str, given: Example, scheme: Scheme, norm: str) -> Series:
    study = convergence(given.problem, given.rho, scheme, norm=norm, exact=given.exact)
    return Series(label, study.tau, study.errors, 1)


def _in_space(label: str, given: Example, scheme: Scheme, norm: str) -> Series:
    study = convergence(given.problem, given.rho, scheme, refine="h", norm=norm)
    return Series(label, study.h, study.errors, scheme.degree + 1)


def _error_over_bound(given: Example, norm: str, near_one: bool) -> float:
    """The theorems' constant is the largest truncation error, which we can compute."""
    alpha, scheme = given.problem.alpha, Scheme(1, 20, 20, corrected=False)
    s = solve(given.problem, given.rho, scheme)
    tau, h, x = s.t[1], s.x[1], s.x[1:-1]
    P = np.array([given.exact(s.x, t) for t in s.t])
    moved = (P - np.exp(-given.rho * np.outer(s.t, s.x)) * P[0])[:, 1:-1]
    change = substantial_derivative(moved, tau, alpha, given.rho, x, order=1, corrected=False)
    assert given.problem.source is not None
    f = np.array([given.problem.source(x, t) for t in s.t])
    truncation = abs(change - KAPPA * np.diff(P, 2) / h**2 - f)[1:].max()
    bound = truncation * (tau ** (alpha - 1) if near_one else math.gamma(1 - alpha))  # T = l = 1
    truths = (exact_profile(given.exact, given.problem, scheme.M, t) for t in s.t)
    return max(size(s, norm, n, truth) for n, truth in enumerate(truths)) / bound


def _differences(setting: str, norm: str, cases: dict[str, Example]) -> Evidence:
    ylabel = f"error in the {NORMS[norm]}"
    fine, coarse = Scheme(1, 500, 20, corrected=False), Scheme(1, 10, 20, corrected=False)
    in_time, time_chart = rates(
        "tau", ylabel, *(_in_time(*case, fine, norm) for case in cases.items())
    )
    in_space, space_chart = rates(
        "h", ylabel, *(_in_space(*case, coarse, norm) for case in cases.items())
    )
    bounds = []
    for label, given in cases.items():
        near_one = norm == "max" and given.problem.alpha > 0.9
        what = f"error / bound{' for α → 1' * near_one}, {label}"
        bounds.append(Finding(what, _error_over_bound(given, norm, near_one), "≤", 1))
    return Evidence(setting, in_time + in_space + bounds, [time_chart, space_chart])


def _by_alpha(number: int, *alphas: float) -> dict[str, Example]:
    return {f"α = {alpha}": example(number, alpha, rho=1) for alpha in alphas}


def theorem_2_2() -> Evidence:
    return _differences("Example 2 with ρ = 1, in the L² norm.", "L2", _by_alpha(2, 0.1, 0.5, 0.9))


def theorem_2_3() -> Evidence:
    setting = "Example 2 with ρ = 1, in the maximum norm."
    return _differences(setting, "max", _by_alpha(2, 0.5, 0.99, 0.999))


def remark_2_3() -> Evidence:
    cases = {"ρ = 1 + i": example(2), "ρ = 5i": example(2, rho=5j)}
    evidence = _differences("Example 2 with α = 0.5, in the maximum norm.", "max", cases)
    most = max(growth("fd", "max", ratio, 1 + 5j).max() for ratio in RATIOS[:-1])
    stable = Finding("most growth of a perturbation, ρ = 1 + 5i", most, "≤", 1)
    return evidence._replace(findings=[*evidence.findings, stable])


def theorem_3_2() -> Evidence:
    scheme = Scheme(1, 20, 80, "fem", 3, corrected=False)
    cases = _by_alpha(3, 0.5, 0.99, 0.999).items()
    series = [_in_time(*case, scheme, "H1") for case in cases]
    findings, chart = rates("tau", "error in the H̃¹ norm", *series)
    setting = "Example 3 with ρ = 1. Cubic elements stand in for continuous space."
    return Evidence(setting, findings, [chart])


def theorem_3_3() -> Evidence:
    ylabel, cases = "error in the L² norm", _by_alpha(3, 0.5, 0.99)
    fine = Scheme(1, 20, 20, "fem", 3, corrected=False)
    in_time, time_chart = rates(
        "tau", ylabel, *(_in_time(*case, fine, "L2") for case in cases.items())
    )
    series = [
        _in_space(f"r = {r}", cases["α = 0.5"], Scheme(1, 4, 20, "fem", r - 1, False), "L2")
        for r in (2, 3, 4)
    ]
    in_space, space_chart = rates("h", ylabel, *series)
    setting = "Example 3 with ρ = 1, on elements of degree r − 1; α = 0.5 unless it is given."
    return Evidence(setting, in_time + in_space, [time_chart, space_chart])
