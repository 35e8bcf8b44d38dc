import type { Rest } from "../../api/shape.js";
import type { HostField, HostShape } from "../../engine/host-shape.js";
import { parse } from "./run.js";
import { after, partsOf, type Schema, type Step, schemaOf } from "./schema.js";

type Shape = HostShape<Schema>;

/** A default or a fallback. */
const called = (given: unknown): unknown => (typeof given === "function" ? given() : given);

/** An object goes by the type of a field's first schema, whatever its pipe would make of `undefined`. */
function fieldOf([key, type]: [string, Schema]): HostField<Schema> {
  const isOptional = /^(exact_optional|optional|nullish)$/.test(type.type);
  if (isOptional && type.default !== undefined) {
    const fill = () => after(called(type.default), (value) => parse(type, value));
    return { key, type, absent: type.type === "exact_optional" ? fill : "asked" };
  }
  if (type.fallback === undefined) return { key, type, absent: isOptional ? "skipped" : "refused" };
  return { key, type, absent: () => after(called(type.fallback), (value) => ({ value })) };
}

function restOf({ type, rest }: Schema): Rest<Schema> {
  return rest ?? (/^loose/.test(type) ? "keep" : /^strict/.test(type) ? "forbid" : "strip");
}

function objectOf(schema: Schema): Shape {
  const entries = Object.entries(schema.entries);
  const inherits = entries.some(([key]) => key in Object.prototype);
  return {
    kind: "object",
    fields: entries.map(fieldOf),
    rest: restOf(schema),
    ordered: true,
    open: schema.type === "loose_object" || undefined,
    unproved: inherits ? "a key that every object inherits" : undefined,
  };
}

/** The values of a variant's key in one of its options, or `undefined` if they are not listed. */
function tagValuesIn(option: Schema, key: string): readonly unknown[] | undefined {
  if (option.type === "variant") {
    const lists = option.options.map((own) => tagValuesIn(own, key));
    // valibot would skip the pipe.
    return option.pipe || lists.includes(undefined) ? undefined : [...new Set(lists.flat())];
  }
  const tag = option.entries[key] as Schema;
  const shape = "fallback" in tag ? undefined : structureOf(tag);
  return shape?.kind === "literal" ? shape.values : undefined;
}

/** Of the options that take its tag, a variant may not try all. */
function variantOf({ key, options }: Schema): Shape {
  const lists = options.map((option) => tagValuesIn(option, `${key}`));
  const tags = lists.flat();
  const isExact = !lists.includes(undefined) && new Set(tags).size === tags.length;
  return {
    kind: "union",
    members: options,
    unproved: isExact ? undefined : "tags that may overlap",
  };
}

/** The outputs of an intersection don't merge where one member has cut an array short. */
function holdsTuple(root: Schema): boolean {
  const found = new Set<Step>([root]);
  for (const schema of found) {
    if (schema.type === "tuple" || found.size > 10_000) return true;
    for (const part of partsOf(schema)) found.add(part);
  }
  return false;
}

function optionalOf({ wrapped: inner, default: given, async }: Schema): Shape {
  const isMade = typeof given === "function";
  // A default is parsed too, and forms give one that fails for the sake of its message.
  const absent = given === undefined ? "kept" : async || isMade ? "filled" : "asked";
  return { kind: "wrapper", inner, absent, constant: !isMade || undefined };
}

/** One schema, without its pipe or its fallback. */
export function structureOf(schema: Schema): Shape {
  const { type, wrapped: inner, options, key, value } = schema;
  switch (type) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "symbol":
    case "never":
      return { kind: type };
    case "any":
    case "unknown":
      return { kind: "any" };
    case "null":
      return { kind: "literal", values: [null] };
    case "literal":
    case "undefined":
    case "void":
      return { kind: "literal", values: [schema.literal] };
    case "picklist":
    case "enum":
      return { kind: "literal", values: options };
    case "date":
      return { kind: "instance", class: Date };
    case "file":
      return { kind: "instance", class: File };
    case "blob":
      return { kind: "instance", class: Blob };
    case "instance":
      return { kind: "instance", class: schema.class };
    case "array":
      return { kind: "array", item: schema.item };
    case "set":
      return { kind: "set", item: value };
    case "map":
    case "record":
      return { kind: type, key, value };
    case "tuple":
    case "loose_tuple":
    case "strict_tuple":
    case "tuple_with_rest":
      return { kind: "tuple", items: schema.items, required: "asked", rest: restOf(schema) };
    case "object":
    case "loose_object":
    case "strict_object":
    case "object_with_rest":
      return objectOf(schema);
    case "union":
      return { kind: "union", members: options };
    case "variant":
      return variantOf(schema);
    case "intersect":
      if (options.length === 0) return { kind: "never" };
      return {
        kind: "intersection",
        members: options,
        get unproved() {
          return holdsTuple(schema) ? "a tuple that cuts off items" : undefined;
        },
      };
    case "optional":
    case "undefinedable":
      return optionalOf(schema);
    case "exact_optional":
      return { kind: "wrapper", inner };
    case "nullable":
    case "nullish": {
      if (schema.default === undefined) {
        return {
          kind: "wrapper",
          inner,
          nullable: true,
          optional: type === "nullish" || undefined,
        };
      }
      const plain = schemaOf({ ...schema, default: undefined });
      return { kind: "conversion", input: plain, output: plain, via: "default for null" };
    }
    case "non_optional":
      return { kind: "wrapper", inner, absent: "refused" };
    case "non_nullable":
    case "non_nullish":
      return { kind: "wrapper", inner, unproved: "a value that is not null" };
    case "lazy":
      // Such a getter picks a schema for each value, or gives a promise.
      if (schema.getter.length > 0 || schema.async) return { kind: "opaque" };
      return { kind: "lazy", inner: () => schema.getter() };
    default:
      return schema["~guest"] ? { kind: "wrapper", inner: schema["~guest"] } : { kind: "opaque" };
  }
}
