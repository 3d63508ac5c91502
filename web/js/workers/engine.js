// The build appends this to the engine's bindings. The first message is the WebAssembly, and each later one is a call
// in JSON. The worker fetches nothing, so it runs from a blob on any origin.

/** @param {MessageEvent<ArrayBuffer | string>} message */
self.onmessage = ({ data }) => {
  if (typeof data !== "string") {
    wasm_bindgen.initSync({ module: data });
    return;
  }
  const { name, scenario, options } = JSON.parse(data);
  try {
    self.postMessage(JSON.stringify({ Ok: wasm_bindgen[name](scenario, options) }));
  } catch (error) {
    if (!(error instanceof Error && "field" in error)) throw error;
    self.postMessage(JSON.stringify({ Err: { field: error.field, message: error.message } }));
  }
};
