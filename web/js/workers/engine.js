// The build appends this to the engine's bindings. The first message is the WebAssembly, and each later one is a call
// in JSON, which for the catalogue comes with the user's files. A number in reply is the share of the work that
// is done. The worker fetches nothing, so it runs from a blob on any origin.

/* global wasm_bindgen */

const MAX_FILE_BYTES = 200 * 2 ** 20;

/**
 * How the catalogue reads the user's files. What is thrown is a sentence for the user.
 * @param {Blob[]} files
 */
const readersOf = (files) => ({
  /** @param {number} slot */
  bytes(slot) {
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

/** @param {MessageEvent<ArrayBuffer | string | [string, Blob[]]>} message */
self.onmessage = ({ data }) => {
  if (data instanceof ArrayBuffer) {
    wasm_bindgen.initSync({ module: data });
    return;
  }
  const [request, files] = typeof data === "string" ? [data] : data;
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
      ? wasm_bindgen._catalogue(options.format ?? name, scenario, options, { onProgress, ...readersOf(files) })
      : wasm_bindgen[name](scenario, options ?? { onProgress });
    self.postMessage({ Ok: result });
  } catch (error) {
    if (!(error instanceof Error && "field" in error)) throw error;
    self.postMessage({ Err: { field: error.field, message: error.message } });
  }
};
