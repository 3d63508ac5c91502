// A visitor whose browser holds release 1, when today's build is deployed. Release 1's site is stood in for by its own
// service worker and update script, around a page that does nothing else.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as plainTest } from "node:test";
import { eventually, level, shows } from "./support/browser.js";
import { buildOf, checkForUpdate, offerSales, hostTests, isKept, QUIRKS, scratch, acceptSales } from "./support/hosts.js";
import { DIST } from "./support/server.js";

const test = hostTests();
const fixture = (name) => readFileSync(new URL(`data/version-1/${name}`, import.meta.url), "utf8");
const BUILD = fixture("service-worker.txt").match(/BUILD = "(\w+)"/)[1];

function release1(t, pageBuild = BUILD) {
  const folder = scratch(t);
  const banner = '<aside id="update" hidden><button>Reload</button></aside>';
  writeFileSync(join(folder, "index.html"), `<html data-build="${pageBuild}">${banner}<script>${fixture("updates.txt")}</script></html>`);
  writeFileSync(join(folder, "service-worker.js"), fixture("service-worker.txt"));
  mkdirSync(join(folder, "engine"));
  for (const name of ["icon.svg", "manifest.webmanifest", "page.wasm.gz", "engine.wasm.gz", "engine/basestock_bg.wasm"]) {
    writeFileSync(join(folder, name), "release 1");
  }
  return folder;
}

/** Asks for the file readers as release 1's page does. */
const fetchReaders = (page) =>
  page.evaluate(async () => {
    const response = await fetch(`engine/basestock_bg.wasm?${document.documentElement.dataset.build}`);
    return response.ok ? (await response.text()).slice(0, 9) : "refused";
  });

for (const [what, quirk, pageBuild, assertBroken] of [
  ["a redirect", QUIRKS.redirectsFolder, BUILD, (page) => assert.rejects(page.reload(), /ERR_FAILED/)],
  ["a listing", QUIRKS.listsFolder, BUILD, (page) => page.reload().then(() => shows(page.locator("h1"), "Index of /"))],
  ["another build's page", QUIRKS.none, "0123456789ab", async (page) => assert.equal(await buildOf(page), "0123456789ab")],
]) {
  test(`a visitor for whom release 1 stored ${what} is healed by reloading, with a tab still open`, async (page, host, t) => {
    host.folder = release1(t, pageBuild);
    host.quirk = quirk;
    // An open tab keeps a new service worker waiting, unless that one steps in.
    const openTab = await page.context().newPage();
    await openTab.goto(`${host.url}index.html`);
    await page.goto(`${host.url}index.html`);
    await isKept(page);
    await fetchReaders(page);
    await assertBroken(page);

    host.folder = DIST;
    await eventually(async () => {
      await page.goto(`${host.url}index.html`).catch(() => {});
      // The browser looks for a new service worker once the page has been quiet for a while.
      await level(page).waitFor({ timeout: 4000 });
    });
    host.quirk = QUIRKS.down;
    await page.reload();
    await offerSales(page);
    await acceptSales(page);
  });
}

for (const [what, hasReaders, expected] of [["keeps its own readers", true, "release 1"], ["is refused newer readers", false, "refused"]]) {
  test(`release 1's open page ${what}, and offers the new build`, async (page, host, t) => {
    host.folder = release1(t);
    await page.goto(host.url);
    await isKept(page);
    if (hasReaders) await fetchReaders(page);
    host.folder = DIST;
    await checkForUpdate(page);
    await eventually(async () => assert.equal(await fetchReaders(page), expected));
    await page.getByRole("button", { name: "Reload" }).click();
    await shows(level(page), 50);
  });
}

plainTest("where no service worker can step in, release 1's bindings cannot start the new engine, and are told why", () => {
  const engine = new WebAssembly.Module(readFileSync(join(DIST, "engine/basestock_bg.wasm")));
  // Even bindings that happen to have every function.
  const bindings = { "./basestock_bg.js": new Proxy({}, { get: () => () => {} }) };
  assert.throws(() => new WebAssembly.Instance(engine, bindings), /Basestock was updated: reload the page/);
});
