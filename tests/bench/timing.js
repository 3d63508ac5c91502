// Cold timings of the built engine, and of its peers.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { example, solve } from "../support/engine.js";

/** The engine keeps only the tables of its last demand, so this leaves it nothing to reuse. */
export const forget = () => solve(example({ demand: { type: "constant", value: 1 } }));

/** The shortest time in milliseconds, over at least `runs` runs and half a second. `prepare` is not timed. */
export function best(work, { prepare = forget, runs = 3 } = {}) {
  let shortest = Infinity;
  for (let run = 0, end = performance.now() + 500; run < runs || performance.now() < end; run++) {
    prepare();
    const start = performance.now();
    work();
    shortest = Math.min(shortest, performance.now() - start);
  }
  return shortest;
}

/** What a peer's script prints. `cargo xtask bench` names its interpreter. */
export function peer(name, ...parameters) {
  const variable = `BASESTOCK_${name.toUpperCase()}_PYTHON`;
  const python = process.env[variable];
  if (!python) throw new Error(`${variable} is not set: run \`cargo xtask bench\`, which installs the peers.`);
  const script = fileURLToPath(new URL(`${name}_peer.py`, import.meta.url));
  return JSON.parse(execFileSync(python, [script, ...parameters.map(String)], { encoding: "utf8" }));
}

export const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en", { maximumSignificantDigits: 3 });

/** Prints rows as a Markdown table. */
export function table(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  console.log(["", line(rows[0]), line(widths.map((width) => "-".repeat(width))), ...rows.slice(1).map(line)].join("\n"));
}
