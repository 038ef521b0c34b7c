"""The patches model as one would run it in SciPy: prints each c1's period, then the CPU seconds of all."""

import sys
import time

import numpy as np
from scipy.integrate import solve_ivp

np.seterr(all="ignore")
A, H, C2, M = 0.1, 0.5, 0.5, 0.0058


def rates(_: float, state: np.ndarray, c1: float) -> list[float]:
    """The prey are logarithms, or they would be lost."""
    log1, y1, log2, y2 = state
    x1, x2 = np.exp(log1), np.exp(log2)
    return [
        1 - A * x1 - y1 / (1 + H * x1),
        c1 * (-y1 + x1 * y1 / (1 + H * x1) + M * (c1 / C2 * y2 - y1)),
        1 - A * x2 - y2 / (1 + H * x2),
        C2 * (-y2 + x2 * y2 / (1 + H * x2) + M * (C2 / c1 * y1 - y2)),
    ]


def section(_: float, state: np.ndarray, c1: float) -> float:
    return state[0]


section.direction = 1


def period(c1: float, duration: float, tolerance: float) -> float:
    start = [np.log(1.7), 6.5, np.log(5.97), 1.16]
    run = solve_ivp(rates, (0, duration), start, "LSODA", events=section, args=(c1,), rtol=tolerance, atol=tolerance)
    crossings = run.t_events[0]
    return float(crossings[-1] - crossings[-2]) if len(crossings) > 2 else float("inf")


duration, tolerance, *values = map(float, sys.argv[1:])
began = time.process_time()
print(*(period(c1, duration, tolerance) for c1 in values), time.process_time() - began)
