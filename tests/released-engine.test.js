// A program written against release 1 gets the same answers. Its calls and types were recorded from that release's
// own build, with support/calls.js.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { exportedTypes, outcomeOf } from "./support/calls.js";
import * as engine from "./support/engine.js";
import { DIST } from "./support/server.js";

const lines = readFileSync(new URL("data/version-1/calls.jsonl", import.meta.url), "utf8").trim().split("\n");
const calls = lines.map((line) => JSON.parse(line));

/** Sentences for people, which may be reworded. */
const WORDING = /\.(message|reason|unavailable|finding|caption|question|explanation)$|\.(warnings|notes)\[\d+\]$/;
/** Lists to which a later release may add sentences. */
const REMARKS = /\.(warnings|notes)$/;
/** Sums may be taken in another order. */
const isClose = (found, recorded) => Math.abs(found - recorded) <= 1e-9 * Math.abs(recorded) + 1e-12;

/** Where `found` lacks something recorded, or gives it another value. It may have more fields. */
function differences(found, recorded, path) {
  const difference = [`${path} is ${JSON.stringify(found)?.slice(0, 80)}, not ${JSON.stringify(recorded).slice(0, 80)}`];
  if (typeof found !== typeof recorded || Array.isArray(found) !== Array.isArray(recorded)) return difference;
  if (typeof recorded === "number") return isClose(found, recorded) ? [] : difference;
  if (typeof recorded === "string" && WORDING.test(path)) return [];
  if (typeof recorded !== "object" || recorded === null || found === null) return found === recorded ? [] : difference;
  if (!Array.isArray(recorded)) {
    return Object.keys(recorded).flatMap((key) => differences(found[key], recorded[key], `${path}.${key}`));
  }
  if (found.length !== recorded.length && !REMARKS.test(path)) return [`${path} has ${found.length} entries, not ${recorded.length}`];
  return recorded.flatMap((entry, index) => differences(found[index], entry, `${path}[${index}]`));
}

for (const { name, call, inputs, ...recorded } of calls) {
  test(`${call}, as in release 1: ${name}`, () => {
    assert.deepEqual(differences(outcomeOf(engine, { call, inputs }), recorded, call).slice(0, 10), []);
  });
}

test("the comparison allows a new field, and nothing else", () => {
  const recorded = { level: 5, cost: 1.5, levels: [1, 2], type: "gamma", warnings: ["Old words."] };
  const count = (changes) => differences({ ...recorded, ...changes }, recorded, "report").length;
  assert.equal(count({ added: 1, warnings: ["New words.", "More."] }), 0);
  const faults = [{ level: 6 }, { level: undefined }, { cost: 1.500001 }, { cost: NaN }, { levels: [1, 2, 3] }, { type: "beta" }, { warnings: [] }];
  assert.deepEqual(faults.map(count), faults.map(() => 1));
});

test("every name in release 1's TypeScript types is still there", () => {
  const today = exportedTypes(join(DIST, "engine/basestock.d.ts"));
  const missing = [];
  for (const [type, names] of Object.entries(engine.data("version-1/types.json"))) {
    if (!today[type]) missing.push(type);
    else missing.push(...names.filter((name) => !today[type].includes(name)).map((name) => `${type}.${name}`));
  }
  assert.deepEqual(missing, []);
});
