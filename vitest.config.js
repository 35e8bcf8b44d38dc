import { defineConfig } from "vitest/config";

// These install packages, so each has a command of its own.
const ONLINE = ["test/package/**", "test/published/**"];
// Too slow for every edit: random schemas, the greatest sizes, broken adapters and the commands.
const DEEP = [
  "test/differential/**/*.test.ts",
  "test/conformance/{command,schemas,subtle,teeth}.test.ts",
  "test/compat/command.test.ts",
  "test/fastify/openapi.test.ts",
  "test/migrate/*.test.ts",
  "test/nano/{agreement,limits}.test.ts",
];
// These run compilers and other processes, which no setting of ours reaches.
const TOOLING = ["test/types/**", "test/docs/**", "test/migrate/**"];
// These try both settings themselves.
const BOTH_WAYS = [
  "test/nano/agreement.test.ts",
  "test/differential/{catalog,older-hosts}.test.ts",
];
// These read types, which no setting changes, and compare with the host or with Ajv.
const READING = [
  "test/{compat,fast-check,json-schema,shapes}/**",
  "test/layout.test.ts",
  "test/differential/{compat,descriptions,random-values}.test.ts",
];
// These test our own test tools, and the other tests of those tools run both ways.
const TOOLS = [
  "test/conformance/{command,schemas,subtle,teeth}.test.ts",
  "test/differential/coverage.test.ts",
];

const project = (name, { folder = "test", exclude = [], ...options }) => ({
  test: {
    name,
    include: [`${folder}/**/*.test.ts`],
    exclude: ["**/node_modules/**", ...exclude],
    testTimeout: 120_000,
    // Loading the hosts takes longer than most files' tests. So a test that changes a global
    // setting must put it back.
    isolate: false,
    // Tests load the built package, and Node loads it as it would for a user.
    server: { deps: { external: [/\/dist\//] } },
    ...options,
  },
});

export default defineConfig({
  test: {
    // By default one core stays idle, which on two cores doubles the time.
    maxWorkers: "100%",
    projects: [
      project("codegen", { exclude: [...ONLINE, ...DEEP] }),
      project("deep", { include: DEEP }),
      project("plain", {
        env: { CODEGEN: "off" },
        setupFiles: ["test/support/no-codegen.js"],
        exclude: [...ONLINE, ...TOOLING, ...BOTH_WAYS, ...READING, ...TOOLS],
      }),
      project("package", { folder: "test/package", globalSetup: "test/package/support/pack.ts" }),
      project("published", { folder: "test/published" }),
    ],
  },
});
