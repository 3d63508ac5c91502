// The Approximations view.

import assert from "node:assert/strict";
import { eventually, field, fold, level, linked, pageTests, shows } from "./support/browser.js";

const test = pageTests();
const go = (page, view) => page.getByRole("link", { name: view }).click();
const row = (page, name) => page.getByRole("row").filter({ has: page.getByRole("checkbox", { name, exact: true }) });
const chosen = (page, name) => row(page, name).locator("td").first();

test("opens on the textbook formula's 39.5%, with the methods ranked", async (page) => {
  await go(page, "Approximations");
  await shows(page.locator(".verdict h2"), "The normal formula costs 39.5% more");
  await shows(level(page), 56);
  const excesses = (await page.locator(".ranking td.excess span").allInnerTexts()).map(parseFloat);
  assert.equal(excesses.filter(Number.isFinite).length, 8);
  assert.deepEqual(excesses, excesses.toSorted((a, b) => a - b));
  await shows(row(page, "Uniform-geometric"), /cannot be fitted/);
  await shows(row(page, "Bootstrap"), /in 20 runs/);
});

test("changed inputs carry over between views, and the others stay each view's own", async (page) => {
  await field(page, "Mean demand").fill("35");
  await go(page, "Approximations");
  const values = () => Promise.all(["Mean demand", "Backorder cost"].map((name) => field(page, name).inputValue()));
  await eventually(async () => assert.deepEqual(await values(), ["35", "128"]));
  await go(page, "One site");
  await eventually(async () => assert.deepEqual(await values(), ["35", "64"]));
});

test("See why brings the whole case along", async (page) => {
  await go(page, "See why");
  await shows(page.locator(".verdict h2"), "The normal formula costs 20.7% more");
});

test("a lead-time table is typed as delivery times", async (page) => {
  await go(page, "Approximations");
  await page.getByLabel("Shape").selectOption("Gamma");
  await field(page, "Standard deviation").fill("8");
  await field(page, "Backorder cost").fill("32");
  await page.getByRole("radio", { name: "Lead-time table" }).check();
  await page.getByRole("button", { name: "Add a row" }).click();
  await field(page, "Row 3's probability").fill("15%");
  await field(page, "Row 4's value").fill("5");
  await field(page, "Row 4's probability").fill("5%");
  await shows(level(page), 114);
  await shows(chosen(page, "Normal"), 87);
});

test("lead-time demand can be given directly as a mixture, and the rounding switched", async (page) => {
  await go(page, "Approximations");
  await page.getByRole("radio", { name: "Whole lead time" }).check();
  await page.getByLabel("Shape").selectOption("Mixture");
  await field(page, "Backorder cost").fill("16");
  await shows(level(page), 38);
  // The normal quantile is 22 + 2.16 × √58 = 38.45.
  await field(page, "Backorder cost").fill("64");
  await shows(chosen(page, "Normal"), 39);
  await page.getByRole("radio", { name: "Round to nearest" }).check();
  await shows(chosen(page, "Normal"), 38);
  await page.getByRole("button", { name: "Remove part 1" }).click();
  await shows(page.getByRole("alert"), /The weights must sum to 1/);
  assert.equal(await field(page, "Mean demand").inputValue(), "40");
});

test("a ticked method joins the charts", async (page) => {
  await go(page, "Approximations");
  await page.getByRole("checkbox", { name: "Bootstrap" }).check();
  await page.getByText("Data table").nth(2).click();
  await shows(fold(page, "Data table").nth(2).locator("thead"), /Bootstrap/);
  await shows(fold(page, "Data table").nth(2).locator("tbody tr").last(), /^128\s+39\.5%\s+10\.5%/);
});

test("the seed is shown, kept in the link, and gives the same result again", async (page) => {
  await go(page, "Approximations");
  const first = await field(page, "Seed").inputValue();
  await eventually(async () => {
    await page.getByRole("button", { name: "New seed" }).click();
    assert.notEqual(await field(page, "Seed").inputValue(), first);
  });
  const seed = Number(await field(page, "Seed").inputValue());
  await eventually(() => assert.equal(linked(page.url()).seed, seed));
  const other = await page.context().newPage();
  await other.goto(page.url());
  await shows(level(other), 56);
  await shows(page.locator(".ranking"), await other.locator(".ranking").innerText());
});

test("demand for the whole lead time does not hide a supplier that is set later", async (page) => {
  await go(page, "Approximations");
  await page.getByRole("radio", { name: "Whole lead time" }).check();
  await go(page, "One site");
  await shows(page.locator(".read-as"), /demand of the whole lead time/);
  await go(page, "See why");
  await shows(page.locator(".verdict h2"), "The normal formula costs 20.7% more");
});

test("says which of the user's inputs it cannot use", async (page) => {
  await page.getByRole("radio", { name: "Fill rate" }).check();
  await field(page, "Time between orders").fill("4");
  await go(page, "Approximations");
  await shows(page.locator(".read-as"), /no fill rate goal\. Here there is an order every week/);
});
