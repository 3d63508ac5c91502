// Reads what the page shows, in the form in which a release's fixtures record it.

import { download } from "./browser.js";
import { button, records } from "./catalogue.js";

/** Waits until the answer has been computed by this build, and is neither out of date nor restored from the cache. */
export const answered = (page) =>
  page.waitForFunction(() => {
    const answer = document.querySelector(".answer");
    const isWaiting = answer?.querySelector(".stale, progress") || answer?.innerText.includes("kept from your last visit");
    return answer?.querySelector(".figures dd") && !isWaiting;
  }, null, { timeout: 120_000 });

/** The text of each input that is not blank, by the input's key. */
export const typedInputs = (page) =>
  page.locator("[data-input][id]").evaluateAll((inputs) => Object.fromEntries(inputs.filter(({ value }) => value).map(({ id, value }) => [id, value])));

/** The figures of the headline and of the summary below it, each by its label. */
export const summaryFigures = (page) =>
  page.locator(".answer").evaluate((answer) => {
    const headline = [...answer.querySelectorAll(".headline output[aria-label]")].map((output) => [output.ariaLabel, output.textContent]);
    const summary = [...answer.querySelectorAll(".figures dt")].map((term) => [term.textContent, term.nextElementSibling.textContent]);
    return Object.fromEntries([...headline, ...summary].filter(([, text]) => text));
  });

export const savedFile = (page) => download(button(page, "Save"));

/** The rows of a catalogue's CSV export, which has every column of the table at full precision. */
export const exportedRows = async (page) => records(await download(button(page, "Export CSV")));

/** For `addInitScript`. No call reaches a worker before `resumeWorkers()`, so the page stays as it is while it waits for a large file. */
export function stallWorkers() {
  const { prototype } = window.Worker;
  const post = prototype.postMessage;
  const calls = [];
  prototype.postMessage = function (...message) {
    calls.push(() => post.apply(this, message));
  };
  window.resumeWorkers = () => {
    prototype.postMessage = post;
    for (const call of calls) call();
  };
}
