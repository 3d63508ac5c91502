// The catalogue: the engine in Node, and the view in Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as plainTest } from "node:test";
import { pathToFileURL } from "node:url";
import { axeViolations } from "./support/accessibility.js";
import { eventually, field, level, link, linked, pageTests, paste, shows } from "./support/browser.js";
import { STOCK_IS_MISSING, accept, button, confirmation, count, csv, drop, give, giveAndAnswer, offerAs, rows, visit } from "./support/catalogue.js";
import { example, readHistory, solve } from "./support/engine.js";
import { DIST } from "./support/server.js";

const PUBLIC = process.env.BASESTOCK_PUBLIC_DATA;
const needsPublic = { skip: !PUBLIC && "BASESTOCK_PUBLIC_DATA is not set" };
const WEEKS = Array.from({ length: 12 }, (_, week) => new Date(Date.UTC(2024, 0, 1 + 7 * week)).toISOString().slice(0, 10));
const AMBIGUOUS = "Item,Date,Quantity\nA,01/02/2024,1\nA,03/02/2024,2\nA,02/03/2024,4\nB,01/02/2024,3\n";

/** Demand that never varies, so that a level is the demand times the periods covered. */
const steady = (rows) => [`Item,${WEEKS}`, ...Object.entries(rows).map(([name, units]) => `${name},${WEEKS.map(() => units)}`)].join("\n");
const many = (count) => steady(Object.fromEntries(Array.from({ length: count }, (_, item) => [`P${item}`, 1 + (item % 50)])));
const catalogue = (items, changes) => ({
  ...{ version: 1, model: "catalogue", period: "week", items, supply: { type: "bernoulli", reliability: 1, lead_time: 1 } },
  ...{ holding_cost: 1, goal: { type: "min_cost", backorder_cost: 19 }, ...changes },
});
const reliable = { path: link(catalogue([{ name: "Only", observations: [5, 5, 5, 5] }])), today: "2024-03-25" };

plainTest("what readHistory gives goes straight into a catalogue", () => {
  const lines = ["Item;Price;Date;Quantity", ...WEEKS.map((week) => `007;2,50;${week};4`)].join("\n");
  const { items, notes } = readHistory(Buffer.from(lines));
  assert.deepEqual(items, [{ name: "007", observations: Array(12).fill(4) }]);
  assert.match(notes.join(), /values beside the demand are left out/);
  const shares = [];
  const report = solve(catalogue(Array(200).fill(items[0]), { review_period: 2 }), { onProgress: (share) => shares.push(share) });
  assert.equal(report.items[199].optimal.base_stock, 8);
  assert.deepEqual(report, JSON.parse(JSON.stringify(report)));
  assert.ok(shares.length > 1 && shares.every((share, index) => share < 1 && share > (shares[index - 1] ?? -1)));
});

plainTest("readHistory names the option or the input at fault", () => {
  const bytes = Buffer.from(AMBIGUOUS);
  assert.throws(() => readHistory(bytes), (error) => error.field === "date_order" && error.preview.rows.length === 5);
  assert.equal(readHistory(bytes, { date_order: "dmy" }).items[0].observations.length, 31);
  assert.throws(() => readHistory(bytes, { dateOrder: "dmy" }), { field: "dateOrder" });
  assert.throws(() => readHistory(bytes, { period: "year" }), { field: "period", message: /"day", "week", "month"/ });
  assert.throws(() => readHistory(bytes, { columns: [{ index: 0, role: "item", name: "x" }] }), { field: "columns[0].name" });
  assert.throws(() => readHistory(bytes, "week"), { field: "options" });
  for (const input of [AMBIGUOUS, undefined, [1, 2]]) assert.throws(() => readHistory(input), { field: "bytes" });
  assert.throws(() => readHistory(new Uint8Array(201 * 2 ** 20)), { field: "file", message: /200 MB/ });
});

plainTest("order lines on three days that happen to be a month apart stay daily", () => {
  assert.equal(readHistory(new Uint8Array(Buffer.from(AMBIGUOUS)).buffer, { date_order: "mdy" }).items[0].observations.length, 61);
});

plainTest("the public sales files read as their sources say", needsPublic, () => {
  const read = (name) => new Map(readHistory(readFileSync(join(PUBLIC, name))).items.map((item) => [item.name, item.observations]));
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const [parts, drugs, gifts] = ["carparts.csv", "pharma_salesdaily.csv", "online_retail_2010-12.csv"].map(read);
  assert.deepEqual([parts.size, sum([...parts.values()].flat()), parts.get("21029627").length], [2674, 66_194, 14]);
  assert.deepEqual([drugs.size, drugs.get("M01AB").length, sum(drugs.get("M01AB")).toFixed(2)], [8, 2106, "10600.94"]);
  // Of the 3,753 on its lines, 500 are cancelled on the next day, and two single units on the same day.
  assert.deepEqual([gifts.size, gifts.get("85123A").length, sum(gifts.get("85123A"))], [2822, 23, 3753 - 502]);
});

const test = pageTests();
const press = (page, name) => button(page, name).click();
const asSteady = (page) => page.getByLabel("Plan from a forecast").uncheck();

/** Waits for a column of the table, from its top. */
const column = (page, heading, expected) =>
  eventually(async () => {
    const place = (await page.locator(".levels thead th").allInnerTexts()).indexOf(heading);
    const cells = await rows(page).evaluateAll((all, at) => all.map((row) => row.cells[at]?.innerText.split("\n")[0]), place);
    assert.deepEqual(cells.slice(0, expected.length), expected.map(String));
  });

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await download.path());
}

test("it opens solved once the complete engine has come, and a row opens in One site with the same level", async (page) => {
  let letEngineIn;
  const isLetIn = new Promise((resolve) => (letEngineIn = resolve));
  await page.route(/complete-/, (route) => isLetIn.then(() => route.continue()));
  await page.reload();
  await visit(page, "Catalogue");
  await page.getByRole("progressbar").first().waitFor();
  letEngineIn();
  await shows(count(page), 12);
  await field(page, "Backorder cost").fill("20");
  await eventually(() => assert.equal(linked(page.url()).goal.backorder_cost, 20));
  const levels = solve(linked(page.url())).items.map((item) => item.optimal.base_stock);
  await column(page, "Level", levels);
  await rows(page).nth(2).getByRole("link").press("Enter");
  await shows(level(page), levels[2]);
  await page.goBack();
  await column(page, "Level", levels);
  assert.equal((await downloaded(page, "Export Excel")).toString("latin1", 0, 2), "PK");
}, { serviceWorkers: "block" });

test("a dropped file is sorted, searched and paged, and a bad row has its reason", async (page) => {
  await shows(count(page), 1);
  await drop(page.locator(".answer"), "sales.csv", `${many(60)}\nBroken,1,oops,${Array(10).fill(1)}`);
  await accept(page);
  await shows(count(page), 60);
  await column(page, "Level", [1, 2, 3]);
  await page.getByRole("button", { name: "Level", exact: true }).press("Enter");
  await column(page, "Level", [50, 49]);
  await page.keyboard.press("Enter");
  await column(page, "Item", ["P0", "P50", "P1"]);
  await press(page, "Next");
  await shows(rows(page).last(), /Broken\s+No level: .oops. on line 62 is not a number/);
  await page.getByRole("searchbox").fill("p57");
  await column(page, "Level", [8]);
}, reliable);

test("an ambiguous file gets a question, and no levels until it is answered", async (page) => {
  await shows(count(page), 1);
  await paste(page.getByLabel("Paste cells"), AMBIGUOUS);
  await page.getByRole("alert").waitFor();
  assert.equal(await rows(page).locator("visible=true").count(), 0);
  assert.ok(await button(page, "Use these files").isDisabled());
  await accept(page, { Dates: "Day, month, year" });
  await shows(count(page), 2);
  await shows(page.locator(".reading"), /31 days of demand, from 2024-02-01 to 2024-03-02/);
  await shows(page.locator(".messages"), /are now per day/);
}, reliable);

test("item values are converted to periods, and an item's terms do not become the defaults", async (page) => {
  await give(page, "Sales history", steady({ A: 10, B: 10, C: 10 }));
  await asSteady(page);
  const values = "Item,Lead time,Holding cost per year,Current level,On hand,On order\nA,14,365,35,-2,7\nB,0,730,11,20,0\nZ,1,1,1,1,1";
  await offerAs(page, "Item values", csv("values.csv", values));
  await shows(confirmation(page).getByRole("alert"), /lead times have no unit/);
  await accept(page, { "The file's times are in": "Days", ...STOCK_IS_MISSING });
  await column(page, "Level", [30, 10, 10, 0]);
  await column(page, "Saving", ["35.00", "14.00", ""]);
  await column(page, "Order now", [25, 0, ""]);
  await shows(page.locator(".summary"), /listed as never sold: “Z”[^]*get no order: “C”/);
  await rows(page).first().getByRole("link").click();
  await shows(level(page), 30);
  await visit(page, "Catalogue");
  await column(page, "Level", [30, 10, 10]);
  await page.getByRole("region", { name: "Item values" }).getByText("Check or change").click();
  await page.getByLabel("Column 2, Lead time").selectOption("Not used");
  await column(page, "Level", [10, 10, 10]);
}, reliable);

test("supplier records set the supply of their items", async (page) => {
  await give(page, "Sales history", steady({ A: 10, B: 10 }));
  await give(page, "Item values", "Item,Supplier\nA,Slow\nB,Other");
  const orders = WEEKS.slice(0, 8).map((week, index) => `Slow,${week},${WEEKS[index + (index === 7 ? 4 : 2)]}`);
  await give(page, "Supplier records", ["Supplier,Order date,Receipt date", ...orders].join("\n"));
  // One order in 8 takes 4 weeks, which is more than the 5% that may go short.
  await column(page, "Level", [50, 10]);
  await page.getByText("How the records are fitted").click();
  await shows(page.getByRole("region", { name: "Suppliers" }), /Slow\s+1\s+8\s+14\s+28[^]*Slow\s+0%\s+0\.800/);
  await shows(page.locator(".summary"), /without a record.*“Other”/);
  await page.getByLabel("Describe suppliers by").selectOption("Misses");
  await column(page, "Level", [40, 10]);
  await page.getByLabel("Copy to the default").selectOption("Slow");
  await column(page, "Level", [40, 40]);
}, reliable);

test("exports keep text as text and figures whole", async (page) => {
  await give(page, "Sales history", `${steady({ "007": 3, "=1+1": 4 })}\nLumpy,0,9,1,0,0,4,0,0,7,0,1,2`);
  await asSteady(page);
  await shows(count(page), 3);
  const lines = String(await downloaded(page, "Export CSV")).split("\r\n").map((line) => line.split(","));
  assert.deepEqual(lines.slice(0, 3).map((line) => line.slice(0, 2).join()), ['"Item","Level"', '"007",3', `"'=1+1",4`]);
  await eventually(() => assert.equal(linked(page.url()).items.length, 3));
  const { cost } = solve(linked(page.url())).items[2].optimal;
  const place = lines[0].indexOf('"Cost"');
  assert.equal(Number(lines[3][place]), cost);
  const columns = lines[0].map((_, index) => ({ index, role: { 0: "item", [place]: "quantity" }[index] ?? "ignored" }));
  const { items } = readHistory(await downloaded(page, "Export Excel"), { sheet: "Details", layout: "items_in_rows", columns });
  assert.deepEqual(items.map((item) => item.name), ["007", "=1+1", "Lumpy"]);
  assert.deepEqual(items[2].observations, [cost]);
}, reliable);

const whole = catalogue(
  [
    { name: "A", description: "Bolt", observations: [1, 0.5, 3], lead_time: 2.5, unit_price: 4, base_stock: 9, fit: { family: "poisson" } },
    { name: "B", observations: [7, 8], goal: { type: "fill_rate", target: 0.9 }, stock: { on_hand: 1, on_order: 2, owed: 0 } },
    { name: "C", observations: [], unreadable: "It has no quantities." },
  ],
  { seed: 5, review_period: 2, holding_rate: 0.2, fit: { family: "gamma", half_life: 6 }, back_test: { periods: 1 } },
);

test("a small catalogue goes whole through a link, a saved file and storage", async (page, { site }) => {
  await shows(count(page), 2);
  const saved = await downloaded(page, "Save");
  assert.deepEqual(JSON.parse(saved), whole);
  await page.getByLabel("Example").selectOption("Made-up parts");
  await shows(count(page), 12);
  await page.getByLabel("Scenario file").setInputFiles({ name: "saved.json", mimeType: "application/json", buffer: saved });
  await shows(count(page), 2);
  assert.deepEqual(linked(page.url()), whole);
  await page.goto(site.url);
  await shows(count(page), 2);
}, { path: link(whole) });

test("a huge catalogue stays in the worker, can be cancelled, and is saved and opened whole", async (page) => {
  await give(page, "Sales history", many(60_000));
  await press(page, "Cancel");
  await press(page, "Resume");
  await shows(count(page), /^60.000$/);
  await field(page, /^Lead time/).fill("1");
  await column(page, "Level", [2, 4]);
  assert.equal(await rows(page).count(), 50);
  await eventually(async () => assert.match(await page.evaluate(() => history.state), /"items":\[\].*"lead_time":2/));
  await press(page, "Share");
  const buffer = await downloaded(page, "Save it as a file");
  assert.equal(JSON.parse(buffer).items.length, 60_000);
  await page.reload();
  await shows(count(page), /^60.000$/);
  await column(page, "Level", [2, 4]);
  // With its files, and as release 1 saved it.
  for (const saved of [buffer, Buffer.from(JSON.stringify({ ...JSON.parse(buffer), files: undefined }))]) {
    await page.getByLabel("Example").selectOption("Made-up parts");
    await shows(count(page), 12);
    await page.getByLabel("Scenario file").setInputFiles({ name: "saved.json", mimeType: "application/json", buffer: saved });
    await shows(count(page), /^60.000$/);
    await column(page, "Level", [2, 4]);
  }
}, reliable);

test("the back-test reports what the later periods would have cost", async (page) => {
  await page.getByText("A back-test").click();
  await shows(page.getByRole("table", { name: "Back-test" }), /Fitted levels\s+14\.75\s+75%\s+92\.7%/);
}, { path: link(catalogue([{ name: "Step", observations: [...Array(12).fill(10), 13, 10, 8, 10] }])) });

const rising = Array.from({ length: 20 }, (_, period) => 10 + 2 * period + (period % 3));
test("One site offers the fit for a pasted history, with its flags", async (page) => {
  const { supply, goal } = example();
  const fitted = solve(catalogue([{ name: "", observations: rising }], { supply, goal })).items[0].optimal.base_stock;
  await shows(page.locator(".offer"), new RegExp(`a level of ${fitted}:[^]*Demand rises`));
  await press(page, "Use the fit");
  await shows(level(page), fitted);
}, { path: link(example({ demand: { type: "history", observations: rising } })) });

test("an embedded copy can lock its items", async (page) => {
  await column(page, "Level", [5]);
  assert.equal(await page.getByText("Your files").isVisible(), false);
  assert.equal(linked(await rows(page).getByRole("link").getAttribute("href")).model, "single_site");
}, { path: `?embed&lock=items${reliable.path}` });

test("the single file reads files", async (page) => {
  await page.goto(pathToFileURL(join(DIST, "basestock.html")).href + reliable.path);
  await give(page, "Sales history", steady({ A: 3, B: 4 }));
  await column(page, "Level", [3, 4]);
}, { today: reliable.today });

for (const [colorScheme, width] of [["light", 1360], ["dark", 360]]) {
  test(`with every card open, axe finds no violation and nothing scrolls sideways, ${colorScheme} at ${width} px`, async (page) => {
    await give(page, "Sales history", `${steady({ A: 10, B: 0 })}\nBroken,oops,${Array(11).fill(1)}`);
    await giveAndAnswer(page, "Item values", "Item,Price,Current level,On hand\nA,2,3,4", STOCK_IS_MISSING);
    await give(page, "Supplier records", "Delivered\nyes\nno\nyes\nyes");
    await page.getByRole("region", { name: "Suppliers" }).waitFor();
    for (const summary of await page.locator(".reading summary, .fold > summary").all()) await summary.click();
    await page.getByRole("table", { name: "Back-test" }).waitFor();
    assert.deepEqual(await axeViolations(page), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }, { ...reliable, colorScheme, reducedMotion: "reduce", viewport: { width, height: 900 } });
}

const ledger = [
  "Material,Plant,Movement type,Posting date,Quantity",
  ...WEEKS.flatMap((week) => [`Bolt,East,601,${week},-10`, `Bolt,West,601,${week},-4`, `Bolt,West,551,${week},-1`, `Nut,East,601,${week},-2`]),
  `Bolt,East,101,${WEEKS[3]},500`,
].join("\n");

plainTest("locations go from readHistory through a catalogue to its report", () => {
  assert.deepEqual(readHistory(Buffer.from(ledger)).items[0], { name: "Bolt", observations: Array(12).fill(14) });
  const { items } = readHistory(Buffer.from(ledger), { locations: "apart", movements: ["601", "551"] });
  const report = solve(catalogue([...items, { name: "Nut", location: "West", observations: [-1] }]));
  const rows = report.items.map((item) => [item.name, item.location, item.optimal?.base_stock]);
  assert.deepEqual(rows, [["Bolt", "East", 10], ["Bolt", "West", 5], ["Nut", "East", 2], ["Nut", "West", undefined]]);
  assert.throws(() => readHistory(Buffer.from(ledger), { locations: "both" }), { field: "locations" });
  assert.deepEqual(readHistory(Buffer.from("Item,W1,W2,W3\nA,1,,3"), { keep_gaps: true }).items[0].observations, [1, null, 3]);
});

plainTest("every format of workbook is read in WebAssembly, and damage is only refused", () => {
  for (const format of ["xlsx", "xlsb", "xls", "ods"]) {
    const bytes = readFileSync(new URL(`../crates/import/tests/files/lines.${format}`, import.meta.url));
    assert.deepEqual(readHistory(bytes).items[0], { name: "00123", observations: [4, 7.5, 3] });
    for (let place = 0; place < bytes.length; place += 13) {
      const damaged = Buffer.from(bytes).fill(0xff, place, place + 1);
      try {
        readHistory(damaged);
      } catch (error) {
        assert.ok(error.field, `${format} at ${place}: ${error}`);
      }
    }
  }
});

test("locations start apart, and stock follows the switch", async (page) => {
  await give(page, "Sales history", ledger);
  await column(page, "Location", ["East", "West", "East"]);
  await column(page, "Level", [10, 4, 2]);
  await giveAndAnswer(page, "Item values", "Item,Warehouse,On hand,Open PO,In transit\nBolt,West,1,0,0\nBolt,East,3,1,1", STOCK_IS_MISSING);
  await column(page, "Order now", [5, 3, ""]);
  assert.match(String(await downloaded(page, "Export CSV")), /^"Item","Location","Order now"[^]*\n"Bolt","West",3,/);
  await page.getByRole("searchbox").fill("bolt west");
  await column(page, "Level", [4]);
  await page.getByRole("searchbox").fill("");
  await page.getByRole("radio", { name: "Together" }).check();
  await column(page, "Level", [14, 2]);
  await column(page, "Order now", [8, ""]);
  await shows(page.locator(".summary"), /summed over the locations, since the sales have none: “Bolt”/);
}, reliable);

test("stock without a location is not given to each of an item's locations", async (page) => {
  await give(page, "Sales history", ledger);
  await give(page, "Item values", "Item,On hand,Lead time (weeks)\nBolt,3,1\nNut,1,0");
  await column(page, "Level", [20, 8, 2]);
  await column(page, "Order now", ["", "", 1]);
  await shows(page.locator(".summary"), /sell at several: “Bolt”/);
}, reliable);

test("kinds of movement are ticked, and unknown ones are asked for", async (page) => {
  await give(page, "Sales history", ledger);
  await column(page, "Level", [10, 4, 2]);
  await page.getByRole("checkbox", { name: /^551/ }).check();
  await column(page, "Level", [10, 5, 2]);
  await offerAs(page, "Sales history", csv("next.csv", ledger.replaceAll(",551,", ",951,")));
  await shows(confirmation(page), /The last such file did not have “951”/);
  assert.equal(await rows(page).locator("visible=true").count(), 0);
  await accept(page);
  await column(page, "Level", [10, 4, 2]);
}, reliable);

test("an unknown kind of movement in the first file is a question", async (page) => {
  await offerAs(page, "Sales history", csv("ledger.csv", ledger.replaceAll(",551,", ",951,")));
  await shows(page.getByRole("alert"), /Choose those that are demand/);
  assert.ok(await button(page, "Use these files").isDisabled());
  await press(page, "Use the ticked ones");
  await accept(page);
  await column(page, "Level", [10, 4, 2]);
}, reliable);

test("a code page can be chosen", async (page) => {
  await give(page, "Sales history", Buffer.from(steady({ "\xe9": 3 }), "latin1"));
  await column(page, "Item", ["é"]);
  await page.getByText("Check or change").click();
  await page.getByLabel("Encoding").selectOption("Cyrillic");
  await column(page, "Item", ["й"]);
}, reliable);
