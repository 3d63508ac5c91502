// Planning from a forecast: the engine in Node, and the Catalogue view in Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as plainTest } from "node:test";
import { axeViolations } from "./support/accessibility.js";
import { eventually, field, link, linked, pageTests, shows } from "./support/browser.js";
import { count, give, giveFile, records } from "./support/catalogue.js";
import { readHistory, solve } from "./support/engine.js";

const PUBLIC = process.env.BASESTOCK_PUBLIC_DATA;
const WEEKS = Array.from({ length: 20 }, (_, week) => new Date(Date.UTC(2024, 0, 1 + 7 * week)).toISOString().slice(0, 10));
const grid = (rows) => [`Item,${WEEKS}`, ...Object.entries(rows).map(([name, cell]) => `${name},${WEEKS.map((_, week) => cell(week))}`)].join("\n");

/** An order takes two weeks, and customers leave. */
const catalogue = (items, changes) => ({
  ...{ version: 1, model: "catalogue", period: "week", items, supply: { type: "bernoulli", reliability: 1, lead_time: 3 } },
  ...{ holding_cost: 0.2, lost_sales: true, goal: { type: "min_cost", lost_sale_cost: 1 }, ...changes },
});
const start = { path: link(catalogue([{ name: "Only", observations: [5, 5, 5, 5] }])), today: "2024-05-20" };

plainTest("a history with gaps goes from readHistory to an order, in plain data", () => {
  const { items } = readHistory(Buffer.from(grid({ A: (week) => (week > 16 ? "" : 10), B: () => 1 })), { keep_gaps: true });
  const report = solve(catalogue([{ ...items[0], stock: { on_hand: 4, arriving: [0, 13] } }], { forecast: {}, back_test: {} }));
  assert.deepEqual([report.items[0].forecast.mean[0], report.items[0].order.quantity], [10, 7]);
  assert.deepEqual(report, JSON.parse(JSON.stringify(report)));
  assert.match(solve(catalogue([{ name: "", observations: [1, NaN] }], { forecast: {} })).items[0].unavailable, /finite/);
});

const test = pageTests();
const row = (page, name) => page.locator(".levels tbody tr", { hasText: name });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const forecasts = (page) => page.getByRole("checkbox", { name: "Plan from a forecast" });

/** Bolts sell 10 a week, but were out of stock for the last five. */
async function giveBolts(page) {
  await give(page, "Sales history", grid({ Bolt: (week) => (week < 15 ? 10 : 0), Nut: () => 2 }));
  await shows(row(page, "Bolt"), /stopped\s+0\.0\s+0\s/);
  await give(page, "In-stock flags", grid({ Bolt: (week) => week < 15, Nut: () => true }));
  await give(page, "Today's stock", "Item,On hand,In transit W+1,In transit W+2\nBolt,4,0,13\nNut,50,0,0");
  await shows(row(page, "Bolt"), /^Bolt\s+7\s+10\.0\s/);
}

test("new sales are forecast, flags tell a stock-out from a stop, and an order is put into words", async (page) => {
  await giveBolts(page);
  await shows(page.locator(".headline"), /Order 7 units today, for 1 of 2 items/);
  await press(page, "Bolt");
  const dialog = page.getByRole("dialog", { name: "Bolt" });
  await shows(dialog, /Order 7 units today[^]*next 3 weeks\s+30\s+Sales expected to be lost[^−]*− 6\s[^]*On hand\s+− 4\s+On order\s+− 13\s+Order\s+= 7/);
  await dialog.getByText("Data table").click();
  await shows(dialog.getByRole("table", { name: "Sales and forecast" }), /8 Apr 2024\s+10\s+15 Apr 2024\s+missing[^]*20 May 2024\s+10 \(10 to 10\)/);
  await page.keyboard.press("Escape");
  await dialog.waitFor({ state: "detached" });

  await eventually(() => assert.deepEqual(linked(page.url()).items[0].observations.slice(14, 16), [10, null]));
  await page.reload();
  await shows(row(page, "Bolt"), /^Bolt\s+7\s/);
  await page.getByText("A back-test").click();
  await shows(page.getByRole("table", { name: "Back-test" }), /This plan\s+0\s+100%[^]*Moving average/);
}, start);

const step = catalogue([{ name: "Step", observations: [...Array(30).fill(10), ...Array(6).fill(30)] }], { seed: 1 });
test("kept work has its old levels until the offer is taken, and choices can be overridden", async (page) => {
  const level = (changes) => new RegExp(`\\s${solve({ ...step, ...changes }).items[0].optimal.base_stock}\\s`);
  await shows(row(page, "Step").locator(".level"), String(solve(step).items[0].optimal.base_stock));
  assert.equal(await forecasts(page).isChecked(), false);
  await press(page, "Switch to a forecast");
  await shows(row(page, "Step"), level({ forecast: {} }));
  await eventually(() => assert.deepEqual(linked(page.url()).forecast, {}));
  await page.getByText("Override its choices").click();
  await field(page, "Safety shift").fill("2");
  await shows(row(page, "Step"), level({ forecast: { safety_shift: 2 } }));
  await shows(page.locator(".chosen"), /no seasonal pattern[^]*Your safety shift of 2\.00 keeps more safety stock/);
  await field(page, "Safety shift").fill("9");
  await shows(page.locator(".status"), /Safety shift must be from -5 to 5/);
}, { path: link(step) });

test("a forecast that was turned off stays off for the next file", async (page) => {
  await give(page, "Sales history", grid({ A: () => 1, B: () => 2 }));
  await shows(count(page), 2);
  await forecasts(page).uncheck();
  await give(page, "Sales history", grid({ A: () => 1, B: () => 2, C: () => 4 }));
  await shows(count(page), 3);
  assert.equal(await forecasts(page).isChecked(), false);
}, start);

test("flags that fit no item are left out, with a warning", async (page) => {
  await give(page, "Sales history", grid({ A: () => 1, B: () => 2 }));
  await give(page, "In-stock flags", grid({ X: () => "yes", Y: () => "no" }));
  await shows(page.locator(".summary"), /without the file under “In-stock flags”.*name none of the items/);
}, start);

for (const [colorScheme, width] of [["light", 1360], ["dark", 360]]) {
  test(`axe finds no violation in a plan or a picture, ${colorScheme} at ${width} px`, async (page) => {
    const assertSound = async () => {
      assert.deepEqual(await axeViolations(page), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    };
    await giveBolts(page);
    await assertSound();
    await press(page, "Bolt");
    await shows(page.getByRole("dialog"), /Order 7 units today/);
    await assertSound();
  }, { ...start, colorScheme, reducedMotion: "reduce", viewport: { width, height: 900 } });
}

const vn2 = (name) => join(PUBLIC, "vn2", `Week 0 - ${name}.csv`);

/** The four files as items, without the project's readers. Their rows are in one order. */
function vn2Items() {
  const names = ["2024-04-08 - Sales", "In Stock", "Master", "2024-04-08 - Initial State"];
  const [sales, flags, master, state] = names.map((name) =>
    readFileSync(vn2(name), "utf8").trim().split(/\r?\n/).slice(1).map((line) => line.split(",")));
  return sales.map(([location, name, ...weeks], index) => ({
    ...{ name, location, group: master[index][2] },
    observations: weeks.map((sale, week) => (flags[index][week + 2] === "True" ? Number(sale) : null)),
    stock: { on_hand: Number(state[index][5]), arriving: state[index].slice(6, 8).map(Number) },
  }));
}

if (PUBLIC) {
  test("VN2's four files give the engine's 599 orders", async (page) => {
    await giveFile(page, "Sales history", vn2("2024-04-08 - Sales"));
    await giveFile(page, "In-stock flags", vn2("In Stock"));
    await giveFile(page, "Item values", vn2("Master"));
    await giveFile(page, "Today's stock", vn2("2024-04-08 - Initial State"));
    const orders = solve(catalogue(vn2Items(), { forecast: {}, last_period: "2024-04-08" })).items.map((item) => item.order.quantity);
    await page.getByText(/for \d+ of 599 items/).first().waitFor();
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Export CSV")]);
    const rows = records(readFileSync(await download.path()));
    assert.deepEqual(rows.map((row) => Number(row["Held order"] || row["Order now"])), orders);
    assert.equal(orders.length, 599);
  }, { ...start, today: "2024-04-15" });
} else {
  plainTest("VN2's four files give the engine's 599 orders", { skip: "BASESTOCK_PUBLIC_DATA is not set" });
}
