// Orders that are held for review. Sales are constant over 20 weeks, and an order is held if it must cover longer than that.

import assert from "node:assert/strict";
import { axeViolations } from "./support/accessibility.js";
import { download, eventually, link, linked, pageTests, shows } from "./support/browser.js";
import { button, cellsOf, column, defaults, give, records, settled, start } from "./support/catalogue.js";
import { steady } from "./support/week.js";
import { sheetsOf } from "./support/workbook.js";

const test = pageTests();
const review = (page) => page.getByRole("region", { name: "Review before ordering" });
const entries = (page) => review(page).getByRole("listitem");
const headline = (page, pattern) => shows(page.locator(".headline h2"), pattern);
const stock = (bolts) => `Item,On hand,On order\nBolt,${bolts},0\nNut,1,0\n=Pin,0,0`;

/** Bolts and pins must cover 30 weeks, so their orders of 250 and 90 are held. That of 5 nuts is not. */
async function giveFiles(page) {
  await give(page, "Sales history", steady({ Bolt: 10, Nut: 2, "=Pin": 3 }), "sales.csv");
  await give(page, "Item values", "Item,Price,Supplier,Lead time (weeks)\nBolt,2,Acme,29\nNut,100,Acme,2\n=Pin,1,Zenith,29", "values.csv");
  await give(page, "Today's stock", stock(50), "stock.csv");
  await headline(page, /^Order 5 units today, for 1 of 3 items/);
  await settled(page);
}

test("held orders are listed with their reasons, and stay out of the totals and the exports", async (page) => {
  await giveFiles(page);
  await shows(review(page), /2 orders for 340 units, worth 590\.00, are held for review/);
  await shows(entries(page).first(), /Bolt\s+Acme\s+250 units\s+worth 500\.00\s+Latest sales: 10, 10, 10, 10\s+The order must cover 30/);
  await column(page, "Units", [5], page.getByRole("table", { name: "Orders of each supplier" }));
  await shows(page.locator(".levels tbody tr").first(), /250\s+held/);

  const rows = records(await download(button(page, "Export CSV")));
  assert.deepEqual(rows.map((row) => [row["Order now"], row["Held order"]]), [["", "250"], ["5", ""], ["", "90"]]);
  await page.getByText(/are held for review, and left out of the exported orders/).waitFor();
  const sheets = sheetsOf(await download(button(page, "Export Excel")));
  assert.deepEqual(sheets.Orders.slice(1).map((row) => row.slice(0, 3)), [["Acme", "Nut", 5]]);
  assert.deepEqual(sheets["Held for review"].slice(1).map((row) => row.slice(0, 4)), [["Bolt", "Acme", 250, 500], ["=Pin", "Zenith", 90, 90]]);
  assert.deepEqual(sheets.Levels.slice(1).map(([name]) => name), ["Nut"]);
  assert.match(sheets["Held for review"][1][4], /must cover 30/);
  assert.match(sheets["Settings and notes"].join(), /2 orders are held for review/);

  await button(page, "Show the held orders").click();
  await column(page, "Item", ["Bolt", "=Pin"]);
}, start);

test("the export of one supplier's orders lists that supplier's held orders too", async (page) => {
  await giveFiles(page);
  await button(page.getByRole("table", { name: "Orders of each supplier" }), "Acme").click();
  await page.getByLabel("Rows to export").selectOption("shown");
  const sheets = sheetsOf(await download(button(page, "Export Excel")));
  assert.deepEqual(sheets["Held for review"].slice(1).map(([name]) => name), ["Bolt"]);
}, start);

test("an acceptance survives Undo, a reload, a link and Save, and lapses when the quantity changes", async (page, { site, t }) => {
  await giveFiles(page);
  await button(page, "Accept 250 units of Bolt").click();
  await headline(page, /^Order 255 units/);
  await shows(page.locator(".levels tbody tr").first(), /250\s+accepted/);
  await shows(review(page), /lapses when the quantity changes or newer sales come\./);
  assert.deepEqual(sheetsOf(await download(button(page, "Export Excel"))).Levels.slice(1).map(([name]) => name), ["Bolt", "Nut"]);
  await button(page, "Undo").click();
  await headline(page, /^Order 5 units/);
  await button(page, "Redo").click();
  await headline(page, /^Order 255 units/);
  await eventually(() => assert.equal(linked(page.url()).accepted_orders[0].quantity, 250));
  const saved = await download(button(page, "Save"));

  for (const open of [
    (other) => other.goto(page.url()),
    async (other) => {
      await other.goto(site.url);
      await other.getByLabel("Scenario file").setInputFiles({ name: "saved.json", mimeType: "application/json", buffer: saved });
    },
  ]) {
    const context = await page.context().browser().newContext();
    t.after(() => context.close());
    const other = await context.newPage();
    await open(other);
    await headline(other, /^Order 255 units/);
  }

  await page.reload();
  await settled(page);
  await headline(page, /^Order 255 units/);
  await give(page, "Today's stock", stock(45), "stock.csv");
  await shows(entries(page).first(), /255 units/);
  await headline(page, /^Order 5 units/);
}, start);

test("a changed order is no longer held, and acceptances can be taken back", async (page) => {
  await giveFiles(page);
  await button(page, "Change the order of Bolt").click();
  await page.getByRole("dialog").getByLabel("Today's order").fill("100");
  await page.keyboard.press("Enter");
  await headline(page, /^Order 105 units/);
  await button(page, "Accept 90 units of =Pin").click();
  await shows(review(page), /No order is held\.\s+You have accepted 1 order/);
  await button(page, "Hold them again").click();
  await shows(review(page), /1 order for 90 units/);
}, start);

const MANY = 25;
const parts = Array.from({ length: MANY }, (_, index) => ({ name: `Part ${index + 1}`, observations: Array(2).fill(index + 1), stock: { on_hand: 0 } }));
const many = { path: link(defaults({ forecast: {}, items: parts })) };

test("a long list has pages, works by keyboard, and can be accepted whole", async (page) => {
  await shows(review(page), /1 to 10 of 25/);
  await entries(page).first().getByRole("button", { name: /^Accept/ }).focus();
  for (const left of [24, 23]) {
    await page.keyboard.press("Enter");
    await shows(review(page), new RegExp(`1 to 10 of ${left}`));
  }
  await entries(page).first().getByRole("button", { name: /^Accept/ }).dblclick({ delay: 150 });
  await shows(review(page), /1 to 10 of 22/);
  await button(review(page), "Next").click();
  await shows(review(page), /11 to 20 of 22/);
  await button(page, "Accept all 22").click();
  await shows(review(page), /No order is held\.\s+You have accepted 25 orders\. An acceptance lapses when the quantity changes\./);
  const orders = await cellsOf(page.locator(".levels table"), "Order now");
  await headline(page, new RegExp(`^Order ${orders.reduce((sum, order) => sum + Number(order), 0)} units today, for 25 of 25`));
}, many);

for (const [colorScheme, width] of [["light", 1360], ["dark", 360]]) {
  test(`axe finds no violation in the review list, ${colorScheme} at ${width} px`, async (page) => {
    await entries(page).first().getByRole("button", { name: /^Accept/ }).click();
    await shows(review(page), /1 to 10 of 24[^]*accepted 1 order/);
    assert.deepEqual(await axeViolations(page), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }, { ...many, colorScheme, reducedMotion: "reduce", viewport: { width, height: 900 } });
}
