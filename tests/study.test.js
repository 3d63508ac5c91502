// Lessons and experiments.

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { download, eventually, field, link, linked, pageTests, shows } from "./support/browser.js";
import { DIST } from "./support/server.js";

const test = pageTests();
const topic = (id, settings) => link({ version: 1, model: "study", topic: id, settings });
const finding = (page) => page.locator(":is(.headline, .explanation) .finding:not(.stale)");

test("every topic computes, draws, and has a link of its own", async (page) => {
  await page.getByRole("link", { name: "Study" }).click();
  await page.locator(".contents").waitFor();
  const titles = await page.locator(".contents a b").allInnerTexts();
  const ids = new Set();
  for (const title of titles) {
    await page.locator(".contents a", { has: page.getByText(title, { exact: true }) }).click();
    ids.add(linked(page.url()).topic);
    await shows(finding(page), /\w.*\.$/);
    await eventually(async () => assert.ok(await page.locator("canvas").last().getAttribute("width"), title));
    await page.goBack();
  }
  assert.equal(ids.size, 26);
});

test(
  "an experiment sets ours beside the printed value, follows its settings, and exports",
  async (page) => {
    await shows(finding(page), /^144 of the 144/);
    await field(page, "Backorder costs").fill("128; 100");
    await shows(finding(page), /^18 of the 18/);
    const csv = String(await download(page.getByRole("button", { name: "CSV" }).first()));
    assert.match(csv, /\r\nNormal,0\.9,128,39\.50,39\.50,✓ yes\r\nNormal,0\.9,100,[\d.]+,–,–\r\n/);
    await field(page, "Reliabilities").fill("0.9 2");
    await shows(page.getByRole("alert"), "Reliabilities must be from 0.3 to 1, but is 2.");
  },
  { path: topic("geometric-lead-time") },
);

test(
  "a long experiment shows how far it is, and can be cancelled",
  async (page) => {
    await eventually(async () => assert.ok((await page.getByRole("progressbar").evaluate((bar) => bar.position)) > 0));
    await page.getByRole("button", { name: "Cancel" }).click();
    await page.getByRole("radio", { name: "Exactly" }).check();
    await shows(finding(page), /^Over 810 instances.*beside the printed 0\.89/);
  },
  { path: topic("instances", { backlog_cap: [25] }) },
);

test("a lesson embeds alone from the single file, and checks a prediction", async (page) => {
  await page.goto(`${pathToFileURL(join(DIST, "basestock.html")).href}?embed${topic("critical-ratio")}`);
  await shows(finding(page), /80\.0% sure.*24 units/);
  assert.equal(await page.getByRole("link", { name: /All lessons|One site/ }).count(), 0);
  const verdict = page.locator(".exercise [role=status]");
  for (const [prediction, reply] of [["", /^First type/], ["48", /^It is lower/], ["26", /^Right\./]]) {
    await field(page, "Your prediction").fill(prediction);
    await page.keyboard.press("Enter");
    await shows(verdict, reply);
  }
  await field(page, "Backorder cost").fill("9");
  await shows(finding(page), /90\.0% sure.*26 units/);
  await shows(verdict, "");
});
