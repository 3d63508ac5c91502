// One site, as a user meets it.

import assert from "node:assert/strict";
import { eventually, field, fold, level, link, linked, pageTests, paste, shows } from "./support/browser.js";
import { data, example, simulate, solve } from "./support/engine.js";

const test = pageTests();
const best = (changes) => solve(example(changes)).optimal.base_stock;
const figure = (page, name) => page.locator(".figures div", { hasText: name }).locator("dd").first();

test("opens on a solved example", async (page) => {
  await shows(level(page), 50);
  await shows(figure(page, "Cost per week"), "36.97");
  await shows(page.locator(".callout:visible"), /says 41, which costs 20\.7% more/);
  assert.equal(await field(page, "Supplier reliability").inputValue(), "0.9");
});

test("the answer follows typing, however the numbers are written", async (page) => {
  await field(page, "Backorder cost").selectText();
  await page.keyboard.type("16");
  await shows(level(page), 39);
  const goal = { type: "min_cost", backorder_cost: 16 };
  for (const [text, reliability] of [["80%", 0.8], ["0,7", 0.7], [" .95 ", 0.95]]) {
    await field(page, "Supplier reliability").fill(text);
    await shows(level(page), best({ goal, supply: { type: "bernoulli", reliability } }));
  }
});

for (const [locale, mean] of [["en-US", 1200], ["de-DE", 1.2]]) {
  const reads = async (page) => {
    await field(page, "Mean demand").fill("1,200");
    await shows(level(page), best({ demand: { type: "poisson", mean } }));
    await shows(page.locator(".read-as"), `Read as ${mean}.`);
  };
  test(`1,200 follows the locale ${locale}, and the page says how`, reads, { locale });
}

test("a delivery time of 2 covers three periods of demand", async (page) => {
  await page.getByLabel("Shape", { exact: true }).selectOption("Constant");
  await field(page, "Supplier reliability").fill("1");
  await field(page, /^Lead time/).fill("2");
  await shows(level(page), 60);
  await shows(page.locator(".inputs"), /3 weeks of demand/);
});

test("pasted history may have a header, blank lines or decimal commas, or run across a row", async (page) => {
  await page.getByRole("radio", { name: "Paste history" }).check();
  for (const [text, observations] of [
    ["Units sold\r\n12\r\n\r\n30\r\n7\r\n", [12, 30, 7]],
    ["120,5\n300,25\n70", [120.5, 300.25, 70]],
    ["Widget\t4\t0\t9\t2\n", [4, 0, 9, 2]],
  ]) {
    await paste(field(page, "Past demand"), text);
    await shows(level(page), best({ demand: { type: "history", observations } }));
    await shows(page.locator(".read-as"), new RegExp(`^Read ${observations.length} values`));
  }
  await paste(field(page, "Past demand"), "4\n<img src=x onerror=alert(1)>\n5");
  await shows(page.getByRole("alert"), /“<img src=x onerror=alert\(1\)>” on line 2, which is not a number/);
});

test("a pasted history with dates is put in order, follows the period, and survives a reload", async (page) => {
  const days = Array.from({ length: 21 }, (_, day) => `2025-03-${String(23 - day).padStart(2, "0")}\t${day < 7 ? 3 : 1}`);
  await page.getByRole("radio", { name: "Paste history" }).check();
  await paste(field(page, "Past demand"), `Date\tSold\n${days.join("\n")}`);
  await shows(page.locator(".read-as"), /^Read 3 values with a mean of 11\.67\. By their dates they are the weeks/);
  await eventually(() => assert.deepEqual(linked(page.url()).demand.observations, [7, 7, 21]));
  await page.reload();
  await shows(level(page), best({ demand: { type: "history", observations: [7, 7, 21] } }));
  await page.getByLabel("Count time by the").selectOption("Day");
  await shows(page.locator(".read-as").last(), /^Read 21 values/);
  await paste(field(page, "Past demand"), "Date\tItem\tQty\n2025-03-03\tA\t1\n2025-03-03\tB\t2\n2025-03-04\tA\t1\n2025-03-04\tB\t5");
  await shows(page.getByRole("alert"), /^Past demand has 2 items/);
});

test("a bad value is marked where it is, and the last answer stays, dimmed", async (page) => {
  await shows(level(page), 50);
  for (const [name, text, cause] of [
    ["Supplier reliability", "90", /did you mean 90%\?/],
    ["Supplier reliability", "0", /^Supplier reliability must be from 0\.001 to 1, but is 0\.$/],
    ["Mean demand", "lots", /must be a number, but is “lots”/],
    ["Mean demand", "-5", /must be above 0/],
    ["Mean demand", "1e12", /at most 1e9/],
    ["Lead time", "-1", /must be from 0 to 3659/],
    ["Holding cost", "", /is empty/],
    ["Backorder cost", "1e9", /at most 999999 times/],
  ]) {
    const input = field(page, name);
    const good = await input.inputValue();
    await input.fill(text);
    await shows(page.locator(".field", { has: input }).getByRole("alert"), cause);
    assert.deepEqual([await input.getAttribute("aria-invalid"), await input.inputValue()], ["true", text]);
    await shows(page.locator(".verdict.stale output"), 50);
    await input.fill(good);
    await shows(page.locator(".verdict:not(.stale) output"), 50);
    assert.equal(await page.getByRole("alert").count(), 0);
  }
});

test("a slider can be dragged, and moved by keys", async (page) => {
  const slider = page.getByRole("slider", { name: "Adjust reliability" });
  await slider.dragTo(slider, { sourcePosition: { x: 240, y: 12 }, targetPosition: { x: 100, y: 12 } });
  const reliability = Number(await field(page, "Supplier reliability").inputValue());
  assert.ok(reliability < 0.7);
  await shows(level(page), best({ supply: { type: "bernoulli", reliability } }));
  for (let press = 0; press < 5; press++) await page.getByRole("slider", { name: "Adjust the mean" }).press("ArrowRight");
  assert.ok(Number(await field(page, "Mean demand").inputValue()) >= 23);
});

test("the level can be dragged in a chart, and moved by keys", async (page) => {
  await shows(level(page), 50);
  const chart = page.getByRole("slider", { name: "Level to try" });
  await chart.dragTo(chart, { sourcePosition: { x: 320, y: 90 }, targetPosition: { x: 240, y: 90 } });
  const tried = Number(await field(page, "Level to keep").inputValue());
  assert.ok(tried > 25 && tried < 45, `${tried}`);
  await shows(page.locator(".read-out"), new RegExp(`Lead-time demand, units\\s+${tried}\\s`));
  await chart.press("ArrowLeft");
  const { what_if, optimal } = solve(example({ base_stock: tried - 1 }));
  const sentence = `Keeping ${tried - 1} costs ${(what_if.cost - optimal.cost).toFixed(2)} more a week`;
  await shows(page.locator(".finding"), new RegExp(sentence));
});

test("says how much to order today", async (page) => {
  await page.getByText("How much do I order today?").click();
  await field(page, "On order").fill("20");
  await field(page, "Owed to customers").fill("5");
  await shows(page.getByRole("status", { name: "Order quantity" }), "35 units");
  await field(page, "On hand").fill("80");
  await shows(page.getByRole("status", { name: "Order quantity" }), "nothing");
});

test("prices a second supplier", async (page) => {
  await page.getByText("Compare a second supplier").click();
  await field(page, "Its reliability").fill("100%");
  await shows(page.locator(".finding"), "It saves 24.89 a week, so it is worth up to 1.24 more per unit bought.");
  await field(page, "Its reliability").fill("0.5");
  await shows(page.locator(".finding"), /must be at least .* cheaper per unit/);
  await field(page, "Its reliability").fill("x");
  await page.getByText("Compare a second supplier").click();
  await shows(page.locator(".verdict:not(.stale) output"), 50);
});

test("shows the working, with the closed form where there is one", async (page) => {
  await page.getByText("Show the working").click();
  const working = fold(page, "Show the working");
  await eventually(async () => assert.match(await working.locator("mfrac").allTextContents().then(String), /6464\+1/));
  assert.doesNotMatch(await working.innerText(), /closed form/);
  await page.getByLabel("Example").selectOption("Orders by the pallet");
  await shows(working, /The closed form for batch demand/);
  // No demand since the last delivery: α·p₀ / (1 − (1−α)·p₀).
  await shows(working.locator("tbody td").nth(1), ((0.7 * 0.6) / (1 - 0.3 * 0.6)).toFixed(6));
});

test("the table editor takes rows typed, pasted and removed", async (page) => {
  await page.getByRole("radio", { name: "Table", exact: true }).check();
  await paste(field(page, "Row 1's value"), "Units\tChance\n0\t25%\n8\t0,25\n99\t0.1\n40\t0.5\n");
  await shows(page.getByRole("alert"), /The probabilities must sum to 1 \(within 1%\), but sum to 1\.1/);
  await page.getByRole("button", { name: "Remove row 3" }).click();
  await shows(level(page), best({ demand: { type: "table", values: [0, 8, 40], probabilities: [0.25, 0.25, 0.5] } }));
});

test("every reference case opens from a link with its answer", async (page, { site }) => {
  for (const { scenario, expect } of data("cases.json").filter((known) => known.scenario.model === "single_site")) {
    await page.goto(site.url + link({ ...scenario, seed: 7 }));
    await shows(page.locator(".verdict:not(.stale) output"), expect.optimal.base_stock);
    // The page writes the address anew from its inputs.
    await eventually(() => assert.ok(page.url() !== site.url + link({ ...scenario, seed: 7 })));
    assert.deepEqual(solve(linked(page.url())), solve(scenario));
  }
});

test(
  "Watch it run steps, plays, and closes in on the exact cost",
  async (page) => {
    await page.getByText("Watch it run").click();
    assert.equal(await field(page, "Seed").inputValue(), "7");
    await page.getByRole("button", { name: "Step" }).click();
    const { demand } = simulate(example({ seed: 7 }), { periods: 31 }).recent.at(-1);
    await shows(page.locator(".story"), new RegExp(`^Period 31: .* wanted ${demand}\\.`));
    await page.getByRole("button", { name: "Play" }).click();
    await shows(page.locator(".story"), /^Period (3[3-9]|[4-9]\d):/);
    await page.getByRole("button", { name: "Run a million" }).click();
    await shows(page.locator(".story"), /^Period 1\s000\s000:/);
    const [simulated, , exact] = await fold(page, "Watch it run").locator("tbody td").allInnerTexts();
    assert.ok(exact === "36.97" && Math.abs(simulated - exact) < 0.5, simulated);
  },
  { path: link(example({ seed: 7 })) },
);

test("a weekly order is typed in days, weeks and costs per year", async (page) => {
  await page.getByLabel("Count time by the").selectOption("Day");
  await field(page, "Mean demand").fill("4");
  await field(page, /^Lead time/).fill("9 days");
  await field(page, "Time between orders").fill("1 week");
  await field(page, "Holding cost").fill("365 a year");
  await page.getByRole("radio", { name: "Cycle service" }).check();
  const { optimal } = data("cases.json").find(({ name }) => name === "weekly review").expect;
  await shows(level(page), optimal.base_stock);
  await shows(figure(page, "Cost per day"), optimal.cost.toFixed(2));
  await shows(page.locator(".read-as").last(), "That is 1 a day, since 1 year is 365 days.");
});

test("Fix it opens the panel that hides a bad input", async (page) => {
  await page.getByText("How much do I order today?").click();
  await field(page, "On hand").fill("many");
  await page.getByText("How much do I order today?").click();
  await page.getByRole("button", { name: "Fix it" }).click();
  await eventually(async () => assert.equal(await page.evaluate(() => document.activeElement.id), "stock.on_hand"));
});

test("a chart that is off the screen catches up once the typing stops", async (page) => {
  const last = page.locator("figure.chart").last();
  await last.getByText("Data table").click();
  const picture = () => last.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  const [rows, drawn] = [await last.locator("tbody").innerText(), await picture()];
  await page.evaluate(() => scrollTo(0, 0));
  await field(page, "Mean demand").press("End");
  await page.keyboard.type("00", { delay: 50 });
  await eventually(async () => assert.ok((await picture()) !== drawn, "the chart is as it was"));
  assert.notEqual(await last.locator("tbody").innerText(), rows);
  await page.keyboard.press("ControlOrMeta+Z");
  await eventually(async () => assert.equal(await last.locator("tbody").innerText(), rows));
});

test("a history too long to show is used whole, and can be cleared", async (page) => {
  const observations = Array.from({ length: 60_000 }, (_, index) => (index < 50_000 ? index % 7 : 30 + (index % 11)));
  await page.getByText("Paste history", { exact: true }).click();
  const box = page.locator("textarea");
  await paste(box, observations.join("\n"));
  await shows(level(page), best({ demand: { type: "history", observations } }));
  assert.ok((await box.inputValue()).length < 3000);
  await page.getByRole("button", { name: "Clear it" }).click();
  await box.fill("4 4 4");
  await shows(level(page), best({ demand: { type: "constant", value: 4 } }));
});
