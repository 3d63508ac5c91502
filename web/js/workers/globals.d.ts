/** The engine's bindings. */
declare const wasm_bindgen: Record<string, (...inputs: unknown[]) => unknown>;
declare const BUILD: string;
declare const FILES: string[];
declare const KEPT_ONCE_USED: string;
