// The share of replenishment cycles without a shortage.

import assert from "node:assert/strict";
import { test as plainTest } from "node:test";
import { eventually, field, link, linked, pageTests, shows } from "./support/browser.js";
import { example, solve } from "./support/engine.js";
import { summaryFigures } from "./support/shown.js";
import { replay } from "./support/sourcing.js";

const test = pageTests();
const goal = { type: "replenishment_cycle_service", target: 0.9 };
const backup = { supply: { type: "bernoulli", reliability: 1 }, premium: 2 };

plainTest("each method meets the target in a simulation that shares no code with it", () => {
  const misses = { type: "bernoulli", reliability: 0.8, lead_time: 3 };
  const outages = { type: "markov", failure_probability: 0.1, recovery_probability: 0.4, lead_time: 2 };
  const cases = [
    { supply: misses },
    { supply: outages, review_period: 3 },
    { supply: outages, ordering: { cost: 60 } },
    { supply: misses, ordering: { cost: 20, pack: 12 }, review_period: 2 },
    { supply: { ...misses, lead_time: 1 }, lost_sales: true },
    { supply: misses, lost_sales: true },
    { supply: outages, lost_sales: true, ordering: { cost: 60 } },
    { supply: { ...outages, capacity: 9 } },
    { supply: outages, model: "two_suppliers", backup },
    { supply: misses, model: "two_suppliers", backup, ordering: { cost: 30 } },
  ];
  for (const changes of cases) {
    const scenario = example({ demand: { type: "poisson", mean: 3 }, goal, ...changes });
    const { optimal } = solve(scenario);
    const rule = { reorder_point: optimal.base_stock - 1, ...optimal };
    const simulated = replay({ backup, ...scenario }, rule, 400_000).replenishment_cycle_service;
    const found = `${JSON.stringify(changes)}: ${optimal.replenishment_cycle_service} against ${simulated}`;
    assert.ok(optimal.replenishment_cycle_service >= goal.target, found);
    assert.ok(Math.abs(simulated - optimal.replenishment_cycle_service) < 0.008, found);
  }
});

const withOrderCost = example({
  demand: { type: "normal", mean: 100, sd: 20 },
  supply: { type: "bernoulli", reliability: 1, lead_time: 5 },
  holding_cost: 2 / 52,
  ordering: { cost: 50 },
  goal: { type: "cycle_service_level", target: 0.95 },
});

test("a released link keeps its goal, which says what it counts, beside the textbook's measure", async (page) => {
  assert.ok(await page.getByRole("radio", { name: "Review-period service" }).isChecked());
  await eventually(async () => assert.equal((await summaryFigures(page))["Cycle service"], "73.2%"));
  await page.getByRole("radio", { name: "Cycle service" }).check();
  await eventually(async () => assert.equal((await summaryFigures(page))["Cycle service"], "95%"));
  await eventually(() => assert.equal(linked(page.url()).goal.type, "replenishment_cycle_service"));
}, { path: link(withOrderCost) });

test("an order cost brings the offer of the textbook's measure alone", async (page) => {
  const goals = page.getByRole("radiogroup", { name: "What to aim for" });
  await shows(goals, /^Lowest cost\s+Service level\s+Fill rate$/);
  await page.getByText("Order terms").click();
  await field(page, "Cost of an order").fill("50");
  await shows(goals, /Fill rate\s+Cycle service$/);
});
