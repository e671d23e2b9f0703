"""Every exercise of the course: its answer, its common slips, and what to say about each."""

import math

import numpy as np
from numpy.polynomial import Polynomial

from .. import exact
from .._solver.weights import bdf, weights
from . import _truths as truths
from ._kinds import Choice, Exercise, Function, Number, Typed

TIMES, PLACES = np.array([0, 0.1, 0.15, 0.7, 1.0]), np.array([0.6, 0.2, 0.8, 0.95, 0.95])
SAMPLES = np.linspace(0, 1, 9) ** 2 + 1

EXERCISES: dict[str, Exercise] = {
    "1.1": Number(
        truth=lambda: 4 ** (1 / 0.5),
        slips={4: "That is the answer for Brownian motion.", 2: "That is for steady motion."},
        hint="Twice the distance is four times ⟨x²⟩, and ⟨x²⟩ grows like t^α.",
        moral="Brownian motion would need only 4 times as long.",
    ),
    "1.2": Function(
        truth=truths.time_in_region,
        cases=[(TIMES, PLACES, 0.5, 0.9), (2 * TIMES, PLACES, 0.1, 0.7)],
        slips={
            lambda t, x, a, b: truths.time_in_region(t, np.roll(x, -1), a, b): (
                "You pair each wait with the position after the jump."
            )
        },
        hint="Wait k lasts np.diff(t)[k] and is spent at x[k].",
        moral="A weights each place by how long the walker waits there.",
    ),
    "1.3": Number(
        truth=truths.mostly_inside,
        tolerance=0.06,
        slips={0.1: "That would be so if A were spread evenly."},
        hint="The mean of the booleans walk.A > 0.9 is the share that you want.",
        moral="By symmetry, as many spend over 90 % of the time on the left.",
    ),
    "2.1": Choice(
        faults={
            "a": "A forward solve has one start, so you would need one for every start.",
            "b": "",
            "c": "At ρ = 0 the weight is 1, and P knows nothing of A.",
        },
        hint="In which equation is x the starting point?",
        moral="One backward solve serves every start.",
    ),
    "2.2": Function(
        truth=truths.mean_from_transform,
        cases=[(lambda rho: 1 / (1 + 0.7 * rho),), (lambda rho: np.exp(-2 * rho),)],
        tolerance=0.01,
        slips={lambda f: -truths.mean_from_transform(f): "The sign is wrong."},
        hint="The slope of ⟨exp(−ρA)⟩ at ρ = 0 is −⟨A⟩; take a difference quotient.",
        moral="Higher derivatives give the higher moments.",
    ),
    "2.3": Number(
        truth=lambda: 2 * exact.arcsine(0.05, cumulative=True),
        slips={
            exact.arcsine(0.05, cumulative=True): "That counts one of the two players only.",
            0.1: "That would be so if the fraction were spread evenly.",
        },
        hint="You need f < 0.05 or f > 0.95, and the law is symmetric.",
        moral="One-sided games are common even when the game is fair.",
    ),
    "3.1": Function(
        truth=lambda alpha, count: weights(alpha, 1, count),
        cases=[(0.5, 6), (0.8, 11)],
        slips={lambda alpha, count: abs(weights(alpha, 1, count)): "The signs are missing."},
        hint="Start from g[0] = 1, and multiply by 1 − (α + 1)/k to get g[k].",
        moral="These are the weights of the first-order scheme.",
    ),
    "3.2": Number(
        truth=lambda: 4**-0.5 / math.gamma(0.5),
        slips={0: "That is so for α = 1 only.", 1 / math.gamma(0.5): "That is the value at t = 1."},
        hint="Put p = 0 in the rule for powers; Γ(1/2) = √π.",
        moral="It remembers the jump from nothing to 1 at t = 0.",
    ),
    "3.3": Function(
        truth=truths.last_derivative,
        cases=[(SAMPLES, 0.125, 0.5, 2.0), (SAMPLES[:5], 0.1, 0.3, 0.5)],
        slips={
            lambda f, *rest: truths.last_derivative(f[::-1], *rest): "Time runs the wrong way.",
            lambda *a: truths.last_derivative(
                a[0], a[1], a[2], 0
            ): "The factor exp(−ρUkτ) is missing.",
            lambda *a: truths.last_derivative(*a) * a[1] ** a[2]: "The factor τ^(−α) is missing.",
        },
        hint="Weight k belongs to the sample k steps back, which is f[::-1][k].",
        moral="That sum is the heart of every scheme here.",
    ),
    "4.1": Function(
        truth=truths.first_order,
        cases=[(0.5, 0, 8, 1), (0.5, 0, 8, 6), (0.7, 1 + 1j, 10, 12)],
        slips={
            lambda alpha, rho, M, N: truths.first_order(alpha, 0, M, N): (
                "It is right for ρ = 0, but the powers of z are missing."
            )
        },
        hint="g[:n].sum() multiplies z**n * P[0], and the memory runs over k = 1 to n − 1.",
        moral="Your scheme agrees with the package's to rounding.",
    ),
    "4.2": Number(
        truth=lambda: (2**0.5 / 4 * 0.01**2 / 0.5) ** -2,
        tolerance=0.05,
        slips={1e4: "That is the count for α = 1.", 5e-9: "That is τ; the question asks for 1/τ."},
        hint="Solve κτ^α/h² = 2^α/4 for τ; then N = 1/τ.",
        moral="The implicit scheme does well with a hundred.",
    ),
    "4.3": Choice(
        faults={
            "a": "Smaller steps would not help: the growth stays as τ → 0.",
            "b": "The theorem assumes ρU ≥ 0, so it says nothing here.",
            "c": "",
        },
        hint="What does exp(−ρA) do when ρ < 0?",
        moral="A scheme that did not grow here would be wrong.",
    ),
    "5.1": Function(
        truth=lambda steps, errors: np.log(errors[0] / errors[1]) / np.log(steps[0] / steps[1]),
        cases=[((0.1, 0.05), (4e-2, 1.1e-2)), ((0.3, 0.1), (2e-3, 9e-5))],
        slips={lambda _, e: np.log2(e[0] / e[1]): "That works only when the step is halved."},
        hint="Take logarithms of error = C·step^q for both runs, and subtract.",
        moral="The unknown constant cancels.",
    ),
    "5.2": Number(
        truth=lambda: 2 * 4**2,
        slips={8: "That forgets the memory sum.", 16: "That forgets that M doubles."},
        hint="M doubles and N grows fourfold; the plain memory sum costs M·N².",
        moral="That price is the reason for the next lesson.",
    ),
    "5.3": Number(
        truth=truths.rate_when_both_halve,
        tolerance=0.05,
        slips={
            2: "That is the rate in h alone.",
            3: "Rates do not add.",
            1.5: "Nor do they average.",
        },
        hint='Pass refine="both" and exact=given.exact to fk.convergence, and read .rate.',
        moral="The slower of the two errors sets the pace.",
    ),
    "6.1": Number(
        truth=lambda: 10_000 ** (1 / 4),
        slips={10_000: "That is for order 1.", 2500: "The order is a power, not a factor."},
        hint="The error is proportional to N^(−4).",
        moral="Order 1 would need ten thousand times as many.",
    ),
    "6.2": Function(
        truth=lambda f, tau: tau * (f[1:].sum() + f[1] / 2),
        cases=[(np.exp(-0.5 * np.arange(60)), 0.5), (np.exp(-0.2 * np.arange(150)), 0.1)],
        slips={
            lambda f, tau: tau * f[1:].sum(): "That is the plain sum, with no correction.",
            lambda f, tau: tau * (f.sum() - f[0] / 2): "That is the trapezoid rule; γ₀ must be 0.",
        },
        hint="γ is 0, 3/2, 1, 1, …",
        moral="It is the trapezoid rule with f(0) replaced by f(τ), which a spike needs.",
    ),
    "6.3": Number(
        truth=lambda: bdf(3)[0],
        slips={1.5: "That is the factor for q = 2.", 1: "That would be the right solution."},
        hint="Put ζ = 0 in δ(ζ) = (1 − ζ) + (1 − ζ)²/2 + (1 − ζ)³/3.",
        moral="A scheme can converge, and still converge to the wrong thing.",
    ),
    "7.1": Number(
        truth=lambda: 2**4,
        slips={8: "That uses the degree as the order.", 4: "That is for linear elements."},
        hint="Degree 3 means r = 4.",
        moral="That holds until the error in time takes over.",
    ),
    "7.2": Function(
        truth=truths.hat_mass_matrix,
        cases=[(4,), (7,)],
        slips={
            lambda M: np.eye(M - 1) / M: "That is the matrix of finite differences.",
            lambda M: M * truths.hat_mass_matrix(M): "The factor h is missing.",
        },
        hint="A hat times itself integrates to 2h/3, and times its neighbour to h/6.",
        moral="Move each row's sum onto the diagonal, and you are back at finite differences.",
    ),
    "7.3": Number(
        truth=truths.quadratic_rate_with_slopes,
        tolerance=0.05,
        slips={3: "That is the rate in L²."},
        hint='Pass refine="h" and norm="H1" to fk.convergence.',
        moral="Differentiating the error costs one power of h.",
    ),
    "8.1": Function(
        truth=lambda polynomial, N: polynomial.coef,
        cases=[(Polynomial([0.5, 0.3, 0.2]), 2), (Polynomial([0.1, 0, 0.4, 0.3, 0.2]), 4)],
        slips={
            lambda p, N: (N + 1) * p.coef: "Divide by N + 1.",
            lambda p, N: np.roll(p.coef[::-1], 1): "The circle is run through the wrong way.",
        },
        hint="Evaluate at z = exp(−2πik/(N + 1)), and apply np.fft.ifft.",
        moral="N + 1 values fix a polynomial of degree N.",
    ),
    "8.2": Number(
        truth=lambda: 2 * math.exp(-2),
        tolerance=1e-3,
        slips={1 / 9: "That is the transform at ρ = 2, not its inverse."},
        hint="fk.euler_inversion(transform, 2) returns the value and an error estimate.",
        moral="The inverse is A·exp(−A), which is smooth, so Euler inversion excels.",
    ),
    "8.3": Choice(
        faults={
            "a": "The estimate shows only that the series has settled.",
            "b": "",
            "c": "Mid-range the method is excellent; its failures are local.",
        },
        hint="Compare the two curves in the panel's right-hand chart near A = 0.",
        moral="Check against something independent, such as the area.",
    ),
    "9.1": Number(
        truth=lambda: truths.survival(0.5, 0.5, 400) / truths.survival(0.5, 0.5, 100),
        slips={0.25: "That is a decay like 1/T.", 1: "It falls slowly, but it falls."},
        hint="At long times the survival falls like T^(−α).",
        moral="Brownian survival would have fallen by hundreds of powers of ten.",
    ),
    "9.2": Function(
        truth=truths.survival,
        cases=[(0.5, 0.3, 1), (0.8, 0.1, 0.5)],
        tolerance=0.01,
        slips={lambda *a: 1 - truths.survival(*a): "That is the absorbed part."},
        hint="Solve at ρ = 0 from Spike(x0), and integrate the last row over x.",
        moral="The backward solution at x0 gives the same number.",
    ),
    "9.3": Choice(
        faults={
            "a": "A larger region moves J to the right, but adds no walkers.",
            "b": "U only keeps score: it removes nobody.",
            "c": "",
        },
        hint="The area is the transform at ρ = 0. Where does U enter then?",
        moral="That is why Figures 1 to 6 share their areas.",
    ),
    "10.1": Number(
        truth=lambda: (1 - 0.5) * 0.25 * 0.75,
        tolerance=0.04,
        slips={0: "That is so for α = 1 only.", 0.1875: "That is the limit α → 0."},
        hint="Divide law.variance by T², with T as large as 10⁶.",
        moral="It is (1 − α) s (1 − s), where s is the region's share.",
    ),
    "10.2": Typed(
        truth=lambda x: np.minimum(x, 1 - x),
        cases=[(np.linspace(0, 1, 41),)],
        slips={lambda x: abs(x - 0.5): "That is the distance from the middle."},
        hint="min(a, b) is allowed, and so is |…|.",
        moral="A/T is then the walker's average distance from the walls.",
    ),
    "10.3": Number(
        truth=truths.scatter_of_squares,
        tolerance=0.03,
        hint="Take law.variance / law.mean**2; the powers of T cancel.",
        moral="For α = 1 this ratio would tend to 0.",
    ),
}
