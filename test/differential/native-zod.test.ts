import { toNativeZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import { toJSONSchema } from "zod";
import { compareEncoders, compareOn, unlessHostThrew } from "../support/native-zod.ts";
import { CATALOGS, forSamples, MIXED } from "./catalog/index.ts";
import { verdictMix } from "./trials.ts";

// zod's own schemas come back as they are, so there is nothing to compare.
const { zod, ...SOURCES } = { ...CATALOGS, mixed: MIXED };

// zod 3's promise takes other values in an async parse than its shape can tell.
const LEFT_OUT = /^promise$/;

describe.each(Object.entries(SOURCES))("toNativeZod of %s", (_, catalog) => {
  it("gives the source's verdict and output on JSON values", async () => {
    const mix = verdictMix();
    const options = { count: 25, json: true, promised: true, async: true, without: LEFT_OUT };
    await forSamples(catalog, options, async ({ schema, values, isAsync, uses }) => {
      const type = catalog.from(schema);
      const native = toNativeZod(type);
      // As the MCP SDK asks for it. zod has no JSON Schema for dates and their kin.
      toJSONSchema(native, { io: "input", target: "draft-7", unrepresentable: "any" });
      for (const value of values) {
        const passed = await compareOn(type, native, value, { isAsync }).catch(unlessHostThrew);
        // Below a check, zod encodes a loose record as if each key matched its pattern.
        if (passed && !isAsync && !uses(/^Record|^record of words$/))
          compareEncoders(type, native, value);
        if (passed !== undefined) mix.note(passed);
      }
    });
    mix.expectHealthy();
  });
});

it("gives each of zod's own schemas back", () =>
  forSamples(zod, { count: 0, async: true }, ({ schema }) => {
    expect(toNativeZod(schema)).toBe(schema);
    expect(toNativeZod(zod.from(schema))).toBe(schema);
  }));
