// Measures the built page.

import { field, launch, level, shows } from "../support/browser.js";
import { serve } from "../support/server.js";
import { report } from "./report.js";

/** Runs in the page: resolves with the time at which the frame that shows a new answer has been painted. */
function nextAnswer() {
  const shown = () => document.querySelector(".figures dd")?.textContent;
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
const [openings, keystrokes] = [[], []];
let page;
for (let run = 0; run < 7; run++) {
  await page?.close();
  page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
  await page.addInitScript(`window.nextAnswer = ${nextAnswer}; window.answered = nextAnswer();`);
  await page.goto(site.url);
  openings.push(await page.evaluate(() => window.answered));
}
report("page, opening to first answer, empty cache", openings);

await field(page, "Mean demand").fill("200");
await shows(level(page), /^4\d\d$/);
await page.evaluate(() => addEventListener("keydown", (event) => (window.pressed = event.timeStamp)));
for (let press = 0; press < 40; press++) {
  await page.keyboard.press("Shift+ArrowLeft");
  await page.waitForTimeout(150);
  await page.evaluate(() => void (window.answered = window.nextAnswer()));
  await page.keyboard.press(String(1 + (press % 9)));
  keystrokes.push(await page.evaluate(async () => (await window.answered) - window.pressed));
}
report("page, keystroke to painted answer at a mean of 200", keystrokes);
site.close();
await browser.close();
