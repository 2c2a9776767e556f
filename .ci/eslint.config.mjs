import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/*.js", ".venv/"] }, // the editor's classic scripts are not modules
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
