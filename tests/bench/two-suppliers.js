// Measures two suppliers: the built engine, and the page while it is typed in and a slider moves.

import { field, launch, link } from "../support/browser.js";
import { backupMap, backupWorth, data, example, leastCost, solve } from "../support/engine.js";
import { serve } from "../support/server.js";
import { report } from "./report.js";
import { figure, forget, table } from "./timing.js";

const TARGET_MS = 500;
const benchmarks = data("benchmarks.json");
const scenarios = (name) => benchmarks[name].cases.map((entry) => entry.scenario);
const misses = (reliability, lead_time) => ({ type: "bernoulli", reliability, lead_time });

/** The shorter of two cold runs, in milliseconds of processor time. */
function time(call, scenario) {
  const once = () => {
    forget();
    const start = process.cpuUsage();
    call(scenario);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  return Math.min(once(), once());
}

function row(name, cases, call = solve) {
  const times = cases.map((scenario) => time(call, scenario));
  const shown = cases.length > 7 ? `${figure(Math.min(...times))} to ${figure(Math.max(...times))}` : times.map(figure).join("; ");
  return call === solve ? [name, shown, `under ${TARGET_MS} ms`, Math.max(...times) < TARGET_MS ? "yes" : "no"] : [name, shown, "", ""];
}

const ofMean = (mean, changes) =>
  example({
    model: "two_suppliers",
    demand: mean < 100 ? { type: "poisson", mean } : { type: "gamma", mean, sd: mean / 3 },
    supply: { type: "markov", failure_probability: 0.05, recovery_probability: 0.3, lead_time: 4 },
    backup: { supply: misses(0.98, 1), premium: 3 },
    goal: { type: "min_cost", backorder_cost: 19 },
    ...changes,
  });
const bySize = (changes) => [0.2, 5, 50, 2000, 2e5, 1e6, 1e9].map((mean) => ofMean(mean, changes));
const FILL_RATE = { type: "fill_rate", target: 0.98 };
const TABLE = { type: "lead_time_table", periods: [3, 4, 8], probabilities: [0.6, 0.3, 0.1], overtaking: true };

table([
  ["Job", "Engine, ms", "Target", "Met"],
  row("The 48 published cases", scenarios("two_suppliers")),
  row("The 7 with an unreliable main supplier", scenarios("two_suppliers_unreliable")),
  row("Outages and a cost goal, at means of 0.2, 5, 50, 2,000, 200,000, a million and a billion", bySize()),
  row("The same with a fill-rate goal", bySize({ goal: FILL_RATE })),
  row("With lost sales", bySize({ lost_sales: true, goal: { type: "min_cost", lost_sale_cost: 19 } })),
  row("With lost sales and a fill-rate goal", bySize({ lost_sales: true, goal: FILL_RATE })),
  row("With orders that overtake", bySize({ supply: TABLE })),
  row("The least cost of every fourth published case", scenarios("two_suppliers").filter((_, index) => index % 4 === 3), leastCost),
  row("The highest premium, at means of 5 and 2,000", [ofMean(5), ofMean(2000)], backupWorth),
  row("The map, for the same", [ofMean(5), ofMean(2000)], backupMap),
]);

/** How the answer moves as the premium rises by 5% at a time. The best cost can only rise. */
function steadiness(mean) {
  const premiums = Array.from({ length: 30 }, (_, step) => 1.05 ** step * 2);
  const answers = premiums.map((premium) => solve(ofMean(mean, { backup: { supply: misses(0.98, 1), premium } })).optimal);
  const largest = (change) => Math.max(0, ...answers.slice(1).map((next, index) => 100 * change(answers[index], next)));
  const fall = largest((last, next) => 1 - next.cost / last.cost);
  const jump = largest((last, next) => Math.abs(next.base_stock / last.base_stock - 1));
  const shift = largest((last, next) => Math.abs(next.backup_share - last.backup_share));
  return [String(mean), `${figure(fall)}%`, `${figure(jump)}%`, `${figure(shift)} points`];
}

table([["Mean demand", "Largest fall in cost", "Largest step of the level", "Of the backup's share"], ...[5, 50, 2000].map(steadiness)]);

/** Runs in the page: notes the time from each frame to the next, and whether the answer is ever missing. */
function watchFrames() {
  Object.assign(window, { gaps: [], blanks: 0 });
  let last = performance.now();
  const frame = (now) => {
    window.gaps.push(now - last);
    window.blanks += /\d/.test(document.querySelector(".verdict h2").textContent) ? 0 : 1;
    last = now;
    requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}

const [browser, site] = await Promise.all([launch(), serve()]);
const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
await page.goto(site.url + link(ofMean(2000)));
await page.locator(".choices table").waitFor();
await page.evaluate(watchFrames);
const frames = () => page.evaluate(() => window.gaps.splice(0));
await field(page, "Mean demand").click();
for (let press = 0; press < 30; press++) {
  await page.keyboard.press("End");
  await page.keyboard.press("Shift+ArrowLeft");
  await page.keyboard.press(String(1 + (press % 9)));
  await page.waitForTimeout(130);
}
report("two suppliers, frame to frame while typing", await frames());
await page.getByRole("slider", { name: "Adjust the backup's extra price" }).focus();
for (let press = 0; press < 60; press++) {
  await page.keyboard.press(press % 40 < 20 ? "ArrowRight" : "ArrowLeft");
  await page.waitForTimeout(50);
}
report("two suppliers, frame to frame while a slider moves", await frames());
console.log(`frames without an answer: ${await page.evaluate(() => window.blanks)}`);
site.close();
await browser.close();
