// A week's files, so plain that their orders can be worked out by hand.

import { column, give, settled } from "./catalogue.js";

/** Twenty weeks in which each item sells the same. `first` moves them on by so many weeks. */
export function steady(rows, { keys = "Item", first = 0 } = {}) {
  const weeks = Array.from({ length: 20 }, (_, week) => new Date(Date.UTC(2024, 0, 1 + 7 * (first + week))).toISOString().slice(0, 10));
  return [`${keys},${weeks}`, ...Object.entries(rows).map(([name, units]) => `${name},${weeks.map(() => units)}`)].join("\n");
}

export const SALES = steady({ Bolt: 10, Nut: 2, Washer: 1500 });
export const VALUES = "Item,Price,Supplier\nBolt,2,Acme\nNut,100,Acme\nWasher,0.5,Zenith";
export const STOCK = "Item,On hand,On order\nBolt,4,13\nNut,50,0\nWasher,2500,0";
/** Three weeks of sales, less the stock. */
export const ORDERS = [13, 0, "2\u202f000"];

export async function giveAll(page) {
  await give(page, "Sales history", SALES, "sales.csv");
  await give(page, "Item values", VALUES, "values.csv");
  await give(page, "Today's stock", STOCK, "stock.csv");
  await column(page, "Order now", ORDERS);
  await settled(page);
}
