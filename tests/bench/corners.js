// The far corners of the limits, once each: they must be answered in seconds or refused at once.

import { readFileSync } from "node:fs";
import init from "../../dist/engine/basestock.js";
import { example, solve } from "../support/engine.js";
import { figure, forget, table } from "./timing.js";

const { memory } = await init({ module_or_path: readFileSync(new URL("../../dist/engine/basestock_bg.wasm", import.meta.url)) });

const supply = (reliability, lead_time = 1) => ({ type: "bernoulli", reliability, lead_time });
const gamma = (mean) => ({ type: "gamma", mean, sd: mean / 2 });
const heavy = { type: "lognormal", mean: 20, sd: 200 };
const strictest = { type: "service_level", target: 0.999999 };
const periods = Array.from({ length: 3660 }, (_, index) => index + 1);
const everyLeadTime = { type: "lead_time_table", periods, probabilities: periods.map(() => 1 / 3660) };
const worst = { demand: heavy, supply: supply(0.001, 3660), goal: strictest };
const fiftyStages = (changes) => {
  const { supply: link, demand, goal } = example(changes);
  const stages = Array.from({ length: 50 }, (_, stage) => ({ holding_cost: 1 - stage / 50, supply: link }));
  return { version: 1, model: "serial", demand, goal, stages };
};

const CASES = [
  ["Gamma demand of 590,000: a level near 2,000,000", example({ demand: gamma(590_000), supply: supply(0.7), goal: { type: "min_cost", backorder_cost: 19 } })],
  ["Gamma demand of 1e9", example({ demand: gamma(1e9) })],
  ["Poisson demand of 1e9", example({ demand: { type: "poisson", mean: 1e9 } })],
  ["Reliability 0.001, target 0.999999", example({ supply: supply(0.001), goal: strictest })],
  ["A table of 3,660 lead times, gamma demand of 500", example({ demand: gamma(500), supply: everyLeadTime })],
  ["Review period and lead time 3,660", example({ supply: supply(0.9, 3660), review_period: 3660 })],
  ["Worst site: lognormal (20, 200), reliability 0.001, lead time 3,660, target 0.999999", example(worst)],
  ["Worst site, review period 3,660", example({ ...worst, review_period: 3660 })],
  ["Worst site, all nine approximations", example({ ...worst, model: "approximations" })],
  ["50 stages, Poisson demand of 20", fiftyStages({})],
  ["50 stages, gamma demand of 1e9", fiftyStages({ demand: gamma(1e9) })],
  ["50 stages of the worst site", fiftyStages(worst)],
];

function outcome(scenario) {
  try {
    const { step } = solve(scenario);
    return step ? `steps of ${figure(step)}` : "exact";
  } catch (error) {
    if (!error.field) throw error;
    return "refused";
  }
}

export function corners() {
  const rows = CASES.map(([name, scenario]) => {
    forget();
    const start = performance.now();
    return [name, outcome(scenario), figure(performance.now() - start)];
  });
  table([["Corner", "Outcome", "Engine, ms"], ...rows]);
  console.log(`\nThe engine's memory peaked at ${figure(memory.buffer.byteLength / 1e6)} MB.\n`);
}
