// The site on real hosts: their quirks, their deploys, and several copies on one of them.

import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { eventually, field, level, shows } from "./support/browser.js";
import { data } from "./support/engine.js";
import { buildOf, checkForUpdate, offerSales, hostTests, isKept, isProgram, newerBuild, QUIRKS, scratch, acceptSales } from "./support/hosts.js";
import { DIST } from "./support/server.js";

const test = hostTests();

async function worksOffline(page, host) {
  host.quirk = QUIRKS.down;
  for (const path of ["index.html", ""]) {
    await page.goto(host.url + path);
    await shows(level(page), 50);
  }
  await offerSales(page);
  await acceptSales(page);
}

for (const [what, quirk] of [
  ["redirects the folder to index.html", QUIRKS.redirectsFolder],
  ["redirects index.html to the folder", QUIRKS.redirectsIndex],
  ["lists the folder", QUIRKS.listsFolder],
  ["forbids the folder", QUIRKS.forbidsFolder],
  ["refuses the manifest", QUIRKS.refusesManifest],
  ["has the browser unpack gzip files", QUIRKS.unpacksGzip],
  ["adds to every page", QUIRKS.addsToPages],
]) {
  test(`on a host that ${what}, later visits work, online and off`, async (page, host) => {
    host.quirk = quirk;
    await page.goto(`${host.url}index.html`);
    await isKept(page);
    await page.reload();
    await shows(level(page), 50);
    await worksOffline(page, host);
  });
}

test("a cache that another page has cleared is filled again", async (page, host) => {
  await page.goto(host.url);
  await isKept(page);
  const stored = () => page.evaluate(async () => (await (await caches.open((await caches.keys())[0])).keys()).length);
  const whole = await stored();
  await page.evaluate(async () => caches.delete((await caches.keys())[0]));
  await page.reload();
  await eventually(async () => assert.ok(await page.evaluate(async () => (await caches.keys()).length)));
  await eventually(async () => assert.equal(await stored(), whole));
  await worksOffline(page, host);
});

test("a newer build is offered, and a reload keeps the work", async (page, host, t) => {
  await page.goto(host.url);
  await isKept(page);
  const older = await buildOf(page);
  assert.ok(await page.getByRole("button", { name: "Reload" }).isHidden());
  host.folder = newerBuild(t);
  await page.reload();
  await field(page, "Backorder cost").fill("16");
  assert.equal(await buildOf(page), older);
  await page.getByRole("button", { name: "Reload" }).click();
  await eventually(async () => assert.equal(await buildOf(page), "newer"));
  await shows(level(page), 39);
});

const isPage = (name) => name === "" || name === "index.html";
for (const [what, halfDone] of [
  ["still has the old page", (name) => (isPage(name) ? { body: readFileSync(join(DIST, "index.html")) } : {})],
  ["has half of the page", (name, body) => (isPage(name) ? { body: body.subarray(0, 9000) } : {})],
  ["has half of each program", (name, body) => (isProgram(name) ? { body: body?.subarray(0, 9000) } : {})],
  ["answers for the programs with a page", QUIRKS.answersWithPage],
]) {
  test(`while a deploy ${what}, the old build stays whole, and the new one follows`, async (page, host, t) => {
    await page.goto(host.url);
    await isKept(page);
    const older = await buildOf(page);
    host.folder = newerBuild(t);
    host.quirk = halfDone;
    await checkForUpdate(page);
    assert.equal(await page.evaluate(async () => !!(await navigator.serviceWorker.getRegistration()).waiting), false);
    await page.reload();
    await shows(level(page), 50);
    assert.equal(await buildOf(page), older);

    host.quirk = QUIRKS.none;
    await eventually(async () => {
      await checkForUpdate(page);
      await page.getByRole("button", { name: "Reload" }).click({ timeout: 2000 });
    });
    await eventually(async () => assert.equal(await buildOf(page), "newer"));
    await worksOffline(page, host);
  });
}

test("after a deploy, a kept page reads files with its own readers", async (page, host, t) => {
  await page.goto(host.url);
  await isKept(page);
  host.folder = newerBuild(t);
  await page.reload();
  await offerSales(page);
  await acceptSales(page);
});

test("after a deploy, an open frame asks for a reload rather than load newer readers", async (page, host, t) => {
  host.quirk = (name) => (name === "course.html" ? { status: 200, body: '<iframe src="./" width="1300" height="900"></iframe>' } : {});
  await page.goto(`${host.url}course.html`);
  const frame = page.frameLocator("iframe");
  await shows(level(frame), 50);
  host.folder = newerBuild(t);
  await offerSales(frame);
  await shows(frame.locator(".headline"), /may have been updated since you opened it.*Reload/s);
  await page.reload();
  await offerSales(frame);
  await acceptSales(frame);
});

/** Two copies of the site, and two of the single file, on one host. */
function copies(host, t) {
  host.folder = scratch(t);
  for (const folder of ["one", "one/two"]) cpSync(DIST, join(host.folder, folder), { recursive: true });
  for (const file of ["a.html", "b.html"]) cpSync(join(DIST, "basestock.html"), join(host.folder, file));
}

async function visit(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
}

for (const [what, addresses] of [
  ["folders on one host", (host) => [`${host.url}one/`, `${host.url}one/two/`]],
  ["single files on one host", (host) => [`${host.url}a.html`, `${host.url}b.html`]],
  ["single files on disk", (host) => ["a.html", "b.html"].map((name) => pathToFileURL(join(host.folder, name)).href)],
]) {
  test(`two ${what} keep their work apart`, async (page, host, t) => {
    copies(host, t);
    const [first, second] = addresses(host);
    await visit(page, first);
    await field(page, "Backorder cost").fill("16");
    await shows(level(page), 39);
    await visit(page, second);
    await shows(level(page), 50);
    await field(page, "Backorder cost").fill("128");
    await shows(level(page), 56);
    await visit(page, first.replace(/\/$/, "/index.html"));
    await shows(level(page), 39);
  });
}

test("each copy opens what release 1 stored until it has work of its own", async (page, host, t) => {
  copies(host, t);
  await page.goto(`${host.url}one/icon.svg`);
  await page.evaluate((work) => localStorage.setItem("basestock.work", work), JSON.stringify(data("version-1/work.json")));
  await visit(page, `${host.url}one/`);
  await shows(level(page), 93);
  await field(page, "Mean demand").fill("7");
  await visit(page, `${host.url}one/two/`);
  await shows(level(page), 93);
  await visit(page, `${host.url}one/`);
  assert.equal(await field(page, "Mean demand").inputValue(), "7");
});

test("what release 1 stored makes room for its own successor in a full storage", async (page, host) => {
  await page.goto(`${host.url}icon.svg`);
  await page.evaluate((work) => {
    // Spaces stand for a large catalogue, beside which nothing more fits.
    for (let spaces = 2 ** 23, record = work; spaces >= 1; spaces /= 2) {
      try {
        localStorage.setItem("basestock.work", record + " ".repeat(spaces));
        record += " ".repeat(spaces);
      } catch {
        // Too many: half as many come next.
      }
    }
  }, JSON.stringify(data("version-1/work.json")));
  await visit(page, host.url);
  await field(page, "Mean demand").fill("7");
  await visit(page, host.url);
  assert.equal(await field(page, "Mean demand").inputValue(), "7");
  await page.getByRole("link", { name: "Catalogue" }).click();
  await shows(page.locator("main"), /Stored bolt/);
});
