// Where Basestock cannot start, it names the true cause and a way out.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { axeViolations } from "./support/accessibility.js";
import { download, eventually, level, link, shows } from "./support/browser.js";
import { example } from "./support/engine.js";
import { offerSales, hostTests, isKept, isProgram, QUIRKS, scratch, acceptSales } from "./support/hosts.js";
import { DIST, ROOT } from "./support/server.js";

const test = hostTests();
const LINK_TO_39 = link(example({ goal: { type: "min_cost", backorder_cost: 16 } }));
/** What the manual tells a host to allow. */
const NEEDS = readFileSync(join(ROOT, "docs/embedding.md"), "utf8").match(/```text\r?\n(default-src.*?)\r?\n```/s)[1].replace(/\s+/g, " ");
const withPolicy = (policy) => () => ({ headers: { "content-security-policy": policy } });

/** The one heading in sight is the cause. */
const blames = (page, cause) =>
  eventually(async () => assert.match((await page.locator("h1:visible").allInnerTexts()).join("\n"), new RegExp(`^.*${cause}.*$`)));

for (const [what, policy, detail] of [
  ["all but its own files", "default-src 'self'", /must allow/],
  ["everything", "default-src 'none'", /must allow/],
  ["WebAssembly", NEEDS.replace(" 'wasm-unsafe-eval'", ""), /forbids WebAssembly/],
  ["workers from a blob", NEEDS.replace("worker-src 'self' blob:", "worker-src 'self'"), /forbids the workers/],
  ["requests", `${NEEDS}; connect-src 'none'`, /forbids loading/],
  ["inline styles", NEEDS.replace("style-src 'self' 'unsafe-inline'", "style-src 'self'"), /forbids the page's styles/],
]) {
  test(`a host's policy that forbids ${what} is named, with what it must allow`, async (page, host) => {
    host.quirk = withPolicy(policy);
    await page.goto(host.url);
    await blames(page, "security policy");
    const text = (await page.locator("body").innerText()).replace(/\s+/g, " ");
    assert.match(text, detail);
    assert.ok(text.includes(NEEDS), text);
  });
}

for (const name of ["index.html", "basestock.html"]) {
  test(`under default-src 'self', ${name} offers a download that works`, async (page, host, t) => {
    host.quirk = withPolicy("default-src 'self'");
    await page.goto(host.url + name);
    const file = join(scratch(t), "saved.html");
    writeFileSync(file, await download(page.getByRole("link", { name: "Download Basestock" })));
    await page.goto(pathToFileURL(file).href);
    await shows(level(page), 50);
  });
}

test("under the manual's policy everything works, and nothing is blocked", async (page, host) => {
  host.quirk = withPolicy(NEEDS);
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(host.url);
  await isKept(page);
  await page.getByText("Data table").first().click();
  assert.equal((await download(page.getByRole("button", { name: "PNG" }).first())).toString("latin1", 1, 4), "PNG");
  await page.getByRole("button", { name: "Embed" }).click();
  await shows(level(page.frameLocator("iframe")), 50);
  await page.keyboard.press("Escape");
  await offerSales(page);
  await acceptSales(page);
  assert.deepEqual(errors, []);
});

const onlyFor = (start, answer) => (name, body) => (isProgram(name) && name.startsWith(start) ? answer(body) : {});
for (const [what, quirk, cause, detail] of [
  ["the page's file is not found", onlyFor("page", () => ({ status: 404, body: "" })), "missing from this site", /404 for page/],
  ["the engine's file is not found", onlyFor("engine", () => ({ status: 404, body: "" })), "missing from this site", /404 for engine/],
  ["the host answers with a page", QUIRKS.answersWithPage, "missing from this site", /sent a web page/],
  ["a file is cut off", onlyFor("page", (body) => ({ body: body.subarray(0, 9000) })), "damaged", /cut off/],
  ["a file is empty", onlyFor("engine", () => ({ body: "" })), "damaged", /cut off/],
  ["the connection drops", onlyFor("", QUIRKS.down), "could not finish loading", /Check your connection/],
]) {
  test(`when ${what}, the page says so, and Reload recovers`, async (page, host) => {
    // The browser may keep the bad answer.
    host.quirk = (name, body) => {
      const answer = quirk(name, body);
      return { ...answer, headers: { ...answer.headers, ...(isProgram(name) && { "cache-control": "max-age=3600" }) } };
    };
    await page.goto(host.url + LINK_TO_39);
    await blames(page, cause);
    const text = await page.locator("body").innerText();
    assert.match(text, detail);
    assert.doesNotMatch(text, /WebAssembly/);
    host.quirk = QUIRKS.none;
    await page.getByRole("button", { name: "Reload" }).click();
    await shows(level(page), 39);
  });
}

test("a complete engine that could not be loaded is tried again", async (page, host) => {
  host.quirk = onlyFor("complete", QUIRKS.down);
  await page.goto(host.url);
  await offerSales(page);
  await shows(page.locator(".headline"), /this needs could not be loaded\. Check your connection/);
  host.quirk = QUIRKS.none;
  await page.getByRole("button", { name: "Try again" }).first().click();
  await acceptSales(page);
});

test("a double-click on index.html leads to the single file", async (page) => {
  await page.goto(pathToFileURL(join(DIST, "index.html")).href + LINK_TO_39);
  await blames(page, "Open basestock.html");
  await page.getByRole("link", { name: "Open basestock.html" }).click();
  await shows(level(page), 39);
});

test("the hosted page in a sandbox leads to the single file", async (page, host) => {
  const body = `<iframe sandbox="allow-scripts" width="900" height="600" src="./?embed${LINK_TO_39}"></iframe>`;
  host.quirk = (name) => (name === "course.html" ? { status: 200, body } : {});
  await page.goto(`${host.url}course.html`);
  const frame = page.frameLocator("iframe");
  await blames(frame, "frame may not load");
  await frame.getByRole("link", { name: "Use the one-file copy" }).click();
  await shows(level(frame), 39);
  assert.equal(await frame.getByRole("navigation").count(), 0);
});

test("a single file that has been changed says that it is damaged", async (page, host, t) => {
  const file = join(scratch(t), "saved.html");
  writeFileSync(file, readFileSync(join(DIST, "basestock.html"), "utf8").replace(/H4sI.{2000}/, "H4sI"));
  await page.goto(pathToFileURL(file).href);
  await blames(page, "damaged");
});

test("without WebAssembly the page says what is needed", async (page, host) => {
  await page.addInitScript("delete window.WebAssembly");
  await page.goto(host.url);
  await shows(page.locator("body"), /needs WebAssembly.*missing or switched off/s);
});

test(
  "without JavaScript the page says what is needed",
  async (page, host) => {
    await page.goto(host.url);
    await blames(page, "needs JavaScript");
  },
  { javaScriptEnabled: false },
);

for (const colorScheme of ["light", "dark"]) {
  test(
    `a failure has no violation and does not scroll sideways, ${colorScheme} at 360 px`,
    async (page, host) => {
      host.quirk = QUIRKS.answersWithPage;
      await page.goto(host.url);
      await blames(page, "missing");
      assert.deepEqual(await axeViolations(page, { runOnly: ["wcag2a", "wcag2aa"] }), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    },
    { colorScheme, viewport: { width: 360, height: 700 } },
  );
}

test("a browser that computes SIMD wrongly gives no answer, and is told the lowest Safari", async (page, host) => {
  // Every `f64x2.add` in the engine becomes `f64x2.max`, as if the browser had compiled it wrongly.
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ports) {
      const code = new Uint8Array(message.engine ?? 0);
      code.forEach((byte, at) => byte === 0xfd && code[at + 1] === 0xf0 && code[at + 2] === 1 && (code[at + 1] = 0xf5));
      postMessage.call(this, message, ports);
    };
  });
  await page.goto(host.url);
  await shows(page.getByRole("alert"), /Safari 17\.2 or later[^]*wrong answer to a test calculation/);
  assert.doesNotMatch(await page.locator("output").first().textContent(), /\d/);
});

test("a Safari before 17.2 is refused", async (page, host) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "userAgent", { value: "Mozilla/5.0 (iPhone) AppleWebKit/605.1.15 CriOS/120.0 Safari/604.1" });
    CSS.supports = () => false;
  });
  await page.goto(host.url);
  await shows(page.getByRole("alert"), /Safari 17\.2 or later[^]*known to compute wrongly/);
});
