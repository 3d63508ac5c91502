"""Jobs for stockpyl: min and max at each Poisson mean that is given, or else two chains. Prints times and answers."""

import json
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from stockpyl.demand_source import DemandSource
from stockpyl.sim import simulation
from stockpyl.ss import s_s_discrete_exact
from stockpyl.ssm_serial import optimize_base_stock_levels
from stockpyl.supply_chain_network import serial_system

RUNS = 3
PERIODS = 1000


def example_6_1() -> dict[str, Any]:
    """Snyder and Shen's Example 6.1 with Poisson demand. Node 1 faces the customer."""
    start = time.perf_counter()
    levels, cost = optimize_base_stock_levels(
        num_nodes=3,
        echelon_holding_cost={1: 3, 2: 2, 3: 2},
        lead_time={1: 1, 2: 1, 3: 2},
        stockout_cost=37.12,
        demand_source=DemandSource(type="P", mean=5),
    )
    elapsed = time.perf_counter() - start
    return {"ms": 1e3 * elapsed, "echelon_levels": [int(levels[node]) for node in (1, 2, 3)], "cost": float(cost)}


def two_stages() -> dict[str, Any]:
    """A retailer and its distributor, with reliable links."""
    network = serial_system(
        num_nodes=2,
        node_order_in_system=[2, 1],
        local_holding_cost={1: 1, 2: 0.5},
        stockout_cost={1: 20, 2: 0},
        shipment_lead_time=1,
        demand_type="P",
        mean=10,
        policy_type="BS",
        base_stock_level={1: 17, 2: 22},
    )
    start = time.perf_counter()
    simulation(network, PERIODS, rand_seed=0, progress_bar=False, consistency_checks="N")
    return {"ms": 1e3 * (time.perf_counter() - start), "periods": PERIODS}


def min_and_max(mean: float) -> dict[str, Any]:
    """One of Zheng and Federgruen's cases."""
    start = time.perf_counter()
    reorder_point, level, cost = s_s_discrete_exact(1, 9, 64, use_poisson=True, demand_mean=mean)
    elapsed = time.perf_counter() - start
    return {"ms": 1e3 * elapsed, "reorder_point": int(reorder_point), "level": int(level), "cost": float(cost)}


if __name__ == "__main__":
    jobs: list[Callable[[], dict[str, Any]]] = [partial(min_and_max, float(mean)) for mean in sys.argv[1:]]
    jobs = jobs or [example_6_1, two_stages]
    print(json.dumps([min((job() for _ in range(RUNS)), key=lambda run: run["ms"]) for job in jobs]))
