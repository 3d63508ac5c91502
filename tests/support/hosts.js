// Imitations of the web hosts that instructors use, and variants of the build to serve from them.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { eventually, launch, shows } from "./browser.js";
import { accept, count, csv, offer, visit } from "./catalogue.js";
import { DIST, serve } from "./server.js";

const HTML = { "content-type": "text/html" };
export const isProgram = (name) => name.endsWith(".wasm.gz");

export const QUIRKS = {
  none: () => ({}),
  down: () => ({ isDown: true }),
  redirectsFolder: (name) => (name === "" ? { status: 302, headers: { location: "index.html" }, body: "" } : {}),
  redirectsIndex: (name) => (name === "index.html" ? { status: 308, headers: { location: "./" }, body: "" } : {}),
  listsFolder: (name) => (name === "" ? { body: '<html><h1>Index of /</h1><a href="index.html">index.html</a></html>' } : {}),
  forbidsFolder: (name) => (name === "" ? { status: 403, body: "Forbidden" } : {}),
  refusesManifest: (name) => (name.endsWith(".webmanifest") ? { status: 404, body: "" } : {}),
  unpacksGzip: (name) => (isProgram(name) ? { headers: { "content-encoding": "gzip" } } : {}),
  addsToPages: (name, body) => (/^$|\.html$/.test(name) ? { body: `${body}<!-- Served by a host -->` } : {}),
  answersWithPage: (name) => (isProgram(name) ? { headers: HTML, body: "<html>Welcome</html>" } : {}),
};

/** Returns a `test` function whose body gets a blank page and its own host. Console errors do not fail the test. */
export function hostTests() {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());
  return (name, body, options = {}) =>
    test(name, async (t) => {
      const context = await browser.newContext({ viewport: { width: 1360, height: 900 }, locale: "en-US", ...options });
      const host = await serve();
      t.after(async () => {
        await context.close();
        host.close();
      });
      await body(await context.newPage(), host, t);
    });
}

export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "basestock-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

export const buildOf = (page) => page.evaluate(() => document.documentElement.dataset.build);
export const isKept = (page) => eventually(async () => assert.ok(await page.evaluate(() => !!navigator.serviceWorker.controller)));

/** Has the browser look for a new service worker, and waits until that one is installed or has failed. */
export const checkForUpdate = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.getRegistration();
    await registration.update();
    while (registration.installing) await new Promise((resolve) => setTimeout(resolve, 20));
  });

/** Copies the site as a later build with the id "newer". Files with a content hash in their name are renamed. */
export function newerBuild(t) {
  const folder = scratch(t);
  cpSync(DIST, folder, { recursive: true });
  const renamed = [[readFileSync(join(DIST, "index.html"), "utf8").match(/data-build="(\w+)"/)[1], "newer"]];
  for (const name of readdirSync(folder).filter(isProgram)) {
    const newName = name.replace(/-\w+/, "-newer");
    renameSync(join(folder, name), join(folder, newName));
    renamed.push([name, newName]);
  }
  for (const file of ["index.html", "service-worker.js"].map((name) => join(folder, name))) {
    let text = readFileSync(file, "utf8");
    for (const [from, to] of renamed) text = text.replaceAll(from, to);
    writeFileSync(file, text);
  }
  // Its packaged engine is a module that imports "a"."b", so no earlier page can start it.
  writeFileSync(join(folder, "engine/basestock_bg.wasm"), Buffer.from("0061736d01000000010401600000020701016101620000", "hex"));
  return folder;
}

/** Chooses a sales file in the Catalogue view, which needs the complete engine to read it. */
export async function offerSales(page) {
  await visit(page, "Catalogue");
  await offer(page, csv("sales.csv", "Item,Jan-25,Feb-25,Mar-25,Apr-25\nBolt,5,6,5,4\nNut,2,0,3,1"));
}

/** Accepts that file, and waits for the levels of its items. */
export async function acceptSales(page) {
  await accept(page);
  await shows(count(page), 2);
}
