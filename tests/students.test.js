// A student can find the inputs, explain the answer, and learn from a lesson.

import assert from "node:assert/strict";
import { eventually, field, fold, level, link, linked, pageTests, shows } from "./support/browser.js";
import { overprinted, recordDrawing } from "./support/drawn.js";
import { example, solve, study } from "./support/engine.js";

const test = pageTests();
const PHONE = { viewport: { width: 360, height: 740 } };
const LESSONS = [
  ...["critical-ratio", "missed-delivery", "service-and-fill", "normal-formula", "stock-in-a-chain", "batches"],
  ...["customers-leave", "stock-or-backup", "pooling", "many-suppliers"],
];
const lesson = (topic, settings) => ({ version: 1, model: "study", topic, settings });
const working = (page) => fold(page, "Show the working");
const press = (page, name) => page.getByRole("button", { name }).click();
const top = async (locator) => (await locator.boundingBox()).y;
const follow = (page, scenario) => page.evaluate((fragment) => (location.hash = fragment), link(scenario));

/** By hand, 800 + 2.3263 × 200 = 1265.3. */
const WIDE_NORMAL = example({
  demand: { type: "normal", mean: 200, sd: 100 },
  supply: { type: "bernoulli", reliability: 1, lead_time: 4 },
  goal: { type: "service_level", target: 0.99 },
});

async function assertOnFirstScreen(page, locator) {
  const { y, height } = await locator.boundingBox();
  assert.equal(await page.evaluate(() => scrollY), 0);
  assert.ok(y >= 0 && y + height <= page.viewportSize().height, `${locator} ends at ${y + height}`);
}

/** Each equation of the working as its first side, with the values of those sides that are only arithmetic. */
async function equations(page) {
  const formulas = await working(page).locator(".formula").evaluateAll((all) => {
    const source = (node) => {
      const parts = [...node.children].map(source);
      if (node.localName === "mfrac") return `((${parts[0]})/(${parts[1]}))`;
      if (node.localName === "msup") return `${parts[0]}**(${parts[1]})`;
      if (node.localName === "msqrt") return `√(${parts.join("")})`;
      return parts.length ? parts.join("") : node.textContent;
    };
    return all.map(source);
  });
  const plain = (text) => text.replace(/\s/g, "").replaceAll("−", "-").replaceAll("×", "*");
  // P(X ≤ 50) is cut in two, which leaves "50)".
  const isWhole = (side) => side.split("(").length === side.split(")").length;
  const isArithmetic = (side) => /^[-+*/()√.\de]+$/.test(side) && isWhole(side);
  const value = (side) => Function(`return ${side.replaceAll("√", "Math.sqrt")}`)();
  return formulas
    .flatMap((formula) => plain(formula).split(/[,≤≥]/))
    .map((equation) => equation.split("="))
    .map((sides) => ({ name: sides[0], text: sides.join(" = "), values: sides.filter(isArithmetic).map(value) }));
}

for (const [screen, options] of [["a wide screen", {}], ["a phone", PHONE]]) {
  const opens = async (page) => {
    await shows(level(page), 50);
    await assertOnFirstScreen(page, page.getByText("Show the working"));
    await page.getByText("Show the working").click();
    await assertOnFirstScreen(page, working(page).locator(".formula").first());
    await shows(working(page), /standard deviation[^]*The safety stock[^]*The textbook's level/);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), page.viewportSize().width);
  };
  test(`on ${screen} the working is one click from the answer`, opens, options);
}

test("the working's sums are right for every goal, review period and kind of supply", async (page) => {
  const supplies = [
    { type: "bernoulli", reliability: 0.8, lead_time: 2.5 },
    { type: "markov", failure_probability: 0.1, recovery_probability: 0.4, lead_time: 2 },
    { type: "lead_time_table", periods: [1, 3.25, 6], probabilities: [0.5, 0.3, 0.195] },
    { type: "bernoulli", reliability: 1 },
  ];
  const goals = [
    { type: "min_cost", backorder_cost: 0.6 },
    { type: "service_level", target: 0.9 },
    { type: "fill_rate", target: 0.97 },
    { type: "cycle_service_level", target: 0.95 },
    { type: "replenishment_cycle_service", target: 0.95 },
  ];
  const demand = { type: "normal", mean: 40, sd: 25 };
  await page.getByText("Show the working").click();
  for (const supply of supplies) {
    for (const goal of goals) {
      for (const review_period of [1, 3]) {
        const scenario = example({ demand, supply, goal, review_period });
        const report = solve(scenario);
        await follow(page, scenario);
        await eventually(async () => {
          const found = await equations(page);
          for (const { text, values } of found) {
            assert.ok(values.every((value) => Math.abs(value - values[0]) <= 2e-3 * Math.abs(values[0]) + 0.01), text);
          }
          const derived = (name) => found.filter((one) => one.name === name && one.values.length > 1).map((one) => one.values.at(-1));
          assert.ok(Math.abs(derived("SD(X)")[0] / report.lead_time_demand.sd - 1) < 1e-4);
          assert.ok(Math.abs(derived("safetystock")[0] - report.optimal.safety_stock) < 0.01);
          const levels = derived("S").map(Math.ceil);
          assert.equal(levels[0], report.normal_formula_by_hand.base_stock);
          assert.equal(levels.at(-1), report.normal_formula.base_stock);
        });
      }
    }
  }
});

test("the probability table has no row of zeros", async (page) => {
  await page.getByText("Show the working").click();
  const batches = example({ demand: { type: "batch", quantity: 24, probability: 0.9 } });
  for (const scenario of [example({ demand: { type: "poisson", mean: 200 } }), WIDE_NORMAL, batches]) {
    await follow(page, scenario);
    await shows(level(page), solve(scenario).optimal.base_stock);
    await eventually(async () => {
      const chances = (await working(page).locator("tbody td:nth-child(3)").allTextContents()).map(Number);
      assert.ok(chances.every((chance) => chance > 0));
      assert.ok(chances[1] > 1e-5);
      assert.ok(Math.abs(chances.reduce((sum, chance) => sum + chance) - 1) < 0.004);
    });
  }
});

test(
  "the level by hand is given and explained wherever it differs from ours",
  async (page) => {
    const ours = solve(WIDE_NORMAL).normal_formula.base_stock;
    const why = new RegExp(`mean of 200 and SD of 100, the normal formula gives 1266\\. Our ${ours} .*never below 0.* 200\\.8 `);
    await shows(page.locator(".callout:visible"), /\(1266 by hand\)/);
    await shows(page.locator(".by-hand"), why);
    await page.getByText("Show the working").click();
    await eventually(async () => assert.ok((await equations(page)).some(({ text }) => text.endsWith("800+2.3263*200 = 1265.27"))));
    await page.getByText("What if I keep a different level?").click();
    await shows(page.getByRole("row", { name: /^Level/ }), new RegExp(`${ours}\\s+1266`));
    await follow(page, { ...WIDE_NORMAL, model: "approximations" });
    await shows(page.locator(".verdict h2"), /^The normal formula/);
    await shows(page.locator(".by-hand"), why);
    await field(page, "Standard deviation").fill("10");
    await page.locator(".by-hand").waitFor({ state: "detached" });
    await page.getByRole("link", { name: "One site" }).click();
    await field(page, "Standard deviation").fill("10");
    await shows(page.locator(".callout:visible"), "The textbook normal formula gives the same level here.");
  },
  { path: link(WIDE_NORMAL) },
);

test("under a service goal, the charts say what misses it", async (page) => {
  await page.addInitScript(recordDrawing);
  await page.reload();
  const chart = page.locator(".chart", { hasText: "Cost at each level" });
  const labels = () => chart.locator("canvas").evaluate((canvas) => canvas.drawn.labels.map(({ text }) => text));
  for (const [type, name] of [["service_level", "service level"], ["fill_rate", "fill rate"], ["cycle_service_level", "review-period service"], ["replenishment_cycle_service", "cycle service"]]) {
    await follow(page, example({ goal: { type, target: 0.999 }, review_period: 2 }));
    await shows(chart.locator("figcaption"), new RegExp(`cheaper only because it misses the goal: a ${name} of 9[\\d.]+%, not 99\\.9%`));
    await eventually(async () => assert.ok((await labels()).includes("misses the goal")));
  }
  // At a modest target the formula stocks too much.
  await follow(page, example({ goal: { type: "service_level", target: 0.8 } }));
  await shows(chart.locator("figcaption"), /lowest that meets the goal/);
  await eventually(async () => assert.ok(!(await labels()).includes("misses the goal")));

  await page.getByRole("link", { name: "Supply chain" }).click();
  const map = page.locator(".chart", { hasText: "Cost over both levels" });
  await shows(map.locator("figcaption"), /cheaper than the best misses the goal/);
  await page.getByText("What if I keep different levels?").click();
  await field(page, "Retailer level").fill("2");
  await shows(map.locator("figcaption"), /but misses the goal: a service level of [\d.]+%, not 80%/);
});

test("every view labels the time from order to shelf as the lead time", async (page) => {
  for (const view of ["One site", "Approximations", "Supply chain", "Catalogue"]) {
    await page.getByRole("link", { name: view }).click();
    await shows(page.locator(".field", { has: field(page, /^Lead time/) }), /From order to shelf/);
  }
});

test(
  "a phone's first screen says what the page is for, and has the answer and the first number to type",
  async (page) => {
    await shows(level(page), 50);
    await assertOnFirstScreen(page, page.getByText(/^How much stock to keep/));
    await assertOnFirstScreen(page, level(page));
    await assertOnFirstScreen(page, field(page, "Mean demand"));
  },
  PHONE,
);

for (const [screen, options] of [["a wide screen", {}], ["a phone", PHONE]]) {
  const walk = async (page) => {
    const reply = page.locator(".exercise [role=status]");
    const guess = async (number) => {
      await field(page, "Your prediction").fill(String(number));
      await press(page, "Check");
    };
    for (const topic of LESSONS) {
      const { exercise, finding } = study(lesson(topic));
      await shows(page.locator("#question"), exercise.question);
      await shows(reply, "");
      await assertOnFirstScreen(page, page.locator("canvas").first());
      assert.ok((await top(page.locator("canvas").last())) < (await top(page.locator("#question"))));
      assert.ok((await top(page.locator("#question"))) < (await top(page.getByText(finding))));
      for (const wrong of [500, 500]) {
        await guess(wrong);
        await shows(reply, `It is lower than that. Hint: ${exercise.hint} Try again.`);
      }
      if (topic === "normal-formula") await press(page, "Show the answer");
      else await guess(-1);
      await eventually(async () => assert.ok((await reply.innerText()).endsWith(exercise.explanation)));
      await page.getByRole("link", { name: /^Next/ }).click();
    }
    await eventually(() => assert.equal(linked(page.url()).topic, "cost-curves"));
  };
  const name = `on ${screen} each lesson goes from picture to question, hint, answer and the next lesson`;
  test(name, walk, { ...options, path: link(lesson(LESSONS[0])) });
}

test("no label in a lesson prints over a curve or another label", async (page) => {
  await page.addInitScript(recordDrawing);
  await page.reload();
  const changed = [
    lesson("critical-ratio", { backorder_cost: [1000], mean: [100] }),
    lesson("critical-ratio", { backorder_cost: [0.5], mean: [2] }),
    lesson("missed-delivery", { reliability: [0.97], mean: [5] }),
    lesson("missed-delivery", { reliability: [0.3], mean: [100] }),
    lesson("missed-delivery", { reliability: [1], mean: [20] }),
    lesson("service-and-fill", { level: [80], sd: [30] }),
    lesson("normal-formula", { reliability: [0.5], backorder_cost: [1] }),
    lesson("normal-formula", { reliability: [0.99], backorder_cost: [9] }),
    lesson("stock-in-a-chain", { reliability: [0.3], distributor_cost: [1.2] }),
  ];
  const faults = [];
  for (const width of [1360, 950, 360]) {
    await page.setViewportSize({ width, height: 900 });
    for (const scenario of [...LESSONS.map((topic) => lesson(topic)), ...changed]) {
      await follow(page, scenario);
      await shows(page.locator(".explanation .finding"), study(scenario).finding);
      const charts = await eventually(async () => {
        const charts = await page.locator("canvas").evaluateAll((all) => all.map((canvas) => canvas.drawn));
        assert.ok(charts.length > 0 && charts.every((drawn) => drawn.labels.length > 0 && drawn.curves.length > 0));
        return charts;
      });
      faults.push(...charts.flatMap(overprinted).map((text) => `“${text}” in ${JSON.stringify(scenario)} at ${width} px`));
    }
  }
  assert.deepEqual(faults, []);
});

test("the dissertation's methods stay when the chain does not fit them, with the reason and a way back", async (page) => {
  await page.getByRole("link", { name: "Supply chain" }).click();
  await page.getByText("What do the dissertation's methods find?").click();
  const methods = fold(page, "What do the dissertation's methods find?");
  const select = (name) => page.locator("button.stage", { hasText: name }).click();
  const changes = [
    [/This chain has 3 stages/, () => press(page, "Add a stage upstream")],
    [/The goal is a service target/, () => page.getByRole("radio", { name: "Fill rate" }).check()],
    [/link into the distributor is not/, () => field(page, /^Lead time/).fill("2")],
    [/link into the retailer can fail/, () => select("Retailer").then(() => page.getByRole("radio", { name: "Outages" }).check())],
  ];
  for (const [reason, change] of changes) {
    await change();
    await shows(methods, reason);
    await methods.getByRole("button", { name: "Make the chain fit them" }).click();
    await shows(level(page), "17 + 22");
    await shows(methods.getByRole("row", { name: /^Regression/ }), /18 \+ 20/);
  }
  await select("Distributor");
  await press(page, "Remove this stage");
  await shows(methods, /This chain has 1 stage\./);
  await page.getByLabel("Example").selectOption("Three unreliable links");
  await shows(methods, /3 stages[^]*retailer can fail[^]*distributor is not/);
  await methods.getByRole("button", { name: "Make the chain fit them" }).click();
  await shows(methods, /On its own, the distributor would choose/);
});

test("the cost map is reached by Tab, and the arrow keys price other levels", async (page) => {
  await page.getByRole("link", { name: "Supply chain" }).click();
  const map = page.getByRole("img", { name: "Cost over both levels" });
  const caption = page.locator(".chart", { has: map }).locator("figcaption");
  await eventually(async () => assert.ok(await map.getAttribute("width")));
  await page.getByLabel("Price on the capped Markov chain").focus();
  await page.keyboard.press("Tab");
  assert.ok(await map.evaluate((canvas) => canvas === document.activeElement));
  for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  await shows(caption, /Keeping 19 \+ 21 costs/);
  for (let presses = 0; presses < 25; presses++) await page.keyboard.press("ArrowLeft");
  await shows(caption, /Keeping 0 \+ 21 costs/);
});
