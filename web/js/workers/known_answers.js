// Checks that this browser computes correctly. Safari 16.4 to 17.1 runs WebAssembly's SIMD instructions, but is known to
// give wrong results with them.

/* global wasm_bindgen */
/* exported givesKnownAnswers */

/**
 * Each case has a Poisson demand and a supplier who never fails. The lead-time demand is then Poisson too, so the
 * expected figures come from its sums. The small case is convolved directly, and the large one through the FFT.
 */
const KNOWN_ANSWERS = [
  { mean: 5, leadTime: 4, level: 26, cost: 8.1864314586 },
  { mean: 2000, leadTime: 4, level: 8115, cost: 157.3436908126 },
];

function givesKnownAnswers() {
  try {
    return KNOWN_ANSWERS.every(({ mean, leadTime, level, cost }) => {
      const scenario = {
        version: 1,
        model: "single_site",
        demand: { type: "poisson", mean },
        supply: { type: "bernoulli", reliability: 1, lead_time: leadTime },
        holding_cost: 1,
        goal: { type: "min_cost", backorder_cost: 9 },
      };
      const { optimal } = /** @type {{ optimal: { base_stock: number, cost: number } }} */ (wasm_bindgen.solve(scenario));
      return optimal.base_stock === level && Math.abs(optimal.cost / cost - 1) < 1e-8;
    });
  } catch {
    return false;
  }
}
