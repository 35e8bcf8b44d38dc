import { deriveId } from "../api/identity.js";
import type { Type } from "../api/protocol.js";
import type { Field } from "../api/shape.js";
import { isPlainObject } from "../api/values.js";
import { shapeSchema } from "../json-schema/writer.js";
import { createType } from "./create-type.js";
import { Failure } from "./failure.js";
import { nodeOf } from "./lift.js";

/** Two outputs for one input. Objects and arrays are merged, and otherwise a change wins. */
function merge(input: unknown, first: unknown, second: unknown): unknown {
  if (Object.is(first, second)) return first;
  if (Array.isArray(first) && Array.isArray(second) && Array.isArray(input)) {
    return first.map((item, index) => merge(input[index], item, second[index]));
  }
  if (!isPlainObject(first) || !isPlainObject(second))
    return Object.is(second, input) ? first : second;
  const shared = Object.keys(first).filter((key) => Object.hasOwn(second, key));
  const entries = shared.map((key) => [key, merge(Object(input)[key], first[key], second[key])]);
  return { ...first, ...second, ...Object.fromEntries(entries) };
}

/** The type of a key that two members of an intersection have. */
function bothOf(one: Type, other: Type): Type {
  const [first, second] = [nodeOf(one), nodeOf(other)];
  return createType({
    id: deriveId("both", [one.id, other.id]),
    name: one.name === other.name ? one.name : `${one.name} & ${other.name}`,
    parent: one,
    converts: one.hasCoercion || other.hasCoercion,
    opaque: true,
    read: () => ({ kind: "intersection", members: [one, other] }),
    test: (value) => one.check(value) && other.check(value),
    jsonSchema: shapeSchema,
    *walk(value, mode) {
      const output = yield [first, value, mode];
      if (output instanceof Failure) return output;
      const again = yield [second, value, mode];
      return again instanceof Failure ? again : merge(value, output, again);
    },
  });
}

/** The fields of an intersection, from those of all its members. */
export function mergedFields(fields: readonly Field[]): readonly Field[] {
  const byKey = new Map<string, Field>();
  for (const field of fields) {
    const { key, type, optional } = byKey.get(field.key) ?? field;
    const both = type === field.type ? type : bothOf(type, field.type);
    byKey.set(key, Object.freeze({ key, type: both, optional: optional && field.optional }));
  }
  return Object.freeze([...byKey.values()]);
}
