// The Catalogue view's money: budgets, goals, what suppliers cost, and the workbook.

import assert from "node:assert/strict";
import { download, eventually, field, level, link, linked, pageTests, shows } from "./support/browser.js";
import { STOCK_IS_MISSING, button, column, confirmation, count, csv, defaults, give, giveAndAnswer, offerAs, records, rows, start, visit } from "./support/catalogue.js";
import { solve } from "./support/engine.js";
import { giveAll, SALES, steady, VALUES } from "./support/week.js";
import { sheetsOf } from "./support/workbook.js";

const test = pageTests();
const summary = (page) => page.locator(".summary");
const LUMPY = [0, 4, 0, 0, 4, 0, 3, 0, 1, 0, 0, 2, 0, 5, 0, 0, 1, 0, 3, 0];
const lumpy = (names) => [steady({}), ...names.map((name) => `${name},${LUMPY}`)].join("\n");

const twins = defaults({
  goal: { type: "fill_rate", target: 0.9 },
  items: [["Cheap", 1], ["Dear", 100]].map(([name, unit_price]) => ({ name, unit_price, observations: LUMPY, stock: { on_hand: 1 } })),
});

test("a budget sets the levels and orders, says what it saves, and is kept", async (page) => {
  const levelsOf = (scenario) => solve(scenario).items.map((item) => item.optimal.base_stock);
  await column(page, "Level", levelsOf(twins));
  await page.getByText("A budget", { exact: false }).first().click();
  await page.getByRole("button", { name: /^Same service for/ }).click();
  await eventually(() => assert.ok(linked(page.url()).budget < solve(twins).totals.stock_value.total));
  const budgeted = linked(page.url());
  const [cheap, dear] = levelsOf(budgeted);
  assert.ok(cheap > dear && solve(budgeted).totals.optimal.fill_rate >= solve(twins).totals.optimal.fill_rate);
  await column(page, "Order now", [cheap - 1, dear - 1]);
  await shows(page.locator(".budget"), new RegExp(`they save ${solve(budgeted).budget.saving.toFixed(2)}`));

  await page.reload();
  await column(page, "Level", [cheap, dear]);
  await rows(page).last().getByRole("link").click();
  await eventually(() => assert.equal(linked(page.url()).base_stock, dear));
  await shows(level(page), levelsOf(twins)[1]);
  await page.goBack();

  await field(page, "Stock budget").fill("10");
  await shows(rows(page).last(), /given up/i);
  await field(page, "Least fill rate").fill("80%");
  await shows(page.locator(".status.problem"), /Stock budget must be at least \d/);
  await button(page, "Back to the goal").click();
  await column(page, "Level", levelsOf(twins));
}, { path: link(twins) });

test("new sales start on a target, and a cost that gives up on an item is flagged", async (page) => {
  await visit(page, "Catalogue");
  await shows(count(page), 12);
  await give(page, "Sales history", lumpy(["Cheap", "Dear"]));
  await give(page, "Item values", "Item,Price\nCheap,5\nDear,50000");
  await shows(page.locator(".assumed"), /Holding cost of a unit: 0\.1 a week, for 2 items/);
  await field(page, "Yearly holding rate").fill("25%");
  await eventually(() => assert.deepEqual(linked(page.url()).goal, { type: "service_level", target: 0.95 }));
  await eventually(async () => assert.doesNotMatch(await summary(page).innerText(), /Holding cost of a unit|Backorder cost of a unit|give up/));

  await page.getByRole("radio", { name: "Lowest cost" }).check();
  await shows(summary(page), /give up on an item[^]*1 item[^]*Backorder cost of a unit: 8 a week/);
  await shows(rows(page).last(), /given up/i);
  await give(page, "Sales history", lumpy(["Cheap", "Dear", "New"]));
  await shows(count(page), 3);
  assert.equal(await page.getByRole("radio", { name: "Lowest cost" }).isChecked(), true);
}, { today: start.today });

test("a supplier is shown by its delivery times, its promises and the stock that its delays take", async (page) => {
  await give(page, "Sales history", SALES);
  await give(page, "Item values", VALUES);
  const day = (days) => new Date(Date.UTC(2024, 0, 1 + days)).toISOString().slice(0, 10);
  const order = (_, place) => `Acme,${day(35 * place)},${day(35 * place + 15)},${day(35 * place + (place < 8 ? 14 : 28))}`;
  await give(page, "Supplier records", ["Supplier,Order date,Promised date,Receipt date", ...Array.from({ length: 10 }, order)].join("\n"));
  // The levels are five weeks of sales. In 8 weeks of 10, two of those are on the shelf: 1.6 × (10 × 2 + 2 × 100).
  const card = page.getByRole("region", { name: "Suppliers" });
  await shows(card, /Acme\s+2\s+10\s+14\s+28\s+80\.0%\s+352\s+100%/);
  assert.doesNotMatch(await card.innerText(), /Reliability/);
  await card.getByText("How the records are fitted").click();
  await shows(card, /Reliability/);
}, start);

test("a value that is out of range is named by its column", async (page) => {
  await give(page, "Sales history", SALES);
  await give(page, "Item values", "Item,Shortage cost,Lead time (weeks),Case pack\nBolt,1e9,1,1\nNut,5,9000,1\nWasher,5,1,2.5");
  await shows(rows(page).nth(0), /The backorder cost per week from “Shortage cost” must be at most/);
  await shows(rows(page).nth(1), /from “Lead time \(weeks\)” must be/);
  await shows(rows(page).nth(2), /in “Case pack” must be a whole number/);
  assert.doesNotMatch(await page.locator(".levels").innerText(), /[a-z]_[a-z]|goal\./);
}, start);

test("a column that takes over from one that is set aside is named", async (page) => {
  await give(page, "Sales history", SALES);
  await give(page, "Item values", "Item,Unit cost,Price\nBolt,2,3");
  const card = page.getByRole("region", { name: "Item values" });
  await card.getByText("Check or change").click();
  await card.getByLabel("Column 2, Unit cost").selectOption("Not used");
  await shows(card.getByRole("status"), /“Price” is now read as “Unit price”/);
  await card.getByLabel("Column 3, Price").selectOption("Not used");
  await shows(card.getByRole("status"), "");
}, start);

test("a refused optional file leaves the results standing, and says so", async (page) => {
  await giveAll(page);
  await offerAs(page, "Supplier records", csv("colours.csv", "Colour,Size\nred,large\nblue,small"));
  await shows(confirmation(page).getByRole("alert"), /Choose the order and receipt dates/);
  assert.ok(await button(page, "Use these files").isDisabled());
  await button(confirmation(page), "Remove").click();
  await give(page, "In-stock flags", steady({ Other: "yes" }));
  await shows(summary(page), /without the file under “In-stock flags”/);
  await column(page, "Order now", [13, 0, "2\u202f000"]);
  assert.equal(await page.locator(".levels.stale").count(), 0);
}, start);

test("the workbook has orders by supplier, levels to import and its settings, for all rows or those shown", async (page) => {
  await give(page, "Sales history", steady({ "007": 10, "=1+1": 2, Full: 1, Idle: 0 }), "sales.csv");
  const values = "Item,Price,Supplier,On hand,On order\n007,2.5,Zenith,20,3\n=1+1,100,Acme,5,0\nFull,1,Acme,9,0";
  await giveAndAnswer(page, "Item values", values, STOCK_IS_MISSING);
  await column(page, "Order now", [7, 1, 0, ""]);
  const book = sheetsOf(await download(button(page, "Export Excel")));
  assert.deepEqual(Object.keys(book), ["Orders", "Levels", "Details", "Settings and notes"]);
  const due = 14 + Date.parse(start.today) / 86_400_000 + 25_569;
  assert.deepEqual(book.Orders, [
    ["Supplier", "Item", "Order", "Unit price", "Value", "Due", "On hand", "On order", "Remark"],
    ["Acme", "=1+1", 1, 100, 100, due, 5, 0],
    ["Zenith", "007", 7, 2.5, 17.5, due, 20, 3],
  ]);
  assert.deepEqual(book.Levels, [["Item", "Min", "Max"], ["007", 29, 30], ["=1+1", 5, 6], ["Full", 2, 3], ["Idle", 0, 0]]);
  const notes = book["Settings and notes"].map((row) => row.join("|")).join("\n");
  for (const line of [/Lead time\|2 weeks/, /Backorder cost\|19 a week/, /sales\.csv: 4 items/, /no order, for 1 item/]) assert.match(notes, line);

  await page.getByRole("searchbox").fill("zenith");
  await column(page, "Level", [30]);
  assert.equal(records(await download(button(page, "Export CSV"))).length, 4);
  await page.getByLabel("Rows to export").selectOption("Export the 1 shown");
  assert.equal(records(await download(button(page, "Export CSV"))).length, 1);
  const shown = sheetsOf(await download(button(page, "Export Excel")));
  assert.deepEqual([shown.Orders.length, shown.Levels.length, shown.Details.length], [2, 2, 2]);
  assert.match(shown["Settings and notes"].join(), /1 of 4/);
}, start);
