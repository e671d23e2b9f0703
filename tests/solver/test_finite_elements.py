import math

import numpy as np
import pytest
import skfem
from skfem.models import laplace, mass

import fkac_edu as fk
from fkac_edu._solver.banded import multiply
from fkac_edu._solver.space import discretise

degrees = pytest.mark.parametrize("degree", [1, 2, 3])
DOMAIN, M = (-1, 2), 5


def their_basis(degree):
    element = skfem.ElementLinePp(degree) if degree > 1 else skfem.ElementLineP1()
    return skfem.Basis(skfem.MeshLine(np.linspace(*DOMAIN, M + 1)), element, intorder=20)


def to_nodes(degree, x):
    """The matrix from scikit-fem's coefficients to values at our nodes."""
    # A new basis for each point, because ElementLinePp keeps the values from its last call.
    return np.vstack([their_basis(degree).probes(np.array([[at]])).toarray() for at in x])


@degrees
def test_mass_and_stiffness_are_those_of_scikit_fem(degree):
    problem = fk.Problem("backward", 0.5, fk.Region(0.1, 0.9), kappa=0.3, domain=DOMAIN)
    space = discretise(problem, fk.Scheme(M=M, space="fem", degree=degree))
    basis = their_basis(degree)
    V = to_nodes(degree, space.x)
    for ours, theirs in (
        (space.mass, mass.assemble(basis)),
        (space.K, 0.3 * laplace.assemble(basis)),
    ):
        np.testing.assert_allclose(multiply(ours, V.T) @ V, theirs.toarray(), atol=1e-12)


@degrees
def test_smooth_initial_data_become_their_ritz_projection(degree):
    problem = fk.Problem("backward", 0.5, 0, "sin(pi x)", domain=DOMAIN)
    solution = fk.solve(problem, 0, fk.Scheme(M=M, N=2, space="fem", degree=degree))
    basis = their_basis(degree)
    load = skfem.LinearForm(lambda v, w: np.pi * np.cos(np.pi * w.x[0]) * v.grad[0]).assemble(basis)
    ritz = skfem.solve(*skfem.condense(laplace.assemble(basis), load, D=basis.get_dofs()))
    np.testing.assert_allclose(solution.P[0], to_nodes(degree, solution.x) @ ritz, atol=1e-8)


@degrees
def test_a_region_is_integrated_exactly_wherever_its_edges_fall(degree):
    region = fk.Region(0.123, 1.789)
    space = discretise(
        fk.Problem("backward", 0.5, region, domain=DOMAIN), fk.Scheme(2, M, 2, "fem", degree)
    )
    integral = (space.gather @ space.sample("U", region)) @ space.x**degree
    assert integral == pytest.approx((1.789 ** (degree + 1) - 0.123 ** (degree + 1)) / (degree + 1))


@pytest.mark.parametrize("equation", ["forward", "backward"])
@pytest.mark.parametrize(("boundary", "shape"), [("absorbing", np.sin), ("reflecting", np.cos)])
@pytest.mark.parametrize(("space", "degree"), [("fd", 1), ("fem", 1), ("fem", 2), ("fem", 3)])
def test_the_error_in_space_falls_at_degree_plus_one(equation, boundary, shape, space, degree):
    problem = fk.Problem(equation, 0.5, 1, lambda x: shape(np.pi * x), boundary=boundary)
    amplitude = fk.exact.mode(0.5, 1, 0.5, rho=1j)

    def error(cells):
        solution = fk.solve(problem, 1j, fk.Scheme(5, cells, 100, space, degree))
        return np.abs(solution.P[-1] - amplitude * shape(np.pi * solution.x)).max()

    assert math.log2(error(8) / error(16)) > degree + 1 - 0.1


@pytest.mark.parametrize("equation", ["forward", "backward"])
@pytest.mark.parametrize("U", ["x^2 - 0.3", fk.Region(0.333, 0.777)])
def test_elements_and_differences_agree_for_a_varying_U(equation, U):
    problem = fk.Problem(equation, 0.6, U, "1 + x", boundary="reflecting")
    fine = fk.solve(problem, 2 + 1j, fk.Scheme(3, 600, 30))
    cubic = fk.solve(problem, 2 + 1j, fk.Scheme(3, 40, 30, "fem", 3))
    away = (np.abs(cubic.x - 0.333) > 0.12) & (np.abs(cubic.x - 0.777) > 0.12)  # P can jump there
    np.testing.assert_allclose(cubic.P[-1, away], fine.P[-1, ::5][away], atol=1e-4)


def test_split_cells_make_the_result_move_smoothly_with_the_edge():
    def value(edge, cells):
        problem = fk.Problem("backward", 0.5, fk.Region(edge, 1), boundary="reflecting")
        return fk.solve(problem, 2, fk.Scheme(2, cells, 20)).P[-1, 0]

    for edge in np.linspace(0.5, 0.52, 6):  # sampling at the nodes would be off by 2 %
        assert value(edge, 50) == pytest.approx(value(edge, 2000), rel=5e-4)
