// The npm package: how it starts in Node, its types in different kinds of project, and its contents.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { example } from "./support/engine.js";
import { scratch } from "./support/hosts.js";
import { DIST, serve } from "./support/server.js";

const PACKAGE = join(DIST, "engine");
const WASM = pathToFileURL(join(PACKAGE, "basestock_bg.wasm"));

let copies = 0;
/** The query makes Node load the module again, so that it has not been initialised. */
const freshEngine = () => import(`${pathToFileURL(join(PACKAGE, "basestock.js"))}?${++copies}`);

for (const [what, options] of [
  ["no argument", undefined],
  ["a file's URL", { module_or_path: WASM }],
  ["a file's URL as text", { module_or_path: WASM.href }],
  ["the bytes", { module_or_path: readFileSync(WASM) }],
]) {
  test(`in Node, init starts the engine from ${what}`, async () => {
    const engine = await freshEngine();
    await engine.default(options);
    assert.equal(engine.solve(example()).optimal.base_stock, 50);
  });
}

test("in Node, init still fetches a web address", async (t) => {
  const host = await serve();
  t.after(host.close);
  const engine = await freshEngine();
  await engine.default({ module_or_path: `${host.url}engine/basestock_bg.wasm` });
  assert.equal(engine.solve(example()).optimal.base_stock, 50);
});

test("in a Node that is too old to read the file, init says what to do", async (t) => {
  const { getBuiltinModule } = process;
  t.after(() => Object.assign(process, { getBuiltinModule }));
  process.getBuiltinModule = undefined;
  await assert.rejects((await freshEngine()).default(), /Node 20\.16 or later, or pass the file's bytes/);
});

/** The compiler's errors for a program that uses the package, in a project with these standard libraries. */
function typeErrors(t, libraries, code) {
  const file = join(scratch(t), "use.mts");
  writeFileSync(file, `import init, { initSync, readCatalogue, solve } from ${JSON.stringify(join(PACKAGE, "basestock.js"))};\n${code}`);
  const lib = libraries.map((name) => `lib.${name}.d.ts`);
  const options = { strict: true, noEmit: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, lib, types: [] };
  const program = ts.createProgram([file, join(PACKAGE, "basestock_bg.wasm.d.ts")], options);
  return ts.getPreEmitDiagnostics(program).map((error) => ts.flattenDiagnosticMessageText(error.messageText, " "));
}

const ANYWHERE = `
  const size: number = (await init()).memory.buffer.byteLength;
  initSync({ module: new Uint8Array() });
  const level: number = solve(${JSON.stringify(example())}).optimal.base_stock;
  const bytes = new Uint8Array();
  const { catalogue, notes } = readCatalogue({ sales: bytes, stock: { bytes, options: { blanks: "zero" } }, open_orders: bytes }, { today: "2026-12-28" });
  const sentences: string[] = notes;
  const order: number | undefined = solve({
    version: 1, model: "catalogue", forecast: {}, supply: { type: "bernoulli", reliability: 1 },
    holding_cost: 1, goal: { type: "min_cost", backorder_cost: 19 }, ...catalogue,
  }).totals.order?.total;
`;
const IN_BROWSERS = `
  await init({ module_or_path: new URL("https://example.org/") });
  await init({ module_or_path: fetch(new Request("a.wasm")) });
  const memory: WebAssembly.Memory = initSync({ module: new WebAssembly.Module(new Uint8Array()) }).memory;
`;

test("the types compile without the DOM library, and do not bring it in", (t) => {
  assert.deepEqual(typeErrors(t, ["es2022"], ANYWHERE), []);
  assert.match(typeErrors(t, ["es2022"], "await init(5);").join(), /not assignable/);
  assert.match(typeErrors(t, ["es2022"], "readCatalogue({ stock: new Uint8Array() });").join(), /'sales' is missing/);
  assert.match(typeErrors(t, ["es2022"], "document.title;").join(), /Cannot find name 'document'/);
});

for (const library of ["dom", "webworker"]) {
  test(`the types fit those of the ${library} library`, (t) => {
    assert.deepEqual(typeErrors(t, ["es2022", library], ANYWHERE + IN_BROWSERS), []);
  });
}

test("npm packs the README and both licences", () => {
  const [{ files }] = JSON.parse(execFileSync("npm", ["pack", "--dry-run", "--json"], { cwd: PACKAGE, shell: process.platform === "win32" }));
  const packed = files.map(({ path }) => path);
  assert.deepEqual(["README.md", "LICENSE-MIT", "LICENSE-APACHE"].filter((name) => !packed.includes(name)), []);
});
