// Links, files, storage, exports and printing.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { download, eventually, field, level, link, linked, pageTests, shows } from "./support/browser.js";
import { data, example } from "./support/engine.js";

const test = pageTests();
const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const saved = async (page) => JSON.parse(await download(button(page, "Save")));
const openFile = (page, text) =>
  page.getByLabel("Scenario file").setInputFiles({ name: "plan.json", mimeType: "application/json", buffer: Buffer.from(text) });

test("the address holds the scenario, and Back and Forward work", async (page) => {
  await field(page, "Backorder cost").fill("16");
  await eventually(() => assert.equal(linked(page.url()).goal.backorder_cost, 16));
  await page.getByLabel("Example").selectOption("Orders by the pallet");
  await page.getByRole("link", { name: "Approximations" }).click();
  await page.goBack();
  await shows(page.locator("[aria-current]"), "One site");
  await page.goBack();
  await shows(level(page), 39);
  await page.goForward();
  await eventually(async () => assert.equal(await field(page, "Batch size").inputValue(), "24"));
});

test("links and files of version 1 open whole", async (page, { site }) => {
  const lines = readFileSync(new URL("data/version-1/links.txt", import.meta.url), "utf8").trim().split(/\r?\n/);
  for (const [name, fragment] of lines.map((line) => line.split(" "))) {
    const scenario = data(`version-1/${name}`);
    await page.goto(site.url + fragment);
    await eventually(async () => assert.deepEqual(await saved(page), scenario));
    await page.goto(site.url + link(example()));
    await shows(level(page), 50);
    await openFile(page, `\ufeff${JSON.stringify(scenario)}`);
    await eventually(async () => assert.deepEqual(await saved(page), scenario));
  }
});

test("a damaged link or file, or a newer version, names the cause and keeps the work", async (page, { site }) => {
  await field(page, "Backorder cost").fill("16");
  for (const [open, cause] of [
    [() => page.goto(site.url + link(example()).slice(0, 60)), /link could not be opened: it is cut off or damaged/],
    [() => page.goto(site.url + link(example({ version: 9 }))), /version is 9, which is newer/],
    [() => openFile(page, JSON.stringify(example()).slice(0, 50)), /“plan\.json” could not be opened: it is cut off/],
    [() => openFile(page, "item,demand\nA,3"), /damaged at line 1/],
    [() => openFile(page, JSON.stringify(example({ "<b>": 1 }))), /<b> is not a known field/],
  ]) {
    await open();
    await shows(page.locator(".messages"), cause);
    await shows(level(page), 39);
  }
});

test("the last work comes back, and neither a look at a link nor an embedded copy replaces it", async (page, { site }) => {
  await field(page, "Backorder cost").fill("16");
  await eventually(() => assert.equal(linked(page.url()).goal.backorder_cost, 16));
  const other = await page.context().newPage();
  await other.goto(site.url + link(example()));
  await shows(level(other), 50);
  await other.goto(`${site.url}?embed`);
  await shows(level(other), 50);
  await field(other, "Backorder cost").fill("2");
  await eventually(() => assert.equal(linked(other.url()).goal.backorder_cost, 2));
  await other.goto(site.url);
  await shows(level(other), 39);
});

test("a scenario too long for a link says so on Share, offers a file, and survives a reload", async (page) => {
  const observations = Array.from({ length: 6000 }, (_, period) => 100 + (period % 37));
  await page.getByRole("radio", { name: "Paste history" }).check();
  await field(page, "Past demand").fill(observations.join("\t"));
  await eventually(async () => assert.match(await page.evaluate(() => history.state), /100\\t101/));
  assert.doesNotMatch(await page.locator("main").innerText(), /too long for a link/);
  await button(page, "Share").click();
  await shows(page.locator(".messages"), /too long for a link/);
  assert.deepEqual(JSON.parse(await download(button(page, "Save it as a file"))).demand.observations, observations);
  assert.ok(!page.url().includes("#s="));
  await page.reload();
  await shows(page.locator(".read-as"), /^Read 6000 values/);
});

test(
  "Share and a table's Copy use the clipboard",
  async (page) => {
    const copied = () => page.evaluate(() => navigator.clipboard.readText());
    await field(page, "Mean demand").fill("35");
    await button(page, "Share").click();
    await eventually(async () => assert.equal(linked(await copied()).demand.mean, 35));
    await page.getByText("What if I keep a different level?").click();
    await button(page, "Copy").click();
    await eventually(async () => assert.match(await copied(), /^Figure\tBest\tNormal formula\r?\nLevel\t\d+\t\d+/));
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

test("a chart downloads as PNG and SVG, and its table as CSV", async (page) => {
  const chart = page.locator("figure", { hasText: "Cost at each level" });
  await chart.getByText("Data table").click();
  assert.match(String(await download(button(chart, "CSV"))), /^"Base-stock level, units",Holding.*\r\n50,27\.92,9\.05,36\.97\r\n/s);
  const png = await download(button(chart, "PNG"));
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 1860]);
  const labels = await page.evaluate(
    (svg) => [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((text) => text.textContent.trim()),
    String(await download(button(chart, "SVG"))),
  );
  assert.ok(["Best", "Backorders", "Base-stock level, units"].every((label) => labels.includes(label)), String(labels));
});

test("printing shows inputs and results without the controls", async (page) => {
  await shows(level(page), 50);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("button:visible, input[type=range]:visible, summary:visible").count(), 0);
  for (const part of [field(page, "Mean demand"), level(page), page.locator("canvas").first()]) assert.ok(await part.isVisible());
});

test("Back, a reload and a later visit keep every view's inputs as typed", async (page, { site }) => {
  const go = (view) => page.getByRole("link", { name: view }).click();
  const typed = { "Mean demand": "77", "Supplier reliability": "70%", "Lead time": "10 days", "Holding cost": "oops" };
  const holdsTyped = async () => {
    await go("One site");
    for (const [name, text] of Object.entries(typed)) await eventually(async () => assert.equal(await field(page, name).inputValue(), text));
  };
  for (const [name, text] of Object.entries(typed)) await field(page, name).fill(text);
  await go("Study");
  await go("The critical ratio");
  await page.goBack();
  await holdsTyped();
  await go("Supply chain");
  assert.equal(await field(page, "Mean demand").inputValue(), "77");
  await button(page, "Add a stage upstream").click();
  await page.reload();
  await holdsTyped();
  await go("Study");
  await page.goto(site.url);
  await holdsTyped();
  await page.getByLabel("Example").selectOption("Slow spare part");
  await go("Supply chain");
  await shows(level(page), /^\d+ \+ \d+ \+ \d+$/);
});

test("stored work of version 1 comes back", async (page, { site }) => {
  await page.addInitScript((work) => localStorage.setItem("basestock.work", work), JSON.stringify(data("version-1/work.json")));
  await page.goto(`${site.url}index.html`);
  await shows(level(page), 93);
  assert.equal(await field(page, "Time between orders").inputValue(), "1 week");
  await page.getByRole("link", { name: "Catalogue" }).click();
  await shows(page.locator("main"), /Stored bolt/);
});
