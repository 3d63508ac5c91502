import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  { files: ["web/js/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["web/js/worker.js"], languageOptions: { globals: { wasm_bindgen: "readonly" } } },
  // Tests hand functions to the browser.
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
