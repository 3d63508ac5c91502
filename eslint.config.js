import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  { files: ["web/js/**/*.js", "crates/engine/js/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["examples/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["examples/*.mjs"], languageOptions: { globals: globals.node } },
  // Tests hand functions to the browser.
  { files: ["tests/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
