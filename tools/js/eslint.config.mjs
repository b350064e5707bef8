import js from "@eslint/js";
import globals from "globals";

const JOINED = ["**/network_view/*.js", "**/browser_habits/*.js"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": ["error", { destructuring: "all" }] },
  },
  {
    // These share names at run time. `make lint-js` checks those on the joined text.
    files: JOINED,
    rules: { "no-undef": "off" },
  },
  {
    files: JOINED,
    ignores: ["**/mount.js"],
    languageOptions: { sourceType: "script", parserOptions: { ecmaFeatures: { impliedStrict: true } } },
    rules: { "no-unused-vars": ["error", { vars: "local" }], "no-redeclare": ["error", { builtinGlobals: false }] },
  },
];
