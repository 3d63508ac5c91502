// readCatalogue, which gives a script what the page gets from a buyer's files.

import assert from "node:assert/strict";
import { test } from "node:test";
import { download, pageTests } from "./support/browser.js";
import { TODAY, bytesOf, pathOf } from "./support/catalogue-files.js";
import { accept, button, defaults, offer, settled, start } from "./support/catalogue.js";
import { readCatalogue, solve } from "./support/engine.js";
import { parseSaved } from "./support/release-2.js";

const pageTest = pageTests();
const sales = bytesOf("sales.csv");
const stock = bytesOf("on-hand.csv");
const read = (files) => readCatalogue({ sales, ...files }, { today: TODAY }).catalogue;

/** An order takes two weeks and demand never varies, so the items need 30, 60 and 15. */
const orders = (catalogue) => solve(defaults({ forecast: {}, ...catalogue })).items.map((item) => item.order?.quantity);

test("sales, stock and open orders go straight into a catalogue", () => {
  const files = { sales, stock: { bytes: stock, options: { decimal_mark: "point" } }, open_orders: bytesOf("open-orders.csv") };
  const { catalogue, notes } = readCatalogue(files, { today: "2026-12-28" });
  assert.deepEqual([catalogue.period, catalogue.last_period, catalogue.today], ["week", "2026-12-14", "2026-12-28"]);
  assert.deepEqual(catalogue.items[0].stock.open_orders, [
    { quantity: 12, due: "2026-12-28", reference: "P-71" },
    { quantity: 100, due: "2027-03-01", reference: "P-74" },
  ]);
  // The 100 that are due in March come too late to count.
  assert.deepEqual(orders(catalogue), [30 - 4 - 12, 60 - 9 - 40, 15 - 2 - 4]);
  assert.match(notes.join("\n"), /^stock: .*Units on hand: 15\./m);
  assert.match(notes.join("\n"), /^open_orders: .*Units still to come: 156\./m);
  assert.deepEqual(catalogue, JSON.parse(JSON.stringify(catalogue)));
});

test("equal order lines add up, and committed stock is not free", () => {
  assert.deepEqual(orders(read({ stock, open_orders: bytesOf("equal-orders.csv") })), [30 - 4 - 20, 60 - 9 - 40, 15 - 2]);
  assert.deepEqual(orders(read({ stock: bytesOf("committed.csv") })), [30 - 15, 60 - 20 - 10, 15 - 6]);
});

test("shuffled lots and order lines give each item the sums that were written", () => {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const names = ["BK-10", "BK-20", "BK-30"];
  const sum = (lines) => lines.reduce((total, line) => total + line.quantity, 0);
  const sums = (lines) => names.map((name) => sum(lines.filter((line) => line.name === name)));
  const file = (headings, lines) => Buffer.from([headings, ...lines.map(({ name, quantity }, index) => `N-${index},${name},${quantity}`)].join("\n"));
  const randomLines = () =>
    [...names, ...Array.from({ length: below(12) }, () => names[below(3)])]
      .map((name) => ({ name, quantity: 1 + below(4), rank: below(1000) }))
      .sort((one, other) => one.rank - other.rank);
  for (let round = 0; round < 30; round++) {
    const [lots, lines] = [randomLines(), randomLines()];
    const { items } = read({ stock: file("Lot,Item,On hand", lots), open_orders: file("PO,Item,Outstanding quantity", lines) });
    assert.deepEqual(items.map((item) => item.stock.on_hand), sums(lots), `round ${round}`);
    assert.deepEqual(items.map((item) => sum(item.stock.open_orders)), sums(lines), `round ${round}`);
  }
});

pageTest("the items and their dates are those that the page saves for the same files", async (page) => {
  const names = { sales: "sales.csv", stock: "key-column.csv", open_orders: "open-orders.csv" };
  await offer(page, ...Object.values(names).map(pathOf));
  await accept(page);
  await settled(page);
  const { settings, items } = parseSaved(String(await download(button(page, "Save"))));
  const catalogue = read(Object.fromEntries(Object.entries(names).map(([kind, name]) => [kind, bytesOf(name)])));
  assert.deepEqual(items.map((item) => item.stock.on_hand), [12, 35, 3]);
  assert.deepEqual(catalogue, { items, period: settings.period, last_period: settings.last_period, today: settings.today });
}, { ...start, today: TODAY });

test("a question names its option and its file, and that option settles it", () => {
  const blank = bytesOf("blank-stock.csv");
  assert.throws(() => read({ stock: blank }), { field: "blanks", file: "stock", message: /“BK-10”/ });
  assert.deepEqual(orders(read({ stock: { bytes: blank, options: { blanks: "zero" } } })), [30, 25, 12]);
  assert.deepEqual(orders(read({ stock: { bytes: blank, options: { blanks: "missing" } } })), [undefined, 25, 12]);

  const values = Buffer.from("Item,Lead time\nBK-10,7\nBK-20,14\nBK-30,21");
  assert.throws(() => read({ stock, item_values: values }), { field: "lead_time_unit", file: "item_values" });
  assert.deepEqual(orders(read({ stock, item_values: { bytes: values, options: { lead_time_unit: "day" } } })), [20 - 4, 60 - 9, 20 - 2]);

  const ambiguous = Buffer.from("Item,Date,Quantity\nA,01/02/2024,1\nA,03/02/2024,2\nA,02/03/2024,4");
  assert.throws(() => read({ sales: ambiguous }), { field: "date_order", file: "sales" });
  assert.throws(() => read({ stock: Buffer.from("Item,On hand\nOther,4") }), { field: "columns", file: "stock", message: /None of its items/ });
});

test("a bad argument is named", () => {
  for (const files of [undefined, "sales.csv", sales, [sales]]) assert.throws(() => readCatalogue(files), { field: "files" });
  assert.throws(() => readCatalogue({ stock }), { field: "sales", file: "sales", message: /must be given/ });
  assert.throws(() => read({ openOrders: stock }), { field: "openOrders", message: /open_orders/ });
  assert.throws(() => read({ stock: "Item,On hand" }), { field: "bytes", file: "stock" });
  assert.throws(() => read({ stock: { bytes: stock, blanks: "zero" } }), { field: "blanks", file: "stock", message: /not known/ });
  assert.throws(() => read({ stock: { bytes: stock, options: { blanks: "none" } } }), { field: "blanks", file: "stock", message: /"zero"/ });
  assert.throws(() => read({ open_orders: new Uint8Array(201 * 2 ** 20) }), { field: "file", file: "open_orders", message: /200 MB/ });
  assert.throws(() => readCatalogue({ sales }, TODAY), { field: "options" });
  assert.throws(() => readCatalogue({ sales }, { date: TODAY }), { field: "date" });
  for (const today of ["2026-02-30", "28/12/2026", 20261228, new Date(0)]) assert.throws(() => readCatalogue({ sales }, { today }), { field: "today" });
  assert.throws(() => readCatalogue({ sales }, { settings: defaults({ holding_cost: "high" }) }), { field: "settings.holding_cost" });
});
