"""Jumps a second of `simulate`, against the same walk as a plain Python loop.

Both are credited with the expected number of jumps, λT^α / Γ(1 + α) a walker, so whatever
`simulate` draws and does not use counts against it.
"""

from timing import peak_bytes, report, seconds  # isort: split

import math
import random
from functools import partial

import fkac_edu as fk

KAPPA, M, LEFT, RIGHT = 0.5, 40, 0.25, 0.75
RATE = 2 * KAPPA * M**2


def plain_walk(alpha: float, walkers: int) -> list[float]:
    """The time in the region until T = 1, between reflecting walls."""
    uniform, log, tan = random.Random(0).random, math.log, math.tan
    angle, power = alpha * math.pi, 1 / alpha
    sin, cos, left, right = math.sin(angle), math.cos(angle), LEFT * M, RIGHT * M
    results = []
    for _ in range(walkers):
        site, t, A = M // 2, 0.0, 0.0
        while t < 1:
            wait = -log(uniform()) * ((sin / tan(angle * uniform()) - cos) / RATE) ** power
            if left <= site + uniform() - 0.5 <= right:
                A += wait if t + wait < 1 else 1 - t
            t += wait
            site += 1 if uniform() < 0.5 else -1
            if not 0 <= site <= M:
                site = 1 if site < 0 else M - 1
        results.append(A)
    return results


def main() -> None:
    for alpha in (0.3, 0.6, 0.9):
        problem = fk.Problem("forward", alpha, fk.Region(LEFT, RIGHT), boundary="reflecting")
        jumps = RATE / math.gamma(1 + alpha)
        plain = 2_000 * jumps / seconds(partial(plain_walk, alpha, 2_000), 3)
        ours = 20_000 * jumps / seconds(partial(fk.simulate, problem, 20_000, 0, M=M), 3)
        what = f"α = {alpha}: {ours / 1e6:.0f} million jumps a second against {plain / 1e6:.1f}"
        report(what, ours / plain, at_least=15)

    few, many = (seconds(partial(fk.simulate, problem, n, 0, M=M), 3) for n in (5_000, 50_000))
    report("Time for ten times the walkers", many / few, at_most=12)
    short, long = (peak_bytes(partial(fk.simulate, problem, 2_000, 0, M=m)) for m in (20, 200))
    report("Memory for a hundred times the jumps", long / short, at_most=1.5)


if __name__ == "__main__":
    main()
