// Measures planning from a forecast in Node, as processor time.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readHistory, solve } from "../support/engine.js";
import { report } from "./report.js";
import { sales } from "./sales.js";

const PUBLIC = process.env.BASESTOCK_PUBLIC_DATA;

/** Under VN2's rules. */
function measure(label, bytes, runs, changes) {
  const items = readHistory(bytes).items.map((item) => ({ ...item, stock: { on_hand: 3, arriving: [0, 2] } }));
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
  report(`planning, ${label}`, Array.from({ length: runs }, time));
}

if (PUBLIC) {
  const vn2 = readFileSync(join(PUBLIC, "vn2", "Week 0 - 2024-04-08 - Sales.csv"));
  const supply = { type: "markov", failure_probability: 0.05, recovery_probability: 0.3, lead_time: 3 };
  measure("VN2's sales", vn2, 5);
  measure("VN2's sales, with outages and order terms", vn2, 3, { supply, ordering: { cost: 5, pack: 6 } });
  measure("VN2's sales, with the back-test", vn2, 3, { back_test: {} });
} else {
  console.log("SKIPPED the public files: BASESTOCK_PUBLIC_DATA is not set");
}
measure("100,000 items of 104 weeks", Buffer.from(sales(100_000)), 1);
console.log(`  peak memory of the process ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`);
