// What the user typed outlasts links, other views and a page that is closed at once.

import assert from "node:assert/strict";
import { eventually, field, level, link, linked, pageTests, shows } from "./support/browser.js";
import { button, count, give, start, visit } from "./support/catalogue.js";
import { example } from "./support/engine.js";
import { branching } from "./support/examples.js";
import { steady } from "./support/week.js";

const test = pageTests();
const holds = (page, name, text) => eventually(async () => assert.equal(await field(page, name).inputValue(), text));
const shape = (page, name) => page.getByRole("radio", { name, exact: true }).click();

async function typeMean(page, mean) {
  await field(page, "Mean demand").fill(String(mean));
  await eventually(() => assert.equal(linked(page.url()).demand.mean, mean));
}

async function newTab(page, address) {
  const tab = await page.context().newPage();
  await tab.goto(address);
  return tab;
}

test("changes to a friend's link leave the visitor's own work, and are kept beside it", async (page, { site }) => {
  await typeMean(page, 77);
  const friends = await newTab(page, site.url + link(example()));
  await shows(friends.locator(".kept"), /Your own inputs are kept/);
  await typeMean(friends, 21);
  await friends.reload();
  await typeMean(friends, 22);

  const later = await newTab(page, site.url);
  await holds(later, "Mean demand", "77");
  await button(later, "Show those changes").click();
  await holds(later, "Mean demand", "22");
  await button(later, "Replace them with these").click();
  await later.locator(".kept").waitFor({ state: "detached" });
  await later.reload();
  await holds(await newTab(page, site.url), "Mean demand", "22");
});

test("a link in the same tab does not replace the visitor's own work either", async (page, { site }) => {
  await typeMean(page, 77);
  await page.goto(site.url + link(example()));
  await holds(page, "Mean demand", "20");
  await typeMean(page, 21);
  await holds(await newTab(page, site.url), "Mean demand", "77");
});

test("what is typed in another view after a link is the visitor's own work, and looking around loses nothing", async (page, { site }) => {
  await typeMean(page, 77);
  await page.goto(site.url + link(example()));
  await typeMean(page, 21);
  await visit(page, "Supply chain");
  await shape(page, "Stores");
  await field(page, "Centre: Mean demand").fill("333");
  await page.goto("about:blank");
  for (let visits = 0; visits < 2; visits++) {
    await page.goto(site.url);
    await visit(page, "Supply chain");
    await shape(page, "Stores");
    await holds(page, "Centre: Mean demand", "333");
    await visit(page, "One site");
    await holds(page, "Mean demand", "77");
    await button(page, "Show those changes").waitFor();
    await page.goto("about:blank");
  }
});

test("a link's tab does not store its older copy over newer own work", async (page, { site }) => {
  await typeMean(page, 77);
  const friends = await newTab(page, site.url + link(example()));
  await typeMean(friends, 21);
  await typeMean(page, 88);
  await visit(page, "Supply chain");
  await shape(page, "Stores");
  await field(page, "Centre: Mean demand").fill("333");
  await eventually(() => assert.equal(linked(page.url()).stores[0].demand.mean, 333));
  await typeMean(friends, 22);
  await friends.reload();
  await typeMean(friends, 23);
  const later = await newTab(page, site.url);
  await holds(later, "Mean demand", "88");
  await visit(later, "Supply chain");
  await shape(later, "Stores");
  await holds(later, "Centre: Mean demand", "333");
});

test("an example that is chosen over a link loses neither the own inputs nor the changes to the link", async (page, { site }) => {
  await typeMean(page, 77);
  await page.goto(site.url + link(example()));
  await typeMean(page, 21);
  await page.getByLabel("Example").selectOption("Shoppers who leave");
  await button(page, "Back to my own inputs").click();
  await holds(page, "Mean demand", "77");
  await button(page, "Show those changes").click();
  await holds(page, "Mean demand", "21");
});

test("Back and Forward over a link keep the visitor's own inputs", async (page, { site }) => {
  await typeMean(page, 77);
  await visit(page, "Supply chain");
  await eventually(() => assert.equal(linked(page.url()).model, "serial"));
  await page.goto(site.url + link(example()));
  await typeMean(page, 21);
  await page.goBack();
  await page.goBack();
  await holds(page, "Mean demand", "77");
  await page.goForward();
  await page.goForward();
  await holds(page, "Mean demand", "21");
  await button(page, "Back to my own inputs").click();
  await holds(page, "Mean demand", "77");
  await button(page, "Discard them").click();
  await page.locator(".kept").waitFor({ state: "detached" });
});

test("a link that counts by the day leaves the visitor's stores per week", async (page, { site }) => {
  await visit(page, "Supply chain");
  await shape(page, "Stores");
  await field(page, "Centre: Mean demand").fill("33");
  await page.goto(site.url + link(example({ period: "day" })));
  await typeMean(page, 21);
  await visit(page, "Supply chain");
  await eventually(() => assert.deepEqual([linked(page.url()).period, linked(page.url()).stores[0].demand.mean], ["week", 33]));
});

test("a link with a catalogue leaves the visitor's own items", async (page, { site }) => {
  const withItems = (...names) => link({ ...linked(start.path), items: names.map((name) => ({ name, observations: [5, 4, 6, 5] })) });
  await page.goto(site.url + withItems("Mine", "Mine too"));
  await shows(count(page), 2);
  await field(page, /^Lead time/).fill("3");
  await eventually(() => assert.equal(linked(page.url()).supply.lead_time, 4));
  const friends = await newTab(page, site.url + withItems("Theirs"));
  await shows(count(friends), 1);
  await field(friends, /^Lead time/).fill("5");
  await eventually(() => assert.equal(linked(friends.url()).supply.lead_time, 6));
  const later = await newTab(page, site.url);
  await shows(count(later), 2);
  await holds(later, /^Lead time/, "3");
});

test("the visitor's own address, and a link where they have no work, go on as their work", async (page, { site }) => {
  await typeMean(page, 77);
  const again = await newTab(page, page.url());
  await typeMean(again, 78);
  await holds(await newTab(page, site.url), "Mean demand", "78");
}, { path: link(example()) });

for (const [event, target] of [["pagehide", "window"], ["visibilitychange", "document"]]) {
  test(`the last keystroke is stored on ${event}, since iOS has no beforeunload`, async (page) => {
    await page.clock.install();
    // A write that was scheduled on the real clock could not be paused, and would store the keystroke by itself.
    await page.reload();
    await shows(level(page), 50);
    await page.clock.pauseAt(Date.now() + 60_000);
    await field(page, "Mean demand").fill("4321");
    const stored = () => page.evaluate(() => Object.values(localStorage).join());
    assert.doesNotMatch(await stored(), /"4321"/);
    await page.evaluate(`${target}.dispatchEvent(new Event("${event}"))`);
    assert.match(await stored(), /"4321"/);
  });
}

test("the stores that were there before the catalogue's items can be brought back, after a reload too", async (page) => {
  await field(page, "Centre: Mean demand").fill("333");
  for (const item of ["Bolt", "Nut"]) {
    await visit(page, "Catalogue");
    await give(page, "Sales history", steady({ "Bolt,East": 10, "Bolt,West": 2, "Nut,East": 1, "Nut,West": 3 }, { keys: "Item,Store" }));
    await shows(count(page), 4);
    await button(page, `Open ${item} as a warehouse with stores`).first().click();
    await field(page, "East: Name").waitFor();
  }
  await page.reload();
  await button(page, "Back to my own inputs").click();
  await holds(page, "Centre: Mean demand", "333");
  assert.equal(await button(page, "Back to my own inputs").count(), 0);
}, { path: link(branching[1].scenario), today: start.today });

test("a chain and an assembly each keep their own demand", async (page) => {
  await visit(page, "Supply chain");
  await page.getByLabel("Shape", { exact: true }).selectOption("Poisson");
  await typeMean(page, 7);
  await shape(page, "Assembly");
  await holds(page, "Mean demand", "20");
  await typeMean(page, 55);
  await shape(page, "Chain");
  await holds(page, "Mean demand", "7");
  await typeMean(page, 8);
  await shape(page, "Assembly");
  await holds(page, "Mean demand", "55");
});

test("going back to one supplier and then to both keeps the backup and the user's own rule", async (page) => {
  await field(page, "Backup's reliability").fill("93%");
  await field(page, "Backup's lead time").fill("7 days");
  await eventually(() => assert.equal(linked(page.url()).backup.supply.lead_time, 2));
  const before = linked(page.url());
  await button(page, "Back to one supplier").click();
  await eventually(() => assert.deepEqual([linked(page.url()).model, linked(page.url()).base_stock], ["single_site", undefined]));
  await page.getByText("Compare a second supplier").click();
  await button(page, "Use both").click();
  await holds(page, "Backup's lead time", "7 days");
  await eventually(() => assert.deepEqual(linked(page.url()), before));
}, { path: link({ ...branching[0].scenario, base_stock: 20, backup_level: 3 }) });

test("a change of period keeps the length of an example's times and of a lead-time table's", async (page) => {
  const period = page.getByLabel("Count time by the");
  await page.getByRole("radio", { name: "Lead-time table" }).check();
  await period.selectOption("Day");
  await eventually(() => assert.deepEqual(linked(page.url()).supply.periods, [1, 8, 15]));
  await visit(page, "Supply chain");
  await shape(page, "Stores");
  const times = () => [linked(page.url()).warehouse.supply.lead_time, linked(page.url()).stores[3].supply.lead_time];
  await eventually(() => assert.deepEqual(times(), [14, 8]));
  await period.selectOption("Week");
  await eventually(() => assert.deepEqual(times(), [2, 2]));
});
