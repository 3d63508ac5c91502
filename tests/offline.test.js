// The single file, and the hosted site without its server.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { download, eventually, field, level, pageTests, shows } from "./support/browser.js";
import { DIST, serve } from "./support/server.js";

const test = pageTests();
const isKept = (page) => eventually(async () => assert.ok(await page.evaluate(() => !!navigator.serviceWorker.controller)));

function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "basestock-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("the file that the page offers works alone, with no network", async (page, { t }) => {
  const file = join(scratch(t), "saved.html");
  writeFileSync(file, await download(page.getByRole("link", { name: /Download Basestock/ })));
  assert.ok(statSync(file).size <= 4e6);
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(file).href);
  await field(page, "Backorder cost").fill("16");
  await shows(level(page), 39);
  await page.reload();
  await shows(level(page), 39);
  await page.getByRole("button", { name: "Embed" }).click();
  await shows(level(page.frameLocator("iframe")), 39);
});

test("a first visit is at most 1.2 MB gzipped, and then reloads with the server gone", async (page, { t }) => {
  const host = await serve();
  await page.goto(host.url);
  await isKept(page);
  host.close();
  const size = [...host.served].reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  t.diagnostic(`a first visit is ${size} bytes gzipped`);
  assert.ok(size <= 1_200_000);
  for (const path of ["", "index.html", "?embed"]) {
    await page.goto(host.url + path);
    await shows(level(page), 50);
  }
  await page.goto(host.url);
  for (const [name, answer] of [
    ["Approximations", /39\.5%/],
    ["Supply chain", /17 \+ 22/],
    ["Catalogue", /Levels for 12 items/],
    ["Study", /Lessons/],
    ["The critical ratio", /24 units/],
  ]) {
    await page.getByRole("link", { name }).click();
    await shows(page.getByRole("main"), answer);
  }
});

test("the site can be installed", async (page) => {
  await isKept(page);
  const { installabilityErrors } = await (await page.context().newCDPSession(page)).send("Page.getInstallabilityErrors");
  // A test's browser window is a private one.
  assert.deepEqual(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"), []);
});

test("a newer build is offered, and a reload keeps the work", async (page, { t }) => {
  const folder = scratch(t);
  cpSync(DIST, folder, { recursive: true });
  const host = await serve(folder);
  t.after(host.close);
  const build = () => page.evaluate(() => document.documentElement.dataset.build);
  await page.goto(host.url);
  await isKept(page);
  const older = await build();
  assert.ok(await page.getByRole("button", { name: "Reload" }).isHidden());
  for (const file of ["index.html", "service-worker.js"].map((name) => join(folder, name))) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(older, "newer"));
  }
  await page.reload();
  await field(page, "Backorder cost").fill("16");
  assert.equal(await build(), older);
  await page.getByRole("button", { name: "Reload" }).click();
  await eventually(async () => assert.equal(await build(), "newer"));
  await shows(level(page), 39);
});

test("the security policy blocks any other origin", async (page, { t }) => {
  const other = await serve();
  t.after(other.close);
  for (const address of [page.url(), pathToFileURL(join(DIST, "basestock.html")).href]) {
    const guarded = await page.context().newPage();
    await guarded.goto(address);
    const outcome = await guarded.evaluate((url) => fetch(url, { mode: "no-cors" }).then(() => "sent", () => "blocked"), other.url);
    assert.deepEqual([outcome, other.served.size], ["blocked", 0]);
  }
});

test("without WebAssembly the page says what is needed", async (page) => {
  await page.addInitScript("delete window.WebAssembly");
  await page.reload();
  await shows(page.locator("body"), /needs WebAssembly.*missing or switched off/s);
});

test("without JavaScript the page says what is needed", (page) => shows(page.locator("body"), /needs JavaScript/), {
  javaScriptEnabled: false,
});
