// The hosted site and the single file in WebKit, which is Safari's engine.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { eventually, link } from "./support/browser.js";
import { start } from "./support/catalogue.js";
import { branching } from "./support/examples.js";
import { DIST, serve } from "./support/server.js";
import { DRIVER, launchWebKit } from "./support/webkit.js";
import { SALES } from "./support/week.js";

const skip = !DRIVER && !process.env.CI && "WebKitWebDriver is not installed";

describe("WebKit", { skip }, () => {
  let page, site;
  before(async () => {
    site = await serve();
    page = await launchWebKit();
  });
  after(async () => {
    site?.close();
    await page?.close();
  });
  const visit = (name) => page.evaluate((wanted) => [...document.links].find((to) => to.text.startsWith(wanted)).click(), name);

  const copies = [
    ["the hosted site", () => site.url],
    ["the single file", () => pathToFileURL(join(DIST, "basestock.html")).href],
  ];
  for (const [name, address] of copies) {
    test(`${name} answers and draws in every view`, async () => {
      await page.goto(address());
      await page.shows(".headline", /Order up to\s*50/);
      await eventually(async () => assert.ok(await page.evaluate(() => document.querySelector("canvas").toDataURL().length > 8000)));
      for (const [view, answer] of [
        ["Approximations", /39\.5%/],
        ["Supply chain", /17 \+ 22/],
        ["Catalogue", /Order\s*277\s*units today, for 10 of 12 items/],
        ["Study", /Lessons/],
        ["The critical ratio", /24 units/],
      ]) {
        await visit(view);
        await page.shows("main", answer);
      }
      for (const { scenario, headline } of branching) {
        await page.goto(address() + link(scenario));
        await page.shows(".headline", headline);
      }
    });

    test(`${name} reads a file, and says that a private window does not keep it`, async () => {
      await page.goto(address() + start.path);
      await page.shows("main", /Levels for\s*1\s*item/);
      await page.shows(".stored", /unless this window is private/);
      await page.evaluate((text) => {
        const chosen = new DataTransfer();
        chosen.items.add(new File([text], "sales.csv"));
        const input = document.querySelector('.zone input[type="file"]');
        input.files = chosen.files;
        input.dispatchEvent(new Event("change", { bubbles: true }));
      }, SALES);
      await page.shows(".confirmation", /3 items with 20 weeks/);
      await page.evaluate(() => document.querySelector(".confirmation button.main").click());
      await page.shows("main", /Levels for\s*3\s*items/);
      await page.shows(".stored", /^Your files are not kept\.$/);
    });
  }
});
