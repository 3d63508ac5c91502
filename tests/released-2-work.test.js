// The links, saved files and browser entries that release 2 wrote open whole, with the figures that it showed.
// data/release-2/README.md says what each fixture holds.

import assert from "node:assert/strict";
import { startWithStorage } from "./support/browser-storage.js";
import { eventually, shows } from "./support/browser.js";
import { accept, button, csv, offer, settled, visit } from "./support/catalogue.js";
import { hostTests } from "./support/hosts.js";
import { OPEN, assertInputsAreWhole, assertKeeps, assertSameFigures, assertTyped, fixture, jsonFixture, parseSaved } from "./support/release-2.js";
import { answered, savedFile, stallWorkers } from "./support/shown.js";

const hostTest = hostTests();

/** An error in any tab fails the test. */
function test(name, body) {
  hostTest(name, async (page, host, t) => {
    const errors = [];
    page.context().on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.context().on("weberror", (failure) => errors.push(failure.error().message));
    await body(page, host, t);
    assert.deepEqual(errors, []);
  });
}

const WITHOUT_FILES = ["link", "saved file", "browser storage", "history entry"];
const WITH_FILES = ["saved file", "browser storage", "history entry", "week record alone"];
const FIXTURES = {
  "order-terms": WITHOUT_FILES,
  "two-suppliers": WITHOUT_FILES,
  stores: WITHOUT_FILES,
  assembly: WITHOUT_FILES,
  budget: WITHOUT_FILES,
  forecast: WITHOUT_FILES,
  "steady-week": WITH_FILES,
  "forecast-week": WITH_FILES,
  "unread-files": WITH_FILES,
  "null-members": WITH_FILES,
  "pasted-sales": ["saved file", "browser storage"],
};

for (const [name, forms] of Object.entries(FIXTURES)) {
  const hasForecast = "forecast" in jsonFixture(`${name}/saved.json`);
  for (const form of forms) {
    test(`release 2's ${name} opens from its ${form}`, async (page, host, t) => {
      await OPEN[form](page, host, (file) => fixture(`${name}/${file}`));
      await t.test("the inputs are whole", async () => {
        // Links and saved files hold numbers, and only the browser keeps the text that was typed.
        if (form !== "link" && form !== "saved file") await assertTyped(page, jsonFixture(`${name}/shown.json`).typed);
        await assertInputsAreWhole(page, name, form);
      });
      // The forecast is better than release 2's, and so has other figures.
      if (!hasForecast) await t.test("the figures are the same", () => assertSameFigures(page, name));
    });
  }
}

const openStorage = (page, host, name) => OPEN["browser storage"](page, host, (file) => fixture(`${name}/${file}`));

test("a week that release 2 set aside for an example stays aside, and comes back whole", async (page, host) => {
  await openStorage(page, host, "set-aside");
  await assertInputsAreWhole(page, "set-aside");
  await button(page, "Back to my files").click();
  await assertTyped(page, jsonFixture("steady-week/shown.json").typed);
  await assertInputsAreWhole(page, "steady-week");
  await assertSameFigures(page, "steady-week");
});

test("new files inherit the column choices that release 2 stored, also if they come before the old files are read", async (page, host) => {
  const expected = parseSaved(fixture("unread-files/saved.json"));
  await page.addInitScript(stallWorkers);
  await openStorage(page, host, "steady-week");
  for (const slot of ["sales", "stock"]) {
    const { id, name } = expected.files.sources[slot];
    await offer(page, csv(name, Buffer.from(expected.files.contents[id], "base64")));
  }
  await page.evaluate(() => window.resumeWorkers());
  await accept(page);
  await eventually(async () => assert.ok(await page.evaluate((name) => JSON.stringify(localStorage).includes(name), expected.files.sources.stock.name)));
  await settled(page);
  const reopened = await page.context().newPage();
  await page.close();
  await reopened.goto(host.url);
  await answered(reopened);
  const found = parseSaved(await savedFile(reopened));
  // Each choice names its column, so their order has no meaning.
  const optionsOf = ({ options }) => ({ ...options, columns: options.columns.toSorted((one, other) => one.index - other.index) });
  for (const slot of ["sales", "stock"]) assertKeeps(optionsOf(found.files.sources[slot]), optionsOf(expected.files.sources[slot]), slot);
  assertKeeps(found.items, expected.items, "items");
});

test("the week opens whole without release 2's cached answer", async (page, host) => {
  const { localStorage, databases } = jsonFixture("steady-week/browser.json");
  assert.ok(databases[0].stores.kept.answer);
  delete databases[0].stores.kept.answer;
  await startWithStorage(page, host, { localStorage, databases });
  await assertInputsAreWhole(page, "steady-week");
  await assertSameFigures(page, "steady-week");
});

test("each view has the text that was typed for it in release 2, also where that is not valid", async (page, host) => {
  const views = jsonFixture("several-views/shown.json").typed;
  await openStorage(page, host, "several-views");
  await shows(page.locator("[aria-current]"), "One site");
  for (const [view, typed] of Object.entries(views)) {
    await visit(page, view);
    // Release 2 does not store which shape of supply chain was shown last.
    if (view === "Supply chain") await page.getByRole("radio", { name: "Stores", exact: true }).check({ force: true });
    await assertTyped(page, typed);
  }
});

test("a link for the only view that typed the shared inputs in release 2 leaves them in the others", async (page, host) => {
  const { localStorage } = jsonFixture("several-views/browser.json");
  await startWithStorage(page, host, { localStorage, fragment: fixture("several-views/link.txt").trim() });
  await visit(page, "Approximations");
  await assertTyped(page, jsonFixture("several-views/shown.json").typed.Approximations);
});

test("a keystroke just before a reload of release 2 is kept", async (page, host) => {
  await startWithStorage(page, host, jsonFixture("reloading/browser.json"));
  await assertTyped(page, { "demand.mean": "3*12" });
});
