// Measures the built engine beside its peers. A peer's answer must be the engine's, or the times would mean nothing.

import assert from "node:assert/strict";
import { data, example, reliabilitySeries, simulate, siteSeries, solve } from "../support/engine.js";
import { corners } from "./corners.js";
import { best, figure, forget, peer, table } from "./timing.js";

/** Engine and peers take turns, so that a busy spell on the machine hits both. */
const ROUNDS = 5;
const MEANS = [20, 200, 2000, 20_000, 200_000];
const PERIODS = 2e6;

const bernoulli = (reliability) => ({ type: "bernoulli", reliability });
const minCost = (backorder_cost) => ({ type: "min_cost", backorder_cost });
const reference = (name) => data("cases.json").find((entry) => entry.name === name).scenario;
const site = (mean, cost = 19) =>
  example({ demand: { type: "gamma", mean, sd: mean / 2 }, supply: bernoulli(0.7), goal: minCost(cost) });
const chain = (demand, cost, stages) => ({
  version: 1,
  model: "serial",
  demand,
  goal: minCost(cost),
  stages: stages.map(([holding_cost, reliability]) => ({ holding_cost, supply: bernoulli(reliability) })),
});

const trivial = example({ demand: { type: "constant", value: 2 }, supply: bernoulli(1) });
const textbook = reference("Snyder and Shen, Example 6.1 with Poisson demand");
const twoStages = { ...reference("two stages"), compare_methods: false };
const exhaustive = { ...twoStages, exhaustive_search: true, backlog_caps: [25, 25] };
const simulated = { ...chain({ type: "poisson", mean: 10 }, 20, [[1, 1], [0.5, 0.85]]), base_stocks: [17, 22] };
const tenStages = chain({ type: "poisson", mean: 1000 }, 20, Array.from({ length: 10 }, (_, stage) => [1 - stage / 10, 0.9]));
const betas = [[1.5, 1.5], [2.62, 2.62], [5, 5], [2, 3], [2, 7.8], [3, 12], [6, 2.4], [4, 3.2], [7, 2.1]];
// Demand changes from each instance to the next, so every solve is cold.
const chapter4 = [0.1, 0.25, 0.5, 0.75, 0.9].flatMap((holding) =>
  [10, 20, 40].flatMap((cost) =>
    [0.7, 0.75, 0.8, 0.85, 0.9, 0.95].flatMap((reliability) =>
      betas.map(([a, b]) => chain({ type: "beta", a, b, max: (10 * (a + b)) / a }, cost, [[1, 1], [holding, reliability]])),
    ),
  ),
);
const keystroke = (scenario) => () => [solve, siteSeries, reliabilitySeries].forEach((call) => call(scenario));
const solving = (scenario) => () => solve(scenario);
const near = (found, expected, tolerance) => assert.ok(Math.abs(found / expected - 1) < tolerance, `${found}, ${expected}`);

/** Each job's name, its times, and its target: a `ratio` to the peer, or a time to stay `under`. */
function round() {
  const sites = peer("scipy", ...MEANS).map(({ ms, level, cost }, index) => {
    const scenario = site(MEANS[index]);
    const { optimal } = solve(scenario);
    assert.equal(optimal.base_stock, level);
    near(optimal.cost, cost, 1e-5);
    return { name: `One site, gamma demand of ${figure(MEANS[index])} (SciPy)`, own: best(solving(scenario)), peer: ms, ratio: 3 };
  });
  const [optimised, run] = peer("stockpyl");
  assert.deepEqual(solve(textbook).optimal.echelon_base_stocks, optimised.echelon_levels);
  near(solve(textbook).optimal.cost, optimised.cost, 1e-3);
  const perMillion = (ms, periods) => (ms / periods) * 1e6;
  const own = perMillion(best(() => simulate(simulated, { periods: PERIODS })), PERIODS);
  const [before, after] = [site(20_000), site(20_000, 20)];
  return [
    ...sites,
    { name: "The least work there is: constant demand of 2", own: best(solving(trivial)) },
    { name: "Example 6.1 with Poisson demand (stockpyl)", own: best(solving(textbook)), peer: optimised.ms, ratio: 300 },
    { name: "A million periods of two stages (stockpyl)", own, peer: perMillion(run.ms, run.periods), under: 100 },
    { name: "Ten stages, Poisson demand of 1,000", own: best(solving(tenStages)), under: 100 },
    { name: `The ${chapter4.length} instances of chapter 4`, own: best(() => chapter4.forEach((one) => solve(one))), under: 500 },
    { name: "Two stages", own: best(solving(twoStages)), under: 1 },
    { name: "Two stages, exhaustive search with caps of 25", own: best(solving(exhaustive)) },
    { name: "Answer and both series, demand of 200", own: best(keystroke(site(200))), under: 4 },
    { name: "Answer and both series, demand of 20,000", own: best(keystroke(before)), under: 70 },
    { name: "Answer and both series, demand of 200,000", own: best(keystroke(site(200_000))) },
    { name: "One site of 20,000 after a change of cost (warm)", own: best(solving(after), { prepare: () => [forget(), solve(before)] }) },
    { name: "All nine approximations, Poisson demand of 20", own: best(solving(example({ model: "approximations" }))) },
  ];
}

const rounds = Array.from({ length: ROUNDS }, round);
const rows = rounds[0].map(({ name, ratio, under }, job) => {
  const [own, other] = ["own", "peer"].map((side) => Math.min(...rounds.map((jobs) => jobs[job][side])));
  const [target, isMet] = ratio ? [`${ratio}×`, other / own >= ratio] : [under && `under ${under} ms`, own < under];
  const versus = other ? [figure(other), `${figure(other / own)}×`] : ["", ""];
  return [name, figure(own), ...versus, target ?? "", target ? (isMet ? "yes" : "no") : ""];
});
table([["Job (peer)", "Engine, ms", "Peer, ms", "Ratio", "Target", "Met"], ...rows]);
corners();
