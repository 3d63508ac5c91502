// What holds for the whole page.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { eventually, field, level, link, pageTests, shows } from "./support/browser.js";
import { example } from "./support/engine.js";
import { DIST } from "./support/server.js";

const test = pageTests();

/** Visits each view with its folds open. */
async function inEachView(page, check) {
  const views = page.getByRole("navigation").getByRole("link");
  await shows(level(page), 50);
  for (const view of await views.all()) {
    await view.click();
    for (const summary of await page.locator(".fold > summary").all()) await summary.click();
    await page.getByText("Data table").first().click();
    await eventually(async () => assert.equal(await page.locator("canvas:not([width]), .stale, progress").count(), 0));
    await check(await view.innerText());
  }
}

for (const colorScheme of ["light", "dark"]) {
  const check = (page) =>
    inEachView(page, async (view) => {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.map(({ id, nodes }) => `${view}: ${id} at ${nodes[0].html}`), []);
    });
  test(`axe finds no violation in ${colorScheme}`, check, { colorScheme, reducedMotion: "reduce" });
}

test(
  "at 360 px nothing scrolls sideways, and the answer stays in sight",
  (page) =>
    inEachView(page, async (view) => {
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, view);
      await field(page, "Backorder cost").scrollIntoViewIfNeeded();
      const { y } = await page.locator(".headline").boundingBox();
      assert.ok(y >= 0 && y < 200, view);
    }),
  { viewport: { width: 360, height: 700 } },
);

test(
  "charts are sharp on a dense screen, and redraw on resize",
  async (page) => {
    const canvas = page.locator("canvas").first();
    for (const width of [1360, 700]) {
      await page.setViewportSize({ width, height: 900 });
      await eventually(async () => assert.ok(await canvas.evaluate((drawn) => drawn.width === 3 * drawn.clientWidth)));
    }
  },
  { deviceScaleFactor: 3 },
);

test("every example solves, and is named while it is unchanged", async (page) => {
  await shows(level(page), 50);
  for (const view of await page.getByRole("navigation").getByRole("link").all()) {
    await view.click();
    const examples = page.getByLabel("Example");
    for (const name of await examples.locator("option:enabled").allInnerTexts()) {
      await examples.selectOption(name);
      await eventually(async () => assert.equal(await examples.inputValue(), name));
      await shows(page.locator(".verdict:not(.stale) output").first(), /^\d/);
    }
    await field(page, /Holding cost/).first().fill("1.75");
    assert.equal(await examples.inputValue(), "Your own case");
  }
});

test("slow work shows progress, can be cancelled, and never replaces a newer answer", async (page) => {
  await page.getByLabel("Shape").selectOption("Gamma");
  await field(page, "Standard deviation").fill("12000");
  await field(page, "Mean demand").fill("40000");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("button", { name: "Resume" }).click();
  await page.getByRole("progressbar").waitFor();
  await page.getByLabel("Example").selectOption("Misses 1 week in 10");
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  await shows(page.locator(".verdict:not(.stale) output"), 50);
  await eventually(() => assert.equal(page.workers().length, 1));
});

test("a damaged link says so and keeps the work on screen", async (page, { site }) => {
  await field(page, "Backorder cost").fill("16");
  await page.goto(site.url + link(example()).slice(0, 60));
  await shows(page.locator(".notice"), /cut off or damaged/);
  await page.goto(site.url + link(example({ version: 9 })));
  await shows(page.locator(".notice"), /newer than this release/);
  await shows(level(page), 39);
});

test("the worker runs from one HTML file", async (page, { t }) => {
  const folder = mkdtempSync(join(tmpdir(), "basestock-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const base64 = (name) => readFileSync(join(DIST, name)).toString("base64");
  const script = `
    const bytes = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const worker = new Worker(URL.createObjectURL(new Blob([bytes("${base64("worker.js")}")])));
    worker.onmessage = ({ data }) => document.body.append(JSON.parse(data).Ok.optimal.base_stock);
    worker.postMessage(bytes("${base64("engine/basestock_bg.wasm")}").buffer);
    worker.postMessage(JSON.stringify(${JSON.stringify({ name: "solve", scenario: example() })}));`;
  writeFileSync(join(folder, "one.html"), `<body><script>${script}</script></body>`);
  await page.goto(pathToFileURL(join(folder, "one.html")).href);
  await shows(page.locator("body"), 50);
});
