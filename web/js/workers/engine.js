// The build appends this to the engine's bindings. The first message is the WebAssembly, and each later one is a call
// in JSON. A number in reply is the share of the work that is done. The worker fetches nothing, so it runs from a blob
// on any origin.

/** @param {MessageEvent<ArrayBuffer | string>} message */
self.onmessage = ({ data }) => {
  if (typeof data !== "string") {
    wasm_bindgen.initSync({ module: data });
    return;
  }
  const { name, scenario, options } = JSON.parse(data);
  let lastReport = performance.now();
  /** @param {number} share */
  const onProgress = (share) => {
    if (performance.now() - lastReport < 100) return;
    lastReport = performance.now();
    self.postMessage(share);
  };
  try {
    self.postMessage({ Ok: wasm_bindgen[name](scenario, options ?? { onProgress }) });
  } catch (error) {
    if (!(error instanceof Error && "field" in error)) throw error;
    self.postMessage({ Err: { field: error.field, message: error.message } });
  }
};
