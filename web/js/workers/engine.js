// The script of the engine's worker, which follows the engine's bindings. The first message holds the WebAssembly and
// this script, and comes with a port to the page. Each later one is a call in JSON. A call to the planning session also
// holds the user's files and the number of cores. A number in reply is the share of the work that is done. The worker
// fetches nothing, so it can run from a blob on any origin.

/* global canReadBlobs, givesKnownAnswers, planInParts, readAhead, wasm_bindgen, withBytes */

const MAX_FILE_BYTES = 200 * 2 ** 20;

/**
 * Gives the planning session the contents of the user's files. What is thrown is a sentence for the user.
 * @param {Files} files
 */
const contentsOf = (files) => ({
  /** @param {number} id */
  bytes(id) {
    const file = files.get(String(id));
    if (!file) throw "The browser has not kept this file. Choose it again.";
    if (file instanceof ArrayBuffer) return new Uint8Array(file);
    if (file.size > MAX_FILE_BYTES) throw "The file is over the limit of 200 MB. Split it, or leave out columns.";
    try {
      return new Uint8Array(new self.FileReaderSync().readAsArrayBuffer(file));
    } catch {
      throw "The file could not be read. If it has changed or moved, choose it again.";
    }
  },
  /** @param {number} id */
  json(id) {
    const text = new TextDecoder().decode(this.bytes(id));
    try {
      return JSON.parse(text);
    } catch {
      throw "The file is cut off or damaged, or is no scenario file.";
    }
  },
});

/** @type {Program} It is kept to start any helper workers with. */
let program;
/** @type {MessagePort | undefined} A helper has no port to the page. */
let page;
let computesCorrectly = false;

/**
 * @param {Work} work
 * @param {(share: number) => void} onProgress
 */
async function callPlanning(work, onProgress) {
  if (page && !canReadBlobs(program.script)) work.files = await withBytes(work.files, page);
  /** @type {CallHere} */
  const callHere = (call, parts = []) => {
    const part = (/** @type {number} */ index) => parts[index - 1] ?? new Uint8Array();
    return wasm_bindgen._planning(work.scenario, { ...work.request, call }, { onProgress, part, ...contentsOf(work.files) });
  };
  const { call } = work.request;
  if (call === "reading") await readAhead(work);
  if (call === "summary" || (typeof call === "object" && "rows" in call)) await planInParts(work, callHere);
  return callHere(call);
}

/** @param {string | [string, Files, number?]} data */
async function answer(data) {
  const [request, files, cores = 1] = typeof data === "string" ? [data] : data;
  const { name, scenario, options } = JSON.parse(request);
  let lastReport = performance.now();
  /** @param {number} share */
  const onProgress = (share) => {
    if (performance.now() - lastReport < 100) return;
    lastReport = performance.now();
    self.postMessage(share);
  };
  try {
    const result = files
      ? await callPlanning({ program, files, cores, scenario, request: options }, onProgress)
      : wasm_bindgen[name](scenario, options ?? { onProgress });
    self.postMessage({ Ok: result }, { transfer: result instanceof Uint8Array ? [result.buffer] : [] });
  } catch (error) {
    // Unlike a rejected promise, this reaches whoever started the worker.
    if (!(error instanceof Error && "field" in error)) return reportError(error);
    self.postMessage({ Err: { field: error.field, message: error.message } });
  }
}

/** Calls are answered in turn. */
let lastAnswer = Promise.resolve();

/** @param {MessageEvent<Program | string | [string, Files, number?]>} message */
self.onmessage = ({ data, ports }) => {
  if (typeof data === "object" && "engine" in data) {
    program = data;
    page = ports[0];
    wasm_bindgen.initSync({ module: data.engine });
    computesCorrectly = givesKnownAnswers();
    if (!computesCorrectly) page?.postMessage("wrong answer");
    return;
  }
  if (!computesCorrectly) return reportError(new Error("this browser gave a wrong answer to a test calculation"));
  lastAnswer = lastAnswer.then(() => answer(data));
};
