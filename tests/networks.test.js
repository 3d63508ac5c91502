// A warehouse with stores, and assembly, in the Supply chain view.

import assert from "node:assert/strict";
import { test as plainTest } from "node:test";
import { axeViolations } from "./support/accessibility.js";
import { download, eventually, field, fold, level, link, linked, pageTests, paste, shows } from "./support/browser.js";
import { data, solve } from "./support/engine.js";

const test = pageTests();
const cases = data("networks.json");
const scenario = (name) => cases.find((entry) => entry.name === name).scenario;
const at = (name, query = "") => ({ path: query + link(scenario(name)) });
const cell = (page, name) => page.getByRole("textbox", { name, exact: true });
const press = (page, name) => page.getByRole("button", { name }).click();
const tiles = (page) => page.locator(".tile");
const kept = (page, check) => eventually(() => check(linked(page.url())));
const assertAccessible = async (page) => assert.deepEqual(await axeViolations(page), []);

plainTest("the reference cases hold in WebAssembly", () => {
  for (const { name, scenario, expect } of cases) {
    const report = solve(scenario);
    for (const [key, { cost }] of Object.entries(expect)) assert.ok(Math.abs(report[key].cost - cost) < 1e-6, name);
  }
});

test("each shape keeps its inputs, and the keyboard goes from one to the next", async (page) => {
  await page.getByRole("link", { name: "Supply chain" }).click();
  await page.getByRole("radio", { name: "Chain", exact: true }).press("ArrowRight");
  await shows(page.locator(".verdict"), /units in the warehouse/);
  await cell(page, "North: Mean demand").fill("33");
  await page.getByRole("radio", { name: "Stores", exact: true }).press("ArrowRight");
  await shows(fold(page, "Which part holds up the line?"), /Frame most often/);
  await assertAccessible(page);
  await page.keyboard.press("ArrowLeft");
  await page.getByRole("link", { name: "One site" }).click();
  await page.getByRole("link", { name: "Supply chain" }).click();
  await page.reload();
  assert.equal(await cell(page, "North: Mean demand").inputValue(), "33");
});

test("a link opens unchanged, and the drawing edits its stores", async (page) => {
  await shows(level(page), 28);
  await shows(fold(page, "What if I keep different levels?"), /Your levels cost 52\.75, which is 5\.2\d?% more/);
  await page.getByRole("radio", { name: /^A / }).press("ArrowRight");
  await shows(page.locator(".editor h3").first(), "B");
  await page.locator(".editor").getByRole("radio", { name: "Fill rate" }).check();
  await press(page, "Give all the same goal");
  await kept(page, ({ stores }) => {
    assert.deepEqual(stores.map((store) => store.goal), Array(3).fill({ type: "fill_rate", target: 0.95 }));
    assert.deepEqual(stores.map((store) => store.demand), scenario("unlike stores").stores.map((store) => store.demand));
  });
  await cell(page, "A: Holding cost").fill("-1");
  await shows(page.locator(".status.problem"), /A: Holding cost must be above 0/);
  await press(page, "Remove A");
  await shows(page.locator(".verdict:not(.stale)"), /across 2 stores/);
  await assertAccessible(page);
}, at("unlike stores"));

test("a pasted table replaces the stores, its export pastes back, and cells fill in place", async (page) => {
  await shows(level(page), 30);
  const rows = ["Store\tRegion\tFill rate\tMean\tSD\tLead time (weeks)", "<b>Leeds\tNorth\t98%\t12\t6\t1", "B\tSouth\t0.9\t7\t\t0", "York\tNorth\t95%\t30\t3\t2"];
  await paste(cell(page, "B: Holding cost"), rows.join("\n"));
  await shows(page.locator("main"), /“Lead time \(weeks\)” has a unit of time\. First choose/);
  await page.getByLabel("Count time by the").selectOption("Week");
  await paste(cell(page, "B: Holding cost"), rows.join("\n"));
  await shows(page.locator("main"), /Pasted 3 stores\. Left out: “Region”/);
  let pasted;
  await kept(page, ({ stores }) => {
    const brief = stores.map((store) => [store.name, store.demand.type, store.goal.target, store.supply.lead_time]);
    assert.deepEqual(brief, [["<b>Leeds", "negative_binomial", 0.98, 2], ["B", "poisson", 0.9, 1], ["York", "gamma", 0.95, 3]]);
    pasted = stores;
  });
  const csv = String(await download(fold(page, "Stores, as a table").getByRole("button", { name: "CSV" })));

  await paste(cell(page, "York: Mean demand"), "40\t9\n50\t20\n");
  await kept(page, ({ stores }) => assert.deepEqual(stores.map((store) => store.demand.sd), [6, undefined, 9, 20]));
  await page.getByText("Paste a whole table").click();
  await field(page, "Rows from a spreadsheet").fill(csv);
  await press(page, "Replace the stores");
  await kept(page, ({ stores }) => assert.deepEqual(stores, pasted));

  await paste(cell(page, "B: Name"), "Name\tService level\tFill rate\nX\t0.9\t0.9");
  await shows(page.locator("main"), /Row 1 has more than one goal/);
  await press(page, "Undo");
  await eventually(async () => assert.equal(await tiles(page).count(), 4));
}, at("three like stores"));

const fifty = { ...scenario("three like stores") };
fifty.stores = Array.from({ length: 50 }, (_, index) => ({ ...fifty.stores[0], name: undefined, demand: { type: "poisson", mean: 1 + (index % 7) } }));

test("fifty stores fit a phone", async (page) => {
  await shows(level(page), solve(fifty).optimal.warehouse.base_stock);
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 360);
  await page.getByRole("radio", { name: /^Store 47 / }).check();
  await shows(page.locator(".editor h3").first(), "Store 47");
  assert.equal(await cell(page, "Store 47: Mean demand").inputValue(), "5");
}, { path: link(fifty), viewport: { width: 360, height: 740 } });

test("a part gets a backup, and the run agrees", async (page) => {
  await shows(level(page), 14);
  await page.getByRole("radio", { name: /^C / }).check();
  await page.getByRole("checkbox", { name: "It has a backup supplier" }).check();
  await field(page, "Premium").fill("0.2");
  await shows(page.locator(".editor"), /The backup brings \d/);
  await shows(page.locator(".figures"), /simulated/);
  await page.getByText("Watch it run").click();
  await shows(fold(page, "Watch it run"), /The answer/);
}, at("three parts"));

test("an embedded exercise hides the levels and locks the parts", async (page) => {
  await shows(tiles(page).first(), /^A\s+link: 100%$/);
  await shows(fold(page, "Parts, as a table"), /Lead time/);
  assert.ok(await cell(page, "A: Holding cost").isDisabled());
  assert.ok(!(await page.locator(".sheet .best").first().isVisible()));
}, at("three parts", "?embed&hide=answer&show=table&lock=parts"));

test("a printed report lists every store's inputs", async (page) => {
  await shows(level(page), 28);
  await page.emulateMedia({ media: "print" });
  await shows(page.getByRole("table", { name: "Inputs" }), /C\s+[^\n]*quantity 6, probability 0\.2\s+0\.8\s+Reliability 0\.95, lead time 2\s+Backorder cost 12/);
}, at("unlike stores"));

test("a catalogue's item opens as a warehouse with its locations", async (page) => {
  const sold = [["Bolt", "East", 9], ["Bolt", "West", 4], ["Nut", "East", 2]];
  const items = sold.map(([name, location, mean]) => ({ name, location, observations: [mean, mean + 3, mean - 2, mean, mean - 1, mean] }));
  const supply = { type: "bernoulli", reliability: 0.9, lead_time: 4 };
  const catalogue = { version: 1, model: "catalogue", items, supply, holding_cost: 0.5, goal: { type: "fill_rate", target: 0.97 }, ordering: { pack: 2 } };
  await page.goto(page.url().split("#")[0] + link(catalogue));
  await page.getByRole("button", { name: "Open Bolt as a warehouse with stores" }).last().click();
  await shows(page.locator("main"), /Bolt in 2 stores[^]*no cost, minimum or pack/);
  await kept(page, ({ warehouse, stores }) => {
    assert.deepEqual(warehouse.supply, { ...supply, lead_time: 3 });
    assert.deepEqual(stores.map((store) => [store.name, store.demand]), solve(catalogue).items.slice(0, 2).map((item) => [item.location, item.fit.demand]));
  });
  await shows(level(page), solve(linked(page.url())).optimal.warehouse.base_stock);
  await page.goBack();
  await shows(page.locator("main"), /Nut/);
});
