"""What ten times the steps cost `solve`. The plain sum over the past would cost 100 times."""

from timing import peak_bytes, report, seconds  # isort: split

from functools import partial

import fkac_edu as fk


def main() -> None:
    for equation in ("backward", "forward"):
        problem = fk.Problem(equation, 0.5, fk.Region(0.25, 0.75))
        long, short = (partial(fk.solve, problem, 1 + 1j, fk.Scheme(N=N)) for N in (10_000, 1_000))
        # In turns, and in stretches of about equal length, so that other load meets both alike.
        turns = [(seconds(long, 1), sum(seconds(short, 1) for _ in range(10))) for _ in range(8)]
        slow, quick = min(one for one, _ in turns), min(ten for _, ten in turns) / 10
        large, small = peak_bytes(long), peak_bytes(short)
        print(f"{equation}, M = 100, from N = 1,000 to N = 10,000")
        report(f"  time, {quick:.3f} s to {slow:.3f} s", slow / quick, at_most=20)
        what = f"  memory, {small / 1e6:.0f} MB to {large / 1e6:.0f} MB"
        report(what, large / small, at_most=12)  # "about ten times"


if __name__ == "__main__":
    main()
