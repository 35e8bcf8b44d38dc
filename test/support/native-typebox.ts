import { isDeepStrictEqual } from "node:util";
import * as Type0 from "@sinclair/typebox";
import { TypeCompiler } from "@sinclair/typebox/compiler";
import { Value as Value0 } from "@sinclair/typebox/value";
import { stringify } from "fast-check";
import * as adapter0 from "type-protocol/typebox";
import * as adapter1 from "type-protocol/typebox1";
import * as Type1 from "typebox";
import { Compile } from "typebox/compile";
import * as Value1 from "typebox/value";
import { codegen } from "./helpers.js";

const GUEST = Symbol.for("type-protocol.typebox.guest");

/** Each version's own ways with a schema. `decode` and `encode` run the codecs and nothing else. */
export const VERSIONS = {
  typebox: {
    ...adapter0,
    Type: Type0,
    Value: Value0,
    compile: (schema) => codegen && TypeCompiler.Compile(schema),
    decode: (schema, value) => Value0.Decode(schema, value),
    encode: (schema, value) => Value0.Encode(schema, value),
    kindOf: (schema) => schema[Type0.Kind],
    guestOf: (schema) => schema[GUEST],
  },
  typebox1: {
    ...adapter1,
    Type: Type1,
    Value: Value1,
    compile: (schema) => codegen && Compile(schema),
    decode: (schema, value) => Value1.DecodeUnsafe({}, schema, structuredClone(value)),
    encode: (schema, value) => Value1.EncodeUnsafe({}, schema, value),
    kindOf: (schema) => schema["~kind"],
    guestOf: (schema) => schema.allOf?.[0]?.["~refine"]?.[0].check[GUEST],
  },
};

/** The distinct schemas that TypeBox looks at, and those among them that ask the source. */
export function census(root, { guestOf }) {
  const parts = new Set([root]);
  for (const schema of parts) {
    if (guestOf(schema)) continue;
    const tables = [schema.properties, schema.patternProperties, schema.$defs];
    const inner = [
      ...tables.flatMap((table) => Object.values(table ?? {})),
      ...[schema.items, schema.additionalItems, schema.additionalProperties, schema.propertyNames],
      ...(schema.type ? [] : [schema.anyOf, schema.allOf]),
    ];
    for (const part of inner.flat()) if (typeof part === "object") parts.add(part);
  }
  const nested = [...parts].filter(guestOf);
  const refined = [...parts].filter((part) => part["~kind"] && part["~refine"]);
  return { parts: parts.size, nested, refined };
}

/** An output as translation promises it: a key that holds `undefined` counts as absent. */
export function comparable(value) {
  if (Array.isArray(value)) return Array.from(value, comparable);
  if (value instanceof Date) return `Date ${value.getTime()}`;
  const prototype = typeof value === "object" && value !== null && Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== null) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, comparable(item)]));
}

function attempt(action, onThrow) {
  try {
    return action();
  } catch (error) {
    onThrow?.(error);
    return undefined;
  }
}

/** Translates a type, and throws at the first JSON value on which TypeBox differs. Gives the verdicts. */
export function compareTranslation(version, type, values, { compiles = true, onThrow } = {}) {
  const schema = version.toNativeTypeBox(type);
  const compiled = compiles && version.compile(schema);
  return values.flatMap((value) => {
    // Some predicates throw on what their authors didn't expect. Then there is no verdict.
    const expected = attempt(() => type.validate(structuredClone(value)), onThrow);
    if (!expected || JSON.stringify(value).includes('"__proto__"')) return [];
    const demand = (what, own, theirs) => {
      if (isDeepStrictEqual(comparable(own), comparable(theirs))) return;
      const [on, got, wanted] = [value, own, theirs].map(stringify);
      throw new Error(`${what} on ${on} gave ${got}, and the source ${wanted}`);
    };
    const passes = !expected.issues;
    demand("Check", version.Value.Check(schema, value), passes);
    if (compiled) demand("The compiled Check", compiled.Check(value), passes);
    if (!passes) return [false];
    const decoded = version.decode(schema, value);
    // Some conversions make up a random id.
    const again = type.validate(structuredClone(value)).value;
    if (!isDeepStrictEqual(comparable(again), comparable(expected.value))) return [true];
    demand("Decoding", decoded, expected.value);
    // Where the source has a way back, the schema has the same.
    const encoded = attempt(() => ({ value: type.encode(expected.value) }), onThrow);
    const isTrip = encoded && isDeepStrictEqual(comparable(encoded.value), value);
    if (isTrip && !JSON.stringify(value).includes('"constructor"')) {
      demand("Encoding", version.encode(schema, decoded), value);
    }
    return [true];
  });
}
