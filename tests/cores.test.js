// A large catalogue, spread over several workers.

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { sales } from "./bench/sales.js";
import { download, field, pageTests, setToday, shows } from "./support/browser.js";
import { button, count, csv, give, offerAs, start } from "./support/catalogue.js";
import { DIST } from "./support/server.js";

const test = pageTests();
const SALES = `${sales(5000)}\nBroken,oops`;

/** Runs in the page. `script` goes before each worker's own, and may `tell` the page something. */
function prepare({ cores, script }) {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
  window.told = [];
  const listen = (worker) => worker.addEventListener("message", (event) => {
    if (!event.data?.told) return;
    event.stopImmediatePropagation();
    window.told.push(event.data.told);
  });
  window.Worker = class extends Worker {
    constructor(url) {
      super(url);
      listen(this);
    }
  };
  window.Blob = class extends Blob {
    constructor(parts, options) {
      super(options?.type === "text/javascript" ? [script, ...parts] : parts, options);
    }
  };
}

/** Tells the page of each part that a helper sends back. */
const WATCHING = `self.Worker = class extends Worker { constructor(url) { super(url);
  this.addEventListener("message", ({ data }) => data.Ok?.byteLength && postMessage({ told: "part" })) } };`;
const REFUSING = `self.Worker = class { constructor() { postMessage({ told: "refused" }); throw new Error("Not allowed") } };`;

/** Only the first worker can read the small file. */
const LOSING = `${WATCHING} const read = FileReaderSync.prototype.readAsArrayBuffer; let isHelper = false;
  addEventListener("message", ({ data }) => (isHelper ||= Array.isArray(data) && data.length === 2));
  FileReaderSync.prototype.readAsArrayBuffer = function (file) { return read.call(this, isHelper && file.size < 100 ? null : file) };`;

async function exported(browser, url, setting, change = async () => {}) {
  const page = await browser.newPage();
  // This is the Monday after the last week of the sales.
  await setToday(page.context(), "2024-12-30");
  await page.addInitScript(prepare, setting);
  await page.goto(url + start.path);
  await shows(count(page), 1);
  await change(page);
  await give(page, "Sales history", SALES);
  await count(page).getByText(/^5.?000$/).waitFor({ timeout: 300_000 });
  const result = { file: String(await download(button(page, "Export CSV"))), told: await page.evaluate(() => window.told) };
  await page.close();
  return result;
}

test("a forecast from three workers is the same as from one, to the last digit", async (page, { site }) => {
  const browser = page.context().browser();
  const alone = await exported(browser, site.url, { cores: 1, script: WATCHING });
  const spread = await exported(browser, site.url, { cores: 3, script: WATCHING });
  assert.deepEqual([alone.told, spread.told], [[], ["part", "part"]]);
  assert.ok(spread.file === alone.file && alone.file.includes("Next period"));
});

test("so is steady demand, from a file on disk, and where helpers cannot start or read a file", async (page) => {
  const url = pathToFileURL(join(DIST, "basestock.html")).href;
  const asSteady = async (page) => {
    for (const isOn of [true, false]) await page.getByLabel("Plan from a forecast").setChecked(isOn);
    await field(page, "Supplier reliability").fill("0.9");
    // These values are accepted together with the sales, which have their items.
    await offerAs(page, "Item values", csv("values.csv", "Item,Lead time (weeks)\nP0,9\nP1,9"));
  };
  const browser = page.context().browser();
  const alone = await exported(browser, url, { cores: 4, script: REFUSING }, asSteady);
  const spread = await exported(browser, url, { cores: 2, script: WATCHING }, asSteady);
  const misread = await exported(browser, url, { cores: 2, script: LOSING }, asSteady);
  assert.deepEqual([alone.told, spread.told, misread.told], [["refused"], ["part"], ["part"]]);
  assert.ok(spread.file === alone.file && misread.file === alone.file && !alone.file.includes("Next period"));
});
