"""A large |ρ| gives the right value, a warning or an error: never a wrong value in silence."""

import warnings

import mpmath
import numpy as np
import pytest

import fkac_edu as fk


def half_box(alpha):
    return fk.Problem("backward", alpha, fk.Region(0.5, 1), boundary="reflecting")


def closed_form(alpha, rho):
    """P on the two walls at T = 1, from the Laplace transform in t: a cosh on each half."""
    shift = max(0, -rho)

    def transform(s, side):
        z = s + shift, s + shift + rho
        k = [mpmath.sqrt(2 * each**alpha) for each in z]
        grip = [each * mpmath.tanh(each / 2) for each in k]
        middle = (grip[0] / z[0] + grip[1] / z[1]) / sum(grip)
        return 1 / z[side] + (middle - 1 / z[side]) / mpmath.cosh(k[side] / 2)

    with mpmath.workdps(30):
        walls = [mpmath.invertlaplace(lambda s, i=side: transform(s, i), 1) for side in (0, 1)]
    return np.exp(shift) * np.array(walls, dtype=float)


@pytest.mark.parametrize("alpha", [0.3, 1])
@pytest.mark.parametrize("rho", [-300, -90, -30, 30, 90, 300])
def test_on_any_grid_the_value_is_close_or_there_is_a_warning(alpha, rho):
    expected = closed_form(alpha, rho)
    for M, N in ((10, 400), (100, 100), (100, 400)):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            P = fk.solve(half_box(alpha), rho, fk.Scheme(2, M, N)).P[-1, [0, -1]]
        assert caught or np.abs(P - expected).max() < 0.1 * expected.max()


@pytest.mark.parametrize("alpha", [0.3, 1])
@pytest.mark.parametrize("rho", [-200, 200])
def test_on_a_fine_grid_the_value_is_right_and_there_is_no_warning(alpha, rho):
    expected = closed_form(alpha, rho)
    P = fk.solve(half_box(alpha), rho, fk.Scheme(3, 40, 2000, "fem", 2)).P[-1, [0, -1]]
    np.testing.assert_allclose(P, expected, atol=0.002 * expected.max())


@pytest.mark.parametrize("equation", ["forward", "backward"])
@pytest.mark.parametrize("rho", [-640, 640, 1e6, 1e15j, -500 + 1e5j])
def test_a_constant_U_takes_any_rho_that_fits_a_float(equation, rho):
    solution = fk.solve(fk.Problem(equation, 0.5, 1, "sin(pi x)"), rho)
    expected = fk.exact.mode(0.5, solution.t[20:], 0.5, rho)
    np.testing.assert_allclose(solution.P[20:, 50], expected, rtol=1e-3)


def test_a_U_that_varies_too_much_across_a_cell_warns():
    with pytest.warns(fk.AccuracyWarning, match="too large for M=100, N=500") as caught:
        fk.solve(fk.Problem("backward", 0.3, "x"), -500, fk.Scheme(2, 100, 500))
    assert caught[0].filename == __file__


def test_a_rho_that_the_steps_cannot_follow_warns_and_says_how_many_would():
    with pytest.warns(fk.AccuracyWarning, match="N of at least 500"):
        fk.solve(half_box(0.5), 500j)


@pytest.mark.parametrize(
    ("U", "rho", "cause"),
    [
        (1, -1000, "overflows"),
        ("x - 1", 1000, "overflows"),
        (1e100, 1e300j, "overflows"),
        ("x > 0.5", 1e6, "too large for N"),
        ("x", 1e308 + 1.7e308j, "too large for N"),
    ],
)
def test_a_hopeless_rho_is_refused(U, rho, cause):
    with pytest.raises(ValueError, match=f"rho=.*{cause}"):
        fk.solve(fk.Problem("backward", 0.5, U), rho)


def test_large_data_that_overflow_with_rho_are_refused():
    with pytest.raises(ValueError, match="overflows"):
        fk.solve(fk.Problem("backward", 0.5, 1, initial=1e99), -600)
