import { beforeAll, expect, inject, it } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { INSTALL_MS, install, runScript, write } from "./support/project.js";
import { compile, fixture } from "./support/typescript.js";
import { locked } from "./support/versions.js";

const project = scratchFolder();
const packages = ["fastify", "@fastify/swagger", "zod", "@types/node"];

beforeAll(async () => {
  await install(project, {
    "type-protocol": `file:${inject("tarball")}`,
    ...Object.fromEntries(packages.map((name) => [name, locked(name)])),
  });
  write(project, "src/api.ts", fixture("api.ts"));
}, INSTALL_MS);

it("a small API compiles and answers, from the tarball alone", {
  timeout: INSTALL_MS,
}, async () => {
  const errors = await compile(project, project, "7");
  // Fastify's own declarations are not ours to judge.
  expect(errors.filter((error) => /^(src|node_modules\/type-protocol)\//.test(error))).toEqual([]);
  expect(await runScript(project, "out/7/api.js")).toEqual({
    found: [3, ["a"]],
    changed: { id: 7, email: "ada@example.com", born: "2000-01-02" },
    refused: expect.stringMatching(/^body\.email: .*; body\.born: /),
    paths: ["/users", "/users/{id}"],
  });
});
