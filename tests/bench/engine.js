// Measures the built engine.

import { example, simulate, solve } from "../support/engine.js";
import { report } from "./report.js";

function time(name, work) {
  const times = [];
  for (const end = performance.now() + 1500; times.length < 3 || performance.now() < end; ) {
    const start = performance.now();
    work();
    times.push(performance.now() - start);
  }
  report(name, times);
}

for (const mean of [20, 200, 2000, 20_000]) {
  time(`solve, gamma demand of ${mean}`, () => solve(example({ demand: { type: "gamma", mean, sd: 0.3 * mean } })));
}
time("solve, all nine approximations", () => solve(example({ model: "approximations" })));
time("simulate, a million periods", () => simulate(example(), { periods: 1e6 }));
