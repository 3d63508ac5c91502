// The editor of events and closed days.

import assert from "node:assert/strict";
import { axeViolations } from "./support/accessibility.js";
import { download, eventually, link, linked, pageTests, shows } from "./support/browser.js";
import { button, defaults, settled, start } from "./support/catalogue.js";
import { giveAll } from "./support/week.js";
import { sheetsOf } from "./support/workbook.js";

const test = pageTests();
const dialog = (page) => page.getByRole("dialog");
const list = (page) => page.getByRole("list", { name: "Events" });
const inLink = (page, events) => eventually(() => assert.deepEqual(linked(page.url()).events, events));

async function fill(page, texts) {
  for (const [label, text] of Object.entries(texts)) await dialog(page).getByLabel(label, { exact: true }).fill(text);
  await button(dialog(page), "Apply").click();
}

const FAIR = { name: "<b>Fair</b>", from: "2024-05-27", to: "2024-06-02", items: ["Bolt"], uplift: 2 };
const CLOSED = { name: "Closed", from: "2024-12-25", uplift: 0 };

async function addFair(page) {
  await button(page, "Add an event").click();
  await fill(page, { Name: FAIR.name, "First day": FAIR.from, "Last day": FAIR.to, Uplift: "2", Items: " Bolt\n" });
}

test("events are added, changed and removed, and are kept by Undo, the link, the browser and Save", async (page) => {
  await giveAll(page);
  await addFair(page);
  await shows(list(page), /<b>Fair<\/b>\s+27 May 2024 to 2 Jun 2024\. Demand is multiplied by 2\. Items: Bolt\./);
  await button(page, "Add closed days").click();
  await fill(page, { "First day": CLOSED.from });
  await inLink(page, [FAIR, CLOSED]);
  await settled(page);
  assert.deepEqual(JSON.parse(await download(button(page, "Save"))).events, [FAIR, CLOSED]);
  const notes = sheetsOf(await download(button(page, "Export Excel")))["Settings and notes"];
  assert.deepEqual(notes.findLast(([part]) => part === "Events"), ["Events", "Closed", "25 Dec 2024. Closed, with no demand. It applies to all items."]);

  await button(page, `Change ${FAIR.name}`).click();
  await dialog(page).getByLabel("Effect").selectOption({ label: "Learn it from earlier events" });
  await dialog(page).getByLabel("Name", { exact: true }).press("Enter");
  const learned = { name: FAIR.name, from: FAIR.from, to: FAIR.to, items: FAIR.items };
  await inLink(page, [learned, CLOSED]);
  await button(page, "Remove Closed").click();
  await inLink(page, [learned]);
  await button(page, "Undo").click();
  await inLink(page, [learned, CLOSED]);
  await page.reload();
  await shows(list(page), /learned from earlier events[^]*Closed, with no demand/);
}, start);

test("an error names its field, and keeps what was typed", async (page) => {
  const refuses = async (texts, label, cause) => {
    await fill(page, texts);
    await shows(dialog(page).getByRole("alert"), cause);
    assert.equal(await dialog(page).getByLabel(label, { exact: true }).getAttribute("aria-invalid"), "true");
  };
  await button(page, "Add an event").click();
  await refuses({ Items: "Only" }, "Name", /^Name must be filled in/);
  await refuses({ Name: "Fair" }, "First day", /^First day must be filled in/);
  await refuses({ "First day": "2024-06-03", Uplift: "much" }, "Uplift", /^Uplift must be a number/);
  await refuses({ Uplift: "-1" }, "Uplift", /^Uplift must be from 0 to 1000/);
  await dialog(page).getByLabel("Last day").pressSequentially("06");
  await refuses({ Uplift: "1.5" }, "Last day", /^Last day must be a real date/);
  await refuses({ "Last day": "2024-06-01" }, "Last day", /^Last day must be on or after the first day, 2024-06-03/);
  await fill(page, { "Last day": "2024-06-04" });
  await inLink(page, [{ name: "Fair", from: "2024-06-03", to: "2024-06-04", items: ["Only"], uplift: 1.5 }]);
}, start);

test("the page says why events are not used, and which of their names are unknown", async (page) => {
  const group = page.locator(".group", { has: list(page) });
  await shows(group, /not used, because they change only a forecast/);
  await page.getByRole("checkbox", { name: "Plan from a forecast" }).check();
  await shows(group, /not used, because the sales have no dates[^]*not in your files\. Check their spelling\. Items: Bolt\./);
  assert.match(sheetsOf(await download(button(page, "Export Excel")))["Settings and notes"].join(), /Check their spelling\. Items: Bolt\./);
  await page.getByText("Override its choices").click();
  await page.getByRole("checkbox", { name: "Ignore moving holidays" }).check();
  await eventually(() => assert.deepEqual(linked(page.url()).forecast, { ignore_holidays: true }));
}, { path: link(defaults({ events: [FAIR] })) });

for (const [colorScheme, width] of [["light", 1360], ["dark", 360]]) {
  test(`axe finds no violation in the events or their editor, ${colorScheme} at ${width} px`, async (page) => {
    await list(page).waitFor();
    assert.deepEqual(await axeViolations(page), []);
    await button(page, `Change ${FAIR.name}`).click();
    await fill(page, { Uplift: "" });
    assert.deepEqual(await axeViolations(page), []);
    assert.equal(await dialog(page).evaluate((element) => element.scrollWidth - element.clientWidth), 0);
  }, { path: link(defaults({ events: [FAIR, CLOSED] })), colorScheme, reducedMotion: "reduce", viewport: { width, height: 900 } });
}
