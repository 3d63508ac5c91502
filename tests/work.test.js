// Work is never changed or lost quietly.

import assert from "node:assert/strict";
import { eventually, field, level, link, linked, pageTests, shows } from "./support/browser.js";
import { confirmation, give } from "./support/catalogue.js";
import { example } from "./support/engine.js";

const test = pageTests();
const go = (page, view) => page.getByRole("navigation").getByRole("link", { name: view }).click();
const button = (page, name) => page.getByRole("button", { name, exact: true });
const holds = (page, name, text) => eventually(async () => assert.equal(await field(page, name).inputValue(), text));
const count = (page) => page.getByRole("status", { name: "Items with a level" });
const firstLevel = (page) => page.locator(".levels tbody tr").first().locator("td.level");

/** Eight weeks from a Monday, with 10 sold each day. */
const dailySales = ["Date,Bolt", ...Array.from({ length: 56 }, (_, day) => `${new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10)},10`)].join("\n");
const afterSales = { today: "2024-02-26" };

test("an example, and what is changed in it, stay in their view", async (page) => {
  await field(page, "Mean demand").fill("100");
  await go(page, "Supply chain");
  await page.getByLabel("Example").selectOption("Imports by sea");
  await field(page, "Standard deviation").fill("45");
  await go(page, "One site");
  await holds(page, "Mean demand", "100");
  await holds(page, "Backorder cost", "64");
  assert.equal(await page.getByLabel("Shape").inputValue(), "poisson");
  await page.reload();
  await holds(page, "Mean demand", "100");
  await go(page, "Supply chain");
  await holds(page, "Mean demand", "120");
  await holds(page, "Standard deviation", "45");
});

test("a link for another view leaves typed work alone", async (page, { site }) => {
  await field(page, "Mean demand").fill("100");
  await eventually(() => assert.equal(linked(page.url()).demand.mean, 100));
  await page.goto(site.url + link(example({ model: "approximations", period: "day" })));
  await holds(page, "Mean demand", "20");
  await go(page, "One site");
  await holds(page, "Mean demand", "100");
  assert.equal(await page.getByLabel("Count time by the").inputValue(), "week");
});

test("times keep their length when the period changes", async (page) => {
  const period = page.getByLabel("Count time by the");
  await period.selectOption("Day");
  await field(page, /^Lead time/).fill("14");
  await field(page, "Time between orders").fill("7");
  await period.selectOption("Week");
  await holds(page, /^Lead time/, "14 days");
  await shows(page.locator(".inputs"), /Demand, costs and chances are now per week/);
  const times = () => [linked(page.url()).supply.lead_time, linked(page.url()).review_period];
  await eventually(() => assert.deepEqual(times(), [3, undefined]));
  await period.selectOption("Day");
  await eventually(() => assert.deepEqual(times(), [15, 7]));
});

test("summing sales by the week keeps a delivery time of 14 days, and other views' period", async (page) => {
  await page.getByLabel("Count time by the").selectOption("Month");
  await go(page, "Catalogue");
  await give(page, "Sales history", dailySales);
  await shows(page.locator(".messages"), /sales are by the day/);
  await field(page, "Supplier reliability").fill("1");
  await field(page, /^Lead time/).fill("14");
  await shows(firstLevel(page), 15 * 10);
  await page.getByLabel("Sum by the").selectOption("Week");
  await shows(firstLevel(page), 3 * 70);
  await go(page, "One site");
  assert.equal(await page.getByLabel("Count time by the").inputValue(), "month");
}, afterSales);

test("a typed number is one step to undo, by keyboard and by button", async (page) => {
  await shows(level(page), 50);
  assert.ok(await button(page, "Undo").isDisabled());
  await field(page, "Backorder cost").selectText();
  await page.keyboard.type("16");
  await field(page, "Mean demand").fill("100");
  await page.keyboard.press("Control+z");
  await holds(page, "Mean demand", "20");
  await shows(level(page), 39);
  await page.keyboard.press("Control+z");
  await holds(page, "Backorder cost", "64");
  assert.ok(await button(page, "Undo").isDisabled());
  await page.keyboard.press("Control+Shift+z");
  await shows(level(page), 39);
  await button(page, "Redo").click();
  await holds(page, "Mean demand", "100");
  await button(page, "Undo").click();
  await field(page, "Holding cost").fill("2");
  await eventually(async () => assert.ok(await button(page, "Redo").isDisabled()));
});

test("one drag of a slider is one step", async (page) => {
  const { x, y, width } = await page.getByRole("slider", { name: "Adjust reliability" }).boundingBox();
  await page.mouse.move(x + width * 0.8, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.2, y + 10, { steps: 6 });
  await page.mouse.up();
  await button(page, "Undo").click();
  await holds(page, "Supplier reliability", "0.9");
});

test("Undo takes back an example, an opened file and a removed stage, each in its view", async (page) => {
  await field(page, "Backorder cost").fill("16");
  await page.getByLabel("Example").selectOption("Slow spare part");
  const buffer = Buffer.from(JSON.stringify(example({ demand: { type: "poisson", mean: 7 } })));
  await page.getByLabel("Scenario file").setInputFiles({ name: "plan.json", mimeType: "application/json", buffer });
  await holds(page, "Mean demand", "7");
  await go(page, "Supply chain");
  await page.getByLabel("Example").selectOption("Three unreliable links");
  await shows(level(page), /^\d+ \+ \d+ \+ \d+$/);
  const levels = await level(page).innerText();
  await button(page, "Remove this stage").click();
  await shows(level(page), /^\d+ \+ \d+$/);
  await button(page, "Undo").click();
  await shows(level(page), levels);
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await shows(page.locator("[aria-current]"), "One site");
  await holds(page, "Mean demand", "0.8");
  await button(page, "Undo").click();
  await shows(level(page), 39);
});

test("Undo takes back a sales file together with its period, and Redo reads it again", async (page) => {
  await go(page, "Catalogue");
  await shows(count(page), 12);
  await give(page, "Sales history", dailySales);
  await shows(count(page), 1);
  await button(page, "Undo").click();
  await confirmation(page).waitFor();
  await button(page, "Undo").click();
  await shows(count(page), 12);
  await eventually(() => assert.equal(linked(page.url()).period, "week"));
  assert.ok(await button(page, "Undo").isDisabled());
  await button(page, "Redo").click();
  await confirmation(page).waitFor();
  await button(page, "Redo").click();
  await shows(count(page), 1);
  await eventually(() => assert.equal(linked(page.url()).period, "day"));
}, afterSales);

test("a number field takes a quotient, and steps with the arrow keys", async (page) => {
  await field(page, "Mean demand").fill("1040/52");
  await shows(page.locator(".read-as"), "That is 20.");
  await shows(level(page), 50);
  await field(page, "Mean demand").press("Shift+ArrowUp");
  await holds(page, "Mean demand", "30");
  await field(page, "Supplier reliability").press("ArrowDown");
  await holds(page, "Supplier reliability", "0.89");
  await field(page, /^Lead time/).press("ArrowDown");
  await holds(page, /^Lead time/, "0");
  await field(page, "Mean demand").fill("5/0");
  await shows(page.getByRole("alert"), "Mean demand must be a number, but is “5/0”.");
});
