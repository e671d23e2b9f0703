"""The weights, their end corrections, and the substantial integral and derivative."""

import math

import mpmath
import numpy as np
import pytest

import fkac_edu as fk
from fkac_edu._solver.weights import gamma

orders = pytest.mark.parametrize("order", [1, 2, 3, 4, 5])
RHO, U = 1 + 1j, 0.7


def test_the_first_weights_have_their_known_values():
    np.testing.assert_allclose(fk.weights(0.5, 2, 3), [1.22474487, -0.81649658, -0.06804138])
    np.testing.assert_allclose(fk.weights(0.5, 4, 3), [1.44337567, -1.38564065, 0.37412297])
    np.testing.assert_allclose(fk.weights(1, 3, 6), [11 / 6, -3, 3 / 2, -1 / 3, 0, 0])
    assert fk.weights(0, 3, 3).tolist() == [1, 0, 0]


@orders
@pytest.mark.parametrize("alpha", [-1.5, -1, 1e-6, 0.3, 0.999999, 2, 2.5])
def test_weights_are_the_taylor_coefficients_from_cauchys_integral(alpha, order):
    with mpmath.workdps(50):
        circle = [z / 2 for z in mpmath.unitroots(100)]
        values = [sum((1 - z) ** j / j for j in range(1, order + 1)) ** alpha for z in circle]
        expected = {
            k: float(sum(v / z**k for v, z in zip(values, circle, strict=True)).real / 100)
            for k in (0, 1, 2, 7, 40)
        }
    ours = fk.weights(alpha, order, 41)[list(expected)]
    np.testing.assert_allclose(ours, list(expected.values()), rtol=1e-7, atol=1e-20)


@orders
def test_far_weights_follow_the_power_law(order):
    expected = 20_000**-1.4 / math.gamma(-0.4)
    assert fk.weights(0.4, order, 20_001)[-1] == pytest.approx(expected, rel=1e-4, abs=0)


@orders
def test_the_corrections_make_the_sum_of_exponentials_one_over_z(order):
    def defect(z):
        return abs(gamma(order, 4000, True) @ np.exp(-z * np.arange(4000)) - 1 / z)

    assert math.log2(defect(0.04) / defect(0.02)) == pytest.approx(order - 1, abs=0.1)


@orders
@pytest.mark.parametrize(
    ("operator", "sign"), [(fk.substantial_derivative, -1), (fk.substantial_integral, 1)]
)
@pytest.mark.parametrize(("corrected", "powers"), [(True, (0, 1, 5)), (False, (6,))])
def test_tempered_powers_converge_to_the_closed_form(order, operator, sign, corrected, powers):
    exact = np.exp(-RHO * U) * sum(
        math.gamma(p + 1) / math.gamma(p + 1 + sign * 0.4) for p in powers
    )

    def error(N):
        t = np.linspace(0, 1, N + 1)
        values = np.exp(-RHO * U * t) * sum(t**p for p in powers)
        return abs(operator(values, 1 / N, 0.4, RHO, U, order, corrected)[-1] - exact)

    assert math.log2(error(160) / error(320)) > order - 0.1


def test_the_integral_and_the_derivative_are_their_definitions_by_mpmath():
    def integral(t, alpha):  # Definition 1.1 for cos 3t, with t − s = r^(1/α)
        def integrand(r):
            lag = r ** (1 / mpmath.mpf(alpha))
            return mpmath.exp(-RHO * U * lag) * mpmath.cos(3 * (t - lag))

        return mpmath.quad(integrand, [0, t**alpha]) / mpmath.gamma(alpha + 1)

    values = np.cos(3 * np.linspace(0, 1, 401))
    derivative = mpmath.diff(lambda t: integral(t, 0.7), 1) + RHO * U * integral(1, 0.7)
    ours = fk.substantial_integral(values, 1 / 400, 0.3, RHO, U, 5)[-1]
    assert ours == pytest.approx(complex(integral(1, 0.3)), abs=1e-9)
    ours = fk.substantial_derivative(values, 1 / 400, 0.3, RHO, U, 5)[-1]
    assert ours == pytest.approx(complex(derivative), abs=1e-9)


def test_each_column_has_its_own_U():
    t, each = np.linspace(0, 1, 201)[:, None], np.array([0, 1, -2])
    ours = fk.substantial_integral(np.exp(-each * t), 1 / 200, 0.5, 1, each, 4)[-1]
    np.testing.assert_allclose(ours, np.exp(-each) / math.gamma(1.5), rtol=1e-8)


def test_the_plain_derivative_undoes_the_plain_integral():
    values = np.random.default_rng(0).random(50)
    arguments = 0.1, 0.6, RHO, U, 3, False
    back = fk.substantial_derivative(fk.substantial_integral(values, *arguments), *arguments)
    np.testing.assert_allclose(back, values, atol=1e-13)
