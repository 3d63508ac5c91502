// Measures planning from a forecast in Node, as processor time.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readHistory, solve } from "../support/engine.js";
import { report } from "./report.js";
import { sales, withPromotions } from "./sales.js";
import { figure, peer } from "./timing.js";

const PUBLIC = process.env.BASESTOCK_PUBLIC_DATA;

/** Times a plan under VN2's rules, and returns the median. */
function measure(label, histories, runs, changes) {
  const items = histories.map((item) => ({ ...item, stock: { on_hand: 3, arriving: [0, 2] } }));
  const scenario = {
    ...{ version: 1, model: "catalogue", period: "week", forecast: {}, items, holding_cost: 0.2, lost_sales: true },
    ...{ supply: { type: "bernoulli", reliability: 1, lead_time: 3 }, goal: { type: "min_cost", lost_sale_cost: 1 }, ...changes },
  };
  const time = () => {
    const start = process.cpuUsage();
    solve(scenario);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  const times = Array.from({ length: runs }, time);
  report(`planning, ${label}`, times);
  return times.toSorted((one, other) => one - other)[runs >> 1];
}

const printPeakMemory = () => console.log(`  peak memory of the process ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`);

// Each large case has a process of its own, so that the peak memory is its own.
if (process.argv[2] === "promotions") {
  measure("100,000 items of 104 dated weeks with promotions", withPromotions(100_000), 1, { last_period: "2024-12-23" });
  printPeakMemory();
  process.exit();
}

if (PUBLIC) {
  const path = join(PUBLIC, "vn2", "Week 0 - 2024-04-08 - Sales.csv");
  const vn2 = readHistory(readFileSync(path)).items;
  const supply = { type: "markov", failure_probability: 0.05, recovery_probability: 0.3, lead_time: 3 };
  const own = measure("VN2's sales", vn2, 9);
  const { ms } = peer("statsforecast", path);
  console.log(`  statsforecast's AutoETS takes ${figure(ms)} ms, or ${figure(ms / own)} times as long; the target is 10`);
  measure("VN2's sales, with outages and order terms", vn2, 3, { supply, ordering: { cost: 5, pack: 6 } });
  measure("VN2's sales, with the back-test", vn2, 3, { back_test: {} });
} else {
  console.log("SKIPPED the public files: BASESTOCK_PUBLIC_DATA is not set");
}
measure("100,000 items of 104 weeks", readHistory(Buffer.from(sales(100_000))).items, 1);
printPeakMemory();
