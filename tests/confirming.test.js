// New files: the page proposes how to read them, the buyer confirms that once, and it is remembered.

import assert from "node:assert/strict";
import { axeViolations } from "./support/accessibility.js";
import { download, eventually, field, pageTests, setToday, shows } from "./support/browser.js";
import { TODAY, bytesOf, pathOf } from "./support/catalogue-files.js";
import {
  accept, button, cellsOf, column, confirmation, count, csv, drop, give,
  giveFile, offer, override, rows, settled, start, visit,
} from "./support/catalogue.js";
import { exportedRows } from "./support/shown.js";

const test = pageTests();
/** An order takes two weeks and demand never varies, so the items need 30, 60 and 15. */
const reliable = { ...start, today: TODAY };
const SALES = String(bytesOf("sales.csv"));
/** With 4, 9 and 2 on hand. */
const ORDERS = [26, 51, 13];

const card = (page, name) => confirmation(page).getByRole("region", { name, exact: true });
const fieldRow = (page, title, name) => card(page, title).getByRole("row").filter({ has: page.getByLabel(`Column for “${name}”`) });
const namesInUse = (page) => page.getByRole("list", { name: "Files in use" }).getByRole("button").allInnerTexts();
const messages = (page) => page.locator(".messages");

async function giveSalesAndStock(page) {
  await offer(page, pathOf("sales.csv"), pathOf("on-hand.csv"));
  await accept(page);
}

/** A grid of sales that never vary, with a column every so many days up to the one that starts on `last`. */
function steadySales(items, last, days = 7) {
  const dates = Array.from({ length: 20 }, (_, index) => new Date(Date.parse(last) - (19 - index) * days * 86_400_000).toISOString().slice(0, 10));
  return [`Item,${dates}`, ...Object.entries(items).map(([name, units]) => `${name},${dates.map(() => units)}`)].join("\n");
}

for (const [name, orders] of [
  // The 100 of BK-10 that are due in March come too late to count.
  ["open-orders.csv", [30 - 4 - 12, 60 - 9 - 40, 15 - 2 - 4]],
  ["equal-orders.csv", [30 - 4 - 20, 60 - 9 - 40, 15 - 2]],
]) {
  test(`sales, stock and ${name} are given at once, and one press gives the orders`, async (page) => {
    await offer(page, ...[name, "on-hand.csv", "sales.csv"].map(pathOf));
    const titles = ["Sales history: sales.csv", "Today's stock: on-hand.csv", `Open purchase orders: ${name}`];
    await eventually(async () => assert.deepEqual(await confirmation(page).getByRole("heading").allTextContents(), titles));
    await accept(page);
    await column(page, "Order now", orders);
  }, reliable);
}

test("nothing is planned or stored before the press", async (page) => {
  await shows(count(page), 1);
  await offer(page, pathOf("sales.csv"), pathOf("on-hand.csv"));
  await page.getByRole("button", { name: "Use these files", disabled: false }).waitFor();
  for (const result of [count(page), rows(page), page.locator(".figures"), button(page, "Export CSV")]) {
    assert.equal(await result.locator("visible=true").count(), 0);
  }
  assert.deepEqual(await namesInUse(page), []);
  await page.reload();
  await column(page, "Item", ["Only"]);
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify([localStorage, history.state])), /BK-10|on-hand\.csv/);
}, reliable);

test("each field shows its column and three values, and each file its totals", async (page) => {
  await offer(page, ...["sales.csv", "key-column.csv", "open-orders.csv"].map(pathOf));
  await shows(card(page, "Sales history").locator(".totals"), /Units sold in all: 700\./);
  await shows(card(page, "Today's stock").locator(".totals"), /Units on hand: 50\..*also in the sales: 3 of 3/);
  await shows(card(page, "Open purchase orders").locator(".totals"), /Units still to come: 156\./);
  for (const [name, heading, samples] of [["Item", "No.", ["BK-10", "BK-20", "BK-30"]], ["On hand", "Quantity on hand", ["12", "35", "3"]]]) {
    const row = fieldRow(page, "Today's stock", name);
    assert.equal(await row.locator("option:checked").textContent(), heading);
    assert.deepEqual(await row.locator(".sample").allInnerTexts(), samples);
  }
}, reliable);

const counted = (...units) => ["Item,On hand,Recount", ...units.map((recount, index) => `BK-${index + 1}0,${7 + index},${recount}`)].join("\n");

async function giveRecountedStock(page) {
  await offer(page, csv("sales.csv", SALES), csv("stock.csv", counted(4, 9, 2)));
  await shows(card(page, "Today's stock").locator(".totals"), /Units on hand: 24\./);
  await card(page, "Today's stock").getByLabel("Column for “On hand”").selectOption({ label: "Recount" });
  await shows(card(page, "Today's stock").locator(".totals"), /Units on hand: 15\./);
  assert.deepEqual(await fieldRow(page, "Today's stock", "On hand").locator(".sample").allInnerTexts(), ["4", "9", "2"]);
  await accept(page);
  await column(page, "Order now", ORDERS);
}

test("a field takes the column that is chosen for it on the screen", giveRecountedStock, reliable);

for (const [when, interlude] of Object.entries({
  "in the same visit": async () => {},
  "after a reload": async (page) => {
    await page.reload();
    await settled(page);
  },
  "after a look at the example and a reload": async (page) => {
    await page.getByLabel("Example").selectOption("Made-up parts");
    await shows(count(page), 12);
    await page.reload();
    await shows(count(page), 12);
  },
})) {
  test(`next week's files are read in the same way with no screen, ${when}`, async (page) => {
    await giveRecountedStock(page);
    await settled(page);
    await setToday(page.context(), "2026-12-28");
    await interlude(page);
    const sales = steadySales({ "BK-10": 10, "BK-20": 20, "BK-30": 5 }, "2026-12-21");
    await offer(page, csv("sales-53.csv", sales), csv("stock-53.csv", counted(6, 11, 0)));
    await shows(messages(page), /Read in the same way as last time/);
    await column(page, "On hand", [6, 11, 0]);
    assert.deepEqual(await namesInUse(page), ["sales-53.csv", "stock-53.csv"]);
    assert.equal(await confirmation(page).count(), 0);
  }, reliable);
}

test("stock that comes together with new sales is not called older than they are", async (page) => {
  await giveSalesAndStock(page);
  await settled(page);
  await offer(page, csv("next-sales.csv", SALES), csv("next-stock.csv", "Item,On hand\nBK-10,5\nBK-20,9\nBK-30,2"));
  await column(page, "Order now", [25, 51, 13]);
  assert.doesNotMatch(await page.locator(".summary").innerText(), /The stock is from/);
}, reliable);

test("a total that jumps is shown again, although the headings are the same", async (page) => {
  await giveSalesAndStock(page);
  await offer(page, csv("next.csv", "Item,On hand\nBK-10,400\nBK-20,90\nBK-30,20"));
  await shows(card(page, "Today's stock"), /come to 510, and those of the last such file came to 15\./);
}, reliable);

test("Discard and Undo both leave the earlier files and their orders", async (page) => {
  const assertAsBefore = async () => {
    await confirmation(page).waitFor({ state: "detached" });
    await column(page, "Order now", ORDERS);
    assert.deepEqual(await namesInUse(page), ["sales.csv", "on-hand.csv"]);
  };
  await giveSalesAndStock(page);
  for (const name of ["Discard the new files", "Undo"]) {
    await offer(page, pathOf("committed.csv"));
    await card(page, "Today's stock").waitFor();
    await button(page, name).click();
    await assertAsBefore();
  }
  await giveFile(page, "Today's stock", pathOf("committed.csv"));
  await column(page, "Order now", [30 - 15, 60 - 20 - 10, 15 - 6]);
  // The first step back is to the confirmation screen.
  await button(page, "Undo").click();
  await card(page, "Today's stock").waitFor();
  await button(page, "Undo").click();
  await assertAsBefore();
}, reliable);

for (const title of ["Sales history", "Today's stock"]) {
  test(`open orders that are dropped on the card “${title}” replace no file`, async (page) => {
    await giveSalesAndStock(page);
    await drop(page.getByRole("region", { name: title, exact: true }), "orders.csv", String(bytesOf("equal-orders.csv")));
    await accept(page);
    await column(page, "Order now", [6, 11, 13]);
    assert.deepEqual(await namesInUse(page), ["sales.csv", "on-hand.csv", "orders.csv"]);
  }, reliable);
}

test("a file that is unusable or over the limit leaves the earlier files and their orders", async (page) => {
  const assertAsBefore = async () => {
    await rows(page).first().waitFor();
    await column(page, "Order now", ORDERS);
    assert.deepEqual(await namesInUse(page), ["sales.csv", "on-hand.csv"]);
  };
  await giveSalesAndStock(page);
  await offer(page, csv("report.pdf", "%PDF-1.7\n\0\0\0\x01"));
  await shows(messages(page), /“report.pdf” is not used\. \S/);
  await assertAsBefore();

  await page.locator(".catalogue").evaluate((view) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(201 * 2 ** 20)], "huge.csv"));
    view.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await shows(messages(page), /“huge.csv” is over the limit of 200 MB/);
  await assertAsBefore();

  await offer(page, csv("other.csv", "Item,On hand\nZZ-1,4\nZZ-2,5"));
  await shows(confirmation(page).getByRole("alert"), /None of its items is in the sales/);
  assert.ok(await button(page, "Use these files").isDisabled());
  await button(page, "Discard the new files").click();
  await assertAsBefore();
}, reliable);

for (const [label, text] of [[/^Lead time/, "4"], ["Supplier reliability", "0.8"], ["Holding cost", "0.3"], ["Stock budget", "150"]]) {
  test(`typing ${label} before the sales gives the same orders and forecast as after them`, async (page, { site }) => {
    const type = async (tab) => {
      if (label === "Stock budget") await tab.getByText("A budget").first().click();
      await field(tab, label).fill(text);
    };
    const giveFiles = async (tab) => {
      await offer(tab, pathOf("sales.csv"), pathOf("key-column.csv"));
      await accept(tab);
    };
    const plan = async (tab, steps) => {
      await visit(tab, "Catalogue");
      await shows(count(tab), 12);
      for (const step of steps) await step(tab);
      await shows(count(tab), 3);
      await settled(tab);
      assert.ok(await tab.getByLabel("Plan from a forecast").isChecked());
      return exportedRows(tab);
    };
    const other = await page.context().browser().newPage({ viewport: page.viewportSize() });
    await setToday(other.context(), TODAY);
    await other.goto(site.url);
    const [before, after] = [await plan(page, [type, giveFiles]), await plan(other, [giveFiles, type])];
    await other.close();
    assert.equal(await field(page, label).inputValue(), text);
    assert.deepEqual(before.map((row) => Number(row["Next period"])), [10, 20, 5]);
    assert.deepEqual(before, after);
  }, { today: TODAY });
}

test("the example's values are listed as assumed, also after Save and Open, until they are confirmed", async (page, { site }) => {
  const assumed = /Time between orders: 1 week, for 3 items[^]*Chance that the supplier delivers: 90%, for 3 items[^]*Holding cost of a unit: 0\.1 a week, for 3 items/;
  await visit(page, "Catalogue");
  await giveSalesAndStock(page);
  await shows(page.locator(".assumed"), assumed);
  const buffer = await download(button(page, "Save"));

  const other = await page.context().browser().newPage();
  await setToday(other.context(), TODAY);
  await other.goto(site.url);
  await other.getByLabel("Scenario file").setInputFiles({ name: "saved.json", mimeType: "application/json", buffer });
  await shows(other.locator(".assumed"), assumed);
  await settled(other);
  const orders = await cellsOf(other.locator(".levels table"), "Order now");
  await button(other, "They are right").click();
  await other.locator(".assumed").waitFor({ state: "detached" });
  await other.reload();
  await settled(other);
  await column(other, "Order now", orders);
  assert.equal(await other.locator(".assumed").count(), 0);
  await other.close();
}, { today: TODAY });

test("a fixed order stays in the total when its item leaves the files", async (page) => {
  await giveSalesAndStock(page);
  await override(page, "BK-30", { "Today's order": 100 });
  await shows(page.locator(".headline"), /Order 177 units today/);
  await give(page, "Sales history", SALES.replace(/^BK-30.*/m, ""));
  await shows(page.locator(".summary"), /listed as never sold: “BK-30”/);
  await shows(page.locator(".headline"), /Order 177 units today/);
  await give(page, "Today's stock", "Item,On hand\nBK-10,5\nBK-20,9");
  await shows(page.locator(".headline"), /Order 176 units today/);
  await shows(rows(page).last(), /BK-30[^]*fixed order of 100 still counts/);
}, reliable);

test("an order that was fixed for an item of the example is not placed with the user's own", async (page) => {
  await visit(page, "Catalogue");
  await page.locator(".levels button.edit").first().click();
  await page.getByRole("dialog").getByLabel("Today's order").fill("100");
  await button(page.getByRole("dialog"), "Apply").click();
  await page.getByRole("button", { name: /is overridden/ }).waitFor();
  await giveSalesAndStock(page);
  await shows(rows(page).last(), /BK-30/);
  assert.equal(await rows(page).count(), 3);
});

test("order lines by the fortnight are not filled with zeros", async (page) => {
  const dates = steadySales({}, "2026-12-07", 14).split(",").slice(1);
  await offer(page, csv("sales.csv", ["Item,Date,Quantity", ...dates.map((date) => `BK-10,${date},100`)].join("\n")), csv("stock.csv", "Item,On hand\nBK-10,30"));
  await shows(card(page, "Sales history"), /1 item with 20 fortnights of demand/);
  await accept(page);
  await field(page, /^Lead time/).fill("28 days");
  // Two fortnights until the order comes, and the one that it serves.
  await column(page, "Order now", [300 - 30]);
  await column(page, "Next period", ["100.0"]);
}, reliable);

test("old sales are warned of, and can be planned from their end", async (page) => {
  await giveSalesAndStock(page);
  await shows(page.locator(".summary"), /The sales end with 2026-12-14, which is 26 weeks before today/);
  await button(page, "Plan from the end of the sales").click();
  await button(page, "Plan from today").waitFor();
  await eventually(async () => assert.doesNotMatch(await page.locator(".summary").innerText(), /before today/));
  await column(page, "Order now", ORDERS);
}, { ...start, today: "2027-06-21" });

test("HTML in file names, headings and cells stays text", async (page) => {
  const [item, heading, name] = ["item", "heading", "name"].map((id) => `<img src=x id=${id} onerror=alert(1)>`);
  const assertOnlyText = async () => assert.equal(await page.locator("img[src=x]").count(), 0);
  await offer(page, csv("sales.csv", steadySales({ [item]: 10 }, "2026-12-14")), csv(`${name}.csv`, `Item,On hand,${heading}\n${item},4,5`));
  const stock = card(page, "Today's stock");
  assert.equal(await stock.getByRole("heading").textContent(), `Today's stock: ${name}.csv`);
  await shows(fieldRow(page, "Today's stock", "Item").locator(".sample"), item);
  await stock.getByLabel("Column for “On hand”").selectOption({ label: heading });
  await stock.getByText("Check or change").click();
  await shows(stock.locator(".totals"), /Units on hand: 5\./);
  await assertOnlyText();
  await accept(page);
  await column(page, "Item", [item]);
  await column(page, "Order now", [25]);
  assert.deepEqual(await namesInUse(page), ["sales.csv", `${name}.csv`]);
  await assertOnlyText();
}, reliable);

for (const [colorScheme, width] of [["light", 1360], ["dark", 360]]) {
  test(`axe finds no violation on the confirmation screen, and nothing scrolls sideways, ${colorScheme} at ${width} px`, async (page) => {
    const assertSound = async () => {
      assert.deepEqual(await axeViolations(page), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    };
    const known = ["sales.csv", "blank-stock.csv", "open-orders.csv"].map((name) => csv(name, bytesOf(name)));
    await offer(page, ...known, csv("an_export_with_a_long_name_and_no_spaces_2026-12-21_0800.csv", "Colour,Size\nred,large\nblue,small"));
    await card(page, "Today's stock").getByRole("alert").waitFor();
    await card(page, "What do these files hold?").waitFor();
    await assertSound();
    for (const summary of await confirmation(page).getByText("Check or change").all()) await summary.click();
    await assertSound();
  }, { ...reliable, colorScheme, reducedMotion: "reduce", viewport: { width, height: 900 } });
}
