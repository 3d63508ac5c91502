interface Window {
  /** The worker's script and the engine's WebAssembly. */
  basestockEngineFiles: Promise<[string, ArrayBuffer]>;
}

declare const wasm_bindgen: Record<string, (input: unknown, options?: unknown) => unknown>;
