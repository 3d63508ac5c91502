// A page of your own that computes with the engine.

import init, { solve } from "../dist/engine/basestock.js";

await init();
const input = /** @type {HTMLInputElement} */ (document.querySelector("input"));
const output = /** @type {HTMLOutputElement} */ (document.querySelector("output"));

function update() {
  try {
    const { optimal } = solve({
      version: 1,
      model: "single_site",
      demand: { type: "poisson", mean: 20 },
      supply: { type: "bernoulli", reliability: input.valueAsNumber },
      holding_cost: 1,
      goal: { type: "min_cost", backorder_cost: 16 },
    });
    output.textContent = `Order up to ${optimal.base_stock} units.`;
  } catch (error) {
    output.textContent = /** @type {Error} */ (error).message;
  }
}

input.addEventListener("input", update);
update();
