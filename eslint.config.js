import js from "@eslint/js"
import { defineConfig, globalIgnores } from "eslint/config"
import ts from "typescript-eslint"

const tests = ["**/*.test.ts", "test/**/*.ts"]
// Linted without types, which need the example's own packages. Its build checks them.
const examples = ["examples/**/*.{ts,tsx}"]

export default defineConfig(
  globalIgnores(["**/dist/", "**/generated/", ".repodex/"]),
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    ignores: [...tests, ...examples],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: [...tests, ...examples], extends: [ts.configs.strict] },
  {
    files: ["bench/peers/*.js", "examples/web/*.js", "scripts/*.js"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  {
    files: ["src/infrastructure/db/**/*.ts"],
    ignores: ["src/infrastructure/db/query/{condition,list,statement}.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        {
          object: "sql",
          property: "placeholder",
          message: "Declare it in the statement's Params.",
        },
      ],
    },
  },
  {
    files: ["src/domain/**/*.ts", "src/application/**/*.ts"],
    ignores: tests,
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "ThrowStatement", message: "Return a typed error instead of throwing." },
      ],
      "no-restricted-globals": ["error", "process", "fetch", "console", "crypto", "Buffer"],
    },
  },
)
