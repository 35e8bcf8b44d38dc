import * as Type from "typebox";
import { Settings } from "typebox/system";
import { Check } from "typebox/value";
import { isObject, type Keyed } from "../support.js";
import { enter, type Schema, type Scope, targetOf } from "./schemas.js";
import { contextOf, guestOf } from "./v1-issues.js";

// TypeBox 1 runs codecs in place, and its own way to copy a value first drops some keys.
// This is the same walk, copying what it changes.

type Direction = "decode" | "encode";
type Codec = Record<Direction, (value: unknown) => unknown>;

export function codecOf(schema: Schema): Codec | undefined {
  return schema["~codec"] as Codec | undefined;
}

const sorted = /* @__PURE__ */ new WeakMap<Schema[], Schema[]>();

/** By default, TypeBox tries the narrowest member of a union first. */
function inOrder(members: Schema[]): Schema[] {
  if (!Settings.Get().unionPrioritySort) return members;
  if (!sorted.has(members)) sorted.set(members, Type.Priority(members));
  return sorted.get(members) as Schema[];
}

function encodeUnion(members: Schema[], scope: Scope, value: unknown): unknown {
  const errors: unknown[] = [];
  for (const member of members) {
    try {
      const encoded = runCodecs("encode", member, scope, value);
      if (Check(contextOf(scope), member, encoded)) return encoded;
    } catch (error) {
      // This encoder may be meant for other values.
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
  return value;
}

/** What each member of an intersection made of `value`, as one value. */
function merge(value: unknown, results: unknown[]): unknown {
  const changed = results.filter((result) => !Object.is(result, value));
  if (changed.length < 2 || !isObject(value) || !changed.every(isObject) || Array.isArray(value)) {
    return changed.length > 0 ? changed[0] : value;
  }
  const kept = Object.entries(value).filter(([key]) => changed.every((result) => key in result));
  const news = changed
    .flatMap(Object.entries)
    .filter(([key, item]) => !Object.is(item, value[key]));
  return Object.fromEntries([...kept, ...news]);
}

function convertParts(direction: Direction, schema: Schema, scope: Scope, value: unknown): unknown {
  const run = (part: Schema | undefined, item: unknown): unknown =>
    part ? runCodecs(direction, part, scope, item) : item;
  const { anyOf, allOf, items, properties = {}, patternProperties = {} } = schema;

  if (guestOf(schema)) return value;
  if (schema.$ref !== undefined) return run(targetOf(schema, scope), value);
  if (allOf) {
    return merge(
      value,
      allOf.map((member) => run(member, value)),
    );
  }
  if (anyOf && direction === "encode") return encodeUnion(inOrder(anyOf), scope, value);
  if (anyOf) {
    return run(
      inOrder(anyOf).find((member) => Check(contextOf(scope), member, value)),
      value,
    );
  }
  if (Array.isArray(value)) {
    const copy = Array.from(value, (item, index) =>
      run(Array.isArray(items) ? items[index] : items, item),
    );
    return copy.every((item, index) => Object.is(item, value[index])) ? value : copy;
  }
  if (!isObject(value)) return value;

  const parts = Object.entries(properties).filter(([key, part]) => {
    const present = key in Object.prototype ? Object.hasOwn(value, key) : key in value;
    return present && !(value[key] === undefined && Type.IsOptional(part));
  });
  for (const [pattern, part] of Object.entries(patternProperties)) {
    const matcher = new RegExp(pattern);
    for (const key of Object.keys(value)) if (matcher.test(key)) parts.push([key, part]);
  }
  const outputs: Keyed = Object.fromEntries(
    parts.map(([key, part]) => [key, run(part, value[key])]),
  );
  return parts.every(([key]) => Object.is(outputs[key], value[key]))
    ? value
    : { ...value, ...outputs };
}

export function runCodecs(
  direction: Direction,
  schema: Schema,
  outer: Scope,
  value: unknown,
): unknown {
  const scope = enter(outer, schema);
  const codec = codecOf(schema);
  if (direction === "encode") {
    return convertParts(direction, schema, scope, codec ? codec.encode(value) : value);
  }
  const decoded = convertParts(direction, schema, scope, value);
  return codec ? codec.decode(decoded) : decoded;
}
