// Measures the built page.

import { field, launch } from "../support/browser.js";
import { serve } from "../support/server.js";
import { report } from "./report.js";

const PRESSES = 30;
/** Between keys in quick typing. */
const KEY_GAP_MS = 130;

/** Runs in the page: resolves with the time at which the frame that shows a new answer has been painted. */
function nextAnswer() {
  const shown = () => document.querySelector(".figures")?.textContent || undefined;
  const before = shown();
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (shown() === before) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { subtree: true, childList: true, characterData: true });
  });
}

const [browser, site] = await Promise.all([launch(), serve()]);
const openings = [];
let page;
for (let run = 0; run < 7; run++) {
  await page?.close();
  page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
  await page.addInitScript(`window.nextAnswer = ${nextAnswer}; window.answered = nextAnswer();`);
  await page.goto(site.url);
  openings.push(await page.evaluate(() => window.answered));
}
report("page, opening to first answer, empty cache", openings);

/** Runs in the page: notes when a key goes down, and when the frame after the last drawing of a chart is painted. */
function watchCharts() {
  addEventListener("keydown", (event) => (window.pressed = event.timeStamp));
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...corners) {
    requestAnimationFrame(() => setTimeout(() => (window.drawn = performance.now())));
    return clearRect.apply(this, corners);
  };
}

const session = await page.context().newCDPSession(page);
await session.send("Performance.enable", { timeDomain: "threadTicks" });

/** Milliseconds of processor time that the page has spent on script, styles and layout, by Chromium's own count. */
async function busy() {
  const { metrics } = await session.send("Performance.getMetrics");
  const counted = metrics.filter(({ name }) => /^(Script|RecalcStyle|Layout)Duration$/.test(name));
  return 1000 * counted.reduce((sum, { value }) => sum + value, 0);
}

await page.evaluate(watchCharts);
for (const mean of [200, 20_000]) {
  const [answers, charts, work] = [[], [], []];
  await field(page, "Mean demand").fill(String(mean));
  await page.waitForTimeout(1000);
  for (let press = 0; press < PRESSES; press++) {
    await page.keyboard.press("Shift+ArrowLeft");
    await page.evaluate(() => void (window.answered = window.nextAnswer()));
    const before = await busy();
    await page.keyboard.press(String(1 + ((press * 4) % 9)));
    await page.waitForTimeout(KEY_GAP_MS);
    work.push((await busy()) - before);
    answers.push(await page.evaluate(async () => (await window.answered) - window.pressed));
    charts.push(await page.evaluate(() => window.drawn - window.pressed));
  }
  report(`page, a keystroke's script, styles and layout, mean ${mean}`, work);
  report(`page, keystroke to painted answer, mean ${mean}`, answers);
  report(`page, keystroke to painted charts, mean ${mean}`, charts);
}

/** Runs in the page: moves a slider in every frame, and gives the time from each frame to the next. */
async function slide(slider) {
  const frame = () => new Promise(requestAnimationFrame);
  const gaps = [];
  for (let step = 0, last = await frame(); step < 120; step++) {
    slider.valueAsNumber += (step % 40 < 20 ? -1 : 1) * Number(slider.step || 1);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const now = await frame();
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}

await field(page, "Mean demand").fill("200");
await page.waitForTimeout(1000);
report("page, frame to frame while a slider moves", await page.locator("input[type=range]").first().evaluate(slide));
site.close();
await browser.close();
