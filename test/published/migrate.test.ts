import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compiled, migrate } from "../migrate/support.ts";
import { projectOf, tsc } from "../support/compiler.js";
import { root } from "../support/helpers.js";
import { schemas } from "./schemas.js";

const installed = join(root, "test/published/packages/node_modules");

/** The file of a module, by the package. */
const FILES = {
  "@bitgo/public-types": (module) => `${module}/dist/src/index.js`,
  "@pagopa/ts-commons": (module) => module,
  "@anthropic-ai/mcpb": (module) => `${module.replace("/schemas", "/dist/schemas")}.js`,
};

/** How many exports give no JSON value to compare. */
const UNCHECKED = { "@bitgo/public-types": 2, "@pagopa/ts-commons": 4 };

/** How many need no TODO, at the least. */
const COMPLETE = { "@bitgo/public-types": 323, "@pagopa/ts-commons": 5, "@anthropic-ai/mcpb": 36 };

describe.each(Object.entries(FILES))("type-protocol-migrate on %s", (name, fileOf) => {
  const folder = projectOf({});
  const own = schemas.filter((entry) => entry.package === name);

  it("writes modules that compile, load and show no difference", async () => {
    const totals = { exports: 0, complete: 0, unchecked: 0, seconds: 0 };
    for (const [index, module] of [...new Set(own.map((entry) => entry.module))].entries()) {
      const start = performance.now();
      const out = `module${index}.ts`;
      const { status, stderr } = migrate(folder, join(installed, fileOf(module)), "--out", out);
      totals.seconds += Math.round((performance.now() - start) / 100) / 10;
      expect(stderr.match(/.*DIFFERS.*\n.*\n.*/g)).toBeNull();
      expect(status, stderr).toBe(0);

      const summary = /(\d+) schemas?: (\d+) with no TODO, 0 with a difference(?:, (\d+) not)?/;
      const [, exports, complete, unchecked = 0] = stderr.match(summary);
      totals.exports += Number(exports);
      totals.complete += Number(complete);
      totals.unchecked += Number(unchecked);

      const twins = await import(compiled(join(folder, out)));
      expect(Object.keys(twins)).toHaveLength(Number(exports));
      for (const entry of own.filter((entry) => entry.module === module)) {
        expect(twins[entry.name].safeParse, entry.name).toBeTypeOf("function");
      }
    }
    expect(tsc("-p", folder)).toMatchObject({ status: 0, stdout: "" });
    expect(totals.exports).toBeGreaterThanOrEqual(own.length);
    expect(totals.unchecked).toBe(UNCHECKED[name] ?? 0);
    expect(totals.complete).toBeGreaterThanOrEqual(COMPLETE[name]);
    console.log(name, totals);
  }, 1_200_000);
});
