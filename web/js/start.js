// Starts the page, and the workers that it asks for.

/* global Failure, loadProgram, showFailure, wasm_bindgen */
/* exported answered */

/** How long a view may take to ask the engine. One that has not by then, such as the list of lessons, needs no answer. */
const FIRST_QUESTION_MS = 2000;

/** @type {Role} The single file has nothing to download, so it holds the complete engine alone. */
const FIRST_ENGINE = document.getElementById("engine-worker") ? "engine" : "complete";

let hasAsked = false;
let noteAnswer = () => {};
/** @type {Promise<void>} Settles at the first answer, or once none is to come. Other downloads wait for it. */
const answered = new Promise((resolve) => (noteAnswer = resolve));

window.basestockStartWorker = async (needsComplete) => {
  hasAsked = true;
  const role = needsComplete ? "complete" : FIRST_ENGINE;
  const engine = await (role === FIRST_ENGINE ? loadProgram(role) : loadCompleteEngine());
  const script = new Blob([document.getElementById(`${role}-worker`)?.textContent ?? ""], { type: "text/javascript" });
  // A classic worker from a blob is the only kind that starts from a file or in a sandboxed frame.
  const worker = new Worker(URL.createObjectURL(script));
  worker.addEventListener("message", () => noteAnswer());
  worker.addEventListener("error", () => noteAnswer());
  worker.postMessage({ engine, script });
  return worker;
};

/** The rest of the page works without it, so the view shows a failure, as part of a sentence. */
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

function checkWhatIsAllowed() {
  if (typeof WebAssembly !== "object") throw new Failure("browser", "Here WebAssembly is missing or switched off");
  if (typeof DecompressionStream !== "function") throw new Failure("browser", "This one is too old");
  try {
    const emptyModule = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
    new WebAssembly.Module(emptyModule);
  } catch {
    throw new Failure("policy", "Today it forbids WebAssembly (script-src)");
  }
  if (!document.querySelector("style")?.sheet) throw new Failure("policy", "Today it forbids the page's styles (style-src)");
}

async function start() {
  checkWhatIsAllowed();
  const startPage = async () => {
    try {
      await wasm_bindgen({ module_or_path: await loadProgram("page") });
    } catch (error) {
      // The file is whole, so it is the browser that lacks something.
      throw error instanceof WebAssembly.CompileError ? new Failure("browser", error.message) : error;
    }
  };
  await Promise.all([startPage(), loadProgram(FIRST_ENGINE)]);
  setTimeout(() => hasAsked || noteAnswer(), FIRST_QUESTION_MS);
}

start().catch((error) => {
  showFailure(error);
  noteAnswer();
});
