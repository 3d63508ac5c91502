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

/** The table may have gained columns, and rows at its end. */
async function assertShows(table, [headings, ...rows]) {
  const [foundHeadings, ...foundRows] = await table.evaluate((element) =>
    [...element.rows].map((row) => [...row.cells].map((cell) => cell.innerText.split("\n")[0])),
  );
  const recordedColumns = (row) => headings.map((heading) => row[foundHeadings.indexOf(heading)]);
  assert.deepEqual(foundRows.slice(0, rows.length).map(recordedColumns), rows);
}

for (const [name, tables] of Object.entries(TABLES)) {
  for (const [way, open] of Object.entries(WAYS)) {
    test(`release 1's ${name} opens whole from its ${way}, with the same numbers`, async (page, { site }) => {
      await shows(level(page), 50);
      await open(page, name, site);
      for (const [key, table] of Object.entries(tables)) await eventually(() => assertShows(table(page), shown[name][key]));
      const saved = await download(page.getByRole("button", { name: "Save", exact: true }));
      assert.deepEqual(JSON.parse(saved), data(`version-1/${name}.json`));
    });
  }
}
