// Two weeks of a planner's work on 100,000 items, with the browser closed between them.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { download, launchProfile, link } from "../support/browser.js";
import { accept, button, defaults, offer, override, records, settled } from "../support/catalogue.js";
import { serve } from "../support/server.js";
import { report } from "./report.js";
import { sales } from "./sales.js";

const ITEMS = Number(process.argv[2] ?? 100_000);

const folder = mkdtempSync(join(tmpdir(), "basestock-"));
const site = await serve();

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function filesOf(week) {
  const lines = sales(ITEMS).split("\n").map((line) => line.split(","));
  const row = (_, item) => `P${item},${(item * (7 + week)) % 60},${item % 9},${1 + (item % 40)},S${item % 25}`;
  return [
    written(`stock-${week}.csv`, ["Item,On hand,On order,Price,Supplier", ...Array.from({ length: ITEMS }, row)].join("\n")),
    written(`sales-${week}.csv`, lines.map((cells) => (week === 1 ? cells.slice(0, -1) : cells)).join("\n")),
  ];
}

/** Runs in the page. */
function watchFrames() {
  window.longestGap = 0;
  let last;
  const frame = () => {
    const now = performance.now();
    window.longestGap = Math.max(window.longestGap, now - (last ?? now));
    last = now;
    requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}

async function during(work) {
  const browser = await launchProfile(join(folder, "profile"));
  const page = await browser.newPage();
  page.setDefaultTimeout(300_000);
  await page.addInitScript(watchFrames);
  const step = async (name, act) => {
    await page.evaluate(() => (window.longestGap = 0));
    const start = performance.now();
    const result = await act();
    report(`week, ${name}`, [performance.now() - start]);
    console.log(`  longest gap between frames ${(await page.evaluate(() => window.longestGap)).toFixed(0)} ms`);
    return result;
  };
  await work(page, step);
  await page.goto("about:blank");
  await browser.close();
}

const orders = (page) => page.locator(".levels:not(.stale) [aria-label*='Order now']").nth(49).waitFor();
const exported = (page) => download(button(page, "Export CSV"));
const ordersIn = (csv) => records(csv).map((row) => row["Order now"]);
const weeks = [1, 2].map(filesOf);
let first;

await during(async (page, step) => {
  await page.goto(site.url + link(defaults()));
  await step("the first files, to their confirmation", async () => {
    await offer(page, ...weeks[0]);
    await page.getByRole("button", { name: "Use these files", disabled: false }).waitFor();
  });
  await step("from there to the table", () => accept(page).then(() => orders(page)));
  await settled(page);
  await step("an override", () => override(page, "P0", { "Today's order": 77 }).then(() => page.locator(".levels td.set").waitFor()));
  await step("the filter “To order”", async () => {
    await button(page, "Show what to order").click();
    await page.getByLabel("Rows to export").waitFor();
  });
  first = await step("the export", () => exported(page));
  await step("Save", () => download(button(page, "Save")));
});

await during(async (page, step) => {
  const start = performance.now();
  await step("the return, to the table", () => page.goto(site.url).then(() => orders(page)));
  await step("from there to the end of the reading", () => settled(page));
  report("week, the return, until it sorts and exports", [performance.now() - start]);
  assert.ok(first.equals(await exported(page)), "the export differs after the return");
  await step("the next files, to what moved", () => offer(page, ...weeks[1]).then(() => page.getByText("sales history, today's stock").waitFor()));
  const second = ordersIn(await step("the next export", () => exported(page)));
  assert.deepEqual([second.length, second[0]], [ITEMS, "77"]);
});

site.close();
rmSync(folder, { recursive: true });
