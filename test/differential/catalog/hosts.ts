import { createRequire } from "node:module";
import * as TypeBox0 from "@sinclair/typebox";
import * as Value0 from "@sinclair/typebox/value";
import { type } from "arktype";
import { codec } from "arktype/codecs";
import * as Schema from "effect/Schema";
import * as t from "io-ts";
import * as oldT from "io-ts-2.2.16";
import * as types from "io-ts-types";
import { fromArkType, toArkType } from "type-protocol/arktype";
import { fromEffect, toEffect } from "type-protocol/effect";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";
import { fromJsonSchema } from "type-protocol/json-schema";
import * as n from "type-protocol/nano";
import { fromTypeBox as fromTypeBox0, toTypeBox as toTypeBox0 } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1, toTypeBox as toTypeBox1 } from "type-protocol/typebox1";
import { fromValibot, toValibot } from "type-protocol/valibot";
import { fromZod, toZod } from "type-protocol/zod";
import { fromZod as fromZodMini, toZod as toZodMini } from "type-protocol/zod-mini";
import { fromZod as fromZod3, toZod as toZod3 } from "type-protocol/zod3";
import * as Type1 from "typebox";
import * as Format1 from "typebox/format";
import * as Value1 from "typebox/value";
import * as v from "valibot";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { adapterBeside } from "../../support/io-ts-adapter.js";
import { arktype } from "./arktype.ts";
import { effect } from "./effect.ts";
import { ioTs } from "./io-ts.ts";
import { jsonSchema } from "./json-schema.ts";
import { nano } from "./nano.ts";
import { typebox0, typebox1 } from "./typebox.ts";
import { valibot } from "./valibot.ts";
import { zod3 } from "./zod3.ts";
import { zod4 } from "./zod4.ts";

const typeBoxWays = (Value, decode) => ({
  // Each encoded part is decoded again at once, though a later one may fail.
  checksByPart: true,
  guard: (schema, value) => Value.Check(schema, value),
  parse: (schema, value) =>
    Value.Check(schema, value) ? { value: decode(schema, value) } : undefined,
});
const ways0 = (Value) => typeBoxWays(Value, Value.Decode);
// Its `Decode` would also convert, clean and fill in defaults.
const ways1 = (Value) => ({
  ...typeBoxWays(Value, (schema, value) =>
    Value.HasCodec(schema) ? Value.DecodeUnsafe({}, schema, value) : value,
  ),
  decodesInPlace: true,
  // It also cleans an intersection as it decodes it, which `validate` never does.
  isOutputMoot: (sample) =>
    (sample.uses(/Intersect/) && sample.uses(/Codec|Decode|Encode/)) || undefined,
});

/** The catalog of each host's newest version, by the adapter's entry point. */
export const CATALOGS = {
  zod: { ...zod4(z), from: fromZod, to: toZod },
  "zod-mini": { ...zod4(mini), from: fromZodMini, to: toZodMini },
  zod3: { ...zod3(z3), from: fromZod3, to: toZod3 },
  "io-ts": { ...ioTs(t, types), from: fromIoTs, to: toIoTs },
  typebox: { ...typebox0(TypeBox0, ways0(Value0)), from: fromTypeBox0, to: toTypeBox0 },
  typebox1: { ...typebox1(Type1, Format1, ways1(Value1)), from: fromTypeBox1, to: toTypeBox1 },
  valibot: { ...valibot(v), from: fromValibot, to: toValibot },
  arktype: { ...arktype(type, codec), from: fromArkType, to: toArkType },
  effect: { ...effect(Schema), from: fromEffect, to: toEffect },
  "json-schema": { ...jsonSchema, from: (document) => fromJsonSchema(document) },
  nano: { ...nano(n), from: (type) => type },
};

// All copies of zod share the memoizer of the first one to make an object. That must not be 4.5's,
// whose habit below the newest would take on, whenever the tests of older hosts ran first.
z.object({});

// In its first parse, zod 4.5 calls each default once more, to find out what is recursive.
const oldZod = (path, from) => async () => ({
  ...zod4(await import(path)),
  from,
  uncounted: path.includes("4.5") ? "fallback" : undefined,
  // Where an optional key's prefault fails, zod 4.3's generated code keeps it and its interpreter does not.
  isOutputMoot: ({ uses }) => path.includes("4.3") && uses(/prefault/) && uses(/partial|optional/i),
});

/** Functions that load the catalogs of older versions. Each is also a second copy of its host. */
export const OLDER = {
  "zod 4.0": oldZod("zod-4.0", fromZod),
  "zod 4.1": oldZod("zod-4.1", fromZod),
  "zod 4.3": oldZod("zod-4.3", fromZod),
  "zod 4.5": oldZod("zod-4.5", fromZod),
  "zod 4.6.0": oldZod("zod-4.6", fromZod),
  "zod-mini 4.0": oldZod("zod-4.0/mini", fromZodMini),
  "zod-mini 4.5": oldZod("zod-4.5/mini", fromZodMini),
  "zod3 3.23": async () => ({ ...zod3(await import("zod-3.23")), from: fromZod3 }),
  "io-ts 2.2.16": async () => ({ ...ioTs(oldT), from: fromIoTs }),
  async "io-ts 2.2.16 as the only copy"() {
    const host = createRequire(import.meta.url).resolve("io-ts-2.2.16");
    return { ...ioTs(oldT), from: (await adapterBeside(host)).fromIoTs };
  },
  async "typebox 0.34.41"() {
    const using = await import("typebox-0.34.41/value");
    const catalog = typebox0(await import("typebox-0.34.41"), ways0(using));
    return { ...catalog, from: (schema) => fromTypeBox0(schema, { using }) };
  },
  async "typebox1 1.3.17"() {
    const using = await import("typebox-1.3.17/value");
    const Format = await import("typebox-1.3.17/format");
    const catalog = typebox1(await import("typebox-1.3.17"), Format, ways1(using));
    // It skips the codecs of a record whose key has a pattern, against its own static type.
    const isOutputMoot = (sample) =>
      sample.uses(/^Record of words$/) || catalog.isOutputMoot(sample);
    return { ...catalog, isOutputMoot, from: (schema) => fromTypeBox1(schema, { using }) };
  },
};
