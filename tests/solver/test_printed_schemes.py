"""`corrected=False` against the paper's equations, copied out term by term."""

import numpy as np
import pytest
from scipy import special

import fkac_edu as fk

ALPHA, KAPPA, RHO, M, N = 0.7, 0.5, 1 + 2j, 8, 70
TAU, X = 1 / N, np.linspace(0, 1, M + 1)[1:-1]
U, PHI = X**2, np.sin(np.pi * X) + X
# κτ^α times the second difference
D2 = KAPPA * TAU**ALPHA * M**2 * (np.eye(M - 1, k=-1) - 2 * np.eye(M - 1) + np.eye(M - 1, k=1))


def tempered(l):
    return [np.exp(-RHO * U * k * TAU) * l[k] for k in range(N + 1)]


def backward(d):
    """(2.12), which is (2.10) when d_0 = 1."""
    P = [PHI]
    for n in range(1, N + 1):
        right = sum(d[k] * np.exp(-RHO * U * (n - k) * TAU) * P[0] for k in range(n))
        right -= sum(d[k] * P[n - k] for k in range(1, n))
        P.append(np.linalg.solve(np.diag(d[0]) - D2, right))
    return P


def forward(order, start, source):
    """(2.14)."""
    d1, d = (tempered(fk.weights(power, order, N + 1)) for power in (1, 1 - ALPHA))
    P = [start]
    for n in range(1, N + 1):
        right = -sum(d1[k] * P[n - k] for k in range(1, n + 1)) + TAU * source(X, n * TAU)
        right += D2 @ sum(d[k] * P[n - k] for k in range(1, n + 1))
        P.append(np.linalg.solve(np.diag(d1[0]) - D2 @ np.diag(d[0]), right))
    return P


def printed(equation, order, initial="sin(pi x) + x", source=None):
    problem = fk.Problem(equation, ALPHA, "x^2", initial, source=source)
    return fk.solve(problem, RHO, fk.Scheme(order, M, N, corrected=False)).P[:, 1:-1]


def test_order_one_is_equation_2_10():
    g = (-1.0) ** np.arange(N + 1) * special.binom(ALPHA, np.arange(N + 1))
    np.testing.assert_allclose(printed("backward", 1), backward(tempered(g)), atol=1e-12)


@pytest.mark.parametrize("order", [2, 3, 4, 5])
def test_higher_orders_are_equation_2_12(order):
    expected = backward(tempered(fk.weights(ALPHA, order, N + 1)))
    np.testing.assert_allclose(printed("backward", order), expected, atol=1e-12)


@pytest.mark.parametrize("order", [1, 2, 3, 4, 5])
def test_the_forward_scheme_is_equation_2_14_and_is_silent_from_zero_data(order):
    def source(x, t):
        return (1 + t) * np.exp(1j * x)

    expected = forward(order, 0 * PHI, source)
    np.testing.assert_allclose(printed("forward", order, 0, source), expected, atol=1e-12)


@pytest.mark.parametrize("order", [1, 2, 3, 4, 5])
def test_the_forward_scheme_is_equation_2_14_and_warns_from_other_data(order):
    with pytest.warns(fk.AccuracyWarning, match="assumes zero initial data") as caught:
        P = printed("forward", order)
    np.testing.assert_allclose(P, forward(order, PHI, lambda x, t: 0), atol=1e-12)
    assert caught[0].filename == __file__


def test_from_a_spike_the_printed_forward_scheme_of_order_two_gains_half_its_mass():
    problem = fk.Problem("forward", 0.5, fk.Region(0.5, 1), boundary="reflecting")
    with pytest.warns(fk.AccuracyWarning, match="1.5 times"):
        law = fk.distribution(problem, fk.Scheme(2, 20, 50, corrected=False))
    assert law.mass == pytest.approx(1.5)
