import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", "out", ".cache", ".aftercall", "test/**/bin", "test/**/obj"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["*.ts", "{functions,shared,local,web}/**/*.{ts,tsx}"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
    },
  },
  { files: ["test/**/*.ts"], extends: [tseslint.configs.recommended], languageOptions: { globals: globals.jest } },
  {
    files: ["*.ts", "{functions,shared,local}/**/*.ts"],
    ignores: ["shared/redaction/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "TSAsExpression > .typeAnnotation Identifier[name='Redacted']",
          message: "Only shared/redaction/ makes a Redacted.",
        },
      ],
    },
  },
);
