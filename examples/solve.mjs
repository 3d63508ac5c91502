// The engine in Node. Install the package first: npm install path/to/basestock-0.1.0.tgz

import { readFileSync } from "node:fs";
import init, { solve } from "basestock";

await init({ module_or_path: readFileSync(new URL("basestock_bg.wasm", import.meta.resolve("basestock"))) });

const { optimal } = solve({
  version: 1,
  model: "single_site",
  demand: { type: "poisson", mean: 20 },
  supply: { type: "bernoulli", reliability: 0.9 },
  holding_cost: 1,
  goal: { type: "min_cost", backorder_cost: 16 },
});
console.log(`Order up to ${optimal.base_stock} units, at a cost of ${optimal.cost.toFixed(2)} a period.`);
