// The Supply chain view.

import assert from "node:assert/strict";
import { eventually, field, fold, level, link, linked, pageTests, shows } from "./support/browser.js";
import { data, solve } from "./support/engine.js";

const test = pageTests();
const open = async (page) => {
  await page.getByRole("link", { name: "Supply chain" }).click();
  await shows(level(page), "17 + 22");
};
const stage = (page, name) => page.locator("button.stage", { hasText: name });
const press = (page, name) => page.getByRole("button", { name }).click();

test("opens on the dissertation's retailer and distributor", async (page) => {
  await open(page);
  await shows(stage(page, "Distributor"), /22\s+echelon level 39\s+10\.6 on hand/);
  await shows(fold(page, "Which link is most worth making reliable?"), /The link into Distributor/);
  await page.getByText("What do the dissertation's methods find?").click();
  await shows(page.getByRole("row", { name: /^Regression/ }), /18 \+ 20\s+20\.83\s+0\.34%/);
});

test("the drawing edits the chain into a textbook case, and back", async (page) => {
  await open(page);
  await page.getByLabel("Shape", { exact: true }).selectOption("Poisson");
  await field(page, "Mean demand").fill("5");
  await field(page, "Backorder cost").fill("37.12");
  await press(page, "Add a stage upstream");
  for (const [name, cost, time] of [["Factory", "2", "2"], ["Distributor", "4", "1"], ["Retailer", "7", "0"]]) {
    await stage(page, name).click();
    await field(page, "Holding cost").fill(cost);
    await field(page, "Supplier reliability").fill("1");
    await field(page, /^Lead time/).fill(time);
  }
  // Snyder and Shen, Example 6.1: lead times of 1, 1 and 2.
  await shows(level(page), "9 + 6 + 11");
  await stage(page, "Distributor").click();
  await press(page, "Remove this stage");
  await eventually(() => {
    const stages = linked(page.url()).stages.map((kept) => [kept.holding_cost, kept.supply.lead_time]);
    assert.deepEqual(stages, [[7, 1], [2, 2]]);
  });
  await field(page, /^Lead time/).fill("0");
  await shows(page.getByRole("alert"), /must be from 1 to 3660/);
});

test("a click on the cost map evaluates that point, and levels can be typed", async (page) => {
  await open(page);
  const map = page.getByRole("img", { name: "Cost over both levels" });
  await eventually(async () => assert.ok(await map.getAttribute("width")));
  await map.click({ position: { x: 320, y: 160 } });
  await eventually(async () => {
    const scenario = linked(page.url());
    assert.ok(scenario.base_stocks[0] > 22 && scenario.base_stocks[1] < 15);
    assert.match(await page.locator("figcaption").first().innerText(), new RegExp(solve(scenario).what_if.cost.toFixed(2)));
  });
  await press(page, "Back to the best levels");
  await field(page, "Retailer level").fill("25");
  assert.equal(await field(page, "Distributor level").inputValue(), "22");
  await field(page, "Distributor level").fill("10");
  await shows(fold(page, "What if I keep different levels?").locator(".finding"), /^Keeping 25 \+ 10 costs 23\.88/);
});

test("the dissertation's route is offered only for its own system", async (page) => {
  await open(page);
  await page.getByText("What do the dissertation's methods find?").click();
  await page.getByLabel("Search every pair of levels").check();
  await shows(page.getByRole("row", { name: /^Every pair/ }), /17 \+ 22\s+20\.76\s+\d{4}/);
  await page.getByLabel("Search every pair of levels").uncheck();
  await page.getByLabel("Price on the capped Markov chain").check();
  await shows(page.locator(".warning"), /caps flatter the cost/);
  await page.getByRole("radio", { name: "Outages" }).check();
  await shows(page.locator(".inputs"), /They apply to two stages/);
  await shows(page.locator(".verdict:not(.stale) output"), /^17 \+ \d+$/);
});

test("every reference chain opens from a link, and the simulator runs it", async (page, { site }) => {
  const cases = data("cases.json").filter(({ scenario, expect }) => scenario.model === "serial" && expect.optimal);
  for (const { scenario, expect } of cases) {
    await page.goto(site.url + link({ ...scenario, seed: 1 }));
    await shows(page.locator(".verdict:not(.stale) output"), expect.optimal.base_stocks.join(" + "));
  }
  await page.getByText("Watch it run").click();
  await press(page, "Run a million");
  await shows(page.locator(".story"), /^Period 1\s000\s000:/);
  const simulated = await fold(page, "Watch it run").locator("tbody td").first().innerText();
  assert.ok(Math.abs(simulated - cases.at(-1).expect.optimal.cost) < 0.1, simulated);
});
