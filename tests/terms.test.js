// Order terms, lost sales and other deliveries: the engine in Node, and the page in Chromium.

import assert from "node:assert/strict";
import { test as plainTest } from "node:test";
import { axeViolations } from "./support/accessibility.js";
import { download, eventually, field, fold, level, link, linked, pageTests, shows } from "./support/browser.js";
import { give } from "./support/catalogue.js";
import { data, example, solve } from "./support/engine.js";

const test = pageTests();
const min = (page) => page.getByRole("status", { name: "Reorder point" });
const headline = (page) => page.locator(".verdict h2");
const answer = (page) => page.locator(".answer");
const figure = (page, name) => page.locator(".figures div", { hasText: name }).locator("dd").first();
const open = (page, title) => page.getByText(title, { exact: true }).first().click();
const choose = (page, name) => page.getByLabel("Example").selectOption(name);
const chart = (page, title) => page.locator("figure", { has: page.getByRole("heading", { name: title }) });

/** The reference has a min of 34 and a max of 66 for it. */
const BATCHES = example({
  period: "week",
  demand: { type: "poisson", mean: 10 },
  supply: { type: "bernoulli", reliability: 0.85, lead_time: 3 },
  goal: { type: "min_cost", backorder_cost: 19 },
  ordering: { cost: 50 },
});

plainTest("WebAssembly gives the reference's rules and costs", () => {
  for (const { name, scenario, expect } of data("terms.json")) {
    const { optimal } = solve(scenario);
    assert.equal(optimal.base_stock, expect.optimal.base_stock, name);
    assert.ok(Math.abs(optimal.cost / expect.optimal.cost - 1) < 1e-6, name);
  }
});

test("the terms are folded away until they are wanted, and the answer and its assumptions follow them", async (page) => {
  await shows(level(page), 50);
  assert.equal(await field(page, /Cost of an order|Most in one delivery/).count(), 0);
  await open(page, "Order terms");
  await field(page, "Cost of an order").fill("50");
  await field(page, "Pack size").fill("6");
  const { optimal } = solve(example({ ordering: { cost: 50, pack: 6 } }));
  await shows(headline(page), `At ${optimal.reorder_point} or less, order to reach at least ${optimal.base_stock}`);
  await shows(figure(page, "Orders a year"), String(Number(((optimal.orders_per_period * 365) / 7).toPrecision(3))));
  await shows(answer(page), /customers who wait, a cost of 50 an order, and packs of 6\./);
  assert.equal(await page.getByLabel("Example").inputValue(), "Your own case");
  await shows(chart(page, "Cost at each order size"), /Packs of 6 cost you/);
  await field(page, "Pack size").fill("0");
  await shows(page.getByRole("alert"), /^Pack size must be a whole number from 1/);
  await field(page, "Pack size").fill("");
  await field(page, "Cost of an order").fill("");
  await shows(headline(page), "Order up to 50 units");
  assert.equal(await chart(page, "Cost at each order size").count(), 0);
});

test("today's order follows the best rule, or the user's own", async (page) => {
  await shows(headline(page), "At 34 or less, order up to 66");
  const quantity = page.getByRole("status", { name: "Order quantity" });
  await open(page, "How much do I order today?");
  await field(page, "On hand").fill("35");
  await shows(quantity, "nothing");
  await field(page, "On hand").fill("34");
  await shows(quantity, "32 units");
  await open(page, "What if I keep a different level?");
  await field(page, "Level to keep").fill("100");
  await field(page, "Reorder point").fill("40");
  await shows(fold(page, "What if I keep a different level?"), /Keeping min 40, max 100 costs [\d.]+ more a week/);
  await page.getByRole("radio", { name: "By my own levels" }).check();
  await shows(quantity, "66 units");
  await page.getByRole("button", { name: "Back to the best level" }).click();
  await shows(quantity, "32 units");
}, { path: link(BATCHES) });

test("a chart's handle moves the min and the max together, and a run shows both", async (page) => {
  await shows(min(page), 34);
  await page.getByRole("slider", { name: "Level to price" }).press("ArrowRight");
  await eventually(() => assert.deepEqual([linked(page.url()).reorder_point, linked(page.url()).base_stock], [35, 67]));
  await open(page, "Watch it run");
  await shows(page.locator(".story"), /^Week 30/);
  const picture = String(await download(chart(page, "Stock over time").getByRole("button", { name: "SVG" })));
  assert.match(picture, /Min 35/);
  assert.match(picture, /Max 67/);
}, { path: link(BATCHES) });

test("customers who leave have a cost of their own, and a simulated answer says so", async (page) => {
  await page.getByRole("radio", { name: "Customers leave" }).check();
  await field(page, "Cost of a lost sale").fill("9");
  assert.equal(await field(page, "Backorder cost").count(), 0);
  const goal = { type: "min_cost", lost_sale_cost: 9 };
  await shows(level(page), solve(example({ lost_sales: true, goal })).optimal.base_stock);
  await shows(answer(page), /Assumes steady demand, customers who leave/);
  await shows(page.locator(".verdict"), /top up stock plus open orders to this level/);
  assert.equal(await page.locator(".simulated").count(), 0);
  await field(page, /^Lead time/).fill("6");
  await shows(page.locator(".simulated"), /^This answer is simulated.* ± /);
  await shows(page.locator(".capped"), /with orders of at most \d+ costs [\d.]+% less/);
  await page.getByRole("radio", { name: "Customers wait" }).check();
  assert.equal(await field(page, "Backorder cost").inputValue(), "64");
});

test("a supplier who cannot keep up is named, and a view without terms says what it leaves out", async (page) => {
  await open(page, "More about deliveries");
  await field(page, "Most in one delivery").fill("22");
  await shows(page.getByRole("alert"), /^Most in one delivery must let the supplier keep up.*19\.8.*20/);
  await field(page, "Most in one delivery").fill("30");
  await shows(level(page), solve(example({ supply: { type: "bernoulli", reliability: 0.9, capacity: 30 } })).optimal.base_stock);
  await page.getByRole("radio", { name: "Customers leave" }).check();
  await page.getByRole("navigation").getByRole("link", { name: "Approximations" }).click();
  await shows(page.locator(".inputs"), /leaves out what it cannot allow for: customers who leave, a supplier's capacity\./);
  await eventually(() => assert.deepEqual(linked(page.url()).supply, { type: "bernoulli", reliability: 0.9, lead_time: 1 }));
});

test("each example has its own working, and passes axe", async (page) => {
  await open(page, "Show the working");
  for (const [name, words] of [
    ["Each order costs 50", /Every gap between min and max.*min 34, max 66.*economic order quantity/s],
    ["A minimum, and packs", /The cheapest that meets the target is min/],
    ["Shoppers who leave", /Markov chain, here of [\d\s]+ states/],
    ["Little spare capacity", /What is overdue/],
    ["Short deliveries", /The rest stays due/],
    ["Orders that overtake", /Each order draws its own/],
  ]) {
    await choose(page, name);
    await shows(fold(page, "Show the working").first(), words);
    assert.doesNotMatch(await page.locator("main").innerText(), /NaN|undefined|Not updated/);
    // What is still being worked out is dimmed.
    await eventually(async () => assert.deepEqual(await axeViolations(page), [], name));
  }
}, { reducedMotion: "reduce" });

const WEEKS = Array.from({ length: 12 }, (_, week) => new Date(Date.UTC(2024, 0, 1 + 7 * week)).toISOString().slice(0, 10));
const SALES = [`Item,${WEEKS}`, ...["Free", "Dear", "Packed", "Half"].map((name) => `${name},${WEEKS.map(() => 10)}`)].join("\n");
const CATALOGUE = {
  ...{ version: 1, model: "catalogue", period: "week", items: [{ name: "Only", observations: [5, 5, 5, 5] }] },
  ...{ supply: { type: "bernoulli", reliability: 1 }, holding_cost: 1, goal: { type: "min_cost", backorder_cost: 99 } },
};
const afterSales = { path: link(CATALOGUE), today: "2024-03-25" };

/** Waits for a column of the catalogue's table, from its top. */
const column = (page, heading, expected) =>
  eventually(async () => {
    const place = (await page.locator(".levels thead th").allInnerTexts()).indexOf(heading);
    const cells = await page.locator(".levels tbody tr").evaluateAll((all, at) => all.map((row) => row.cells[at]?.innerText), place);
    assert.deepEqual(cells.slice(0, expected.length), expected.map(String));
  });

test("a catalogue reads each item's terms, and its orders respect them", async (page) => {
  await give(page, "Sales history", SALES);
  await page.getByLabel("Plan from a forecast").uncheck();
  const values = ["Item,Order cost,MOQ,Pack size,On hand,Min,Max", "Free,,,,3,5,30", "Dear,80,,,0,5,30", "Packed,,30,12,0,5,30", "Half,,,2.5,0,5,30"];
  await give(page, "Item values", values.join("\n"));
  // Demand is 10 in every week, so at 80 an order the economic quantity is exactly 40.
  await column(page, "Order now", [7, 40, 36]);
  await column(page, "Typical order", ["", "40.0", "36.0"]);
  await shows(page.locator(".levels tbody tr").last(), /pack size in “.*” must be a whole number of units, but is 2\.5/);
  const csv = String(await download(page.getByRole("button", { name: "Export CSV" })));
  assert.match(csv, /"Min","Max".*"Typical order".*"Current min","Current max".*"Cost of an order","Minimum order","Pack size"/);
  await page.getByRole("radio", { name: "By current levels" }).check();
  await column(page, "Order now", [27, 30, 36]);
  await page.locator(".levels tbody tr").nth(1).getByRole("link").click();
  await shows(level(page), 40);
  assert.equal(await field(page, "Cost of an order").inputValue(), "80");
}, afterSales);

test("a supplier's record in which orders overtake is fitted that way", async (page) => {
  await give(page, "Sales history", SALES);
  // Every other order takes 5 weeks and the rest 1. In sequence stock covers up to 6 weeks of demand.
  const day = (offset) => new Date(Date.UTC(2024, 0, 1 + offset)).toISOString().slice(0, 10);
  const orders = Array.from({ length: 20 }, (_, week) => `${day(7 * week)},${day(7 * week + (week % 2 ? 7 : 35))}`);
  await field(page, "Backorder cost").fill("9");
  await give(page, "Supplier records", ["Order date,Receipt date", ...orders].join("\n"));
  // With overtaking it covers 2 weeks and a binomial(4, ½) more, which is at most 3 with a chance of 15/16.
  await column(page, "Level", [50]);
  await page.getByText("How the records are fitted").click();
  await page.getByLabel("Describe suppliers by").selectOption("A table, in sequence");
  await column(page, "Level", [60]);
}, afterSales);
