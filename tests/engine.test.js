// The built engine, as a program would use it.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { approximationSeries, data, example, reliabilitySeries, simulate, siteSeries, solve } from "./support/engine.js";
import { DIST } from "./support/server.js";

function assertSubset(found, expected, path) {
  if (path.endsWith(".methods")) {
    for (const entry of expected) {
      assertSubset(found.find(({ method }) => method === entry.method), entry, `${path}.${entry.method}`);
    }
  } else if (expected === true) {
    assert.equal(typeof found, "string", path);
  } else if (typeof expected === "string" || /base_stocks?$/.test(path)) {
    assert.deepEqual(found, expected, path);
  } else if (typeof expected === "number") {
    assert.ok(Math.abs(found - expected) <= 1e-7 * Math.max(1, Math.abs(expected)), `${path}: ${found}, not ${expected}`);
  } else {
    for (const key of Object.keys(expected)) assertSubset(found[key], expected[key], `${path}.${key}`);
  }
}

/** JSON cannot carry a Map, a BigInt, NaN or undefined. */
const assertPlain = (result) => assert.deepEqual(result, JSON.parse(JSON.stringify(result)));

for (const { name, scenario, expect } of data("cases.json")) {
  test(`reference case: ${name}`, () => {
    const report = solve(scenario);
    assertSubset(report, expect, name);
    assertPlain(report);
    assert.ok(Array.isArray(report.warnings));
  });
}

test("series and runs are plain data", () => {
  const results = [siteSeries(example()), reliabilitySeries(example()), simulate(example(), { periods: 5 })];
  [...results, approximationSeries(example({ model: "approximations" }))].forEach(assertPlain);
});

test("an undefined figure is left out", () => {
  const report = solve(example({ demand: { type: "constant", value: 5 }, supply: { type: "bernoulli", reliability: 1 } }));
  assert.deepEqual(report.lead_time_demand, { mean: 5, sd: 0 });
  assert.ok(!("excess_percent" in report.normal_formula) && !("what_if" in report));
});

test("one seed gives the result that native code gives", () => {
  const pinned = data("seeded.json");
  assert.deepEqual(simulate(pinned.scenario, pinned.options).cost, pinned.cost);
  assert.notDeepEqual(simulate({ ...pinned.scenario, seed: 1 }, pinned.options).cost, pinned.cost);
  const { methods } = solve({ ...pinned.scenario, model: "approximations" });
  assert.deepEqual([methods[7].spread.base_stock, methods[8].base_stock], [pinned.bootstrap, pinned.simulation]);
});

test("bad input throws an Error with its field, and spoils no later call", () => {
  const cyclic = { type: "mixture", parts: [{ weight: 1 }] };
  cyclic.parts[0].demand = cyclic;
  const throwing = {
    type: "poisson",
    get mean() {
      throw new Error("from a getter");
    },
  };
  const cases = [
    [undefined, "scenario"],
    ["{}", "scenario"],
    [new Map(), "scenario"],
    [example({ version: 2 }), "version"],
    [example({ holding_cost: NaN }), "holding_cost"],
    [example({ holding_cost: 1n }), "holding_cost"],
    [example({ supply: { type: "bernoulli", reliability: 0.9, leadtime: 3 } }), "supply.leadtime"],
    [example({ demand: { type: "normal", mean: 20, sd: Infinity } }), "demand.sd"],
    [example({ demand: { type: "history", observations: [1, "2"] } }), "demand.observations[1]"],
    [example({ demand: { type: "history", observations: new Array(2 ** 31) } }), "demand.observations"],
    [example({ demand: cyclic }), "demand.parts[0].demand"],
    [example({ demand: throwing }), "demand.mean"],
  ];
  // Enough rounds to use up the stack, if a throw leaked any.
  for (let round = 0; round < 1000; round++) {
    for (const [scenario, field] of cases) {
      assert.throws(() => solve(scenario), { name: "Error", field });
    }
  }
  assert.equal(solve(example()).optimal.base_stock, 50);
});

test("a typed array serves as a list", () => {
  const report = (observations) => solve(example({ demand: { type: "history", observations } }));
  assert.deepEqual(report(new Float64Array([3, 1, 4])), report([3, 1, 4]));
});

test("plain input, which crosses in bulk, means what any other does", () => {
  const expected = solve(example());
  const { holding_cost, ...rest } = example();
  assert.deepEqual(solve(Object.assign(Object.create({ holding_cost }), rest)), expected);
  assert.deepEqual(solve(Object.defineProperty({ ...rest }, "holding_cost", { value: holding_cost })), expected);
  assert.deepEqual(solve(example({ base_stock: undefined, stock: null })), expected);
  const hidden = Object.defineProperty(example(), "base_stock", { value: 30 });
  assert.equal(solve(hidden).what_if.base_stock, 30);
});

test("any text comes back whole, in a report of any length", () => {
  const names = Array.from({ length: 1500 }, (_, index) => `${["é", "😀", "__proto__", "", "\ufeff"][index % 5]}${index}`);
  const catalogue = (listed) => ({
    ...example({ model: "catalogue", demand: undefined }),
    items: listed.map((name) => ({ name, observations: [3, 1, 4, 1, 5] })),
  });
  const plain = (scenario) => JSON.parse(JSON.stringify(scenario));
  assert.deepEqual(solve(plain(catalogue(names))).items.map((item) => item.name), names);
  // One at a time, they are more than the engine keeps numbers for.
  for (const name of names) assert.equal(solve(plain(catalogue([name]))).items[0].name, name);
});

test("the TypeScript types accept a right call and refuse a wrong one", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "basestock-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const errors = (scenario, figure) => {
    const file = join(folder, "use.mts");
    const engine = JSON.stringify(join(DIST, "engine/basestock.js"));
    writeFileSync(file, `import { solve } from ${engine}; const n: number = solve(${JSON.stringify(scenario)}).${figure};`);
    const options = { strict: true, noEmit: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ESNext, types: [] };
    return ts.getPreEmitDiagnostics(ts.createProgram([file], options)).map((error) => error.messageText);
  };
  assert.deepEqual(errors(example(), "normal_formula.fill_rate"), []);
  assert.equal(errors(example({ demand: { type: "normal", mean: 20 } }), "optimal.cost").length, 1);
});
