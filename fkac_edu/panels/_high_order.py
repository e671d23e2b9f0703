"""The panel of lesson 6: the printed and the corrected scheme, on smooth and on rough data."""

import warnings
from dataclasses import replace

import numpy as np

from .._problem.arrays import Array
from .._problem.problem import Problem
from .._problem.scheme import Scheme
from .._problem.shapes import Spike
from .._solver.limits import AccuracyWarning
from .._solver.solution import solve
from .._studies.chart import Chart
from .._studies.slopes import error_curves, observed_rates, slope_chart
from . import _controls
from ._panel import Panel
from ._view import Preset, View, remembered

M, RHO, FINEST = 30, 1 + 1j, 320
COUNTS = (10, 20, 40, 80)

PRESETS = (
    Preset("First order", "For q = 1 the two backward schemes are the same.", {"order": 1}),
    Preset("Order four, lost", "On a spike the printed scheme falls to order 1.", {"order": 4}),
    Preset(
        "Forward, order one",
        "From a spike the printed forward scheme has order α.",
        {"order": 1, "equation": "forward"},
    ),
    Preset(
        "The wrong limit",
        "From a spike the printed forward scheme tends to 1.5 P.",
        {"order": 2, "equation": "forward"},
    ),
)


def high_order(*, alpha: float = 0.5, order: int = 3, equation: str = "backward") -> Panel:
    """Printed against corrected time stepping, on a smooth solution and on a spike."""
    controls = {
        "alpha": _controls.alpha(alpha),
        "order": _controls.order(order),
        "equation": _controls.equation(equation),
    }
    return Panel(high_order, controls, _view, PRESETS)


def _view(alpha: float, order: int, equation: str) -> View:
    titles = ("Smooth: is the order q?", "From a spike: is it still q?")
    cases = zip(titles, _problems(equation, alpha), strict=True)
    charts = tuple(_chart(title, *case, order) for title, case in cases)
    description = (
        f"The largest error at T from a source that starts like t⁵ and from a spike, against "
        f"order 5 with {FINEST} steps on the same {M} cells."
    )
    code = f"""
        smooth = fk.Problem(
            {equation!r}, {alpha}, U="x", initial=0, source=lambda x, t: t**5 * np.sin(np.pi * x)
        )
        rough = fk.Problem({equation!r}, {alpha}, U="x", initial=fk.Spike(0.5))

        def errors(problem, corrected):
            best = fk.solve(problem, {RHO}, fk.Scheme(5, {M}, {FINEST})).P[-1]
            schemes = [fk.Scheme({order}, {M}, N, corrected=corrected) for N in {COUNTS}]
            return [abs(fk.solve(problem, {RHO}, s).P[-1] - best).max() for s in schemes]

        printed = errors(smooth, False), errors(rough, False)
        corrected = errors(smooth, True), errors(rough, True)
    """
    return View(charts, {"predicted slope": f"{order}"}, description, code)


@remembered
def _problems(equation: str, alpha: float) -> list[tuple[Problem, Array]]:
    smooth = Problem(equation, alpha, "x", 0, source=lambda x, t: t**5 * np.sin(np.pi * x))
    problems = (smooth, Problem(equation, alpha, "x", Spike(0.5)))
    return [(p, solve(p, RHO, Scheme(5, M, FINEST)).P[-1]) for p in problems]


def _chart(title: str, problem: Problem, best: Array, order: int) -> Chart:
    steps, curves, slopes = 1 / np.array(COUNTS), [], []
    for label, corrected in (("printed", False), ("corrected", True)):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", AccuracyWarning)  # its failure is what we are showing
            runs = [solve(problem, RHO, Scheme(order, M, N, corrected=corrected)) for N in COUNTS]
        errors = np.array([abs(run.P[-1] - best).max() for run in runs])
        curves += error_curves(label, steps, errors, order if corrected else None, 1 - corrected)
        slopes.append(f"{label} {observed_rates(steps, errors)[-1]:z.2f}")
    curves[-1] = replace(curves[-1], label="slope q")
    chart = slope_chart(title, "tau", "maximum error", curves, "slopes: " + ", ".join(slopes))
    return replace(chart, ylim=(1e-13, 3))
