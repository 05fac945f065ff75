import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "target", "test-results", "tests/data"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { parserOptions: { projectService: true } },
    // tsc knows the globals, and a step that is not awaited would check nothing.
    rules: { "no-undef": "off", "@typescript-eslint/no-floating-promises": "error" },
  },
);
