// The hosted site and the single file in Firefox.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { axeViolations } from "./support/accessibility.js";
import { eventually, link } from "./support/browser.js";
import { defaults, start } from "./support/catalogue.js";
import { data, solve } from "./support/engine.js";
import { branching } from "./support/examples.js";
import { DIST, serve } from "./support/server.js";
import { SALES } from "./support/week.js";

let browser, site;
before(async () => {
  site = await serve();
  browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.BASESTOCK_FIREFOX, timeout: 120_000 });
});
after(async () => {
  site.close();
  await browser.close();
});

const COPIES = [
  ["the hosted site", () => site.url],
  ["the single file", () => pathToFileURL(join(DIST, "basestock.html")).href],
];

for (const [name, address] of COPIES) {
  test(`${name} answers, draws and follows typing in Firefox`, async () => {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    const shows = (expected) => eventually(async () => assert.equal(await page.$eval("output", (output) => output.textContent), expected));
    await page.goto(address());
    await shows("50");
    await page.$eval('[id="goal.backorder_cost"]', (input) => (input.focus(), input.select()));
    await page.keyboard.type("16");
    await shows("39");
    await eventually(async () => assert.ok(await page.$eval("canvas", (canvas) => canvas.toDataURL().length > 8000)));
    await page.$eval("nav a:nth-child(3)", (view) => view.click());
    const { scenario } = data("cases.json").find((known) => known.name === "two stages");
    await shows(solve({ ...scenario, goal: { type: "min_cost", backorder_cost: 16 } }).optimal.base_stocks.join(" + "));
    assert.deepEqual(faults, []);
  });
}

for (const [name, address] of COPIES) {
  test(`${name} keeps a catalogue's files in Firefox`, async () => {
    const page = await browser.newPage();
    const shows = (pattern) => eventually(async () => assert.match(await page.$eval("main", (main) => main.innerText), pattern));
    await page.goto(address() + start.path);
    await shows(/Levels for 1 item/);
    await page.$eval('.zone input[type="file"]', (input, text) => {
      const chosen = new DataTransfer();
      chosen.items.add(new File([text], "sales.csv"));
      input.files = chosen.files;
      input.dispatchEvent(new Event("change", { bubbles: true }));
    }, SALES);
    await page.locator(".confirmation button.main").click();
    await shows(/Levels for 3 items[^]*are kept in this browser/);
    await page.goto("about:blank");
    await page.goto(address());
    await shows(/sales\.csv\s+3 items with 20 weeks/);
  });
}

const CATALOGUE = { scenario: defaults(), headline: /Levels for 1 item/ };

for (const [name, address] of COPIES) {
  test(`${name} shows, embeds and prints the larger models in Firefox, with nothing for axe to fault`, async () => {
    const page = await browser.newPage();
    for (const { scenario, headline } of [...branching, CATALOGUE]) {
      for (const query of ["?embed", ""]) {
        await page.goto("about:blank");
        await page.goto(address() + query + link(scenario));
        await eventually(async () => assert.match(await page.$eval(".headline", (answer) => answer.innerText), headline));
      }
      // What is still being worked out is dimmed on purpose.
      assert.deepEqual(await axeViolations(page, { exclude: [".stale"] }), [], scenario.model);
      assert.equal(Buffer.from(await page.pdf()).toString("latin1", 0, 4), "%PDF");
    }
    await page.close();
  });
}
