// Measures the built engine on a warehouse with stores, and on assembly.

import assert from "node:assert/strict";
import { simulate, solve } from "../support/engine.js";
import { best, figure, peer, table } from "./timing.js";

const misses = (reliability, lead_time = 1) => ({ type: "bernoulli", reliability, lead_time });
const outages = (failure_probability, recovery_probability, lead_time) => ({ type: "markov", failure_probability, recovery_probability, lead_time });
const cost = (backorder_cost) => ({ type: "min_cost", backorder_cost });
const FILL_RATE = { type: "fill_rate", target: 0.98 };
const POISSON = { type: "poisson", mean: 20 };

/** Spread evenly over a range, in an order that does not repeat. */
const spread = (index, salt, low, high) => low + (high - low) * (((index + 1) * Math.sqrt(salt)) % 1);

const warehouse = (stores) => ({ version: 1, model: "distribution", warehouse: { holding_cost: 0.4, supply: misses(0.9, 2) }, stores });
/** Stores that are just alike are solved once, so these differ a little in their backorder costs. */
const like = (count) =>
  warehouse(Array.from({ length: count }, (_, index) => ({ demand: POISSON, holding_cost: 1, supply: misses(0.95), goal: cost(19 + index / 1000) })));

/** Means of 2 to 60, three kinds of demand, and both kinds of goal. */
function unlike(count, size = 1) {
  const store = (_, index) => {
    const mean = size * spread(index, 2, 2, 60);
    const lumpy = { type: "negative_binomial", mean, sd: Math.sqrt(mean * size * spread(index, 3, 1.5, 4)) };
    return {
      demand: [{ type: "poisson", mean }, lumpy, { type: "gamma", mean, sd: 0.4 * mean }][index % 3],
      holding_cost: spread(index, 5, 0.8, 1.5),
      supply: misses(spread(index, 7, 0.85, 1), 1 + (index % 4 === 0)),
      goal: index % 5 === 0 ? FILL_RATE : cost(spread(index, 11, 10, 40)),
    };
  };
  return warehouse(Array.from({ length: count }, store));
}

/** Delivery times of 1 to 4, and one supplier in four with outages. A kit costs 2 to hold. */
function assembly(count, changes, hasBackup = () => false) {
  const part = (_, index) => {
    const lead_time = 1 + Math.floor(spread(index, 2, 0, 4));
    return {
      holding_cost: spread(index, 3, 0.4, 3.6) / count,
      supply: index % 4 === 3 ? outages(spread(index, 5, 0.02, 0.08), 0.5, lead_time) : misses(spread(index, 7, 0.85, 0.99), lead_time),
      backup: hasBackup(index) ? { supply: misses(1), premium: 2 / count } : undefined,
    };
  };
  const product = { holding_cost: 3, supply: misses(1) };
  return { version: 1, model: "assembly", demand: POISSON, goal: cost(60), product, parts: Array.from({ length: count }, part), ...changes };
}

/** The engine keeps the last optimum of each kind of network. */
function forget() {
  solve(unlike(1));
  solve(assembly(1));
}

function measure(scenario, runs) {
  let report;
  const time = best(() => (report = solve(scenario)), { prepare: forget, runs });
  return { time, report };
}

const times = new Map();

function row(name, scenario, under) {
  const { time, report } = measure(scenario, under < 1000 ? 3 : 1);
  times.set(name, time);
  const met = under ? (time < under ? "yes" : "no") : "";
  return [name, figure(time), report.search + (report.step ? `, step ${report.step}` : ""), under ? `under ${figure(under)} ms` : "", met];
}

table([
  ["Job", "Engine, ms", "Search", "Target", "Met"],
  row("10 stores with a mean of 20", like(10), 100),
  row("100 such stores", like(100)),
  row("20 unlike stores", unlike(20)),
  row("200 unlike stores", unlike(200), 10_000),
  row("1,000 unlike stores", unlike(1000)),
  row("10 unlike stores with 10,000 times the demand", unlike(10, 10_000)),
  row("10 parts", assembly(10), 500),
  row("10 parts, with a fill-rate goal", assembly(10, { goal: FILL_RATE }), 500),
  row("100 parts", assembly(100), 10_000),
  row("100 parts, with a fill-rate goal", assembly(100, { goal: FILL_RATE }), 10_000),
  row("500 parts", assembly(500)),
  row("10 parts at a mean of 200,000", assembly(10, { demand: { type: "gamma", mean: 200_000, sd: 80_000 } })),
  row("10 parts, 2 with a backup", assembly(10, {}, (index) => index % 4 === 3)),
]);
const growth = (more, fewer) => figure(times.get(more) / times.get(fewer));
console.log(`\nTen times the stores take ${growth("100 such stores", "10 stores with a mean of 20")} times as long if they are similar, and ${growth("200 unlike stores", "20 unlike stores")} times if not.`);

// stockpyl can only simulate this network, one set of levels at a time.
const { optimal } = solve(like(10));
const [other] = peer("stockpyl", "stores", optimal.warehouse.base_stock, optimal.stores[0].base_stock);
const PERIODS = 1_000_000;
const [low, high] = simulate(like(10), { periods: PERIODS }).cost.interval;
assert.ok(Math.abs((low + high) / 2 - optimal.cost) < high - low);
const needed = PERIODS * ((high - low) / 2 / (0.01 * optimal.cost)) ** 2;
console.log(
  `stockpyl simulates ${figure(other.periods)} periods of the 10 stores in ${figure(other.ms)} ms. To price one set of levels within 1% ` +
    `takes ${figure(needed)} periods, or ${figure((other.ms * needed) / other.periods / 1000)} s at that pace.`,
);
