import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Forbids imports of the named top-level folders, and of whatever else `more` describes. */
const mayNotImport = (folders, ...more) => ({
  "@typescript-eslint/no-restricted-imports": [
    "error",
    {
      patterns: [
        { regex: `^(\\.\\./)+(${folders.join("|")})(/|$)`, message: "See the layout in docs/architecture.md." },
        ...more,
      ],
    },
  ],
});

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
    files: ["shared/**"],
    rules: mayNotImport(["functions", "local", "web", "test"], {
      regex: "^(@azure/functions|durable-functions)",
      message: "shared/ knows nothing of the Functions API.",
    }),
  },
  { files: ["functions/**"], rules: mayNotImport(["local", "web", "test"]) },
  { files: ["local/**"], rules: mayNotImport(["web", "test"]) },
  {
    files: ["web/**"],
    rules: mayNotImport(["functions", "local", "test"], {
      regex: "^(\\.\\./)+shared/",
      allowTypeImports: true,
      message: "The page takes only types from shared/.",
    }),
  },
);
