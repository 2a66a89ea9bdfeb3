// Paths are relative to the top of the project, where `lint` runs ESLint.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", "**/_site/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["templates/**/*.js", "src/**/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
  // The build joins these into one script.
  { files: ["templates/search/*.js"], languageOptions: { sourceType: "module" } },
  {
    files: ["**/*.js", "**/*.mjs"],
    ignores: ["templates/**/*.js", "src/**/*.js"],
    // Tests run in Node and hand functions to the page.
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
