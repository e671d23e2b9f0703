"""The order in time, against solutions found without any stepping: by Laplace transform in t."""

import math

import numpy as np
import pytest
import skfem
from skfem.models import laplace, mass

import fkac_edu as fk

ALPHA, KAPPA, RHO, M = 0.6, 0.5, 1 + 1j, 10
orders = pytest.mark.parametrize("order", [1, 2, 3, 4, 5])
equations = pytest.mark.parametrize("equation", ["forward", "backward"])
spaces = pytest.mark.parametrize("space", ["fd", "fem"])


def at_time_one(transform):
    """The inverse Laplace transform, by the trapezoid rule on a parabola."""
    u = np.linspace(-3, 3, 81)
    s = 6 * (1 + 1j * u) ** 2
    weights = (u[1] - u[0]) * 6 / np.pi * (1 + 1j * u) * np.exp(s)
    return weights @ np.array([transform(z) for z in s])


def matrices(space):
    """The stiffness, and the mass outside and inside the region (0.3, 0.7)."""
    mesh = skfem.MeshLine(np.linspace(0, 1, M + 1))

    def assemble(form, cells):
        return form.assemble(skfem.Basis(mesh, skfem.ElementLineP1(), elements=cells)).toarray()

    masses = [assemble(mass, np.array(cells)) for cells in ([0, 1, 2, 7, 8, 9], [3, 4, 5, 6])]
    if space == "fd":
        masses = [np.diag(part.sum(axis=1)) for part in masses]
    return KAPPA * assemble(laplace, np.arange(M)), *masses


def reference(equation, space, boundary, spike=False, source=False, wall=False):
    """P at T = 1 from a spike at 0.43, the source cos t, or the value exp(−t) on the left wall."""
    K, outside, inside = matrices(space)
    whole, free = outside + inside, slice(None) if boundary == "reflecting" else slice(1, -1)
    load = np.zeros(M + 1)
    load[[4, 5]] = (0.7, 0.3) if spike else 0

    def solved(matrix, right):
        u = np.zeros(M + 1, complex)
        u[free] = np.linalg.solve(matrix[free, free], right[free])
        return u

    def transform(s):
        H = s**ALPHA * outside + (s + RHO) ** ALPHA * inside + K
        integral = s ** (ALPHA - 1) * outside + (s + RHO) ** (ALPHA - 1) * inside
        f = source * whole.sum(axis=1) * s / (s * s + 1)
        if equation == "forward":
            return solved(whole, integral @ solved(H, load + f))
        left = np.eye(M + 1)[0] * wall / (s + 1)
        return left + solved(H, integral @ np.linalg.solve(whole, load) + f - H @ left)

    return at_time_one(transform)


def observed_order(problem, exact, **scheme):
    coarse, fine = (
        np.abs(fk.solve(problem, RHO, fk.Scheme(M=M, N=N, **scheme)).P[-1] - exact).max()
        for N in (40, 80)
    )
    return math.log2(coarse / fine)


@orders
@equations
@spaces
@pytest.mark.parametrize("boundary", ["absorbing", "reflecting"])
def test_the_corrected_scheme_keeps_its_order_on_a_spike(order, equation, space, boundary):
    problem = fk.Problem(equation, ALPHA, fk.Region(0.3, 0.7), fk.Spike(0.43), boundary=boundary)
    exact = reference(equation, space, boundary, spike=True)
    assert observed_order(problem, exact, order=order, space=space) > order - 0.2


@orders
@equations
@spaces
def test_a_source_that_does_not_vanish_at_the_start_keeps_the_order(order, equation, space):
    problem = fk.Problem(
        equation, ALPHA, fk.Region(0.3, 0.7), fk.Spike(0.43), source=lambda x, t: np.cos(t) + 0 * x
    )
    exact = reference(equation, space, "absorbing", spike=True, source=True)
    assert observed_order(problem, exact, order=order, space=space) > order - 0.2


@orders
@spaces
def test_wall_values_that_do_not_vanish_at_the_start_keep_the_order(order, space):
    walls = fk.Dirichlet(lambda t: math.exp(-t), 0)
    problem = fk.Problem("backward", ALPHA, fk.Region(0.3, 0.7), 0, boundary=walls)
    exact = reference("backward", space, "absorbing", wall=True)
    assert observed_order(problem, exact, order=order, space=space) > order - 0.2


@orders
def test_the_printed_backward_scheme_is_first_order_on_a_spike(order):
    problem = fk.Problem("backward", ALPHA, fk.Region(0.3, 0.7), fk.Spike(0.43))
    exact = reference("backward", "fd", "absorbing", spike=True)
    assert observed_order(problem, exact, order=order, corrected=False) == pytest.approx(1, abs=0.1)


@orders
@pytest.mark.parametrize(("space", "degree"), [("fd", 1), ("fem", 1), ("fem", 2), ("fem", 3)])
def test_a_linear_profile_held_by_the_walls_is_exact_from_the_first_step(order, space, degree):
    walls = fk.Dirichlet(lambda t: np.exp(-RHO * t), lambda t: 2 * np.exp(-RHO * t))
    problem = fk.Problem("backward", ALPHA, 1, "1 + x", boundary=walls)
    solution = fk.solve(problem, RHO, fk.Scheme(order, 7, 40, space, degree))
    exact = np.outer(np.exp(-RHO * solution.t), 1 + solution.x)
    np.testing.assert_allclose(solution.P, exact, atol=1e-11)


@equations
@pytest.mark.parametrize("M", [20, 200])  # a tabulated step, and a banded solve
def test_a_long_run_is_accurate_at_every_time(equation, M):
    solution = fk.solve(fk.Problem(equation, 0.5, 1, "sin(pi x)"), RHO, fk.Scheme(4, M, 1100))
    grid_kappa = KAPPA * np.sinc(0.5 / M) ** 2  # differences slow this mode by just so much
    exact = fk.exact.mode(solution.x, solution.t[:, None], 0.5, RHO, kappa=grid_kappa)
    np.testing.assert_allclose(solution.P[30:], exact[30:], atol=1e-5)
    np.testing.assert_allclose(solution.P[500:], exact[500:], atol=1e-10)
