import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": ["error", { destructuring: "all" }] },
  },
  {
    // These share names at run time. `make lint-js` checks those on the joined text.
    files: ["**/network_view/*.js"],
    rules: { "no-undef": "off" },
  },
  {
    files: ["**/network_view/*.js"],
    ignores: ["**/mount.js"],
    languageOptions: { sourceType: "script", parserOptions: { ecmaFeatures: { impliedStrict: true } } },
    rules: { "no-unused-vars": ["error", { vars: "local" }], "no-redeclare": ["error", { builtinGlobals: false }] },
  },
];
