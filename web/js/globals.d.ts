interface Window {
  /** A worker that has been given the engine, with or without the file readers. The page's WebAssembly calls this. */
  basestockStartWorker: (withReaders: boolean) => Promise<Worker>;
}

/** Starts the page's WebAssembly. */
declare function wasm_bindgen(options: { module_or_path: ArrayBuffer }): Promise<unknown>;
