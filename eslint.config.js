import javascript from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const asText = "Users' text stays text: build elements instead.";

export default [
  javascript.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: asText })),
      ],
    },
  },
  // Emscripten's linker supplies its names.
  { files: ["plugin/system/wasm/library.js"], rules: { "no-undef": "off" } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
];
