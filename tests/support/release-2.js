// Opens the fixtures of release 2 in today's build, and compares the page with what release 2 showed.
// data/release-2/README.md describes the fixtures.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { startWithStorage } from "./browser-storage.js";
import { eventually } from "./browser.js";
import { visit } from "./catalogue.js";
import { differences } from "./differences.js";
import { answered, exportedRows, savedFile, summaryFigures, typedInputs } from "./shown.js";

export const fixture = (path) => readFileSync(new URL(`../data/release-2/${path}`, import.meta.url), "utf8");
export const jsonFixture = (path) => JSON.parse(fixture(path));

/** Each function opens one form of a fixture in an empty browser. `read` gives the text of one of its files. */
export const OPEN = {
  link: (page, host, read) => page.goto(host.url + read("link.txt").trim()),

  async "saved file"(page, host, read) {
    await page.goto(host.url);
    const buffer = Buffer.from(read("saved.json"));
    await page.getByLabel("Scenario file").setInputFiles({ name: "saved.json", mimeType: "application/json", buffer });
    // Until the file has been read, the page still shows its first example.
    await page.getByRole("button", { name: "Undo", exact: true, disabled: false }).waitFor();
  },

  "browser storage"(page, host, read) {
    const { localStorage, databases } = JSON.parse(read("browser.json"));
    return startWithStorage(page, host, { localStorage, databases });
  },

  /** The tab is reloaded after another tab has stored other work, so only its history says what it showed. */
  "history entry"(page, host, read) {
    const { fragment, historyState, databases } = JSON.parse(read("browser.json"));
    const other = jsonFixture("pasted-sales/browser.json");
    Object.assign(other.databases[0].stores.kept, databases[0]?.stores.kept);
    return startWithStorage(page, host, { ...other, fragment, historyState });
  },

  /** Release 2 stores an empty `basestock.work` when that record does not fit, which leaves `basestock.week` alone. */
  async "week record alone"(page, host, read) {
    const { localStorage, databases } = JSON.parse(read("browser.json"));
    const entries = Object.entries(localStorage).map(([key, text]) => [key, key.startsWith("basestock.work") ? "" : text]);
    await startWithStorage(page, host, { localStorage: Object.fromEntries(entries), databases });
    await visit(page, "Catalogue");
  },
};

/** The columns of the export that repeat the user's files and settings, or the stored plan from the week before. */
const INPUT_COLUMNS = [
  ...["Item", "Location", "Description", "Group", "Supplier", "On hand", "On order", "Current min", "Current max", "Current level"],
  ...["Average sales", "Yearly value", "Periods of history", "Holding cost", "Backorder cost", "Target"],
  ...["Cost of an order", "Minimum order", "Pack size", "Order before", "Max before", "Level before", "Period"],
];
/** Sentences, which may be reworded. */
const WORDED_COLUMNS = ["Notes", "Overridden"];

/** Keeps the chosen columns, and makes numbers of their figures so that the last digits may differ. */
function columnsOf(rows, isChosen) {
  const valueOf = (text) => (/^-?(0|[1-9]\d*)(\.\d+)?(e-?\d+)?$/.test(text) ? Number(text) : text);
  return rows.map((row) => Object.fromEntries(Object.entries(row).filter(([heading]) => isChosen(heading)).map(([heading, text]) => [heading, valueOf(text)])));
}

/** Fails if `found` lacks something that was recorded, or has another value for it. */
export const assertKeeps = (found, recorded, name) => assert.deepEqual(differences(found, recorded, name).slice(0, 10), []);

/** A null member means the same as a missing one, and so does an empty list of column choices. */
export function parseSaved(text) {
  const { files, items = [], ...settings } = JSON.parse(text, function (key, value) {
    const isAbsent = (value === null && !Array.isArray(this)) || (key === "columns" && value.length === 0);
    return isAbsent ? undefined : value;
  });
  if (!files) return { settings, items };
  const { sizes, contents, ...arrangement } = files;
  return { settings, items, files: { ...arrangement, contents: Object.fromEntries(sizes.map(([id], index) => [id, contents[index]])) } };
}

export const assertTyped = (page, typed) => eventually(async () => assertKeeps(await typedInputs(page), typed, "typed"));

/** Release 2 had one unit for the lead times of all files, and one for their costs. Each file that may have them now has its own. */
function moveUnitsToSources({ choices, sources }) {
  const units = Object.entries({ lead_time_unit: choices.delivery_unit, cost_unit: choices.cost_unit }).filter(([, unit]) => unit);
  for (const slot of ["sales", "values", "stock"]) Object.assign(sources[slot]?.options ?? {}, Object.fromEntries(units));
  delete choices.delivery_unit;
  delete choices.cost_unit;
}

/** Saves the work again, and checks that it has every setting, item, file, reading option and choice of the fixture. */
export async function assertInputsAreWhole(page, name, form) {
  await answered(page);
  const found = parseSaved(await savedFile(page));
  const recorded = parseSaved(fixture(`${name}/saved.json`));
  // Release 2 stored the seed, which has no effect on a catalogue, only in `basestock.work`.
  if (form === "week record alone") recorded.settings.seed = found.settings.seed;
  if (recorded.files) moveUnitsToSources(recorded.files);
  assertKeeps(found, recorded, "saved");
  assert.deepEqual(found.settings, recorded.settings);
  assert.deepEqual(Object.keys(found.files?.sources ?? {}).sort(), Object.keys(recorded.files?.sources ?? {}).sort());
  await assertColumns(page, name, (heading) => INPUT_COLUMNS.includes(heading));
}

/** Checks the summary, and every computed column of a catalogue. */
export async function assertSameFigures(page, name) {
  await eventually(async () => assertKeeps(await summaryFigures(page), jsonFixture(`${name}/shown.json`).figures, "figures"));
  await assertColumns(page, name, (heading) => !INPUT_COLUMNS.includes(heading) && !WORDED_COLUMNS.includes(heading));
}

async function assertColumns(page, name, isChosen) {
  const { rows } = jsonFixture(`${name}/shown.json`);
  if (rows) assertKeeps(columnsOf(await exportedRows(page), isChosen), columnsOf(rows, isChosen), "rows");
}
