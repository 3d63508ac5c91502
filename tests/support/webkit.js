// Drives WebKitGTK, which has Safari's engine, through WebDriver. Its automated windows are private.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { eventually } from "./browser.js";

export const DRIVER = process.env.BASESTOCK_WEBKIT_DRIVER;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts the browser on a display of its own. Call `close` to end both. */
export async function launchWebKit() {
  assert.ok(DRIVER, "WebKitWebDriver is not installed");
  const port = await freePort();
  const display = ["-a", "-s", "-screen 0 1400x1000x24"];
  const driver = spawn("xvfb-run", [...display, DRIVER, `--port=${port}`], { detached: true, stdio: "ignore" });
  await once(driver, "spawn");
  async function command(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  const stop = () => process.kill(-driver.pid);
  let session;
  try {
    await eventually(() => command("GET", "/status"));
    session = `/session/${(await command("POST", "/session", { capabilities: {} })).sessionId}`;
    await command("POST", `${session}/window/rect`, { width: 1360, height: 950 });
  } catch (error) {
    stop();
    throw error;
  }
  const evaluate = (action, ...args) => command("POST", `${session}/execute/sync`, { script: `return (${action})(...arguments)`, args });
  return {
    evaluate,
    /** Loads the address afresh, even if only its fragment differs from the last one. */
    async goto(url) {
      await command("POST", `${session}/url`, { url: "about:blank" });
      await command("POST", `${session}/url`, { url });
    },
    shows: (selector, pattern) =>
      eventually(async () => assert.match(await evaluate((wanted) => document.querySelector(wanted)?.innerText ?? "", selector), pattern)),
    close: () => command("DELETE", session).finally(stop),
  };
}
