"""Prints precise.json: large Poisson, gamma and beta cases, worked out by quadrature in mpmath at 40 digits."""

import json
from collections.abc import Callable
from typing import Any

from mpmath import exp, log, loggamma, mp, mpf, quad, sqrt

mp.dps = 40
BACKORDER_COST = 19
SDS = 40

# Each gives P(X > level) and E(X - level)+.
Tail = Callable[[int], tuple[Any, Any]]
Real = Callable[[Any], Any]


def integral(function: Real, low: float, high: float, mean: float, sd: float) -> mpf:
    low, high = max(low, mean - SDS * sd), min(high, mean + SDS * sd)
    inner = [mean + sds * sd for sds in (-12, -6, -2, 2, 6, 12) if low < mean + sds * sd < high]
    return quad(function, [low, *inner, high], method="gauss-legendre") if low < high else mpf(0)


def gamma_density(shape: float, scale: float) -> Real:
    constant = loggamma(shape) + shape * log(scale)
    return lambda x: exp((shape - 1) * log(x) - x / scale - constant)


def rounded(density: Real, mean: float, sd: float) -> Tail:
    """Euler and Maclaurin's first correction is enough where the SD is in the hundreds."""

    def tail(level: int) -> tuple[Any, Any]:
        loss = integral(lambda x: (x - level) * density(x), level, mp.inf, mean, sd) - density(mpf(level)) / 24
        return integral(density, level + 0.5, mp.inf, mean, sd), loss

    return tail


def poisson(mean: int, reliability: float, lead_time: int) -> Tail:
    """A mixture, over the lead time, of Poisson distributions."""

    def above(level: int, rate: int) -> mpf:
        return integral(gamma_density(mpf(level + 1), 1), 0, rate, mpf(level + 1), sqrt(level + 1))

    def tail(level: int) -> tuple[Any, Any]:
        risk, loss, missed = mpf(0), mpf(0), 1 - mpf(str(reliability))
        for delay in range(80 if missed else 1):
            rate, weight = mean * (lead_time + delay), (1 - missed) * missed**delay
            is_beyond = rate > level + SDS * sqrt(level)
            more, at_least = (1, 1) if is_beyond else (above(level, rate), above(level - 1, rate))
            risk, loss = risk + weight * more, loss + weight * (rate * at_least - level * more)
        return risk, loss

    return tail


def case(demand: dict[str, Any], supply: tuple[float, int], mean: float, tail: Tail) -> dict[str, Any]:
    low, high = int(mean / 2), int(4 * mean)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if tail(middle)[0] <= mpf(1) / (BACKORDER_COST + 1) else (middle + 1, high)
    risk, loss = tail(low)
    return {
        "demand": demand,
        "supply": {"type": "bernoulli", "reliability": supply[0], "lead_time": supply[1]},
        "goal": {"type": "min_cost", "backorder_cost": BACKORDER_COST},
        "optimal": {
            "base_stock": low,
            "service_level": float(1 - risk),
            "cost": float(low - mean + loss + BACKORDER_COST * loss),
        },
    }


def poisson_case(mean: int, reliability: float, lead_time: int) -> dict[str, Any]:
    periods = lead_time - 1 + 1 / mpf(str(reliability))
    tail = poisson(mean, reliability, lead_time)
    return case({"type": "poisson", "mean": mean}, (reliability, lead_time), mean * periods, tail)


def gamma_case(mean: int, sd: int) -> dict[str, Any]:
    tail = rounded(gamma_density((mpf(mean) / sd) ** 2, mpf(sd) ** 2 / mean), mpf(mean), mpf(sd))
    return case({"type": "gamma", "mean": mean, "sd": sd}, (1, 1), mpf(mean), tail)


def beta_case(a: int, b: int, top: int) -> dict[str, Any]:
    constant = loggamma(a) + loggamma(b) - loggamma(a + b) + log(top)
    mean, sd = mpf(top) * a / (a + b), top * sqrt(mpf(a) * b / (a + b + 1)) / (a + b)

    def density(x: mpf) -> mpf:
        return exp((a - 1) * log(x / top) + (b - 1) * log(1 - x / top) - constant) if x < top else mpf(0)

    return case({"type": "beta", "a": a, "b": b, "max": top}, (1, 1), mean, rounded(density, mean, sd))


if __name__ == "__main__":
    cases = [
        poisson_case(10**4, 0.7, 1),
        poisson_case(10**5, 0.9, 4),
        poisson_case(10**6, 1, 1),
        poisson_case(500, 1, 3660),
        poisson_case(10**9, 1, 1),
        poisson_case(10**9, 0.9, 1),
        poisson_case(10**9, 1, 3660),
        gamma_case(10**6, 1000),
        gamma_case(10**6, 10**4),
        gamma_case(10**6, 250_000),
        gamma_case(10**9, 1000),
        gamma_case(10**9, 250_000_000),
        beta_case(10**6, 10**6, 2 * 10**6),
        beta_case(50, 10**5, 10**9),
        beta_case(10**9, 10**9, 10**9),
        beta_case(200, 300, 10**9),
    ]
    print("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]")
