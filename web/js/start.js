// Starts the page, and the workers that it asks for.

/* global Failure, loadProgram, showFailure, wasm_bindgen */
/* exported firstResult */

/** A view that has not started a worker within this time, such as the list of lessons, is taken to need no result. */
const FIRST_WORKER_TIMEOUT_MS = 2000;

/** @type {Role} The single file has nothing to download, so it holds the complete engine alone. */
const FIRST_ENGINE = document.getElementById("engine-worker") ? "engine" : "complete";

let hasStartedWorker = false;
let resolveFirstResult = () => {};
/** @type {Promise<void>} Resolves when the first result arrives, or once none is expected. Background downloads wait for it. */
const firstResult = new Promise((resolve) => (resolveFirstResult = resolve));

window.basestockStartWorker = async (needsComplete) => {
  hasStartedWorker = true;
  const role = needsComplete ? "complete" : FIRST_ENGINE;
  const engine = await (role === FIRST_ENGINE ? loadProgram(role) : loadCompleteEngine());
  const script = new Blob([document.getElementById(`${role}-worker`)?.textContent ?? ""], { type: "text/javascript" });
  // A classic worker from a blob is the only kind that starts from a file or in a sandboxed frame.
  const worker = new Worker(URL.createObjectURL(script));
  worker.addEventListener("message", () => resolveFirstResult());
  worker.addEventListener("error", () => resolveFirstResult());
  worker.postMessage({ engine, script }, [portForWorker()]);
  return worker;
};

/** Through this port a worker asks for the bytes of a file, or reports that the browser computes wrongly. */
function portForWorker() {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = async ({ data }) => {
    if (!(data instanceof Blob)) return showFailure(new Failure("browser", "This one gave a wrong answer to a test calculation"));
    const bytes = await data.arrayBuffer().catch(() => undefined);
    port1.postMessage(bytes, bytes ? [bytes] : []);
  };
  return port2;
}

/** The rest of the page works without this engine, so a failure is shown by the view, which puts the error's message into a sentence. */
async function loadCompleteEngine() {
  try {
    return await loadProgram("complete");
  } catch (error) {
    /** @type {Partial<Record<Kind, string>>} */
    const reasons = {
      missing: "is not on this site, which may have been updated since you opened it",
      unreachable: "could not be loaded. Check your connection",
    };
    const reason = (error instanceof Failure && reasons[error.kind]) || "is damaged";
    throw new Error(`the part of it that this needs ${reason}`, { cause: error });
  }
}

function checkBrowserSupport() {
  if (typeof WebAssembly !== "object") throw new Failure("browser", "Here WebAssembly is missing or switched off");
  if (typeof DecompressionStream !== "function") throw new Failure("browser", "This one is too old");
  // Safari before 17.2 may compute wrongly only once it has optimised the code, which a short test would not show. The
  // `linear()` function of CSS came with that version. Every browser on iOS has Safari's engine, and names it so.
  const hasSafarisEngine = navigator.userAgent.includes("AppleWebKit/60");
  const isOldSafari = hasSafarisEngine && !CSS.supports("transition-timing-function: linear(0, 1)");
  if (isOldSafari) throw new Failure("browser", "This version of Safari is known to compute wrongly");
  try {
    const emptyModule = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
    new WebAssembly.Module(emptyModule);
  } catch {
    throw new Failure("policy", "Today it forbids WebAssembly (script-src)");
  }
  if (!document.querySelector("style")?.sheet) throw new Failure("policy", "Today it forbids the page's styles (style-src)");
}

async function start() {
  checkBrowserSupport();
  const startPage = async () => {
    try {
      await wasm_bindgen({ module_or_path: await loadProgram("page") });
    } catch (error) {
      // The file has passed its checksum, so a compile error means that the browser lacks a feature.
      throw error instanceof WebAssembly.CompileError ? new Failure("browser", error.message) : error;
    }
  };
  await Promise.all([startPage(), loadProgram(FIRST_ENGINE)]);
  setTimeout(() => hasStartedWorker || resolveFirstResult(), FIRST_WORKER_TIMEOUT_MS);
}

start().catch((error) => {
  showFailure(error);
  resolveFirstResult();
});
