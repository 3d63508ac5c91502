// The build appends this to the engine's bindings. The first message is the WebAssembly with this script, and each later one is a call
// in JSON, which for the catalogue comes with the user's files and the number of cores. A number in reply is the share of the work that
// is done. The worker fetches nothing, so it runs from a blob on any origin.

/* global readAhead, spread, wasm_bindgen */

const MAX_FILE_BYTES = 200 * 2 ** 20;

/**
 * How the catalogue reads the user's files. What is thrown is a sentence for the user.
 * @param {Blob[]} files
 */
const readersOf = (files) => ({
  /** @param {number} slot */
  bytes(slot) {
    if (!files[slot]) throw "The browser has not kept this file. Choose it again.";
    if (files[slot].size > MAX_FILE_BYTES) throw "The file is over the limit of 200 MB. Split it, or leave out columns.";
    try {
      return new Uint8Array(new self.FileReaderSync().readAsArrayBuffer(files[slot]));
    } catch {
      throw "The file could not be read. If it has changed or moved, choose it again.";
    }
  },
  /** @param {number} slot */
  json(slot) {
    const text = new TextDecoder().decode(this.bytes(slot));
    try {
      return JSON.parse(text);
    } catch {
      throw "The file is cut off or damaged, or is no scenario file.";
    }
  },
});

/** The user's own date, in days since 1 January 1970. */
function today() {
  const now = new Date();
  return Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / 86_400_000;
}

/** @type {Program} Kept for any helpers. */
let program;

/**
 * @param {string} name
 * @param {Work} work
 * @param {(share: number) => void} onProgress
 */
async function callCatalogue(name, work, onProgress) {
  /** @type {Parameters<typeof spread>[1]} */
  const callHere = (name, options, parts = []) => {
    const part = (/** @type {number} */ part) => parts[part - 1] ?? new Uint8Array();
    return wasm_bindgen._catalogue(name, work.scenario, options, { onProgress, today, part, ...readersOf(work.files) });
  };
  if (name === "read") await readAhead(work);
  if (name === "summary" || name === "rows") await spread(work, callHere);
  return callHere(name, work.options);
}

/** @param {string | [string, Blob[], number?]} data */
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
      ? await callCatalogue(options.format ?? name, { program, files, cores, scenario, options }, onProgress)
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

/** @param {MessageEvent<Program | string | [string, Blob[], number?]>} message */
self.onmessage = ({ data }) => {
  if (typeof data === "object" && "engine" in data) {
    program = data;
    wasm_bindgen.initSync({ module: data.engine });
    return;
  }
  lastAnswer = lastAnswer.then(() => answer(data));
};
