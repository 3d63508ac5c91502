// From one week to the next: what the catalogue stores, saves and takes over from the last files.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as plainTest } from "node:test";
import { download, eventually, field, launchProfile, level, link, pageTests, setToday, shows } from "./support/browser.js";
import {
  STOCK_IS_MISSING, accept, button, cellsOf, column, confirmation, count, csv, defaults,
  give, giveAndAnswer, giveFile, offerAs, override, records, settled, start, visit,
} from "./support/catalogue.js";
import { solve } from "./support/engine.js";
import { serve } from "./support/server.js";
import { ORDERS, SALES, STOCK, VALUES, giveAll, steady } from "./support/week.js";

const PUBLIC = process.env.BASESTOCK_PUBLIC_DATA;
const needsPublic = { skip: !PUBLIC && "BASESTOCK_PUBLIC_DATA is not set" };
const test = pageTests();
const card = (page, name) => page.getByRole("region", { name, exact: true });
const open = (page, buffer) => page.getByLabel("Scenario file").setInputFiles({ name: "saved.json", mimeType: "application/json", buffer });
const exported = async (page) => records(await download(button(page, "Export CSV")));

async function choose(page, title, heading, role) {
  const menu = card(page, title).getByLabel(`, ${heading}, holds`);
  if (!(await menu.isVisible())) await card(page, title).getByText("Check or change").click();
  await menu.selectOption(role);
}

/** How many files and other entries the origin's databases hold. */
const storedEntries = (page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    let entries = 0;
    for (const { name } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      entries += await done(database.transaction("kept").objectStore("kept").count());
      database.close();
    }
    return entries;
  });

/** A browser that keeps its profile: each visit starts it anew on a given date, and closes it at its end. */
async function planner(t) {
  const folder = mkdtempSync(join(tmpdir(), "basestock-"));
  const site = await serve();
  t.after(() => {
    site.close();
    rmSync(folder, { recursive: true });
  });
  const during = async (today, path, work) => {
    const browser = await launchProfile(join(folder, "profile"));
    try {
      await setToday(browser, today);
      const page = await browser.newPage();
      const faults = [];
      page.on("pageerror", (error) => faults.push(error.message));
      await page.goto(site.url + path);
      await work(page);
      assert.deepEqual(faults, []);
    } finally {
      await browser.close();
    }
  };
  /** Each week's export overwrites the last on the disk. */
  const written = (title, text) => {
    const path = join(folder, `${title}.csv`);
    writeFileSync(path, text);
    return path;
  };
  const exportTo = (page, title, text) => giveFile(page, title, written(title, text));
  return { during, written, exportTo };
}

plainTest("two weeks' work, with the browser closed between them", async (t) => {
  const { during, written, exportTo } = await planner(t);
  let first;
  await during("2024-05-27", start.path, async (page) => {
    await exportTo(page, "Sales history", SALES);
    await exportTo(page, "Item values", VALUES);
    await exportTo(page, "Today's stock", "Item,On hand,Rack,Coming\nBolt,4,7,13\nNut,50,8,0\nWasher,2500,9,0");
    await choose(page, "Today's stock", "Coming", "On order");
    await column(page, "Order now", ORDERS);
    await override(page, "Nut", { "Level or max": 60 });
    await column(page, "Order now", [13, 10, ORDERS[2]]);
    first = await exported(page);
    await settled(page);
    await page.goto("about:blank");
  });
  await during("2024-05-27T15:00", "", async (page) => {
    assert.deepEqual(await exported(page), first);
    await settled(page);
    await offerAs(page, "Sales history", written("Sales history", steady({ Washer: 1500, Nut: 2, Bolt: 20, Pin: 1 }, { first: 1 })));
    // The stock that is in use does not have the new item.
    await accept(page, STOCK_IS_MISSING);
    await shows(count(page), 4);
    await shows(page.locator(".summary"), /The stock is from “Today's stock.csv”, which you chose before these sales/);
    await exportTo(page, "Today's stock", "Item,Coming,On hand,Rack\nBolt,13,7,7\nNut,10,48,8\nWasher,2000,1000,9\nPin,0,0,1");
    await column(page, "Order now", ["1\u202f500", 2, 40, 3]);
    await shows(card(page, "What moved most"), /\(sales history, today's stock\), 3 orders and 1 level moved\. New: 1 item/);
    assert.doesNotMatch(await page.locator(".summary").innerText(), /The stock is from/);
    // By their value: 800, 250 and 54.
    await column(page, "Order moved", ["−8", "−500", "+27"], page.getByRole("table", { name: "Orders that moved" }));
    await column(page, "Level before", [30], page.getByRole("table", { name: "Levels that moved" }));
    assert.deepEqual((await exported(page)).map((row) => row.Overridden), ["", "level 60 in place of 6", "", ""]);

    // Last week's files are gone from the disk and from storage, but not from Undo.
    while (await button(page, "Undo").isEnabled()) await button(page, "Undo").click();
    await column(page, "Order now", [13, 10, ORDERS[2]]);
  });
});

plainTest("two weeks' work on VN2", needsPublic, async (t) => {
  const read = (name) => readFileSync(join(PUBLIC, "vn2", `Week 0 - ${name}.csv`), "utf8").trim().split(/\r?\n/).map((line) => line.split(","));
  const [sales, flags, master, state] = ["2024-04-08 - Sales", "In Stock", "Master", "2024-04-08 - Initial State"].map(read);
  const text = (lines) => lines.join("\n");
  const earlierSales = sales.map((line) => line.slice(0, -1));
  // A week earlier, the last week's sales were still on the shelf, and nothing was on its way.
  const earlierState = state.map((line, row) => (row === 0 ? line : line.with(5, Number(line[5]) + Number(sales[row].at(-1))).with(6, 0).with(7, 0)));
  const settings = defaults({ holding_cost: 0.2, lost_sales: true, goal: { type: "min_cost", lost_sale_cost: 1 } });
  /** The engine's orders without overrides, from items that are made without the project's readers. */
  const orders = (sold, stock) => {
    const items = sold.slice(1).map(([location, name, ...weeks], index) => ({
      ...{ name, location, group: master[index + 1][2] },
      observations: weeks.map((sale, week) => (flags[index + 1][week + 2] === "True" ? Number(sale) : null)),
      stock: { on_hand: Number(stock[index + 1][5]), arriving: stock[index + 1].slice(6, 8).map(Number) },
    }));
    return solve({ ...settings, items, forecast: {}, last_period: sold[0].at(-1) }).items.map((item) => item.order.quantity);
  };
  const [before, after] = [orders(earlierSales, earlierState), orders(sales, state)];
  // The first row orders 77. The second keeps a level of 40, and has nothing on its way in the first week and 1 in the next.
  const overridden = (all, stock) => all.with(0, 77).with(1, 40 - stock[2].slice(5, 8).reduce((sum, units) => sum + Number(units), 0));
  const figures = (rows, heading) => rows.map((row) => Number(row[heading]));

  const { during, exportTo } = await planner(t);
  let first;
  await during("2024-04-08", link(settings), async (page) => {
    await exportTo(page, "Sales history", text(earlierSales));
    await exportTo(page, "In-stock flags", text(flags));
    await exportTo(page, "Item values", text(master));
    await exportTo(page, "Today's stock", text(earlierState));
    await override(page, "126 at 0", { "Today's order": 77 });
    await override(page, "182 at 0", { "Level or max": 40 });
    await button(page, "182 at 0 is overridden").waitFor();
    first = await exported(page);
    assert.deepEqual(figures(first, "Order now"), overridden(before, earlierState));
    await settled(page);
    await page.goto("about:blank");
  });
  await during("2024-04-08", "", async (page) => {
    assert.deepEqual(await exported(page), first);
    await page.goto("about:blank");
  });
  await during("2024-04-15", "", async (page) => {
    await settled(page);
    await exportTo(page, "Sales history", text(sales));
    await exportTo(page, "Today's stock", text(state));
    await shows(card(page, "What moved most"), /sales history, today's stock/);
    const second = await exported(page);
    assert.equal(second.length, 599);
    assert.deepEqual(figures(second, "Order now"), overridden(after, state));
    const moves = overridden(after, state).map((order, row) => order - Number(first[row]["Order now"]));
    assert.deepEqual(figures(second, "Order moved"), moves);
    const [largest] = await cellsOf(page.getByRole("table", { name: "Orders that moved" }), "Order moved");
    assert.equal(Number(largest.slice(1)), Math.max(...moves.map(Math.abs)));
  });
});

plainTest("the pharmacy's order is the same after a reload and the same item values", needsPublic, async (t) => {
  const { during } = await planner(t);
  const values = "Item,Supplier,Lead time (days),On hand\nM01AB,SCMS from RDC,7,0\nN02BE,Aurobindo Pharma Limited,7,0";
  await during("2019-10-09", "", async (page) => {
    const orders = async () => (await exported(page)).map((row) => Number(row["Order now"]));
    await visit(page, "Catalogue");
    await giveFile(page, "Sales history", join(PUBLIC, "pharma_salesdaily.csv"));
    await giveAndAnswer(page, "Item values", values, STOCK_IS_MISSING);
    await shows(page.locator(".headline"), /Order/);
    const withoutRecords = await orders();
    await giveFile(page, "Supplier records", join(PUBLIC, "scms_delivery_history.csv"));
    await card(page, "Suppliers").waitFor();
    const withRecords = await orders();
    assert.ok(Math.max(...withRecords) > 5 * Math.max(...withoutRecords), `${withRecords} against ${withoutRecords}`);
    await settled(page);
    await page.reload();
    await settled(page);
    await give(page, "Item values", values);
    await shows(card(page, "What moved most"), /0 orders and 0 levels moved/);
    assert.deepEqual(await orders(), withRecords);
  });
});

test("supplier records and the unit of delivery times outlast a reload and new item values", async (page) => {
  const values = "Item,Supplier,Lead time,On hand\nBolt,Slow,7,0\nNut,Other,7,0";
  const records = [1, 2, 3].map((day) => `Slow,2024-01-0${day},2024-01-${28 + day}`);
  await give(page, "Sales history", steady({ Bolt: 10, Nut: 2 }));
  await giveAndAnswer(page, "Item values", values, { "The file's times are in": "Days" });
  await give(page, "Supplier records", ["Supplier,Order date,Receipt date", ...records].join("\n"));
  await column(page, "Order now", [50, 4]);
  await settled(page);
  await page.reload();
  await settled(page);
  await give(page, "Item values", values.replace("7,0", "7,1"));
  await column(page, "Order now", [49, 4]);
}, start);

test("a return shows the last answer before the files are read, and says how old the stock is", async (page, { site }) => {
  await giveAll(page);
  await eventually(async () => assert.equal(await storedEntries(page), 4));
  await page.goto("about:blank");
  await page.addInitScript(() => {
    const now = Date.now;
    Date.now = () => now() + 7 * 86_400_000;
    window.Worker.prototype.postMessage = () => {};
  });
  await page.goto(site.url);
  await column(page, "Order now", ORDERS);
  await shows(page.locator(".summary"), /“stock.csv”, which you chose 7 days ago[^]*kept from your last visit/);
  // The table cannot follow, and the second override must add to the first all the same.
  await override(page, "Nut", { "Today's order": 7 });
  await override(page, "Nut", { "Pack size": 6 });
  await eventually(async () => {
    const [set] = JSON.parse(await page.evaluate(() => history.state)).catalogue.overrides;
    assert.deepEqual([set.order, set.ordering], [7, { pack: 6 }]);
  });
  await page.locator(".levels.stale").waitFor();
  assert.equal(await page.getByText("kept from your last visit").isVisible(), false);
}, start);

test("another kind of file does not inherit choices, and a chosen column that is gone is named", async (page) => {
  await give(page, "Sales history", steady({ Bolt: 10 }));
  await give(page, "Today's stock", "Item,On hand,Note,Coming\nBolt,4,x,13");
  await choose(page, "Today's stock", "Coming", "On order");
  await column(page, "Order now", [13]);
  await offerAs(page, "Today's stock", csv("second.csv", "Item,On hand,Note,Rack\nBolt,4,x,13"));
  await shows(confirmation(page), /headings have changed[^]*Gone: “Coming”/i);
  await accept(page);
  await column(page, "Order now", [26]);
  await choose(page, "Today's stock", "Rack", "On order");
  await column(page, "Order now", [13]);
  await offerAs(page, "Today's stock", csv("third.csv", "SKU,Stock,Aisle,Rack\nBolt,5,x,13"));
  await shows(confirmation(page), /takes the place of “second.csv”, and lacks what that file gave in “Rack”/);
  await accept(page);
  await column(page, "Order now", [25]);
}, start);

test("Save carries the files, their choices and the overrides to another browser", async (page, { site }) => {
  await giveAll(page);
  await choose(page, "Today's stock", "On order", "Not used");
  await override(page, "Nut", { "Today's order": 7 });
  await column(page, "Order now", [26, 7, ORDERS[2]]);
  const saved = await download(button(page, "Save"));
  assert.deepEqual(solve(JSON.parse(saved)).items.map((item) => item.order.quantity), [26, 7, 2000]);

  const other = await page.context().browser().newPage();
  await setToday(other.context(), start.today);
  await other.goto(site.url);
  await open(other, saved.subarray(0, saved.indexOf("\n") + 100));
  await shows(other.locator(".messages"), /cut off or damaged/);
  await open(other, saved);
  await column(other, "Order now", [26, 7, ORDERS[2]]);
  assert.deepEqual(await exported(other), await exported(page));
  await give(other, "Today's stock", STOCK.replace("Bolt,4", "Bolt,10"));
  await column(other, "Order now", [20, 7, ORDERS[2]]);
  await open(other, Buffer.from(JSON.stringify(JSON.parse(saved), null, 1)));
  await shows(other.locator(".messages"), /open without their files/);
  await column(other, "Order now", [26, 7, ORDERS[2]]);
  await other.close();
}, start);

test("neither a link, an example, another view nor an embedded copy costs the planner's files", async (page, { site }) => {
  const comeBack = async (path = "") => {
    await page.goto("about:blank");
    await page.goto(site.url + path);
  };
  await giveAll(page);
  await visit(page, "One site");
  await field(page, /^Lead time/).fill("9");
  await comeBack(`?embed${start.path}`);
  await shows(count(page), 1);
  await give(page, "Sales history", steady({ A: 1, B: 2 }));
  await shows(count(page), 2);
  await comeBack(start.path);
  await shows(count(page), 1);
  await comeBack();
  await visit(page, "Catalogue");
  await column(page, "Order now", ORDERS);

  await page.getByLabel("Example").selectOption("Made-up parts");
  await shows(count(page), 12);
  await comeBack();
  await shows(count(page), 12);
  await button(page, "Back to my files").click();
  await column(page, "Order now", ORDERS);
}, start);

test("a tab that was left open keeps its own files, and does not undo another's week", async (page, { site }) => {
  await giveAll(page);
  const newer = await page.context().newPage();
  await newer.goto(site.url);
  await settled(newer);
  await give(newer, "Today's stock", STOCK.replace("Bolt,4", "Bolt,10"));
  await override(newer, "Nut", { "Today's order": 7 });
  await column(newer, "Order now", [7, 7, ORDERS[2]]);
  await settled(newer);
  await newer.goto("about:blank");

  await shows(page.locator(".messages"), /has changed in another tab/);
  await page.reload();
  await column(page, "Order now", ORDERS);
  await visit(page, "One site");
  await field(page, "Mean demand").fill("7");
  await page.goto("about:blank");
  await newer.goto(site.url);
  await visit(newer, "Catalogue");
  await column(newer, "Order now", [7, 7, ORDERS[2]]);
  // Three files, the earlier plan and the last answer: the old stock has gone with its tab.
  await eventually(async () => assert.equal(await storedEntries(newer), 5));
}, start);

const FAULTS = {
  "is full": () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  refuses: () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("", "SecurityError");
    };
  },
};
for (const [words, fault] of Object.entries(FAULTS)) {
  test(`where storage ${words}, it says so then and on the return`, async (page) => {
    await page.addInitScript(fault);
    await page.reload();
    await give(page, "Sales history", SALES, "sales.csv");
    await give(page, "Today's stock", STOCK, "stock.csv");
    await column(page, "Order now", ORDERS);
    await shows(page.locator(".summary"), new RegExp(`${words}.*unless you press Save`));
    await eventually(async () => assert.match(await page.evaluate(() => history.state), /"on_hand":2500/));
    await page.reload();
    await shows(page.locator(".summary"), /has not kept “sales.csv” \(Sales history\), “stock.csv”/);
    await column(page, "Order now", ORDERS);
  }, start);
}

test("one button forgets everything", async (page) => {
  await giveAll(page);
  await page.evaluate(() => localStorage.setItem("basestock.work", "release 1's"));
  await button(page, "Forget everything…").click();
  await button(page, "Forget everything").click();
  await shows(level(page), 50);
  assert.deepEqual(await page.evaluate(async () => [localStorage.length, sessionStorage.length, await indexedDB.databases()]), [0, 0, []]);
  await visit(page, "Catalogue");
  await shows(count(page), 12);
}, start);
