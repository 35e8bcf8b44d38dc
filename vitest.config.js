import { defineConfig } from "vitest/config";

// These run compilers, package managers and other processes, which no setting of ours reaches.
const TOOLING = ["test/types/**", "test/package/**", "test/docs/**"];

const project = (name, options) => ({
  test: {
    name,
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    // Tests load the built package, and Node loads it as it would for a user.
    server: { deps: { external: [/\/dist\//] } },
    ...options,
  },
});

export default defineConfig({
  test: {
    projects: [
      project("codegen"),
      project("plain", {
        env: { CODEGEN: "off" },
        setupFiles: ["test/support/no-codegen.js"],
        exclude: TOOLING,
      }),
    ],
  },
});
