// A visit to every view, for tests of the ways in which the site is built and served.

import assert from "node:assert/strict";
import { download, link, shows } from "./browser.js";
import { branching } from "./examples.js";
import { acceptSales, offerSales } from "./hosts.js";

/** Checks an answer in each view after One site, then reads a file and exports a workbook. */
export async function everyViewWorks(page, address) {
  await page.goto(address);
  for (const [name, answer] of [
    ["Approximations", /39\.5%/],
    ["Supply chain", /17 \+ 22/],
    ["Catalogue", /Order 277 units today, for 10 of 12 items/],
    ["Study", /Lessons/],
    ["The critical ratio", /24 units/],
  ]) {
    await page.getByRole("link", { name }).click();
    await shows(page.getByRole("main"), answer);
  }
  for (const { scenario, headline } of branching) {
    await page.goto(address + link(scenario));
    await shows(page.locator(".headline"), headline);
  }
  await offerSales(page);
  await acceptSales(page);
  assert.equal((await download(page.getByRole("button", { name: "Export Excel" }))).toString("latin1", 0, 2), "PK");
}
