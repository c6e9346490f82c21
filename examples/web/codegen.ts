import type { CodegenConfig } from "@graphql-codegen/cli"

export default {
  schema: "../../schema/*.graphqls",
  documents: ["src/**/*.{ts,tsx}", "!src/generated/**"],
  generates: {
    "src/generated/": {
      preset: "client",
      presetConfig: { fragmentMasking: false },
      config: {
        enumsAsTypes: true,
        strictScalars: true,
        useTypeImports: true,
        scalars: { Long: "number | string", DateTime: "string" },
      },
    },
  },
} satisfies CodegenConfig
