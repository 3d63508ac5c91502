// What the page says is in view, is true, and can be read.

import assert from "node:assert/strict";
import { download, eventually, field, fold, level, link, linked, pageTests, shows } from "./support/browser.js";
import { button, override, start, visit } from "./support/catalogue.js";
import { example, solve } from "./support/engine.js";
import { branching } from "./support/examples.js";

const test = pageTests();
const headline = (page) => page.locator(".verdict");
const bicycle = branching[2].scenario;

test("the answer stays in view while the goal is edited, and the page does not jump", async (page) => {
  await shows(level(page), 50);
  const height = () => page.evaluate(() => document.documentElement.scrollHeight);
  await page.locator(".chart:not(:has(.stale)) canvas").nth(4).waitFor();
  const before = await height();
  await field(page, "Backorder cost").evaluate((input) => input.scrollIntoView({ block: "center" }));
  await eventually(async () => assert.ok((await level(page).boundingBox()).y >= 0));
  assert.ok((await page.evaluate(() => scrollY)) > 300);
  assert.equal(await height(), before);
  await field(page, "Backorder cost").fill("16");
  await shows(level(page), 39);
  assert.ok((await level(page).boundingBox()).y >= 0);
}, { viewport: { width: 1360, height: 650 } });

test("with packs, the headline does not say “up to” a level that the order passes", async (page) => {
  await shows(headline(page), /order to reach at least\s*\d+[^]*Round the order up to packs of 24/);
}, { path: link(example({ ordering: { cost: 200, pack: 24 } })) });

test("what is owed is not asked for, or counted, once customers leave", async (page) => {
  await page.getByRole("radio", { name: "Customers leave" }).check();
  await shows(fold(page, "How much do I order today?"), /On hand plus on order is 5\./);
  await shows(page.locator(".warning"), /does not count the 4 units/);
  await field(page, "Owed to customers").fill("");
  await field(page, "Owed to customers").waitFor({ state: "detached" });
}, { path: link(example({ stock: { on_hand: 5, owed: 4 } })) });

test("a part's own best level costs what the best levels do", async (page) => {
  await visit(page, "Supply chain");
  await page.getByRole("radio", { name: "Assembly" }).click();
  await page.getByLabel("Example").selectOption("A backup for the chip");
  const best = page.getByRole("row").filter({ has: field(page, "Chip: Name") }).locator(".best:not(.stale)");
  await shows(best, /\d/);
  await field(page, "Chip: Your level").fill(await best.innerText());
  const panel = fold(page, "What if I keep different levels?");
  await shows(panel, /which is 0% more than the best/);

  const scenario = await eventually(() => (assert.ok(linked(page.url()).parts[0].best_backup_rule), linked(page.url())));
  delete scenario.parts[0].best_backup_rule;
  await page.evaluate((fragment) => (location.hash = fragment), link(scenario));
  await shows(panel, /Your rule never uses the backup for Chip/);
});

test("no part is blamed where the plan keeps its stock as finished products", async (page) => {
  const panel = fold(page, "Which part holds up the line?");
  await shows(panel, /Frame most often/);
  await field(page, "Frame: Holding cost").fill("2.2");
  await shows(panel, /No single part is to blame/);
  assert.doesNotMatch(await page.locator("main").innerText(), /99\.9999|holds up \d/);
}, { path: link(bicycle) });

const tolerant = {
  ...branching[0].scenario,
  supply: { type: "markov", failure_probability: 0.05, recovery_probability: 0.1 },
  goal: { type: "service_level", target: 0.8 },
};

test("a backup level below 0 is given as a shortage", async (page) => {
  const { backup_level } = solve(tolerant).optimal;
  assert.ok(backup_level < 0);
  await shows(headline(page), new RegExp(`short by more than\\s*${-backup_level}\\s*, order the excess from the backup`));
}, { path: link(tolerant) });

test("a converted time or cost never shows all its decimals", async (page) => {
  await page.getByLabel("Count time by the").selectOption("Month");
  await field(page, /^Lead time/).fill("1 week");
  await field(page, "Holding cost").fill("25 a year");
  await eventually(() => assert.ok(linked(page.url()).holding_cost > 2));
  const other = await page.context().browser().newPage();
  await other.goto(page.url());
  assert.deepEqual([await field(other, /^Lead time/).inputValue(), await field(other, "Holding cost").inputValue()], ["1 week", "25 a year"]);
  await other.close();
  await field(page, "Time between orders").fill("1 week");
  await shows(page.getByRole("alert"), /but is 0\.230137\.$/);
});

test("an override's error ends with one full stop", async (page) => {
  await override(page, "Only", { "Today's order": -3 });
  await shows(page.getByRole("dialog").getByRole("alert"), /but is -3\.$/);
}, { path: link({ ...linked(start.path), items: [{ name: "Only", observations: [5, 5, 5, 5], stock: { on_hand: 1 } }] }) });

test("a notice ends with the user's next action", async (page) => {
  await field(page, "Mean demand").fill("many");
  await button(page, "Save").click();
  await shows(page.locator(".messages"), /Fix the marked input first/);
  await field(page, "Mean demand").fill("20");
  await shows(page.locator(".messages"), "");
  await page.getByLabel("Count time by the").selectOption("Day");
  await shows(page.locator(".inputs"), /are now per day/);
  await page.getByLabel("Example").selectOption("Shoppers who leave");
  await page.getByText("are now per day").waitFor({ state: "detached" });
});

test("the working takes L as the typed lead time", async (page) => {
  await field(page, /^Lead time/).fill("2");
  await page.getByText("Show the working").click();
  await shows(page.locator(".working"), /L is your lead time of 2 weeks[^]*protection interval is L \+ R/);
  await eventually(async () => assert.equal(await page.locator(".working .formula").first().textContent(), "K=L+R+N"));
});

test("a chain shows its echelon levels, and its working adds up to its cost", async (page) => {
  await visit(page, "Supply chain");
  await shows(page.locator(".chain"), /17\s+echelon level 17[^]*22\s+echelon level 39/);
  await page.getByLabel("Example").selectOption("Three unreliable links");
  await shows(level(page), /^\d+ \+ \d+ \+ \d+$/);
  await page.getByText("Show the working").click();
  const [, sum, total] = (await page.locator(".working .formula").last().textContent()).split("=").slice(1);
  const value = sum.split("+").reduce((all, term) => all + term.split("×").reduce((product, factor) => product * factor, 1), 0);
  assert.ok(Math.abs(value / total - 1) < 1e-4, `${sum} = ${total}`);
  // The retailer's supplier misses 5% of its deliveries, so it covers 20 units for 1/0.95 weeks.
  await shows(page.getByRole("table", { name: "Lead-time demand by stage" }), /Retailer\s+1\.0526\s+[\d.]+\s+21\.053/);
});

const exercise = (query, scenario) => ({ path: `?embed&hide=answer${query}${link(scenario)}` });
const history = example({ demand: { type: "history", observations: [31, 24, 38, 27, 45, 22, 29, 33, 26, 52, 30, 28] } });

test("an exercise prints its answer in no data table, read-out or note", async (page) => {
  const chart = page.locator(".chart:not(:has(.stale)) canvas").first();
  await chart.hover();
  await shows(page.locator(".inputs"), /Read 12 values/);
  // The note on the fit comes late, so the exercise is checked only once a page that started after it has its note.
  const open = await page.context().newPage();
  await open.goto(page.url().replace("hide=answer", ""));
  await open.locator(".offer").first().waitFor();
  assert.equal(await page.locator(".read-out, .offer, .chart details").count(), 0);
}, exercise("&show=cost,level-by-reliability", history));

test("an exercise's table of stores exports no best levels", async (page) => {
  await page.locator(".best:not(.stale)", { hasText: /\d/ }).first().waitFor({ state: "attached" });
  assert.match(String(await download(button(page, "CSV"))), /Your level\r\nCentre,20,8,1,1,0,19,,,\r\n/);
}, exercise("&show=table", branching[1].scenario));

test("a lesson keeps its question when its answer is hidden", async (page) => {
  await shows(page.locator("main"), /The critical ratio[^]*Predict, then check[^]*\?/);
  assert.doesNotMatch(await page.locator("main").innerText(), /What the picture shows/);
  for (const wrong of ["-5", "-6", "-7"]) {
    await field(page, "Your prediction").fill(wrong);
    await button(page, "Check").click();
    await shows(page.locator(".exercise .callout"), /Try again\.$/);
  }
  assert.equal(await button(page, "Show the answer").count(), 0);
}, exercise("", { version: 1, model: "study", topic: "critical-ratio" }));

test("the sentence of locked inputs states a choice in words", async (page) => {
  await shows(page.locator(".given"), "Given: customers who leave when there is no stock.");
}, { path: `?embed&fold&lock=lost_sales${link(example({ lost_sales: true, goal: { type: "fill_rate", target: 0.9 } }))}` });

test("on a touch screen no input is under 16 px, where iOS would zoom", async (page) => {
  await visit(page, "Catalogue");
  await page.locator(".levels tbody tr").first().waitFor();
  const isSmall = (inputs) => inputs.filter((input) => parseFloat(getComputedStyle(input).fontSize) < 16).map((input) => input.outerHTML);
  assert.deepEqual(await page.locator("select, textarea, input:is([type=text], [type=search])").evaluateAll(isSmall), []);
}, { hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });
