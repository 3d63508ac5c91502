// Measures a catalogue through `solve` and in the page, and prints the back-tests of the public files.

import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launch } from "../support/browser.js";
import { offer } from "../support/catalogue.js";
import { readHistory, solve } from "../support/engine.js";
import { serve } from "../support/server.js";
import { report } from "./report.js";
import { sales, weeklySales } from "./sales.js";
import { figure, table } from "./timing.js";

const PUBLIC = process.env.BASESTOCK_PUBLIC_DATA;

/**
 * Runs in the page: times a file from its arrival to the painted table or refusal, and the longest gap between frames.
 * The confirmation screen is accepted as soon as it allows.
 */
function watch(name) {
  return new Promise((resolve) => {
    const follow = ({ timeStamp: start }) => {
      let [last, stall] = [start, 0];
      const frame = () => {
        const now = performance.now();
        [stall, last] = [Math.max(stall, now - last), now];
        document.querySelector(".confirmation button.main:enabled")?.click();
        const isInUse = document.querySelector(".catalogue:not(.has-new-files) .reading h2")?.textContent.endsWith(name);
        const isRefused = document.querySelector(".messages")?.textContent.includes(name);
        const isAsked = document.querySelector(".confirmation :is(.question, .asked)");
        const isShown = isRefused || isAsked || (isInUse && document.querySelector(".levels:not(.stale) tbody tr"));
        if (isShown) setTimeout(() => resolve({ time: performance.now() - start, stall }));
        else requestAnimationFrame(frame);
      };
      requestAnimationFrame(frame);
    };
    addEventListener("change", follow, { capture: true, once: true });
  });
}

/** The highest resident memory that any of the browser's page processes has had, in MB. Only Linux tells. */
async function peakMemory(browser) {
  if (!existsSync("/proc/self/status")) return NaN;
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const alive = processInfo.filter(({ id, type }) => type === "renderer" && readdirSync("/proc").includes(String(id)));
  return Math.max(...alive.map(({ id }) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1] / 1024));
}

async function measure(label, path, runs, { isSteady = false, cores } = {}) {
  const [times, stalls, peaks] = [[], [], []];
  for (let run = 0; run < runs; run++) {
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    if (cores) await page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} })`);
    await page.goto(site.url);
    await page.getByRole("link", { name: "Catalogue" }).click();
    await page.locator(".levels tbody tr").first().waitFor();
    if (isSteady) {
      for (const isOn of [true, false]) await page.getByLabel("Plan from a forecast").setChecked(isOn);
    }
    await page.evaluate(`void (window.watched = (${watch})(${JSON.stringify(path.split(/[\\/]/).at(-1))}))`);
    await offer(page, path);
    const { time, stall } = await page.evaluate(() => window.watched);
    times.push(time);
    stalls.push(stall);
    peaks.push(await peakMemory(browser));
    await page.close();
  }
  report(`catalogue, ${label}`, times);
  console.log(`  longest gap between frames ${Math.max(...stalls).toFixed(0)} ms, peak memory ${Math.max(...peaks).toFixed(0)} MB`);
}

function backTests(name, splits) {
  const all = readHistory(readFileSync(join(PUBLIC, name))).items;
  const length = Math.max(...all.map((item) => item.observations.length));
  const items = all.filter((item) => item.observations.length === length);
  for (const periods of splits) {
    const tests = [[1, 19], [3, 19], [3, 99]].map(([lead_time, backorder_cost]) => {
      const terms = { supply: { type: "bernoulli", reliability: 1, lead_time }, goal: { type: "min_cost", backorder_cost } };
      return solve({ version: 1, model: "catalogue", items, holding_cost: 1, ...terms, back_test: { periods } }).back_test;
    });
    const cells = tests.map((test) => `${test.cost_change_percent.toFixed(1)}% (${test.weighted_cost_change_percent.toFixed(1)}%)`);
    console.log(`${name}, ${tests[0].items} items, last ${periods} of ${length}, half-life ${tests[0].half_life ?? "none"}: ${cells.join(", ")}`);
  }
}

/** Microseconds an item through `solve`, at best of `runs`. */
function timePerItem(items, terms, runs) {
  const supply = { type: "bernoulli", reliability: 0.9, lead_time: 3 };
  const scenario = { version: 1, model: "catalogue", period: "week", items, supply, holding_cost: 1, ...terms };
  let shortest = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    solve(scenario);
    shortest = Math.min(shortest, performance.now() - start);
  }
  return (1000 * shortest) / items.length;
}

const BY_COST = { goal: { type: "min_cost", backorder_cost: 19 } };
const BY_FILL_RATE = { goal: { type: "fill_rate", target: 0.98 } };

function sizeOfDemand() {
  const cases = [
    ["Steady, lowest cost", BY_COST, 2, 5],
    ["Steady, lowest cost, spread of 3%", BY_COST, 1000, 5],
    ["Steady, fill rate", BY_FILL_RATE, 2, 5],
    ["Steady, an order cost of 50", { ...BY_COST, ordering: { cost: 50 } }, 2, 2],
    ["Forecast, lowest cost", { ...BY_COST, forecast: {} }, 2, 2],
  ];
  const row = ([label, terms, shape, runs]) => {
    const [small, large] = [50, 100_000].map((mean) => timePerItem(weeklySales(320, () => mean, shape), terms, runs));
    return [label, figure(small), figure(large), figure(large / small)];
  };
  table([["320 items, µs an item", "Mean 50", "Mean 100,000", "Ratio (target: under 10)"], ...cases.map(row)]);
}

function sizeOfCatalogue() {
  const items = weeklySales(50_000);
  const row = ([label, terms, runs]) => {
    const [small, large] = [5000, 50_000].map((count) => timePerItem(items.slice(0, count), terms, runs));
    return [label, figure(small), figure(large), figure(large / small)];
  };
  const cases = [["Steady", BY_COST, 3], ["Forecast", { ...BY_COST, forecast: {} }, 1]];
  table([["µs an item", "5,000 items", "50,000 items", "Ratio (target: under 1.3)"], ...cases.map(row)]);
}

// First, while this process has not yet grown its memory.
sizeOfDemand();
sizeOfCatalogue();

const [browser, site] = await Promise.all([launch(), serve()]);
const folder = mkdtempSync(join(tmpdir(), "basestock-"));
const written = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
const files = { small: written("small.csv", sales(10_000)), large: written("large.csv", sales(100_000)) };
for (const [method, isSteady] of [["steady demand", true], ["forecast", false]]) {
  if (PUBLIC) await measure(`${method}, carparts.csv`, join(PUBLIC, "carparts.csv"), 5, { isSteady });
  if (PUBLIC) await measure(`${method}, VN2's sales`, join(PUBLIC, "vn2", "Week 0 - 2024-04-08 - Sales.csv"), 3, { isSteady });
  await measure(`${method}, 10,000 items of 104 weeks`, files.small, 3, { isSteady });
  await measure(`${method}, 100,000 items of 104 weeks`, files.large, 1, { isSteady });
  await measure(`${method}, 100,000 items, on one core`, files.large, 1, { isSteady, cores: 1 });
}
await measure("refusing a file of 201 MB", written("huge.csv", Buffer.alloc(201 * 2 ** 20, "1\n")), 1);
await measure("refusing a date centuries away", written("stray.csv", "Item,Date,Quantity\nA,2024-03-18,1\nA,2024-03-19,2\nB,2924-03-18,1"), 1);
await measure("refusing a million empty rows", written("empty.csv", ",,,,,,,,,\n".repeat(2 ** 20)), 1);
rmSync(folder, { recursive: true });
site.close();
await browser.close();

if (PUBLIC) {
  backTests("carparts.csv", [30, 24, 18, 12, 6]);
  backTests("pharma_salesdaily.csv", [1053, 526, 365]);
  backTests("online_retail_2010-12.csv", [11, 8, 6]);
} else {
  console.log("SKIPPED the public files: BASESTOCK_PUBLIC_DATA is not set");
}
