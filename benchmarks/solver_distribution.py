"""J(A) at the paper's resolution, against the paper's recipe.

The recipe solves (2.12) for 36 values of ρ at each of 100 values of A. One such solve is timed,
as a plain NumPy loop, and multiplied by 3,600.
"""

from timing import report, seconds  # isort: split

import numpy as np
from scipy import linalg

import fkac_edu as fk

M = N = 500
ALPHA, KAPPA, ORDER = 0.5, 0.5, 2
SOLVES = 100 * 36
REGION, SPIKE = fk.Region(0.251, 0.751), fk.Spike(0.5, a=0.0005)  # the edges lie between nodes


def plain_solve(rho: complex) -> np.ndarray:
    """(2.12), with the weights tabulated, the matrix factored once and the past summed by NumPy."""
    x, tau = np.linspace(0, 1, M + 1)[1:-1], 1 / N
    l = fk.weights(ALPHA, ORDER, N + 1)
    decay = np.exp(-rho * tau * np.outer(np.arange(N + 1), REGION(x)))
    d, sums = l[:, None] * decay, np.cumsum(l)
    mu = KAPPA * tau**ALPHA * M**2
    factor = linalg.cholesky_banded(np.outer([-mu, l[0] + 2 * mu], np.ones(x.size))).astype(complex)
    P = np.zeros((N + 1, x.size), complex)
    P[0] = np.exp(-((x - SPIKE.x0) ** 2) / (4 * SPIKE.a)) / np.sqrt(4 * np.pi * SPIKE.a)
    for n in range(1, N + 1):
        right = sums[n - 1] * decay[n] * P[0] - np.einsum("ki,ki->i", d[1:n], P[n - 1 : 0 : -1])
        P[n] = linalg.cho_solve_banded((factor, False), right, check_finite=False)
    return P[N]


def main() -> None:
    rho = (9.2 + 1j * np.pi) / 0.5
    printed = fk.Scheme(ORDER, M, N, corrected=False)
    same = fk.solve(fk.Problem("backward", ALPHA, REGION, SPIKE), rho, printed).P[-1, 1:-1]
    np.testing.assert_allclose(plain_solve(rho), same, rtol=1e-6)

    one = seconds(lambda: plain_solve(rho))
    print(f"The recipe: one solve, {one:.3f} s, multiplied by {SOLVES:,}: {one * SOLVES:.0f} s")
    for equation in ("backward", "forward"):
        problem = fk.Problem(equation, ALPHA, REGION, SPIKE)
        ours = seconds(lambda problem=problem: fk.distribution(problem, fk.Scheme(ORDER, M, N)).J)
        what = f"distribution, {equation}, {N + 1} values of A in {ours:.3f} s; faster by"
        report(what, one * SOLVES / ours, at_least=2000)


if __name__ == "__main__":
    main()
