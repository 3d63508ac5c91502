// Measures the built engine under order terms, lost sales and other deliveries.

import assert from "node:assert/strict";
import { data, example, solve } from "../support/engine.js";
import { best, figure, peer, table } from "./timing.js";

const benchmarks = data("benchmarks.json");
const scenarios = (name) => benchmarks[name].cases.map((entry) => entry.scenario);
const time = (scenario, runs = 3) => best(() => solve(scenario), { runs });
const range = (values) => `${figure(Math.min(...values))} to ${figure(Math.max(...values))}`;
const met = (isMet) => (isMet ? "yes" : "no");

function againstStockpyl() {
  const runs = scenarios("order_cost").map((scenario) => {
    const [other] = peer("stockpyl", scenario.demand.mean);
    const { optimal } = solve(scenario);
    assert.ok(Math.abs(optimal.cost / other.cost - 1) < 1e-9, `${optimal.cost}, ${other.cost}`);
    return { own: time(scenario), other: other.ms };
  });
  const ratios = runs.map(({ own, other }) => other / own);
  const name = `Zheng and Federgruen's ${runs.length} cases (stockpyl: ${range(runs.map((run) => run.other))} ms, or ${range(ratios)}×)`;
  return [name, range(runs.map((run) => run.own)), "300× in each", met(Math.min(...ratios) >= 300)];
}

function row(name, cases, under, runs) {
  const times = cases.map((scenario) => time(scenario, runs));
  const shown = times.length > 1 ? range(times) : figure(times[0]);
  return [name, shown, under ? `under ${figure(under)} ms` : "", under ? met(Math.max(...times) < under) : ""];
}

/** An order lasts about three periods. */
const large = (ordering, goal = { type: "min_cost", backorder_cost: 19 }) =>
  example({ demand: { type: "gamma", mean: 20_000, sd: 10_000 }, supply: { type: "bernoulli", reliability: 0.9, lead_time: 3 }, goal, ordering });
const BASE_STOCK = { ...large(), supply: { type: "bernoulli", reliability: 0.7 } };
const FILL_RATE = { type: "fill_rate", target: 0.98 };

const lostSales = [...scenarios("lost_sales"), ...scenarios("lost_sales_long_lead_times")];
const isSimulated = (scenario) => solve(scenario).optimal.method === "simulated";
const unreliable = [5, 200, 20_000].map((mean) =>
  example({
    demand: { type: "gamma", mean, sd: mean / 2 },
    supply: { type: "bernoulli", reliability: 0.9, lead_time: 5 },
    goal: { type: "min_cost", lost_sale_cost: 19 },
    lost_sales: true,
  }),
);
const leaving = { ...unreliable[0], demand: { type: "poisson", mean: 20 } };
const withOrderCost = { ...leaving, ordering: { cost: 50 } };
const withTable = { ...leaving, supply: { type: "lead_time_table", periods: [2, 3, 6], probabilities: [0.6, 0.3, 0.1] } };
for (const scenario of [...lostSales, ...unreliable, withOrderCost, withTable]) {
  const { cost, cost_error = 0 } = solve(scenario).optimal;
  assert.ok(cost_error < 0.01 * cost);
}

/** Two years of lumpy weekly sales, with means from 0.2 to 100 spread evenly on a logarithmic scale. */
function catalogue(count, changes) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = (values) => values[Math.floor(random() * values.length)];
  const item = (_, index) => {
    const mean = 0.2 * 500 ** random();
    const observations = Array.from({ length: 104 }, () => Math.floor((-mean / 2) * Math.log(random() * random()) + random()));
    const ordering = { cost: pick([5, 20, 50]), minimum: pick([1, 10, 50, 200]), pack: pick([1, 6, 12, 24]) };
    return { name: `P${index}`, observations, ordering };
  };
  const supply = { type: "bernoulli", reliability: 0.9, lead_time: 3 };
  const goal = { type: "min_cost", backorder_cost: 2 };
  return { version: 1, model: "catalogue", items: Array.from({ length: count }, item), supply, holding_cost: 0.1, goal, ...changes };
}

table([
  ["Job", "Engine, ms", "Target", "Met"],
  row("For scale: base stock at a mean of 20,000", [BASE_STOCK]),
  againstStockpyl(),
  row("Min and max at a mean of 20,000: an order cost", [large({ cost: 90_000 })], 200),
  row("The same with a fill-rate goal", [large({ cost: 90_000 }, FILL_RATE)], 200),
  row("The same with a minimum of 50,000 and packs of 144", [large({ cost: 90_000, minimum: 50_000, pack: 144 })], 200),
  row("Zipkin's lost-sales cases that are exact", lostSales.filter((scenario) => !isSimulated(scenario))),
  row("Those that are simulated, with delivery times up to 10", lostSales.filter(isSimulated), 300),
  row("Simulated lost sales with missed deliveries, means of 5 to 20,000", unreliable, 300),
  row("At a mean of 20: with an order cost, or with a lead-time table", [withOrderCost, withTable], 300),
  row("10,000 items with order costs, minimums and packs", [catalogue(10_000)], 10_000, 1),
  row("The same with a fill-rate goal", [catalogue(10_000, { goal: FILL_RATE })], 10_000, 1),
  row("100 such items with lost sales, simulated", [catalogue(100, { lost_sales: true, goal: FILL_RATE })], undefined, 1),
]);
