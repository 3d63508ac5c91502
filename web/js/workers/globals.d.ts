/** The engine's bindings. */
declare const wasm_bindgen: Record<string, (...inputs: unknown[]) => unknown>;
declare const BUILD: string;
/** Each file's name, with the SHA-256 digests that it may have. */
declare const PROGRAMS: Record<string, string[]>;
declare const EXTRAS: Record<string, string[]>;
