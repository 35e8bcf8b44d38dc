import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { testConstraint } from "type-protocol/conformance";
import { Int } from "type-protocol/nano";
import { describe, expect, it } from "vitest";
import { bare, codegen, node, root, scratchFolder, thrownBy } from "../support/helpers.js";

const folder = scratchFolder();
const url = (path) => JSON.stringify(pathToFileURL(join(root, path)).href);
const run = (...args) => node("dist/conformance/cli.js", ...args);
let serial = 0;

// With bare constraints most rules are skipped, which keeps these runs short.
const BARE = `
  const from = (schema) => {
    const { id, check, getMessage } = full.from(schema);
    return Object.assign((value) => schema(value), { id, check, getMessage });
  };
  const nano = { ...full, from, to: undefined };
  Error.stackTraceLimit = 0;`;

function moduleWith(source) {
  const file = join(folder, `subject ${serial++}.mjs`);
  writeFileSync(
    file,
    `import full from ${url("test/conformance/subjects/nano.js")};\n${BARE}\n${source}`,
  );
  return file;
}

it("the superstruct example passes from the command line", () => {
  const { status, stdout } = run("examples/superstruct-subject.js");
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/superstruct: \d+ passed, 0 failed, 3 skipped/),
  ]);
});

it("a broken adapter exits with 1, as a table or as JSON", () => {
  const file = moduleWith("export default { ...nano, guards: () => true };");
  const [table, json] = [run(file), run(file, "--json")];
  expect([table.status, json.status, JSON.parse(json.stdout).passed]).toEqual([1, 1, false]);
  expect(table.stdout).toMatch(
    /FAIL {2}1\.3 .*\n +string, value 2: check: expected true, but got false/,
  );
});

it("tells of a stray rejection once, and exits with 1", () => {
  const { status, stderr } = run(
    moduleWith(
      "export default { ...nano, from: (type) => (Promise.reject(new Error('stray')), nano.from(type)) };",
    ),
  );
  expect([status, stderr.match(/unhandled: stray/g).length]).toEqual([1, 1]);
});

it("takes a subject that was compiled to CommonJS", () => {
  const file = join(folder, "subject.cjs");
  const nano = JSON.stringify(moduleWith("export default nano;"));
  writeFileSync(file, `exports.__esModule = true; exports.default = require(${nano}).default;`);
  expect(run(file).status).toBe(0);
});

it("blames a subject whose verdict is no boolean", () => {
  const { stdout } = run(
    moduleWith("export default { ...nano, guards: undefined, accepts: () => ({}) };"),
  );
  expect(stdout).toMatch(/FAIL {2}1\.3 .*\n.*the subject's accepts: expected true or false/);
});

it("--help explains", () => {
  expect(run("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--json") });
});

it.each([
  [[], "expected one FILE"],
  [["nowhere.js"], "there is no file nowhere.js"],
  [["--nope"], "--nope"],
  [[moduleWith("")], "has no default export"],
  [[moduleWith("throw new Error('at load');")], "could not be loaded: at load"],
  [[moduleWith("export default { ...nano, build: {} };")], "build.string must be a function"],
])("exits with 2 and a clear error: %#", (args, message) => {
  expect(run(...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

it("describeConformance runs under node:test", () => {
  const withSubject = (subject) =>
    node(
      moduleWith(`
        import { describe, it } from "node:test";
        import { describeConformance } from ${url("dist/conformance/index.js")};
        describeConformance(${subject}, { describe, it });`),
    );
  expect(withSubject("nano")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/skipped [1-9]/),
  });
  expect(withSubject("{ ...nano, guards: () => true }").status).toBe(1);
});

describe("testConstraint", () => {
  it("lists all mismatches in one error", () => {
    const { message } = thrownBy(() =>
      testConstraint(Int, { accept: [1, 1.5], reject: [2], describe: (value) => `<${value}>` }),
    );
    for (const route of ["check", "the call", "issues", "the inlined code"]) {
      expect(message).toContain(`should reject <2>: ${route}`);
    }
    expect(message).toContain("should accept <1.5>: check: expected true, but got false");
    expect(message).not.toContain("<1>");
  });

  it("finds a fault on one route alone", () => {
    const broken = (members) => () =>
      testConstraint(
        Object.assign(
          bare("One", (value) => value === 1),
          members,
        ),
        { accept: [1], reject: [2] },
      );
    expect(broken({})).not.toThrow();
    expect(broken({ getMessage: () => "" })).toThrow("getMessage");
    expect(broken({ issues: () => [] })).toThrow("issues");
    if (codegen) expect(broken({ inline: () => "true" })).toThrow("the inlined code");
  });

  it("refuses a test that could not fail", () => {
    expect(() => testConstraint(Int, {})).toThrow("at least one value");
    expect(() => testConstraint(Int, { accept: [1], rejects: [1] })).toThrow("rejects");
  });
});
