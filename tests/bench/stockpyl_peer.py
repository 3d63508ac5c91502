"""Jobs for stockpyl. Prints times and answers.

With `stores` and two levels, a warehouse. With Poisson means, min and max at each. Otherwise two chains.
"""

import json
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from stockpyl.demand_source import DemandSource
from stockpyl.disruption_process import DisruptionProcess
from stockpyl.sim import simulation
from stockpyl.ss import s_s_discrete_exact
from stockpyl.ssm_serial import optimize_base_stock_levels
from stockpyl.supply_chain_network import owmr_system, serial_system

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


def ten_stores(warehouse_level: int, store_level: int) -> dict[str, Any]:
    """A warehouse, which is node 0, and ten stores. Every link misses deliveries."""

    def misses(reliability: float) -> DisruptionProcess:
        return DisruptionProcess(
            random_process_type="M",
            disruption_type="RP",
            disruption_probability=1 - reliability,
            recovery_probability=reliability,
        )

    network = owmr_system(
        num_retailers=10,
        local_holding_cost=[0.4] + [1] * 10,
        stockout_cost=[0] + [19] * 10,
        shipment_lead_time=[2] + [1] * 10,
        demand_type="P",
        mean=20,
        policy_type="BS",
        base_stock_level=[warehouse_level] + [store_level] * 10,
        disruption_process=[misses(0.9)] + [misses(0.95) for _ in range(10)],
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
    jobs: list[Callable[[], dict[str, Any]]]
    if sys.argv[1:2] == ["stores"]:
        jobs = [partial(ten_stores, int(sys.argv[2]), int(sys.argv[3]))]
    else:
        jobs = [partial(min_and_max, float(mean)) for mean in sys.argv[1:]] or [example_6_1, two_stages]
    print(json.dumps([min((job() for _ in range(RUNS)), key=lambda run: run["ms"]) for job in jobs]))
