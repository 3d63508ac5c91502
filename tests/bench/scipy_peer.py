"""One site with gamma demand and Bernoulli supply, by SciPy's FFT. Prints the best time and the answer for each mean.

The peer is given every advantage: its transform length and damping are fixed for this one case, and it works out
only the level and its cost.
"""

import json
import sys
import time

import numpy as np
from scipy.fft import irfft, next_fast_len, rfft
from scipy.special import gammainc

SHAPE = 4
RELIABILITY = 0.7
BACKORDER_COST = 19
MEANS_PER_TRANSFORM = 8
DAMPING = 20
SECONDS = 0.5


def optimum(mean: float) -> tuple[int, float]:
    """The cheapest level and its cost, at a holding cost of 1."""
    length = next_fast_len(int(MEANS_PER_TRANSFORM * mean), real=True)
    units = np.arange(length // 2)
    weights = np.exp(units * (-DAMPING / length))
    masses = np.diff(gammainc(SHAPE, (units + 0.5) * (SHAPE / mean)), prepend=0.0)
    period = rfft(masses * weights, length)
    lead_time = irfft(RELIABILITY * period / (1 - (1 - RELIABILITY) * period), length)
    service = (lead_time[: units.size] / weights).cumsum()
    level = int(service.searchsorted(BACKORDER_COST / (BACKORDER_COST + 1)))
    on_hand = float(service[:level].sum())
    return level, on_hand + BACKORDER_COST * (mean / RELIABILITY - level + on_hand)


def measure(mean: float) -> dict[str, float]:
    times: list[float] = []
    end = time.perf_counter() + SECONDS
    while len(times) < 3 or time.perf_counter() < end:
        start = time.perf_counter()
        level, cost = optimum(mean)
        times.append(time.perf_counter() - start)
    return {"ms": 1e3 * min(times), "level": level, "cost": cost}


if __name__ == "__main__":
    print(json.dumps([measure(float(mean)) for mean in sys.argv[1:]]))
