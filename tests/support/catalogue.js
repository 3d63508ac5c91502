// Helpers that interact with the Catalogue view.

import assert from "node:assert/strict";
import { basename } from "node:path";
import { eventually, link, shows } from "./browser.js";

export const count = (page) => page.getByRole("status", { name: "Items with a level" });
export const rows = (page) => page.locator(".levels tbody tr");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const visit = (page, name) => page.getByRole("navigation").getByRole("link", { name }).click();
export const confirmation = (page) => page.getByRole("region", { name: "Check how your files are read" });
export const csv = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
const withoutNewFiles = (page) => page.locator(".catalogue:not(.has-new-files)");

/** Reading a large file takes long on a busy machine. The limit only ends a failing test. */
const READING = { timeout: 120_000 };

/** Chooses files, and does nothing more. They are either all paths or all results of `csv`. */
export const offer = (page, ...files) => page.getByLabel("Choose or drop files").setInputFiles(files);

/** Drops a file on an element. */
export async function drop(locator, name, text) {
  const dataTransfer = await locator.page().evaluateHandle((file) => {
    const data = new DataTransfer();
    data.items.add(new File([file.text], file.name));
    return data;
  }, { name, text });
  await locator.dispatchEvent("drop", { dataTransfer });
}

/** Chooses a file, and sets its kind to `title` if the page proposes another. Returns whether it awaits confirmation. */
export async function offerAs(page, title, file) {
  await offer(page, file);
  const kind = confirmation(page).getByLabel(`${file.name ?? basename(file)} holds`, { exact: true });
  await kind.or(withoutNewFiles(page)).waitFor(READING);
  if (await withoutNewFiles(page).isVisible()) return false;
  if ((await kind.locator("option:checked").textContent()) !== title) await kind.selectOption({ label: title });
  return true;
}

/** Takes the files on the confirmation screen into use. `answers` maps the labels of its menus to the entries to choose first. */
export async function accept(page, answers = {}) {
  for (const [menu, label] of Object.entries(answers)) await confirmation(page).getByLabel(menu).selectOption({ label });
  await button(page, "Use these files").click();
  await withoutNewFiles(page).waitFor();
}

/** The answer that leaves an item without an order if the stock omits it. */
export const STOCK_IS_MISSING = { "Stock that is not given is": "Missing: give it no order" };

/** Takes a file into use as the kind `title`, whether or not its layout is remembered. It is a path or a result of `csv`. */
export async function giveFile(page, title, file) {
  if (await offerAs(page, title, file)) await accept(page);
  await page.locator(".in-use li", { hasText: title }).getByText(file.name ?? basename(file), { exact: true }).waitFor();
}

export const give = (page, title, text, name = `${title}.csv`) => giveFile(page, title, csv(name, text));

/** Gives a file that must raise questions, and answers them as `accept` does. */
export async function giveAndAnswer(page, title, text, answers, name = `${title}.csv`) {
  assert.ok(await offerAs(page, title, csv(name, text)), `“${name}” was used without a question`);
  await accept(page, answers);
}

/** Waits until the files are stored and the answer has been computed from them. */
export async function settled(page) {
  await shows(page.locator(".stored"), /are kept in this browser/);
  await page.locator(".summary:not(.stale) .figures").waitFor();
  await page.getByText("kept from your last visit").waitFor({ state: "hidden", timeout: 300_000 });
}

/** The first line of each cell in a column. */
export const cellsOf = (table, heading) =>
  table.evaluate((element, wanted) => {
    const [headings, ...body] = [...element.rows].map((row) => [...row.cells].map((cell) => cell.innerText.split("\n")[0]));
    return body.map((cells) => cells[headings.indexOf(wanted)]);
  }, heading);

/** Waits until a column has the expected cells. The table is that of the items, unless another is given. */
export const column = (page, heading, expected, table = page.locator(".levels table")) =>
  eventually(async () => assert.deepEqual(await cellsOf(table, heading), expected.map(String)));

/** Overrides an item. `figures` maps the labels of the dialog's inputs to the values to type. */
export async function override(page, item, figures) {
  await page.getByRole("button", { name: `“Order now” of ${item}` }).first().click();
  const dialog = page.getByRole("dialog");
  for (const [label, text] of Object.entries(figures)) await dialog.getByLabel(label).fill(String(text));
  await button(dialog, "Apply").click();
}

/** Parses a CSV export into one object for each row, keyed by the headings. */
export function records(bytes) {
  const cells = (line) => [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map(([, text, figure]) => text ?? figure);
  const [headings, ...lines] = String(bytes).replace("\ufeff", "").trim().split("\r\n").map(cells);
  return lines.map((line) => Object.fromEntries(headings.map((heading, place) => [heading, line[place]])));
}

/** A catalogue scenario whose supplier always delivers, two weeks after the order. */
export const defaults = (changes) => ({
  ...{ version: 1, model: "catalogue", period: "week", supply: { type: "bernoulli", reliability: 1, lead_time: 3 } },
  ...{ holding_cost: 1, goal: { type: "min_cost", backorder_cost: 19 }, items: [{ name: "Only", observations: [5, 5, 5, 5] }], ...changes },
});

/** Opens that scenario on the Monday after twenty weeks of sales from the start of 2024. */
export const start = { path: link(defaults()), today: "2024-05-20" };
