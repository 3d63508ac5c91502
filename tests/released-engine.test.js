// A program written against a release gets the same answers. Its calls and types were recorded from that release's own
// build, with support/calls.js.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { exportedTypes, outcomeOf } from "./support/calls.js";
import { differences } from "./support/differences.js";
import * as engine from "./support/engine.js";
import { DIST } from "./support/server.js";

const FOLDERS = { "release 1": "version-1", "release 2": "release-2" };

function recordedCalls(file) {
  const lines = readFileSync(new URL(`data/${file}`, import.meta.url), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

for (const [release, folder] of Object.entries(FOLDERS)) {
  for (const { name, call, inputs, ...recorded } of recordedCalls(`${folder}/calls.jsonl`)) {
    test(`${call}, as in ${release}: ${name}`, () => {
      assert.deepEqual(differences(outcomeOf(engine, { call, inputs }), recorded, call).slice(0, 10), []);
    });
  }
}

/** The path and type of every field. The entries of a list share one path. */
function fieldsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((entry) => fieldsOf(entry, `${path}[]`));
  if (typeof value !== "object" || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, member]) => fieldsOf(member, `${path}.${key}`));
}

// A later release may have a better forecast. It must keep the report's fields, but may give them other values.
for (const { name, call, inputs, ...recorded } of recordedCalls("release-2/forecast-calls.jsonl")) {
  test(`${call} has the fields of release 2: ${name}`, () => {
    const today = new Set(fieldsOf(outcomeOf(engine, { call, inputs }), call));
    assert.deepEqual(fieldsOf(recorded, call).filter((field) => !today.has(field)), []);
  });
}

test("the comparison allows a new field, and nothing else", () => {
  const recorded = { level: 5, cost: 1.5, levels: [1, 2], type: "gamma", warnings: ["Old words."] };
  const count = (changes) => differences({ ...recorded, ...changes }, recorded, "report").length;
  assert.equal(count({ added: 1, warnings: ["New words.", "More."] }), 0);
  const faults = [{ level: 6 }, { level: undefined }, { cost: 1.500001 }, { cost: NaN }, { levels: [1, 2, 3] }, { type: "beta" }, { warnings: [] }];
  assert.deepEqual(faults.map(count), faults.map(() => 1));
});

for (const [release, folder] of Object.entries(FOLDERS)) {
  test(`every name in ${release}'s TypeScript types is still there`, () => {
    const today = exportedTypes(join(DIST, "engine/basestock.d.ts"));
    const missing = [];
    for (const [type, names] of Object.entries(engine.data(`${folder}/types.json`))) {
      if (!today[type]) missing.push(type);
      else missing.push(...names.filter((name) => !today[type].includes(name)).map((name) => `${type}.${name}`));
    }
    assert.deepEqual(missing, []);
  });
}

test("every value that release 2 exported is still there", async () => {
  const today = await import("../dist/engine/basestock.js");
  const recorded = engine.data("release-2/values.json");
  assert.deepEqual(Object.fromEntries(Object.keys(recorded).map((name) => [name, typeof today[name]])), recorded);
});
