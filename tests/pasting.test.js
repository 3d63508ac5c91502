// Cells that come from a spreadsheet, and go back to one.

import assert from "node:assert/strict";
import { download, eventually, field, fold, level, link, linked, pageTests, paste, shows } from "./support/browser.js";
import { button, start, visit } from "./support/catalogue.js";
import { example, solve } from "./support/engine.js";
import { branching } from "./support/examples.js";

const test = pageTests();
const fourStores = { path: link(branching[1].scenario) };
const cell = (page, name) => page.getByRole("textbox", { name, exact: true });
const stores = (page, pick, expected) => eventually(() => assert.deepEqual(linked(page.url()).stores.map(pick), expected));
const texts = (page, names, expected) =>
  eventually(async () => assert.deepEqual(await Promise.all(names.map((name) => cell(page, name).inputValue())), expected));
const MEANS = ["Centre", "North", "Harbour", "Island"].map((name) => `${name}: Mean demand`);

test("a blank cell stays with its store, and Ctrl+Z takes the paste back", async (page) => {
  await paste(cell(page, MEANS[0]), "30\r\n\r\n20\r\n10\r\n");
  await texts(page, MEANS, ["30", "", "20", "10"]);
  await shows(page.locator(".status"), /North: Mean demand is empty/);
  await page.keyboard.press("Control+z");
  await texts(page, MEANS, ["20", "12", "8", "4"]);
  await shows(page.locator(".messages"), "");
  await paste(cell(page, MEANS[0]), "\n7\n");
  await texts(page, MEANS, ["", "7", "8", "4"]);
}, fourStores);

test("the units in pasted headings count, and a total is no store", async (page) => {
  const headings = "Store name\tDemand per day\tSD\tLead time (days)\tHolding cost per year\tReliability (%)\tFill rate (%)";
  await paste(cell(page, MEANS[1]), `${headings}\nAustin, TX\t10\t4\t7\t$73\t90\t97.5\nTotal\t10\t\t\t\t\t`);
  await shows(page.locator(".messages"), /Pasted 1 store\. Left out: the row “Total”\. Demand was converted to units per week/);
  const brief = ({ name, demand, supply, holding_cost, goal }) => [name, demand.mean, demand.sd, supply.lead_time, holding_cost, supply.reliability, goal.target];
  // A week's standard deviation is 4 × √7, and its holding cost 73 × 7/365.
  await stores(page, brief, [["Austin, TX", 70, 10.583, 2, 1.4, 0.9, 0.975]]);
  await paste(cell(page, "Austin, TX: Mean demand"), "Weekly demand\n33");
  await stores(page, ({ name, demand }) => [name, demand.mean], [["Austin, TX", 33]]);
}, fourStores);

test("names with means are new stores, and names alone rename", async (page) => {
  await paste(cell(page, "Centre: Name"), "Austin, TX\nDallas, TX");
  await stores(page, ({ name, demand }) => [name, demand.mean], [["Austin, TX", 20], ["Dallas, TX", 12], ["Harbour", 8], ["Island", 4]]);
  await paste(cell(page, "Austin, TX: Name"), "A\t100\nB\t200\nC\t300\nD\t400");
  await stores(page, ({ demand, supply }) => [demand.type, supply.reliability, supply.lead_time], Array(4).fill(["poisson", 1, 1]));
}, fourStores);

const dated = (dates, values) => dates.map((date, index) => `${date}\t${values[index]}`).join("\n");
const SALES = [400, 380, 420, 390, 410];
const weekly = example({ period: "week", supply: { type: "bernoulli", reliability: 1, lead_time: 3 }, goal: { type: "service_level", target: 0.9 } });

async function pasteHistory(page, dates) {
  await page.getByRole("radio", { name: "Paste history" }).check();
  await paste(page.locator('[id="demand.observations"]'), dated(dates, SALES));
}

test("a monthly history makes the period a month, and is never solved as weekly", async (page) => {
  await pasteHistory(page, ["2024-01-01", "2024-02-01", "2024-03-01", "2024-04-01", "2024-05-01"]);
  await shows(page.locator(".messages"), /time is now counted by the month/);
  const monthly = { ...weekly, demand: { type: "history", observations: SALES }, supply: { ...weekly.supply, lead_time: 1 + 14 / (365 / 12) } };
  await shows(level(page), solve(monthly).optimal.base_stock);
  await eventually(() => assert.equal(linked(page.url()).period, "month"));
  assert.equal(await field(page, "Holding cost").inputValue(), "1 a week");

  await page.getByLabel("Count time by the").selectOption("Week");
  await shows(page.locator(".status"), /has the demand of a month in each value, but time is counted by the week\.\s/);
  await button(page, "Count time as the history does").click();
  await page.locator(".status").waitFor({ state: "detached" });
}, { path: link(weekly) });

test("a history by the fortnight gets no zeros, and two weeks become one period", async (page) => {
  await pasteHistory(page, ["2024-01-01", "2024-01-15", "2024-01-29", "2024-02-12", "2024-02-26"]);
  await shows(page.locator(".messages"), /time is now counted by the fortnight/);
  await eventually(() => {
    const { period, demand, supply, holding_cost } = linked(page.url());
    assert.deepEqual([period, demand.observations, supply.lead_time, holding_cost], ["fortnight", SALES, 2, 2]);
  });
  // Choosing the week and going back must not halve the lead time again.
  await page.getByLabel("Count time by the").selectOption("Week");
  await eventually(async () => assert.equal(await field(page, /^Lead time/).inputValue(), "2 weeks"));
  await button(page, "Count time as the history does").click();
  await eventually(() => assert.deepEqual([linked(page.url()).period, linked(page.url()).supply.lead_time], ["fortnight", 2]));
  await field(page, "Holding cost").fill("14");
  await page.locator('[id="demand.observations"]').fill("Weekly demand\n200\n190\n210");
  await eventually(() => {
    const { period, supply, holding_cost } = linked(page.url());
    assert.deepEqual([period, supply.lead_time, holding_cost], ["week", 3, 7]);
  });
}, { path: link(weekly) });

test("a history at a spacing that has no name gets a plain period", async (page) => {
  await pasteHistory(page, ["2024-01-01", "2024-01-22", "2024-02-12", "2024-03-04", "2024-03-25"]);
  await shows(page.locator(".messages"), /a period is now/);
  await eventually(() => {
    const { period, demand, holding_cost } = linked(page.url());
    assert.deepEqual([period, demand.observations, holding_cost], [undefined, SALES, 3]);
  });
}, { path: link(weekly) });

test("a history's period converts the cost of another goal too, and leaves the stores' period", async (page) => {
  await visit(page, "Supply chain");
  await page.getByRole("radio", { name: "Stores", exact: true }).click();
  await cell(page, MEANS[0]).fill("333");
  await visit(page, "One site");
  await field(page, "Backorder cost").fill("50");
  await page.getByRole("radio", { name: "Service level" }).check();
  await pasteHistory(page, ["Jan", "Feb", "Mar", "Apr", "May"]);
  await shows(page.locator(".messages"), /time is now counted by the month/);
  await page.getByRole("radio", { name: "Lowest cost" }).check();
  assert.equal(await field(page, "Backorder cost").inputValue(), "50 a week");
  await visit(page, "Supply chain");
  await eventually(() => assert.deepEqual([linked(page.url()).period, linked(page.url()).stores[0].demand.mean], ["week", 333]));
});

test("a heading's own length of time counts, and an unclear one is refused", async (page) => {
  await paste(cell(page, MEANS[0]), "Average sales, last 4 weeks\n400");
  await shows(page.locator(".messages"), /Nothing was pasted: “Average sales, last 4 weeks” does not say/);
  await paste(cell(page, MEANS[0]), "Units sold (last 30 days)\n300");
  await texts(page, MEANS, ["70", "12", "8", "4"]);
  await paste(cell(page, MEANS[0]), "Demand per day\n1,200");
  await shows(page.locator(".messages"), /“1,200” was read as 1200\./);
  await page.getByLabel("Count time by the").selectOption("Day");
  await shows(page.locator(".inputs"), /Demand, costs and chances are now per day: check them/);
  await paste(cell(page, MEANS[0]), "Store\tLead time\nNorth\t3\nIsland\t2");
  await shows(page.locator(".messages"), /which removed 2 earlier stores/);
}, fourStores);

test("a name is not matched with an example's store, and one of the user's is changed where it is", async (page) => {
  await visit(page, "Supply chain");
  await page.getByRole("radio", { name: "Stores", exact: true }).click();
  await paste(cell(page, "Centre: Name"), "North\t1200\nSouth\t900");
  const brief = ({ name, demand }) => `${name} ${demand.mean} ${demand.type === "poisson"}`;
  await stores(page, brief, ["North 1200 true", "South 900 true", "Harbour 8 true", "Island 4 false"]);
  await paste(cell(page, "North: Name"), "South\t5");
  await stores(page, brief, ["North 1200 true", "South 5 true", "Harbour 8 true", "Island 4 false"]);
  await paste(cell(page, "North: Name"), "Island\t4\nNorth\t1200");
  await shows(page.locator(".messages"), /Pasted 2 stores/);
  await paste(cell(page, "North: Name"), "Store name\nLeeds\nYork");
  await stores(page, brief, ["Leeds 1200 true", "York 5 true", "Harbour 8 true", "Island 4 false"]);
});

test("a table is copied with tabs, and its CSV follows the locale", async (page) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const table = fold(page, "Stores, as a table");
  await cell(page, MEANS[0]).fill("1.200");
  await button(table, "Copy").click();
  await eventually(async () => assert.match(await page.evaluate(() => navigator.clipboard.readText()), /\nIsland\t4\t4\t1\t0,8\t/));
  const csv = String(await download(button(table, "CSV")));
  assert.match(csv, /\nCentre;1200;8;[^]*\nIsland;4;4;1;0,8;/);
  await paste(cell(page, MEANS[0]), csv.replace("0,8", "0,75"));
  await stores(page, ({ supply }) => supply.reliability, [1, 1, 0.95, 0.75]);
}, { ...fourStores, locale: "de-DE" });

test("the catalogue's CSV follows the locale too", async (page) => {
  const csv = String(await download(button(page, "Export CSV")));
  assert.match(csv, /^"Item";/);
  assert.match(csv, /;\d+,\d+;/);
  assert.doesNotMatch(csv, /;\d+\.\d+;/);
}, { path: link({ ...linked(start.path), holding_cost: 0.25 }), locale: "fr-FR" });
