import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results", "playwright-report"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { ignores: ["www/**"], languageOptions: { globals: globals.node } },
  { files: ["www/*.js"], languageOptions: { globals: globals.serviceworker } },
  { files: ["www/{page,text-editor}/**"], languageOptions: { globals: globals.browser } },
  {
    // Tests hand functions to the page, and Playwright reads a fixture's needs from its pattern.
    files: ["tests/**", "benches/**"],
    languageOptions: { globals: globals.browser },
    rules: { "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }] },
  },
];
