// Starts the page. The WebAssembly is either beside this file or, in the single file, packed inside it.
{
  /** @param {string} path */
  const read = async (path) => {
    const inlined = document.querySelector(`[data-file="${path}"]`)?.textContent;
    if (inlined) {
      const letters = atob(inlined);
      const bytes = new Uint8Array(letters.length);
      for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
      return bytes.buffer;
    }
    // The build's name keeps a cache from pairing this script with older WebAssembly.
    const response = await fetch(`${path}?${document.documentElement.dataset.build}`);
    if (!response.ok) throw new Error(`${path} gave the status ${response.status}`);
    return response.arrayBuffer();
  };

  /** @param {string} path */
  const load = async (path) => {
    const bytes = await read(path);
    // Some hosts have the browser unpack a gzip file.
    if (new DataView(bytes).getUint16(0) !== 0x1f8b) return bytes;
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  };

  /** @type {Promise<ArrayBuffer> | undefined} */
  let complete;
  window.basestockCompleteEngine = async () => {
    complete ??= load("engine/basestock_bg.wasm");
    const engine = await complete.catch(() => {
      // The next try may find a connection.
      complete = undefined;
      throw new Error("the part that reads and writes files could not be loaded. It needs a connection the first time");
    });
    return [document.getElementById("complete-worker")?.textContent ?? "", engine];
  };

  const start = async () => {
    if (typeof WebAssembly !== "object") throw new Error("WebAssembly is missing or switched off");
    const [page, engine] = ["page.wasm.gz", "engine.wasm.gz"].map(load);
    window.basestockEngineFiles = Promise.all([document.getElementById("worker")?.textContent ?? "", engine]);
    // A failure is reported by the page, when it first needs the engine.
    window.basestockEngineFiles.catch(() => {});
    await wasm_bindgen({ module_or_path: await page });
  };

  start().catch((error) => {
    const needs = document.getElementById("needs");
    needs?.append(` It could not start: ${error.message}.`);
    needs?.removeAttribute("hidden");
  });
}
