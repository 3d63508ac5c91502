// Measures the built page.

import { field, launch } from "../support/browser.js";
import { serve } from "../support/server.js";
import { report } from "./report.js";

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
  const note = () => requestAnimationFrame(() => setTimeout(() => (window.drawn = performance.now())));
  new MutationObserver(note).observe(document, { subtree: true, attributeFilter: ["width"] });
}

await page.evaluate(watchCharts);
for (const mean of [200, 20_000]) {
  const [answers, charts] = [[], []];
  await field(page, "Mean demand").fill(String(mean));
  await page.waitForTimeout(1000);
  for (let press = 0; press < 30; press++) {
    await page.keyboard.press("Shift+ArrowLeft");
    await page.evaluate(() => void (window.answered = window.nextAnswer()));
    await page.keyboard.press(String(1 + ((press * 4) % 9)));
    answers.push(await page.evaluate(async () => (await window.answered) - window.pressed));
    await page.waitForTimeout(450);
    charts.push(await page.evaluate(() => window.drawn - window.pressed));
  }
  report(`page, keystroke to painted answer, mean ${mean}`, answers);
  report(`page, keystroke to painted charts, mean ${mean}`, charts);
}
site.close();
await browser.close();
