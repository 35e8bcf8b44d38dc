import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { COMMAND, compat } from "../compat/support.ts";
import { projectOf } from "../support/compiler.js";
import { PACKAGES, schemas } from "./schemas.js";

const lines = schemas.map(
  ({ package: name }, index) =>
    `const type${index} = schemas[${index}].type; export { type${index} as "${name} ${index}" };`,
);
const folder = projectOf({
  "all.mjs": ['import { schemas } from "../../test/published/schemas.js";', ...lines].join("\n"),
});

describe("the exports of all packages", { timeout: 600_000 }, () => {
  it("give the same bytes in a second process", async () => {
    const update = async (file) => {
      const args = [COMMAND, "all.mjs", "--snapshot", file, "--update"];
      await promisify(execFile)(process.execPath, args, { cwd: folder });
      return readFileSync(join(folder, file), "utf8");
    };
    const [first, second] = await Promise.all(["first.json", "second.json"].map(update));
    expect(first === second).toBe(true);
  });

  it("are each safe against their snapshot, both ways", () => {
    const flags = ["--direction", "both", "--other-keys", "--json"];
    const { exports } = JSON.parse(
      compat(folder, "all.mjs", "--snapshot", "first.json", ...flags).stdout,
    );
    expect(exports.filter(({ verdict, isNew }) => verdict !== "safe" || isNew)).toEqual([]);
    expect(exports).toHaveLength(schemas.length);
    expect(new Set(exports.map(({ name }) => name.split(" ")[0]))).toEqual(
      new Set(Object.keys(PACKAGES)),
    );
  });
});
