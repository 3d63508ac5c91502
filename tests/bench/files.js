// Measures reading and joining a large buyer's files through `readCatalogue`.

import assert from "node:assert/strict";
import { readCatalogue } from "../support/engine.js";
import { report } from "./report.js";
import { sales } from "./sales.js";

const ITEMS = 100_000;
const ORDER_LINES = 300_000;
/** The Monday after the last week of the sales. */
const TODAY = "2024-12-30";

const csv = (headings, length, row) => Buffer.from([headings, ...Array.from({ length }, (_, index) => row(index))].join("\n"));
const inDays = (days) => new Date(Date.parse(TODAY) + days * 86_400_000).toISOString().slice(0, 10);

function orderLine(line) {
  const item = (line * 7) % ITEMS;
  return `PO-${Math.floor(line / 10)},P${item},S${item % 25},${inDays(-(line % 30))},${inDays(line % 60)},${1 + (line % 48)}`;
}

const files = {
  sales: Buffer.from(sales(ITEMS, 52)),
  stock: csv("Item,On hand,Price,Supplier", ITEMS, (item) => `P${item},${(item * 7) % 60},${1 + (item % 40)},S${item % 25}`),
  open_orders: csv("PO,Item,Supplier,Order date,Due date,Outstanding quantity", ORDER_LINES, orderLine),
};

const start = performance.now();
const { items } = readCatalogue(files, { today: TODAY }).catalogue;
report("files, 100,000 items and 300,000 open-order lines", [performance.now() - start]);
console.log(`  peak memory of the process ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB (targets: 10 s and 1 GB)`);
assert.deepEqual([items.length, items.flatMap((item) => item.stock.open_orders).length], [ITEMS, ORDER_LINES]);
