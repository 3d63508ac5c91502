/** The engine's bindings. */
declare const wasm_bindgen: Record<string, (input: unknown, options?: unknown) => unknown>;
declare const BUILD: string;
declare const FILES: string[];
