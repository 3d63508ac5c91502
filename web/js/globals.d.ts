interface Window {
  /** The worker's script and the engine's WebAssembly. */
  basestockEngineFiles: Promise<[string, ArrayBuffer]>;
  /** The same with the file readers, which are loaded on the first call. */
  basestockCompleteEngine: () => Promise<[string, ArrayBuffer]>;
}

/** Starts the page's WebAssembly. */
declare function wasm_bindgen(options: { module_or_path: ArrayBuffer }): Promise<unknown>;
