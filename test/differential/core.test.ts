import assert from "node:assert/strict";
import { toType as toFullType } from "type-protocol";
import { toType } from "type-protocol/core";
import * as ioTs from "type-protocol/core/io-ts";
import * as typebox from "type-protocol/core/typebox";
import * as typebox1 from "type-protocol/core/typebox1";
import * as zod from "type-protocol/core/zod";
import * as zodMini from "type-protocol/core/zod-mini";
import * as zod3 from "type-protocol/core/zod3";
import { arrayOf } from "type-protocol/nano";
import { describe, expect, it } from "vitest";
import { HOSTS } from "./build.ts";
import { CATALOGS, copy, countCalls, forSamples } from "./catalog/index.ts";
import { snapshot } from "./catalog/snapshot.ts";
import { verdictMix } from "./trials.ts";

const CORES = {
  zod: { from: zod.fromZod, to: zod.toZod },
  "zod-mini": { from: zodMini.fromZod, to: zodMini.toZod },
  zod3: { from: zod3.fromZod, to: zod3.toZod },
  "io-ts": { from: ioTs.fromIoTs, to: ioTs.toIoTs },
  typebox: { from: typebox.fromTypeBox, to: typebox.toTypeBox },
  typebox1: { from: typebox1.fromTypeBox, to: typebox1.toTypeBox },
};

/** What a question gives for a copy of the value, or `undefined` if it throws. */
async function answer(question, value) {
  try {
    const { result } = await countCalls(() => question(copy(value)));
    return snapshot(result?.issues ? "refused" : result);
  } catch {
    return undefined;
  }
}

/** For -0, `t.literal(0)` gives its own zero. The full type knows that it converts nothing. */
const unsigned = (text) => text?.replaceAll(/-0\b/g, "0");

async function expectSame(what, value, [ofCore, ofFull]) {
  const expected = await answer(ofFull, value);
  // Where the host throws there is no verdict, and generated code may have spared that call.
  const got =
    (await answer(ofCore, value)) ??
    (expected && !/refused|^false$/.test(expected) ? "an exception" : expected);
  if (expected === undefined) return;
  assert.ok(
    unsigned(got) === unsigned(expected),
    `${what} of ${snapshot(value)}: core ${got}, full ${expected}`,
  );
}

/** Without a shape, the core can't tell that these pass by no encoder. */
const IN_DOUBT = /conversion is one-way|may undo an encoder|would pass by a codec/;

function expectSameEncoding(core, full, value) {
  const encode = (type) => {
    try {
      return { encoded: snapshot(type.encode(full.coerce(copy(value)))) };
    } catch (error) {
      return { error };
    }
  };
  const [ofCore, ofFull] = [encode(core), encode(full)];
  if (IN_DOUBT.test(ofCore.error?.message)) return false;
  assert.ok(
    unsigned(ofCore.encoded) === unsigned(ofFull.encoded),
    `encode of ${snapshot(value)}: core ${ofCore.encoded ?? ofCore.error}, full ${ofFull.encoded ?? ofFull.error}`,
  );
  return !ofCore.error;
}

async function compare(catalog, coreOf, fullOf) {
  const mix = verdictMix();
  let encoded = 0;
  await forSamples(
    catalog,
    { count: 200, async: true },
    async ({ schema, values, isAsync, recipe }) => {
      const [core, full] = [coreOf(schema), fullOf(schema)];
      assert.equal(core.id, full.id);
      const both = (member) => [core[member], full[member]];
      for (const value of values) {
        await expectSame("validateAsync", value, both("validateAsync"));
        if (isAsync) continue;
        await expectSame("check", value, both("check"));
        await expectSame("validate", value, both("validate"));
        await expectSame(
          "no issues",
          value,
          both("issues").map((issues) => (own) => issues(own).length === 0),
        );
        if (expectSameEncoding(core, full, value)) encoded++;
        if (recipe.parts.length > 0) mix.note((await answer(full.check, value)) === "true");
      }
    },
  );
  mix.expectHealthy();
  expect(encoded).toBeGreaterThan(500);
}

describe.each(Object.keys(CORES))("%s", (name) => {
  const catalog = CATALOGS[name];

  it("a core type has the id, verdicts and outputs of the full one", () =>
    compare(catalog, CORES[name].from, catalog.from));

  it.runIf(name.startsWith("zod"))("so has what the core's toType gives", () =>
    compare(catalog, toType, toFullType),
  );

  it("nests as the full one does, in nano and in every host", () =>
    forSamples(catalog, { count: 20, size: 10 }, async ({ schema, values }) => {
      const [core, full] = [CORES[name].from(schema), catalog.from(schema)];
      const lists = Object.keys(CORES).flatMap((other) => {
        const { from, to, build } = HOSTS[other];
        const expected = from(build.array({ of: to(full) }));
        const nested = build.array({ of: CORES[other].to(core) });
        return [
          [`core ${other}`, CORES[other].from(nested), expected],
          [`full ${other}`, from(nested), expected],
        ];
      });
      for (const [label, ...types] of [["nano", arrayOf(core), arrayOf(full)], ...lists]) {
        for (const value of values.slice(0, 10)) {
          await expectSame(
            `validate in ${label}`,
            [value],
            types.map(({ validate }) => validate),
          );
        }
      }
    }));
});
