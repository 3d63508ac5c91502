// When a new file does not fit into the browser's storage, the file that it replaces is not lost.

import assert from "node:assert/strict";
import { readStorage } from "./support/browser-storage.js";
import { eventually, pageTests, shows } from "./support/browser.js";
import { button, column, give, giveAndAnswer, override, settled, start, visit } from "./support/catalogue.js";
import { ORDERS, SALES, STOCK, VALUES, giveAll, steady } from "./support/week.js";

const test = pageTests();
const summary = (page) => page.locator(".summary");
const salesCard = (page) => page.getByRole("region", { name: "Sales history", exact: true });
const NEXT_WEEK = { "Sales history": steady({ Bolt: 11, Nut: 2, Washer: 1500 }), "Today's stock": STOCK.replace("Bolt,4", "Bolt,1") };

/** Runs in the page. From then on, IndexedDB has no room for a file of 10,000 bytes or more. */
function refuseLargeFiles() {
  const put = IDBObjectStore.prototype.put;
  IDBObjectStore.prototype.put = function (value, key) {
    if (value.size >= 10_000) throw new DOMException("", "QuotaExceededError");
    return put.call(this, value, key);
  };
}

/** Runs in the page, and leaves room for only so many more characters in localStorage. */
function fillLocalStorage(room) {
  let filler = "";
  for (let size = 2 ** 23; size >= 1; size /= 2) {
    try {
      localStorage.setItem("filler", filler + " ".repeat(size));
      filler += " ".repeat(size);
    } catch {
      // That was too much, so half as much comes next.
    }
  }
  localStorage.setItem("filler", filler.slice(room));
}

const storedNames = async (page) => Object.values((await readStorage(page)).databases[0].stores.kept).flatMap(({ name }) => name ?? []);
const isStored = (page, name) => eventually(async () => assert.ok((await storedNames(page)).includes(name)));

async function giveLarge(page, title, text) {
  await page.evaluate(refuseLargeFiles);
  await give(page, title, text.padEnd(10_000, "\n"), "large.csv");
  await shows(summary(page), /is full.*unless you press Save/);
}

/** Leaves the page, and opens it again without its history. */
async function comeBack(page, site) {
  await page.goto("about:blank");
  await page.goto(site.url);
}

for (const [title, text] of Object.entries(NEXT_WEEK)) {
  test(`if the new file under ${title} does not fit, last week's is still there`, async (page, { site }) => {
    await giveAll(page);
    await isStored(page, "stock.csv");
    await giveLarge(page, title, text);
    await override(page, "Nut", { "Today's order": 7 });
    await button(page, "Nut is overridden").waitFor();
    await comeBack(page, site);
    await shows(summary(page), /has not kept/);
    await shows(summary(page), new RegExp(`go back to the older “\\w+.csv” \\(${title}\\)`));
    await button(page, "Back to my files").click();
    await column(page, "Order now", [ORDERS[0], 7, ORDERS[2]]);
    await settled(page);
    await page.reload();
    await settled(page);
    await column(page, "Order now", [ORDERS[0], 7, ORDERS[2]]);
    assert.doesNotMatch(await summary(page).innerText(), /has not kept|Back to my files/);

    // A replacement that fits frees the room of the file that it replaces.
    await give(page, title, text, "small.csv");
    const kept = ["small.csv", title === "Sales history" ? "stock.csv" : "sales.csv", "values.csv"].sort();
    await eventually(async () => assert.deepEqual((await storedNames(page)).sort(), kept));
    assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /large\.csv/);
  }, start);
}

for (const room of [0, 300, 600, 1200]) {
  test(`last week's sales also survive with room for only ${room} more characters in localStorage`, async (page, { site }) => {
    await giveAll(page);
    await isStored(page, "stock.csv");
    await page.evaluate(fillLocalStorage, room);
    await giveLarge(page, "Sales history", NEXT_WEEK["Sales history"]);
    await comeBack(page, site);
    await visit(page, "Catalogue");
    // If the new record did not fit either, the old one is opened at once.
    const back = button(page, "Back to my files");
    await back.or(salesCard(page).getByText("sales.csv")).waitFor();
    if (await back.isVisible()) await back.click();
    await shows(salesCard(page), /sales.csv/);
    await column(page, "Order now", ORDERS);
  }, start);
}

test("a file that never fitted is no reason to go back, and leaves the latest sales protected", async (page, { site }) => {
  await give(page, "Sales history", steady({ Bolt: 99 }), "first.csv");
  await settled(page);
  await giveLarge(page, "Item values", VALUES);
  await give(page, "Today's stock", STOCK, "stock.csv");
  await give(page, "Sales history", SALES, "second.csv");
  await column(page, "Order now", ORDERS);
  await isStored(page, "second.csv");
  await comeBack(page, site);
  await settled(page);
  await column(page, "Order now", ORDERS);
  assert.equal(await button(page, "Back to my files").count(), 0);

  await giveLarge(page, "Sales history", NEXT_WEEK["Sales history"]);
  await comeBack(page, site);
  await shows(summary(page), /go back to the older “second.csv”/);
  await button(page, "Back to my files").click();
  await settled(page);
  await column(page, "Order now", ORDERS);
}, start);

test("sales that do not fit after an example cost none of the earlier files", async (page, { site }) => {
  await giveAll(page);
  await isStored(page, "stock.csv");
  await page.goto(site.url + start.path);
  await button(page, "Back to my files").waitFor();
  await giveLarge(page, "Sales history", NEXT_WEEK["Sales history"]);
  await comeBack(page, site);
  await shows(summary(page), /older “sales.csv” .*, “values.csv” .*, “stock.csv”/);
  await button(page, "Back to my files").click();
  await column(page, "Order now", ORDERS);
}, start);

test("older files come back with the unit that was chosen for them", async (page, { site }) => {
  const unit = page.getByLabel("The file's times are in");
  await give(page, "Sales history", steady({ Bolt: 10 }), "sales.csv");
  await giveAndAnswer(page, "Today's stock", "Item,On hand,Lead time\nBolt,0,7", { "The file's times are in": "Days" }, "stock.csv");
  // One week's lead time and the week of the order.
  await column(page, "Order now", [20]);
  await eventually(async () => assert.match(await page.evaluate(() => Object.values(localStorage).join()), /"lead_time_unit":"day"/));
  await isStored(page, "stock.csv");
  await giveLarge(page, "Today's stock", "Item,On hand,Lead time\nBolt,0,3");
  await unit.selectOption({ label: "Weeks" });
  await column(page, "Order now", [40]);
  await comeBack(page, site);
  await button(page, "Back to my files").click();
  await column(page, "Order now", [20]);
}, start);

test("the files of a damaged record are named", async (page, { site }) => {
  await giveAll(page);
  await page.addInitScript(() => {
    if (location.href === "about:blank") return;
    const key = Object.keys(localStorage).find((name) => name.startsWith("basestock.week"));
    const week = JSON.parse(localStorage.getItem(key));
    localStorage.clear();
    localStorage.setItem(key, JSON.stringify({ ...week, inputs: 5 }));
  });
  await comeBack(page, site);
  await visit(page, "Catalogue");
  await shows(summary(page), /has not kept “sales.csv”/);
}, start);
