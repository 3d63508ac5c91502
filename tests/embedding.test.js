// The calculator in other pages.

import assert from "node:assert/strict";
import { eventually, field, level, link, pageTests, shows } from "./support/browser.js";
import { ROOT, serve } from "./support/server.js";

const test = pageTests();

/** Goes to a page of the repository, on an origin of its own. */
async function visit(page, t, path) {
  const host = await serve(ROOT);
  t.after(host.close);
  await page.goto(host.url + path);
}

const fitsItsContents = (frame) =>
  eventually(async () => {
    // A browser lays out a frame of another origin only once it is in sight.
    await frame.scrollIntoViewIfNeeded();
    const inside = await frame.contentFrame().locator("body").evaluate((body) => body.getBoundingClientRect().height);
    assert.equal(Number(await frame.getAttribute("height")), Math.ceil(inside));
  });

test("the Embed dialog's code works in a cross-origin frame, with the chosen charts and locks", async (page, { t }) => {
  await page.getByRole("button", { name: "Embed" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("What service costs").uncheck();
  await dialog.getByLabel("Mean demand").check();
  await shows(level(dialog.frameLocator("iframe")), 50);
  const code = await dialog.getByLabel("Code for your page").inputValue();

  await visit(page, t, "examples/engine.html");
  await shows(page.getByRole("status"), /^Order/);
  await page.setContent(code.replace(' allow="clipboard-write"', ""));
  const frame = page.frameLocator("iframe");
  await field(frame, "Backorder cost").fill("16");
  await shows(level(frame), 39);
  assert.deepEqual([await frame.locator("figure").count(), await frame.getByRole("navigation").count()], [4, 0]);
  for (const locked of [field(frame, "Mean demand"), frame.getByLabel("Shape")]) assert.ok(await locked.isDisabled());
  await fitsItsContents(page.locator("iframe"));

  await frame.getByText("What if I keep a different level?").click();
  await frame.getByRole("button", { name: "Copy" }).click();
  assert.match(await frame.getByLabel("Select this text").inputValue(), /Level\t39\t/);
});

test("the course page runs two frames apart, one of them the single file in a sandbox", async (page, { t }) => {
  await visit(page, t, "examples/course.html");
  const frames = await page.locator("iframe").all();
  const [shop, chain] = frames.map((frame) => frame.contentFrame());
  await field(shop, "Supplier reliability").fill("1");
  await shows(level(shop), 30);
  await shows(level(chain), "17 + 22");
  for (const frame of frames) await fitsItsContents(frame);

  await chain.getByRole("button", { name: "CSV" }).click();
  assert.match(await chain.getByLabel("Select this text").inputValue(), /^Link into,.*\nDistributor,5\.64/);
});

test("the example page computes with the engine alone", async (page, { t }) => {
  await visit(page, t, "examples/engine.html");
  await shows(page.getByRole("status"), "Order up to 39 units.");
  await page.getByLabel("Supplier reliability").fill("7");
  await shows(page.getByRole("status"), "supply.reliability must be from 0.001 to 1, but is 7.");
});

test("every view runs embedded in a sandbox", async (page, { site, t }) => {
  await shows(level(page), 50);
  const links = await page.locator("nav a").evaluateAll((all) => all.map((view) => view.hash));
  links[links.length - 1] = link({ version: 1, model: "study", topic: "two-stages" });
  const answers = [/Order up to 50/, /costs 39\.5% more/, /Keep 17 \+ 22/, /Order 277 units today, for 10 of 12 items/, /keeps 17 units/];
  await visit(page, t, "examples/engine.html");
  await shows(page.getByRole("status"), /^Order/);
  for (const [index, answer] of answers.entries()) {
    await page.setContent(`<iframe sandbox="allow-scripts" width="900" src="${site.url}basestock.html?embed${links[index]}">`);
    await shows(page.frameLocator("iframe").locator(".headline"), answer);
  }
});
