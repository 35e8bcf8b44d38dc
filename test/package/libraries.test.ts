// Each of the later hosts on its own, in its oldest version and in its newest.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { attempt, INSTALL_MS, inCheckout, install, runScript, write } from "./support/project.js";
import { locked } from "./support/versions.js";

const OLDEST = { valibot: "1.0.0", arktype: "3.0.4", effect: "4.0.0" };

const CASES = Object.entries(OLDEST).flatMap(([host, oldest]) => [
  [host, oldest],
  [host, locked(host)],
]);

const installWith = (project: string, packages: object) =>
  install(project, { "type-protocol": `file:${inject("tarball")}`, ...packages });

const options = { timeout: INSTALL_MS };

describe.concurrent.each(CASES)("a project with only %s %s", options, (host, version) => {
  const project = scratchFolder();

  it("conforms", async () => {
    await installWith(project, { [host]: version });
    cpSync(inCheckout(`test/conformance/subjects/${host}.js`), join(project, "subject.mjs"));
    const command = ["node_modules/.bin/type-protocol-conformance", "subject.mjs"];
    const { status, stdout, stderr } = await attempt(project, process.execPath, ...command);
    expect(status, stdout + stderr).toBe(0);
  });
});

describe("a project with arktype 2 and TypeBox 1", options, () => {
  const project = scratchFolder();

  it("finds the one opaque, and reads JSON Schema with the other", async () => {
    await installWith(project, { arktype: "2.1.29", typebox: locked("typebox-1.3.17") });
    write(
      project,
      "main.mjs",
      `import { type } from "arktype";
      import { shapeOf, toType } from "type-protocol";
      import { fromJsonSchema } from "type-protocol/json-schema";
      const Old = toType(type({ a: "string" }));
      const List = fromJsonSchema({ type: "array", items: { $ref: "#" } });
      console.log(JSON.stringify([shapeOf(Old).kind, Old.check({ a: 1 }), [[[]], [1]].map(List.check)]));`,
    );
    expect(await runScript(project, "main.mjs")).toEqual(["opaque", false, [true, false]]);
  });
});
