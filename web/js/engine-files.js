// The only place that knows where the engine is kept: a build in one HTML file replaces just this script.
// It runs first, so that the engine downloads beside the page.
{
  /** @param {string} path */
  const load = async (path) => {
    const response = await fetch(path, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${path}: ${response.status}`);
    return response;
  };
  window.basestockEngineFiles = Promise.all([
    load("worker.js").then((response) => response.text()),
    load("engine/basestock_bg.wasm").then((response) => response.arrayBuffer()),
  ]);
}
