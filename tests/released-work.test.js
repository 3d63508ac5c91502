// A catalogue and a study that release 1's page saved, linked and stored, with the tables that it showed for them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { download, eventually, level, pageTests, shows } from "./support/browser.js";
import { data } from "./support/engine.js";

const test = pageTests();
const fixture = (name) => readFileSync(new URL(`data/version-1/${name}`, import.meta.url), "utf8").trim();
const shown = data("version-1/shown.json");

const TABLES = {
  catalogue: { levels: (page) => page.locator(".levels table"), back_test: (page) => page.getByRole("table", { name: "Back-test" }) },
  study: {
    poisson: (page) => page.getByRole("table", { name: /^Table 1/ }),
    gamma: (page) => page.getByRole("table", { name: /^Appendix A\.3/ }),
  },
};

const WAYS = {
  async file(page, name) {
    const buffer = Buffer.from(fixture(`${name}.json`));
    await page.getByLabel("Scenario file").setInputFiles({ name: "saved.json", mimeType: "application/json", buffer });
  },
  async link(page, name, site) {
    await page.goto("about:blank");
    await page.goto(site.url + fixture(`${name}-link.txt`));
  },
  async "browser entry"(page, name, site) {
    await page.goto("about:blank");
    await page.addInitScript((work) => localStorage.setItem("basestock.work", work), fixture(`${name}-work.json`));
    await page.goto(site.url);
  },
};

const figure = (text) => Number(text.replace("−", "-").replace(/[%\u202f]/g, ""));
const lastPlace = (text) => 10 ** -(/\.(\d+)/.exec(text)?.[1].length ?? 0);

/** A column's figures now share their decimals, so one with other decimals must be the same number when rounded. */
function isSame(found, recorded) {
  if (found === recorded || !/\d/.test(found) || lastPlace(found) === lastPlace(recorded)) return found === recorded;
  const [fine, coarse] = [lastPlace(found), lastPlace(recorded)].sort((a, b) => a - b);
  // Release 1 left out a last 0, and so was exact to today's decimals.
  const allowed = coarse === lastPlace(recorded) ? fine : coarse;
  return Math.abs(figure(found) - figure(recorded)) <= allowed / 2;
}

/** The table may have gained columns, and rows at its end. */
async function assertShows(table, [headings, ...rows]) {
  const [foundHeadings, ...foundRows] = await table.evaluate((element) =>
    [...element.rows].map((row) => [...row.cells].map((cell) => cell.innerText.split("\n")[0])),
  );
  const asRecorded = (found, recorded) => (found && isSame(found, recorded) ? recorded : found);
  const recordedColumns = (row, index) => headings.map((heading, place) => asRecorded(row[foundHeadings.indexOf(heading)], rows[index][place]));
  assert.deepEqual(foundRows.slice(0, rows.length).map(recordedColumns), rows);
}

for (const [name, tables] of Object.entries(TABLES)) {
  for (const [way, open] of Object.entries(WAYS)) {
    test(`release 1's ${name} opens whole from its ${way}, with the same numbers`, async (page, { site }) => {
      await shows(level(page), 50);
      await open(page, name, site);
      if (name === "catalogue") await page.getByText("Compare with the textbook").click();
      for (const [key, table] of Object.entries(tables)) await eventually(() => assertShows(table(page), shown[name][key]));
      const saved = await download(page.getByRole("button", { name: "Save", exact: true }));
      assert.deepEqual(JSON.parse(saved), data(`version-1/${name}.json`));
    });
  }
}
