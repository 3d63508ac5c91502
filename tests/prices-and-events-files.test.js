// Prices, promotions, events and successors, from files to readHistory and readCatalogue.

import assert from "node:assert/strict";
import { test } from "node:test";
import { readCatalogue, readHistory, solve } from "./support/engine.js";

const file = (...lines) => new TextEncoder().encode(lines.join("\n"));
const today = "2026-12-21";

/** An order takes two weeks, so a level covers three weeks of demand. */
const settings = {
  version: 1,
  model: "catalogue",
  supply: { type: "bernoulli", reliability: 1, lead_time: 3 },
  holding_cost: 1,
  goal: { type: "min_cost", backorder_cost: 9 },
};

const pricedSales = file(
  "Item,Week,Units,Price,Promotion",
  "Tea,2026-11-23,10,2.50,",
  "Tea,2026-11-30,30,1.99,Winter offer",
  "Tea,2026-12-07,11,2.50,",
  "Tea,2026-12-14,9,2.50,",
  "Tea,2026-12-28,,1.75,New Year",
  "Jam,2026-11-23,4,3.10,",
  "Jam,2026-12-14,5,3.10,",
);
const prices = [2.5, 1.99, 2.5, 2.5, null, 1.75];
const promotions = [0, 1, 0, 0, null, 1];

test("readHistory gives prices and promotions, with the plan after the sales", () => {
  const { items, last_period, preview } = readHistory(pricedSales);
  assert.deepEqual(items, [
    { name: "Tea", observations: [10, 30, 11, 9], prices, promotions },
    { name: "Jam", observations: [4, 0, 0, 5] },
  ]);
  assert.equal(last_period, "2026-12-14");
  assert.deepEqual(preview.columns.map(({ role }) => role), ["item", "date", "quantity", "selling_price", "promotion"]);
  assert.equal(solve({ ...settings, forecast: {}, items }).totals.solved, 2);
});

test("a column that is chosen as the unit price gives no selling prices", () => {
  const [tea] = readHistory(pricedSales, { columns: [{ index: 3, role: "unit_price" }] }).items;
  assert.deepEqual([tea.prices, tea.promotions], [undefined, promotions]);
});

test("readCatalogue gives the same lists, and the events after those of the settings", () => {
  const events = file("Event,From,To,Items,Uplift", "Fair,2027-01-04,2027-01-06,tea,+30%", "Stocktake,2027-01-11,,,closed");
  const own = { name: "Own", from: "2027-02-01" };
  const { catalogue } = readCatalogue({ sales: pricedSales, events }, { today, settings: { ...settings, events: [own] } });
  const [tea] = catalogue.items;
  assert.deepEqual([tea.prices, tea.promotions, tea.unit_price], [prices, promotions, 2.5]);
  assert.deepEqual(catalogue.events, [
    own,
    { name: "Fair", from: "2027-01-04", to: "2027-01-06", items: ["Tea"], uplift: 1.3 },
    { name: "Stocktake", from: "2027-01-11", uplift: 0 },
  ]);
  assert.equal(solve({ ...settings, forecast: {}, ...catalogue }).totals.solved, 2);
  assert.equal("events" in readCatalogue({ sales: pricedSales }, { today }).catalogue, false);
});

test("an unclear uplift is a question, and a bad date names its line and column", () => {
  const read = (events) => readCatalogue({ sales: pricedSales, events }, { today }).catalogue;
  const bytes = file("Event,Date,Uplift", "Fair,2027-01-04,30");
  assert.throws(() => read(bytes), { file: "events", field: "uplifts", message: /“30” under “Uplift” on line 2/ });
  assert.equal(read({ bytes, options: { uplifts: "percent_change" } }).events[0].uplift, 1.3);
  const backwards = file("Event,From,To", "Fair,2027-01-04,2027-01-01");
  assert.throws(() => read(backwards), { file: "events", field: "file", message: /“To” on line 2 must be on or after/ });
});

test("the item values name successors, similar items and discontinued ones", () => {
  const sales = file("Item,2026-11-23,2026-11-30,2026-12-07,2026-12-14", "Old,10,10,10,10", "Tea,20,20,20,20", "Jam,5,5,5,5");
  const stock = file("Item,On hand", "Old,12", "Tea,0", "Jam,1");
  const item_values = file("Item,Replaces,Sells like,Discontinued", "New,Old,,", "Chai,,Tea,", "Jam,,,yes");
  const { catalogue } = readCatalogue({ sales, stock, item_values }, { today });
  for (const kind of [{}, { forecast: {} }]) {
    const byName = new Map(solve({ ...settings, ...kind, ...catalogue }).items.map((item) => [item.name, item]));
    const flags = { Old: "replaced", New: "borrowed_history", Chai: "borrowed_history", Jam: "discontinued" };
    for (const [name, flag] of Object.entries(flags)) assert.ok(byName.get(name).fit.flags.includes(flag), name);
    assert.deepEqual(["Old", "Jam"].map((name) => byName.get(name).order.quantity), [0, 0]);
    assert.deepEqual(["Old", "New"].map((name) => byName.get(name).order.inventory_position), [0, 12]);
    assert.equal(byName.get("Chai").order.quantity, byName.get("Tea").order.quantity);
  }
});
