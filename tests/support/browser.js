// Helpers that open the built page in Chromium and interact with it.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { serve } from "./server.js";

const CHROMIUM = {
  executablePath: process.env.BASESTOCK_CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
};

export const launch = () => chromium.launch(CHROMIUM);

/** Starts a browser with a persistent profile in the folder, so that its storage survives a restart. */
export const launchProfile = (folder) =>
  chromium.launchPersistentContext(folder, { ...CHROMIUM, viewport: { width: 1360, height: 900 }, locale: "en-US" });

export const link = (scenario) => `#s=${Buffer.from(JSON.stringify(scenario)).toString("base64url")}`;
export const linked = (url) => JSON.parse(Buffer.from(url.split("#s=")[1], "base64url").toString());
export const level = (page) => page.getByRole("status", { name: "Base-stock level" });
export const field = (page, name) => page.getByRole("textbox", { name });
export const fold = (page, title) => page.locator("details", { has: page.getByText(title, { exact: true }) });

/** Retries a check until it passes. The limit only ends a failing test; it is no speed target. */
export async function eventually(check) {
  for (const deadline = Date.now() + 20_000; ; await sleep(20)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Waits for an element's text to equal a value or match a pattern. */
export const shows = (locator, expected) =>
  eventually(async () => {
    const text = await locator.innerText();
    return expected instanceof RegExp ? assert.match(text, expected) : assert.equal(text, String(expected));
  });

/** Pastes with the keyboard, from the real clipboard. */
export async function paste(locator, text) {
  const page = locator.page();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await locator.click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.press("ControlOrMeta+V");
}

/** The bytes of the file that a click downloads. */
export async function download(locator) {
  const [file] = await Promise.all([locator.page().waitForEvent("download"), locator.click()]);
  return readFile(await file.path());
}

/** Sets the date in all tabs of a browser context, such as "2024-05-20". The clock runs on from noon, or from a time as in "2024-05-20T15:00". */
export const setToday = (context, date) => context.clock.setSystemTime(new Date(date.includes("T") ? date : `${date}T12:00`));

/**
 * Returns a `test` function whose body gets the opened page. A console error or an outside request fails the test.
 * The option `today` sets the page's date.
 */
export function pageTests() {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launch(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });
  return (name, body, { path = "", today, ...options } = {}) =>
    test(name, async (t) => {
      const context = await browser.newContext({ viewport: { width: 1360, height: 900 }, locale: "en-US", ...options });
      t.after(() => context.close());
      if (today) await setToday(context, today);
      const page = await context.newPage();
      const errors = [];
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("request", (request) => /^(?!http:\/\/127\.0\.0\.1:)http/.test(request.url()) && errors.push(request.url()));
      await page.goto(site.url + path);
      await body(page, { site, t });
      assert.deepEqual(errors, []);
    });
}
