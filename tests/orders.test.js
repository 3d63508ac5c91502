// What to order today: the catalogue's table, its filters and lists, and overrides.

import assert from "node:assert/strict";
import { axeViolations } from "./support/accessibility.js";
import { download, eventually, field, linked, pageTests, shows } from "./support/browser.js";
import { STOCK_IS_MISSING, button, cellsOf, column, count, give, giveAndAnswer, override, records, rows, start } from "./support/catalogue.js";
import { solve } from "./support/engine.js";
import { SALES, STOCK, VALUES, giveAll, steady } from "./support/week.js";
import { sheetsOf } from "./support/workbook.js";

const test = pageTests();
const table = (page, name) => page.getByRole("table", { name });
const thin = (text) => text.replaceAll(" ", "\u202f");

test("a pack size beyond JavaScript's exact integers costs only its own item", async (page) => {
  await giveAll(page);
  await give(page, "Item values", "Item,Pack size\nBolt,1\nNut,1e18\nWasher,1");
  await shows(page.locator(".levels table"), /Nut[^]*“Pack size”[^]*Washer\s+2\u202f000/);
}, start);

test("orders stand beside their items, with their value, their suppliers and what runs out", async (page) => {
  await giveAll(page);
  await shows(page.locator(".headline"), /Order 2.013 units today, for 2 of 3 items[^]*2 items will run out/);
  await shows(page.locator(".figures"), /Order value\s+1.026\.00/);
  await column(page, "Order value", ["26.00", "0.00", thin("1 000.00")]);
  await column(page, "Supplier", ["Acme", "Acme", "Zenith"]);
  // Bolts have 4 + 13 for the 20 that sell until the order comes, and washers 2500 for 3000.
  await column(page, "Short before delivery", ["3.0", "", "500.0"]);
  await column(page, "Average sales", ["10.0", "2.0", thin("1 500.0")]);
  // 365/7 weeks of 20, 200 and 750: the last has 77% of all, and the middle one begins below 80%.
  await column(page, "Yearly value", ["1 043", "10 429", "39 107"].map(thin));
  await column(page, "ABC", ["C", "A", "A"]);
  assert.equal(await rows(page).getByRole("img", { name: "Sales of up to 10;" }).count(), 1);
  await column(page, "Value", [thin("1 000.00"), "26.00"], table(page, "Orders of each supplier"));

  for (const [name, items] of [["Show what to order", ["Bolt", "Washer"]], ["Acme", ["Bolt"]], ["Show which", ["Bolt", "Washer"]]]) {
    await button(page, name).click();
    await column(page, "Item", items);
  }
}, start);

test("an item runs out if what is on order comes too late, however much it is", async (page) => {
  await give(page, "Sales history", steady({ Late: 10, Early: 10 }));
  await give(page, "Today's stock", "Item,On hand,In transit W+1,In transit W+2\nLate,4,0,100\nEarly,4,100,0");
  await column(page, "Order now", [0, 0]);
  await column(page, "Short before delivery", ["6.0", ""]);
}, start);

test("filters combine, and one that the files no longer offer stays in sight", async (page) => {
  await give(page, "Sales history", steady({ "Bolt,9": 10, "Bolt,10": 5, "Nut,9": 2, "Idle,10": 0 }, { keys: "Item,Store" }));
  await give(page, "Item values", "Item,Supplier,Group\nBolt,Acme,Long\nNut,Acme,Round\nIdle,Zenith,Round");
  const filter = (name) => page.getByLabel(`Filter by ${name}`);
  await filter("supplier").selectOption("Acme");
  assert.deepEqual(await filter("location").locator("option").allInnerTexts(), ["All locations", "9", "10"]);
  await filter("location").selectOption("9");
  await column(page, "Item", ["Bolt", "Nut"]);
  await filter("group").selectOption("Round");
  await column(page, "Item", ["Nut"]);
  for (const name of ["supplier", "location"]) await filter(name).selectOption("");
  await filter("flag").selectOption("never sold");
  await column(page, "Item", ["Idle"]);
  await button(page.getByRole("region", { name: "Item values" }), "Remove").click();
  await shows(page.getByRole("region", { name: "Levels" }), /No item matches/);
  assert.equal(await filter("group").inputValue(), "Round");
}, start);

test("without stock it offers a template, which gives orders once it is filled in", async (page) => {
  await give(page, "Sales history", steady({ "007,East": 10, "007,West": 2 }, { keys: "Item,Store" }));
  await shows(count(page), 2);
  await shows(page.locator(".headline"), /a file of your stock is needed/);
  const template = await download(button(page, "Download a template"));
  assert.deepEqual(sheetsOf(template).Stock, [["Item", "Location", "On hand", "On order"], ["007", "East"], ["007", "West"]]);
  await giveAndAnswer(page, "Today's stock", "Item,Location,On hand,On order\n007,East,4,6\n007,West,,", STOCK_IS_MISSING);
  await column(page, "Order now", [20, ""]);
  await shows(page.locator(".summary"), /Without today's stock, and so without an order: 1 item/);
}, start);

test("the ten that matter most are the best sellers, or those with most at stake today", async (page) => {
  const names = Array.from({ length: 14 }, (_, place) => `P${place}`);
  await give(page, "Sales history", steady(Object.fromEntries(names.map((name, place) => [name, 1 + place]))));
  await column(page, "Item", names.slice(4).reverse(), table(page, "The ten items"));
  const stock = names.map((name, place) => `${name},${place === 13 ? 99 : 0},${place === 0 ? 1000 : 1}`);
  await give(page, "Today's stock", ["Item,On hand,Price", ...stock].join("\n"));
  await column(page, "Item", ["P0", ...names.slice(4, 13).reverse()], table(page, "The ten items"));
}, start);

test("the normal formula is folded away with its columns", async (page) => {
  await column(page, "Level", [15]);
  assert.doesNotMatch(await page.locator(".answer, .levels").allInnerTexts().then(String), /normal/i);
  await page.getByText("Compare with the textbook").click();
  await column(page, "Normal formula", [15]);
}, start);

test("overrides are marked, count in totals, exports and links, and are undone one by one", async (page) => {
  await giveAll(page);
  await override(page, "Bolt", { "Today's order": 50 });
  await column(page, "Order now", [50, 0, thin("2 000")]);
  await shows(rows(page).first(), /overridden/);
  assert.deepEqual(await page.locator(".levels td.set").allInnerTexts(), ["50"]);
  assert.match(await page.locator(":focus").getAttribute("aria-label"), /^50\. Overridden/);
  await override(page, "Nut", { "Level or max": 60 });
  await override(page, "Washer", { Forecast: 1000, "Lead time": "21 days" });
  await column(page, "Order now", [50, 10, thin("1 500")]);
  await shows(page.locator(".headline"), /Order 1.560 units today, for 3 of 3/);
  await shows(page.locator(".figures"), /Order value\s+1.850\.00/);
  const exported = records(await download(button(page, "Export CSV")));
  assert.deepEqual(exported.map((row) => [row["Order now"], row.Overridden]), [
    ["50", "order 50 in place of 13"],
    ["10", "level 60 in place of 6"],
    ["1500", "forecast 1000 in place of 1500, lead time 3 in place of 2"],
  ]);
  await eventually(() => assert.deepEqual(solve(linked(page.url())).items.map((item) => item.order.quantity), [50, 10, 1500]));

  await button(page, "Undo").click();
  await column(page, "Order now", [50, 10, thin("2 000")]);
  await button(page, "Release the orders").click();
  await column(page, "Order now", [13, 10, thin("2 000")]);
  await button(page, "Nut is overridden").click();
  await button(page, "Remove the override").click();
  await column(page, "Order now", [13, 0, thin("2 000")]);
  assert.equal(await page.getByText("overridden").locator("visible=true").count(), 0);
}, start);

test("a bad override is refused by its label, and what was typed stays", async (page) => {
  await giveAll(page);
  const dialog = page.getByRole("dialog");
  await override(page, "Bolt", { "Today's order": "2.5", "Level or max": 20, "Reorder point": 30 });
  await shows(dialog.getByRole("alert"), /^Today's order must be a whole number/);
  await field(dialog, "Today's order").fill("");
  await page.keyboard.press("Enter");
  await shows(dialog.getByRole("alert"), /^Reorder point \(min\) must be below the max of 20/);
  await page.keyboard.type("18");
  await page.keyboard.press("Enter");
  await column(page, "Order now", [3, 0, thin("2 000")]);
  assert.deepEqual((await cellsOf(page.locator(".levels table"), "Min"))[0], "18");
}, start);

test("an overridden forecast keeps its meaning when the period changes", async (page) => {
  const days = Array.from({ length: 70 }, (_, day) => `Bolt,${new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10)},1`);
  await give(page, "Sales history", ["Item,Date,Quantity", ...days].join("\n"));
  await give(page, "Today's stock", "Item,On hand\nBolt,0");
  await override(page, "Bolt", { "Forecast per day": 3 });
  await column(page, "Next period", ["3.0"]);
  await page.getByLabel("Sum by the").selectOption("Week");
  await column(page, "Next period", ["21.0"]);
}, { ...start, today: "2024-03-11" });

for (const [colorScheme, width] of [["light", 1360], ["dark", 360]]) {
  test(`axe finds no violation in a week's work, ${colorScheme} at ${width} px`, async (page) => {
    const assertSound = async () => {
      assert.deepEqual(await axeViolations(page), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    };
    const others = Array.from({ length: 9 }, (_, place) => `\nP${place}${",0".repeat(20)}`).join("");
    await give(page, "Sales history", SALES + others);
    await give(page, "Item values", VALUES);
    await giveAndAnswer(page, "Today's stock", STOCK, STOCK_IS_MISSING);
    await override(page, "Nut", { "Today's order": 5 });
    await button(page, "Nut is overridden").waitFor();
    await give(page, "Today's stock", STOCK.replace("Bolt,4", "Bolt,1"));
    await page.getByRole("region", { name: "What moved most" }).waitFor();
    await assertSound();
    for (const name of ["Nut is overridden", "Forget everything…"]) {
      await button(page, name).click();
      await assertSound();
      await page.keyboard.press("Escape");
    }
    await page.emulateMedia({ media: "print" });
    await page.setViewportSize({ width: 720, height: 900 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 720);
  }, { ...start, colorScheme, reducedMotion: "reduce", viewport: { width, height: 900 } });
}
