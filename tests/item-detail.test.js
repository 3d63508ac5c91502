// One item's dialog: its chart on real dates, and the sum that explains its order.

import assert from "node:assert/strict";
import { axeViolations } from "./support/accessibility.js";
import { eventually, link, pageTests, shows } from "./support/browser.js";
import { button, column, defaults } from "./support/catalogue.js";
import { overprinted, recordDrawing } from "./support/drawn.js";

const test = pageTests();

/** Sixty weeks of sales to the week of 17 February 2025, and four more weeks of known prices and promotions. */
const PROMOTED = [10, 11, 40, 63];
const weeks = (count, value) => Array.from({ length: count }, (_, week) => value(week));
const tea = {
  name: "Tea",
  observations: weeks(60, (week) => (PROMOTED.includes(week) ? 55 : 18 + ((7 * week) % 5))),
  promotions: weeks(64, (week) => Number(PROMOTED.includes(week))),
  prices: weeks(64, (week) => (week === 40 || week === 63 ? 3 : 4)),
  stock: { on_hand: 11.5, owed: 2, on_order: 9 },
  ordering: { cost: 80, pack: 12 },
};
const scenario = defaults({ forecast: {}, items: [tea], last_period: "2025-02-17", today: "2025-03-10" });

async function openTea(page) {
  await button(page.locator(".levels"), "Tea").click();
  const dialog = page.getByRole("dialog", { name: "Tea" });
  await dialog.getByText("How the figures add up").waitFor();
  return dialog;
}

test("the figures of the sum add up as they are shown", async (page) => {
  const table = (await openTea(page)).getByRole("table", { name: "How the figures add up" });
  await shows(table, /Forecast demand[^]*Safety stock[^]*Lot size[^]*On hand\s+− 11\.50\s+Backorders[^]*On order\s+− 9\.00[^]*packs of 12/);
  let hundredths = 0;
  for (const text of await table.getByRole("cell").allInnerTexts()) {
    const figure = Number(text.replace("−", "-").replace(/[^\d-]/g, ""));
    if (text.startsWith("=")) assert.equal(figure, hundredths, text);
    else hundredths += figure;
  }
  await shows(page.locator(".finding"), `Order ${hundredths / 100} units today.`);
  assert.equal(hundredths % 1200, 0);
}, { path: link(scenario) });

test("the chart's marks are also given as text, with their dates", async (page) => {
  const dialog = await openTea(page);
  await shows(dialog, /gap between the sales and today is 2 weeks long/);
  await shows(dialog, /Promotion: 11 to 24 Mar 2024, 7 to 13 Oct 2024, 17 to 23 Mar 2025\.\s+Price cut: 7 to 13 Oct 2024, 17 to 23 Mar 2025\./);
  await dialog.getByText("Data table").click();
  await shows(dialog.getByRole("row", { name: /^7 Oct 2024/ }), /55\s+Promotion, Price cut of 25%/);
}, { path: link(scenario) });

const constant = (name, units, onHand) => ({ name, observations: weeks(16, () => units), stock: { on_hand: onHand } });

test("an item is marked as discontinued or as a successor, and the mark can be removed", async (page) => {
  const mark = async (name) => {
    await button(page.locator(".levels"), name).click();
    await button(page, "Mark this item").click();
    return page.getByRole("dialog", { name: `Override ${name}` });
  };
  await column(page, "Order now", [25, 12, 0]);
  await (await mark("Nut")).waitFor();
  await page.keyboard.press("Space");
  assert.deepEqual(await axeViolations(page), []);
  await page.keyboard.press("Enter");
  await column(page, "Order now", [25, 0, 0]);

  await (await mark("New")).getByLabel("Replaces the item").fill("Oldd");
  await page.keyboard.press("Enter");
  await shows(page.locator(".levels .reason"), /Oldd/);
  await button(page, "New is overridden").click();
  await page.getByLabel("Replaces the item").fill("Old");
  await page.keyboard.press("Enter");
  await column(page, "Order now", [0, 0, 23]);

  await page.reload();
  await button(page, "Nut is overridden").click();
  await page.getByRole("checkbox", { name: /^Discontinued/ }).uncheck();
  await button(page, "Apply").click();
  await column(page, "Order now", [0, 12, 23]);
}, { path: link(defaults({ forecast: {}, items: [constant("Old", 10, 5), constant("Nut", 4, 0), constant("New", 0, 2)] })) });

for (const [colorScheme, width] of [["light", 1360], ["dark", 360]]) {
  test(`no label of the chart overlaps or is cut off, and axe finds no violation, ${colorScheme} at ${width} px`, async (page) => {
    await page.evaluate(recordDrawing);
    const dialog = await openTea(page);
    await eventually(async () => {
      const [drawn, canvasWidth] = await dialog.locator("canvas").evaluate((canvas) => [canvas.drawn, canvas.clientWidth]);
      assert.deepEqual(drawn.labels.map(({ text }) => text), ["Promotion", "Price cut"]);
      assert.deepEqual(overprinted(drawn), []);
      assert.ok(drawn.labels.every(({ left, right }) => left >= 0 && right <= canvasWidth));
    });
    assert.deepEqual(await axeViolations(page), []);
    assert.equal(await dialog.evaluate((element) => element.scrollWidth - element.clientWidth), 0);
  }, { path: link(scenario), colorScheme, reducedMotion: "reduce", viewport: { width, height: 900 } });
}
