import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compat } from "../compat/support.ts";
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
  const update = (file) => {
    const { status, stderr } = compat(folder, "all.mjs", "--snapshot", file, "--update");
    expect(status, stderr).toBe(0);
    return readFileSync(join(folder, file), "utf8");
  };

  it("give the same bytes in a second process", () => {
    expect(update("second.json") === update("first.json")).toBe(true);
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
