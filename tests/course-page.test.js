// What an instructor can make of an embedded copy.

import assert from "node:assert/strict";
import { eventually, field, level, link, pageTests, shows } from "./support/browser.js";
import { example } from "./support/engine.js";
import { ROOT, serve } from "./support/server.js";

const test = pageTests();

async function openDialog(page) {
  await page.getByRole("button", { name: "Embed" }).click();
  return page.getByRole("dialog");
}

/** Puts HTML on a page of another origin. */
async function host(page, t, html) {
  const server = await serve(ROOT);
  t.after(server.close);
  await page.goto(`${server.url}examples/engine.html`);
  await shows(page.getByRole("status"), /^Order/);
  await page.setContent(html);
  return page.frameLocator("iframe");
}

const hostCode = async (page, t, dialog) => host(page, t, await dialog.getByLabel("Code for your page").inputValue());

const isInHostsWindow = (page, locator) =>
  eventually(async () => {
    const { y, height } = await locator.boundingBox();
    assert.ok(height > 0 && y >= -1 && y + height <= page.viewportSize().height + 1, `it lies from ${y} to ${y + height}`);
  });

for (const sandbox of ["", 'sandbox="allow-scripts"']) {
  test(`in a tall frame${sandbox && " in a sandbox"}, an export's dialog is in the host's window and greys nothing out`, async (page, { site, t }) => {
    const frame = await host(page, t, `<iframe ${sandbox} width="1000" height="4000" src="${site.url}basestock.html?embed"></iframe>`);
    await shows(level(frame), 50);
    for (const chart of [frame.locator("figure").first(), frame.locator("figure").last()]) {
      for (const format of ["SVG", "PNG"]) {
        await chart.getByRole("button", { name: format }).click();
        await isInHostsWindow(page, frame.getByRole("dialog"));
        assert.equal(await frame.locator(":modal").count(), 0);
        await page.keyboard.press("Escape");
        await frame.getByRole("dialog").waitFor({ state: "detached" });
      }
    }
  });
}

test(
  "in a tall frame, a message is in the host's window",
  async (page, { site, t }) => {
    const frame = await host(page, t, `<iframe allow="clipboard-write" width="1000" height="4000" src="${site.url}?embed"></iframe>`);
    await frame.getByText("What if I keep a different level?").click();
    await frame.getByRole("button", { name: "Copy" }).click();
    await isInHostsWindow(page, frame.getByText("The table is on your clipboard."));
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

test("one chart embeds alone", async (page, { t }) => {
  const dialog = await openDialog(page);
  await dialog.getByRole("button", { name: "Tick none" }).click();
  await dialog.getByLabel("Cost at each level").check();
  const frame = await hostCode(page, t, dialog);
  await shows(frame.locator("main"), /^Basestock\s+Cost at each level\s+Too little costs/);
  assert.equal(await frame.locator(":is(figure, input, output):visible").count(), 1);
  await eventually(async () => assert.ok(Number(await page.locator("iframe").getAttribute("height")) < 500));
});

test("an exercise states what is given, and not the answer", async (page, { t }) => {
  const dialog = await openDialog(page);
  await dialog.getByLabel("Hide the answer").check();
  for (const name of ["Demand the stock must cover", "All of demand", "The goal and costs", "Fold what is locked"]) {
    await dialog.getByLabel(name).check();
  }
  const frame = await hostCode(page, t, dialog);
  await shows(
    frame.locator(".given"),
    "Given: Poisson demand per week, mean demand 20, holding cost 1 a week and backorder cost 64 a week.",
  );
  assert.deepEqual([await field(frame, "Mean demand").count(), await field(frame, "Supplier reliability").count()], [0, 1]);
  assert.deepEqual([await level(frame).count(), await frame.getByRole("link").count()], [0, 0]);
  await frame.getByRole("button", { name: "SVG" }).click();
  const picture = await frame.getByLabel("Select this text").inputValue();
  assert.match(picture, /Lead-time demand/);
  assert.doesNotMatch(picture, /Level 50|Short in/);

  await field(frame, "Supplier reliability").fill("7");
  await shows(frame.locator(".status"), /Not updated/);
});

test(
  "the working can be shown without the summary",
  async (page) => {
    await page.getByText("Show the working").click();
    await page.getByRole("heading", { name: "The safety stock" }).waitFor();
    assert.equal(await page.locator(":is(figure, input, output):visible").count(), 0);
  },
  { path: `?embed&show=working&hide=summary,inputs${link(example())}` },
);

test("every stage can be locked, and a chain's exercise hides its levels", async (page, { t }) => {
  await page.getByRole("link", { name: "Supply chain" }).click();
  await page.getByLabel("Example").selectOption("Three unreliable links");
  const dialog = await openDialog(page);
  for (const name of ["Retailer: Holding cost", "Distributor: Everything", "Hide the answer"]) await dialog.getByLabel(name).check();
  const frame = await hostCode(page, t, dialog);
  const locks = [];
  for (const stage of ["Retailer", "Distributor", "Factory"]) {
    await frame.getByRole("button", { name: stage, exact: true }).click();
    await shows(frame.locator(".editor h3").first(), stage);
    locks.push([await field(frame, "Holding cost").isDisabled(), await field(frame, /^Lead time/).isDisabled()]);
  }
  assert.deepEqual(locks, [[true, false], [true, true], [false, false]]);
});

test(
  "an address without the newer parameters still shows the answer and the locked inputs",
  async (page) => {
    await shows(level(page), 50);
    assert.ok(await field(page, "Mean demand").isDisabled());
    assert.deepEqual([await page.locator("figure").count(), await page.locator(".given").count()], [1, 0]);
  },
  { path: `?embed&show=cost&lock=demand${link(example())}` },
);

test("ticks in the Embed dialog add nothing to the history", async (page) => {
  await shows(level(page), 50);
  const length = () => page.evaluate(() => history.length);
  const before = await length();
  const dialog = await openDialog(page);
  const preview = dialog.frameLocator("iframe");
  for (const [name, left] of [["What service costs", 4], ["Cost at each level", 3]]) {
    await dialog.getByLabel(name).uncheck();
    await eventually(async () => assert.equal(await preview.locator("figure").count(), left));
  }
  assert.equal(await length(), before);
});
