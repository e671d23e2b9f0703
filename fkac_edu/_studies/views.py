"""The charts of the solver's own results."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from .._problem.arrays import Array, FloatArray
from .._problem.problem import Problem
from .._problem.shapes import Region
from .._solver.law import Distribution
from .._solver.solution import Solution
from .._solver.walk import Walk
from .chart import Band, Chart, Curve, Density, Role, Style

PATH_POINTS = 1500  # more than a picture has pixels
PATH_LOOKS = (0, 1, 3)  # not green, which is the solver's


def position_label(problem: Problem) -> str:
    return "final position x" if problem.equation == "forward" else "starting position x"


def functional_label(problem: Problem) -> str:
    return "time in the region, A" if isinstance(problem.U, Region) else "functional A"


def region_band(problem: Problem) -> Band | None:
    return Band("region", problem.U.a, problem.U.b) if isinstance(problem.U, Region) else None


def parts(x: FloatArray, values: Array) -> tuple[Curve, Curve]:
    return (
        Curve("real part", x, values.real, "real"),
        Curve("imaginary part", x, values.imag, "imaginary", "dashed"),
    )


def solution_chart(solution: Solution) -> Chart:
    problem = solution.problem
    return Chart(
        "How does P depend on x?",
        position_label(problem),
        "transform P(x, ρ, T)",
        parts(solution.x, solution.P[-1]),
        region_band(problem),
        xlim=problem.domain,
    )


def density_curve(law: Distribution, label: str, role: Role, style: Style = "line") -> Curve:
    """J without the bins that are masses. Its singular ends may run off the top of the chart."""
    A, J = law.A, law.J
    if law._kind == "lattice":
        A, J = A[1:-1], J[1:-1]
    margin = A.size // 30 if isinstance(law.problem.U, Region) else 0
    return Curve(label, A, J, role, style, fitted=slice(margin, A.size - margin))


def mass_curve(law: Distribution, label: str, role: Role) -> Curve:
    """The probabilities that sit at single values of A, as stems on the right-hand axis."""
    bins = [0, -1] if law._kind == "lattice" else [1]
    return Curve(label, law.A[bins], law.J[bins] * law.dA, role, "masses", right=True)


def law_chart(law: Distribution) -> Chart:
    chart = Chart("How is A distributed?", functional_label(law.problem), "density J(A)")
    if law._kind == "point":
        stem = replace(mass_curve(law, "point mass", "law"), right=False)
        return replace(chart, ylabel="probability", curves=(stem,))
    density = density_curve(law, "J(A)", "law", "area")
    if law._kind == "smooth":
        return replace(chart, curves=(density,))
    masses = mass_curve(law, "end masses", "law")
    label, least = "probability at an end", law.mass / 4
    return replace(chart, curves=(density, masses), right_label=label, right_at_least=least)


def laws_chart(title: str, laws: Mapping[str, Distribution]) -> Chart:
    """Several laws of one kind, by their labels."""
    curves = [density_curve(law, label, i) for i, (label, law) in enumerate(laws.items())]
    chart = law_chart(next(iter(laws.values())))
    if chart.right_label:
        curves += [mass_curve(law, "end masses", i) for i, law in enumerate(laws.values())]
    return replace(chart, title=title, curves=tuple(curves))


def joint_chart(law: Distribution) -> Chart:
    inner = slice(1, -1) if law._kind == "lattice" else slice(None)
    label, values = "joint density / peak", law.joint[inner]
    if -values.min(initial=0) > values.max(initial=0) / 4:  # more than ripples: a signed start
        label, values = "|joint density| / peak", abs(values)
    room = law.dA * law.scheme.N  # round a point mass, which is one thin line
    return Chart(
        "Which A goes with which x?",
        position_label(law.problem),
        functional_label(law.problem),
        density=Density(label, law.x, law.A[inner], values),
        xlim=law.problem.domain,
        ylim=(law.A[1] - room, law.A[1] + room) if law._kind == "point" else None,
    )


def histogram_chart(walk: Walk) -> Chart:
    low, high = walk.A.min(), walk.A.max()
    if high - low <= 1e-9 * abs(high):  # a constant U
        low, high = low - 0.5 * max(1, abs(low)), high + 0.5 * max(1, abs(high))
    counts, edges = np.histogram(walk.A[walk.alive], 41, (low, high))
    heights = counts / (walk.A.size * (edges[1] - edges[0]))  # like J, its area is the survival
    bars = Curve("walkers", (edges[1:] + edges[:-1]) / 2, heights, "walkers", "bars")
    return Chart(
        "How is A spread?" if walk.alive.all() else "How is survivors' A spread?",
        functional_label(walk.problem),
        "density",
        (bars,),
    )


def path_charts(walk: Walk) -> tuple[Chart, Chart]:
    """Where the kept walkers go, and how their A builds up."""
    problem, where, collected = walk.problem, [], []
    for i, path in enumerate(walk.paths):
        # Keep the jumps on either side of each sampled moment: long waits stay exact.
        after = np.searchsorted(path.t, np.linspace(0, path.t[-1], PATH_POINTS))
        k = np.union1d(np.maximum(after - 1, 0), after)
        look = PATH_LOOKS[i % len(PATH_LOOKS)]
        where.append(
            Curve(f"x of walker {i + 1}", path.t[k], path.x[k], look, "steps", listed=False)
        )
        collected.append(Curve(f"A of walker {i + 1}", path.t[k], path.A[k], look, listed=False))
    band = region_band(problem)
    return (
        Chart(
            "Where do the walkers go?",
            "time t",
            "position x",
            tuple(where),
            band and replace(band, axis="y"),
            xlim=(0, problem.T),
            ylim=problem.domain,
        ),
        Chart(
            "How does A build up?",
            "time t",
            functional_label(problem),
            tuple(collected),
            xlim=(0, problem.T),
        ),
    )


def charts_of(result: object) -> tuple[Chart, ...]:
    """What `result.plot()` draws. Studies carry their own charts."""
    match result:
        case Solution():
            return (solution_chart(result),)
        case Distribution():
            return (law_chart(result),)
        case Walk():
            return (*(path_charts(result) if result.paths else ()), histogram_chart(result))
    return result._charts  # type: ignore[attr-defined]


def start_marker(start: float, P: complex) -> Curve:
    """Rings on the real and imaginary parts of a backward solution, at the chosen start."""
    return Curve(
        "start", np.full(2, start), np.array([P.real, P.imag]), "exact", "points", listed=False
    )
