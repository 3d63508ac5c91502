interface Window {
  /** A worker that has been given the first engine or the complete one. The page's WebAssembly calls this. */
  basestockStartWorker: (needsComplete: boolean) => Promise<Worker>;
}

/** Starts the page's WebAssembly. */
declare function wasm_bindgen(options: { module_or_path: ArrayBuffer }): Promise<unknown>;
