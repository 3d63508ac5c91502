// The built engine, loaded as a Node program would load it.

import { readFileSync } from "node:fs";
import init from "../../dist/engine/basestock.js";

await init({ module_or_path: readFileSync(new URL("../../dist/engine/basestock_bg.wasm", import.meta.url)) });

export * from "../../dist/engine/basestock.js";

export const data = (name) => JSON.parse(readFileSync(new URL(`../data/${name}`, import.meta.url), "utf8"));

export const example = (changes = {}) => ({
  version: 1,
  model: "single_site",
  demand: { type: "poisson", mean: 20 },
  supply: { type: "bernoulli", reliability: 0.9 },
  holding_cost: 1,
  goal: { type: "min_cost", backorder_cost: 64 },
  ...changes,
});
